"""The one way from a scenario to its result, and from many scenarios to theirs."""

from collections.abc import Callable, Hashable, Sequence
from typing import TypeVar

import numpy as np

from pace_app.base.work import Progress, silent, stages
from pace_app.earth.places import Places
from pace_app.scenario.scenario import Scenario, grid_of, settings_key
from pace_app.scenario.weights import Weighting, grid_weighting
from pace_app.systems import statistics
from pace_app.systems.ignored import ignored_notices
from pace_app.systems.parts.solution import Case
from pace_app.systems.registry import statistic_of, system_of
from pace_app.systems.result import Result

Kept = TypeVar("Kept")


def evaluate_at(scenario: Scenario, places: Places, weighting: Weighting, progress: Progress = silent) -> Result:
    """Compute a scenario's result at any places, each with its weight."""
    statistic = statistic_of(scenario)
    index_weights = weighting.by_area if scenario.area_weighted else weighting.weights
    solution = system_of(scenario).solve(Case(scenario, places, index_weights, statistic), progress)
    notices = [*ignored_notices(scenario), *solution.notices]
    if weighting.notice:
        notices.append(weighting.notice)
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


def _grouped_by_slow_work(scenarios: Sequence[Scenario]) -> list[int]:
    """Return an order for the scenarios, as indices, that puts together those which share a preparation."""
    groups: dict[Hashable, list[int]] = {}
    for number, scenario in enumerate(scenarios):
        preparation = system_of(scenario).preparation
        key = preparation.key(scenario) if preparation else None
        groups.setdefault((scenario.system, key), []).append(number)
    return [number for group in groups.values() for number in group]


def evaluate_many(
    scenarios: Sequence[Scenario], keep: Callable[[Result], Kept], progress: Progress = silent
) -> list[Kept]:
    """Evaluate some scenarios, and return what `keep` takes from each one's result, in the order given.

    Only one result is held at a time, because each holds its coverage. Scenarios that need the same coverage are
    evaluated together, so that it is loaded once, and equal scenarios are evaluated once.
    """
    numbers: dict[tuple[str, str], int] = {}
    firsts = [numbers.setdefault((each.name, settings_key(each)), number) for number, each in enumerate(scenarios)]
    distinct = list(dict.fromkeys(firsts))
    order = [distinct[place] for place in _grouped_by_slow_work([scenarios[number] for number in distinct])]
    kept = {}
    for number, stage in zip(order, stages(progress, len(order)), strict=True):
        stage(0)  # a quick evaluation reports nothing, and could not otherwise be cancelled
        kept[number] = keep(evaluate(scenarios[number], progress=stage))
    return [kept[first] for first in firsts]


def indices_of(scenarios: Sequence[Scenario], progress: Progress = silent) -> list[float]:
    """Evaluate some scenarios, and return their indices in the order given."""
    return evaluate_many(scenarios, lambda result: result.index, progress)
