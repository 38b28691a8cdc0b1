"""A recording that is a plain table of time and level, with or without headings."""

from collections.abc import Mapping, Sequence

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.base.errors import InputError, quoted
from pace_app.base.words import folded
from pace_app.recordings.columns import Rows, number_in, numbers_in, unread_notice
from pace_app.recordings.layout import SECONDS_IN, Layout
from pace_app.recordings.level_columns import DECIBEL_WORDS, LINEAR_WORDS, LevelColumn, call_sign_in, level_words
from pace_app.recordings.recording import (
    MODELLED_COLUMNS,
    UNIT_TEXTS,
    Channel,
    LevelUnit,
    Place,
    Recording,
    in_decibels,
    in_kilohertz,
    known_place,
)
from pace_app.recordings.sid import header_frequency_khz, header_place
from pace_app.recordings.times import Timed, are_day_numbers, in_utc, past_midnight, times_in, untimed_doubts
from pace_app.tables.columns import LABELS, tidy
from pace_app.tables.headings import column_text
from pace_app.tables.times import with_date
from pace_app.tables.unused import unused_notice
from pace_app.tables.zones.written import TableZones, find_zones

_MOST_CHANNELS, _SAMPLED_ROWS = 100, 50
_FIRST_UNIX_S = 3e8  # 1979; no count of seconds from midnight is so large
_TRANSMITTER_WORDS, _RECEIVER_WORDS = {"tx", "transmitter"}, {"rx", "receiver"}
_HARMLESS = (*LABELS, *MODELLED_COLUMNS)


def _times(layout: Layout, rows: Rows, table_zones: TableZones) -> Timed:
    texts = rows.column(layout.time)
    dates = None if layout.date is None else rows.column(layout.date)
    zones = [table_zones.of(fields) for fields in rows.fields]
    if np.isnan(counts := numbers_in(texts)).all():
        return times_in(texts if dates is None else list(map(with_date, dates, texts)), rows, zones)
    unit_s = next((SECONDS_IN[word] for word in layout.words[layout.time] if word in SECONDS_IN), None)
    if (usual := np.nanmedian(counts)) > _FIRST_UNIX_S:
        return Timed(counts / (1000 if usual > 1000 * _FIRST_UNIX_S else 1), has_date=True)
    if not unit_s and are_day_numbers(counts):
        return times_in(texts, rows, zones)
    if not unit_s:
        where = column_text(layout.headings, layout.time)
        raise InputError(f"{rows.path}: {where} is bare numbers; expected seconds, minutes or hours in its heading")
    if dates is None:
        return in_utc(Timed(past_midnight(counts * unit_s), has_date=False), rows, zones)
    midnights = times_in([with_date(date, "00:00") for date in dates], rows)
    return in_utc(midnights._replace(time_s=midnights.time_s + counts * unit_s), rows, zones)


def _zone_doubts(header: Mapping[str, str], layout: Layout, zones: TableZones) -> list[str]:
    """Return a notice if the file hints at a zone that is not used."""
    if zones.notice:
        return [zones.notice]
    if zones.headed or zones.column is not None:
        return []
    if "local" in layout.words[layout.time]:
        return ["The times are headed as local, but are taken as UTC unless they carry their zone."]
    if layout.may_name_a_zone:
        heading = quoted(tidy(layout.headings[layout.time]), 40)
        return [f"{heading} names no zone that PACE knows. Times that carry none are taken as UTC."]
    if noted := header.get("timezone") or header.get("utcoffset"):
        return [f"The comment's zone, {quoted(noted)}, is not used. Times that carry none are taken as UTC."]
    return []


def _level_unit(words: set[str], values: Floats) -> tuple[LevelUnit, bool]:
    """Return the level's unit, and whether it is only a guess from the values."""
    known = values[np.isfinite(values) & (values != 0)]
    if words & DECIBEL_WORDS or (known < 0).mean() > 0.01 if known.size else True:
        return "db", False
    if words & LINEAR_WORDS:
        return "amplitude", False
    low, high = np.quantile(known, [0.02, 0.98])
    looks_like_db = high < 150 and (high < 4 * low or "level" in words)
    return "db" if looks_like_db else "power" if "power" in words else "amplitude", True


def _phase_deg(layout: Layout, rows: Rows, at: int | None) -> Floats:
    if at is None:
        return np.full(len(rows.lines), np.nan)
    values = numbers_in(rows.column(at))
    return np.degrees(values) if layout.words[at] & {"rad", "radians"} else values


def _place_columns(layout: Layout, end: set[str]) -> list[int]:
    return [at for axis in ({"lat", "latitude"}, {"lon", "longitude"}) for at in layout.find(end, axis)[:1]]


def _numbers_at(row: Sequence[str], columns: Sequence[int]) -> list[float]:
    return [number_in(row[at]) for at in columns if at < len(row)]


def _place_in(row: Sequence[str], columns: Sequence[int]) -> Place | None:
    angles_deg = _numbers_at(row, columns)
    return known_place(*angles_deg) if len(angles_deg) == 2 else None


def _rows_by_station(layout: Layout, rows: Rows, own_name: str) -> dict[str, Ints]:
    """Return the rows of each name in the column of stations. Names that differ in letter case are one."""
    if (at := layout.station) is None:
        return {own_name: np.arange(len(rows.lines))}
    names = [tidy(text)[:40] for text in rows.column(at)]
    keys = np.array([name.upper() for name in names])
    firsts = np.sort(np.unique(keys, return_index=True)[1])
    if len(firsts) > _MOST_CHANNELS:
        raise InputError(f"{rows.path}: has more than the limit of {_MOST_CHANNELS} stations")
    return {names[first]: np.flatnonzero(keys == keys[first]) for first in firsts.tolist()}


class _Reader:
    """A maker of the channels of one table."""

    def __init__(self, header: Mapping[str, str], layout: Layout, rows: Rows, level_as: LevelUnit | None) -> None:
        self._header, self._layout, self._rows, self._level_as = header, layout, rows, level_as
        time_columns = [layout.time] if layout.date is None else [layout.time, layout.date]
        self.zones = find_zones(layout.headings, rows.fields[:_SAMPLED_ROWS], time_columns)
        self.timed = _times(layout, rows, self.zones)
        self._transmitter = _place_columns(layout, _TRANSMITTER_WORDS)
        self._receiver = _place_columns(layout, _RECEIVER_WORDS)
        self._used = {*time_columns, self.zones.column, layout.station, *self._receiver}
        # With a column for each station, a frequency or a transmitter's place could be any one's.
        self._is_of_several = sum(bool(call_sign_in(level.name)) for level in layout.levels) > 1

    def _own_columns(self, level: LevelColumn) -> tuple[list[int], list[int]]:
        """Return the columns of a level's frequency and of its transmitter's place."""
        if self._is_of_several:
            return self._layout.find({"frequency", "freq"}, {call_sign_in(level.name).lower()})[:1], []
        return self._layout.find({"frequency", "freq"})[:1], self._transmitter

    def _unused_notice(self, level: LevelColumn) -> str:
        frequency, transmitter = self._own_columns(level)
        used = self._used | {level.at, level.phase, *frequency, *transmitter}
        headings = [tidy(heading) for at, heading in enumerate(self._layout.headings) if at not in used]
        return unused_notice(self._rows.path, [each for each in headings if each and folded(each) not in _HARMLESS])

    def channels(self, level: LevelColumn, own_name: str) -> list[Channel]:
        """Return a column of levels as one channel, or as one for each name in the column of stations."""
        layout, rows = self._layout, self._rows
        values, where = numbers_in(rows.column(level.at)), column_text(layout.headings, level.at)
        words = set(level_words(layout.headings[level.at]))
        unit, is_guess = (self._level_as, False) if self._level_as else _level_unit(words, values)
        guess = f"The level, {where}, names no unit. By its values it is taken as {UNIT_TEXTS[unit]}."
        doubts = guess if is_guess else "", unread_notice(rows, level.at, values), self._unused_notice(level)
        understood = f"level in {where} as {UNIT_TEXTS[unit]}"
        if level.phase is not None and len(layout.levels) > 1:
            understood += f", phase in {column_text(layout.headings, level.phase)}"
        phase_deg = _phase_deg(layout, rows, level.phase)
        frequency, transmitter = self._own_columns(level)
        noted_khz = None if self._is_of_several else header_frequency_khz(self._header.get("frequency", ""))
        channels = []
        for name, chosen in _rows_by_station(layout, rows, own_name).items():
            first = rows.fields[chosen[0]]
            channel = Channel(
                name=name,
                time_s=self.timed.time_s if len(chosen) == len(values) else self.timed.time_s[chosen],
                level_db=in_decibels(values[chosen], unit),
                phase_deg=phase_deg[chosen] if np.isfinite(phase_deg[chosen]).any() else None,
                frequency_khz=next(map(in_kilohertz, _numbers_at(first, frequency)), None) or noted_khz,
                transmitter=_place_in(first, transmitter),
                receiver=_place_in(first, self._receiver) or header_place(self._header),
                understood=understood,
                doubts=tuple(filter(None, doubts)),
            )
            channels.append(channel)
        return channels


def parse_table_of_levels(
    header: Mapping[str, str], layout: Layout, rows: Rows, level_as: LevelUnit | None
) -> Recording:
    """Return a table as a recording, with a channel for each name in a column such as `station`, or for each level."""
    if not rows.fields:
        raise InputError(f"{rows.path}: has a header but no rows")
    is_by_columns = layout.station is None and len(layout.levels) > 1
    levels = layout.levels if is_by_columns else layout.levels[:1]
    if len(levels) > _MOST_CHANNELS:
        raise InputError(f"{rows.path}: has more than the limit of {_MOST_CHANNELS} stations")
    reader = _Reader(header, layout, rows, level_as)
    doubts = (
        *untimed_doubts(rows, reader.timed.time_s, rows.column(layout.time)),
        *reader.timed.notices,
        *_zone_doubts(header, layout, reader.zones),
    )
    noted_name = header.get("station") or header.get("callsign", "")
    channels = []
    for level in levels:
        if not is_by_columns:
            name = noted_name or call_sign_in(level.name)
        elif level == levels[0]:
            name = level.name or noted_name
        else:
            name = level.name or column_text(layout.headings, level.at)
        channels += reader.channels(level, name)
    understood = f"time in {column_text(layout.headings, layout.time)}"
    return Recording(rows.path, "Table", tuple(channels), understood, reader.timed.has_date, doubts, is_by_columns)
