"""A scenario's months and hours: in words, and as two scenarios share them."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple, get_args

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError
from pace_app.earth.daylight import has_one_night, night_hours
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.earth.sun import DAYS_IN_MONTHS, HOURS, MONTH_NAMES, MONTHS, month_text
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.weights import cell_weights
from pace_app.systems.parts.solution import Solution
from pace_app.systems.parts.wording import Phrase
from pace_app.systems.registry import can_ask, measure_of, same_system
from pace_app.systems.system import Topic
from pace_app.vlf.noise import mid_season

Daylight = Literal["night", "day"]
_TIED = 1e-4  # values tie within this share of their range, which is too little for any table to show
STATISTIC_PHRASES = {
    "mean": "mean over time",
    "min": "worst time",
    "max": "best time",
    "worst-hour-each-month": "mean of each month's worst hour",
    "best-hour-each-month": "mean of each month's best hour",
    "worst-month-each-hour": "mean of each hour's worst month",
    "best-month-each-hour": "mean of each hour's best month",
    "worst-month": "worst month",
    "best-month": "best month",
    "worst-hour": "worst hour of the day",
    "best-hour": "best hour of the day",
}


def _runs(chosen: Sequence[int], period: int, name: Callable[[int], str]) -> str:
    """Format chosen months or hours as ranges, such as "Nov–Feb, Jun". A range may wrap round."""
    runs = []
    for first in (n for n in chosen if (n - 2) % period + 1 not in chosen):
        last = first
        while last % period + 1 in chosen:
            last = last % period + 1
        runs.append(name(first) if first == last else f"{name(first)}–{name(last)}")
    return ", ".join(runs)


def time_text(month: int, hour: int) -> str:
    return f"{month_text(month)} {hour:02}:00 UT"


def months_text(months: Sequence[int]) -> str:
    return "all year" if months == MONTHS else _runs(months, 12, month_text)


def hours_text(hours: Sequence[int]) -> str:
    return "all hours" if hours == HOURS else _runs(hours, 24, "{:02}".format) + " UT"


def time_phrases(scenario: Scenario) -> dict[str, Phrase]:
    """Return phrases for a scenario's months, its hours and its statistic."""
    return {
        "months": (scenario.months, months_text(scenario.months)),
        "hours": (scenario.hours, hours_text(scenario.hours)),
        "statistic": (scenario.statistic, STATISTIC_PHRASES[scenario.statistic]),
    }


def share_times(a: Scenario, b: Scenario) -> bool:
    """Return whether two scenarios are of one system and have the same months and hours, so their arrays line up."""
    if not same_system(a, b):
        return False
    return not can_ask(a, Topic.TIMES) or (a.months, a.hours) == (b.months, b.hours)


def worst_time(a: Solution, b: Solution, place: int) -> tuple[int, int] | None:
    """Return the month and hour at which B loses most against A at a place, or if it never loses, at which B is lowest.

    If B's system has no months and hours, it is the time at which A is lowest. It is None if neither has them, or if
    the place has no data.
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
    """Return the months and hours that a scenario's arrays are indexed by.

    A system without them has one month, None, and all 24 hours.
    """
    return (scenario.months, scenario.hours) if can_ask(scenario, Topic.TIMES) else ((None,), HOURS)


def daylight_hours(scenario: Scenario, daylight: Daylight) -> tuple[int, ...]:
    """Return the UT hours of night, or of day, over most of a scenario's region.

    There are none if the region has no common night.
    """
    try:
        weights = cell_weights(scenario.weights)
    except InputError:  # evaluating it says what is wrong
        return ()
    if not has_one_night(REPORT_CELLS, weights):
        return ()
    night = night_hours(REPORT_CELLS, weights, scenario.months)
    return tuple(hour for hour in HOURS if (hour in night) == (daylight == "night"))


def daylight_of(scenario: Scenario) -> Daylight | None:
    """Return "night" or "day" if a scenario's hours are exactly its region's night or day, or else None."""
    if scenario.hours == HOURS:
        return None
    return next((each for each in get_args(Daylight) if scenario.hours == daylight_hours(scenario, each)), None)


def when_text(scenario: Scenario) -> str:
    """Say the selected times in a phrase, such as "Dec–Feb nights (20–09 UT)"."""
    months, hours = months_text(scenario.months), hours_text(scenario.hours)
    if scenario.hours == HOURS:
        return months
    if daylight := daylight_of(scenario):
        return f"{daylight}s ({hours})" if scenario.months == MONTHS else f"{months} {daylight}s ({hours})"
    return hours if scenario.months == MONTHS else f"{months}, {hours}"


class Period(NamedTuple):
    """The real time that an index covers, and the words that follow an amount of it."""

    hours: float
    text: str  # such as "a year", or "over Dec–Feb nights (20–09 UT)"


def period_of(scenario: Scenario) -> Period | None:
    """Return the real time that a scenario's index covers, by which it can be turned into hours without service.

    It is None if the index is not a share of real time: for a statistic other than the mean, an ionospheric event, or
    maintenance that is taken to last a month.
    """
    if not can_ask(scenario, Topic.TIMES):
        return Period(len(HOURS), "a day")
    if scenario.statistic != "mean" or not measure_of(scenario).is_lasting:
        return None
    if can_ask(scenario, Topic.TRANSMITTERS) and scenario.maintenance == "off-air":
        return None  # it makes a few days' maintenance last a month
    hours = len(scenario.hours) * sum(DAYS_IN_MONTHS[month - 1] for month in scenario.months)
    if scenario.months != MONTHS:
        return Period(hours, f"over {when_text(scenario)}")
    return Period(hours, "a year" if scenario.hours == HOURS else f"a year during {when_text(scenario)}")


def counted_times_text(scenario: Scenario, shares: Floats) -> str:
    """Name the one month or the one hour that has all the weight in `shares`, from `statistics.time_shares`.

    The text is empty if the weight is spread more widely.
    """
    months, hours = (np.flatnonzero(shares.any(axis=axis)) for axis in (1, 0))
    if len(months) == 1 and len(hours) > 1:
        return MONTH_NAMES[scenario.months[months[0]] - 1]
    return f"{scenario.hours[hours[0]]:02}:00 UT" if len(hours) == 1 else ""


def _one_time_text(month: int | None, hour: int, in_full: bool) -> str:
    if month:
        return f"{hour:02}:00 UT in {MONTH_NAMES[month - 1]}" if in_full else time_text(month, hour)
    return f"{hour - 1:02}:00–{hour:02}:00" + (" of the modelled day" if in_full else "")


def lowest_times_text(scenario: Scenario, values: Floats, in_full: bool = False) -> str:
    """Say when some values, by month and hour, are lowest, and whether several times tie.

    Outside a table, "Dec 20:00 UT" could be taken for a date, so a slide has its times `in_full`.
    """
    if np.isnan(values).all():
        return ""
    lowest = np.nanmin(values)
    tied = np.argwhere(values <= lowest + _TIED * (np.nanmax(values) - lowest) + 1e-12)
    if len(tied) == values.size > 1:
        return "all times alike"
    months, hours = selected_times(scenario)
    texts = [_one_time_text(months[row], hours[column], in_full) for row, column in tied[:2].tolist()]
    tied_months = tuple(month for row in tied[:, 0].tolist() if (month := months[row]))
    if len(set(tied[:, 1].tolist())) == 1 and len(tied_months) == 3 and len(set(map(mid_season, tied_months))) == 1:
        return f"{hours[tied[0, 1]]:02}:00 UT in {months_text(tied_months)}"  # the noise is the same through a season
    if len(tied) > 2:
        return f"{len(tied)} times tie, such as {texts[0]}"
    return f"{texts[0]} and {texts[1]} tie" if len(tied) == 2 else texts[0]
