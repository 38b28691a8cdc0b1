"""The likely states of a network that is too large for all 2ⁿ of them to be listed.

The polynomial G of `reliability` is a mixture. With the chance s/(1 − u), one station is off air by its schedule. With
what is left, none is. Either way the others are off air independently.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Bools, Floats
from pace_app.models.network.reliability import MonthOutages

MOST_STATES = 4096  # in one month; so up to 12 stations are exact, however unreliable
MOST_SKIPPED = 4e-7  # the chance of all the states that are left out, which is too little to show as a change
_NEGLIGIBLE = 1e-13


class States(NamedTuple):
    """Sets of stations that are on air together, and their chances."""

    is_on_air: Bools  # by state and station
    chances: Floats  # by month and state
    sampling_error: float = 0.0  # a bound on the standard error of any chance that is summed from these


def _distinct(is_on_air: Bools, chances: Floats) -> tuple[Bools, Floats]:
    """Merge equal states, and add up their chances, which are by month and state."""
    packed = np.packbits(is_on_air, axis=1)
    keys = packed.view(f"V{packed.shape[1]}").ravel()
    _, firsts, numbers = np.unique(keys, return_index=True, return_inverse=True)
    return is_on_air[firsts], np.array([np.bincount(numbers, of_month) for of_month in chances])


def _thinned(chances: Floats, offset: float) -> tuple[Floats, float]:
    """Set all but `MOST_STATES` of some chances to 0 without bias, and return them with the variance that this adds.

    The likeliest stay as they are. The others are sampled evenly from `offset`, and then share their total equally.
    """
    descending = np.sort(chances)[::-1]
    shares = np.cumsum(descending[::-1])[::-1][:MOST_STATES] / np.arange(MOST_STATES, 0, -1)
    share = shares[np.argmax(descending[:MOST_STATES] <= shares)]
    is_sampled = chances <= share
    running = np.cumsum(chances * is_sampled) / share + offset
    picks = np.diff(np.floor(running), prepend=0)
    return np.where(is_sampled, picks * share, chances), share * chances[is_sampled].sum() / 4


@lru_cache(maxsize=512)
def _states_in_a_month(outages: MonthOutages) -> States:
    count = len(outages.unscheduled)
    by_schedule = [s / (1 - u) if s else 0.0 for u, s in zip(*outages, strict=True)]
    chances = np.array([1 - sum(by_schedule), *by_schedule])
    is_on_air = ~np.eye(count + 1, count, -1, dtype=bool)
    offsets, variance = np.random.default_rng(0).random(count), 0.0  # seeded, so that every run agrees
    for station, unscheduled in enumerate(outages.unscheduled):
        may_fail = is_on_air[:, station]
        failed = is_on_air[may_fail]
        failed[:, station] = False
        chances = np.append(chances * (1 - unscheduled * may_fail), unscheduled * chances[may_fail])
        is_on_air, chances = np.vstack([is_on_air, failed])[chances > _NEGLIGIBLE], chances[chances > _NEGLIGIBLE]
        if any(by_schedule):
            is_on_air, (chances,) = _distinct(is_on_air, chances[None])
        if len(chances) > MOST_STATES:
            chances, added = _thinned(chances, offsets[station])
            is_on_air, chances, variance = is_on_air[chances > 0], chances[chances > 0], variance + added
    ascending = np.argsort(chances, kind="stable")
    kept = np.sort(ascending[np.cumsum(chances[ascending]) > MOST_SKIPPED])
    return States(is_on_air[kept], chances[None, kept], float(np.sqrt(variance)))


def likely_states(by_month: Sequence[MonthOutages]) -> States:
    """List the states that matter in any of some months, for one or more stations. The arrays may be shared."""
    distinct = {outages: _states_in_a_month(outages) for outages in by_month}
    if len(distinct) == 1:
        (only,) = distinct.values()
        return only._replace(chances=only.chances.repeat(len(by_month), axis=0))
    chances = np.hstack([np.outer([each == key for each in by_month], its.chances) for key, its in distinct.items()])
    every = np.vstack([states.is_on_air for states in distinct.values()])
    return States(*_distinct(every, chances), max(states.sampling_error for states in distinct.values()))
