"""The answer to a scenario. The window, the exports and the JSON are all drawn from it."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.work import Progress, silent
from pace_app.earth.places import Places
from pace_app.scenario.scenario import Scenario
from pace_app.systems.layer import NINES, WEIGHTS, Layer
from pace_app.systems.layer_names import checked_layer, has_layer, is_layer_name
from pace_app.systems.parts.solution import Solution
from pace_app.systems.registry import system_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from xarray import Dataset


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """What `evaluate` found for a scenario: its index, and the availability in each cell at each time.

    Availabilities are probabilities from 0 to 1, and NaN where there is no data. The cells are the reports' 444,
    or those of the scenario's `grid_deg`, from north to south and from west to east. From `evaluate_at` they are the
    places, in the order given.

    >>> from pace_app import Scenario, evaluate
    >>> result = evaluate(Scenario(months=[1, 7], hours=[6, 12, 18]))
    >>> result.values.shape, result.time_index.shape, result.cell_times.shape
    ((444,), (2, 3), (2, 3, 444))
    """

    scenario: Scenario
    """The scenario that was evaluated."""
    index: float
    """P_SA, P_SAA or LPV200 availability: the statistic of `time_index`. NaN if no cell with data has any weight."""
    values: Floats
    """Each cell's own availability, by the same statistic."""
    weights: Floats
    """Each cell's weight from 0 to 10, before any weighting by area. Fine cells share that of the cell round them."""
    time_index: Floats
    """The index by selected month and selected UT hour. GPS has one row, of its day's 24 hours."""
    cell_times: Floats
    """Availability by selected month, selected UT hour and cell."""
    notices: tuple[str, ...]
    """Sentences on assumptions and missing data, which belong beside the index wherever it is quoted."""
    _solution: Solution
    _nominal_weights: Floats
    _layers: dict[str, Layer] = field(default_factory=dict)

    def __repr__(self) -> str:
        return f"<Result {self.scenario.name!r}: index {self.index:.6f}>"

    @property
    def lat(self) -> Floats:
        """The latitude of each cell's centre, in degrees north."""
        return self._solution.case.places.lat_deg

    @property
    def lon(self) -> Floats:
        """The longitude of each cell's centre, in degrees east, from −180 to 180."""
        return self._solution.case.places.lon_deg

    @property
    def extreme_time(self) -> tuple[int, int] | None:
        """The month (1 to 12) and UT hour (1 to 24) of the index when the statistic is min or max; otherwise None."""
        if self._solution.case.statistic not in ("min", "max") or math.isnan(self.index):
            return None
        month, hour = np.argwhere(self.time_index == self.index)[0]
        return self.scenario.months[month], self.scenario.hours[hour]

    def layer(self, name: str = "availability", *, progress: Progress | None = None) -> Layer:
        """Return a map layer by its name, with a `title`, a `unit` and one of its `values` for each cell.

        It is computed when first asked for, and those of position error take a second or two.

        >>> from pace_app import Scenario, evaluate
        >>> noise = evaluate(Scenario(months=6)).layer("noise")
        >>> noise.title, noise.unit
        ('Noise in 100 Hz (mean)', 'dB above 1 µV/m')
        """
        name = name if is_layer_name(name) else checked_layer(name, [self.scenario])
        if name not in self._layers:
            self._layers[name] = self._compute_layer(name, progress or silent)
        return self._layers[name]

    # These two import from the packages above, and only when called, so that evaluating never loads their libraries.

    def plot(self, layer: str = "availability", ax: "Axes | None" = None) -> "Axes":
        """Draw a layer's map with its title, legend and source, and return the matplotlib axes.

        It fills the room of `ax`, or else a new pyplot figure. The axes' x and y are degrees east and north.

        >>> import matplotlib.pyplot as plt
        >>> from pace_app import Scenario, evaluate
        >>> evaluate(Scenario(stations={"Hawaii": {"on": False}})).plot().get_title()
        'Hawaii off'
        >>> plt.close()
        """
        from pace_app.figures.notebook.result_map import plot_result

        return plot_result(self, layer, ax)

    def to_xarray(self) -> "Dataset":
        """Return the arrays as a labelled xarray Dataset, with the index, conditions, source and notices as attributes.

        A fine grid has the dimensions `lat` and `lon` in place of `cell`. Raises ImportError without xarray.

        >>> from pace_app import Scenario, evaluate
        >>> data = evaluate(Scenario(months=[1, 7])).to_xarray()
        >>> data.availability.dims, data.availability.sel(month=7, hour=12).shape
        (('month', 'hour', 'cell'), (444,))
        """
        from pace_app.presentation.files.dataset import result_dataset

        return result_dataset(self)

    def _compute_layer(self, name: str, progress: Progress) -> Layer:
        system = system_of(self.scenario)
        if name == "weights":
            return Layer("Weight", "", self._nominal_weights, WEIGHTS, 1, is_numbered=self.scenario.grid_deg is None)
        if not has_layer(system, name):
            return Layer(f"{system.title_for(self.scenario)} has no such layer", "", np.nan * self.values, NINES, 4)
        return self._solution.layer(name, progress)


# What the rest of PACE needs of a result. These are functions because a method would join the public API for good.


def solution_of(result: Result) -> Solution:
    """Return the system's own solution, from which a result's layers and causes come."""
    return result._solution  # noqa: SLF001


def places_of(result: Result) -> Places:
    """Return the places that a result's arrays are indexed by."""
    return solution_of(result).case.places


def is_layer_ready(result: Result, name: str) -> bool:
    """Return whether a layer is already computed, or would take no more than a few of the window's frames."""
    if name in result._layers or name in ("availability", "weights"):  # noqa: SLF001
        return True
    return result.scenario.grid_deg is None and name not in system_of(result.scenario).layers.slow
