"""A recording that is a plain table of time and level, with or without headings."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError
from pace_app.recordings.columns import (
    Rows,
    number_in,
    numbers_in,
    past_midnight,
    seconds_in,
    spreadsheet_seconds,
    untimed_doubts,
)
from pace_app.recordings.recording import (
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
from pace_app.tables.headings import column_text, heading_words

_MOST_TITLE_LINES, _MOST_CHANNELS = 50, 100
_SECONDS_IN = {
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds", "unix", "epoch"), 1),
    **dict.fromkeys(("min", "minute", "minutes"), 60),
    **dict.fromkeys(("h", "hr", "hour", "hours"), 3600),
}
_TIME_WORDS = {"time", "utc", "ut", "datetime", "timestamp", "t", "zeit", "heure"}
_DECIBEL_WORDS = {"db", "dbm", "dbu", "dbv", "dbfs", "dbuv", "b"}  # "dB" comes apart as d and b
_LEVEL_WORDS = {"level", "amplitude", "amp", "ampl", "signal", "strength", "power", "magnitude", "volts", "voltage"}
_LINEAR_WORDS = {"v", "mv", "uv", "volts", "voltage", "linear"}
_OTHER_WORDS = {"noise", "snr", "delta", "change", "residual", "error", "phase", "other", "night", "cell"}
_NAME_WORDS = {"series", "station", "call", "callsign", "transmitter"}
_FIRST_UNIX_S = 3e8  # 1979; no count of seconds from midnight is so large


class _Layout(NamedTuple):
    """Which columns hold what, counted from 0."""

    headings: list[str]
    time: int
    level: int
    date: int | None = None

    @property
    def words(self) -> list[set[str]]:
        return [set(heading_words(heading)) for heading in self.headings]

    @property
    def is_of_something_else(self) -> bool:
        """Whether the headings could as well be those of a coverage file or of a receiver's log."""
        has_positions = any(
            words & {"lat", "latitude"} and not words & {"tx", "rx", "transmitter", "receiver"} for words in self.words
        )
        return has_positions or {"cell"} in self.words

    def find(self, *all_of: set[str]) -> int | None:
        """Return the first column whose heading has a word from each set, or None."""
        return next((at for at, words in enumerate(self.words) if all(words & each for each in all_of)), None)


def _layout_of(headings: list[str]) -> _Layout | None:
    blank = _Layout(headings[:200], 0, 0)
    levels = [
        at
        for at, words in enumerate(blank.words)
        if words & (_LEVEL_WORDS | _DECIBEL_WORDS) and not words & _OTHER_WORDS
    ]
    date = next((at for at, words in enumerate(blank.words) if words == {"date"} or words == {"date", "utc"}), None)
    times = [
        at
        for at, words in enumerate(blank.words)
        if at not in (date, *levels) and (words & _TIME_WORDS or (words and words <= {*_SECONDS_IN, "of", "day"}))
    ]
    times.sort(key=lambda at: "local" in blank.words[at])
    if not levels or (not times and date is None):
        return None
    return (
        blank._replace(time=times[0], level=levels[0], date=date)
        if times
        else blank._replace(time=date or 0, level=levels[0])
    )


def find_layout(rows: Rows) -> tuple[_Layout, Rows] | None:
    """Return a table's layout and the rows under its headings, or None. Two bare columns are a time and a level."""
    for at, fields in enumerate(rows.fields[:_MOST_TITLE_LINES]):
        if layout := _layout_of(fields):
            return layout, rows.after(at + 1)
    first = rows.fields[0] if rows.fields else []
    if len(first) == 2 and ":" in first[0] and not np.isnan(number_in(first[1])):
        return _Layout(["", ""], 0, 1), rows
    return None


def _times_s(layout: _Layout, rows: Rows) -> tuple[Floats, bool]:
    """Return the rows' times in seconds, and whether they have dates."""
    texts = rows.column(layout.time)
    if not np.isnan(counts := numbers_in(texts)).all():
        unit_s = next((_SECONDS_IN[word] for word in layout.words[layout.time] if word in _SECONDS_IN), None)
        if np.nanmedian(counts) > _FIRST_UNIX_S:
            return counts / (1000 if np.nanmedian(counts) > 1000 * _FIRST_UNIX_S else 1), True
        if not unit_s and (serial_s := spreadsheet_seconds(counts)) is not None:
            return serial_s, True
        if not unit_s:
            where = column_text(layout.headings, layout.time)
            raise InputError(f"{rows.path}: {where} is bare numbers; expected seconds, minutes or hours in its heading")
        if layout.date is None:
            return past_midnight(counts * unit_s), False
        midnight_s, has_date = seconds_in([f"{text.strip()} 00:00" for text in rows.column(layout.date)], rows.path)
        return midnight_s + counts * unit_s, has_date
    if layout.date is not None:
        texts = [
            f"{date.strip().removesuffix(' 00:00:00')} {time.strip()}"
            for date, time in zip(rows.column(layout.date), texts, strict=True)
        ]
    return seconds_in(texts, rows.path)


def _level_unit(words: set[str], values: Floats) -> tuple[LevelUnit, bool]:
    """Return the level's unit, and whether it is only a guess from the values."""
    known = values[np.isfinite(values) & (values != 0)]
    if words & _DECIBEL_WORDS or (known < 0).mean() > 0.01 if known.size else True:
        return "db", False
    if words & _LINEAR_WORDS:
        return "amplitude", False
    low, high = np.quantile(known, [0.02, 0.98])
    looks_like_db = high < 150 and (high < 4 * low or "level" in words)
    return "db" if looks_like_db else "power" if "power" in words else "amplitude", True


def _place_in(layout: _Layout, row: Sequence[str], end: set[str]) -> Place | None:
    columns = (layout.find(end, axis) for axis in ({"lat", "latitude"}, {"lon", "longitude"}))
    return known_place(*(np.nan if at is None else number_in("".join(row[at : at + 1])) for at in columns))


def parse_table_of_levels(
    header: Mapping[str, str], layout: _Layout, rows: Rows, level_as: LevelUnit | None
) -> Recording:
    """Return a table as a recording of one channel, or of one for each name in a column such as `station`."""
    if not rows.fields:
        raise InputError(f"{rows.path}: has a header but no rows")
    time_s, has_date = _times_s(layout, rows)
    doubts = list(untimed_doubts(rows, time_s, rows.column(layout.time)))
    values, level_column = numbers_in(rows.column(layout.level)), column_text(layout.headings, layout.level)
    unit, is_guess = (level_as, False) if level_as else _level_unit(layout.words[layout.level], values)
    if is_guess:
        doubts.append(f"The level, {level_column}, names no unit. By its values it is taken as {UNIT_TEXTS[unit]}.")
    if "local" in layout.words[layout.time]:
        doubts.append("The times are headed as local, but are taken as UTC unless they carry their zone.")
    phase, frequency = layout.find({"phase"}), layout.find({"frequency", "freq"})
    phase_deg = np.full(len(values), np.nan) if phase is None else numbers_in(rows.column(phase))
    if phase is not None and layout.words[phase] & {"rad", "radians"}:
        phase_deg *= 180 / np.pi
    named = next(
        (
            at
            for at, words in enumerate(layout.words)
            if words & _NAME_WORDS and words <= _NAME_WORDS | {"id", "name", "sign"}
        ),
        None,
    )
    own_name = header.get("station") or header.get("callsign", "")
    names = np.array([own_name] * len(values) if named is None else [text.strip()[:40] for text in rows.column(named)])
    if len(distinct := dict.fromkeys(names.tolist())) > _MOST_CHANNELS:
        raise InputError(f"{rows.path}: has more than the limit of {_MOST_CHANNELS} stations")
    channels = []
    for name in distinct:
        chosen = np.flatnonzero(names == name)
        first = rows.fields[chosen[0]]
        written_khz = None if frequency is None else in_kilohertz(number_in("".join(first[frequency : frequency + 1])))
        channel = Channel(
            name=name,
            time_s=time_s[chosen],
            level_db=in_decibels(values[chosen], unit),
            phase_deg=phase_deg[chosen] if np.isfinite(phase_deg[chosen]).any() else None,
            frequency_khz=written_khz or header_frequency_khz(header.get("frequency", "")),
            transmitter=_place_in(layout, first, {"tx", "transmitter"}),
            receiver=_place_in(layout, first, {"rx", "receiver"}) or header_place(header),
        )
        channels.append(channel)
    understood = f"time in {column_text(layout.headings, layout.time)}, level in {level_column} as {UNIT_TEXTS[unit]}"
    return Recording(rows.path, "Table", tuple(channels), understood, has_date, tuple(doubts))
