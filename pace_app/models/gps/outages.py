"""The chance that an approach meets its requirements when each satellite may be out, independently. §5.3.

The paper assumes no outages, and calls its results slightly optimistic for that. Here every set of satellites that may
be out is tried, up to the size past which all larger sets together are negligible. Those count as unavailable.
"""

import math
from functools import cache

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.base.kernels import inline, kernel

NEGLIGIBLE_CHANCE = 5e-5
_MOST_SETS = 20_000  # for one place and epoch


def untried_chance(in_use: int, most_out: int, probability: float) -> float:
    """Return the probability that more than `most_out` of the satellites in use are out, and at least four remain."""
    counts = range(most_out + 1, in_use - 3)
    return sum(math.comb(in_use, out) * probability**out * (1 - probability) ** (in_use - out) for out in counts)


@cache
def most_out_tried(in_use: int, probability: float) -> int:
    """Return how many simultaneous outages to try, for this many satellites in use.

    It is the fewest that leaves a negligible chance untried, unless that would take too many sets.
    """
    most_out, sets = 0, 1
    while untried_chance(in_use, most_out, probability) > NEGLIGIBLE_CHANCE:
        sets += math.comb(in_use, most_out + 1)
        if sets > _MOST_SETS:
            break
        most_out += 1
    return most_out


@inline
def _quadratic(m: Floats, t: float, e: float, n: float, u: float) -> float:
    """Return vᵀMv for v = (t, e, n, u), and a symmetric M given by its upper triangle."""
    return (
        t * (m[0] * t + 2 * (m[1] * e + m[2] * n + m[3] * u))
        + e * (m[4] * e + 2 * (m[5] * n + m[6] * u))
        + n * (m[7] * n + 2 * m[8] * u)
        + m[9] * u * u
    )


@inline
def _vertical_variances_m2(sums: Floats) -> tuple[float, float]:
    """Return the bounding and fault-free vertical variances (Eq. 47, 57), or infinity if the geometry is singular.

    The normal equations are solved by elimination in the order clock, east, north, up.
    """
    tt, te, tn, tu, ee, en, eu, nn, nu, uu = sums[0]
    ee, en, eu = ee - te * te / tt, en - te * tn / tt, eu - te * tu / tt
    nn, nu = nn - tn * tn / tt - en * en / ee, nu - tn * tu / tt - en * eu / ee
    uu = uu - tu * tu / tt - eu * eu / ee - nu * nu / nn
    if not (ee > 1e-12 * tt and nn > 1e-12 * tt and uu > 1e-12 * tt):
        return np.inf, np.inf
    u = 1 / uu
    n = -nu * u / nn
    e = -(en * n + eu * u) / ee
    t = -(te * e + tn * n + tu * u) / tt
    return _quadratic(sums[1], t, e, n, u), _quadratic(sums[2], t, e, n, u)


@kernel
def _add_up(terms: Floats, most_out: int, probability: float, limits_m2: Floats, chances: Floats) -> None:
    """Add the probability of each set of outages to `chances`, for each requirement that the other satellites meet.

    `terms` is each satellite's part in the sums that `_vertical_variances_m2` takes.
    """
    count = len(terms)
    sums = np.empty((most_out + 1, 3, 10))  # row k has k satellites taken away: out[1] to out[k]
    sums[0] = terms.sum(axis=0)
    out = np.full(most_out + 1, -1)
    set_chances = np.array([probability**size * (1 - probability) ** (count - size) for size in range(most_out + 1)])
    size = 0
    while True:
        bounding_m2, fault_free_m2 = _vertical_variances_m2(sums[size])
        meets_all = True
        for requirement in range(4):
            meets = (bounding_m2 if requirement < 2 else fault_free_m2) <= limits_m2[requirement]
            chances[requirement] += meets * set_chances[size]
            meets_all &= meets
        chances[4] += meets_all * set_chances[size]

        # The next set in dictionary order.
        if size < most_out and out[size] < count - 1:
            size += 1
            out[size] = out[size - 1]
        while size and out[size] == count - 1:
            size -= 1
        if not size:
            return
        out[size] += 1
        for kind in range(3):
            for entry in range(10):
                sums[size, kind, entry] = sums[size - 1, kind, entry] - terms[out[size], kind, entry]


@kernel
def _chances(lines: Floats, factors: Floats, most_out: Ints, probability: float, limits_m2: Floats) -> Floats:
    chances = np.zeros((len(lines), 5))
    terms = np.empty((lines.shape[1], 3, 10))
    for case in range(len(lines)):
        count = 0
        for satellite in np.flatnonzero(factors[case, :, 0]):
            line, entry = lines[case, satellite], 0
            for row in range(4):
                for column in range(row, 4):
                    for kind in range(3):
                        terms[count, kind, entry] = factors[case, satellite, kind] * line[row] * line[column]
                    entry += 1
            count += 1
        if count >= 4:
            _add_up(terms[:count], most_out[count], probability, limits_m2, chances[case])
    return chances


def chances_with_outages(
    direction: Floats, weights: Floats, variances_m2: tuple[Floats, Floats], probability: float, limits_m: Floats
) -> Floats:
    """Return the probability that each of the four requirements holds, and then that all do, as (places, epochs, 5).

    `weights` and `variances_m2` are by place, satellite and epoch, and `direction` has an axis of east, north and up
    before those. `variances_m2` are the ranges' bounding and fault-free variances, and `limits_m` is each requirement's
    largest vertical σ.
    """
    places, satellites, epochs = weights.shape

    def by_case(arrays: list[Floats]) -> Floats:
        return np.stack(arrays, axis=-1).swapaxes(1, 2).reshape(places * epochs, satellites, len(arrays)).copy()

    lines = by_case([np.ones_like(weights), *direction])
    factors = by_case([weights, *(weights**2 * each_m2 for each_m2 in variances_m2)])
    most_out = np.array([most_out_tried(count, probability) for count in range(satellites + 1)])
    return _chances(lines, factors, most_out, float(probability), limits_m**2).reshape(places, epochs, 5)
