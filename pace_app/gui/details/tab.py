"""The base of the tabs under the maps, which do no work while they are hidden."""

from PySide6.QtCore import QTimer
from PySide6.QtGui import QShowEvent

from pace_app.gui.maps.pane_status import DIFFERENT_GRIDS
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.fitting import ScrollingPage
from pace_app.systems.result import Result

_SETTLE_MS = 60  # a delay, so that the maps are drawn first and the many results of a drag are skipped


class Tab(ScrollingPage):
    """A tab under the maps, laid out on its `body`. It refreshes soon after the results change, if visible."""

    lines_wanted = 15.5  # the drawer's height on this tab, in lines of text
    has_own_finding = False  # if True, the region's finding is hidden, so that the two are not confused

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self._timer = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._timer.timeout.connect(self._refresh_if_visible)
        workspace.answers_changed.connect(self.refresh_soon)
        workspace.scenarios_changed.connect(self.refresh_soon)

    @property
    def is_behind(self) -> bool:
        """Whether a refresh is pending."""
        return self._timer.isActive()

    def settled_results(self) -> list[Result]:
        """Return the results of A and B, or an empty list if either is out of date or their grids differ."""
        comparison = self.workspace.comparison
        return [comparison.a, comparison.b] if comparison and self.workspace.is_settled else []

    def why_unanswered(self) -> str:
        """Return the message to show in place of an answer that needs both results."""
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
        super().showEvent(event)
        self.refresh()
