"""The answer to a scenario. The window, the exports and the JSON are all drawn from it."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.work import Progress, silent
from pace_app.models.gps.service import GpsModel
from pace_app.models.omega.availability import OmegaModel
from pace_app.models.omega.diagnosis import Diagnosis
from pace_app.scenario.scenario import SYSTEM_TITLES, Scenario
from pace_app.study.gps.layers import OF_A_DAY, gps_layer
from pace_app.study.layer import ACCURATE, NINES, WEIGHTS, Layer
from pace_app.study.layer_names import ERROR_TITLES, checked_layer, has_layer, is_layer_name
from pace_app.study.omega_layers import omega_layer

if TYPE_CHECKING:
    from pace_app.models.omega.accuracy.measures import ErrorMeasures


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """NaN marks whatever has no data."""

    scenario: Scenario
    index: float
    """P_SA, P_SAA or LPV200 availability: the statistic of `time_index`. NaN if no cell with data has any weight."""
    values: Floats
    """The same statistic of each of the 444 cells' own availability."""
    weights: Floats
    """Each cell's weight from 0 to 10, before any weighting by area."""
    time_index: Floats
    """The index by selected month and selected hour. GPS has one row, of its day's 24 hours."""
    cell_times: Floats
    """Availability by selected month, selected hour and cell."""
    notices: tuple[str, ...]
    _model: OmegaModel | GpsModel
    _index_weights: Floats
    _measures: "list[ErrorMeasures]" = field(default_factory=list)  # one, once it has been needed
    _layers: dict[str, Layer] = field(default_factory=dict)

    def __repr__(self) -> str:
        return f"<Result {self.scenario.name!r}: index {self.index:.6f}>"

    @property
    def extreme_time(self) -> tuple[int, int] | None:
        """The month and hour of the index when the statistic is min or max."""
        if self.scenario.statistic == "mean" or self.scenario.system == "gps" or math.isnan(self.index):
            return None
        month, hour = np.argwhere(self.time_index == self.index)[0]
        return self.scenario.months[month], self.scenario.hours[hour]

    def layer(self, name: str = "availability", *, progress: Progress | None = None) -> Layer:
        """A named map layer, computed when first asked for. Those of position error take a second or two."""
        name = name if is_layer_name(name) else checked_layer(name, [self.scenario])
        if name not in self._layers:
            self._layers[name] = self._compute_layer(name, progress or silent)
        return self._layers[name]

    @property
    def _omega(self) -> OmegaModel:
        assert isinstance(self._model, OmegaModel)
        return self._model

    @property
    def _gps(self) -> GpsModel:
        assert isinstance(self._model, GpsModel)
        return self._model

    def _is_quick(self, name: str) -> bool:
        return name not in ERROR_TITLES or name in self._layers

    def _error_measures(self, progress: Progress) -> "ErrorMeasures":
        """For the cells that have data."""
        from pace_app.models.omega.accuracy.measures import error_measures  # it loads the compiler

        if not self._measures:
            cells, heading_deg = np.flatnonzero(~np.isnan(self.values)), self.scenario.airway.heading_deg
            self._measures.append(error_measures(self._omega, cells, self._index_weights, heading_deg, progress))
        return self._measures[0]

    def _compute_layer(self, name: str, progress: Progress) -> Layer:
        scenario = self.scenario
        if name == "weights":
            return Layer("Weight", "", self.weights, WEIGHTS, 1, is_numbered=True)
        if not has_layer(scenario.system, name):
            return Layer(f"{SYSTEM_TITLES[scenario.system]} has no such layer", "", np.nan * self.values, NINES, 4)
        if name == "availability" and scenario.system == "gps":
            return Layer("Availability of LPV200 over the day", "", self.values, OF_A_DAY, 4)
        if scenario.system == "gps":
            return gps_layer(self._gps, name)
        if name == "availability" and scenario.accuracy:
            return Layer(
                f"Probability of a fix within {scenario.accuracy.radius_nmi:g} nmi", "", self.values, ACCURATE, 4
            )
        if name == "availability":
            return Layer("Probability of a fix", "", self.values, NINES, 4)
        if name in ERROR_TITLES:
            from pace_app.study.error_layers import error_layer, error_values

            values = self.values.copy()
            values[~np.isnan(values)] = error_values(self._error_measures(progress), name, scenario.airway)
            return error_layer(values, name, scenario.airway)
        return omega_layer(Diagnosis.of(self._omega), name, scenario.statistic)
