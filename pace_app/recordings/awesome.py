"""The narrowband files of Stanford's AWESOME receiver, in MATLAB's version 4 format.

Amplitude and phase are in two files, whose names differ in their last letter. Opening either reads both.
"""

import math
import struct
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pace_app.base.errors import InputError, quoted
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
_LEVEL_TEXT = "level as an amplitude (20 log₁₀)"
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


class _Half(NamedTuple):
    """One file's channel, which has the amplitude or the phase."""

    path: Path
    channel: Channel
    rate_hz: float

    @property
    def is_phase(self) -> bool:
        return self.channel.phase_deg is not None


def _half(data: bytes, path: Path) -> _Half:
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
    channel = Channel(
        name=_text(variables, "call_sign"),
        time_s=start_s + np.arange(len(values)) / rate_hz,
        level_db=np.full(len(values), np.nan) if is_phase else in_decibels(values, "amplitude"),
        phase_deg=np.where(np.isfinite(values) & (values != 0), values, np.nan) if is_phase else None,
        frequency_khz=in_kilohertz(_number(variables, "Fc")),
        receiver=_place(variables),
    )
    return _Half(path, channel, rate_hz)


def _twin_path(path: Path) -> Path | None:
    """Return the file beside this one whose name has the other last letter, in any letter case, or None."""
    if not (letter := _TWINS.get(path.stem[-1:].upper())):
        return None
    wanted = f"{path.stem[:-1]}{letter}{path.suffix}"
    found = []
    with suppress(OSError):
        found = [each for each in path.parent.iterdir() if each.name.casefold() == wanted.casefold()]
    return min(found, key=lambda each: (each.name != wanted, each.name), default=None)


def _misfit(half: _Half, twin: _Half) -> str:
    """Return why one file is not the other half of another, or an empty string if it is."""
    if twin.is_phase == half.is_phase:
        return f"it holds {'a phase' if twin.is_phase else 'an amplitude'} too"
    if twin.channel.name.casefold() != half.channel.name.casefold():
        return f"it is of {quoted(twin.channel.name)}, and not of {quoted(half.channel.name)}"
    if twin.rate_hz != half.rate_hz:
        return f"it has {twin.rate_hz:g} samples a second, and not {half.rate_hz:g}"
    times_s, twin_times_s = half.channel.time_s, twin.channel.time_s
    if not twin_times_s.size:
        return "it has no samples"
    if not times_s.size or twin_times_s[0] > times_s[-1] or times_s[0] > twin_times_s[-1]:
        return "its times do not overlap those of this file"
    return ""


def _joined(level: _Half, phase: _Half) -> tuple[Channel, tuple[str, ...]]:
    """Return the level's channel with the phase at each of its times, and a notice if the two files' spans differ."""
    count, phases_deg = len(level.channel.time_s), phase.channel.phase_deg
    assert phases_deg is not None
    shift = round((phase.channel.time_s[0] - level.channel.time_s[0]) * level.rate_hz)
    first, last = max(shift, 0), min(shift + len(phases_deg), count)
    phase_deg = np.full(count, np.nan)
    phase_deg[first:last] = phases_deg[first - shift : last - shift]
    channel = level.channel._replace(phase_deg=phase_deg)
    if not shift and len(phases_deg) == count:
        return channel, ()
    start = f", and starts {abs(shift) / level.rate_hz:g} s {'later' if shift > 0 else 'earlier'}" if shift else ""
    return channel, (
        f"The phase in {phase.path.name} has {len(phases_deg):,} samples to the amplitude's {count:,}{start}. "
        f"It is used for the {last - first:,} that they share.",
    )


def parse_awesome(data: bytes, path: Path) -> Recording:
    """Return the recording in an amplitude's or a phase's file, joined with the other if it is in the same folder."""
    half = _half(data, path)
    understood = "phase alone" if half.is_phase else _LEVEL_TEXT
    alone = Recording(path, "AWESOME", (half.channel,), understood)
    if not (beside := _twin_path(path)):
        return alone
    try:
        twin = _half(read_bytes(beside, LIMIT_MB), beside)
        cause = _misfit(half, twin)
    except InputError as error:
        cause = str(error).removeprefix(f"{beside}: ")
    if cause:
        return alone._replace(doubts=(f"{beside.name}, beside this file, is not used: {cause}.",))
    channel, doubts = _joined(twin, half) if half.is_phase else _joined(half, twin)
    understood = f"{_LEVEL_TEXT}, with the {'level' if half.is_phase else 'phase'} from {beside.name}"
    return Recording(path, "AWESOME", (channel,), understood, doubts=doubts)
