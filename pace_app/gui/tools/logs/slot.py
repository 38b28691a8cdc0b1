"""The controls for one of the tool's two logs, and for where its receiver stood."""

from collections.abc import Callable

from PySide6.QtWidgets import QCheckBox, QVBoxLayout, QWidget

from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.inputs import NumberBox
from pace_app.gui.widgets.labels import ElidedLabel, emphasise, plain_tip
from pace_app.gui.widgets.rows import row
from pace_app.logs.timeline import Log


class LogSlot(QWidget):
    """The controls for one log: its file and its surveyed position."""

    def __init__(
        self,
        letter: str,
        choose: Callable[[], None],
        correct: Callable[[], None],
        close: Callable[[], None],
        changed: Callable[[], None],
    ) -> None:
        super().__init__()
        self.log: Log | None = None
        self._letter, self._name = letter, ElidedLabel()
        emphasise(self._name)
        self._close = button("Close", f"Put log {letter} away", close)
        self._correct = button("Read as…", "See how its columns and times were understood, and correct that", correct)
        self._surveyed = QCheckBox("Surveyed")
        self._surveyed.setObjectName(f"{letter} surveyed")
        self._surveyed.setToolTip(plain_tip("Measure from a known position. Default: from the log's own mean."))
        self._surveyed.clicked.connect(lambda: changed())
        self._place = NumberBox(-90, 90, "°N", 1e-5, decimals=9), NumberBox(-180, 180, "°E", 1e-5, decimals=9)
        for box, name in zip(self._place, ("latitude", "longitude"), strict=True):
            box.setObjectName(f"{letter} {name}")
            box.setToolTip(plain_tip(f"The antenna's {name} on WGS 84. South and west are negative."))
            box.setButtonSymbols(NumberBox.ButtonSymbols.NoButtons)
            box.valueChanged.connect(lambda: changed())
            self._surveyed.toggled.connect(box.setEnabled)
            box.setEnabled(False)
        self._reference = row(self._surveyed, *self._place)
        opening = button(f"Open {letter}…", "Or drop a log on this window", choose)
        heading = row(self._name, opening, self._correct, self._close)
        heading.layout().setStretchFactor(self._name, 1)  # type: ignore[union-attr]
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addWidget(heading)
        column.addWidget(self._reference)
        self.hold(None)

    @property
    def surveyed_deg(self) -> tuple[float, float] | None:
        return (self._place[0].value(), self._place[1].value()) if self._surveyed.isChecked() else None

    def hold(self, log: Log | None, surveyed_deg: tuple[float, float] | None = None) -> None:
        """Put a log in the slot, with its surveyed latitude and longitude if known. None empties the slot."""
        self.log = log
        self._name.show_text(f"{self._letter}: {log.path.name if log else 'no log'}")
        self._surveyed.setChecked(surveyed_deg is not None)
        self._close.setEnabled(log is not None)
        self._correct.setVisible(log is not None)
        self._reference.setVisible(log is not None and not log.is_relative)
        if surveyed_deg:
            self.show_place(surveyed_deg)

    def show_place(self, place_deg: tuple[float, float]) -> None:
        for box, angle in zip(self._place, place_deg, strict=True):
            box.show_value(angle)
