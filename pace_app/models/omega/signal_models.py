"""P_A under the signal models of Morris, Enhancement of the Omega System Availability Algorithm.

Signals are by station, hour and place. A margin is the median SNR above its threshold, or −∞ for a signal
outside the maximal coverage set. `table` is a month's `fix_probabilities`.
"""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.models.omega.access import TIE

SignalModel = Literal["deterministic", "random-noise", "random"]


def look_up(table: Floats, sets: Ints) -> Floats:
    """Return `table[place, set]` for each bit mask in `sets`, whose last axis is places. A single row serves all."""
    return table.take(sets if len(table) == 1 else sets + np.arange(len(table)) * table.shape[1])


def deterministic(coverage_sets: Ints, table: Floats) -> Floats:
    """Return P_A with signals and noise at their medians (§2.3.2), from bit masks of the stations that pass."""
    return look_up(table, coverage_sets)


def deterministic_sets(coverage_sets: Ints, weights: Floats, station_count: int) -> Floats:
    """Return the total weight of the times and places that have each coverage set, indexed by its bit mask."""
    return np.bincount(coverage_sets.ravel(), weights.ravel(), 1 << station_count).astype(float)


def _joining(margin_db: Floats, noise_sigma_db: Floats) -> Iterator[tuple[Floats, Ints, Ints]]:
    """Yield each signal's chance of passing, and the coverage set just before and just after it joins.

    As the common noise falls, signals join the coverage set in order of strength.
    """
    from scipy.special import ndtr  # the deterministic model starts faster without it

    stations = np.arange(len(margin_db))[:, None, None]
    passes = ndtr((margin_db - TIE) / np.maximum(noise_sigma_db, TIE / 100))
    for station, margin in enumerate(margin_db):
        ahead = np.where(stations < station, margin_db >= margin, margin_db > margin)
        stronger = (ahead << stations.astype(np.uint16)).sum(axis=0, dtype=np.uint16)
        yield passes[station], stronger, stronger | 1 << station


def random_noise(margin_db: Floats, noise_sigma_db: Floats, table: Floats) -> Floats:
    """Return P_A by hour and place, with random noise and signals at their medians (Appendix C)."""
    probability = np.zeros(noise_sigma_db.shape)
    for passes, before, after in _joining(margin_db, noise_sigma_db):
        probability += passes * (look_up(table, after) - look_up(table, before))
    return probability.clip(0, 1)


def random_noise_sets(margin_db: Floats, noise_sigma_db: Floats, weights: Floats) -> Floats:
    """Return the weighted sum of the chances that exactly each set of signals is heard, with random noise.

    It is indexed by bit mask. The weights are by hour and place, and a point of no weight need have no data.
    """
    station_count = len(margin_db)
    total = np.zeros(1 << station_count)
    total[0] = weights.sum()
    for passes, before, after in _joining(margin_db, noise_sigma_db):
        moved = np.where(weights > 0, weights * passes, 0)
        total += deterministic_sets(after, moved, station_count) - deterministic_sets(before, moved, station_count)
    return total
