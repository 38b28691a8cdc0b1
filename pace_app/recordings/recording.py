"""A recording as it was read, whatever its format."""

from pathlib import Path
from typing import Literal, NamedTuple

import numpy as np

from pace_app.base.arrays import Bools, Floats

LevelUnit = Literal["db", "amplitude", "power"]
Place = tuple[float, float]

LIMIT_MB, MOST_ROWS, MOST_SAMPLES = 200, 2_000_000, 5_000_000
UNIT_TEXTS: dict[LevelUnit, str] = {"db": "dB", "amplitude": "an amplitude (20 log₁₀)", "power": "a power (10 log₁₀)"}
MODELLED_COLUMNS = (
    *("noise_db", "night_low_db", "night_high_db", "other_amplitude_db", "other_phase_deg", "typical_db"),
    *("residual_db", "left_out"),
)
"""The columns that `pace signal` writes beside a level and a phase. No notice need say that they are not used."""
_LARGEST_DB = 500  # anything beyond is a logger's mark for no value, such as −999


class Channel(NamedTuple):
    """One transmitter's samples, with its frequency and the places of both ends if the file gives them."""

    name: str  # a call sign, as a rule; or empty
    time_s: Floats  # from 1970, UTC; or from midnight, if the recording has no date
    level_db: Floats  # with an unknown gain; NaN in a gap
    phase_deg: Floats | None = None
    frequency_khz: float | None = None
    transmitter: Place | None = None
    receiver: Place | None = None
    is_saturated: Bools | None = None  # where the format itself shows it
    understood: str = ""  # how its own columns were read
    doubts: tuple[str, ...] = ()  # those that do not bear on the file's other channels


class Recording(NamedTuple):
    """A file's channels, and how it was understood."""

    path: Path
    format_name: str
    channels: tuple[Channel, ...]
    understood: str  # such as "level as a power (10 log₁₀)"
    has_date: bool = True
    doubts: tuple[str, ...] = ()
    is_by_columns: bool = False  # its channels are a table's columns of levels, whose names need not be stations'

    def as_read_for(self, channel: Channel) -> "Recording":
        """Return the recording, with what was understood and doubted of one channel added to its own."""
        understood = ", ".join(filter(None, (self.understood, channel.understood)))
        return self._replace(understood=understood, doubts=self.doubts + channel.doubts)


def in_decibels(values: Floats, unit: LevelUnit) -> Floats:
    """Return levels in dB, with NaN for a gap.

    An amplitude or a power of zero or less is a gap. So is exactly 0 dB, unless other levels come within 1 dB of it.
    """
    if unit == "db":
        is_a_gap = ~(np.abs(values) < _LARGEST_DB)
        is_zero = values == 0
        is_far_from_zero = not (np.abs(values[~is_zero & ~is_a_gap]) < 1).any()  # or else a zero is just a level
        return np.where(is_a_gap | (is_zero & is_far_from_zero), np.nan, values)
    is_known = np.isfinite(values) & (values > 0)
    return np.where(is_known, (20 if unit == "amplitude" else 10) * np.log10(np.where(is_known, values, 1)), np.nan)


def known_place(lat_deg: float, lon_deg: float) -> Place | None:
    """Return a place, or None if it is impossible or is 0°N 0°E, as from a receiver that was never given its place."""
    is_known = -90 <= lat_deg <= 90 and -180 <= lon_deg <= 360 and (lat_deg, lon_deg) != (0, 0)
    return (float(lat_deg), float(lon_deg)) if is_known else None


def in_kilohertz(frequency: float) -> float | None:
    """Return a frequency in kHz, or None. From 1,000 up it is taken as Hz, since no VLF signal has so many kHz."""
    return float(frequency / 1000 if frequency >= 1000 else frequency) if 0 < frequency < np.inf else None
