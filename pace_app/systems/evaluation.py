"""The one way from a scenario to its result."""

import numpy as np

from pace_app.base.work import Progress, silent
from pace_app.earth.places import Places
from pace_app.scenario.scenario import Scenario, grid_of
from pace_app.scenario.weights import Weighting, grid_weighting
from pace_app.systems import statistics
from pace_app.systems.registry import statistic_of, system_of
from pace_app.systems.result import Result
from pace_app.systems.system import Case


def evaluate_at(scenario: Scenario, places: Places, weighting: Weighting, progress: Progress = silent) -> Result:
    """A scenario's result at any places, each with its weight."""
    statistic = statistic_of(scenario)
    index_weights = weighting.by_area if scenario.area_weighted else weighting.weights
    solution = system_of(scenario).solve(Case(scenario, places, index_weights, statistic), progress)
    notices = list(solution.notices)
    if not weighting.weights[~np.isnan(solution.values)].any():
        notices.append("No cell with data has any weight, so there is no index.")
    time_index = statistics.weighted_mean(solution.cell_times, index_weights)
    return Result(
        scenario=scenario,
        index=float(statistics.reduce(time_index, statistic)),
        values=solution.values,
        weights=weighting.weights,
        time_index=time_index,
        cell_times=solution.cell_times,
        notices=tuple(notices),
        _solution=solution,
        _nominal_weights=weighting.nominal,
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
    grid = grid_of(scenario)
    return evaluate_at(scenario, grid, grid_weighting(scenario.weights, grid), progress or silent)
