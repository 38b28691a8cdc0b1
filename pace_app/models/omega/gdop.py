"""The geometry measures S′ and V′: Morris, Omega System Availability as a Global Measure, B.8."""

from itertools import combinations
from typing import Literal

import numpy as np

from pace_app.base.arrays import Floats, Ints

Measure = Literal["S", "V"]
_SAME_BEARING = 1e-24  # sin² of half the angle, below which it is rounding error


def set_sizes(station_count: int) -> Ints:
    """Return the number of stations in each set, indexed by the set's bit mask."""
    return np.bitwise_count(np.arange(1 << station_count))


def _sum_over_subsets(terms: Floats) -> Floats:
    for station in range(terms.shape[-1].bit_length() - 1):
        halves = terms.reshape(-1, 2, 1 << station)
        halves[:, 1] += halves[:, 0]
    return terms


def gdop(bearing_rad: Floats, measure: Measure) -> Floats:
    """Return S′ or V′ for every set of the stations whose bearings are on the last axis, indexed by bit mask.

    It is infinite for a set without three distinct bearings.
    """
    count = bearing_rad.shape[-1]
    apart = np.sin((bearing_rad[..., :, None] - bearing_rad[..., None, :]) / 2) ** 2
    apart[apart < _SAME_BEARING] = 0
    pairs, triples = np.zeros((2, *bearing_rad.shape[:-1], 1 << count))
    for i, j in combinations(range(count), 2):
        pairs[..., 1 << i | 1 << j] = apart[..., i, j]
        for k in range(j + 1, count):
            triples[..., 1 << i | 1 << j | 1 << k] = apart[..., i, j] * apart[..., j, k] * apart[..., i, k]
    triples = _sum_over_subsets(triples)
    # Eq. B.8-11, and the form of Eq. B.8-17 without units.
    above, power = (set_sizes(count), 0.25) if measure == "S" else (_sum_over_subsets(pairs), 0.5)
    return np.divide(above, triples, out=np.full_like(triples, np.inf), where=triples > 0) ** power / 2
