"""Results in plain words, the same in the window, the exports and the terminal."""

import math
from collections.abc import Sequence

from pace_app.analysis.comparison import Comparison
from pace_app.base.errors import InputError
from pace_app.base.numbers import percent_texts, probability_text
from pace_app.presentation.comparison.unit import change_unit
from pace_app.presentation.describe import index_name, standing_line
from pace_app.presentation.plot import Pane, lettered
from pace_app.systems import statistics
from pace_app.systems.registry import can_ask, measure_of, statistic_of, titles_with
from pace_app.systems.result import Result, solution_of
from pace_app.systems.system import Topic
from pace_app.systems.times import STATISTIC_PHRASES, counted_times_text, lowest_times_text, period_of

HOURS_IN_A_YEAR = 8766


def panes_of(results: Sequence[Result], topic: Topic) -> list[tuple[Pane, Result]]:
    """List the results that can be asked about a topic, each with its pane's letter.

    Raise InputError if there is none.
    """
    panes = [(pane, result) for pane, result in lettered(results) if can_ask(result.scenario, topic)]
    if not panes:
        raise InputError(f"system: this is for {titles_with(topic)}, and no scenario here uses it")
    return panes


def pane_lines(panes: Sequence[tuple[Pane, Result]], layer: str = "availability") -> tuple[str, ...]:
    """Return a line for each pane: its letter, its conditions and the layer's source."""
    return tuple(f"{pane}: {standing_line(result.scenario, layer)}" for pane, result in panes)


def index_text(result: Result) -> str:
    return (
        "no cells weighted"
        if math.isnan(result.index)
        else f"{index_name(result.scenario)} {probability_text(result.index)}"
    )


def outage_hours_per_year(result: Result) -> float:
    """Return the hours a year without a fix, were the selected conditions to hold all year. Only the JSON has it."""
    return (1 - result.index) * HOURS_IN_A_YEAR


def index_percent(result: Result) -> str:
    return "no cells weighted" if math.isnan(result.index) else percent_texts(result.index)[0]


def index_detail(result: Result) -> str:
    """Say what the index means in time without service, or for a statistic other than the mean, when it falls."""
    scenario = result.scenario
    if math.isnan(result.index):
        return ""
    if shortage := solution_of(result).shortage:
        return shortage
    if result.extreme_time:
        times = lowest_times_text(scenario, result.time_index * (1 if scenario.statistic == "min" else -1))
        return f"{STATISTIC_PHRASES[scenario.statistic]}: {times}"
    if (statistic := statistic_of(scenario)) != "mean":
        times = counted_times_text(scenario, statistics.time_shares(result.time_index, statistic))
        return ": ".join(filter(None, (STATISTIC_PHRASES[statistic], times)))
    without = f"without {measure_of(scenario).service}"
    if period := period_of(scenario):
        return f"{change_unit(scenario, scenario).amount(1 - result.index)} {period.text} {without}"
    return f"{percent_texts(1 - result.index)[0]} of the time {without}"


def change_text(first: Result, second: Result) -> str:
    """Format the change in the index with its sign and its unit, such as "−213 h a year"."""
    change, unit = second.index - first.index, change_unit(first.scenario, second.scenario)
    return "no index to compare" if math.isnan(change) else unit.signed_with_span(change)


def map_caveat(result: Result) -> str:
    """Return a warning that the map does not average to the index, if the statistic is not the mean."""
    if statistic_of(result.scenario) == "mean":
        return ""
    return (
        f"Each cell shows its own {STATISTIC_PHRASES[result.scenario.statistic]}, so the map's mean is not the index."
    )


def count_text(comparison: Comparison) -> str:
    """Say how many weighted cells are worse in B, and how many better."""
    worse, better = comparison.worse_count, comparison.better_count
    return f"{worse} weighted cell{'' if worse == 1 else 's'} worse, {better} better"
