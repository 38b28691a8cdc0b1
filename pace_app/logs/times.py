"""Dates and times as logs write them. A bad one is a ValueError that says what was expected."""

import math
import re
from contextlib import suppress
from datetime import date
from functools import lru_cache

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import quoted
from pace_app.earth.sun import MONTH_NUMBERS

_FIRST_DAY = date(1970, 1, 1).toordinal()
# A date that can be read two ways is held as one large number, until the log's other dates show which is right.
_EITHER = 4_000_000
_DATE = re.compile(r"(\d{1,4})([-/.: _])(\d\d?)\2(\d{1,4})")
_NAMED_MONTH = re.compile(r"(\d{1,4})?[-/. ]*([A-Za-z]{3,9})[-/., ]*(\d{1,4})(?:[-/., ]+(\d{2,4}))?")
_WEEKDAY = re.compile(r"\b(mon|tue|wed|thu|fri|sat|sun)[a-z]*\b", re.IGNORECASE)
_CLOCK = re.compile(
    r"(?<![\d:])(\d\d?):(\d\d)(?::(\d\d?(?:[.,]\d+|:\d{3}|\.)?))?(?![\d:]) *([AP]M)? *"
    r"(?:Z|UTC?|GMT|GPST?|[A-Z]{1,3}[DSE]T)?(?: ?([-+])(\d\d):?(\d\d)?\b)?",
    re.IGNORECASE,
)
_CLOCK_WITHOUT_COLONS = re.compile(r"(\d{8}|\d{2,4}[-/.]\d\d[-/.]\d{2,4}(?=\D))[T _-]?(\d\d)([-._]?)(\d\d)\3(\d\d.*)")
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d\d?)?")
_COMPACT_STAMP = re.compile(r"(19|20)\d\d[01]\d[0-3]\d[0-2]\d[0-5]\d[0-6]\d(\.\d+)?")


def day_number(year: int, month: int, day: int) -> int:
    """A date as days from 1970. A year of two digits is from 1980 to 2079."""
    return date(year if year > 99 else 1980 + (year - 80) % 100, month, day).toordinal() - _FIRST_DAY


GPS_FIRST_DAY = day_number(1980, 1, 6)


def _either(*readings: tuple[int, int, int]) -> float:
    """The day of whichever reading is a date. If both are, they are held together, the likelier first."""
    days = []
    for reading in readings:
        with suppress(ValueError):
            days.append(day_number(*reading))
    if len(set(days)) < 2:
        return days[0] if days else day_number(*readings[0])  # which then says what is wrong
    return float((days[0] + _FIRST_DAY) * _EITHER + days[1] + _FIRST_DAY)


@lru_cache(maxsize=64)
def day_of(text: str) -> float:
    """A date's day. Call `settle_dates` on the days afterwards."""
    text = _WEEKDAY.sub("", text).strip(" ,T_-[]")
    if text.isdecimal() and len(text) == 8:
        return _either((int(text[:4]), int(text[4:6]), int(text[6:])))
    if text.isdecimal() and len(text) in (5, 6):  # a spreadsheet drops the first zero
        first, month, last = int(text[:-4]), int(text[-4:-2]), int(text[-2:])
        return _either((last, month, first), (first, month, last))
    if (named := _NAMED_MONTH.fullmatch(text)) and (month := MONTH_NUMBERS.get(named[2].title(), 0)):
        numbers = [each for each in (named[1], named[3], named[4]) if each]
        if len(numbers) == 2:
            day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
            return day_number(int(year), month, int(day))
    if not (parts := _DATE.fullmatch(text)):
        raise ValueError(f"expected a date such as 2024-06-24, found {quoted(text)}")
    first, second, third = int(parts[1]), int(parts[3]), int(parts[4])
    if len(parts[1]) == 4:
        return day_number(first, second, third)
    if parts[2] == "-" and len(parts[4]) == 2:
        return _either((first, second, third), (third, second, first))
    return (
        day_number(third, second, first) if parts[2] == "." else _either((third, second, first), (third, first, second))
    )


def settle_dates(days: Floats) -> bool:
    """Decide, in place, the dates that can be read two ways, by the way that keeps the log shorter.

    Returns whether that left it a guess.
    """
    if not (is_open := days >= _EITHER).any():
        return False
    known = np.unique(days[days < _EITHER])
    readings = [each - _FIRST_DAY for each in np.divmod(days[is_open], _EITHER)]
    spans = [np.ptp(np.append(reading, known)) for reading in readings]
    days[is_open] = readings[int(np.argmin(spans))]
    return bool(spans[0] == spans[1])


def clock_seconds(hours: int, minutes: int, seconds: float) -> float:
    if not (0 <= hours < 24 and 0 <= minutes < 60 and 0 <= seconds < 61):
        raise ValueError(f"{hours:02}:{minutes:02}:{seconds:02g} is not a time of day")
    return 3600 * hours + 60 * minutes + seconds


def is_count(text: str) -> bool:
    """Whether a time is a bare number, whose unit the whole column must show."""
    return bool(_NUMBER.fullmatch(text)) and not _COMPACT_STAMP.fullmatch(text)


def day_and_seconds(text: str) -> tuple[float, float]:
    """The day and the seconds of a time of day, with its date before it, after it, round it or nowhere.

    Call `settle_dates` on the days afterwards.
    """
    if ":" not in text[:17] and (parts := _CLOCK_WITHOUT_COLONS.fullmatch(text)):
        text = f"{parts[1]} {parts[2]}:{parts[4]}:{parts[5]}"
    if not (parts := _CLOCK.search(text := text[:100])):
        raise ValueError(f"expected a time such as 2024-06-24 08:20:00, or seconds; found {quoted(text)}")
    hour, minute, second, half, sign, zone_hours, zone_minutes = parts.groups()
    hours = int(hour) % 12 + 12 * (half.upper() == "PM") if half else int(hour)
    seconds = clock_seconds(hours, int(minute), float((second or "0").replace(",", ".").replace(":", ".")))
    zone_s = int(f"{sign}1") * (3600 * int(zone_hours) + 60 * int(zone_minutes or 0)) if sign else 0
    day = f"{text[: parts.start()]}{text[parts.end() :].partition('[')[0]}".strip()
    return day_of(day) if day else math.nan, seconds - zone_s
