"""The search for the stations that are best switched back on, which tries every set of them."""

import math
from itertools import combinations

from pace_app.analysis.planning.closure_limit import most_direct_sets, set_count
from pace_app.analysis.planning.closures import ClosureSearch, StationSet, most_closures, ranked_sets, switched_on
from pace_app.analysis.planning.plan import starting_point
from pace_app.base.errors import InputError, quoted
from pace_app.base.work import Progress, part, silent
from pace_app.scenario.scenario import Scenario
from pace_app.systems.evaluation import indices_of
from pace_app.systems.registry import ground_stations, require_stations


def reopenable(scenario: Scenario) -> StationSet:
    """Return the stations that are off, which alone can reopen."""
    return tuple(station for station in ground_stations(scenario) if not station.on)


def can_only_reopen(scenario: Scenario) -> bool:
    """Return whether a scenario has stations off, and none to spare."""
    return bool(reopenable(scenario)) and not most_closures(scenario)


def _sizes(off: int, count: int | None, limit: int) -> range:
    """Return the sizes of set to try. Refuse a count that cannot be, and more sets than the limit."""
    if not off:
        raise InputError("stations: none is off, so none can reopen; switch off those that are in question first")
    if count is not None and not 1 <= count <= off:
        raise InputError(f"count: expected a number from 1 to {off}, as {off} are off; found {quoted(count)}")
    sizes = range(count, count + 1) if count else range(1, off + 1)
    if (sets := set_count(off, sizes)) > limit:
        fitting = next((size for size in range(1, off) if math.comb(off, size + 1) > limit), off // 2)
        raise InputError(
            f"{sets:,} reopenings are too many to try; the limit for this scenario is {limit:,}. Ask for a count of "
            f"at most {fitting}, or remove the stations that cannot reopen."
        )
    return sizes


def best_reopenings(scenario: Scenario, count: int | None = None, progress: Progress = silent) -> ClosureSearch:
    """Try every set of the stations that are off, and return the best of each size, or with `count` all of that size.

    Too many sets are refused before anything is computed.
    """
    stations, off = require_stations(scenario, "a search for reopenings"), reopenable(scenario)
    sizes = _sizes(len(off), count, most_direct_sets(stations.evaluation_passes(scenario), len(off)))
    sets = [each for size in sizes for each in combinations(off, size)]
    present_share = 1 / (1 + len(sets))
    present = starting_point(scenario, part(progress, 0, present_share))
    indices = indices_of([switched_on(scenario, each) for each in sets], part(progress, present_share, 1))
    listed, by_size = ranked_sets(sets, indices, count)
    return ClosureSearch(present, listed, len(sets), count, (), False, by_size, is_reopening=True)
