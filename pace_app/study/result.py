"""The answer to a scenario. The window, the exports and the JSON are all drawn from it."""

import math
from dataclasses import dataclass, field

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.omega.availability import OmegaModel
from pace_app.omega.diagnosis import Diagnosis
from pace_app.study.layer import NINES, WEIGHTS, Layer
from pace_app.study.layer_names import checked_layer, is_layer_name
from pace_app.study.omega_layers import omega_layer
from pace_app.study.scenario import Scenario


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """NaN marks whatever has no data."""

    scenario: Scenario
    index: float
    """P_SA: the scenario's statistic of `time_index`. NaN if no cell with data has any weight."""
    values: Floats
    """The same statistic of each of the 444 cells' own availability."""
    weights: Floats
    """Each cell's weight from 0 to 10, before any weighting by area."""
    time_index: Floats
    """The index by selected month and selected hour."""
    cell_times: Floats
    """Availability by selected month, selected hour and cell."""
    notices: tuple[str, ...]
    _model: OmegaModel
    _layers: dict[str, Layer] = field(default_factory=dict)

    def __repr__(self) -> str:
        return f"<Result {self.scenario.name!r}: index {self.index:.6f}>"

    @property
    def extreme_time(self) -> tuple[int, int] | None:
        """The month and hour of the index when the statistic is min or max."""
        if self.scenario.statistic == "mean" or math.isnan(self.index):
            return None
        month, hour = np.argwhere(self.time_index == self.index)[0]
        return self.scenario.months[month], self.scenario.hours[hour]

    def layer(self, name: str = "availability") -> Layer:
        """A named map layer, computed when first asked for."""
        if name not in self._layers:
            self._layers[name] = self._compute_layer(
                name if is_layer_name(name) else checked_layer(name, [self.scenario])
            )
        return self._layers[name]

    def _compute_layer(self, name: str) -> Layer:
        if name == "availability":
            return Layer("Probability of a fix", "", self.values, NINES, 4)
        if name == "weights":
            return Layer("Weight", "", self.weights, WEIGHTS, 1, is_numbered=True)
        return omega_layer(Diagnosis.of(self._model), name, self.scenario.statistic)
