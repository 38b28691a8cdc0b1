"""What a search returns."""

import math
from dataclasses import dataclass

from pace_app.base.errors import InputError
from pace_app.base.work import Progress, silent
from pace_app.scenario.scenario import Scenario
from pace_app.systems.evaluation import evaluate
from pace_app.systems.registry import require
from pace_app.systems.result import Result
from pace_app.systems.system import Topic


@dataclass(frozen=True)
class Plan:
    """A search's answer: the best scenario that it found, beside the result that it started from."""

    present: Result
    scenario: Scenario
    is_proven_best: bool


def starting_point(scenario: Scenario, progress: Progress = silent) -> Result:
    require(scenario, Topic.SIGNALS, "this search")
    result = evaluate(scenario, progress=progress)
    if math.isnan(result.index):
        raise InputError("weights: no cell with data has any weight, so there is no index to improve")
    return result
