"""The offer to update the assumptions of a scenario that was saved in file format 1."""

from pace_app.gui.state.values import Offer
from pace_app.gui.state.workspace import PANES, Workspace
from pace_app.scenario.omega.format_1 import OFFER, TODAYS_ASSUMPTIONS, keeps_format_1_assumptions


def offer_todays_assumptions(workspace: Workspace) -> None:
    """Offer to move panes from format 1's assumptions to today's, if any keeps the old ones."""

    def settings_for(pane: int) -> dict[str, None]:
        scenario = workspace.scenarios[pane]
        return TODAYS_ASSUMPTIONS if keeps_format_1_assumptions(scenario) else {}

    def accept() -> None:
        workspace.edit_each(settings_for)

    if panes := [name for pane, name in enumerate(PANES) if settings_for(pane)]:
        workspace.make_offer(Offer(f"{' and '.join(panes)}: {OFFER}", "Use today's", accept))
