"""What a zone's name or offset means. One with several meanings, or none that is known, is a ZoneError."""

import re
from datetime import UTC, datetime, timedelta
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import quoted

HOUR_S = 3600
UTC_NAMES = ("UTC", "UT", "GMT", "Z", "ZULU")
GPS_NAMES = ("GPS", "GPST")

_NAMES_BY_HOURS = {
    -10: "HST",
    -9: "AKST HDT",
    -8: "AKDT",
    -7: "MST PDT",
    -6: "MDT",
    -5: "EST COT PET",
    -4: "EDT CLT",
    -3.5: "NST",
    -3: "ADT ART BRT CLST",
    -2.5: "NDT",
    -2: "BRST",
    0: "WET WEZ",
    1: "CET MET MEZ WAT WEST WESZ",
    2: "CAT CEST EET MEST MESZ OEZ SAST",
    3: "EAT EEST IDT MSK OESZ TRT",
    3.5: "IRST",
    4: "MSD",
    5: "PKT",
    5.75: "NPT",
    7: "ICT WIB",
    8: "AWST HKT MYT PHT SGT WITA",
    9: "JST KST WIT",
    9.5: "ACST",
    10: "AEST CHST",
    10.5: "ACDT",
    11: "AEDT",
    12: "NZST",
    13: "NZDT",
}
HOURS_AHEAD = {name: hours for hours, names in _NAMES_BY_HOURS.items() for name in names.split()}
"""The hours by which each zone of one meaning is ahead of UTC."""

SEVERAL_MEANINGS = {
    "AST": "-04:00 for the Atlantic, or +03:00 for Arabia",
    "BST": "+01:00 for Britain, or +06:00 for Bangladesh",
    "CDT": "-05:00 for North America, or -04:00 for Cuba",
    "CST": "-06:00 for North America, +08:00 for China, or -05:00 for Cuba",
    "GST": "+04:00 for the Gulf, or -02:00 for South Georgia",
    "IST": "+05:30 for India, +01:00 for Ireland, or +02:00 for Israel",
    "PST": "-08:00 for North America, or +08:00 for the Philippines",
    "SST": "-11:00 for Samoa, or +08:00 for Singapore",
}

_OFFSET = re.compile(r"([-+])(\d\d):([0-5]\d)")
_MOST_HOURS_AHEAD = 14
_ADVICE = "write its offset from UTC after the time, as in 2024-06-24 08:20+02:00"
_START_OF_1970 = datetime(1970, 1, 1)
# On Moscow's own clock. Between these, MSK was four hours ahead.
_MOSCOW_AHEAD_S = [datetime(*each, tzinfo=UTC).timestamp() for each in ((2011, 3, 27, 2), (2014, 10, 26, 2))]
_FIRST_S, _LAST_S = (datetime(year, 1, 1, tzinfo=UTC).timestamp() for year in (2, 9999))


class ZoneError(ValueError):
    """The error for a zone that cannot be turned into an offset. `row` counts among the times that were given."""

    def __init__(self, cause: str, row: int = 0) -> None:
        super().__init__(cause)
        self.row = row


def is_known_name(word: str) -> bool:
    """Return whether a word, in any letter case, is the short name of UTC or of one zone or several."""
    name = word.upper()
    return name in UTC_NAMES or name in HOURS_AHEAD or name in SEVERAL_MEANINGS


def is_utc(zone: str) -> bool:
    """Return whether a zone is UTC itself, by name or by an offset of zero."""
    return zone.upper() in UTC_NAMES or zone[1:] == "00:00"


def offset_text(ahead_s: float) -> str:
    """Return an offset from UTC as text, such as +05:30."""
    hours, minutes = divmod(round(abs(ahead_s) / 60), 60)
    return f"{'-' if ahead_s < 0 else '+'}{hours:02}:{minutes:02}"


@cache
def _regions() -> dict[str, str]:
    """Return the names of the tz database, by their lower case. Only these are ever opened as files."""
    return {name.lower(): name for name in available_timezones()}


def _meaning(zone: str) -> float | ZoneInfo:
    """Return the seconds by which a zone is ahead of UTC, or the rules of a region such as Europe/Oslo."""
    name = zone.upper()
    if name in UTC_NAMES or name in GPS_NAMES:
        return 0
    if name in HOURS_AHEAD:
        return HOURS_AHEAD[name] * HOUR_S
    if name in SEVERAL_MEANINGS:
        meanings = SEVERAL_MEANINGS[name]
        raise ZoneError(f"the time zone {quoted(zone)} has several meanings; write in its place {meanings}")
    if (parts := _OFFSET.fullmatch(zone)) and int(parts[2]) <= _MOST_HOURS_AHEAD:
        return int(f"{parts[1]}1") * (HOUR_S * int(parts[2]) + 60 * int(parts[3]))
    if "/" in zone and zone.lower() in _regions():
        return ZoneInfo(_regions()[zone.lower()])
    if "/" in zone and not _regions():
        raise ZoneError(f"the time zone {quoted(zone)} needs Python's package tzdata; install that, or {_ADVICE}")
    raise ZoneError(f"the time zone {quoted(zone)} is not one that PACE knows; {_ADVICE}")


def _either_side_s(region: ZoneInfo, local_s: Floats) -> tuple[Floats, Floats]:
    """Return each time's offset by the clocks before a change and after it. These differ only during the change."""
    minutes, which = np.unique(local_s.clip(_FIRST_S, _LAST_S) // 60, return_inverse=True)
    offsets_s = np.zeros((2, len(minutes)))
    for at, minute in enumerate(minutes.tolist()):
        clock = _START_OF_1970 + timedelta(minutes=minute)
        for fold in (0, 1):
            offsets_s[fold, at] = (region.utcoffset(clock.replace(fold=fold)) or timedelta()).total_seconds()
    return offsets_s[0, which], offsets_s[1, which]


def _region_ahead_s(region: ZoneInfo, local_s: Floats, is_series: bool) -> Floats:
    """Return a region's offset at each time. In the hour that comes twice, a series shows which is meant."""
    dated = np.flatnonzero(np.isfinite(local_s))
    if not dated.size:
        raise ZoneError(f"the time zone {quoted(region.key)} needs a date with the time; or {_ADVICE}")
    before_s, after_s = _either_side_s(region, local_s[dated])
    changing = np.flatnonzero(before_s != after_s)
    runs = np.split(changing, np.flatnonzero(np.diff(changing) > 1) + 1) if changing.size else []
    for run in runs:
        first = run[0]
        is_repeated = before_s[first] > after_s[first]
        steps_back = np.flatnonzero(np.diff(local_s[dated[run]]) < 0)
        if not (is_series and is_repeated and len(steps_back) == 1):
            raise ZoneError(
                f"the clocks of {region.key} {'show this time twice' if is_repeated else 'skip this time'}; "
                f"write {offset_text(before_s[first])} or {offset_text(after_s[first])} after it",
                int(dated[first]),
            )
        second_pass = run[steps_back[0] + 1 :]
        before_s[second_pass] = after_s[second_pass]
    offsets_s = np.full(len(local_s), np.nan)
    offsets_s[dated] = before_s
    return offsets_s


def ahead_of_utc_s(zone: str, local_s: Floats, is_series: bool = False) -> Floats:
    """Return how far a zone's clock is ahead of UTC at some times, which count from 1970 on that clock.

    A time without a date is NaN. A series is in the order in which it was recorded.
    """
    meaning = _meaning(zone)
    if isinstance(meaning, ZoneInfo):
        return _region_ahead_s(meaning, local_s, is_series)
    offsets_s = np.full(len(local_s), float(meaning))
    if zone.upper() == "MSK":
        offsets_s[(local_s >= _MOSCOW_AHEAD_S[0]) & (local_s < _MOSCOW_AHEAD_S[1])] += HOUR_S
    return offsets_s
