"""The chance that a biased, elliptical error lies within a radius of the true position (Eq. B.7-1)."""

import math
import threading
from functools import cache

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.base.kernels import helper, kernel
from pace_app.models.omega.accuracy.position import Ellipses

_REACH = 5.5  # standard deviations
_GAUSS = np.array(np.polynomial.legendre.leggauss(20))
# Unbiased errors are looked up, by ln(radius/major) and √(minor/major).
_LOWEST_LOG, _LOG_STEP, _LOG_COUNT, _ROOT_COUNT = -12.0, 0.01, 1400, 128


@helper
def _within(radius: float, major: float, minor: float, along: float, across: float, edges: Floats) -> float:
    """Return the probability that one normal error, biased by `along` and `across` its major axis, is within a radius.

    The integral is exact along the major axis, and by quadrature in θ, where the minor coordinate is radius·sin θ.
    """
    low = max(across - _REACH * minor, -radius)
    high = min(across + _REACH * minor, radius)
    if low >= high:
        return 0.0
    low = math.asin(low / radius)
    high = math.asin(high / radius)
    along = abs(along)
    # The chord's ends sweep past the bias between these angles, and may do so abruptly.
    inner = math.acos(min((along + _REACH * major) / radius, 1.0))
    outer = math.acos(min(max((along - _REACH * major) / radius, 0.0), 1.0))
    edges[0], edges[1], edges[2], edges[3] = -outer, -inner, inner, outer
    if inner == 0:
        edges[1] = edges[2] = outer
    total = 0.0
    for panel in range(3):
        start = max(edges[panel], low)
        end = min(edges[panel + 1], high)
        if end > start:
            for node in range(_GAUSS.shape[1]):
                angle = (start + end + (end - start) * _GAUSS[0, node]) / 2
                half_chord = radius * math.cos(angle)
                z = (radius * math.sin(angle) - across) / minor
                inside = math.erf((half_chord - along) / (major * math.sqrt(2)))
                inside += math.erf((half_chord + along) / (major * math.sqrt(2)))
                total += _GAUSS[1, node] * (end - start) * half_chord * math.exp(-z * z / 2) * inside
    return min(total / (4 * minor * math.sqrt(2 * math.pi)), 1.0)


@kernel
def _tabulate() -> Floats:
    table = np.empty((_ROOT_COUNT + 1, _LOG_COUNT + 1), np.float32)
    edges = np.empty(4)
    for row in range(_ROOT_COUNT + 1):
        minor = max((row / _ROOT_COUNT) ** 2, 1e-9)
        for column in range(_LOG_COUNT + 1):
            table[row, column] = _within(math.exp(_LOWEST_LOG + column * _LOG_STEP), 1.0, minor, 0.0, 0.0, edges)
    return table


_unbiased_table = cache(_tabulate)
_table_lock = threading.Lock()


@kernel
def _add_within(group: Ints, weight: Floats, errors: Ellipses, radii: Floats, table: Floats, out: Floats) -> None:
    log_radii, edges = np.log(radii), np.empty(4)
    for i in range(len(group)):
        major, minor = errors.major_nmi[i], errors.minor_nmi[i]
        along, across = errors.major_bias_nmi[i], errors.minor_bias_nmi[i]
        certain_from = math.sqrt(along * along + across * across) + 6.5 * major
        log_major = math.log(major)
        root = math.sqrt(minor / major) * _ROOT_COUNT
        row = min(int(root), _ROOT_COUNT - 1)
        for r in range(len(radii)):
            if radii[r] > certain_from:
                chance = 1.0
            elif along != 0 or across != 0:
                chance = _within(radii[r], major, minor, along, across, edges)
            else:
                at = max((log_radii[r] - log_major - _LOWEST_LOG) / _LOG_STEP, 0.0)
                column = int(at)
                thin = table[row, column] + (at - column) * (table[row, column + 1] - table[row, column])
                wide = table[row + 1, column] + (at - column) * (table[row + 1, column + 1] - table[row + 1, column])
                chance = thin + (root - row) * (wide - thin) if at > 0 else 0.0
            out[group[i], r] += weight[i] * chance


def sum_within(group: Ints, weight: Floats, errors: Ellipses, radii_nmi: Floats, group_count: int) -> Floats:
    """Return the weighted sum of the errors' probabilities of lying within each radius, by group and radius."""
    out = np.zeros((group_count, len(radii_nmi)))
    with _table_lock:
        table = _unbiased_table()
    _add_within(group, weight, errors, radii_nmi, table, out)
    return out
