"""The full random model: Morris, Enhancement of the Omega System Availability Algorithm, Eq. 3.5-1.

Given the noise, signals fade independently, so the fix table is averaged over them one station at a time.
That leaves one integral over the noise, whose integrand has a step at each signal's margin.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr

from pace_app.base.arrays import Floats, Ints
from pace_app.base.kernels import helper, inline, kernel
from pace_app.models.omega.access import TIE

_REACH = 5.6  # in standard deviations; 1e-8 of a normal variable lies beyond on each side
_LANES = 8
_MOST_NODES = 256
_TRAPEZOID_SPACING = 1.1  # in widths of the integrand's narrowest feature; the error is under 2e-7
_TAIL_TERMS = 10
_LOWEST_LEVELS = 3
_PANEL_EDGES = np.array([-_REACH, -3, -1.3, 0, 1.3, 3, _REACH])


class _Rules(NamedTuple):
    """The quadrature rules for the integral over the noise, and a polynomial for the normal tail."""

    tail: Floats
    trapezoid_nodes: Floats  # row n is the rule with n·_LANES nodes
    trapezoid_weights: Floats
    gauss_nodes: Floats
    gauss_weights: Floats


@cache
def _rules() -> _Rules:
    # Φ(−x) ≈ p(x)⁻¹⁶ for a polynomial p, to 1e-8. Unlike erfc, this form vectorises.
    x = np.linspace(0, 7, 400)
    tail = np.polynomial.polynomial.polyfit(x, ndtr(-x) ** (-1 / 16), _TAIL_TERMS - 1, w=ndtr(-x) + 1e-7)
    nodes, weights = np.zeros((2, _MOST_NODES // _LANES + 1, _MOST_NODES))
    for row in range(1, len(nodes)):
        count = row * _LANES
        nodes[row, :count] = _REACH * (2 * np.arange(count) + 1 - count) / count
        density = np.exp(-(nodes[row, :count] ** 2) / 2)
        weights[row, :count] = density / density.sum()
    return _Rules(tail, nodes, weights, *np.polynomial.legendre.leggauss(_LANES))


@inline
def _fill_chance(out: Floats, nodes: Floats, count: int, margin: float, spread: float, c: Floats) -> None:
    """Fill `out` with Φ((margin − node)/spread) at the first `count` nodes. `c` is the polynomial `_Rules.tail`."""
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


@inline
def _mixed(without: float, with_it: float, chance: float) -> float:
    return without + (with_it - without) * chance


@inline
def _average_at_nodes(values: Floats, signals: int, chance: Floats, count: int, stack: Floats) -> None:
    """Leave in stack[signals] the mean of `values` over the subsets of the signals, at each node.

    The subsets are the leaves of a binary tree. Its lowest three levels are taken together, which saves most of the
    loads and stores. Each finished branch waits on the stack for its sibling.
    """
    for leaf in range(0, 1 << signals, 1 << _LOWEST_LEVELS):
        v0, v1, v2, v3 = values[leaf], values[leaf + 1], values[leaf + 2], values[leaf + 3]
        v4, v5, v6, v7 = values[leaf + 4], values[leaf + 5], values[leaf + 6], values[leaf + 7]
        top = _LOWEST_LEVELS
        while leaf >> top & 1:
            top += 1
        for i in range(count):
            first, second = chance[0, i], chance[1, i]
            without_third = _mixed(_mixed(v0, v1, first), _mixed(v2, v3, first), second)
            with_third = _mixed(_mixed(v4, v5, first), _mixed(v6, v7, first), second)
            stack[top, i] = _mixed(without_third, with_third, chance[2, i])
        for level in range(_LOWEST_LEVELS, top):
            for i in range(count):
                stack[top, i] = _mixed(stack[level, i], stack[top, i], chance[level, i])


@helper
def _fill_panels(
    margin: Floats, spread: Floats, signals: int, rules: _Rules, edges: Floats, nodes: Floats, weights: Floats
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
def _most_nodes(stations: int) -> int:
    return max(_MOST_NODES, len(_PANEL_EDGES) * (stations + 1) * _LANES)


@helper
def _scaled(margin_db: float, sigma_db: float, noise_sigma_db: float) -> tuple[float, float, bool]:
    """Return a signal's margin and spread in units of the noise's spread, and whether it may either pass or fail."""
    noise = max(noise_sigma_db, TIE / 100)
    centre = (margin_db - TIE) / noise
    width = sigma_db / noise
    return centre, max(width, 1e-9), centre * centre < _REACH**2 * (1 + width * width)


@helper
def _choose_rule(
    margin: Floats, spread: Floats, signals: int, narrowness: float, rules: _Rules, panels: Floats
) -> tuple[int, Floats, Floats]:
    """Return the node count, nodes and weights for the integral over the noise. `narrowness` is 1 + Σ 1/spread²."""
    rule = math.ceil(2 * _REACH * math.sqrt(narrowness) / (_TRAPEZOID_SPACING * _LANES))
    if rule < len(rules.trapezoid_nodes):
        return rule * _LANES, rules.trapezoid_nodes[rule], rules.trapezoid_weights[rule]
    return _fill_panels(margin, spread, signals, rules, panels[0], panels[1], panels[2]), panels[1], panels[2]


@kernel
def _integrate(
    margin_db: Floats, signal_sigma_db: Floats, noise_sigma_db: Floats, table: Floats, row: Ints, rules: _Rules
) -> Floats:
    stations, points = margin_db.shape
    panels = np.empty((3, _most_nodes(stations)))
    levels = max(stations, _LOWEST_LEVELS)
    chance = np.zeros((levels, panels.shape[1]))
    stack = np.empty((levels + 1, panels.shape[1]))
    margin, spread = np.empty(stations), np.empty(stations)  # in units of the noise's spread
    sets = np.empty(1 << stations, np.int64)
    values = np.empty(1 << levels)
    probability = np.empty(points)
    for point in range(points):
        # Signals that all but always pass, or fail, need no place in the tree.
        noise = noise_sigma_db[point]
        certain, signals, narrowness = 0, 0, 1.0
        sets[0] = 0
        for station in range(stations):
            centre, width, is_in_doubt = _scaled(margin_db[station, point], signal_sigma_db[station, point], noise)
            if is_in_doubt:
                margin[signals], spread[signals] = centre, width
                narrowness += 1 / spread[signals] ** 2
                for subset in range(1 << signals):
                    sets[subset + (1 << signals)] = sets[subset] | 1 << station
                signals += 1
            elif centre > 0:
                certain |= 1 << station
        for subset in range(1 << signals):
            values[subset] = table[row[point], sets[subset] | certain]
        if signals == 0:
            probability[point] = values[0]
            continue
        count, nodes, weights = _choose_rule(margin, spread, signals, narrowness, rules, panels)
        for signal in range(signals):
            _fill_chance(chance[signal], nodes, count, margin[signal], spread[signal], rules.tail)
        height = max(signals, _LOWEST_LEVELS)
        for subset in range(1 << signals, 1 << height):  # a small tree is padded with signals that change nothing
            values[subset] = values[subset - (1 << signals)]
        _average_at_nodes(values, height, chance, count, stack)
        total = 0.0
        for i in range(count):
            total += weights[i] * stack[height, i]
        probability[point] = total
    return probability


@kernel
def _heard(margin_db: Floats, signal_sigma_db: Floats, noise_sigma_db: Floats, rules: _Rules, out: Floats) -> Ints:
    stations, points = margin_db.shape
    panels = np.empty((3, _most_nodes(stations)))
    chance = np.empty(panels.shape[1])
    joint = np.empty((1 << stations, panels.shape[1]))
    margin = np.empty(stations)
    spread = np.empty(stations)
    bit = np.empty(stations, np.int64)
    members = np.zeros(points, np.int64)
    place = np.empty(1 << stations, np.int64)
    start = 0
    for point in range(points):
        size, certain, signals, narrowness = 1, 0, 0, 1.0
        for station in range(stations):
            centre, width, is_in_doubt = _scaled(
                margin_db[station, point], signal_sigma_db[station, point], noise_sigma_db[point]
            )
            if is_in_doubt:
                margin[signals], spread[signals], bit[signals] = centre, width, size
                narrowness += 1 / width**2
                signals += 1
            elif centre > 0:
                certain |= size
            else:
                continue
            members[point] |= 1 << station
            size *= 2
        count, nodes, weights = _choose_rule(margin, spread, signals, narrowness, rules, panels)
        place[0] = start + certain
        for i in range(count):
            joint[0, i] = weights[i]
        for signal in range(signals):
            _fill_chance(chance, nodes, count, margin[signal], spread[signal], rules.tail)
            for subset in range(1 << signal):
                place[subset + (1 << signal)] = place[subset] + bit[signal]
                for i in range(count):
                    joint[subset + (1 << signal), i] = joint[subset, i] * chance[i]
                    joint[subset, i] *= 1 - chance[i]
        for subset in range(1 << signals):
            out[place[subset]] = joint[subset, :count].sum()
        start += size
    return members


def _by_point(*arrays: Floats) -> list[Floats]:
    return [np.ascontiguousarray(array).reshape(len(array), -1) for array in arrays]


def random_signals(margin_db: Floats, signal_sigma_db: Floats, noise_sigma_db: Floats, table: Floats) -> Floats:
    """Return P_A by hour and place, with random signals and random noise.

    The margins and the signals' spreads are by station, hour and place, and the noise's spread by hour and place.
    `table` is a month's `fix_probabilities`.
    """
    row = np.arange(noise_sigma_db.size) % len(table)
    margin, sigma = _by_point(margin_db, signal_sigma_db)
    probability = _integrate(margin, sigma, noise_sigma_db.ravel(), table, row, _rules())
    return probability.reshape(noise_sigma_db.shape).clip(0, 1)


def heard_sets(margin_db: Floats, signal_sigma_db: Floats, noise_sigma_db: Floats) -> tuple[Ints, Floats]:
    """Return a bit mask of the signals that may be heard at each point, and the probability of each subset of them.

    A point is an hour and a place. The probabilities are one flat array, point after point, with each point's subsets
    in binary order. Spreads of zero give the simpler signal models.
    """
    margin, sigma = _by_point(margin_db, signal_sigma_db)
    chances = np.zeros(np.sum(1 << np.isfinite(margin).sum(axis=0)))
    return _heard(margin, sigma, noise_sigma_db.ravel(), _rules(), chances), chances
