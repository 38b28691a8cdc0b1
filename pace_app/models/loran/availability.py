"""Availability: Σ P(B)·Φ((n*(B) − m)/s), over the sets B of stations on air, each with its limiting noise n*."""

import math
from functools import cache

import numpy as np
from scipy.special import ndtr

from pace_app.base.arrays import Floats
from pace_app.base.kernels import kernel
from pace_app.models.loran.noise import Noise

_REACH, _STEPS_IN_A_SIGMA = 6, 1024  # of the table of Φ, which is then within 3e-8
_LEAST_SPREAD_DB = 1e-9


@cache
def _normal_table() -> Floats:
    """Tabulate Φ from exactly 0 to exactly 1, with the last value twice, so that a look-up never passes the end."""
    inner = ndtr(np.linspace(-_REACH, _REACH, 2 * _REACH * _STEPS_IN_A_SIGMA + 1)[1:-1])
    return np.concatenate([[0.0], inner, [1.0, 1.0]])


@kernel
def _sum_states(
    limits_db: Floats, chances: Floats, median_db: Floats, spread_db: Floats, table: Floats, out: Floats
) -> None:
    places, months, hours = out.shape
    slope, start, last = np.empty(hours), np.empty(hours), len(table) - 2.0
    for place in range(places):
        for month in range(months):
            for hour in range(hours):
                slope[hour] = _STEPS_IN_A_SIGMA / max(spread_db[place, month, hour], _LEAST_SPREAD_DB)
                start[hour] = _REACH * _STEPS_IN_A_SIGMA - slope[hour] * median_db[place, month, hour]
            for state in range(limits_db.shape[1]):
                limit_db, chance = limits_db[place, state], chances[month, state]
                if limit_db == -math.inf or chance == 0:
                    continue
                for hour in range(hours):
                    position = min(max(start[hour] + slope[hour] * limit_db, 0.0), last)
                    row = np.uint32(position)
                    below = table[row]
                    out[place, month, hour] += chance * (below + (position - row) * (table[row + np.uint32(1)] - below))


def availability(limits_db: Floats, chances: Floats, noise: Noise) -> Floats:
    """Compute the chance that the noise is under the limit of the state that the network is in.

    `limits_db` is by place and state, and `chances` by month and state. The noise and the answer are by place, month
    and hour.
    """
    median_db, spread_db = (np.ascontiguousarray(each, dtype=np.float32) for each in noise)
    limits_db, chances = (np.ascontiguousarray(each, dtype=float) for each in (limits_db, chances))
    out = np.zeros(median_db.shape)
    _sum_states(limits_db, chances, median_db, spread_db, _normal_table(), out)
    return np.minimum(out, 1, out=out)


def chance_below(level_db: Floats, noise: Noise) -> Floats:
    """Compute the chance that the noise is under each place's level, by place, month and hour."""
    return availability(level_db[:, None], np.ones((noise.median_db.shape[1], 1)), noise)
