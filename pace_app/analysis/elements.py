"""The index taken apart into coverage elements Q and network reliability factors R, so that it is Σ Q R.

This is Eq. 2.3-1 of Morris, Enhancement of the Omega System Availability Algorithm. There is a term for each set of
stations that may be off air. R is the chance that just that set is off air, and Q is the index when it is.
"""

import math
from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Bools, Floats
from pace_app.base.errors import InputError
from pace_app.base.work import Progress, silent
from pace_app.models.network.on_air import MOST_STATES, likely_states
from pace_app.models.network.reliability import MonthOutages, month_outages, reliability_factors
from pace_app.models.network.stations import Station
from pace_app.scenario.transmitters.station_table import OUTAGE_KEYS
from pace_app.systems import statistics
from pace_app.systems.evaluation import evaluate_many
from pace_app.systems.registry import require
from pace_app.systems.result import Result
from pace_app.systems.system import Topic

USUAL_TERMS = 20


class Term(NamedTuple):
    """One state of the network, and its part in the index."""

    off_air: tuple[Station, ...] | None  # None stands for all the states that are not listed
    reliability_factor: float
    product: float

    @property
    def coverage_element(self) -> float:
        """Q, the index in this state. Over several months it is a mean, with each month weighted by its own R."""
        return min(max(self.product / self.reliability_factor, 0), 1)

    @property
    def loss(self) -> float:
        """The state's part in 1 − index."""
        return (1 - self.coverage_element) * self.reliability_factor


def _states(by_month: Sequence[MonthOutages]) -> tuple[Bools, Floats]:
    """Return who is off air in each state, and R by month and state. Of a large network, rare states are left out."""
    count = len(by_month[0].unscheduled)
    if 2**count > MOST_STATES:
        likely = likely_states(by_month)
        return ~likely.is_on_air, likely.chances
    is_off_air = (np.arange(2**count)[:, None] >> np.arange(count) & 1).astype(bool)
    return is_off_air, np.array(list(map(reliability_factors, by_month)))


def index_terms(result: Result, count: int = USUAL_TERMS, progress: Progress = silent) -> list[Term]:
    """Compute the terms of the `count` likeliest states of the network, and one last term for all the others.

    Stations that are switched off are not listed as off air in any term.
    """
    scenario = result.scenario
    require(scenario, Topic.TRANSMITTERS, "this breakdown")
    if math.isnan(result.index):
        raise InputError("weights: no cell with data has any weight, so there is no index to take apart")
    network = scenario.transmitters
    on = [number for number, station in enumerate(network) if station.on]
    by_month = (month_outages([each.outages for each in network], m, scenario.maintenance) for m in scenario.months)
    is_off_air, factors = _states([each.of(on) for each in by_month])
    shares = statistics.time_shares(result.time_index, scenario.statistic)
    mean_factors = shares.sum(axis=1) @ factors
    states = [state for state in np.argsort(-mean_factors, kind="stable")[:count].tolist() if mean_factors[state] > 0]

    never_off_air = {f"stations.{station.site.id}.{key}": 0 for station in network for key in OUTAGE_KEYS}
    off_air = [tuple(network[number] for number in compress(on, is_off_air[state])) for state in states]
    certain = [
        scenario.with_settings(never_off_air | {f"stations.{station.site.id}.on": False for station in stations})
        for stations in off_air
    ]
    elements = evaluate_many(certain, lambda each: np.nan_to_num(each.time_index), progress)
    terms = [
        Term(stations, float(mean_factors[state]), float((shares * element).sum(axis=1) @ factors[:, state]))
        for state, stations, element in zip(states, off_air, elements, strict=True)
    ]
    rest = Term(None, 1 - sum(t.reliability_factor for t in terms), result.index - sum(t.product for t in terms))
    return [*terms, rest] if rest.reliability_factor > 1e-12 else terms
