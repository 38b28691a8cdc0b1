"""UltraMSK's text files: seconds of the day, and then dB and degrees, or the signal's two components."""

from collections.abc import Mapping

import numpy as np

from pace_app.recordings.columns import Rows, numbers_in, past_midnight, seconds_in, untimed_doubts
from pace_app.recordings.recording import UNIT_TEXTS, Channel, LevelUnit, Recording, in_decibels
from pace_app.recordings.sid import header_frequency_khz, header_place


def is_ultramsk(header: Mapping[str, str]) -> bool:
    return "ultramsk" in header or {"baudrate", "frequency"} <= set(header)


def parse_ultramsk(header: Mapping[str, str], rows: Rows, level_as: LevelUnit | None) -> Recording:
    seconds, first, second = (numbers_in(rows.column(at)) for at in range(3))
    doubts = untimed_doubts(rows, seconds, rows.column(0))
    (midnight_s,), has_date = seconds_in([f"{header.get('date', '')} 00:00".strip()], rows.path)
    if header.get("outputformat", "polar").lower().startswith(("rect", "cart")):
        level_db, phase_deg = in_decibels(np.hypot(first, second), "amplitude"), np.degrees(np.arctan2(second, first))
        understood = "level and phase from the signal's two components"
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
    )
    return Recording(rows.path, "UltraMSK", (channel,), understood, has_date, doubts)
