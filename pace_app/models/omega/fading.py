"""The full random model: Morris, Enhancement of the Omega System Availability Algorithm, Eq. 3.5-1.

Given the noise, signals fade independently, so the fix table is averaged over them one station at a time.
That leaves one integral over the noise, whose integrand has a step at each signal's margin.
"""

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.base.kernels import inline, kernel
from pace_app.models.omega.quadrature import Rules, by_point, choose_rule, fill_chance, most_nodes, noise_rules, scaled

_LOWEST_LEVELS = 3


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


@kernel
def _integrate(
    margin_db: Floats, signal_sigma_db: Floats, noise_sigma_db: Floats, table: Floats, row: Ints, rules: Rules
) -> Floats:
    stations, points = margin_db.shape
    panels = np.empty((3, most_nodes(stations)))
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
            centre, width, is_in_doubt = scaled(margin_db[station, point], signal_sigma_db[station, point], noise)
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
        count, nodes, weights = choose_rule(margin, spread, signals, narrowness, rules, panels)
        for signal in range(signals):
            fill_chance(chance[signal], nodes, count, margin[signal], spread[signal], rules.tail)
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
def _heard(margin_db: Floats, signal_sigma_db: Floats, noise_sigma_db: Floats, rules: Rules, out: Floats) -> Ints:
    stations, points = margin_db.shape
    panels = np.empty((3, most_nodes(stations)))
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
            centre, width, is_in_doubt = scaled(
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
        count, nodes, weights = choose_rule(margin, spread, signals, narrowness, rules, panels)
        place[0] = start + certain
        for i in range(count):
            joint[0, i] = weights[i]
        for signal in range(signals):
            fill_chance(chance, nodes, count, margin[signal], spread[signal], rules.tail)
            for subset in range(1 << signal):
                place[subset + (1 << signal)] = place[subset] + bit[signal]
                for i in range(count):
                    joint[subset + (1 << signal), i] = joint[subset, i] * chance[i]
                    joint[subset, i] *= 1 - chance[i]
        for subset in range(1 << signals):
            out[place[subset]] = joint[subset, :count].sum()
        start += size
    return members


def random_signals(margin_db: Floats, signal_sigma_db: Floats, noise_sigma_db: Floats, table: Floats) -> Floats:
    """Return P_A by hour and place, with random signals and random noise.

    The margins and the signals' spreads are by station, hour and place, and the noise's spread by hour and place.
    `table` is a month's `fix_probabilities`.
    """
    row = np.arange(noise_sigma_db.size) % len(table)
    margin, sigma = by_point(margin_db, signal_sigma_db)
    probability = _integrate(margin, sigma, noise_sigma_db.ravel(), table, row, noise_rules())
    return probability.reshape(noise_sigma_db.shape).clip(0, 1)


def heard_sets(margin_db: Floats, signal_sigma_db: Floats, noise_sigma_db: Floats) -> tuple[Ints, Floats]:
    """Return a bit mask of the signals that may be heard at each point, and the probability of each subset of them.

    A point is an hour and a place. The probabilities are one flat array, point after point, with each point's subsets
    in binary order. Spreads of zero give the simpler signal models.
    """
    margin, sigma = by_point(margin_db, signal_sigma_db)
    chances = np.zeros(np.sum(1 << np.isfinite(margin).sum(axis=0)))
    return _heard(margin, sigma, noise_sigma_db.ravel(), noise_rules(), chances), chances
