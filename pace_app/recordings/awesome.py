"""The narrowband files of Stanford's AWESOME receiver, in MATLAB's version 4 format.

Amplitude and phase are in two files, whose names differ in their last letter. Opening either reads both.
"""

import math
import struct
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pace_app.base.errors import InputError
from pace_app.base.files import read_bytes
from pace_app.earth.coordinates import parse_coordinates
from pace_app.recordings.recording import (
    LIMIT_MB,
    MOST_SAMPLES,
    Channel,
    Place,
    Recording,
    in_decibels,
    in_kilohertz,
    known_place,
)

_Variables = dict[str, NDArray[Any]]
_HEADER_SIZE, _LONGEST_NAME, _MOST_VARIABLES = 20, 64, 500
_ELEMENTS = ("f8", "f4", "i4", "i2", "u2", "u1")  # by the tens digit of a matrix's type
_TWINS = {"A": "B", "B": "A", "C": "D", "D": "C"}
_START = tuple(f"start_{part}" for part in ("year", "month", "day", "hour", "minute", "second"))


def _matrix_header(data: bytes, at: int) -> tuple[np.dtype[Any], int, bool, int] | None:
    """Return the header at a byte, or None: the element's type, their count, whether complex, and the name's size."""
    for order, thousands in (("<", 0), (">", 1)) if at + _HEADER_SIZE <= len(data) else ():
        kind, rows, columns, is_complex, name_size = struct.unpack_from(f"{order}5i", data, at)
        element, form = divmod(kind - 1000 * thousands, 10)
        is_sound = (
            0 <= element < len(_ELEMENTS) and form < 2 and is_complex in (0, 1) and 1 < name_size <= _LONGEST_NAME
        )
        if is_sound and min(rows, columns) >= 0:
            return np.dtype(order + _ELEMENTS[element]), rows * columns, bool(is_complex), name_size
    return None


def is_matlab(data: bytes) -> bool:
    return data.startswith(b"MATLAB") or _matrix_header(data, 0) is not None


def _variables(data: bytes, path: Path) -> Iterator[tuple[str, NDArray[Any]]]:
    """Yield each matrix's name and values, as a view of the file's bytes, so that no claimed size is allocated."""
    if data.startswith(b"MATLAB"):
        raise InputError(f"{path}: is a newer MATLAB file than AWESOME writes; save it with -v4, or as a table")
    at = 0
    for _ in range(_MOST_VARIABLES):
        if at == len(data):
            return
        if not (header := _matrix_header(data, at)):
            raise InputError(f"{path}: is damaged at byte {at:,}, where a MATLAB matrix should begin")
        element, count, is_complex, name_size = header
        start = at + _HEADER_SIZE + name_size
        name = "".join(c for c in data[at + _HEADER_SIZE : start].decode("ascii", "ignore") if c.isprintable())
        at = start + count * element.itemsize * (2 if is_complex else 1)
        if count > MOST_SAMPLES:
            raise InputError(f"{path}: {name} claims {count:,} values, past the limit of {MOST_SAMPLES:,}")
        if at > len(data):
            raise InputError(f"{path}: is cut short: {name} claims {count:,} values, which is more than the file holds")
        yield name, np.frombuffer(data, element, count, start)
    raise InputError(f"{path}: has more than the limit of {_MOST_VARIABLES} variables")


def _number(variables: _Variables, name: str) -> float:
    return float(variables[name][0]) if name in variables and variables[name].size == 1 else math.nan


def _text(variables: _Variables, name: str) -> str:
    codes = variables.get(name, np.zeros(0))[:_LONGEST_NAME].tolist()
    return "".join(chr(int(code)) for code in codes if 32 <= code < 127).strip(" .")


def _place(variables: _Variables) -> Place | None:
    """Return the receiver's place, or None. Older files write it as text, such as 36,50,03.1N."""
    if place := known_place(_number(variables, "latitude"), _number(variables, "longitude")):
        return place
    with suppress(ValueError):
        written = parse_coordinates(
            ", ".join(_text(variables, key).replace(",", " ") for key in ("latitude", "longitude"))
        )
        return known_place(*written) if written else None
    return None


def _channel(data: bytes, path: Path) -> Channel:
    variables = dict(_variables(data, path))
    if lacking := [name for name in ("data", "Fs", *_START) if name not in variables]:
        raise InputError(f"{path}: is a MATLAB file, but not AWESOME's: it has no variable {lacking[0]}")
    if _number(variables, "is_broadband") == 1:
        raise InputError(f"{path}: is a broadband recording; expected a narrowband one, of one transmitter")
    try:
        year, month, day, hour, minute, second = (int(_number(variables, name)) for name in _START)
        start_s = datetime(year, month, day, hour, minute, second, tzinfo=UTC).timestamp()
    except (ValueError, OverflowError):
        raise InputError(f"{path}: its start_year to start_second are not a real time") from None
    if not 1e-4 <= (rate_hz := _number(variables, "Fs")) <= 1e4:
        raise InputError(f"{path}: Fs: expected from 0.0001 to 10,000 samples a second, found {rate_hz:g}")
    with np.errstate(invalid="ignore"):  # a signalling NaN is a gap like any other
        values = variables["data"].astype(float)
    is_phase = _number(variables, "is_amp") == 0 if "is_amp" in variables else bool((values < 0).any())
    return Channel(
        name=_text(variables, "call_sign"),
        time_s=start_s + np.arange(len(values)) / rate_hz,
        level_db=np.full(len(values), np.nan) if is_phase else in_decibels(values, "amplitude"),
        phase_deg=np.where(np.isfinite(values) & (values != 0), values, np.nan) if is_phase else None,
        frequency_khz=in_kilohertz(_number(variables, "Fc")),
        receiver=_place(variables),
    )


def _twin(channel: Channel, path: Path) -> tuple[Channel, Path] | None:
    """Return the matching phase for an amplitude, or amplitude for a phase, and its file, if that is in the folder."""
    with suppress(InputError, KeyError):
        beside = path.with_stem(path.stem[:-1] + _TWINS[path.stem[-1:]])
        other = _channel(read_bytes(beside, LIMIT_MB), beside)
        is_other_half = (other.phase_deg is None) != (channel.phase_deg is None)
        if is_other_half and other.name == channel.name and np.array_equal(other.time_s, channel.time_s):
            return other, beside
    return None


def parse_awesome(data: bytes, path: Path) -> Recording:
    """Return the recording in an amplitude's or a phase's file, joined with the other if it is in the same folder."""
    channel = _channel(data, path)
    has_level = channel.phase_deg is None
    understood = "level as an amplitude (20 log₁₀)" if has_level else "phase alone"
    if twin := _twin(channel, path):
        other, beside = twin
        channel = (
            channel._replace(phase_deg=other.phase_deg) if has_level else channel._replace(level_db=other.level_db)
        )
        understood = (
            f"level as an amplitude (20 log₁₀), with the {'phase' if has_level else 'level'} from {beside.name}"
        )
    return Recording(path, "AWESOME", (channel,), understood)
