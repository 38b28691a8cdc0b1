"""What the user can do to the list of options, whether by a button, a menu or a key. Each is one step to undo."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from pace_app.gui.state.workspace import PANES, Workspace
from pace_app.scenario.scenario import Scenario, settings_key
from pace_app.study import listing
from pace_app.study.options import MOST_OPTIONS, checked_cost_unit
from pace_app.study.study import Study


def select(workspace: Workspace, keys: Sequence[int]) -> None:
    """Send edits to some options. If none of them is on show, the first goes to B, so that an edit can be seen."""
    if not set(keys) & set(workspace.study.shown):
        workspace.show_option(1, keys[0])
    panes = [PANES[pane] for pane, key in enumerate(workspace.study.shown) if key in keys]
    workspace.choose_target("Both" if len(panes) == 2 else panes[0], also=keys)


def select_all(workspace: Workspace) -> None:
    select(workspace, [option.key for option in workspace.study.options])


def add(workspace: Workspace) -> None:
    """Add an option that starts as the reference, and edit it in B."""
    if workspace.change_study(listing.with_fresh_option):
        workspace.choose_target("B")


def duplicate(workspace: Workspace) -> None:
    """Add a copy of the option being edited, and edit that in B."""
    if workspace.change_study(lambda study: listing.with_duplicate(study, workspace.edited_key)):
        workspace.choose_target("B")


def delete(workspace: Workspace) -> None:
    keys = workspace.selected_keys
    if workspace.change_study(lambda study: listing.without(study, keys)):
        workspace.choose_target(workspace.view.editing)


def move(workspace: Workspace, step: int) -> None:
    """Move the selected options up (−1) or down (1) the list."""
    workspace.change_study(lambda study: listing.with_moved(study, workspace.selected_keys, step))


def make_reference(workspace: Workspace) -> None:
    workspace.change_study(lambda study: listing.with_reference(study, workspace.edited_key))


def copy_into(workspace: Workspace, pane: int) -> None:
    """Make the option in a pane the same as the one in the other pane."""
    workspace.change_study(lambda study: listing.with_copy(study, study.shown[1 - pane], study.shown[pane]))


def set_costs(workspace: Workspace, costs: Mapping[int, float | None], unit: str) -> bool:
    """Set some options' costs, by key, and the unit of all costs. Return whether they were valid."""
    is_valid = workspace.change_study(
        lambda study: replace(listing.with_costs(study, costs), cost_unit=checked_cost_unit(unit))
    )
    if is_valid:
        workspace.costed.confirm(option for option in workspace.study.options if option.key in costs)
        workspace.brief_changed.emit()  # even for the same cost, which is now no longer in doubt
    return is_valid


def add_answers(workspace: Workspace, scenarios: Sequence[Scenario], shown: Scenario | None = None) -> str:
    """Add the answers of a search as options, as far as there is room, and return a sentence on what was done.

    One that the study already has is not added again. The one that is `shown` goes to B.
    """
    known = listing.keys_by_settings(workspace.study)
    by_settings = {settings_key(scenario): scenario for scenario in scenarios}
    new = [(scenario, None) for settings, scenario in by_settings.items() if settings not in known]
    room = MOST_OPTIONS - len(workspace.study.options)

    def with_answers(study: Study) -> Study:
        study = listing.with_added(study, new[:room])
        key = listing.keys_by_settings(study).get(settings_key(shown)) if shown else None
        if key is None or key in study.shown:
            return study
        return listing.without_idle_copy(study.showing(1, key), study.shown[1])

    workspace.change_study(with_answers)
    if workspace.study.is_a_decision:
        workspace.options_wanted.emit()
    return _added_text(len(new[:room]), len(new[room:]))


def _added_text(added: int, left_out: int) -> str:
    if not (added or left_out):
        return "The study has that already, so no option was added."
    text = f"Added {added} option{'' if added == 1 else 's'} to the study."
    return f"{text} There is no room for {left_out} more, as it holds at most {MOST_OPTIONS}." if left_out else text
