"""The base of the tabs under the maps, which do no work while they are hidden."""

from PySide6.QtCore import QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from pace_app.gui.maps.pane_status import DIFFERENT_GRIDS
from pace_app.gui.state.workspace import Workspace
from pace_app.systems.result import Result

_SETTLE_MS = 60  # the maps come first, and a drag makes many results that nobody reads


class Tab(QWidget):
    """A tab under the maps. It refreshes soon after the results change, and only while it is visible."""

    lines_wanted = 15.5  # of text, as the drawer's height when it opens on this tab
    has_own_finding = False  # the region's is then put away, so that one is not taken for the other

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self._timer = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._timer.timeout.connect(self._refresh_if_visible)
        workspace.answers_changed.connect(self.refresh_soon)
        workspace.scenarios_changed.connect(self.refresh_soon)

    @property
    def is_behind(self) -> bool:
        return self._timer.isActive()

    def settled_results(self) -> list[Result]:
        """The results of A and B, or none while either is out of date."""
        comparison = self.workspace.comparison
        return [comparison.a, comparison.b] if comparison and self.workspace.is_settled else []

    def why_unanswered(self) -> str:
        """What to say in place of an answer that needs both results."""
        if self.workspace.is_settled and not self.workspace.comparison:
            return DIFFERENT_GRIDS
        return "Out of date. Computing…"

    def refresh_soon(self) -> None:
        self._timer.start()

    def refresh(self) -> None:
        raise NotImplementedError

    def _refresh_if_visible(self) -> None:
        if self.isVisible():
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()
