"""Results in plain words, the same in the window, the exports and the terminal."""

import math
from collections.abc import Sequence

from pace_app.base.errors import InputError
from pace_app.earth.sun import HOURS, MONTHS
from pace_app.scenario.scenario import SYSTEM_TITLES, Scenario, System
from pace_app.study.comparison import share_scope
from pace_app.study.describe import STATISTIC_PHRASES, differences, index_name, standing_line, time_text, unlike_text
from pace_app.study.layer import number_text, probability_text
from pace_app.study.plot import CURVE_PANES, Pane
from pace_app.study.result import Result

HOURS_IN_A_YEAR = 8766


def panes_of(results: Sequence[Result], system: System) -> list[tuple[Pane, Result]]:
    """Those of one system, with their letters. There must be at least one."""
    panes = [pair for pair in zip(CURVE_PANES, results, strict=False) if pair[1].scenario.system == system]
    if not panes:
        raise InputError(f"system: this is for {SYSTEM_TITLES[system]}, and no scenario here uses it")
    return panes


def pane_lines(panes: Sequence[tuple[Pane, Result]], with_errors: bool = False) -> tuple[str, ...]:
    return tuple(f"{pane}: {standing_line(result.scenario, with_errors)}" for pane, result in panes)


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
    if scenario.system == "gps":
        return " h a year without it"
    is_whole_year = (scenario.months, scenario.hours, scenario.ionosphere.event) == (MONTHS, HOURS, "quiet")
    return f" h a year without {'such ' if scenario.accuracy else ''}a fix" + ("" if is_whole_year else " at this rate")


def index_detail(result: Result) -> str:
    """What the index means in hours, or when its extreme falls."""
    if math.isnan(result.index):
        return ""
    if result.scenario.system == "gps" and result._gps.shortage:
        return result._gps.shortage
    if time := result.extreme_time:
        return f"{STATISTIC_PHRASES[result.scenario.statistic]}: {time_text(*time)}"
    hours = outage_hours_per_year(result)
    return f"{hours:,.{0 if hours >= 100 else 1}f}{_per_year(result.scenario)}"


def small_change_text(change: float) -> str:
    """A small change gets the decimals that show it, up to the model's own accuracy."""
    return number_text(change, 6 if 0 < abs(change) < 1e-3 else 4, signed=True)


def change_text(first: Result, second: Result) -> str:
    change = second.index - first.index
    return "no index to compare" if math.isnan(change) else small_change_text(change)


def hours_change_text(first: Result, second: Result) -> str:
    hours = outage_hours_per_year(second) - outage_hours_per_year(first)
    if (
        math.isnan(hours)
        or first.extreme_time
        or second.extreme_time
        or first.scenario.system != second.scenario.system
    ):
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
    if result.scenario.statistic == "mean" or result.scenario.system == "gps":
        return ""
    extreme = "worst" if result.scenario.statistic == "min" else "best"
    return f"Each cell shows its own {extreme} time, so the map's mean is not the index."
