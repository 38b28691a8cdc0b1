"""UltraMSK's text files: seconds of the day, and then dB and degrees, or the signal's two components.

UltraMSK also writes binary floats under the same header, and rows of five columns: the time, and two components for
each of the signal's two tones. Those are refused.
"""

from collections import Counter
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError, quoted
from pace_app.recordings.columns import Rows, numbers_in, unread_notice
from pace_app.recordings.recording import UNIT_TEXTS, Channel, LevelUnit, Recording, in_decibels
from pace_app.recordings.sid import header_frequency_khz, header_place
from pace_app.recordings.times import header_time, past_midnight, untimed_doubts

_SAMPLED_BYTES, _SAMPLED_ROWS = 60_000, 1000
_CONTROL_BYTES = bytes([*range(9), *range(14, 26), *range(27, 32)])
_MOST_CONTROL_SHARE = 0.01
_POLAR, _COMPONENTS = ("polar",), ("rect", "cart")
_ADVICE = "expected text with three columns: the time, the level and the phase"


def is_ultramsk(header: Mapping[str, str]) -> bool:
    return "ultramsk" in header or {"baudrate", "frequency"} <= set(header)


def refuse_binary(data: bytes, path: Path) -> None:
    """Refuse a file that has UltraMSK's header, and then binary numbers."""
    head = data[:_SAMPLED_BYTES]
    if not (head.lstrip().startswith(b"%") and (b"ultramsk" in head[:1000].lower() or b"baud rate" in head.lower())):
        return
    text_size = len(head.translate(None, _CONTROL_BYTES))
    if len(head) - text_size > _MOST_CONTROL_SHARE * len(head):
        raise InputError(f"{path}: is a binary UltraMSK file, which PACE does not read; {_ADVICE}")


def _check_columns(output_format: str, rows: Rows) -> None:
    """Refuse a file whose header or whose rows show that it holds something other than one signal."""
    if not output_format.lower().startswith((*_POLAR, *_COMPONENTS)):
        raise InputError(
            f"{rows.path}: its UltraMSK Output Format is {quoted(output_format)}, so its columns are not level and "
            "phase; expected Polar or Rectangular"
        )
    widths = [sum(bool(field.strip()) for field in row) for row in rows.fields[:_SAMPLED_ROWS]]
    if (width := Counter(widths).most_common(1)[0][0]) > 3:
        raise InputError(
            f"{rows.path}, line {rows.lines[widths.index(width)]}: this UltraMSK file has {width} columns, which are "
            f"not one level and phase but may be those of each of its two tones; {_ADVICE}"
        )


def _look_like_components(first: Floats, second: Floats) -> bool:
    """Return whether two columns stay within ±1 or swing alike about zero, as a level in dB and a phase never do."""
    is_known = np.isfinite(first + second) & (first != 0)
    if not is_known.any():
        return False
    first, second = first[is_known], second[is_known]
    is_small = max(np.abs(first).max(), np.abs(second).max()) <= 1
    swings = all(0.2 < (each < 0).mean() < 0.8 for each in (first, second))
    return bool(is_small or (swings and 0.5 < first.std() / second.std() < 2))


def parse_ultramsk(header: Mapping[str, str], rows: Rows, level_as: LevelUnit | None) -> Recording:
    output_format = header.get("outputformat") or "Polar"
    _check_columns(output_format, rows)
    seconds, first, second = (numbers_in(rows.column(at)) for at in range(3))
    doubts = untimed_doubts(rows, seconds, rows.column(0))
    (midnight_s,), has_date, notices = header_time(f"{header.get('date', '')} 00:00".strip(), rows.path)
    if output_format.lower().startswith(_COMPONENTS):
        level_db, phase_deg = in_decibels(np.hypot(first, second), "amplitude"), np.degrees(np.arctan2(second, first))
        understood = "level and phase from the signal's two components"
    elif not level_as and _look_like_components(first, second):
        raise InputError(
            f"{rows.path}: the columns of this UltraMSK file are not level and phase, but look like the signal's two "
            'components. If they are, put "% Output Format: Rectangular" in its header; if not, give the level\'s unit'
        )
    else:
        level_db, phase_deg = in_decibels(first, level_as or "db"), second
        understood = f"level as {UNIT_TEXTS[level_as or 'db']}"
    channel = Channel(
        name=header.get("callsign") or header.get("station", ""),
        time_s=past_midnight(seconds) + (midnight_s if has_date else 0),
        level_db=level_db,
        phase_deg=phase_deg if np.isfinite(phase_deg).any() else None,
        frequency_khz=header_frequency_khz(header.get("frequency", "")),
        receiver=header_place(header),
        doubts=tuple(filter(None, [unread_notice(rows, 1, first)])),
    )
    return Recording(rows.path, "UltraMSK", (channel,), understood, has_date, doubts + notices)
