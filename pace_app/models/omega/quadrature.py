"""The random model's integral over the noise: its quadrature rules, and each signal's chance at their nodes."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr

from pace_app.base.arrays import Floats
from pace_app.base.kernels import helper, inline
from pace_app.models.omega.access import TIE

_REACH = 5.6  # in standard deviations; 1e-8 of a normal variable lies beyond on each side
_LANES = 8
_MOST_NODES = 256
_TRAPEZOID_SPACING = 1.1  # in widths of the integrand's narrowest feature; the error is under 2e-7
_TAIL_TERMS = 10
_PANEL_EDGES = np.array([-_REACH, -3, -1.3, 0, 1.3, 3, _REACH])


class Rules(NamedTuple):
    """The quadrature rules for the integral over the noise, and a polynomial for the normal tail."""

    tail: Floats
    trapezoid_nodes: Floats  # row n is the rule with n·_LANES nodes
    trapezoid_weights: Floats
    gauss_nodes: Floats
    gauss_weights: Floats


@cache
def noise_rules() -> Rules:
    # Φ(−x) ≈ p(x)⁻¹⁶ for a polynomial p, to 1e-8. Unlike erfc, this form vectorises.
    x = np.linspace(0, 7, 400)
    tail = np.polynomial.polynomial.polyfit(x, ndtr(-x) ** (-1 / 16), _TAIL_TERMS - 1, w=ndtr(-x) + 1e-7)
    nodes, weights = np.zeros((2, _MOST_NODES // _LANES + 1, _MOST_NODES))
    for row in range(1, len(nodes)):
        count = row * _LANES
        nodes[row, :count] = _REACH * (2 * np.arange(count) + 1 - count) / count
        density = np.exp(-(nodes[row, :count] ** 2) / 2)
        weights[row, :count] = density / density.sum()
    return Rules(tail, nodes, weights, *np.polynomial.legendre.leggauss(_LANES))


@inline
def fill_chance(out: Floats, nodes: Floats, count: int, margin: float, spread: float, c: Floats) -> None:
    """Fill `out` with Φ((margin − node)/spread) at the first `count` nodes. `c` is the polynomial `Rules.tail`."""
    c0, c1, c2, c3, c4, c5, c6, c7, c8, c9 = c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7], c[8], c[9]
    sharpness = 1 / spread
    for i in range(count):
        signed = (margin - nodes[i]) * sharpness
        x = abs(signed) if abs(signed) < 7 else 7.0
        p = c0 + x * (c1 + x * (c2 + x * (c3 + x * (c4 + x * (c5 + x * (c6 + x * (c7 + x * (c8 + x * c9))))))))
        p *= p
        p *= p
        p *= p
        tail = 1 / (p * p)
        out[i] = 1 - tail if signed > 0 else tail


@helper
def _fill_panels(
    margin: Floats, spread: Floats, signals: int, rules: Rules, edges: Floats, nodes: Floats, weights: Floats
) -> int:
    """Fill `nodes` and `weights` with Gauss–Legendre panels that narrow around each signal's step.

    Return the number of nodes. This rule is for steps that are too sharp for equally spaced nodes.
    """
    edge_count = 0
    for signal in range(signals + 1):
        centre, width = (margin[signal], spread[signal]) if signal < signals else (0.0, 1.0)
        for offset in _PANEL_EDGES:
            edge = min(max(centre + width * offset, -_REACH), _REACH)
            at = edge_count
            while at > 0 and edges[at - 1] > edge:
                edges[at] = edges[at - 1]
                at -= 1
            edges[at] = edge
            edge_count += 1
    count = 0
    for panel in range(edge_count - 1):
        half = (edges[panel + 1] - edges[panel]) / 2
        if half > 0:
            for i in range(_LANES):
                z = edges[panel] + half * (1 + rules.gauss_nodes[i])
                nodes[count] = z
                weights[count] = half * rules.gauss_weights[i] * math.exp(-z * z / 2) / math.sqrt(2 * math.pi)
                count += 1
    return count


@helper
def most_nodes(stations: int) -> int:
    """Return the most nodes that any rule has with this many stations."""
    return max(_MOST_NODES, len(_PANEL_EDGES) * (stations + 1) * _LANES)


@helper
def scaled(margin_db: float, sigma_db: float, noise_sigma_db: float) -> tuple[float, float, bool]:
    """Return a signal's margin and spread in units of the noise's spread, and whether it may either pass or fail."""
    noise = max(noise_sigma_db, TIE / 100)
    centre = (margin_db - TIE) / noise
    width = sigma_db / noise
    return centre, max(width, 1e-9), centre * centre < _REACH**2 * (1 + width * width)


@helper
def choose_rule(
    margin: Floats, spread: Floats, signals: int, narrowness: float, rules: Rules, panels: Floats
) -> tuple[int, Floats, Floats]:
    """Return the node count, nodes and weights for the integral over the noise. `narrowness` is 1 + Σ 1/spread²."""
    rule = math.ceil(2 * _REACH * math.sqrt(narrowness) / (_TRAPEZOID_SPACING * _LANES))
    if rule < len(rules.trapezoid_nodes):
        return rule * _LANES, rules.trapezoid_nodes[rule], rules.trapezoid_weights[rule]
    return _fill_panels(margin, spread, signals, rules, panels[0], panels[1], panels[2]), panels[1], panels[2]


def by_point(*arrays: Floats) -> list[Floats]:
    """Return arrays that are by station, hour and place as contiguous ones by station and point."""
    return [np.ascontiguousarray(array).reshape(len(array), -1) for array in arrays]
