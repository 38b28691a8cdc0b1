"""How far a finding holds under other assumptions, in a sentence or two."""

from pace_app.analysis.areas import largest_cell_share
from pace_app.analysis.comparison import Comparison, measure_the_same_thing
from pace_app.analysis.sensitivity import LEAST_CHANGE, Sensitivity
from pace_app.presentation import describe
from pace_app.presentation.comparison.unit import ChangeUnit, change_unit
from pace_app.scenario.scenario import Scenario
from pace_app.systems.parts.variants import AS_GIVEN
from pace_app.systems.registry import can_ask
from pace_app.systems.system import Topic

_CELL_SHARES_IN_WORDS = {"nearly all": 0.9, "over half": 1 / 2, "over a third": 1 / 3, "over a quarter": 1 / 4}
NONE_TRIED = "No other assumptions were tried."
_TRIED_COARSELY = "The other assumptions were tried on a coarser map (cells of about 1,100 km)."


def _range_text(changes: list[float], unit: ChangeUnit, subject: str) -> str:
    losses, gains = ([each for each in changes if sign * each >= LEAST_CHANGE] for sign in (-1, 1))
    if losses and gains:
        ends = unit.amount(min(losses)), unit.amount(max(gains))
        return "That depends on the assumptions, which give anything from a loss of {} to a gain of {}.".format(*ends)
    if not (moved := losses or gains):
        return "No other assumption that was tried changes that."
    kind, largest = "loss" if losses else "gain", unit.amount(max(moved, key=abs))
    if len(moved) < len(changes):
        return f"{subject} is a {kind} under {len(moved)} of the {len(changes)} assumptions tried, of up to {largest}."
    return f"{subject} is a {kind} under every assumption tried: {unit.amount(min(moved, key=abs))} to {largest}."


def _untried_text(a: Scenario, b: Scenario) -> str:
    """Say that a real change has no range because its system has no variants; or else say nothing."""
    if can_ask(b, Topic.VARIANTS) or not (measure_the_same_thing(a, b) and describe.differences(a, b)):
        return ""
    if can_ask(b, Topic.TIMES):
        return NONE_TRIED
    return "This is one modelled day, and no other assumptions were tried."


def _assumptions_text(comparison: Comparison, found: Sensitivity | None, subject: str) -> str:
    a, b = comparison.a.scenario, comparison.b.scenario
    if not (found and found.changes and describe.differences(a, b)):
        return _untried_text(a, b)
    changes = found.distinct_changes | {AS_GIVEN: comparison.index_change}  # on a fine grid, that grid's own
    text = _range_text(list(changes.values()), change_unit(a, b), subject)
    return f"{text} {_TRIED_COARSELY}" if found.is_coarser_than(b) else text


def _one_cell_text(comparison: Comparison) -> str:
    """Say so if much of a change comes from one coarse cell, which has the value at its centre alone."""
    share = largest_cell_share(comparison) if abs(comparison.index_change) >= LEAST_CHANGE else 0
    kind = "gain" if comparison.index_change > 0 else "loss"
    for words, least_share in _CELL_SHARES_IN_WORDS.items():
        if share > least_share:
            return f"One map cell gives {words} of the {kind}, so a finer grid may move the figure."
    return ""


def sureness(comparison: Comparison, found: Sensitivity | None, subject: str = "It") -> str:
    """Say how far a finding holds under other assumptions. `found` comes from `analysis.sensitivity.how_sure`.

    `subject` names the change, for a text that does not come straight after the finding.
    """
    return f"{_assumptions_text(comparison, found, subject)} {_one_cell_text(comparison)}".strip()
