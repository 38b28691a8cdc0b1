"""The atmospheric noise in a Loran receiver's band. It is normal in dB, and common to all the stations."""

import threading
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr, ndtri

from pace_app.base.arrays import Floats, Ints
from pace_app.earth.places import Places
from pace_app.groundwave import FREQUENCY_KHZ
from pace_app.vlf import noise as ccir

BANDWIDTH_HZ = 30_000
_HALVINGS = 14  # of a bracket that is seldom over 50 dB wide


class Noise(NamedTuple):
    """The noise's median, in dB above 1 µV/m, and its spread. Both are by place, month and hour."""

    median_db: Floats
    spread_db: Floats

    def level_at_each_time_db(self, share: float) -> Floats:
        """Return the level that the noise is under for a share of each month and hour."""
        return self.median_db + ndtri(share) * self.spread_db

    def level_overall_db(self, share: float, month_weights: Floats) -> Floats:
        """Find the level at each place that the noise is under for a share of all the times together."""
        at_each_time_db = self.level_at_each_time_db(share)
        low_db, high_db = at_each_time_db.min(axis=(1, 2)), at_each_time_db.max(axis=(1, 2))
        for _ in range(_HALVINGS):
            middle_db = (low_db + high_db) / 2
            by_month = ndtr((middle_db[:, None, None] - self.median_db) / self.spread_db).mean(axis=2)
            is_low = np.average(by_month, axis=1, weights=month_weights) < share
            low_db, high_db = np.where(is_low, middle_db, low_db), np.where(is_low, high_db, middle_db)
        return (low_db + high_db) / 2


class NoiseTable:
    """The noise at some places, months and hours. A place's is computed when it is first wanted, and then kept."""

    def __init__(self, places: Places, months: tuple[int, ...], hours: tuple[int, ...]) -> None:
        self.places, self._months, self.hours = places, months, hours
        self._table = np.empty((2, len(places), len(months), len(hours)), np.float32)
        self._is_known = np.zeros(len(places), dtype=bool)
        self._lock = threading.Lock()

    def _compute(self, chosen: Ints) -> None:
        lat_deg, lon_deg = self.places.lat_deg[chosen], self.places.lon_deg[chosen]
        by_month = [ccir.atmospheric_noise(lat_deg, lon_deg, each, self.hours, FREQUENCY_KHZ) for each in self._months]
        figures = np.transpose(by_month, (1, 3, 0, 2))
        figures[0] += 10 * np.log10(BANDWIDTH_HZ / ccir.BANDWIDTH_HZ)
        with self._lock:
            self._table[:, chosen] = figures
            self._is_known[chosen] = True

    def only(self, place: int) -> "NoiseTable":
        return NoiseTable(self.places[[place]], self._months, self.hours)

    def at(self, chosen: Ints) -> Noise:
        """Return the noise at the places with these numbers."""
        if len(lacking := chosen[~self._is_known[chosen]]):
            self._compute(lacking)
        return Noise(*self._table[:, chosen])
