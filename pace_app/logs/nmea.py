"""NMEA 0183 from any talker. The sentences of one time make one record.

pynmea2 would miss the benchmark for a day at 10 Hz (3,300 passes), so the few fields that matter are read here.
"""

import math
import re
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache, reduce
from operator import xor
from typing import NamedTuple

import numpy as np

from pace_app.base.work import Progress
from pace_app.logs.records import NO_FIX, Records, checked_place
from pace_app.logs.source import Source
from pace_app.tables.dates import day_number
from pace_app.tables.times import DAY_S, clock_seconds

_SENTENCE = re.compile(r"\$[A-Z]{2}(GGA|RMC|GNS|GLL|GSA|GSV|VTG|ZDA|TXT),")
_CHECKSUM = re.compile(r"\$[A-Z]{5},[^$*\n]*\*[0-9A-Fa-f]{2}")
_STAMPED = re.compile(r"\$([A-Z]{2}(?:GGA|RMC|GNS)),(\d{6}[.\d]*),")
_ADDRESS = re.compile(r"[A-Z]{4}[A-Z\d]*,")
_UNCOMMENTED = re.compile(r"^(?![#!])[^$\n]*\$[A-Z]{5},", re.MULTILINE)
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19]")
_UNMEASURED_MODES = "NEMS"  # none, dead reckoning, manual and simulated
_UNMEASURED_QUALITIES = ("", "0", "00", "6", "7", "8")  # the same, in GGA


def _is_active(status: str, mode: list[str]) -> bool:
    return status == "A" and not (mode and mode[0] and mode[0] in _UNMEASURED_MODES)


class _Layout(NamedTuple):
    """Which fields of one kind of sentence hold what."""

    rank: int  # the highest present decides whether an epoch has a fix
    fewest_fields: int
    time: int
    lat: int
    has_fix: Callable[[list[str]], bool]


_LAYOUTS = {
    "GGA": _Layout(4, 10, 1, 2, lambda fields: fields[6] not in _UNMEASURED_QUALITIES),
    "GNS": _Layout(3, 10, 1, 2, lambda fields: bool(fields[6].strip(_UNMEASURED_MODES))),
    "RMC": _Layout(2, 10, 1, 3, lambda fields: _is_active(fields[2], fields[12:13])),
    "GLL": _Layout(1, 7, 5, 1, lambda fields: _is_active(fields[6], fields[7:8])),
    "ZDA": _Layout(0, 5, 1, 0, lambda _: False),
}
_FULL_FIELDS = {"GGA": 15, "GNS": 13, "RMC": 12, "GLL": 7, "ZDA": 7}  # with no checksum, fewer means a cut


def is_nmea(head: str) -> bool:
    """Return whether some text has a common NMEA sentence anywhere in it."""
    return bool(_SENTENCE.search(head))


@lru_cache(maxsize=4)
def _seconds(text: str) -> float | None:
    if text and not (text[:6].isdecimal() and text[6:7] in ("", ".") and len(text) >= 6):
        raise ValueError("its time is not hhmmss")
    return clock_seconds(int(text[:2]), int(text[2:4]), float(text[4:])) if text else None


@lru_cache(maxsize=4)
def _day(*texts: str) -> float:
    """Return the day number of a day, a month and a year, or NaN: receivers send blanks or zeros until they know."""
    try:
        return day_number(*map(int, texts[::-1]))
    except (ValueError, OverflowError):
        return math.nan


def _degrees(text: str, side: str, sides: str) -> float:
    degrees, minutes = divmod(float(text), 100)
    if not (degrees >= 0 and minutes <= 60 and len(side) == 1 and side in sides):
        raise ValueError("its position is not degrees, minutes and a hemisphere")
    return (degrees + minutes / 60) * (1 if side == sides[0] else -1)


@lru_cache(maxsize=1)  # the sentences of one time repeat it
def _place(lat: str, north: str, lon: str, east: str) -> tuple[float, float]:
    return checked_place(_degrees(lat, north, "NS"), _degrees(lon, east, "EW")) if lat and lon else NO_FIX


def _period_s(head: str) -> float:
    """Return the time between sentences of the commonest kind in the file's first lines, or 0 if they show none."""
    stamps_s: dict[str, list[float]] = {}
    for address, stamp in _STAMPED.findall(head):
        with suppress(ValueError):
            stamps_s.setdefault(address, []).append(_seconds(stamp) or 0)
    steps_s = np.diff(max(stamps_s.values(), key=len, default=[]))
    return float(np.median(steps_s[steps_s > 0])) if (steps_s > 0).any() else 0


class _Cycle:
    """The sentences of one fix."""

    def __init__(self, line: int = 0) -> None:
        self.line = line
        self.seconds: float | None = None
        self.addresses: list[str] = []
        self.day, self.day_seconds = math.nan, 0.0  # a date, and the time that came with it
        self.place, self.rank = NO_FIX, 0


class _Reader:
    """A reader that gathers sentences into cycles, and adds a record for each cycle."""

    def __init__(self, records: Records, head: str) -> None:
        self._records = records
        self._has_checksums = bool(_CHECKSUM.search(head))
        self._period_s = _period_s(head)
        self._cycle = _Cycle()

    def end_cycle(self) -> None:
        """Add the current cycle's record, if any of its sentences reports a position or the lack of one."""
        cycle = self._cycle
        if cycle.rank and cycle.seconds is None:
            self._records.add_untimed(cycle.line, has_fix=cycle.place is not NO_FIX)
        elif cycle.rank and cycle.seconds is not None:
            day = cycle.day + round((cycle.day_seconds - cycle.seconds) / DAY_S)  # midnight may fall between them
            self._records.add(cycle.line, day, cycle.seconds, *cycle.place)

    def _is_of_this_cycle(self, seconds: float | None, place: tuple[float, float]) -> bool:
        """Return whether a new kind of sentence is of the current fix. Each kind may round or cut the time its way."""
        own_s = self._cycle.seconds
        if seconds == own_s:
            return True
        if seconds is None or own_s is None:  # through an outage, only some kinds may still give the time
            return place is NO_FIX and self._cycle.place is NO_FIX
        is_cut = self._period_s > 0.9 and int(seconds) == int(own_s) and not (seconds % 1 and own_s % 1)
        return is_cut or abs((seconds - own_s + DAY_S / 2) % DAY_S - DAY_S / 2) < 0.45 * min(self._period_s, 2)

    def _fields(self, sentence: str) -> list[str]:
        body, star, after = sentence.partition("*")
        fields = body.split(",")
        if not star:
            if self._has_checksums or len(fields) < _FULL_FIELDS.get(fields[0][2:], 0):
                raise ValueError("the sentence is cut short")
        elif after[:2].upper() != f"{reduce(xor, body.encode(), 0):02X}":
            raise ValueError("the checksum is wrong" if len(after) > 1 else "the sentence is cut short")
        return fields

    def take(self, line: int, sentence: str) -> None:
        """Add a sentence to the current cycle, or start the next with it. A ValueError says why it is rejected."""
        fields = self._fields(sentence)
        address, kind = fields[0], fields[0][2:]
        layout = None if address.startswith("P") else _LAYOUTS.get(kind)  # P is for a maker's own, such as PGRMC
        if not layout or (kind == "GLL" and len(fields) < layout.fewest_fields):  # the oldest GLL has no time
            self._records.other_count += 1
            return
        if len(fields) < layout.fewest_fields:
            raise ValueError(f"{kind} has too few fields")
        seconds = _seconds(fields[layout.time])
        place = _place(*fields[layout.lat : layout.lat + 4]) if layout.has_fix(fields) else NO_FIX
        if address in self._cycle.addresses or not self._is_of_this_cycle(seconds, place):
            self.end_cycle()
            self._cycle = _Cycle(line)
        cycle = self._cycle
        cycle.addresses.append(address)
        if seconds is not None and (cycle.seconds is None or layout.rank > cycle.rank):
            cycle.seconds = seconds
        if kind in ("RMC", "ZDA") and seconds is not None:
            date = (fields[9][:2], fields[9][2:4], fields[9][4:]) if kind == "RMC" else fields[2:5]
            cycle.day, cycle.day_seconds = _day(*date), seconds
        if layout.rank > cycle.rank or (layout.rank == cycle.rank and cycle.place is NO_FIX):
            cycle.place, cycle.rank = place, layout.rank


def read_nmea(source: Source, progress: Progress) -> Records:
    records = Records(source.path, "NMEA 0183")
    records.understood.append("time, position and fix: GGA, GNS, RMC or GLL, the first of these that an epoch has")
    reader = _Reader(records, source.head)
    # Among binary messages, or a logger's own counts, a # or a ! before a sentence does not make it a comment.
    is_mixed = bool(_BINARY.search(source.head))
    has_comments = not is_mixed and bool(_UNCOMMENTED.search(source.head))
    if is_mixed:
        records.understood.append("binary messages between the sentences: skipped")
    for line, text in source.lines(progress, [b"GGA,", b"RMC,"]):
        prefix, *sentences = text.split("$")
        if is_mixed:
            sentences = list(filter(_ADDRESS.match, sentences))
        if prefix.startswith(("#", "!")) and (not sentences or (has_comments and not _BINARY.search(prefix))):
            records.other_count += 1  # a comment, or AIS
            continue
        if not sentences and prefix.strip() and not is_mixed:
            records.reject(line, "it is not a sentence")
        for sentence in sentences:
            try:
                reader.take(line, sentence.rstrip())
            except ValueError as error:
                records.reject(line, str(error)[:80])
    reader.end_cycle()
    return records
