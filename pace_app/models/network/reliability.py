"""Which stations are on air: Morris, Enhancement of the Omega System Availability Algorithm, A.1.2.

A set of stations is a bit mask, with station i as bit i. With u unscheduled and s scheduled outage, the
chance that exactly the set S is on air is the coefficient of ∏_{i∈S} x_i in

    G(x) = ∏_i g_i + Σ_j s_j (1 − x_j) ∏_{i≠j} g_i,     g_i = u_i + (1 − u_i) x_i
"""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.models.network.outages import Outages, in_month

Maintenance = Literal["probabilistic", "off-air", "on-air"]


class MonthOutages(NamedTuple):
    """Each station's probabilities of being off air in one month."""

    unscheduled: tuple[float, ...]
    scheduled: tuple[float, ...]

    def of(self, stations: Sequence[int]) -> "MonthOutages":
        """Return the outages of only the stations with these numbers."""
        return MonthOutages(*(tuple(kind[number] for number in stations) for kind in self))


def month_outages(stations: Sequence[Outages], month: int, maintenance: Maintenance) -> MonthOutages:
    """Return each station's outage probabilities in one month, with annual maintenance treated as chosen."""
    unscheduled = [in_month(s.unscheduled, month) for s in stations]
    scheduled = [in_month(s.scheduled, month) for s in stations]
    for number, station in enumerate(stations):
        if station.maintenance_month != month or not station.maintenance:
            continue
        if maintenance == "probabilistic":
            scheduled[number] += station.maintenance
        elif maintenance == "off-air":
            # Scheduled outages never overlap, so no other station has one.
            scheduled = [0.0] * len(stations)
            scheduled[number], unscheduled[number] = 1.0, 0.0
    return MonthOutages(tuple(unscheduled), tuple(scheduled))


def scheduled_load(outages: MonthOutages) -> float:
    """Return Σ s/(1 − u), the share of a month that its scheduled outages take up.

    No coefficient of G is negative if and only if this is at most 1.
    """
    return sum(s / (1 - u) if u < 1 else np.inf for u, s in zip(*outages, strict=True) if s)


def reliability_factors(outages: MonthOutages) -> Floats:
    """Compute R of §2.3.1: for each of the 2ⁿ sets of stations, the chance that just those are off air.

    These are G's coefficients, indexed by the mask of the stations that are off.
    """
    independent, correction = np.ones(1), np.zeros(1)
    for unscheduled, scheduled in zip(*outages, strict=True):
        on_and_off = np.array([[1 - unscheduled], [unscheduled]])
        correction = (on_and_off * correction + np.array([[-scheduled], [scheduled]]) * independent).ravel()
        independent = (on_and_off * independent).ravel()
    return np.clip(independent + correction, 0, None)


def _halves(by_set: Floats, station: int) -> Floats:
    """Return two views of an array whose last axis is sets: of those without a station, and of the same with it."""
    return np.moveaxis(by_set.reshape(-1, 2, 1 << station), 1, 0)


def expected_over_outages(value: Floats, outages: MonthOutages) -> Floats:
    """Compute the expected value for each set of usable stations, given that some of them may be off air.

    The last axis of `value`, and of what is returned, is the 2ⁿ sets by bit mask.

    Each factor of G acts on one bit, so this takes n·2ⁿ steps where the report's sums take 4ⁿ.
    """
    independent = value.astype(float)
    correction = np.zeros(value.shape)
    for station, (unscheduled, scheduled) in enumerate(zip(*outages, strict=True)):
        without, with_it = _halves(independent, station)
        correction_without, correction_with = _halves(correction, station)
        loss = without - with_it
        correction_with += unscheduled * (correction_without - correction_with) + scheduled * loss
        with_it += unscheduled * loss
    return np.clip(independent + correction, 0, None)


def chances_after_outages(chances: Floats, outages: MonthOutages) -> Floats:
    """Compute the chance that exactly each set of stations is heard and on air, from its chance with all on air.

    Both are indexed by bit mask. This is the transpose of `expected_over_outages`: an outage moves chance from each set
    that has the station to the same set without it.
    """
    independent = chances.astype(float)
    correction = np.zeros(chances.shape)
    for station, (unscheduled, scheduled) in enumerate(zip(*outages, strict=True)):
        without, with_it = _halves(independent, station)
        correction_without, correction_with = _halves(correction, station)
        moved = unscheduled * correction_with + scheduled * with_it
        correction_without += moved
        correction_with -= moved
        without += unscheduled * with_it
        with_it *= 1 - unscheduled
    return independent + correction
