"""The weighted fix from all stations in view, and the radius that holds 95% of its errors.

With the clock eliminated, the inverse of the position's covariance is Σ w (u − ū)(u − ū)ᵀ, where u is the unit vector
to a station, w is the inverse of its range's variance, and ū is the weighted mean.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.kernels import inline, kernel

LEAST_VARIANCE_M2 = 1e-6  # so that no weight is infinite
_SINGULAR = 1e-12  # of the total weight; a smaller eigenvalue is rounding error, as from stations in a line
_TABLE_STEPS, _ANGLES, _NEWTON_STEPS = 1024, 64, 8


@cache
def radius_table() -> Floats:
    """Tabulate R95²/λ₁ against λ₂/λ₁ from 0 to 1, where λ₁ ≥ λ₂ are the eigenvalues of the position's covariance.

    The chance of being outside R is the mean over φ of exp(−R²/(2(λ₁cos²φ + λ₂sin²φ))).
    """
    ratio = np.linspace(0, 1, _TABLE_STEPS + 1)[:, None]
    angle_rad = (np.arange(_ANGLES) + 0.5) * np.pi / (2 * _ANGLES)
    rate = 0.5 / (np.cos(angle_rad) ** 2 + ratio * np.sin(angle_rad) ** 2)
    squared = np.full(len(ratio), 3.8)  # below every root, from where Newton's method cannot overshoot
    for _ in range(_NEWTON_STEPS):
        outside = np.exp(-rate * squared[:, None])
        squared += (outside.mean(axis=1) - 0.05) / (rate * outside).mean(axis=1)
    return squared


@inline
def information(weights: Floats, north: Floats, east: Floats, count: int) -> tuple[float, float, float, float]:
    """Return the inverse covariance from the first `count` stations, as NN, NE and EE, and their total weight."""
    total = n = e = nn = ne = ee = 0.0
    for station in range(count):
        weighted_north, weighted_east = weights[station] * north[station], weights[station] * east[station]
        total += weights[station]
        n += weighted_north
        e += weighted_east
        nn += weighted_north * north[station]
        ne += weighted_north * east[station]
        ee += weighted_east * east[station]
    if total == 0:
        return 0.0, 0.0, 0.0, 0.0
    return nn - n * n / total, ne - n * e / total, ee - e * e / total, total


@inline
def radius_95_m2(nn: float, ne: float, ee: float, total: float, table: Floats) -> float:
    """Return the square of the 95% error from what `information` gives, or infinity if there is no fix."""
    middle, half_gap = (nn + ee) / 2, math.sqrt(((nn - ee) / 2) ** 2 + ne * ne)
    least = middle - half_gap
    if not least > _SINGULAR * total:
        return math.inf
    position = _TABLE_STEPS * least / (middle + half_gap)
    row = min(int(position), _TABLE_STEPS - 1)
    return (table[row] + (position - row) * (table[row + 1] - table[row])) / least


@kernel
def _solve_fixes(weights: Floats, north: Floats, east: Floats, offset_m: Floats, table: Floats, out: Floats) -> None:
    count = weights.shape[1]
    for place in range(len(weights)):
        nn, ne, ee, total = information(weights[place], north[place], east[place], count)
        radius_m2 = radius_95_m2(nn, ne, ee, total, table)
        if radius_m2 == math.inf:
            continue
        mean_m = pull_north = pull_east = 0.0
        for station in range(count):
            mean_m += weights[place, station] * offset_m[place, station] / total
        for station in range(count):
            pull = weights[place, station] * (offset_m[place, station] - mean_m)
            pull_north += pull * north[place, station]
            pull_east += pull * east[place, station]
        determinant = nn * ee - ne * ne
        bias_north, bias_east = ee * pull_north - ne * pull_east, nn * pull_east - ne * pull_north
        out[0, place] = math.sqrt(radius_m2)
        out[1, place] = math.sqrt((nn + ee) / determinant)
        out[2, place] = math.sqrt(bias_north**2 + bias_east**2) / determinant


class Fixes(NamedTuple):
    """The errors of a fix at each place. They are infinite where there is none."""

    radius_95_m: Floats
    rms_m: Floats  # horizontal; with variances of 1 it is the HDOP
    bias_m: Floats  # how far the ranges' offsets move it


def fixes(variance_m2: Floats, azimuth_rad: Floats, offset_m: Floats | float = 0.0) -> Fixes:
    """Solve the fix at each place. The arrays are by place and station, and an unused station's variance is ∞."""
    weights = 1 / np.maximum(variance_m2, LEAST_VARIANCE_M2)
    arrays = (weights, np.cos(azimuth_rad), np.sin(azimuth_rad), offset_m + np.zeros(weights.shape))
    weights, north, east, offsets_m = (np.ascontiguousarray(each, dtype=float) for each in arrays)
    out = np.full((3, len(weights)), np.inf)
    _solve_fixes(weights, north, east, offsets_m, radius_table(), out)
    return Fixes(*out)
