"""Times of day as they are written, with or without a date. A bad one is a ValueError that says what was expected."""

import re

from pace_app.base.errors import quoted
from pace_app.tables.dates import NO_DATE, WrittenDate, read_date

DAY_S = 86_400

_CLOCK = re.compile(
    r"(?<![\d:])(\d\d?):(\d\d)(?::(\d\d?(?:[.,]\d+|:\d{3}|\.)?))?(?![\d:]) *([AP]M)? *"
    r"(?:Z|UTC?|GMT|GPST?|[A-Z]{1,3}[DSE]T)?(?: ?([-+])(\d\d):?(\d\d)?\b)?",
    re.IGNORECASE,
)
_CLOCK_WITHOUT_COLONS = re.compile(r"(\d{8}|\d{2,4}[-/.]\d\d[-/.]\d{2,4}(?=\D))[T _-]?(\d\d)([-._]?)(\d\d)\3(\d\d.*)")


def clock_seconds(hours: int, minutes: int, seconds: float) -> float:
    """Return a time of day as seconds from midnight. A leap second is allowed."""
    if not (0 <= hours < 24 and 0 <= minutes < 60 and 0 <= seconds < 61):
        raise ValueError(f"{hours:02}:{minutes:02}:{seconds:02g} is not a time of day")
    return 3600 * hours + 60 * minutes + seconds


def date_and_seconds(text: str) -> tuple[WrittenDate, float]:
    """Return a written time's date, or NO_DATE, and its seconds from midnight, less any zone's offset.

    The date may stand before the time of day, after it or round it.
    """
    if ":" not in text[:17] and (parts := _CLOCK_WITHOUT_COLONS.fullmatch(text)):
        text = f"{parts[1]} {parts[2]}:{parts[4]}:{parts[5]}"
    if not (parts := _CLOCK.search(text := text[:100])):
        raise ValueError(f"expected a time such as 2024-06-24 08:20:00, or seconds; found {quoted(text)}")
    hour, minute, second, half, sign, zone_hours, zone_minutes = parts.groups()
    hours = int(hour)
    if half:
        hours = hours % 12 + (12 if half.upper() == "PM" else 0)
    seconds = clock_seconds(hours, int(minute), float((second or "0").replace(",", ".").replace(":", ".")))
    zone_s = int(f"{sign}1") * (3600 * int(zone_hours) + 60 * int(zone_minutes or 0)) if sign else 0
    date = f"{text[: parts.start()]}{text[parts.end() :].partition('[')[0]}".strip()
    return read_date(date) if date else NO_DATE, seconds - zone_s
