"""Solving a Loran scenario."""

from dataclasses import dataclass, replace
from typing import Self

from pace_app.base.arrays import Ints
from pace_app.base.numbers import share_text
from pace_app.base.work import Progress, part
from pace_app.earth.grid import Grid
from pace_app.systems.layer import NINES, Layer
from pace_app.systems.loran import inspection
from pace_app.systems.loran.diagnosis import Diagnosis
from pace_app.systems.loran.mapping import cause_layers, loran_layer
from pace_app.systems.loran.model import model_for
from pace_app.systems.loran.notices import (
    outside_notices,
    reach_notices,
    sampling_notices,
    scenario_notices,
    share_out_of_range,
)
from pace_app.systems.parts.solution import Case, PlaceRemark, Solution
from pace_app.systems.times import share_times
from pace_app.tables.text_table import TextTable

_SIGNALS_SHARE = 0.3  # of the progress bar


@dataclass(frozen=True, eq=False)
class LoranSolution(Solution):
    """The chance that the 95% error is within the limit at each place and time, with what explains it."""

    diagnosis: Diagnosis

    @property
    def shortage(self) -> str:
        model = self.diagnosis.model
        if self.values.any():
            share = share_out_of_range(self.case, model.is_in_reach)
            is_whole_grid = isinstance(self.case.places, Grid) and self.case.scenario.weights == "globe"
            return f"{share_text(share)} of the grid's area is out of range" if share and is_whole_grid else ""
        on, needed = sum(station.on for station in model.stations), model.receiver.fewest_signals
        if on < needed:
            return f"{on} station{'' if on == 1 else 's'} on, and a fix needs {needed}"
        if not model.is_in_reach.any():
            return f"fewer than {needed} stations in range"
        return f"the 95% error is never within {model.receiver.limit_m:g} m"

    def _about(self, place: int) -> tuple[Diagnosis, int]:
        """Return a diagnosis that holds a place, and its number there. Of a grid, few cells are ever asked about."""
        return (self.diagnosis.only(place), 0) if isinstance(self.case.places, Grid) else (self.diagnosis, place)

    def layer(self, name: str, progress: Progress) -> Layer:
        if name == "availability":
            # The title leaves out the corrections, so that options which differ in them share one legend.
            limit_m = self.diagnosis.model.receiver.limit_m
            return Layer(f"Probability of a 95% error within {limit_m:g} m", "", self.values, NINES, 4)
        return loran_layer(self.diagnosis, name)

    def cause_layers(self, hour_rows: Ints | None = None) -> list[Layer]:
        return cause_layers(self.diagnosis if hour_rows is None else replace(self.diagnosis, hour_rows=hour_rows))

    def place_table(self, place: int) -> TextTable:
        return inspection.signals_table(self.diagnosis.only(place))

    def remark(self, place: int) -> PlaceRemark:
        return inspection.place_remark(*self._about(place))

    def main_loss(self, place: int) -> str:
        return inspection.loss_text(*self._about(place))

    def cause(self, before: Self, place: int) -> str:
        if not share_times(before.case.scenario, self.case.scenario):
            return ""
        is_gain = bool(self.values[place] > before.values[place])
        return inspection.change_text(before.diagnosis.only(place), self.diagnosis.only(place), is_gain)


def solve_loran(case: Case, progress: Progress) -> LoranSolution:
    model = model_for(case.scenario, case.places, part(progress, 0, _SIGNALS_SHARE))
    cell_times, sampling_error = model.availability(part(progress, _SIGNALS_SHARE, 1))
    notices = reach_notices(case, model.is_in_reach) + scenario_notices(case.scenario)
    notices += outside_notices(case) + sampling_notices(sampling_error)
    return LoranSolution(case, cell_times, notices, Diagnosis(model, cell_times, case.statistic))
