"""An aircraft's vertical error, and the four requirements of an LPV200 approach. §5."""

from typing import Literal, NamedTuple

import numpy as np

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.base.work import Progress, on_all_cores, silent
from pace_app.earth import ellipsoid
from pace_app.earth.places import Places
from pace_app.models.gps.range_errors import airborne_variance_m2

Weighting = Literal["integrity", "fault-free"]
ALERT_LIMIT_M, LARGEST_MMU_M, FEWEST_SATELLITES = 35.0, 10.0, 4
K_VPL = 5.33
K_FAULT_PRESENT, FAULT_PRESENT_LIMIT_M = 4.42, 15.0
_FAULT_FREE_URE_M = 0.3  # Eq. 55
_PLACES_AT_ONCE = 6


class Approaches(NamedTuple):
    """An aircraft's satellites and vertical errors, by place and epoch. Spreads are infinite without a solution."""

    monitored: Ints  # satellites above the mask
    used: Ints  # those of them with an MMU of at most 10 m
    bounding_sigma_m: Floats  # Eq. 47
    fault_free_sigma_m: Floats  # Eq. 57

    @property
    def vpl_m(self) -> Floats:
        return K_VPL * self.bounding_sigma_m

    def requirements_met(self, alert_limit_m: float) -> dict[str, Bools]:
        """Where each of LPV200's four requirements holds: Eq. 51, 53, 59 and 60."""
        return {
            "vpl": self.vpl_m <= alert_limit_m,
            "fault-present": K_FAULT_PRESENT * self.bounding_sigma_m <= FAULT_PRESENT_LIMIT_M,
            "fault-free-4m": 1.96 * self.fault_free_sigma_m <= 4,
            "fault-free-10m": 5.33 * self.fault_free_sigma_m <= 10,
        }

    def is_available(self, alert_limit_m: float) -> Bools:
        """Where all four requirements hold: Eq. 61."""
        return np.logical_and.reduce(list(self.requirements_met(alert_limit_m).values()))


def directions(places: Places, position_m: Floats) -> Floats:
    """Unit vectors to the satellites, by east, north and up; then by place, satellite and epoch."""
    axes = ellipsoid.local_axes(places.lat_deg, places.lon_deg).swapaxes(0, 1)
    own_m = np.sum(axes * ellipsoid.position_m(places.lat_deg, places.lon_deg, places.height_m), axis=-1)
    offset_m = np.tensordot(axes, position_m.T, axes=1) - own_m[..., None, None]
    return offset_m / np.sqrt(np.sum(offset_m**2, axis=0))


def _over_satellites(a: Floats, b: Floats) -> Floats:
    return np.einsum("psk,psk->pk", a, b)[:, None]


def _vertical_row(direction: Floats, weights: Floats) -> Floats:
    """The vertical row of Eq. 56: what is left of "up" once the clock, east and north are fitted, rescaled.

    NaN where the geometry leaves nothing of it.
    """
    columns = [np.ones_like(weights), *direction]
    scale = weights.sum(axis=1, keepdims=True)
    while True:
        column, *columns = columns
        weighted = column * weights
        norm = _over_satellites(weighted, column)
        weighted /= np.where(norm > 1e-12 * scale, norm, np.nan)
        if not columns:
            return weighted
        columns = [other - column * _over_satellites(weighted, other) for other in columns]


def _solve(places: Places, position_m: Floats, mmu_m: Floats, mask_deg: float, weighting: Weighting) -> Approaches:
    direction = directions(places, position_m)
    mmu_m = np.ascontiguousarray(mmu_m.T)
    is_monitored = (direction[2] >= np.sin(np.radians(mask_deg))) & ~np.isnan(mmu_m)
    is_used = is_monitored & (mmu_m <= LARGEST_MMU_M)
    airborne_m2 = airborne_variance_m2(direction[2])
    bounding_m2 = airborne_m2 + np.nan_to_num(mmu_m) ** 2
    fault_free_m2 = airborne_m2 + _FAULT_FREE_URE_M**2
    squares = _vertical_row(direction, is_used / (bounding_m2 if weighting == "integrity" else fault_free_m2)) ** 2
    used = is_used.sum(axis=1)
    sigmas_m = (np.sqrt(_over_satellites(squares, each)[:, 0]) for each in (bounding_m2, fault_free_m2))
    solved_m = (np.where((used < FEWEST_SATELLITES) | np.isnan(sigma_m), np.inf, sigma_m) for sigma_m in sigmas_m)
    return Approaches(is_monitored.sum(axis=1, dtype=np.uint8), used.astype(np.uint8), *solved_m)


def approaches(
    places: Places,
    position_m: Floats,
    mmu_m: Floats,
    mask_deg: float,
    weighting: Weighting = "integrity",
    progress: Progress = silent,
) -> Approaches:
    """An aircraft's vertical errors at each place and epoch. `position_m` and `mmu_m` are by epoch and satellite."""

    def solve(start: int) -> Approaches:
        return _solve(places[start : start + _PLACES_AT_ONCE], position_m, mmu_m, mask_deg, weighting)

    parts = on_all_cores(solve, range(0, len(places), _PLACES_AT_ONCE), progress)
    return Approaches(*map(np.concatenate, zip(*parts, strict=True)))
