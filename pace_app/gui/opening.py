"""A reminder that B still has the opening example's change, which would otherwise affect the user's first answer."""

from pace_app.gui.maps.actions import switch_station
from pace_app.gui.state.values import Offer
from pace_app.gui.state.workspace import Workspace
from pace_app.presentation import describe
from pace_app.study.examples import OPENING_STATION, opening_scenarios
from pace_app.systems.registry import ground_stations, same_system


class OpeningReminder:
    """A one-time offer to switch the example's station back on, made when the user makes a second change to B."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._is_due = workspace.scenarios == opening_scenarios()
        self._shown = workspace.study.shown
        text = "B still has Hawaii off, from the opening example, so the finding is for both changes."
        self._offer = Offer(text, "Switch Hawaii on", self._switch_on)
        workspace.scenarios_changed.connect(self._follow)

    def _switch_on(self) -> None:
        self._workspace.choose_target("B")
        switch_station(self._workspace, OPENING_STATION, True)

    def _follow(self) -> None:
        workspace = self._workspace
        if workspace.study.shown != self._shown:  # B is another option
            workspace.withdraw_offer(self._offer)
            return
        a, b = workspace.scenarios
        is_still_off = any(each.site.id == OPENING_STATION and not each.on for each in ground_stations(b))
        if not (is_still_off and same_system(a, b)):
            self._is_due = False
            workspace.withdraw_offer(self._offer)
        elif self._is_due and len(describe.option_differences(a, b)) > 1:
            self._is_due = False
            workspace.make_offer(workspace.offer or self._offer)
