"""What a search returns."""

import math
from dataclasses import dataclass

from pace_app.base.errors import InputError
from pace_app.base.work import Progress, silent
from pace_app.scenario.scenario import Scenario
from pace_app.systems.evaluation import evaluate
from pace_app.systems.parts.transmitters import Transmitters
from pace_app.systems.registry import require_transmitters
from pace_app.systems.result import Result


@dataclass(frozen=True)
class Plan:
    """A search's answer: the best scenario that it found, beside the result that it started from."""

    present: Result
    scenario: Scenario
    is_proven_best: bool


def searchable_transmitters(scenario: Scenario) -> Transmitters:
    """Return the part that handles a scenario's transmitters, or refuse the search if its system has none."""
    return require_transmitters(scenario, "this search")


def starting_point(scenario: Scenario, progress: Progress = silent) -> Result:
    """Evaluate the scenario that a search starts from, and refuse one that has no index."""
    result = evaluate(scenario, progress=progress)
    if math.isnan(result.index):
        raise InputError("weights: no cell with data has any weight, so there is no index to improve")
    return result
