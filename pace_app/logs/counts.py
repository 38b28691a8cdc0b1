"""Times that a table gives as bare numbers: their unit, and where they wrap round or start again."""

import re
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Bools, Floats
from pace_app.logs.overrides import TimeUnit
from pace_app.tables.dates import day_count_of, day_number
from pace_app.tables.times import DAY_S

GPS_FIRST_DAY = day_number(1980, 1, 6)
UNIT_TEXTS: dict[TimeUnit, str] = {
    "s": "seconds",
    "ms": "milliseconds",
    "us": "microseconds",
    "ns": "nanoseconds",
    "minutes": "minutes",
    "hours": "hours",
    "hhmmss": "hhmmss",
    "days": "days",
}
_SECONDS_IN: dict[TimeUnit, float] = {"s": 1, "ms": 1e-3, "us": 1e-6, "ns": 1e-9, "minutes": 60, "hours": 3600}
_LATEST_UNIX_S = 1e11
_EARLIEST_UNIX_S = 3e8
_PERIODS_S = (DAY_S, 7 * DAY_S)
_COUNTER_BITS = (16, 31, 32)
_SLOWEST_USUAL_S = 20  # a bare count in steps of more may well be of milliseconds
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d\d?)?")
_COMPACT_STAMP = re.compile(r"(19|20)\d\d[01]\d[0-3]\d[0-2]\d[0-5]\d[0-6]\d(\.\d+)?")


class Counted(NamedTuple):
    """A column of counts as seconds, with the unit that it was read in and any notices."""

    seconds: Floats
    unit: TimeUnit
    doubts: list[str]


def is_count(text: str) -> bool:
    """Return whether a time is a bare number, whose unit the whole column must show."""
    return bool(_NUMBER.fullmatch(text)) and not _COMPACT_STAMP.fullmatch(text)


def _hhmmss_s(counts: Floats) -> Floats:
    """Return numbers written as hhmmss as seconds of the day, with NaN for one that is no time."""
    hours, minutes, seconds = counts // 10_000, counts // 100 % 100, counts % 100
    seconds_in_minute = np.where(counts >= 235_960, 61, 60)  # a day may end with a leap second
    is_time = (counts >= 0) & (hours < 24) & (minutes < 60) & (seconds < seconds_in_minute)
    return np.where(is_time, 3600 * hours + 60 * minutes + seconds, np.nan)


def _uneven_steps(seconds: Floats) -> int:
    steps = np.diff(seconds[~np.isnan(seconds)]) % DAY_S
    usual = np.median(steps[steps > 0]) if steps.any() else 0
    return int(np.sum(np.abs(steps - usual) > usual / 2))


def _hhmmss_scale(counts: Floats, has_six_digits: bool) -> int:
    """Return 1, 100 or 1000 if the counts are hhmmss with that many parts to a second, or else 0.

    A clock never shows 60 to 99 seconds, and so it jumps at each minute's end if it is read as a count.
    """
    for scale in (1, 100, 1000) if not (counts % 1).any() else (1,):
        clock_s = _hhmmss_s(counts / scale)
        if np.isnan(clock_s).mean() < 0.01:
            gain = _uneven_steps(counts / scale) - _uneven_steps(clock_s)
            if gain > 0 or (gain == 0 and scale == 1 and has_six_digits and not np.isnan(clock_s).any()):
                return scale
    return 0


def _unit_by_size(counts: Floats, has_six_digits: bool) -> TimeUnit:
    size, step = np.median(np.abs(counts)), np.median(np.abs(np.diff(counts))) if len(counts) > 1 else 1
    if size > 30_000 and day_count_of(size) and 0 < step < 0.009:  # as seconds, these would be over 100 epochs a second
        return "days"
    if _hhmmss_scale(counts, has_six_digits):
        return "hhmmss"
    units: tuple[TimeUnit, ...] = ("s", "ms", "us")
    return next((unit for unit in units if size * _SECONDS_IN[unit] <= _LATEST_UNIX_S), "ns")


def _days_s(days: Floats) -> Floats:
    """Return counts of days as seconds: from 1970, if their size shows a spreadsheet's or (modified) Julian days."""
    count = day_count_of(float(np.median(days)))
    first_day = count.first_day if count else 0
    return np.round((days + first_day) * DAY_S, 3)


def _falls(steps_s: Floats, least_s: Floats | float) -> Bools:
    """Return which steps go back by more than `least_s`, apart from those to or from one wild value."""
    is_return = steps_s > -np.roll(steps_s, 1) / 2
    is_way_out = steps_s > -np.roll(steps_s, -1) / 2
    is_return[0] = is_way_out[-1] = False
    return (steps_s < -least_s) & ~np.roll(is_return, -1) & ~np.roll(is_way_out, 1)


def _unwrapped(seconds: Floats, tick_s: float) -> tuple[Floats, list[str]]:
    """Return a count carried on past the end of a day, a week or a counter, and past restarts, with any notice."""
    steps_s = np.diff(seconds)
    if not len(steps_s) or (usual_s := float(np.median(steps_s))) == 0:
        return seconds, []
    if usual_s < 0:  # the newest first
        backwards, doubts = _unwrapped(seconds[::-1], tick_s)
        return backwards[::-1], doubts
    restarts = 0
    for at in np.flatnonzero(_falls(steps_s, np.maximum(0.5 * seconds[:-1], 20 * usual_s))).tolist():
        periods_s = sorted((*_PERIODS_S, *(tick_s * 2**bits for bits in _COUNTER_BITS)))
        period_s = next((each for each in periods_s if 0.9 * each < seconds[at] <= each + 1), None)
        steps_s[at] = steps_s[at] + period_s if period_s else usual_s
        if period_s is None:
            restarts += 1
    carried_s = seconds + np.append(0, np.cumsum(steps_s - np.diff(seconds)))
    if not restarts:
        return carried_s, []
    how_often = " once" if restarts == 1 else f", {restarts:,} times"
    return carried_s, [f"The time's count starts again{how_often}; each part was joined to the last with no gap."]


def counted_times(counts: Floats, unit: TimeUnit | None, has_six_digits: bool, may_wrap: bool) -> Counted:
    """Return a column of counts as seconds.

    `unit` is the heading's or the user's, or None to guess it. `may_wrap` is false if the rows have a week or a date.
    """
    is_guessed, unit = unit is None, unit or _unit_by_size(counts, has_six_digits)
    if unit == "hhmmss":
        scale = _hhmmss_scale(counts, has_six_digits) or (1000 if counts.max() > 2.4e7 else 1)
        return Counted(_hhmmss_s(counts / scale), unit, [])
    if unit == "days":
        return Counted(_days_s(counts), unit, [])
    seconds, doubts = counts * _SECONDS_IN[unit], list[str]()
    is_from_1970 = np.median(seconds) > _EARLIEST_UNIX_S
    if may_wrap and not is_from_1970:
        seconds, doubts = _unwrapped(seconds, _SECONDS_IN[unit])
    step_s = np.median(np.abs(np.diff(seconds))) if len(seconds) > 1 else 0
    if is_guessed and step_s >= (_SLOWEST_USUAL_S if not is_from_1970 else 50 * _SLOWEST_USUAL_S):
        doubts.append(
            f"The times have no unit, and were taken as {UNIT_TEXTS[unit]}, which puts epochs {step_s:g} s apart. "
            "If they are milliseconds or finer, say so."
        )
    return Counted(seconds, unit, doubts)
