"""The search for the stations that are best closed, which tries every set of them.

Where a system's index splits into coverage and reliability, the chance of each set of usable signals is found once and
serves every closure. Elsewhere each closure is evaluated.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np

from pace_app.analysis.planning.closure_limit import MOST_SETS, check_set_count, most_direct_sets
from pace_app.analysis.planning.plan import starting_point
from pace_app.analysis.sensitivity import LEAST_CHANGE
from pace_app.base.errors import InputError, quoted, suggestion
from pace_app.base.work import Progress, part, silent
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.settings import canonical
from pace_app.scenario.values import LONGEST_NAME
from pace_app.study.options import MOST_OPTIONS
from pace_app.study.study import Study
from pace_app.systems.evaluation import indices_of
from pace_app.systems.naming import automatically_named
from pace_app.systems.parts.split import Split
from pace_app.systems.parts.stations import GroundStation
from pace_app.systems.registry import ground_stations, require_stations, statistic_of, system_of
from pace_app.systems.result import Result, solution_of

StationSet = tuple[GroundStation, ...]

_QUESTION = "a search for closures"
_DECIMALS = 12  # beyond them is rounding error, which must not decide the order of equal closures


class Closure(NamedTuple):
    """Some stations to switch off, in the network's order, and the index without them.

    In a search for reopenings they are off beforehand, and the index is that with them on.
    """

    off: StationSet
    index: float  # type: ignore[assignment]  # it hides the tuple's method of that name


def _best_first(closure: Closure) -> float:
    return -closure.index


@dataclass(frozen=True)
class ClosureSearch:
    """What a search for closures found, beside the result that it started from."""

    present: Result
    closures: tuple[Closure, ...]  # the best of each size; or, with a count, all of that size, the best first
    tried: int
    count: int | None  # the one size that was asked for, if any
    kept: StationSet
    is_by_split: bool  # if not, each closure was evaluated
    by_size: Mapping[int, tuple[Closure, ...]]  # every closure that was tried, the best first
    is_reopening: bool = False  # each set is switched on, and not off

    def tied(self, closure: Closure) -> tuple[Closure, ...]:
        """Return the closures of the same size whose index the model cannot tell from this one's, including itself."""
        ranked = self.by_size[len(closure.off)]
        end = bisect_left(ranked, -closure.index + LEAST_CHANGE, key=_best_first)
        return ranked[self.rank(closure) - 1 : end]

    def rank(self, closure: Closure) -> int:
        """Return a closure's place among those of its size, from 1. It counts only the better ones that do not tie."""
        return 1 + bisect_right(self.by_size[len(closure.off)], -closure.index - LEAST_CHANGE, key=_best_first)


def closable(scenario: Scenario) -> StationSet:
    """Return the stations that are on, which alone can close."""
    return tuple(station for station in ground_stations(scenario) if station.on)


def _station_to_keep(scenario: Scenario, word: str) -> GroundStation:
    """Return the station that has a word as its id or its name, in any letter case. It must be on."""
    stations = ground_stations(scenario)
    known = {each.site.name: each for each in stations} | {each.site.id: each for each in stations}
    station = known.get(word) or known.get(str(canonical(word, known)))
    if station is None:
        raise InputError(f"keep: unknown station {quoted(word)}; {suggestion(word, known)}")
    if not station.on:
        raise InputError(f"keep: {station.site.name} is already off; expected a station that is on")
    return station


def _kept(scenario: Scenario, keep: Iterable[str]) -> StationSet:
    named = [_station_to_keep(scenario, word) for word in keep]
    return tuple(station for station in closable(scenario) if station in named)


def most_closures(scenario: Scenario, keep: Iterable[str] = ()) -> int:
    """Return the most stations that may close together, which may be 0. Those in `keep`, by id or name, stay on."""
    stations = system_of(scenario).stations
    if stations is None:
        return 0
    left_on = max(stations.fewest_on(scenario), len(_kept(scenario, keep)))
    return max(len(closable(scenario)) - left_on, 0)


def _sizes(scenario: Scenario, count: int | None, kept: StationSet) -> range:
    """Return the sizes of closure to try. Refuse a count that cannot be, and a scenario in which nothing can close."""
    on, fewest = len(closable(scenario)), require_stations(scenario, _QUESTION).fewest_on(scenario)
    if on <= fewest:
        raise InputError(f"stations: none can close, with {on} on and at least {fewest} to leave on")
    if len(kept) == on:
        raise InputError("keep: every station is kept, so none can close")
    most = most_closures(scenario, [station.site.id for station in kept])
    if count is None:
        return range(1, most + 1)
    if not 1 <= count <= most:
        expected = f"a number from 1 to {most}" if most > 1 else "1"
        why = f"{len(kept)} kept" if len(kept) > fewest else f"at least {fewest} to leave on"
        raise InputError(f"count: expected {expected}, with {on} stations on and {why}; found {quoted(count)}")
    return range(count, count + 1)


def _split_that_holds(scenario: Scenario) -> Split | None:
    split = system_of(scenario).split
    # Under any other statistic, the times that count differ from one closure to the next.
    return split if split and statistic_of(scenario) == "mean" and split.holds(scenario) else None


def _switched_off(scenario: Scenario, off: StationSet) -> Scenario:
    station_ids = [station.site.id for station in off]
    return scenario.with_settings(require_stations(scenario, _QUESTION).closed(scenario, station_ids))


def switched_on(scenario: Scenario, stations: StationSet) -> Scenario:
    editor = require_stations(scenario, _QUESTION)
    for station in stations:
        scenario = scenario.with_settings(editor.switched(scenario, station.site.id, True))
    return scenario


def ranked_sets(
    sets: Sequence[StationSet], indices: Sequence[float], count: int | None
) -> tuple[tuple[Closure, ...], dict[int, tuple[Closure, ...]]]:
    """Return a search's `closures` and its `by_size`, from the sets that it tried and their indices."""
    every = [Closure(off, round(index, _DECIMALS)) for off, index in zip(sets, indices, strict=True)]
    every.sort(key=_best_first)
    by_size = {size: tuple(each for each in every if len(each.off) == size) for size in sorted(set(map(len, sets)))}
    return by_size[count] if count else tuple(ranked[0] for ranked in by_size.values()), by_size


def _indices_by_split(split: Split, present: Result, sets: Sequence[StationSet], progress: Progress) -> list[float]:
    """Return each closure's index, as the chance that enough of the usable signals are from other stations."""
    chances = split.usable_sets(solution_of(present), progress)
    usable = np.arange(len(chances))
    bits = {station.site.id: 1 << number for number, station in enumerate(ground_stations(present.scenario))}
    indices = []
    for off in sets:
        closed = sum(bits[station.site.id] for station in off)
        gives_fix = np.bitwise_count(usable & ~closed) >= present.scenario.min_signals
        indices.append(min(max(float(chances @ gives_fix), 0.0), 1.0))
    return indices


def best_closures(
    scenario: Scenario, count: int | None = None, keep: Iterable[str] = (), progress: Progress = silent
) -> ClosureSearch:
    """Try every closure, and return the best of each size; or, with `count`, all of that size, the best first.

    The stations in `keep`, by id or name, stay on. Closures with equal indices are in the network's order. If there
    are too many to try, TooManyClosuresError is raised before anything is computed.
    """
    stations = require_stations(scenario, _QUESTION)
    kept = _kept(scenario, keep)
    sizes = _sizes(scenario, count, kept)
    on = closable(scenario)
    free = [station for station in on if station not in kept]
    split = _split_that_holds(scenario)
    limit = MOST_SETS if split else most_direct_sets(stations.evaluation_passes(scenario), len(on))
    check_set_count(len(free), sizes, limit)

    sets = [off for size in sizes for off in combinations(free, size)]
    present_share = 1 / (2 if split else 1 + len(sets))
    present = starting_point(scenario, part(progress, 0, present_share))
    trying = part(progress, present_share, 1)
    if split:
        indices = _indices_by_split(split, present, sets, trying)
    else:
        indices = indices_of([_switched_off(scenario, off) for off in sets], trying)

    progress(1)

    listed, by_size = ranked_sets(sets, indices, count)
    return ClosureSearch(present, listed, len(sets), count, kept, split is not None, by_size)


def closed_scenario(scenario: Scenario, closure: Closure) -> Scenario:
    """Return a scenario with a closure's stations off, under an automatic name, which follows later edits."""
    return automatically_named(_switched_off(scenario, closure.off))


def found_scenario(search: ClosureSearch, closure: Closure) -> Scenario:
    """Return the scenario that one of a search's sets stands for, under an automatic name.

    The best reopening's name says among how many, since a deck has no other way to know that all were tried.
    """
    if not search.is_reopening:
        return closed_scenario(search.present.scenario, closure)
    reopened, rivals = (
        automatically_named(switched_on(search.present.scenario, closure.off)),
        search.by_size[len(closure.off)],
    )
    if len(rivals) == 1 or search.tied(rivals[0]) != (closure,):
        return reopened
    standing = f" (best of {len(rivals):,} sets)"
    return reopened.with_settings({"name": reopened.name[: LONGEST_NAME - len(standing)] + standing})


def closure_study(search: ClosureSearch) -> Study:
    """Return a study of as many of the listed closures as it holds, after the present scenario if that has room too."""
    present = search.present.scenario
    best = sorted(search.closures, key=_best_first)[:MOST_OPTIONS]
    scenarios = [found_scenario(search, closure) for closure in search.closures if closure in best]
    return Study.of([present, *scenarios] if len(scenarios) < MOST_OPTIONS else scenarios)
