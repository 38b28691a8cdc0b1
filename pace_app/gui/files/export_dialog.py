"""Choosing what to export."""

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QWidget

from pace_app.figures.export import DEFAULT_DPI, HIGHEST_DPI, LOWEST_DPI
from pace_app.gui.widgets import Choice, NumberBox, plain_label, plain_tip


class Kind(NamedTuple):
    """A kind of file that can be exported."""

    title: str
    suffix: str
    is_report: bool = False


PNG = Kind("Picture (PNG)", ".png")
REPORT = Kind("Full report (PDF)", ".pdf", is_report=True)
_DRAWINGS = (PNG, Kind("Drawing (SVG)", ".svg"), Kind("Drawing (PDF)", ".pdf"))
_VALUES = (
    Kind("Cell values (CSV)", ".csv"),
    Kind("Cell values (GeoJSON)", ".geojson"),
    Kind("Cell values (NetCDF)", ".nc"),
)
_KINDS = (*_DRAWINGS, REPORT, Kind("Google Earth (KMZ)", ".kmz"), *_VALUES)
_SUBJECTS = {"both": "A and B side by side", "difference": "The difference, B − A", "A": "A alone", "B": "B alone"}


class Order(NamedTuple):
    """What the user has chosen to export."""

    subject: str = "both"
    kind: Kind = PNG
    dpi: float = DEFAULT_DPI


class ExportDialog(QDialog):
    """The dialog that chooses an export. It is accepted to save, and ends with COPY to copy."""

    COPY = 2

    def __init__(self, parent: QWidget, order: Order) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._subject = Choice(_SUBJECTS, lambda _: None)
        self._kind = Choice({kind: kind.title for kind in _KINDS}, lambda _: self._enable())
        self._dpi = NumberBox(LOWEST_DPI, HIGHEST_DPI, " dpi", step=50, decimals=0)
        self._dpi.setToolTip(plain_tip(f"Two maps are 13.3 inches wide, as a slide is. Default: {DEFAULT_DPI} dpi."))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        save = buttons.addButton("Save…", QDialogButtonBox.ButtonRole.AcceptRole)
        self._copy = buttons.addButton("Copy to clipboard", QDialogButtonBox.ButtonRole.ActionRole)
        self._copy.clicked.connect(lambda: self.done(self.COPY))
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        controls: dict[str, Choice | NumberBox] = {"What": self._subject, "As": self._kind, "Resolution": self._dpi}
        for (label, control), value in zip(controls.items(), order, strict=True):
            control.setObjectName(label)
            control.show_value(value)  # type: ignore[arg-type]
            form.addRow(label, control)
        form.addRow(plain_label("The layer, projection and zoom are those on screen."))
        form.addRow(buttons)
        save.setDefault(True)  # it holds only once the button is in the dialog
        self._enable()

    @property
    def order(self) -> Order:
        return Order("both" if self._kind.value.is_report else self._subject.value, self._kind.value, self._dpi.value())

    def _enable(self) -> None:
        self._subject.setEnabled(not self._kind.value.is_report)
        for control in (self._dpi, self._copy):
            control.setEnabled(self._kind.value == PNG)
