"""Solving an Omega scenario, and the layers and causes of loss that follow from its model."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Self

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.base.work import Progress, on_all_cores, part, silent, stages
from pace_app.coverage.packed import PLACES_IN_A_BLOCK
from pace_app.models.omega.availability import OmegaModel
from pace_app.models.omega.diagnosis import Diagnosis
from pace_app.scenario.scenario import Scenario
from pace_app.systems.layer import ACCURATE, NINES, Layer
from pace_app.systems.omega.coverage_source import CoverageBlocks, coverage_blocks, monitors_for
from pace_app.systems.omega.layers import ERROR_TITLES, cause_layer, omega_layer
from pace_app.systems.omega.losses import signals_gained, signals_lost
from pace_app.systems.omega.model import models_for
from pace_app.systems.omega.notices import coverage_notices, scenario_notices
from pace_app.systems.omega.phrases import is_of_hearing
from pace_app.systems.parts.solution import Case, Solution
from pace_app.systems.result import Result, solution_of
from pace_app.systems.times import share_times

if TYPE_CHECKING:
    from pace_app.models.omega.accuracy.measures import ErrorMeasures

_DIAGNOSED_AT_ONCE = 111  # places; each takes about 0.2 MB while it is diagnosed
_COVERAGE_SHARE = 0.8  # of the progress bar, when the coverage has to be computed


def block_places(number: int) -> slice:
    """Return the places that one of a solution's models covers."""
    return slice(number * PLACES_IN_A_BLOCK, (number + 1) * PLACES_IN_A_BLOCK)


def _joined(blocks: Sequence[Layer]) -> Layer:
    return replace(blocks[0], values=np.concatenate([each.values for each in blocks]))


@dataclass(frozen=True, eq=False)
class OmegaSolution(Solution):
    """P_A or P_SAA at each place and time, with the models that explain it."""

    models: Sequence[OmegaModel]  # one for each block of places
    coverage: CoverageBlocks  # held so that an edit to a result on show finds it, whatever else is evaluated meanwhile
    _measures: "list[ErrorMeasures]" = field(default_factory=list)  # a cache, of at most one item

    @property
    def remaining_cause(self) -> str:
        # If no signal has come or gone, what differs is the error of the fixes, or the bearings.
        if self.case.scenario.accuracy:
            return "accuracy"
        return "geometry" if self.case.scenario.gdop else ""

    def locate(self, place: int) -> tuple[OmegaModel, int]:
        """Return the model of the block that holds a place, and the place's number within that block."""
        block, within = divmod(place, PLACES_IN_A_BLOCK)
        return self.models[block], within

    def diagnosis(self, place: int) -> Diagnosis:
        """Return the diagnosis of every signal at one place."""
        model, within = self.locate(place)
        return Diagnosis.of(model, np.array([within]))

    def error_measures(self, progress: Progress) -> "ErrorMeasures":
        """Return the position errors of the places that have data.

        They take a second or two a block to compute, and are then kept.
        """
        from pace_app.models.omega.accuracy.measures import ErrorMeasures, error_measures  # it loads the compiler

        if not self._measures:
            asked, blocks = (self.case.scenario.airway.heading_deg, self.case.scenario.radius_probability), []
            for number, stage in enumerate(stages(progress, len(self.models))):
                known = np.flatnonzero(~np.isnan(self.values[block_places(number)]))
                weights = self.case.index_weights[block_places(number)]
                blocks.append(error_measures(self.models[number], known, weights, *asked, stage))
            self._measures.append(ErrorMeasures.joined(blocks))
        return self._measures[0]

    def layer(self, name: str, progress: Progress) -> Layer:
        scenario = self.case.scenario
        if name == "availability" and scenario.accuracy:
            title = f"Probability of a fix within {scenario.accuracy.radius_nmi:g} nmi"
            return Layer(title, "", self.values, ACCURATE, 4)
        if name == "availability":
            return Layer(
                f"Probability of {'hearing enough stations' if is_of_hearing(scenario) else 'a fix'}",
                "",
                self.values,
                NINES,
                4,
            )
        if name in ERROR_TITLES:
            from pace_app.systems.omega.error_layers import error_layer, error_values

            values = self.values.copy()
            values[~np.isnan(values)] = error_values(self.error_measures(progress), name, scenario.airway)
            return error_layer(values, name, scenario)
        pieces = [
            (model, np.arange(start, min(start + _DIAGNOSED_AT_ONCE, len(model.places))))
            for model in self.models
            for start in range(0, len(model.places), _DIAGNOSED_AT_ONCE)
        ]
        parts = on_all_cores(lambda each: omega_layer(Diagnosis.of(*each), name, scenario.statistic), pieces, progress)
        return _joined(parts)

    def cause_layers(self, hour_rows: Ints | None = None) -> list[Layer]:
        by_block = []
        for number, model in enumerate(self.models):
            diagnosis = Diagnosis.of(model)
            if hour_rows is not None:
                diagnosis = diagnosis.met_at(hour_rows[:, block_places(number)])
            by_block.append([cause_layer(diagnosis, row, each.site.name) for row, each in enumerate(model.stations)])
        return list(map(_joined, zip(*by_block, strict=True)))

    def cause(self, before: Self, place: int) -> str:
        if not share_times(before.case.scenario, self.case.scenario):
            return ""
        change = np.nan_to_num(self.cell_times[..., place] - before.cell_times[..., place])
        if self.values[place] > before.values[place]:
            return signals_gained(before.diagnosis(place), self.diagnosis(place), change.clip(0))
        return signals_lost(before.diagnosis(place), self.diagnosis(place), (-change).clip(0))


def _availability(scenario: Scenario, model: OmegaModel, progress: Progress = silent) -> Floats:
    if not scenario.accuracy:
        return model.availability(progress)
    from pace_app.models.omega.accuracy.fixes import accuracy_availability  # it loads the compiler

    return accuracy_availability(model, scenario.accuracy.radius_nmi, progress)


def solve_omega(case: Case, progress: Progress) -> OmegaSolution:
    scenario, reached = case.scenario, 0.0

    def loading(fraction: float) -> None:
        nonlocal reached
        progress(reached := _COVERAGE_SHARE * fraction)

    monitors = monitors_for(scenario, case.places)
    coverage = coverage_blocks(scenario, case.places, loading)
    models = models_for(scenario, coverage.each, monitors)
    solving = part(progress, reached, 1)  # coverage already in memory uses none of the progress bar
    if len(models) == 1:
        cell_times = _availability(scenario, models[0], solving)
    else:
        cell_times = np.empty((len(scenario.months), len(scenario.hours), len(case.places)))

        def fill(number: int) -> None:
            cell_times[..., block_places(number)] = _availability(scenario, models[number])

        on_all_cores(fill, range(len(models)), solving)
    notices = scenario_notices(scenario) + coverage_notices(models[0], cell_times)
    return OmegaSolution(case, cell_times, notices, models, coverage)


def omega_solution(result: Result) -> OmegaSolution:
    """Return the solution behind a result, whose system must have `Topic.VLF`."""
    solution = solution_of(result)
    assert isinstance(solution, OmegaSolution)
    return solution
