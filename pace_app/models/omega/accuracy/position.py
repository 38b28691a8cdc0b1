"""From phase errors to the position error of a least-squares fix with an unknown clock (B.6)."""

import math
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.base.kernels import helper, kernel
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


def nmi_per_cec(frequency_khz: float) -> float:
    """The range error for one centicycle of phase: 1/k₀, with Omega's nominal phase velocity."""
    return LIGHT_SPEED_KM_S / (0.9974 * 1000 * frequency_khz) / 100 / KM_PER_NMI


@helper
def _fill_gains(north: Floats, east: Floats, weight: Floats, count: int, gain: Floats) -> bool:
    """The position rows of (HᵀWH)⁻¹HᵀW. Taking out the mean direction takes out the clock."""
    total = mean_north = mean_east = nn = ne = ee = 0.0
    for i in range(count):
        total += weight[i]
        mean_north += weight[i] * north[i]
        mean_east += weight[i] * east[i]
    for i in range(count):
        n, e = north[i] - mean_north / total, east[i] - mean_east / total
        gain[0, i], gain[1, i] = weight[i] * n, weight[i] * e
        nn, ne, ee = nn + weight[i] * n * n, ne + weight[i] * n * e, ee + weight[i] * e * e
    determinant = nn * ee - ne * ne
    if not determinant > 1e-15 * (nn + ee) ** 2:
        return False
    for i in range(count):
        n, e = gain[0, i], gain[1, i]
        gain[0, i], gain[1, i] = (ee * n - ne * e) / determinant, (nn * e - ne * n) / determinant
    return True


@kernel
def _ellipses(
    point: Ints, sets: Ints, direction: Floats, bias: Floats, sigma: Floats, weighs_bias: bool, weighs_spread: bool
) -> Floats:
    stations = len(sigma)
    out = np.zeros((5, len(point)))
    north = np.empty(stations)
    east = np.empty(stations)
    offset = np.empty(stations)
    spread = np.empty(stations)
    equal = np.ones(stations)
    inverse_variance = np.empty(stations)
    gain = np.empty((2, stations))
    for row in range(len(point)):
        place = point[row] % direction.shape[2]
        count = 0
        is_biased = False
        for station in range(stations):
            if sets[row] >> station & 1:
                north[count], east[count] = direction[0, station, place], direction[1, station, place]
                offset[count], spread[count] = bias[station, point[row]], sigma[station, point[row]]
                inverse_variance[count] = 1 / spread[count] ** 2
                is_biased |= offset[count] != 0
                count += 1
        if not _fill_gains(north, east, inverse_variance if weighs_spread else equal, count, gain):
            out[0, row] = out[1, row] = _NO_FIX_NMI
            continue
        nn = ne = ee = 0.0
        for i in range(count):
            n, e = gain[0, i] * spread[i], gain[1, i] * spread[i]
            nn, ne, ee = nn + n * n, ne + n * e, ee + e * e
        middle = (nn + ee) / 2
        half_gap = math.sqrt((nn - ee) ** 2 / 4 + ne * ne)
        angle = math.atan2(2 * ne, nn - ee) / 2
        out[0, row], out[1, row] = math.sqrt(middle + half_gap), math.sqrt(max(middle - half_gap, 1e-16 * middle))
        out[2, row] = angle
        if is_biased and _fill_gains(north, east, inverse_variance if weighs_bias else equal, count, gain):
            for i in range(count):  # a late phase puts the fix farther from its station (Eq. 2.2-9)
                out[3, row] -= offset[i] * (gain[0, i] * math.cos(angle) + gain[1, i] * math.sin(angle))
                out[4, row] -= offset[i] * (gain[1, i] * math.cos(angle) - gain[0, i] * math.sin(angle))
    return out


def error_ellipses(
    point: Ints, sets: Ints, bearing_rad: Floats, bias_nmi: Floats, sigma_nmi: Floats, estimator: Estimator
) -> Ellipses:
    """The error of each set's fix at its point. Range errors are by station and point, bearings by station and place.

    The report takes the bias from unweighted least squares (Eq. B.6-6) but the spread from weighted (Eq. B.6-8).
    """
    direction = np.ascontiguousarray([np.cos(bearing_rad), np.sin(bearing_rad)])
    bias, sigma = np.ascontiguousarray(bias_nmi), np.ascontiguousarray(sigma_nmi)
    return Ellipses(*_ellipses(point, sets, direction, bias, sigma, estimator == "weighted", estimator != "unweighted"))
