"""Times of day as they are written, with or without a date and a zone.

A bad one is a ValueError that says what was expected. A zone that gives no offset is a ZoneError, which is one too.
"""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import quoted
from pace_app.tables.columns import tidy
from pace_app.tables.date_order import Doubt, settled_days
from pace_app.tables.dates import NO_DATE, OpenDate, WrittenDate, day_count_of, read_date
from pace_app.tables.zones.names import ZoneError, ahead_of_utc_s, is_utc
from pace_app.tables.zones.rows import RowZones, zone_offsets_s
from pace_app.tables.zones.written import zone_after_time

DAY_S = 86_400

_CLOCK = re.compile(
    r"(?<![\d:])(\d\d?):(\d\d)(?::(\d\d?(?:[.,]\d+|:\d{3}|\.)?))?(?![\d:])"
    r"(?: *(?:([AP])\.? ?M\.?|Uhr|hrs)(?![a-z])| *([AP])M(?=Z|UT|GMT))?",
    re.IGNORECASE,
)
_CLOCK_WITHOUT_COLONS = re.compile(r"(\d{8}|\d{2,4}[-/.]\d\d[-/.]\d{2,4}(?=\D))[T _-]?(\d\d)([-._]?)(\d\d)\3(\d\d.*)")
_DAY_NUMBER = re.compile(r"(\d{5}|\d{7})[.,]\d+")
_MIDNIGHT_AT_THE_END = re.compile(r"[ T]0?0:00(:00)?$")


class WrittenTime(NamedTuple):
    """A time as it is written, on its own zone's clock."""

    date: WrittenDate  # or NO_DATE
    seconds: float  # from midnight
    zone: str = ""


def clock_seconds(hours: int, minutes: int, seconds: float) -> float:
    """Return a time of day as seconds from midnight. A leap second is allowed."""
    if not (0 <= hours < 24 and 0 <= minutes < 60 and 0 <= seconds < 61):
        raise ValueError(f"{hours:02}:{minutes:02}:{seconds:02g} is not a time of day")
    return 3600 * hours + 60 * minutes + seconds


def _from_day_number(text: str) -> WrittenTime | None:
    """Return the time that a day number with a fraction stands for, such as a spreadsheet's 45447.25, or None."""
    if not (parts := _DAY_NUMBER.match(text)):
        return None
    number = float(parts[0].replace(",", "."))
    zone, rest = zone_after_time(text[parts.end() :])
    if rest.strip() or not (count := day_count_of(number)):
        return None
    day, fraction = divmod(number + count.first_day, 1)
    return WrittenTime(day, round(fraction * DAY_S, 3), zone)


def written_time(text: str) -> WrittenTime:
    """Return a time's date, time of day and zone. The date may stand before the time of day, after it or round it."""
    text = text[:100]
    if ":" not in text[:17]:
        if counted := _from_day_number(text):
            return counted
        if parts := _CLOCK_WITHOUT_COLONS.fullmatch(text):
            text = f"{parts[1]} {parts[2]}:{parts[4]}:{parts[5]}"
    if not (parts := _CLOCK.search(text)):
        raise ValueError(f"expected a time such as 2024-06-24 08:20:00, or seconds; found {quoted(text)}")
    hours = int(parts[1])
    if half := parts[4] or parts[5]:
        hours = hours % 12 + (12 if half.upper() == "P" else 0)
    seconds = clock_seconds(hours, int(parts[2]), float((parts[3] or "0").replace(",", ".").replace(":", ".")))
    zone, rest = zone_after_time(text[parts.end() :])
    date = f"{text[: parts.start()]}{rest.strip()}".strip()
    return WrittenTime(read_date(date) if date.strip("[(") else NO_DATE, seconds, zone)


def less_its_zone(time: WrittenTime) -> tuple[WrittenDate, float]:
    """Return one time's date, and its seconds from that date's midnight in UTC."""
    date, seconds, zone = time
    if not zone or is_utc(zone):
        return date, seconds
    days = [day for day in date.days if not math.isnan(day)] if isinstance(date, OpenDate) else [date]
    offsets_s = ahead_of_utc_s(zone, np.array(days) * DAY_S + seconds).tolist()
    if len(set(offsets_s)) > 1:
        raise ZoneError(f"the time zone {quoted(zone)} needs a date that has one meaning, such as 2024-06-24")
    return date, seconds - offsets_s[0]


def date_and_seconds(text: str) -> tuple[WrittenDate, float]:
    """Return a written time's date, or NO_DATE, and its seconds from midnight, less any zone's offset."""
    return less_its_zone(written_time(text))


def with_date(date_text: str, time_text: str) -> str:
    """Join the cells of a column of dates and a column of times. A workbook's dates end in midnight."""
    date_text = _MIDNIGHT_AT_THE_END.sub("", date_text.strip())
    return f"{date_text} {time_text.strip()}"


def time_or_midnight(text: str) -> WrittenTime:
    """Return a written time, or the midnight that starts a date that stands alone."""
    if ":" in text:
        return written_time(text)
    with suppress(ValueError):
        return written_time(text)
    return WrittenTime(read_date(text[:100]), 0)


class ColumnOfTimes(NamedTuple):
    """A column of times that has been read. A row that could not be is NaN."""

    days: Floats  # from 1970, as they are written; NaN where there is no date
    seconds: Floats  # from that day's midnight in UTC
    doubt: Doubt | None  # about the order of the dates
    notices: list[str]


def day_number_notices(text: str, day: float) -> list[str]:
    """Return a sentence that says how a time was read, if it starts with a number that was taken as a count of days."""
    parts = re.match(r"(\d{5}|\d{7})([.,]\d+)?(?!\d)", text := tidy(text))
    number = float(parts[0].replace(",", ".")) if parts else math.nan
    count = day_count_of(number)
    if count and math.floor(number + count.first_day) == day:
        return [f"{quoted(text)} was read as {count.name}, on {np.datetime64(int(day), 'D')}."]
    return []


def read_column(texts: Sequence[str], zones: Sequence[str], is_series: bool) -> ColumnOfTimes:
    """Read a whole column of times. `zones` has each row's zone, for a time that does not carry its own.

    In a list, a date alone is its midnight. In a series that has clock times, it is a line that was cut short.
    """
    has_clock_times = is_series and any(":" in text for text in texts)
    read = written_time if has_clock_times else time_or_midnight
    dates, clocks_s, row_zones = [], [], RowZones()
    for row, text in enumerate(texts):
        try:
            time = read(tidy(text))
        except (ValueError, OverflowError):
            time = WrittenTime(NO_DATE, math.nan)
        dates.append(time.date)
        clocks_s.append(time.seconds)
        row_zones.add(row, time.zone or zones[row])
    days, doubt = settled_days(dates, is_series)
    seconds = np.array(clocks_s, dtype=float)
    if doubt and not doubt.is_tolerated:
        return ColumnOfTimes(days, seconds, doubt, [])
    offsets_s, notices = zone_offsets_s(row_zones.rows_by_zone(seconds, is_series), days * DAY_S + seconds, is_series)
    for row in np.flatnonzero(~np.isnan(days))[:1].tolist():
        notices += day_number_notices(texts[row], days[row])
    return ColumnOfTimes(days, seconds - offsets_s, doubt, notices)
