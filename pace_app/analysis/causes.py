"""The change from A to B in steps, one for each kind of setting, so that each part of it has its own cause."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pace_app.analysis.comparison import Comparison
from pace_app.analysis.places import at_places
from pace_app.analysis.ranking import without_station
from pace_app.base.arrays import Ints
from pace_app.base.errors import InputError
from pace_app.base.work import Progress, silent, stages
from pace_app.scenario.documents import as_document
from pace_app.scenario.scenario import Scenario
from pace_app.systems.registry import ground_stations, system_of
from pace_app.systems.result import Result, places_of


class Step(NamedTuple):
    """The results before and after one group of settings takes B's values.

    The name is one of the system's `causes`. The step with no name changes every setting that is in none of them.
    """

    name: str
    before: Result
    after: Result


def _settings(scenario: Scenario, keys: Sequence[str]) -> dict[str, object]:
    """Return a scenario's values of some dotted keys, each of which is at the top level or one table down."""
    document = as_document(scenario)
    parts = {key: key.rpartition(".") for key in keys}
    return {key: (document[table] if table else document).get(word) for key, (table, _, word) in parts.items()}


def _way(a: Scenario, b: Scenario) -> dict[str, Scenario]:
    """Return the scenario at the end of each step from A to B, in order, by the step's name. The last is B."""
    kinds = {name: keys for name, keys in system_of(b).causes.items() if _settings(a, keys) != _settings(b, keys)}
    way, scenario = {}, b
    for name, keys in reversed(kinds.items()):
        way[name] = scenario
        scenario = scenario.with_settings(_settings(a, keys))
    no_bearing = {key: getattr(a, key) for key in ("name", "weights", "area_weighted", "airway")}
    if not kinds or scenario.model_copy(update=no_bearing) != a:
        way[""] = scenario
    return dict(reversed(way.items()))


def steps_between(comparison: Comparison, cells: Ints, progress: Progress = silent) -> tuple[list[Step], Ints]:
    """Evaluate the steps from A to B for some cells. A and B must be of one system.

    Return the steps, and those cells' numbers in the steps' results.
    """
    a, b = comparison.a, comparison.b
    way, places = _way(a.scenario, b.scenario), places_of(b)
    if len(way) == 1 or not len(cells):
        return [Step(next(iter(way)), a, b)], cells
    numbers = cells
    if b.scenario.grid_deg:  # a fine cell has the value of the place at its centre, and a few of those are quick
        places, numbers = places[cells], np.arange(len(cells))
    each = zip([a.scenario, *way.values()], stages(progress, len(way) + 1), strict=True)
    try:
        results = [at_places(scenario, places, progress=stage) for scenario, stage in each]
    except InputError:  # A's files need not suit B's stations
        return [Step("", a, b)], cells
    return [Step(name, *pair) for name, pair in zip(way, pairwise(results), strict=True)], numbers


def with_closures_of(a: Scenario, b: Scenario) -> Scenario:
    """Return A without the stations that B switches off, and with none of B's other changes."""
    off_in_b = {station.site.id for station in ground_stations(b) if not station.on}
    closed = a
    for station in ground_stations(a):
        if station.on and station.site.id in off_in_b:
            closed = without_station(closed, station.site.id)
    return closed
