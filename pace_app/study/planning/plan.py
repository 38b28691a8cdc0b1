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
from pace_app.tables.text_table import TextTable


@dataclass(frozen=True)
class Plan:
    scenario: Scenario
    is_proven_best: bool
    finding: str
    table: TextTable

    @property
    def summary(self) -> str:
        proof = "This is proven best." if self.is_proven_best else "This is the best found, and is not proven best."
        return f"{self.finding} {proof}"


def starting_point(scenario: Scenario, progress: Progress = silent) -> Result:
    require(scenario, Topic.SIGNALS, "this search")
    result = evaluate(scenario, progress=progress)
    if math.isnan(result.index):
        raise InputError("weights: no cell with data has any weight, so there is no index to improve")
    return result
