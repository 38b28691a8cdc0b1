"""The least total power that keeps the index at a target. Powers are in equal steps within each station's limits."""

import heapq
import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import permutations, product

import numpy as np

from pace_app.analysis.planning.plan import Plan, searchable_transmitters, starting_point
from pace_app.base.errors import InputError, suggestion
from pace_app.base.words import joined_by_and
from pace_app.base.work import Progress, silent
from pace_app.models.network.stations import Station
from pace_app.scenario.scenario import Scenario, rules_of
from pace_app.scenario.transmitters.stations import station_id
from pace_app.systems.evaluation import evaluate
from pace_app.systems.registry import measure_of

Choice = tuple[int, ...]  # for each station, an index into its list of power levels
_LONGEST_NAMES = 60  # characters
_MOST_LEVELS, _STRIDE = 200, 3


@dataclass(frozen=True)
class PowerPlan(Plan):
    """The least total power that was found to keep the index at its target."""

    index: float
    total_kw: float
    step_kw: float


class _OutOfTrialsError(Exception):
    """Ends a search that has used up its trials."""


class PowerSearch:
    """A search among stepped powers for the least total that keeps the index at a target.

    `is_monotonic` says that more power never lowers the index, which is what lets most choices go untried.
    """

    def __init__(
        self,
        levels_kw: Sequence[Sequence[float]],
        index_of: Callable[[Choice], float],
        target: float,
        is_monotonic: bool,
    ) -> None:
        self._levels_kw = levels_kw
        self._index_of = index_of
        self._target = target
        self._is_monotonic = is_monotonic
        self.tried: dict[Choice, float] = {}
        self._most_tried = math.inf
        self.full: Choice = tuple(len(levels) - 1 for levels in levels_kw)
        self.best: Choice | None = None

    def total_kw(self, choice: Choice) -> float:
        return round(sum(levels[place] for levels, place in zip(self._levels_kw, choice, strict=True)), 9)

    def _index(self, choice: Choice) -> float:
        if choice not in self.tried:
            if len(self.tried) >= self._most_tried:
                raise _OutOfTrialsError
            self.tried[choice] = self._index_of(choice)
            if self.tried[choice] >= self._target and self._is_cheaper(choice):
                self.best = choice
        return self.tried[choice]

    def _is_allowed(self, choice: Choice) -> bool:
        return all(0 <= level <= top for level, top in zip(choice, self.full, strict=True))

    def _is_cheaper(self, choice: Choice) -> bool:
        return self.best is None or self.total_kw(choice) < self.total_kw(self.best)

    def _descend(self, choice: Choice, stride: int = 1, spare: float = 0) -> Choice:
        """Lower powers `stride` levels at a time while the index stays `spare` above the target, and return the choice.

        Each step is taken at the station that loses least index per kW. That cost seldom falls as the powers do, so
        only the station that was last cheapest is evaluated again.
        """
        queue = [(-math.inf, station) for station in range(len(choice))]
        lowest = self._target + spare
        while queue and self._index(choice) >= lowest:
            station = heapq.heappop(queue)[1]
            lower = _moved(choice, station, -stride)
            if lower[station] >= 0 and self._index(lower) >= lowest:
                cost = (self._index(choice) - self._index(lower)) / (self.total_kw(choice) - self.total_kw(lower))
                choice = lower if not queue or cost <= queue[0][0] else choice
                heapq.heappush(queue, (cost, station))
        return choice

    def _exchange(self) -> None:
        """Move a step from one station to another wherever that raises the index, and descend again."""
        choice = self.best
        while choice:
            swaps = (_moved(_moved(choice, up, 1), down, -1) for up, down in permutations(range(len(choice)), 2))
            better = next(
                (swap for swap in filter(self._is_allowed, swaps) if self._index(swap) > self._index(choice)), None
            )
            if better:
                cheapest = self.best
                self._descend(better)
                better = better if self.best == cheapest else self.best
            choice = better

    def _branch(self, fixed: Choice) -> None:
        """Try every choice that starts with the `fixed` levels and is cheaper than the best so far.

        A branch is dropped if it misses the target even with all the remaining stations at full power.
        """
        if len(fixed) == len(self.full):
            return
        rest = self.full[len(fixed) + 1 :]
        for place in range(self.full[len(fixed)], -1, -1):
            if self._is_cheaper((*fixed, place, *[0] * len(rest))):
                if self._index((*fixed, place, *rest)) < self._target:
                    return
                self._branch((*fixed, place))

    def run(self, trials: int) -> bool:
        """Search for about this many trials, and return whether the answer, or the lack of one, is proven."""
        start = self.full
        if sum(self.full) > trials:  # too few trials for single steps, so use half the margin in strides
            start = self._descend(start, _STRIDE, spare=max(self._index(start) - self._target, 0) / 2)
        self._descend(start)
        self._most_tried = trials
        with suppress(_OutOfTrialsError):
            if math.prod(top + 1 for top in self.full) <= trials and not self._is_monotonic:
                for choice in filter(self._is_cheaper, product(*(range(top + 1) for top in self.full))):
                    self._index(choice)
                return True
            self._exchange()
            if self._is_monotonic:
                self._branch(())
                return True
        return False


def _moved(choice: Choice, station: int, steps: int) -> Choice:
    return (*choice[:station], choice[station] + steps, *choice[station + 1 :])


def default_limits_kw(scenario: Scenario, station: Station) -> tuple[float, float]:
    """Return the lowest and highest power to try: one step and the system's usual, widened to hold the present."""
    rules = rules_of(scenario)
    return min(rules.power_step_kw, station.power_kw), max(rules.usual_power_kw, station.power_kw)


def _levels_kw(station: Station, limits: tuple[float, float], step_kw: float) -> list[float]:
    lowest, highest = limits
    if not 0 < lowest <= highest <= 1e9:
        raise InputError(
            f"power limits of {station.label}: expected 0 < lowest ≤ highest, found {lowest:g} to {highest:g}"
        )
    if not 0 < step_kw < math.inf or (highest - lowest) / step_kw > _MOST_LEVELS:
        raise InputError(f"step: expected above 0 kW, with at most {_MOST_LEVELS} steps a station, found {step_kw:g}")
    return [*np.arange(lowest, highest - 1e-9 * step_kw, step_kw).round(9).tolist(), highest]


def _name(scenario: Scenario, total_kw: float) -> str:
    """Name the answer. It has any stations that are off, which may be the larger part of the saving."""
    closed = [station.site.name for station in scenario.transmitters if not station.on]
    if not closed:
        return f"Least power, {total_kw:g} kW"
    names = joined_by_and(closed)
    return f"{names if len(names) <= _LONGEST_NAMES else f'{len(closed)} stations'} off, least power, {total_kw:g} kW"


def least_power(
    scenario: Scenario,
    target: float,
    limits_kw: Mapping[str, tuple[float, float]] | None = None,
    step_kw: float | None = None,
    progress: Progress = silent,
) -> PowerPlan:
    """Find the least total power that keeps the index at the target. Stations that are off stay off."""
    if not 0 <= target <= 1:
        raise InputError(f"target: expected an index from 0 to 1, found {target:g}")
    transmitters = searchable_transmitters(scenario)
    step_kw = rules_of(scenario).power_step_kw if step_kw is None else step_kw
    stations = [station for station in transmitters.of(scenario) if station.on]
    limits = {station.site.id: default_limits_kw(scenario, station) for station in stations}
    for word, pair in (limits_kw or {}).items():
        if (key := station_id(word, stations, rules_of(scenario))) not in limits:
            raise InputError(f"power limits: {word!r} is not a station that is on; {suggestion(word, limits)}")
        limits[key] = pair
    levels = [_levels_kw(station, limits[station.site.id], step_kw) for station in stations]
    before = starting_point(scenario, progress)
    # Counted, not timed, so that every machine gives the same answer. The first descent always finishes.
    trials = transmitters.power_trials(scenario)

    def with_powers(choice: Choice) -> Scenario:
        places = zip(limits, levels, choice, strict=True)
        return scenario.with_settings({f"stations.{key}.power_kw": kw[place] for key, kw, place in places})

    def index_of(choice: Choice) -> float:
        progress(min(len(search.tried) / max(trials, 2 * sum(search.full)), 1))
        return evaluate(with_powers(choice)).index

    search = PowerSearch(levels, index_of, target, is_monotonic=transmitters.more_power_never_hurts(scenario))
    is_proven = search.run(trials)
    name = measure_of(scenario).symbol
    if search.best is None:
        reachable = f"the best {'reachable' if is_proven else 'found'} within the power limits"
        raise InputError(f"target: {name} {target:g} cannot be met; {reachable} is {max(search.tried.values()):.6f}")
    total_kw = search.total_kw(search.best)
    planned = with_powers(search.best).with_settings({"name": _name(scenario, total_kw)})
    return PowerPlan(before, planned, is_proven, search.tried[search.best], total_kw, step_kw)
