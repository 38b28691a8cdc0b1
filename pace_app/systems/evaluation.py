"""The one way from a scenario to its result."""

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.work import Progress, silent
from pace_app.earth.places import Places
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.weights import cell_weights
from pace_app.systems import statistics
from pace_app.systems.registry import statistic_of, system_of
from pace_app.systems.result import Result
from pace_app.systems.system import Case


def evaluate_at(scenario: Scenario, places: Places, weights: Floats, progress: Progress = silent) -> Result:
    """A scenario's result at any places, each with its weight."""
    statistic = statistic_of(scenario)
    index_weights = weights * places.area_fraction if scenario.area_weighted else weights
    solution = system_of(scenario).solve(Case(scenario, places, index_weights, statistic), progress)
    notices = list(solution.notices)
    if not weights[~np.isnan(solution.values)].any():
        notices.append("No cell with data has any weight, so there is no index.")
    time_index = statistics.weighted_mean(solution.cell_times, index_weights)
    return Result(
        scenario=scenario,
        index=float(statistics.reduce(time_index, statistic)),
        values=solution.values,
        weights=weights,
        time_index=time_index,
        cell_times=solution.cell_times,
        notices=tuple(notices),
        _solution=solution,
    )


def evaluate(scenario: Scenario, *, progress: Progress | None = None) -> Result:
    """Compute a scenario's availability in every cell, and its index.

    Raises InputError if a file that the scenario names is bad. During long work `progress` is called with the fraction
    done, from 0 to 1, and whatever it raises abandons the work.

    >>> from pace_app import Scenario, evaluate
    >>> today = evaluate(Scenario())
    >>> without_hawaii = evaluate(Scenario(stations={"C": {"on": False}}))
    >>> without_hawaii.index < today.index
    True
    """
    return evaluate_at(scenario, REPORT_CELLS, cell_weights(scenario.weights), progress or silent)
