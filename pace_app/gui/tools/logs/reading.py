"""The dialog in which a user corrects how a log was understood."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from pace_app.gui.widgets.inputs import Choice, NumberBox
from pace_app.gui.widgets.labels import plain_label
from pace_app.logs.counts import UNIT_TEXTS
from pace_app.logs.overrides import LONGEST_INTERVAL_S, NO_COLUMN, POSITION_TEXTS, Overrides

_AS_FOUND = "as found"


class ReadingDialog(QDialog):
    """A dialog that shows how a log was read, or why it could not be, above a control for each override."""

    def __init__(self, parent: QWidget, path: Path, understood: str, given: Overrides) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"How to read {path.name}")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        hint = f"{_AS_FOUND}; or a heading or number"
        self._time, self._lat, self._lon = (
            QLineEdit(text, placeholderText=hint) for text in (given.time_column, given.lat_column, given.lon_column)
        )
        self._fix = QLineEdit(given.fix_column, placeholderText=f"{hint}, or {NO_COLUMN}")
        self._no_fix = QLineEdit(", ".join(given.no_fix), placeholderText=f"{_AS_FOUND}; or codes, such as 0, 1")
        self._time_as = Choice({None: _AS_FOUND, **UNIT_TEXTS}, lambda _: None, "For times that are bare numbers")
        self._time_as.show_value(given.time_as)
        self._position_as = Choice({None: _AS_FOUND, **POSITION_TEXTS}, lambda _: None)
        self._position_as.show_value(given.position_as)
        self._interval = NumberBox(0, LONGEST_INTERVAL_S, " s", decimals=3)
        self._interval.setSpecialValueText(_AS_FOUND)
        self._interval.setValue(given.interval_s or 0)
        self._lay_out(understood)

    def _lay_out(self, understood: str) -> None:
        form = QFormLayout(self)
        form.addRow(plain_label(understood, wrap=True))
        controls = {
            "Time column": self._time,
            "Times are": self._time_as,
            "Latitude column": self._lat,
            "Longitude column": self._lon,
            "Positions are": self._position_as,
            "Fix column": self._fix,
            "No fix is": self._no_fix,
            "Interval": self._interval,
        }
        for label, control in controls.items():
            control.setObjectName(label)
            form.addRow(label, control)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton("Read again", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form.addRow(buttons)
        self.setMinimumWidth(60 * self.fontMetrics().horizontalAdvance("0"))

    @property
    def overrides(self) -> Overrides:
        return Overrides(
            time_column=self._time.text().strip(),
            time_as=self._time_as.value,
            lat_column=self._lat.text().strip(),
            lon_column=self._lon.text().strip(),
            position_as=self._position_as.value,
            fix_column=self._fix.text().strip(),
            no_fix=tuple(filter(None, map(str.strip, self._no_fix.text().split(",")))),
            interval_s=self._interval.value() or None,
        )
