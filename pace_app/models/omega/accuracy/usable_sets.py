"""The chance that exactly a set of signals is usable (B.4): heard above the noise, and on air."""

from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.base.kernels import kernel
from pace_app.models.network.reliability import MonthOutages

_NEGLECTED = 1e-5  # the most probability that all the sets left out at a point can hold


class UsableSets(NamedTuple):
    """The sets of signals that give a fix, each with its point and its probability."""

    point: Ints
    stations: Ints  # a bit mask
    probability: Floats


@kernel
def _thin(
    members: Ints, chance: Floats, unscheduled: Floats, scheduled: Floats, accepted: Bools, out: UsableSets
) -> int:
    """Apply outages to the probabilities of the sets that are heard, and write the sets that give a fix to `out`.

    Return how many were written. This expands the polynomial G of `reliability`, with each x_i standing for a signal
    that is heard.
    """
    sets = np.empty(1 << len(scheduled), np.int64)
    correction = np.empty(1 << len(scheduled))
    start = count = 0
    for point in range(len(members)):
        sets[0], size = 0, 1
        for station in range(len(scheduled)):
            if members[point] >> station & 1:
                for subset in range(size):
                    sets[size + subset] = sets[subset] | 1 << station
                size *= 2
        for subset in range(size):
            correction[subset] = 0
        bit = 1
        for station in range(len(scheduled)):
            if members[point] >> station & 1:
                for subset in range(size):
                    if subset & bit:
                        lost = unscheduled[station] * chance[start + subset]
                        moved = unscheduled[station] * correction[subset] + scheduled[station] * chance[start + subset]
                        chance[start + subset] -= lost
                        chance[start + subset - bit] += lost
                        correction[subset] -= moved
                        correction[subset - bit] += moved
                bit *= 2
        for subset in range(size):
            probability = chance[start + subset] + correction[subset]
            if probability * size > _NEGLECTED and accepted[point % len(accepted), sets[subset]]:
                out.point[count], out.stations[count], out.probability[count] = point, sets[subset], probability
                count += 1
        start += size
    return count


def usable_sets(members: Ints, heard: Floats, outages: MonthOutages, accepted: Bools) -> UsableSets:
    """Return each set of signals that gives a fix, with the probability that exactly that set is heard and on air.

    `members` and `heard` come from `fading.heard_sets`, and `heard` is overwritten. `accepted` is by place and set, and
    a point's place is its number modulo the number of places.
    """
    sets = UsableSets(np.empty(len(heard), np.int64), np.empty(len(heard), np.int64), np.empty(len(heard)))
    unscheduled, scheduled = np.array(outages, dtype=float)
    count = _thin(members, heard, unscheduled, scheduled, accepted, sets)
    return UsableSets(sets.point[:count], sets.stations[:count], sets.probability[:count])
