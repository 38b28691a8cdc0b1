"""A satellite's footprint: its users' lines of sight, and the monitor's protection level for the worst placed user."""

import math
from functools import cache
from itertools import product
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pace_app.base.arrays import Floats
from pace_app.earth.ellipsoid import EQUATORIAL_RADIUS_M
from pace_app.models.gps.orbits import NOMINAL_RADIUS_M
from pace_app.models.gps.range_errors import BROADCAST_COVARIANCE_M2, SIGMA_URE_M

K_T, K_MD, K_I = 6.11, 3.72, 5.73
ALLOCATED_RISK, USUAL_FAULT_PROBABILITY = 1e-8, 1e-4  # both per hour
CENTRAL_ANGLES_DEG, AZIMUTHS_DEG = np.arange(77.0), np.arange(360.0)
_PATCH_RINGS, _PATCH_AZIMUTHS = 11, 20
_ROW, _COLUMN = np.triu_indices(4)


def missed_detection_multiplier(fault_probability: float) -> float:
    """Return K_md for a fault probability per hour. It is one-sided, and rounded up to two decimals as in Table 9."""
    return math.ceil(-100 * NormalDist().inv_cdf(ALLOCATED_RISK / fault_probability)) / 100


class Detection(NamedTuple):
    """The settings of the monitor's test: its threshold multiplier, and what it assumes of each satellite."""

    k_t: float = K_T
    fault_probability: float = USUAL_FAULT_PROBABILITY  # per hour
    sigma_ure_m: float = SIGMA_URE_M  # the fault-free range error, averaged over the footprint

    @property
    def k_md(self) -> float:
        return missed_detection_multiplier(self.fault_probability)

    @property
    def ure_scale(self) -> float:
        """The fault-free range error, as a multiple of the paper's."""
        return self.sigma_ure_m / SIGMA_URE_M

    @property
    def broadcast_covariance_m2(self) -> Floats:
        return BROADCAST_COVARIANCE_M2 * self.ure_scale**2


def with_clock(direction: Floats) -> Floats:
    """Append −1, the clock's term, to unit vectors from the ground to a satellite in H, C and L, giving (..., 4)."""
    return np.concatenate([direction, np.full((*direction.shape[:-1], 1), -1.0)], axis=-1)


def sight_lines(central_angle_deg: ArrayLike, azimuth_deg: ArrayLike) -> Floats:
    """Return the lines of sight (..., 4) of users in a satellite's footprint. Azimuth runs from C towards L."""
    angle, azimuth = np.broadcast_arrays(np.radians(central_angle_deg), np.radians(azimuth_deg))
    user = np.stack([np.cos(angle), np.sin(angle) * np.cos(azimuth), np.sin(angle) * np.sin(azimuth)], axis=-1)
    offset_m = np.array([NOMINAL_RADIUS_M, 0, 0]) - EQUATORIAL_RADIUS_M * user
    return with_clock(offset_m / np.linalg.norm(offset_m, axis=-1, keepdims=True))


def central_angle_deg(elevation_deg: float) -> float:
    """Return the angle at the earth's centre between a satellite and the users who see it at this elevation."""
    ratio = EQUATORIAL_RADIUS_M / NOMINAL_RADIUS_M
    return float(np.degrees(np.arccos(ratio * np.cos(np.radians(elevation_deg)))) - elevation_deg)


@cache
def grid() -> Floats:
    """Return the footprint's lines of sight at every degree, as (central angles, azimuths, 4)."""
    return sight_lines(CENTRAL_ANGLES_DEG[:, None], AZIMUTHS_DEG)


def variance_m2(covariance: Floats, lines: Floats) -> Floats:
    """Return the variance of the range error along each line of sight, for one covariance: Eq. 35 and 40."""
    return np.sum(lines @ covariance * lines, axis=-1)


def threshold_m(measured_m2: Floats, broadcast_m2: Floats, k_t: float) -> Floats:
    """Return the estimated range error at which the monitor alerts: Eq. 4."""
    return k_t * np.sqrt(measured_m2 + broadcast_m2)


def protection_m(measured_m2: Floats, broadcast_m2: Floats, k_t: float, k_md: float) -> Floats:
    """Return the protection level: the range error that the monitor is all but sure to detect (Eq. 15)."""
    return threshold_m(measured_m2, broadcast_m2, k_t) + k_md * np.sqrt(measured_m2)


class _Points(NamedTuple):
    """Lines of sight, laid out so that their variances are one matrix product."""

    products: Floats
    broadcast_m2: Floats

    @classmethod
    def of(cls, lines: Floats) -> "_Points":
        lines = lines.reshape(-1, 4)
        products = lines[:, _ROW] * lines[:, _COLUMN] * np.where(_ROW == _COLUMN, 1, 2)
        return cls(products, variance_m2(BROADCAST_COVARIANCE_M2, lines)[:, None])

    def protection_m(self, entries: Floats, detection: Detection) -> Floats:
        """Return the protection level by point and covariance. Each column of `entries` is one upper triangle."""
        measured_m2 = np.abs(self.products @ entries)  # rounding can dip below 0
        return protection_m(measured_m2, self.broadcast_m2 * detection.ure_scale**2, detection.k_t, detection.k_md)


def _enclosing_corners(patch: Floats) -> Floats:
    """Return the eight corners of a box round a patch of the grid, aligned with the patch's principal axes."""
    directions = patch.reshape(-1, 4)[:, :3]
    axes = np.linalg.eigh(np.cov(directions.T))[1]
    local = directions @ axes
    return with_clock(np.array(list(product(*zip(local.min(axis=0), local.max(axis=0), strict=True)))) @ axes.T)


@cache
def _patches() -> list[tuple[_Points, _Points]]:
    """Split the grid into patches, and return each one's box corners and its points.

    The footprint's rim comes first, since most peaks are there.
    """
    rings = range(0, len(CENTRAL_ANGLES_DEG), _PATCH_RINGS)
    azimuths = range(0, len(AZIMUTHS_DEG), _PATCH_AZIMUTHS)
    patches = (grid()[r : r + _PATCH_RINGS, a : a + _PATCH_AZIMUTHS] for r, a in product(rings[::-1], azimuths))
    return [(_Points.of(_enclosing_corners(patch)), _Points.of(patch)) for patch in patches]


def protection_level_mmu_m(covariances: Floats, detection: Detection) -> Floats:
    """Return MMU_PL, the peak of Eq. 16 over all 27,720 grid points, for each of a stack of covariances (n, 4, 4).

    Eq. 15 is a sum of norms, so it is convex, and nowhere in a box exceeds its value at a corner. A patch whose
    corners cannot beat the peak so far is skipped, which changes nothing in the answer.
    """
    entries = np.ascontiguousarray(covariances[:, _ROW, _COLUMN].T)
    peak_m = _Points.of(grid()[-1, ::10]).protection_m(entries, detection).max(axis=0)
    for corners, points in _patches():
        open_cases = np.flatnonzero(corners.protection_m(entries, detection).max(axis=0) > peak_m)
        for some in np.array_split(open_cases, len(open_cases) // 200 + 1):  # small enough to stay in the cache
            peak_m[some] = np.maximum(peak_m[some], points.protection_m(entries[:, some], detection).max(axis=0))
    return peak_m / K_I
