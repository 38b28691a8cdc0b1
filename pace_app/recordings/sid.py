"""The files of Stanford's space-weather monitors: the SID, which logs volts, and the SuperSID, which logs power."""

import re
from collections.abc import Mapping
from contextlib import suppress

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError
from pace_app.earth.coordinates import parse_coordinates
from pace_app.recordings.columns import Rows, number_in, numbers_in, unread_notice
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
from pace_app.recordings.times import Timed, header_time, times_in, untimed_doubts
from pace_app.tables.splitting import split_list
from pace_app.tables.times import DAY_S

# The SID's output swings from −5 V with no signal to a little under +5 V, where it flattens.
_NO_SIGNAL_V, _SATURATED_FROM_V, _LARGEST_V = -5.0, 4.7, 5.5
_MOST_STATIONS = 100


def is_sid(header: Mapping[str, str]) -> bool:
    return "utcstarttime" in header or bool(
        {"stationid", "stations"} & set(header) and {"monitorid", "loginterval", "samplerate"} & set(header)
    )


def header_place(header: Mapping[str, str]) -> Place | None:
    """Return the receiver's place from a header's latitude and longitude, or None."""
    lat, lon = (header.get(key, "").replace(",", ".") for key in ("latitude", "longitude"))
    with suppress(ValueError):
        place = parse_coordinates(f"{lat}, {lon}") if lat and lon else None
        return known_place(*place) if place else None
    return None


def header_frequency_khz(text: str) -> float | None:
    """Return the first number in a header's value as a frequency in kHz, or None."""
    found = re.search(r"\d+([.,]\d+)?", text)
    return in_kilohertz(number_in(found[0])) if found else None


def _counted_times_s(header: Mapping[str, str], rows: Rows) -> Timed:
    """Return times from the header's start and interval, for rows that have none."""
    interval_s = number_in(header.get("loginterval") or header.get("samplerate", ""))
    (start_s,), has_date, notices = header_time(header.get("utcstarttime", ""), rows.path)
    if not 0 < interval_s <= DAY_S or np.isnan(start_s):
        raise InputError(
            f"{rows.path}: its rows have no times, so expected UTC_StartTime and LogInterval in its header"
        )
    return Timed(start_s + interval_s * np.arange(len(rows.lines)), has_date, notices)


def parse_sid(header: Mapping[str, str], rows: Rows, level_as: LevelUnit | None) -> Recording:
    """Return the recording of one station or several. Its times are UTC, whatever its UTC_Offset says."""
    rows = rows.after(next((at for at, row in enumerate(rows.fields) if not np.isnan(numbers_in(row)).all()), 0))
    is_of_several = "stations" in header
    names = split_list(header["stations"]) if is_of_several else [header.get("stationid", "")]
    frequencies = split_list(header.get("frequencies", "")) if is_of_several else [header.get("frequency", "")]
    filled = max(sum(bool(field.strip()) for field in row) for row in rows.fields[:20])
    is_timed = ":" in rows.fields[0][0] or (filled > len(names) and not is_of_several)
    first_level = 1 if is_timed else 0
    width = filled - first_level
    if len(names) > _MOST_STATIONS or (is_of_several and width != len(names)):
        raise InputError(
            f"{rows.path}, line {rows.lines[0]}: has {width} levels, but the header names {len(names)} stations"
        )
    time_s, has_date, notices = times_in(rows.column(0), rows) if is_timed else _counted_times_s(header, rows)
    doubts = untimed_doubts(rows, time_s, rows.column(0)) + notices
    if width > len(names):
        doubts += (f"Rows have up to {width} values, but the header names one station. Only the first is used.",)
    if not has_date and "utcstarttime" in header:
        (start_s,), has_date, _ = header_time(header["utcstarttime"], rows.path)
        if has_date:
            time_s += DAY_S * (start_s // DAY_S)
    values = [numbers_in(rows.column(first_level + at)) for at in range(len(names))]
    is_super = (
        is_of_several or "loginterval" in header or "logtype" in header or (np.abs(values[0]) > _LARGEST_V).mean() > 0.1
    )
    is_volts = not is_super and not level_as
    channels = []
    for at, (name, column) in enumerate(zip(names, values, strict=True)):
        channel = Channel(
            name=name,
            time_s=time_s,
            level_db=in_decibels(column - _NO_SIGNAL_V, "amplitude")
            if is_volts
            else in_decibels(column, level_as or "power"),
            frequency_khz=header_frequency_khz("".join(frequencies[at : at + 1])),
            receiver=header_place(header),
            is_saturated=column >= _SATURATED_FROM_V if is_volts else None,
            doubts=tuple(filter(None, [unread_notice(rows, first_level + at, column)])),
        )
        channels.append(
            channel._replace(level_db=_without_zero_runs(channel.level_db, column)) if is_volts else channel
        )
    understood = "level as volts (20 log₁₀ of V + 5)" if is_volts else f"level as {UNIT_TEXTS[level_as or 'power']}"
    return Recording(
        rows.path, "SuperSID" if is_super else "Stanford SID", tuple(channels), understood, has_date, doubts
    )


def _without_zero_runs(level_db: Floats, volts: Floats) -> Floats:
    """Return the levels with NaN where 12 or more samples in a row are 0 V, as from a logger with no input."""
    is_zero = volts == 0
    run = np.cumsum(np.diff(is_zero, prepend=False))
    return np.where(is_zero & (np.bincount(run)[run] >= 12), np.nan, level_db)
