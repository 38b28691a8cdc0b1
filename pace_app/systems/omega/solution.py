"""An Omega scenario solved: its model, and the layers and losses that follow from it."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Self

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.work import Progress, on_all_cores, part, silent, stages
from pace_app.coverage.packed import PLACES_IN_A_BLOCK
from pace_app.models.omega.availability import OmegaModel
from pace_app.models.omega.diagnosis import Diagnosis
from pace_app.scenario.scenario import Scenario
from pace_app.systems.layer import ACCURATE, NINES, Layer
from pace_app.systems.omega.layers import ERROR_TITLES, omega_layer
from pace_app.systems.omega.losses import signals_lost
from pace_app.systems.omega.model import models_for
from pace_app.systems.omega.notices import coverage_notices, scenario_notices
from pace_app.systems.result import Result, solution_of
from pace_app.systems.system import Case, Solution
from pace_app.systems.times import time_text, worst_time

if TYPE_CHECKING:
    from pace_app.models.omega.accuracy.measures import ErrorMeasures


@dataclass(frozen=True, eq=False)
class OmegaSolution(Solution):
    """P_A or P_SAA at each place and time, with the models that explain it."""

    models: Sequence[OmegaModel]  # one for each block of places
    _measures: "list[ErrorMeasures]" = field(default_factory=list)  # one, once it has been needed

    def locate(self, place: int) -> tuple[OmegaModel, int]:
        """The model of the block that holds a place, and the place's number within that block."""
        block, within = divmod(place, PLACES_IN_A_BLOCK)
        return self.models[block], within

    def diagnosis(self, place: int) -> Diagnosis:
        model, within = self.locate(place)
        return Diagnosis.of(model, np.array([within]))

    def error_measures(self, progress: Progress) -> "ErrorMeasures":
        """The position errors of the places that have data. They take a second or two a block, and are then kept."""
        from pace_app.models.omega.accuracy.measures import ErrorMeasures, error_measures  # it loads the compiler

        if not self._measures:
            heading_deg, blocks = self.case.scenario.airway.heading_deg, []
            for number, stage in enumerate(stages(progress, len(self.models))):
                block = slice(number * PLACES_IN_A_BLOCK, (number + 1) * PLACES_IN_A_BLOCK)
                known = np.flatnonzero(~np.isnan(self.values[block]))
                weights = self.case.index_weights[block]
                blocks.append(error_measures(self.models[number], known, weights, heading_deg, stage))
            self._measures.append(ErrorMeasures.joined(blocks))
        return self._measures[0]

    def layer(self, name: str, progress: Progress) -> Layer:
        scenario = self.case.scenario
        if name == "availability" and scenario.accuracy:
            title = f"Probability of a fix within {scenario.accuracy.radius_nmi:g} nmi"
            return Layer(title, "", self.values, ACCURATE, 4)
        if name == "availability":
            return Layer("Probability of a fix", "", self.values, NINES, 4)
        if name in ERROR_TITLES:
            from pace_app.systems.omega.error_layers import error_layer, error_values

            values = self.values.copy()
            values[~np.isnan(values)] = error_values(self.error_measures(progress), name, scenario.airway)
            return error_layer(values, name, scenario.airway)
        parts = on_all_cores(lambda m: omega_layer(Diagnosis.of(m), name, scenario.statistic), self.models, progress)
        return replace(parts[0], values=np.concatenate([each.values for each in parts]))

    def losses(self, before: Self, place: int) -> tuple[str, str]:
        time = worst_time(before, self, place)
        return time_text(*time) if time else "", signals_lost(before.diagnosis(place), self.diagnosis(place))


def _availability(scenario: Scenario, model: OmegaModel, progress: Progress = silent) -> Floats:
    if not scenario.accuracy:
        return model.availability(progress)
    from pace_app.models.omega.accuracy.fixes import accuracy_availability  # it loads the compiler

    return accuracy_availability(model, scenario.accuracy.radius_nmi, progress)


def solve_omega(case: Case, progress: Progress) -> OmegaSolution:
    scenario = case.scenario
    models = models_for(scenario, case.places, part(progress, 0, 0.8))
    if len(models) == 1:
        cell_times = _availability(scenario, models[0], part(progress, 0.8, 1))
    else:
        cell_times = np.empty((len(scenario.months), len(scenario.hours), len(case.places)))

        def fill(number: int) -> None:
            first = number * PLACES_IN_A_BLOCK
            cell_times[..., first : first + PLACES_IN_A_BLOCK] = _availability(scenario, models[number])

        on_all_cores(fill, range(len(models)), part(progress, 0.8, 1))
    notices = scenario_notices(scenario) + coverage_notices(models[0], cell_times)
    return OmegaSolution(case, cell_times, notices, models)


def omega_solution(result: Result) -> OmegaSolution:
    """The solution behind a result whose system can be asked about signals."""
    solution = solution_of(result)
    assert isinstance(solution, OmegaSolution)
    return solution
