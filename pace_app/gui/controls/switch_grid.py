"""Check boxes in columns, for a list that changes."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtWidgets import QCheckBox, QGridLayout, QSizePolicy, QWidget

from pace_app.gui.widgets.labels import no_mnemonic, plain_tip


class Switch(NamedTuple):
    """What one check box shows."""

    name: str
    text: str
    is_on: bool
    remark: str = ""
    is_enabled: bool = True


class SwitchGrid(QWidget):
    """Check boxes in columns. A click on one calls `switched` with its name and its new state."""

    def __init__(self, kind: str, columns: int, switched: Callable[[str, bool], None]) -> None:
        super().__init__()
        self._kind, self._columns, self._switched = kind, columns, switched
        self._boxes: list[QCheckBox] = []
        self._shown: Sequence[Switch] = []
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(1)

    def show_switches(self, switches: Sequence[Switch]) -> None:
        self._shown = switches
        for number in range(len(self._boxes), len(switches)):
            self._boxes.append(box := QCheckBox())
            box.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            box.clicked.connect(lambda is_on, n=number: self._switched(self._shown[n].name, is_on))
            self._grid.addWidget(box, *divmod(number, self._columns))
        for number, box in enumerate(self._boxes):
            box.setVisible(number < len(switches))
        for box, switch in zip(self._boxes, switches, strict=False):
            box.setObjectName(f"{self._kind} {switch.name}")
            box.setText(no_mnemonic(switch.text))
            box.setToolTip(plain_tip(", ".join(filter(None, (switch.name, switch.remark))) + ". Default: on."))
            box.setChecked(switch.is_on)
            box.setEnabled(switch.is_enabled)
