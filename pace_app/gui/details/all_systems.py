"""The switch by which the Place and Route tabs set every system side by side."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QCheckBox

from pace_app.analysis.every_system import one_of_each_system
from pace_app.earth.places import Places
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.labels import plain_tip
from pace_app.scenario.scenario import Scenario

_TIP = (
    "Set every system side by side here, with no difference taken. Each is the option being edited, or another in "
    "the study, or else that system with its usual settings."
)


class AllSystemsSwitch(QCheckBox):
    """A switch between A and B, and one scenario of each system."""

    def __init__(self, workspace: Workspace, switched: Callable[[], None]) -> None:
        super().__init__("All systems")
        self._workspace = workspace
        self.setToolTip(plain_tip(_TIP))
        self.clicked.connect(switched)

    def scenarios(self, places: Places) -> Sequence[Scenario]:
        """Return the scenarios to compute at some places."""
        workspace = self._workspace
        if not self.isChecked():
            return workspace.scenarios
        return one_of_each_system([workspace.scenario, *workspace.scenarios, *workspace.study.scenarios], places)
