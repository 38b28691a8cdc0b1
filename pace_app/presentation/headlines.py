"""Results in plain words, the same in the window, the exports and the terminal."""

import math
from collections.abc import Sequence

from pace_app.analysis.comparison import Comparison, share_scope
from pace_app.base.errors import InputError
from pace_app.base.numbers import number_text, probability_text, small_change_text
from pace_app.presentation.describe import differences, index_name, standing_line, unlike_text
from pace_app.presentation.plot import CURVE_PANES, Pane
from pace_app.scenario.scenario import Scenario
from pace_app.systems.registry import can_ask, same_system, statistic_of, system_of, titles_with
from pace_app.systems.result import Result, solution_of
from pace_app.systems.system import Topic
from pace_app.systems.times import STATISTIC_PHRASES, time_text

HOURS_IN_A_YEAR = 8766


def panes_of(results: Sequence[Result], topic: Topic) -> list[tuple[Pane, Result]]:
    """The results that can be asked about a topic, each with its pane's letter. There must be at least one."""
    lettered = zip(CURVE_PANES, results, strict=False)
    panes = [(pane, result) for pane, result in lettered if can_ask(result.scenario, topic)]
    if not panes:
        raise InputError(f"system: this is for {titles_with(topic)}, and no scenario here uses it")
    return panes


def pane_lines(panes: Sequence[tuple[Pane, Result]], layer: str = "availability") -> tuple[str, ...]:
    return tuple(f"{pane}: {standing_line(result.scenario, layer)}" for pane, result in panes)


def index_text(result: Result) -> str:
    return (
        "no cells weighted"
        if math.isnan(result.index)
        else f"{index_name(result.scenario)} {probability_text(result.index)}"
    )


def outage_hours_per_year(result: Result) -> float:
    """The index as time without a fix, were the selected conditions to hold all year."""
    return (1 - result.index) * HOURS_IN_A_YEAR


def _per_year(scenario: Scenario) -> str:
    return f" h a year {system_of(scenario).outage_text(scenario)}"


def index_detail(result: Result) -> str:
    """What the index means in hours, or when its extreme falls."""
    if math.isnan(result.index):
        return ""
    if shortage := solution_of(result).shortage:
        return shortage
    if time := result.extreme_time:
        return f"{STATISTIC_PHRASES[result.scenario.statistic]}: {time_text(*time)}"
    hours = outage_hours_per_year(result)
    return f"{hours:,.{0 if hours >= 100 else 1}f}{_per_year(result.scenario)}"


def change_text(first: Result, second: Result) -> str:
    change = second.index - first.index
    return "no index to compare" if math.isnan(change) else small_change_text(change)


def hours_change_text(first: Result, second: Result) -> str:
    hours = outage_hours_per_year(second) - outage_hours_per_year(first)
    has_extreme = first.extreme_time or second.extreme_time
    if math.isnan(hours) or has_extreme or not same_system(first.scenario, second.scenario):
        return ""
    return number_text(hours, 0 if abs(hours) >= 100 else 1, signed=True) + _per_year(second.scenario)


def finding(first: Result, second: Result) -> str:
    """The comparison in a sentence."""
    if unlike := unlike_text(first.scenario, second.scenario):
        return f"{unlike} A has {index_text(first)}, and B has {index_text(second)}."
    changed = ", ".join(differences(first.scenario, second.scenario))
    if not changed:
        return "A and B have the same settings."
    if math.isnan(second.index - first.index):
        return f"B differs from A ({changed}), but there is no index to compare."
    caution = "" if share_scope(first.scenario, second.scenario) else "Not like for like. "
    figures = ", ".join(filter(None, (change_text(first, second), hours_change_text(first, second))))
    before, after = probability_text(first.index), probability_text(second.index)
    name = index_name(first.scenario, second.scenario)
    return f"{caution}With {changed}, {name} goes from {before} to {after} ({figures})."


def map_caveat(result: Result) -> str:
    if statistic_of(result.scenario) == "mean":
        return ""
    extreme = "worst" if result.scenario.statistic == "min" else "best"
    return f"Each cell shows its own {extreme} time, so the map's mean is not the index."


def count_text(comparison: Comparison) -> str:
    """How many weighted cells are worse in B, and how many better."""
    worse, better = comparison.worse_count, comparison.better_count
    return f"{worse} weighted cell{'' if worse == 1 else 's'} worse, {better} better"
