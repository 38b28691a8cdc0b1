"""Finding a zone after a time of day, in a column's heading, or in a column of its own.

A zone is kept as text: an offset in the form +02:00, a name as it was written, or "" for none.
"""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from pace_app.base.errors import quoted
from pace_app.base.words import folded
from pace_app.earth.sun import MONTH_NUMBERS
from pace_app.tables.columns import tidy
from pace_app.tables.dates import WEEKDAY
from pace_app.tables.zones.names import GPS_NAMES, HOUR_S, is_known_name, is_utc, offset_text

_REGION = re.compile(r"[A-Za-z]{2,}(/[A-Za-z][\w+-]*)+")
_REGION_IN_A_HEADING = re.compile(  # only with an area's name, since Date/Time is no region
    r"(?<![a-z])(africa|america|antarctica|arctic|asia|atlantic|australia|europe|indian|pacific|etc|us|canada)"
    r"(/[a-z][\w+-]*)+",
    re.IGNORECASE,
)
_SIZE = r"(?P<sign>[-+]) ?(?P<hours>\d\d?)(?::?(?P<minutes>\d\d)(?::00)?|[.,](?P<fraction>0|25|50?|75))?(?![\d:/.])"
_FROM_UTC = re.compile(rf"(?<![a-z])(?:UTC?|GMT) ?(?!- \d\d(\d|-| [a-z]{{3}})){_SIZE}(?: ?h\b)?", re.IGNORECASE)
_BARE_OFFSET = re.compile(rf"(?<![^ (\[])(?![-+] ){_SIZE}")
_IN_BRACKETS = re.compile(r"[(\[] *([^\W\d][^)\]]*)[)\]]?")
_LONG_NAME = re.compile(r"([A-Z][a-z]*\.? )+Time")
_WORD = re.compile(r"[^\W\d_]+")
_WORD_OF_A_HEADING = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+")
_SHAPE_OF_A_NAME = re.compile(r"[A-Z]{2,4}[TZ]")
_SHAPE_IN_ANY_CASE = re.compile(r"[A-Z]{1,3}[DSE]T", re.IGNORECASE)
_NO_ZONES = (
    "START",
    "FIRST",
    "LAST",
    "EVENT",
    "ONSET",
    "POINT",
    "DST",
    "GPST",
    "HOST",
    "BOOT",
    "TEST",
    "OUT",
    "ZEIT",
    "COUNT",
)
_ZONE_HEADING = re.compile(
    r"(local_?)?(tz|time_?zone|zeitzone|zone|(utc|gmt)(?=_?offset))(_?(name|id|offset))?(_(h|hours))?"
)


def _offset(parts: re.Match[str]) -> str:
    if parts["minutes"]:
        return f"{parts['sign']}{int(parts['hours']):02}:{parts['minutes']}"
    return offset_text(HOUR_S * float(f"{parts['sign']}{parts['hours']}.{parts['fraction'] or 0}"))


def _is_name_after_a_time(word: str) -> bool:
    if word.title() in MONTH_NUMBERS or WEEKDAY.fullmatch(word):
        return False
    if word.isupper() and 2 <= len(word) <= 6:
        return True
    return is_known_name(word) or word.upper() in GPS_NAMES or bool(_SHAPE_IN_ANY_CASE.fullmatch(word))


def _taken_out(pattern: re.Pattern[str], text: str, zone_of: Callable[[re.Match[str]], str]) -> tuple[list[str], str]:
    """Return the zones that a pattern's matches give, and the text without those matches."""
    zones = []

    def blanked(parts: re.Match[str]) -> str:
        if not (zone := zone_of(parts)):
            return parts[0]
        zones.append(zone)
        return " "

    return zones, pattern.sub(blanked, text)


@lru_cache(maxsize=64)
def zone_after_time(text: str) -> tuple[str, str]:
    """Return the zone in the text that follows a time of day, and the rest of it. An offset wins over a name."""
    regions, rest = _taken_out(_REGION, tidy(text), lambda parts: parts[0])
    from_utc, rest = _taken_out(_FROM_UTC, rest, _offset)
    remarks, rest = _taken_out(_IN_BRACKETS, rest, lambda parts: WEEKDAY.sub("", parts[1]).strip())
    long_names, rest = _taken_out(_LONG_NAME, rest, lambda parts: parts[0])
    names, rest = _taken_out(_WORD, rest, lambda parts: parts[0] if _is_name_after_a_time(parts[0]) else "")
    zones = [*from_utc, *names, *regions, *long_names, *remarks]
    if not from_utc and (offset := _BARE_OFFSET.search(rest)):  # only the first, since a date's dashes may follow
        zones.insert(0, _offset(offset))
        rest = f"{rest[: offset.start()]} {rest[offset.end() :]}"
    return zones[0] if zones else "", re.sub(r"[()\[\]]", " ", rest)


def _name_in_a_heading(parts: re.Match[str]) -> str:
    word = parts[0]
    if is_known_name(word) or (_SHAPE_OF_A_NAME.fullmatch(word) and word not in _NO_ZONES):
        return word.upper()
    return ""


@lru_cache(maxsize=1024)
def zone_in_heading(heading: str) -> tuple[str, str]:
    """Return the zone in a heading such as "Time (CEST)" or time_edt, and the rest of the heading."""
    regions, rest = _taken_out(_REGION_IN_A_HEADING, tidy(heading[:100]), lambda parts: parts[0])
    from_utc, rest = _taken_out(_FROM_UTC, rest, _offset)
    offsets, rest = _taken_out(_BARE_OFFSET, rest, _offset)
    long_names, rest = _taken_out(_IN_BRACKETS, rest, lambda parts: parts[1] if _LONG_NAME.fullmatch(parts[1]) else "")
    names, rest = _taken_out(_WORD_OF_A_HEADING, rest, _name_in_a_heading)
    zones = [*offsets, *from_utc, *regions, *sorted(names, key=lambda name: not is_known_name(name)), *long_names]
    return zones[0] if zones else "", rest


@lru_cache(maxsize=64)
def zone_in_cell(text: str) -> str:
    """Return the zone in a cell of a column of zones, where a bare number is hours ahead of UTC."""
    text = tidy(text[:100])
    is_bare = re.fullmatch(r"\d\d?([.,]\d+|:\d\d(:00)?)?", text)
    zone, rest = zone_after_time(f"+{text}" if is_bare else text)
    return text if rest.strip() and not zone.startswith(("+", "-")) else zone


def is_like_a_zone(text: str) -> bool:
    """Return whether a text on its own has the look of a zone, unlike 32, 32N or North."""
    text = tidy(text)
    if is_known_name(text) or _SHAPE_OF_A_NAME.fullmatch(text) or _REGION.fullmatch(text):
        return True
    return bool(_FROM_UTC.fullmatch(text) or _BARE_OFFSET.fullmatch(text))


def is_zone_heading(heading: str) -> bool:
    """Return whether a heading is such as time_zone, tz or utc_offset."""
    return bool(_ZONE_HEADING.fullmatch(folded(heading[:100])))


class TableZones(NamedTuple):
    """Where a table gives the zone of the times that do not carry their own."""

    headed: str = ""  # the zone in the heading of its times or its dates
    column: int | None = None  # of zones, counted from 0
    notice: str = ""  # of a column of zones that is not used

    def of(self, fields: Sequence[str]) -> str:
        """Return the zone of one row."""
        if self.column is None or self.column >= len(fields):
            return self.headed
        return zone_in_cell(fields[self.column]) or self.headed


def find_zones(headings: Sequence[str], sample: Sequence[Sequence[str]], time_columns: Sequence[int]) -> TableZones:
    """Return where a table gives its zones. `sample` has its first rows, and the time leads among `time_columns`.

    Times that are headed as UTC stay so, since a column of zones beside them often says only where they were taken.
    """
    headed = next(filter(None, (zone_in_heading(headings[at])[0] for at in time_columns)), "")
    for at, heading in enumerate(headings):
        if not is_zone_heading(heading):
            continue
        cells = [tidy(row[at]) for row in sample if at < len(row) and row[at].strip()]
        if folded(heading) == "zone" and not any(map(is_like_a_zone, cells)):  # as of a map's grid
            continue
        other = next((cell for cell in cells if not is_utc(zone_in_cell(cell))), "")
        if is_utc(headed) and other:
            notice = (
                f"The times are headed as UTC, so the column {quoted(tidy(heading), 40)}, which has "
                f"{quoted(other, 40)}, is not used. If they are in that zone, take UTC out of their heading."
            )
            return TableZones(headed, None, notice)
        return TableZones(headed, at)
    return TableZones(headed)
