"""The signals of a network, at every place and time that is known."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, NamedTuple

import numpy as np

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.earth.places import Places
from pace_app.earth.sites import Site
from pace_app.earth.sun import HOURS, MONTHS
from pace_app.vlf.noise import atmospheric_noise

COVERAGE_MONTHS = (2, 5, 8, 11)


class Quantity(NamedTuple):
    """One column of coverage, and the values that it may take."""

    name: str
    lowest: float
    highest: float
    per_station: bool = True
    required: bool = True
    whole: bool = False


QUANTITIES = (
    Quantity("signal_db", -1000, 1000),
    Quantity("signal_sigma_db", 0, 100, required=False),
    Quantity("noise_db", -1000, 1000, per_station=False),
    Quantity("noise_sigma_db", 0, 100, per_station=False),
    Quantity("phase_deviation_cec", 0, 100),
    Quantity("dominant_mode", 1, 1000, whole=True),
    Quantity("long_path_db", -2000, 2000),
    Quantity("terminator_deg", 0, 90, required=False),
)

PROPAGATED = ("signal_db", "long_path_db", "phase_deviation_cec", "dominant_mode")
DECIMALS = 2  # far finer than the physics, and it keeps the files small


@dataclass(frozen=True, eq=False)
class Coverage:
    """The signals of some transmitters at some places, and the noise there.

    Arrays are by transmitter, month, hour and place, with NaN where unknown. The noise has a transmitter axis only
    if the frequencies differ. Levels are dB above 1 µV/m: the signal for 10 kW, and the noise in 100 Hz.
    """

    frequencies_khz: tuple[float, ...]  # by transmitter
    transmitters: tuple[Site, ...]
    places: Places
    signal_db: Floats
    signal_sigma_db: Floats
    noise_db: Floats
    noise_sigma_db: Floats
    phase_deviation_cec: Floats
    dominant_mode: Floats
    long_path_db: Floats
    terminator_deg: Floats

    is_sampled: ClassVar[bool] = False

    @classmethod
    def empty(cls, frequencies_khz: tuple[float, ...], transmitters: tuple[Site, ...], places: Places) -> "Coverage":
        signal_shape = len(transmitters), len(MONTHS), len(HOURS), len(places)
        noise_shape = signal_shape[1:] if len(set(frequencies_khz)) == 1 else signal_shape
        arrays = {q.name: np.full(signal_shape if q.per_station else noise_shape, np.nan) for q in QUANTITIES}
        return cls(frequencies_khz, transmitters, places, **arrays)

    @property
    def shares_noise(self) -> bool:
        """Whether all the signals have one frequency, so that the noise has no transmitter axis."""
        return len(set(self.frequencies_khz)) == 1

    def is_by_station(self, quantity: Quantity) -> bool:
        """Return whether a quantity's array has a transmitter axis."""
        return quantity.per_station or not self.shares_noise

    def __getitem__(self, quantity: Quantity) -> Floats:
        return getattr(self, quantity.name)

    @property
    def has_data(self) -> Bools:
        is_known = ~np.isnan(self.noise_db)
        return is_known if self.shares_noise else np.asarray(is_known.any(axis=0))

    @cached_property
    def has_every_signal(self) -> bool:
        """Whether no signal is missing. The answer is cached, so read it only after the arrays have been filled."""
        return not np.isnan(self.signal_db).any()

    def mapped(self, change: Callable[[Floats], Floats], places: Places | None = None) -> "Coverage":
        """Return a coverage with `change` applied to each array. Give the new `places` if `change` alters that axis."""
        arrays = {quantity.name: change(self[quantity]) for quantity in QUANTITIES}
        return Coverage(self.frequencies_khz, self.transmitters, self.places if places is None else places, **arrays)

    def expanded(self, which: slice | Ints = slice(None)) -> "Coverage":
        """Return the coverage of the chosen places. It matches `PackedCoverage.expanded`, but has nothing to unpack."""
        return self.mapped(lambda values: values[..., which], self.places[which])

    def only(self, months: tuple[int, ...], hours: tuple[int, ...]) -> "Coverage":
        """Return a copy that has NaN at all but these months and hours."""
        kept = np.outer(np.isin(MONTHS, months), np.isin(HOURS, hours))[..., None]
        return self.mapped(lambda values: np.where(kept, values, np.nan))


def modelled_noise_db(frequencies_khz: tuple[float, ...], places: Places, month: int, hours: Sequence[int]) -> Floats:
    """Return CCIR's noise median and spread, as (2, hours, places).

    If the frequencies differ, the shape is (2, transmitters, hours, places).
    """
    each = {khz: atmospheric_noise(places.lat_deg, places.lon_deg, month, hours, khz) for khz in set(frequencies_khz)}
    return (
        np.array(each[frequencies_khz[0]])
        if len(each) == 1
        else np.stack([each[khz] for khz in frequencies_khz], axis=1)
    )


def fill_noise(coverage: Coverage, months: Sequence[int], hours: Sequence[int]) -> None:
    """Set the coverage's noise at these times, from CCIR's maps."""
    rows = np.array(hours) - 1
    for month in months:
        noise_db = modelled_noise_db(coverage.frequencies_khz, coverage.places, month, hours).round(DECIMALS)
        coverage.noise_db[..., month - 1, rows, :], coverage.noise_sigma_db[..., month - 1, rows, :] = noise_db
