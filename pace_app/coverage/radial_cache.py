"""The samples of a transmitter's radials on disk. Each sector is an entry, so that one place reads little."""

import math
from typing import NamedTuple

import numpy as np

from pace_app.base import disk_cache
from pace_app.base.arrays import Bools
from pace_app.coverage.physics_version import physics_version
from pace_app.coverage.radials import SAMPLE, SECTOR_COUNT, SECTOR_SHAPE, Samples
from pace_app.coverage.signal_key import SignalKey
from pace_app.earth.sites import Site
from pace_app.earth.sun import HOURS
from pace_app.vlf.environment import Environment

_SAMPLES_IN_A_SECTOR = math.prod(SECTOR_SHAPE)


class Sector(NamedTuple):
    """A sector's samples, of which some or all have been solved."""

    is_solved: Bools  # by radial and range
    samples: Samples  # by radial, range and time

    def with_samples(self, which: Bools, solved: Samples) -> "Sector":
        """Return the sector with more samples solved. `solved` is by sample and time."""
        if which.all():
            return Sector(which, solved.reshape(self.samples.shape))
        samples = np.zeros(self.samples.shape, SAMPLE)
        samples[self.is_solved] = self.samples[self.is_solved]
        samples[which] = solved
        return Sector(self.is_solved | which, samples)


class RadialCache:
    """One transmitter's radials in one environment, for a group of months.

    Whole sectors and parts of sectors have different keys, so that a part never replaces the whole that another running
    copy has just stored.
    """

    def __init__(self, transmitter: Site, environment: Environment, months: tuple[int, ...]) -> None:
        self.transmitter, self.environment, self.months = transmitter, environment, months
        signals = [SignalKey.of(*transmitter.place_deg, month) for month in months]
        self.key = f"{physics_version()} {environment.key} {signals}"
        self._shape = *SECTOR_SHAPE, len(months) * len(HOURS)

    @property
    def whole_size_bytes(self) -> int:
        """The room that all the sectors take."""
        return SECTOR_COUNT * math.prod(self._shape) * SAMPLE.itemsize

    def _whole_key(self, number: int) -> str:
        return f"radials {self.key} {number}"

    def _part_key(self, number: int) -> str:
        return f"samples {self.key} {number}"

    def holds_whole(self, number: int) -> bool:
        return disk_cache.holds(self._whole_key(number))

    def fetch(self, number: int) -> Sector:
        """Return as much of a sector as the cache holds, which may be nothing."""
        if data := disk_cache.fetch(self._whole_key(number)):
            return Sector(np.ones(SECTOR_SHAPE, dtype=bool), np.frombuffer(data, SAMPLE).reshape(self._shape))
        blank = np.broadcast_to(np.zeros((), SAMPLE), self._shape)  # which takes no memory
        unsolved = Sector(np.zeros(SECTOR_SHAPE, dtype=bool), blank)
        if data := disk_cache.fetch(self._part_key(number)):
            is_solved = np.frombuffer(data[:_SAMPLES_IN_A_SECTOR], bool).reshape(SECTOR_SHAPE)
            solved = np.frombuffer(data[_SAMPLES_IN_A_SECTOR:], SAMPLE).reshape(-1, self._shape[-1])
            return unsolved.with_samples(is_solved, solved)
        return unsolved

    def store(self, number: int, sector: Sector) -> None:
        if sector.is_solved.all():
            disk_cache.store(self._whole_key(number), sector.samples.tobytes())
            disk_cache.discard(self._part_key(number))
        else:
            solved = sector.samples[sector.is_solved]
            disk_cache.store(self._part_key(number), sector.is_solved.tobytes() + solved.tobytes())
