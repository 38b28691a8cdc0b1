"""A scenario's months and hours: in words, and as two scenarios share them."""

from collections.abc import Callable, Sequence

import numpy as np

from pace_app.earth.sun import HOURS, MONTH_NAMES, MONTHS
from pace_app.scenario.scenario import Scenario
from pace_app.systems.registry import can_ask, same_system
from pace_app.systems.system import Solution, Topic

STATISTIC_PHRASES = {"mean": "mean over time", "min": "worst time", "max": "best time"}


def _runs(chosen: Sequence[int], period: int, name: Callable[[int], str]) -> str:
    """Chosen months or hours as ranges, such as Nov–Feb, Jun. A range may wrap round."""
    runs = []
    for first in (n for n in chosen if (n - 2) % period + 1 not in chosen):
        last = first
        while last % period + 1 in chosen:
            last = last % period + 1
        runs.append(name(first) if first == last else f"{name(first)}–{name(last)}")
    return ", ".join(runs)


def month_text(month: int) -> str:
    return MONTH_NAMES[month - 1][:3]


def time_text(month: int, hour: int) -> str:
    return f"{month_text(month)} {hour:02}:00 UT"


def months_text(months: Sequence[int]) -> str:
    return "all year" if months == MONTHS else _runs(months, 12, month_text)


def hours_text(hours: Sequence[int]) -> str:
    return "all hours" if hours == HOURS else _runs(hours, 24, "{:02}".format) + " UT"


def share_times(a: Scenario, b: Scenario) -> bool:
    """Whether the two scenarios' arrays by month and hour line up."""
    if not same_system(a, b):
        return False
    return not can_ask(a, Topic.TIMES) or (a.months, a.hours) == (b.months, b.hours)


def worst_time(a: Solution, b: Solution, place: int) -> tuple[int, int] | None:
    """The month and hour at which B loses most at a place; or where it loses nothing, at which B is lowest.

    If B has no months and hours, it is A's lowest.
    """
    b = b if can_ask(b.case.scenario, Topic.TIMES) else a
    scenario = b.case.scenario
    if not can_ask(scenario, Topic.TIMES):
        return None
    values = b.cell_times[..., place]
    if share_times(a.case.scenario, scenario) and (values < a.cell_times[..., place]).any():
        values = values - a.cell_times[..., place]
    if np.isnan(values).all():
        return None
    month, hour = np.unravel_index(np.nanargmin(values), values.shape)
    return scenario.months[month], scenario.hours[hour]


def selected_times(scenario: Scenario) -> tuple[tuple[int | None, ...], tuple[int, ...]]:
    """The months and hours that a scenario's arrays are by. A system without them has one day, in no month."""
    return (scenario.months, scenario.hours) if can_ask(scenario, Topic.TIMES) else ((None,), HOURS)
