"""The dialog that edits the classes of receivers."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from pace_app.gui.controls.editor import Editor
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.inputs import NumberBox
from pace_app.gui.widgets.labels import plain_tip
from pace_app.gui.widgets.rows import row
from pace_app.scenario.documents import as_document
from pace_app.scenario.omega.tables import ReceiverClass
from pace_app.scenario.scenario import MOST_RECEIVER_CLASSES
from pace_app.scenario.values import LONGEST_NAME

_EXPLANATION = (
    "Each class is a share of the users. Its availability is the chance that the receiver works: 1 − MTTR/MTBF, "
    "from its mean times to repair and between failures. With no classes, receivers always work."
)


class _ClassRow:
    """The controls for one class of receivers."""

    def __init__(self, receiver: ReceiverClass, usual_snr_db: float) -> None:
        self._given = receiver
        self.name = QLineEdit(receiver.name)
        self.name.setMaxLength(LONGEST_NAME)
        self.share = NumberBox(0.001, 100_000)
        self.share.setToolTip(plain_tip("A count or a percentage; only the ratios matter. Default: 1."))
        self.share.show_value(receiver.share)
        self.availability = NumberBox(0, 1, step=0.001)
        self.availability.setToolTip(plain_tip("A probability. Default: 1."))
        self.availability.show_value(receiver.working_probability)
        self._shown_availability = self.availability.value()
        self.has_threshold = QCheckBox()
        self.has_threshold.setToolTip(plain_tip("Without its own threshold, the class uses the scenario's."))
        self.snr = NumberBox(-100, 100, " dB")
        self.snr.show_value(usual_snr_db if receiver.snr_db is None else receiver.snr_db)
        self.snr.setEnabled(False)
        self.has_threshold.toggled.connect(self.snr.setEnabled)
        self.has_threshold.setChecked(receiver.snr_db is not None)
        self.widgets: list[QWidget] = [self.name, self.share, self.availability, row(self.has_threshold, self.snr)]

    def settings(self) -> dict[str, object]:
        settings = as_document(self._given) | {"name": self.name.text(), "share": self.share.value()}
        if self.availability.value() != self._shown_availability:
            settings |= {"availability": self.availability.value(), "mtbf_hours": None, "mttr_hours": None}
        return settings | {"snr_db": self.snr.value() if self.has_threshold.isChecked() else None}


class ReceiverEditor(Editor):
    """A dialog that edits the classes of receivers."""

    def __init__(self, workspace: Workspace, parent: QWidget) -> None:
        super().__init__(workspace, parent, "Receiver classes", _EXPLANATION)
        self.rows: list[_ClassRow] = []
        self.add_headings("Name", "Share", "Availability", "Own signal-to-noise threshold")
        add = button("Add a class", f"Up to {MOST_RECEIVER_CLASSES}", lambda: self._add([ReceiverClass()]))
        self.column.insertWidget(2, row(add, None))
        self._add(workspace.scenario.receivers or [ReceiverClass()])

    def _add(self, receivers: Sequence[ReceiverClass]) -> None:
        for receiver in receivers:
            self.rows.append(added := _ClassRow(receiver, self.workspace.scenario.criteria.snr_db))
            self.add_line(added.widgets, partial(self.rows.remove, added))

    def restore_defaults(self) -> None:
        self.remove_lines()
        self._add([ReceiverClass()])

    def settings(self) -> dict[str, object]:
        classes = [each.settings() for each in self.rows]
        is_default = [ReceiverClass(**each) for each in classes] == [ReceiverClass()]
        return {"receivers": [] if is_default else classes}
