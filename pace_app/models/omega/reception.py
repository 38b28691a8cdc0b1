"""What the signal models need of a coverage, once the criteria other than the SNR have been applied.

It is kept between evaluations, since a change of power, noise, threshold or outages leaves it as it is.
"""

import threading
from collections.abc import Callable
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from pace_app.base.arrays import Floats, Ints
from pace_app.base.recent import Recent
from pace_app.coverage.database import Coverage
from pace_app.coverage.packed import CoverageBlock
from pace_app.models.omega.access import TIE, SignalLimits, maximal_set_snr_db

# Sampled signals are kept as small integers, whose rounding is finer than the sampling's own error.
_SNR_STEPS_PER_DB, _SIGMA_STEPS_PER_DB = 100, 16
_OUT_OF_SET = np.iinfo(np.int16).min
_EXPANDED_AT_ONCE = 148  # places; each takes about 0.15 MB
_KEPT = 2  # one set of limits for each pane

Selection = Callable[[NDArray[Any]], NDArray[Any]]
"""A function that picks the wanted times out of an array whose last axes are month, hour and place."""


class Reception:
    """Each signal's SNR at 10 kW where it is in the maximal coverage set, with the spreads, for one block of places."""

    def __init__(self, coverage: CoverageBlock, limits: SignalLimits) -> None:
        self._is_rounded = coverage.is_sampled
        starts = range(0, len(coverage.places), _EXPANDED_AT_ONCE)
        pieces = [self._kept(coverage.expanded(slice(at, at + _EXPANDED_AT_ONCE)), limits) for at in starts]
        self.has_data, self.noise_sigma_db, self._snr, self._signal_sigma = (
            np.concatenate(each, axis=-1) for each in zip(*pieces, strict=True)
        )

    def _kept(self, coverage: Coverage, limits: SignalLimits) -> tuple[NDArray[Any], ...]:
        """Return the arrays to keep: where there is data, the noise's spread, the SNR, and the signal's spread."""
        snr_db = maximal_set_snr_db(coverage, limits)
        if not self._is_rounded:
            return coverage.has_data, coverage.noise_sigma_db, snr_db, coverage.signal_sigma_db
        return (
            coverage.has_data,
            coverage.noise_sigma_db.astype(np.float32),
            np.rint(snr_db * _SNR_STEPS_PER_DB).clip(_OUT_OF_SET, -_OUT_OF_SET - 1).astype(np.int16),
            np.rint(coverage.signal_sigma_db * _SIGMA_STEPS_PER_DB).clip(0, 255).astype(np.uint8),
        )

    def snr_db(self, select: Selection) -> Floats:
        """Return the SNR at 10 kW by station, time and place, with −∞ outside the maximal coverage set."""
        snr = select(self._snr)
        return np.where(snr == _OUT_OF_SET, -np.inf, snr * (1 / _SNR_STEPS_PER_DB)) if self._is_rounded else snr

    def signal_sigma_db(self, select: Selection) -> Floats:
        sigma = select(self._signal_sigma)
        return sigma * (1 / _SIGMA_STEPS_PER_DB) if self._is_rounded else sigma

    def coverage_sets(self, select: Selection, needed_db: Floats) -> Ints:
        """Return a bit mask of the stations whose SNR is above `needed_db`, by time and place.

        `needed_db` is by station and place.
        """
        needed: NDArray[Any] = needed_db + TIE
        if self._is_rounded:
            needed = np.floor(needed * _SNR_STEPS_PER_DB).clip(_OUT_OF_SET, -_OUT_OF_SET - 1).astype(np.int16)
        snr = select(self._snr)
        sets = np.zeros(snr.shape[1:], dtype=np.uint16)
        for station in range(len(snr)):
            sets |= (snr[station] > needed[station]) * np.uint16(1 << station)
        return sets


_receptions: WeakKeyDictionary[CoverageBlock, Recent[Reception]] = WeakKeyDictionary()
_lock = threading.Lock()


def reception_of(coverage: CoverageBlock, limits: SignalLimits) -> Reception:
    """Return a block's `Reception` under these limits. The last two are cached for as long as the block exists."""
    with _lock:
        recent = _receptions.get(coverage) or _receptions.setdefault(coverage, Recent(_KEPT))
    return recent.get(limits, lambda: Reception(coverage, limits))
