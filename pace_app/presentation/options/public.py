"""The Python API's way to a decision."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

from pace_app.analysis.options.decision import Brief, decide
from pace_app.base.errors import InputError, quoted, suggestion
from pace_app.base.work import Progress, silent
from pace_app.presentation.options.records import option_records
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.settings import plain_number
from pace_app.study.options import check_count, distinct_titles, options_from
from pace_app.study.requirement import requirement_from

_ARGUMENTS = {"index": "require", "place_value": "require_place", "share": "require_share"}


def _listed(scenarios: Iterable[Scenario]) -> list[Scenario]:
    is_a_list = isinstance(scenarios, Iterable) and not isinstance(scenarios, Scenario | str | Mapping)
    listed = list(scenarios) if is_a_list else []
    if not is_a_list or not all(isinstance(each, Scenario) for each in listed):
        raise InputError(f"scenarios: expected a list of Scenario objects, found {quoted(scenarios)}")
    check_count(len(listed))
    return listed


def _in_order(costs: object, scenarios: list[Scenario]) -> list[object] | None:
    """Return the costs in the scenarios' order. NaN, which a data frame has for a blank, is no cost."""
    if costs is None:
        return None
    if isinstance(costs, Mapping):
        titles = distinct_titles(scenarios)
        for name in costs:
            if name not in titles:
                raise InputError(f"costs: {quoted(name)} is not an option's name; {suggestion(str(name), titles)}")
        costs = [costs.get(title) for title in titles]
    if isinstance(costs, str) or not isinstance(costs, Iterable):
        raise InputError(f"costs: expected a list of numbers, or a dict of them by name, found {quoted(costs)}")
    return [None if isinstance(cost, float) and math.isnan(cost) else cost for cost in map(plain_number, costs)]


def compare_options(
    scenarios: Iterable[Scenario],
    costs: Iterable[float | None] | Mapping[str, float | None] | None = None,
    require: float | None = None,
    *,
    require_place: float | None = None,
    require_share: float | None = None,
    quick: bool = False,
    progress: Progress | None = None,
) -> list[dict[str, Any]]:
    """Evaluate up to 50 scenarios, and return a dict for each, with the fields of `options` in `pace options --json`.

    The first is the reference. `costs` are in the same order, or by name. An option meets the requirement if its index
    is at least `require`, and places that reach `require_place` hold `require_share` of the region. With `quick`, no
    other assumptions are tried. `pandas.DataFrame` takes the list as it is. Bad input raises InputError.

    >>> from pace_app import Scenario, compare_options
    >>> today = Scenario(name="Today", weights="pacific", months=6)
    >>> closed = today.with_settings({"name": "Close Hawaii", "stations.Hawaii.on": False})
    >>> rows = compare_options([today, closed], costs=[100, 88], require=0.5, quick=True)
    >>> [(row["name"], row["rank"], row["meets"]) for row in rows]
    [('Today', 1, True), ('Close Hawaii', 2, True)]
    """
    listed = _listed(scenarios)
    levels = {"index": require, "place_value": require_place, "share": require_share}
    brief = Brief(options_from(listed, _in_order(costs, listed)), requirement_from(levels, _ARGUMENTS))
    return option_records(decide(brief, quick, progress or silent))
