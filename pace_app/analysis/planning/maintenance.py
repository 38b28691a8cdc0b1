"""The search for the months of annual maintenance that give the highest index in the worst month."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pace_app.analysis.planning.plan import Plan, searchable_transmitters, starting_point
from pace_app.base.arrays import Floats, Ints
from pace_app.base.errors import InputError
from pace_app.base.work import Progress, silent
from pace_app.earth.sun import MONTHS
from pace_app.models.network.reliability import month_outages, scheduled_load
from pace_app.models.network.stations import Station
from pace_app.scenario.scenario import Scenario
from pace_app.systems import statistics
from pace_app.systems.evaluation import evaluate_many
from pace_app.systems.result import Result

_NOT_COUNTED = 2.0  # better than any index
_TIED = 1e-9


@dataclass(frozen=True)
class MaintenancePlan(Plan):
    """The calendar of maintenance whose worst month has the highest index."""

    present_worst_index: float
    planned_worst_index: float

    @property
    def helps(self) -> bool:
        return self.planned_worst_index > self.present_worst_index + _TIED


def monthly_index(result: Result) -> Floats:
    """Return each of the twelve months' index, by the scenario's statistic over the hours.

    A month that is not selected, or has no data, gets a value above any index, so that it is never the worst.
    """
    index = np.full(12, _NOT_COUNTED)
    by_month = statistics.reduce(result.time_index, statistics.within_a_month(result.scenario.statistic), axis=1)
    index[np.array(result.scenario.months) - 1] = np.nan_to_num(by_month, nan=_NOT_COUNTED)
    return index


def best_assignment(score: Floats, present: Sequence[int] = ()) -> Ints:
    """Assign each row of `score` its own column so that the lowest score is highest, and return the columns.

    `present` holds the present columns of the first rows. Ties go to the assignment that keeps most of them, and then
    to the one with the highest sum.
    """
    from scipy.optimize import linear_sum_assignment  # scipy's optimisers load slowly

    worth = score.copy()
    worth[np.arange(len(present)), np.array(present, dtype=int)] += 100  # more than all the scores together
    for floor in np.unique(score)[::-1] - _TIED:
        rows, columns = linear_sum_assignment(np.where(score >= floor, worth, -1e6), maximize=True)
        if score[rows, columns].min() >= floor:
            break
    return columns


def _fits(scenario: Scenario, station: Station, month: int) -> bool:
    """Return whether a month's scheduled outages leave room for a station's maintenance."""
    outages = [
        each.outages._replace(maintenance_month=month if each == station else 0) for each in scenario.transmitters
    ]
    return scheduled_load(month_outages(outages, month, "probabilistic")) <= 1


def best_maintenance(scenario: Scenario, progress: Progress = silent) -> MaintenancePlan:
    """Find the month for each station's maintenance that makes the worst month's index highest.

    A month's index depends only on which station has maintenance in it. So twelve rotations of the calendar try
    every station in every month.
    """
    stations = [station for station in searchable_transmitters(scenario).of(scenario) if station.outages.maintenance]
    if not stations:
        raise InputError("stations: none has annual maintenance to move; set maintenance_off_air and maintenance_month")
    before = starting_point(scenario, progress)

    fits = np.ones((12, 12), dtype=bool)  # the rows beyond the stations stand for no maintenance
    fits[: len(stations)] = [[_fits(scenario, station, month) for month in MONTHS] for station in stations]

    def with_months(months: Ints) -> Scenario:
        settings: dict[str, object] = {}
        for row, (station, month) in enumerate(zip(stations, months[: len(stations)].tolist(), strict=True)):
            key, value = ("month", month + 1) if fits[row, month] else ("off_air", 0)
            settings[f"stations.{station.site.id}.maintenance_{key}"] = value
        return scenario.with_settings(settings)

    score, rows = np.empty((12, 12)), np.arange(12)
    rotations = [(rows + shift) % 12 for shift in range(12)]
    monthly_indices = evaluate_many([with_months(months) for months in rotations], monthly_index, progress)
    for months, by_month in zip(rotations, monthly_indices, strict=True):
        score[rows, months] = by_month[months]
    best = best_assignment(np.where(fits, score, -1), [station.outages.maintenance_month - 1 for station in stations])
    planned = with_months(best).with_settings({"name": "Best maintenance months"})
    return MaintenancePlan(before, planned, True, float(monthly_index(before).min()), float(score[rows, best].min()))
