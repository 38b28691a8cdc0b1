"""The chance that exactly each set of signals is heard under the full random model, summed over times and places.

Given the noise, signals fade independently. So a set's chance at a node of the integral over the noise is a product,
which is taken as that of its first half of the signals times that of its second half.
"""

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.base.kernels import helper, kernel
from pace_app.models.omega.quadrature import Rules, by_point, choose_rule, fill_chance, most_nodes, noise_rules, scaled


@helper
def _fill_subsets(joint: Floats, sets: Ints, chance: Floats, bits: Ints, count: int) -> int:
    """Divide the chances in joint[0] among the subsets of some signals, at `count` nodes.

    Each subset's bit mask goes in `sets`, added to sets[0]. Return the number of subsets.
    """
    size = 1
    for signal in range(len(bits)):
        for subset in range(size):
            sets[size + subset] = sets[subset] | bits[signal]
            for i in range(count):
                joint[size + subset, i] = joint[subset, i] * chance[signal, i]
            for i in range(count):
                joint[subset, i] *= 1 - chance[signal, i]
        size *= 2
    return size


@kernel
def _sum_over_points(
    margin_db: Floats, signal_sigma_db: Floats, noise_sigma_db: Floats, point_weights: Floats, rules: Rules
) -> Floats:
    stations, points = margin_db.shape
    panels = np.empty((3, most_nodes(stations)))
    chance = np.empty((stations, panels.shape[1]))
    most_subsets = 1 << (stations + 1) // 2
    low, high = np.empty((most_subsets, panels.shape[1])), np.empty((most_subsets, panels.shape[1]))
    low_sets, high_sets = np.empty(most_subsets, np.int64), np.empty(most_subsets, np.int64)
    margin, spread = np.empty(stations), np.empty(stations)  # in units of the noise's spread
    bits = np.empty(stations, np.int64)
    total = np.zeros(1 << stations)
    for point in range(points):
        if point_weights[point] == 0:
            continue
        noise = noise_sigma_db[point]
        certain, signals, narrowness = 0, 0, 1.0
        for station in range(stations):
            centre, width, is_in_doubt = scaled(margin_db[station, point], signal_sigma_db[station, point], noise)
            if is_in_doubt:
                margin[signals], spread[signals], bits[signals] = centre, width, 1 << station
                narrowness += 1 / width**2
                signals += 1
            elif centre > 0:
                certain |= 1 << station
        if signals == 0:
            total[certain] += point_weights[point]
            continue
        count, nodes, weights = choose_rule(margin, spread, signals, narrowness, rules, panels)
        for signal in range(signals):
            fill_chance(chance[signal], nodes, count, margin[signal], spread[signal], rules.tail)
        low_sets[0], high_sets[0] = certain, 0
        for i in range(count):
            low[0, i], high[0, i] = weights[i], point_weights[point]
        half = signals // 2
        low_size = _fill_subsets(low, low_sets, chance[:half], bits[:half], count)
        high_size = _fill_subsets(high, high_sets, chance[half:signals], bits[half:signals], count)
        for upper in range(high_size):
            for lower in range(low_size):
                both = 0.0
                for i in range(count):
                    both += low[lower, i] * high[upper, i]
                total[low_sets[lower] | high_sets[upper]] += both
    return total


def random_signal_sets(margin_db: Floats, signal_sigma_db: Floats, noise_sigma_db: Floats, weights: Floats) -> Floats:
    """Return the weighted sum of the chances that exactly each set of signals is heard, indexed by its bit mask.

    The margins and the signals' spreads are by station, hour and place. The noise's spread and the weights are by hour
    and place, and a point of no weight need have no data.
    """
    margin, sigma = by_point(margin_db, signal_sigma_db)
    return _sum_over_points(margin, sigma, noise_sigma_db.ravel(), weights.ravel(), noise_rules())
