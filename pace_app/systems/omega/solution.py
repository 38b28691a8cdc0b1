"""An Omega scenario solved: its model, and the layers and losses that follow from it."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Self

import numpy as np

from pace_app.base.work import Progress
from pace_app.models.omega.availability import OmegaModel
from pace_app.models.omega.diagnosis import Diagnosis
from pace_app.systems.layer import ACCURATE, NINES, Layer
from pace_app.systems.omega.layers import ERROR_TITLES, omega_layer
from pace_app.systems.omega.losses import signals_lost
from pace_app.systems.omega.model import model_for
from pace_app.systems.omega.notices import coverage_notices, scenario_notices
from pace_app.systems.result import Result, solution_of
from pace_app.systems.system import Case, Solution
from pace_app.systems.times import time_text, worst_time

if TYPE_CHECKING:
    from pace_app.models.omega.accuracy.measures import ErrorMeasures


@dataclass(frozen=True, eq=False)
class OmegaSolution(Solution):
    """P_A or P_SAA at each place and time, with the model that explains it."""

    model: OmegaModel
    _measures: "list[ErrorMeasures]" = field(default_factory=list)  # one, once it has been needed

    def error_measures(self, progress: Progress) -> "ErrorMeasures":
        """The position errors of the places that have data. They take a second or two, and are then kept."""
        from pace_app.models.omega.accuracy.measures import error_measures  # it loads the compiler

        if not self._measures:
            known = np.flatnonzero(~np.isnan(self.values))
            heading_deg = self.case.scenario.airway.heading_deg
            self._measures.append(error_measures(self.model, known, self.case.index_weights, heading_deg, progress))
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
        return omega_layer(Diagnosis.of(self.model), name, scenario.statistic)

    def losses(self, before: Self, place: int) -> tuple[str, str]:
        time = worst_time(before, self, place)
        return time_text(*time) if time else "", signals_lost(before.model, self.model, place)


def solve_omega(case: Case, progress: Progress) -> OmegaSolution:
    scenario = case.scenario
    model = model_for(scenario, case.places, progress)
    if scenario.accuracy:
        from pace_app.models.omega.accuracy.fixes import accuracy_availability  # it loads the compiler

        cell_times = accuracy_availability(model, scenario.accuracy.radius_nmi, progress)
    else:
        cell_times = model.availability(progress)
    return OmegaSolution(case, cell_times, scenario_notices(scenario) + coverage_notices(model, cell_times), model)


def omega_solution(result: Result) -> OmegaSolution:
    """The solution behind a result whose system can be asked about signals."""
    solution = solution_of(result)
    assert isinstance(solution, OmegaSolution)
    return solution
