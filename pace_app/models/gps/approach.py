"""An aircraft's vertical error, and the four requirements of an LPV200 approach. §5."""

from typing import Literal, NamedTuple, cast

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
FAULT_FREE_URE_M = 0.3  # Eq. 55
AVAILABILITY_GOAL = 0.99  # §5.4.2: more than this is desirable
REQUIREMENTS = ("vpl", "fault-present", "fault-free-4m", "fault-free-10m")
_PLACES_AT_ONCE = 6


class Aircraft(NamedTuple):
    """An aircraft's settings, with each satellite's assumed fault-free range error and probability of outage."""

    mask_deg: float
    weighting: Weighting = "integrity"
    alert_limit_m: float = ALERT_LIMIT_M
    fault_free_ure_m: float = FAULT_FREE_URE_M
    outage_probability: float = 0.0

    @property
    def largest_sigmas_m(self) -> Floats:
        """The largest vertical σ that meets each of REQUIREMENTS: Eq. 51, 53, 59 and 60.

        The first two limit the bounding σ, and the last two the fault-free σ.
        """
        return np.array([self.alert_limit_m / K_VPL, FAULT_PRESENT_LIMIT_M / K_FAULT_PRESENT, 4 / 1.96, 10 / 5.33])


class Approaches(NamedTuple):
    """An aircraft's satellites and vertical errors, by place and epoch. Spreads are infinite without a solution."""

    monitored: Ints  # satellites above the mask
    used: Ints  # those of them with an MMU of at most 10 m
    bounding_sigma_m: Floats  # Eq. 47
    fault_free_sigma_m: Floats  # Eq. 57
    chances: Floats  # that each requirement holds, and then all four (Eq. 61); the other fields ignore outages

    @property
    def vpl_m(self) -> Floats:
        return K_VPL * self.bounding_sigma_m

    @property
    def requirement_chances(self) -> dict[str, Floats]:
        return {name: self.chances[..., number] for number, name in enumerate(REQUIREMENTS)}

    @property
    def counts_outages(self) -> bool:
        return self.chances.dtype.kind == "f"

    @property
    def availability(self) -> Floats:
        return self.chances[..., -1]


def directions(places: Places, position_m: Floats) -> Floats:
    """Return unit vectors from the places to the satellites, as (3, places, satellites, epochs): east, north, up."""
    axes = ellipsoid.local_axes(places.lat_deg, places.lon_deg).swapaxes(0, 1)
    own_m = np.sum(axes * ellipsoid.position_m(places.lat_deg, places.lon_deg, places.height_m), axis=-1)
    offset_m = np.tensordot(axes, position_m.T, axes=1) - own_m[..., None, None]
    return offset_m / np.sqrt(np.sum(offset_m**2, axis=0))


def _over_satellites(a: Floats, b: Floats) -> Floats:
    return np.einsum("psk,psk->pk", a, b)[:, None]


def _vertical_row(direction: Floats, weights: Floats) -> Floats:
    """Return the vertical row of Eq. 56, by place, satellite and epoch, with NaN where the geometry is singular.

    It is the "up" column, less its weighted fit to the clock, east and north columns, over its squared norm.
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


def _chances_with_no_outages(bounding_sigma_m: Floats, fault_free_sigma_m: Floats, aircraft: Aircraft) -> Bools:
    sigmas_m = bounding_sigma_m, bounding_sigma_m, fault_free_sigma_m, fault_free_sigma_m
    are_met = [sigma_m <= limit_m for sigma_m, limit_m in zip(sigmas_m, aircraft.largest_sigmas_m, strict=True)]
    return np.stack([*are_met, np.logical_and.reduce(are_met)], axis=-1)


def _solve(places: Places, position_m: Floats, mmu_m: Floats, aircraft: Aircraft) -> Approaches:
    direction = directions(places, position_m)
    mmu_m = np.ascontiguousarray(mmu_m.T)
    is_monitored = (direction[2] >= np.sin(np.radians(aircraft.mask_deg))) & ~np.isnan(mmu_m)
    is_used = is_monitored & (mmu_m <= LARGEST_MMU_M)
    airborne_m2 = airborne_variance_m2(direction[2])
    variances_m2 = airborne_m2 + np.nan_to_num(mmu_m) ** 2, airborne_m2 + aircraft.fault_free_ure_m**2
    weights = is_used / variances_m2[aircraft.weighting != "integrity"]
    squares = _vertical_row(direction, weights) ** 2
    used = is_used.sum(axis=1)
    sigmas_m = (np.sqrt(_over_satellites(squares, each)[:, 0]) for each in variances_m2)
    bounding_m, fault_free_m = (np.where((used < FEWEST_SATELLITES) | np.isnan(m), np.inf, m) for m in sigmas_m)
    if probability := aircraft.outage_probability:
        from pace_app.models.gps.outages import chances_with_outages  # it loads numba

        chances = chances_with_outages(direction, weights, variances_m2, probability, aircraft.largest_sigmas_m)
    else:  # left as ones and zeros of a byte each, since a fine grid has many
        chances = cast(Floats, _chances_with_no_outages(bounding_m, fault_free_m, aircraft).view(np.uint8))
    monitored = is_monitored.sum(axis=1, dtype=np.uint8)
    return Approaches(monitored, used.astype(np.uint8), bounding_m, fault_free_m, chances)


def approaches(
    places: Places,
    position_m: Floats,
    mmu_m: Floats,
    aircraft: Aircraft,
    progress: Progress = silent,
) -> Approaches:
    """Compute an aircraft's vertical errors, and which requirements it meets, at each place and epoch.

    `position_m` and `mmu_m` are by epoch and satellite.
    """

    def solve(start: int) -> Approaches:
        return _solve(places[start : start + _PLACES_AT_ONCE], position_m, mmu_m, aircraft)

    parts = on_all_cores(solve, range(0, len(places), _PLACES_AT_ONCE), progress)
    return Approaches(*map(np.concatenate, zip(*parts, strict=True)))
