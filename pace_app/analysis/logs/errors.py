"""A log's horizontal errors, from a surveyed position or from its own mean."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.base.errors import InputError
from pace_app.earth import ellipsoid
from pace_app.logs.timeline import Log
from pace_app.models.renewal.runs import Runs

_AT_ONCE = 200_000
_PARTS, _FEWEST_IN_A_PART = 20, 3
# A shift counts as a move if it passes both figures of either pair: metres, and times the short-term scatter.
_MOVES = ((25, 8), (2, 100))


@dataclass(frozen=True, eq=False)
class LogErrors:
    """A log's horizontal errors in metres, from its reference position.

    The arrays have a row for each of the log's records, with NaN for no fix.
    """

    log: Log
    reference_deg: tuple[float, float]
    is_surveyed: bool
    skips_gaps: bool
    east_north_m: Floats
    error_m: Floats

    @cached_property
    def _stretches(self) -> tuple[Floats, Ints]:
        """The error of each record and each gap (NaN), in order, and the count of epochs up to the end of each."""
        epoch = self.log.epoch
        if self.skips_gaps:
            return self.error_m, np.arange(1, len(epoch) + 1)
        after_gap = np.flatnonzero(np.diff(epoch) > 1) + 1
        return np.insert(self.error_m, after_gap, np.nan), np.insert(epoch + 1, after_gap, epoch[after_gap])

    @property
    def epochs(self) -> Ints:
        """Each record's epoch number, which leaves out missing epochs if gaps are skipped."""
        return np.arange(len(self.error_m)) if self.skips_gaps else self.log.epoch

    @property
    def counted_epochs(self) -> int:
        return len(self.error_m) if self.skips_gaps else self.log.epoch_count

    def runs(self, bound_m: float) -> Runs:
        error_m, ends = self._stretches
        return Runs.of(error_m <= bound_m, ends, self.log.interval_s)

    @cached_property
    def sorted_m(self) -> Floats:
        """The errors of the epochs that have a fix, the smallest first."""
        return np.sort(self.error_m[self.log.has_fix])

    def radius_m(self, share: float) -> float:
        """Return the radius that holds this share of the fixes."""
        return float(self.sorted_m[max(math.ceil(share * len(self.sorted_m)) - 1, 0)])

    def availability(self, bounds_m: Floats) -> Floats:
        """Return the share of the counted epochs that have a fix within each bound."""
        return np.searchsorted(self.sorted_m, bounds_m, side="right") / self.counted_epochs

    @cached_property
    def bias_m(self) -> float:
        return float(np.hypot(*np.nanmean(self.east_north_m, axis=0)))

    @cached_property
    def moved_m(self) -> float:
        """How far the receiver seems to have moved, or 0 if scatter explains it.

        The log is cut into parts, and this is the greatest distance between any two parts' median positions.
        """
        fixes = self.east_north_m[self.log.has_fix]
        parts = np.array_split(fixes, min(max(len(fixes) // _FEWEST_IN_A_PART, 1), _PARTS))
        middles = np.array([np.median(part, axis=0) for part in parts])
        scatter_m = np.median([np.median(np.hypot(*(p - middle).T)) for p, middle in zip(parts, middles, strict=True)])
        shift_m = float(np.hypot(*(middles - middles[:, None]).T).max())
        steps_m = np.hypot(*np.diff(fixes, axis=0).T)
        if np.count_nonzero(steps_m) >= _FEWEST_IN_A_PART:  # a receiver that rounds scatters by its last digit
            scatter_m = max(scatter_m, steps_m[steps_m > 0].min())
        moves = _MOVES if scatter_m > 0 else _MOVES[:1]
        return shift_m if any(shift_m > max(least_m, times * scatter_m) for least_m, times in moves) else 0


def log_errors(log: Log, surveyed_deg: tuple[float, float] | None = None, skips_gaps: bool = False) -> LogErrors:
    """Compute each epoch's horizontal error from the surveyed position, or without one from the log's mean.

    Heights play no part. The mean is of earth-fixed positions, so that it holds at 180° and at a pole.
    """
    if surveyed_deg and not (abs(surveyed_deg[0]) <= 90 and -180 <= surveyed_deg[1] <= 360):
        found = "{:g}, {:g}".format(*surveyed_deg)
        raise InputError(
            f"surveyed position: expected a latitude within ±90 and a longitude from -180 to 360, found {found}"
        )
    if surveyed_deg and log.is_relative:
        raise InputError(
            f"{log.path}: has baselines from a base that it does not give, so no surveyed position applies"
        )
    parts = [slice(start, start + _AT_ONCE) for start in range(0, len(log.epoch), _AT_ONCE)]

    def position_m(part: slice) -> Floats:
        return ellipsoid.position_m(log.lat_deg[part], log.lon_deg[part])

    if surveyed_deg:
        lat_deg, lon_deg = surveyed_deg
    else:
        first_m = ellipsoid.position_m(*(angles[log.has_fix.argmax()] for angles in (log.lat_deg, log.lon_deg)))
        total_m = np.sum([np.nansum(position_m(part) - first_m, axis=0) for part in parts], axis=0)
        lat_deg, lon_deg = map(float, ellipsoid.lat_lon_deg(first_m + total_m / log.has_fix.sum()))
    origin_m = ellipsoid.position_m(lat_deg, lon_deg)
    axes = ellipsoid.local_axes(lat_deg, lon_deg)
    east_north_m = np.empty((len(log.epoch), 2))
    error_m = np.empty(len(log.epoch))
    for part in parts:
        offset_m = (position_m(part) - origin_m) @ axes.T
        east_north_m[part] = offset_m[:, :2]
        error_m[part] = np.linalg.norm(offset_m, axis=1)  # the chord, so that the antipode is not near
    return LogErrors(log, (lat_deg, lon_deg), surveyed_deg is not None, skips_gaps, east_north_m, error_m)
