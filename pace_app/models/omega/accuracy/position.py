"""From phase errors to the position error of a least-squares fix with an unknown clock (B.6)."""

import math
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.base.kernels import helper, inline, kernel
from pace_app.models.omega.availability import Estimator
from pace_app.vlf.waveguide import LIGHT_SPEED_KM_S

KM_PER_NMI = 1.852
_NO_FIX_NMI = 1e12


class Ellipses(NamedTuple):
    """Normal position errors, in nautical miles. The bias is along the ellipse's own axes."""

    major_nmi: Floats
    minor_nmi: Floats
    bearing_rad: Floats  # of the major axis; the minor axis is a quarter turn clockwise from it
    major_bias_nmi: Floats
    minor_bias_nmi: Floats

    def mean_square_along(self, bearing_rad: float) -> Floats:
        cosine = np.cos(bearing_rad - self.bearing_rad)
        sine = np.sin(bearing_rad - self.bearing_rad)
        bias = self.major_bias_nmi * cosine + self.minor_bias_nmi * sine
        return (self.major_nmi * cosine) ** 2 + (self.minor_nmi * sine) ** 2 + bias**2


def nmi_per_cec(frequency_khz: float | Floats) -> float | Floats:
    """Return the range error for one centicycle of phase: 1/k₀, with Omega's nominal phase velocity."""
    return LIGHT_SPEED_KM_S / (0.9974 * 1000 * frequency_khz) / 100 / KM_PER_NMI


@inline
def _normal_matrix(north: Floats, east: Floats, weight: Floats, count: int) -> tuple[float, float, float, float, float]:
    """Return the weighted mean of north and of east, then HᵀWH about that mean: north-north, north-east, east-east.

    Taking out the mean eliminates the clock.
    """
    total = mean_north = mean_east = nn = ne = ee = 0.0
    for i in range(count):
        total += weight[i]
        mean_north += weight[i] * north[i]
        mean_east += weight[i] * east[i]
    mean_north, mean_east = mean_north / total, mean_east / total
    for i in range(count):
        n, e = north[i] - mean_north, east[i] - mean_east
        nn += weight[i] * n * n
        ne += weight[i] * n * e
        ee += weight[i] * e * e
    return mean_north, mean_east, nn, ne, ee


@inline
def _is_solvable(nn: float, ne: float, ee: float) -> bool:
    return nn * ee - ne * ne > 1e-15 * (nn + ee) ** 2


@helper
def _fill_gains(north: Floats, east: Floats, weight: Floats, count: int, gain: Floats) -> bool:
    """Fill `gain` with the north and east rows of (HᵀWH)⁻¹HᵀW, and return whether the inverse exists."""
    mean_north, mean_east, nn, ne, ee = _normal_matrix(north, east, weight, count)
    if not _is_solvable(nn, ne, ee):
        return False
    determinant = nn * ee - ne * ne
    for i in range(count):
        n, e = weight[i] * (north[i] - mean_north), weight[i] * (east[i] - mean_east)
        gain[0, i] = (ee * n - ne * e) / determinant
        gain[1, i] = (nn * e - ne * n) / determinant
    return True


class _Method(NamedTuple):
    """Which parts of the error come from weighted least squares, and whether an ellipse's bearing is wanted."""

    weighs_bias: bool
    weighs_spread: bool
    needs_bearing: bool


@kernel
def _ellipses(point: Ints, sets: Ints, direction: Floats, bias: Floats, precision: Floats, method: _Method) -> Floats:
    """Return the five fields of `Ellipses`, as rows. `precision` is the inverse of each range error's variance."""
    stations, out = len(precision), np.zeros((5, len(point)))
    north, east, offset, weight = np.empty(stations), np.empty(stations), np.empty(stations), np.empty(stations)
    equal, gain = np.ones(stations), np.empty((2, stations))
    at = place = -1
    for row in range(len(point)):
        if point[row] != at:
            at, place = point[row], point[row] % direction.shape[2]
        count, is_biased = 0, False
        for station in range(stations):
            if sets[row] >> station & 1:
                north[count], east[count] = direction[0, station, place], direction[1, station, place]
                offset[count], weight[count] = bias[station, at], precision[station, at]
                is_biased |= offset[count] != 0
                count += 1
        if method.weighs_spread:  # the covariance is then just the normal matrix's inverse
            _, _, ee, ne, nn = _normal_matrix(north, east, weight, count)
            has_fix, scale = _is_solvable(nn, ne, ee), 1 / (nn * ee - ne * ne)
            nn, ne, ee = nn * scale, -ne * scale, ee * scale
        else:
            has_fix = _fill_gains(north, east, equal, count, gain)
            nn = ne = ee = 0.0
            for i in range(count):
                nn += gain[0, i] ** 2 / weight[i]
                ne += gain[0, i] * gain[1, i] / weight[i]
                ee += gain[1, i] ** 2 / weight[i]
        if not has_fix:
            out[0, row] = out[1, row] = _NO_FIX_NMI
            continue
        middle = (nn + ee) / 2
        half_gap = math.sqrt((nn - ee) ** 2 / 4 + ne * ne)
        out[0, row] = math.sqrt(middle + half_gap)
        out[1, row] = math.sqrt(max(middle - half_gap, 1e-16 * middle))
        if not (is_biased or method.needs_bearing):
            continue
        angle = out[2, row] = math.atan2(2 * ne, nn - ee) / 2
        if is_biased and _fill_gains(north, east, weight if method.weighs_bias else equal, count, gain):
            for i in range(count):  # a late phase puts the fix farther from its station (Eq. 2.2-9)
                out[3, row] -= offset[i] * (gain[0, i] * math.cos(angle) + gain[1, i] * math.sin(angle))
                out[4, row] -= offset[i] * (gain[1, i] * math.cos(angle) - gain[0, i] * math.sin(angle))
    return out


def error_ellipses(
    point: Ints,
    sets: Ints,
    bearing_rad: Floats,
    bias_nmi: Floats,
    sigma_nmi: Floats,
    estimator: Estimator,
    needs_bearing: bool = True,
) -> Ellipses:
    """Return the error ellipse of each fix, which uses the stations in the bit mask `sets` at its `point`.

    Range errors are by station and point, and bearings by station and place.

    The report takes the bias from unweighted least squares (Eq. B.6-6) but the spread from weighted (Eq. B.6-8).
    An unbiased ellipse's own bearing is left at 0 unless it is needed, which saves a third of the time.
    """
    direction = np.ascontiguousarray([np.cos(bearing_rad), np.sin(bearing_rad)])
    method = _Method(estimator == "weighted", estimator != "unweighted", needs_bearing)
    bias, precision = np.ascontiguousarray(bias_nmi), np.ascontiguousarray(1 / sigma_nmi**2)
    return Ellipses(*_ellipses(point, sets, direction, bias, precision, method))
