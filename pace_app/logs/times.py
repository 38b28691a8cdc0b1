"""Dates and times as logs write them. A bad one is a ValueError that says what was expected."""

import math
import re
from datetime import date
from functools import lru_cache

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import quoted
from pace_app.earth.sun import MONTH_NUMBERS
from pace_app.logs.records import DAY_S

_FIRST_DAY = date(1970, 1, 1).toordinal()
_UNSETTLED = 1e9  # added to the digits of a date such as 01/02/2024, until the others show which is the month
_DATE = re.compile(r"(\d{1,4})([-/.])(\d\d?)\2(\d{1,4})|(\d{4})(\d\d)(\d\d)")
_NAMED_MONTH = re.compile(r"(?:(\d\d?)[- ]([A-Za-z]{3,9})|([A-Za-z]{3,9}) (\d\d?)),?[- ](\d{4}|\d\d)(?= )")
_STAMP = re.compile(
    r"(?:([-/.\d]{6,10})(?:T|,? +))?(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d*)?))? *([AP]M)? *"
    r"(?:Z|UTC|GMT|GPST)?(?:([-+])(\d\d):?(\d\d)?)?",
    re.IGNORECASE,
)


def day_number(year: int, month: int, day: int) -> int:
    """A date as days from 1970. A year of two digits is from 1980 to 2079."""
    return date(year if year > 99 else 1980 + (year - 80) % 100, month, day).toordinal() - _FIRST_DAY


@lru_cache(maxsize=64)
def _day(text: str) -> float:
    if not (parts := _DATE.fullmatch(text)):
        raise ValueError(f"expected a date such as 2024-06-24, found {quoted(text)}")
    first, second, third = (int(part) for part in parts.groups() if part and part.isdecimal())
    if parts[5] or len(parts[1]) == 4:
        return day_number(first, second, third)
    if parts[2] == "." or first > 12:
        return day_number(third, second, first)
    if second > 12:
        return day_number(third, first, second)
    return _UNSETTLED + (day_number(third, second, first) + _FIRST_DAY)


def settle_dates(days: Floats) -> None:
    """Decide, in place, the dates that could have the day or the month first, the way that keeps the log shorter."""
    if (is_open := days >= _UNSETTLED).any():
        codes, which = np.unique(days[is_open], return_inverse=True)
        dates = [date.fromordinal(int(code - _UNSETTLED)) for code in codes]
        known = np.unique(days[days < _UNSETTLED])
        readings = ([day_number(d.year, *(d.month, d.day)[::order]) for d in dates] for order in (1, -1))
        days[is_open] = np.array(min(readings, key=lambda reading: np.ptp([*reading, *known])))[which]


def settle_serial_dates(days: Floats, seconds: Floats) -> None:
    """Convert, in place, a spreadsheet's dates, which are days from 1900.

    Read as seconds they would be over 100 epochs a second.
    """
    is_in_range = len(days) > 1 and not days.any() and ((seconds > 30_000) & (seconds < 60_000)).all()
    if is_in_range and 0 < np.median(np.diff(seconds)) < 0.009:
        days[:] = day_number(1899, 12, 30) + seconds // 1
        seconds[:] = np.round(seconds % 1 * DAY_S, 3)


def clock_seconds(hours: int, minutes: int, seconds: float) -> float:
    if not (0 <= hours < 24 and 0 <= minutes < 60 and 0 <= seconds < 61):
        raise ValueError(f"{hours:02}:{minutes:02}:{seconds:02g} is not a time of day")
    return 3600 * hours + 60 * minutes + seconds


def day_and_seconds(text: str) -> tuple[float, float]:
    """The day and the seconds of a date and time, a time of day, or a number of seconds.

    Call `settle_dates` on the days afterwards.
    """
    if ":" not in text and re.fullmatch(r"[-+]?[\d.,]+([eE][-+]?\d\d?)?", text):
        seconds = float(text.replace(",", "."))
        while 1e11 < seconds < 1e20:  # milli-, micro- or nanoseconds since 1970
            seconds /= 1000
        if abs(seconds) <= 1e11:
            return divmod(seconds, DAY_S)
    if (named := _NAMED_MONTH.match(text)) and (month := MONTH_NUMBERS.get((named[2] or named[3]).title())):
        text = f"{named[1] or named[4]}.{month}.{named[5]}{text[named.end() :]}"
    if not (parts := _STAMP.fullmatch(text)):
        raise ValueError(f"expected a time such as 2024-06-24 08:20:00, or seconds; found {quoted(text)}")
    day, hour, minute, second, half, sign, zone_hours, zone_minutes = parts.groups()
    hours = int(hour) % 12 + 12 * (half.upper() == "PM") if half else int(hour)
    seconds = clock_seconds(hours, int(minute), float((second or "0").replace(",", ".")))
    zone_s = int(f"{sign}1") * (3600 * int(zone_hours) + 60 * int(zone_minutes or 0)) if sign else 0
    return _day(day) if day else math.nan, seconds - zone_s
