"""What is kept of each option's result. A whole result holds its coverage, which is too large to keep for fifty."""

from collections.abc import Sequence
from dataclasses import dataclass

from pace_app.base.arrays import Floats
from pace_app.base.work import Progress, silent
from pace_app.earth.places import Places
from pace_app.scenario.scenario import Scenario, settings_key
from pace_app.systems.evaluation import evaluate_many
from pace_app.systems.layer import Layer
from pace_app.systems.result import Result, places_of, solution_of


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


class Outcomes:
    """The outcomes found so far, by the settings that gave them. Work that is interrupted loses none."""

    def __init__(self) -> None:
        self._by_settings: dict[str, Outcome] = {}

    def add(self, result: Result) -> Outcome:
        outcome = self._by_settings[settings_key(result.scenario)] = outcome_of(result)
        return outcome

    def known(self, scenario: Scenario) -> Outcome | None:
        return self._by_settings.get(settings_key(scenario))

    def of(self, scenarios: Sequence[Scenario], progress: Progress = silent) -> list[Outcome]:
        """Return each scenario's outcome, evaluating only those that are not yet known."""
        keys = [settings_key(scenario) for scenario in scenarios]
        found = {key: outcome for key in keys if (outcome := self._by_settings.get(key))}
        missing = {key: scenario for key, scenario in zip(keys, scenarios, strict=True) if key not in found}
        found |= zip(missing, evaluate_many(list(missing.values()), self.add, progress), strict=True)
        return [found[key] for key in keys]

    def keep_only(self, outcomes: Sequence[Outcome]) -> None:
        """Forget all but these, so that a long run of edits does not fill the memory."""
        wanted = set(outcomes)
        self._by_settings = {key: each for key, each in list(self._by_settings.items()) if each in wanted}
