"""What is kept of each option's result. A whole result holds its coverage, which is too large to keep for fifty."""

import threading
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from pace_app.base.arrays import Floats
from pace_app.base.work import Progress, silent
from pace_app.earth.places import Places
from pace_app.scenario.scenario import Scenario, settings_key
from pace_app.scenario.settings import Settings
from pace_app.systems.evaluation import evaluate_many
from pace_app.systems.layer import Layer
from pace_app.systems.result import Result, places_of, solution_of

_MOST_KEPT = 800  # fifty options under each of a dozen variants, and some to spare
_MOST_KEPT_PLACES = 8_000_000  # at 16 bytes each


@dataclass(frozen=True, eq=False)
class Outcome:
    """Enough of a result to judge it against any requirement, and to draw its map."""

    index: float
    availability: Layer
    places: Places
    index_weights: Floats  # each place's part in the index, after any weighting by area
    notices: tuple[str, ...]


def outcome_of(result: Result) -> Outcome:
    weights = solution_of(result).case.index_weights
    return Outcome(result.index, result.layer(), places_of(result), weights, result.notices)


def _files_in(value: object) -> Iterator[Path]:
    if isinstance(value, Path):
        yield value
    elif isinstance(value, Settings):
        for _, item in value:
            yield from _files_in(item)


def _key(scenario: Scenario) -> Hashable:
    """Return a value that changes with a scenario's settings, and with any file that they name."""
    stamps = []
    for path in _files_in(scenario):
        with suppress(OSError):  # evaluating it will say what is wrong
            stamps.append((path.stat().st_mtime_ns, path.stat().st_size))
    return settings_key(scenario), tuple(stamps)


class Outcomes:
    """The latest outcomes, by the settings that gave them, so that interrupted work is not lost."""

    def __init__(self) -> None:
        self._kept: dict[Hashable, Outcome] = {}  # the one that was used last is last
        self._lock = threading.Lock()

    def add(self, result: Result) -> Outcome:
        key, outcome = _key(result.scenario), outcome_of(result)
        with self._lock:
            self._kept.pop(key, None)
            self._kept[key] = outcome
            places = sum(len(each.places) for each in self._kept.values())
            while len(self._kept) > _MOST_KEPT or places > _MOST_KEPT_PLACES:
                places -= len(self._kept.pop(next(iter(self._kept))).places)
        return outcome

    def forget(self, outcome: Outcome) -> None:
        with self._lock:
            self._kept = {key: each for key, each in self._kept.items() if each is not outcome}

    def _recalled(self, key: Hashable) -> Outcome | None:
        with self._lock:
            if outcome := self._kept.pop(key, None):
                self._kept[key] = outcome
            return outcome

    def known(self, scenario: Scenario) -> Outcome | None:
        return self._recalled(_key(scenario))

    def of(self, scenarios: Sequence[Scenario], progress: Progress = silent) -> list[Outcome]:
        """Return each scenario's outcome, evaluating only those that are not yet known."""
        keys = [_key(scenario) for scenario in scenarios]
        found = {key: outcome for key in keys if (outcome := self._recalled(key))}
        missing = {key: scenario for key, scenario in zip(keys, scenarios, strict=True) if key not in found}
        found |= zip(missing, evaluate_many(list(missing.values()), self.add, progress), strict=True)
        return [found[key] for key in keys]
