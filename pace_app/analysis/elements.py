"""The index taken apart into coverage elements Q and network reliability factors R, so that it is Σ Q R.

This is Eq. 2.3-1 of Morris, Enhancement of the Omega System Availability Algorithm. There is a term for each set of
stations that may be off air. R is the chance of just that, and Q is the index if it were certain.
"""

import math
from typing import NamedTuple

import numpy as np

from pace_app.base.errors import InputError
from pace_app.base.work import Progress, silent, stages
from pace_app.models.network.reliability import MonthOutages, month_outages, reliability_factors
from pace_app.models.omega.network import Station
from pace_app.scenario.stations import OUTAGE_KEYS
from pace_app.systems import statistics
from pace_app.systems.evaluation import evaluate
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
        """Q. Over several months, it is the mean in which each counts by its own R."""
        return min(max(self.product / self.reliability_factor, 0), 1)

    @property
    def loss(self) -> float:
        """The state's part in 1 − index."""
        return (1 - self.coverage_element) * self.reliability_factor


def index_terms(result: Result, count: int = USUAL_TERMS, progress: Progress = silent) -> list[Term]:
    """The terms of the likeliest states, and then the rest as one. Stations that are switched off are in none."""
    scenario = result.scenario
    require(scenario, Topic.SIGNALS, "this breakdown")
    if math.isnan(result.index):
        raise InputError("weights: no cell with data has any weight, so there is no index to take apart")
    network = scenario.transmitters
    on = [number for number, station in enumerate(network) if station.on]
    by_month = (month_outages([each.outages for each in network], m, scenario.maintenance) for m in scenario.months)
    factors = np.array(
        [reliability_factors(MonthOutages(*(tuple(kind[n] for n in on) for kind in each))) for each in by_month]
    )
    shares = statistics.time_shares(result.time_index, scenario.statistic)
    mean_factors = shares.sum(axis=1) @ factors
    states = [state for state in np.argsort(-mean_factors, kind="stable")[:count].tolist() if mean_factors[state] > 0]

    never_off_air = {f"stations.{station.site.id}.{key}": 0 for station in network for key in OUTAGE_KEYS}
    terms = []
    for state, stage in zip(states, stages(progress, len(states)), strict=True):
        stage(0)
        off_air = tuple(network[number] for bit, number in enumerate(on) if state >> bit & 1)
        certain = scenario.with_settings(never_off_air | {f"stations.{each.site.id}.on": False for each in off_air})
        elements = np.nan_to_num(evaluate(certain, progress=stage).time_index)
        terms.append(
            Term(off_air, float(mean_factors[state]), float((shares * elements).sum(axis=1) @ factors[:, state]))
        )
    rest = Term(None, 1 - sum(t.reliability_factor for t in terms), result.index - sum(t.product for t in terms))
    return [*terms, rest] if rest.reliability_factor > 1e-12 else terms
