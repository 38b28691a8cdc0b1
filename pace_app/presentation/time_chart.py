"""The index at every month and hour of the year, with each month's and each hour's mean, minimum and maximum."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from pace_app.base.arrays import Bools, Floats
from pace_app.base.numbers import number_text
from pace_app.earth.sun import DAYS_IN_MONTHS, HOURS, MONTHS, month_text
from pace_app.presentation import describe
from pace_app.presentation.comparison.unit import LEAST_FIGURE, change_unit
from pace_app.scenario.scenario import Scenario, Statistic
from pace_app.systems import statistics
from pace_app.systems.layer import Layer, change_scale
from pace_app.systems.registry import can_ask, measure_of
from pace_app.systems.result import Result
from pace_app.systems.system import Topic

_PALETTE = 3  # no map uses it, and a chart has its own scale
MARGINS: tuple[Statistic, ...] = ("mean", "min", "max")
ROW_LABELS = (*map(month_text, MONTHS), *MARGINS)
COLUMN_LABELS = (*map(str, HOURS), *MARGINS)


@dataclass(frozen=True, eq=False)
class TimeChart:
    """An index by month and hour, with the times that are selected.

    `layer.values` is by ROW_LABELS and COLUMN_LABELS. The margins cover all times, selected or not.
    """

    layer: Layer
    selected: Bools  # by month and hour

    def text(self, row: int, column: int) -> str:
        """Format one square's value, short enough to fit it."""
        value = self.layer.values[row, column]
        if np.isnan(value):
            return ""
        if self.layer.scale.kind == "change":
            decimals = 3 - int(np.searchsorted((0.9995, 9.995, 99.95), abs(value), side="right"))  # three figures
            text = number_text(value, decimals, signed=True)
            return "0" if abs(value) < 5e-4 else re.sub(r"(?<!\d)0\.", ".", text)
        return f"{value:.4f}".removeprefix("0")


def whole_year(scenario: Scenario) -> Scenario:
    """Return the scenario to evaluate for a time chart: all months and hours, whichever of them are selected."""
    return scenario.model_copy(update={"name": "", "months": MONTHS, "hours": HOURS, "statistic": "mean"})


def _with_margins(index: Floats) -> Floats:
    chart = np.full((len(ROW_LABELS), len(COLUMN_LABELS)), np.nan)
    chart[:12, :24] = index
    for offset, statistic in enumerate(MARGINS):
        chart[:12, 24 + offset] = statistics.reduce(index, statistic, axis=1)
        chart[12 + offset, :24] = statistics.reduce(index, statistic, axis=0)
        chart[12 + offset, 24 + offset] = statistics.reduce(index, statistic)
    return chart


def _change_layer(change: Floats, scenarios: Sequence[Scenario]) -> Layer:
    """Return the chart of B − A in the finding's unit. In real time, a square is one hour on each day of a month."""
    unit = change_unit(*scenarios)
    if unit.is_real_time:
        title = f"Time with {measure_of(scenarios[1]).service} at that hour through that month"
        values = change * np.array(DAYS_IN_MONTHS)[:, None] * (60 if unit.symbol == "min" else 1)
    else:
        title, values = describe.index_name(*scenarios), 100 * change
    scale = replace(change_scale(values, least=LEAST_FIGURE / 10), palette=_PALETTE)
    return Layer(f"{title}: B − A; purple is worse", unit.symbol, _with_margins(values), scale, 3)


def time_charts(scenarios: Sequence[Scenario], years: Sequence[Result]) -> list[TimeChart]:
    """Return the charts of A, of B and of B − A. `years` are the results of each scenario's `whole_year`."""
    a, b = (year.time_index for year in years)
    in_a, in_b = (np.outer(np.isin(MONTHS, s.months), np.isin(HOURS, s.hours)) for s in scenarios)
    charts = [
        TimeChart(
            Layer(
                f"{describe.index_name(year.scenario)} of {pane}",
                "",
                _with_margins(year.time_index),
                replace(year.layer().scale, palette=_PALETTE),
                4,
            ),
            selected,
        )
        for pane, year, selected in zip("AB", years, (in_a, in_b), strict=True)
    ]
    return [*charts, TimeChart(_change_layer(b - a, scenarios), in_a | in_b)]


def selection_edges(selected: Bools) -> list[tuple[tuple[int, int], tuple[int, int]]]:
    """Return the outline of the selected squares, as segments between (column, row) corners."""
    padded = np.pad(selected, 1)
    upright = np.argwhere(padded[1:-1, 1:] != padded[1:-1, :-1]).tolist()
    level = np.argwhere(padded[1:, 1:-1] != padded[:-1, 1:-1]).tolist()
    return [((x, y), (x, y + 1)) for y, x in upright] + [((x, y), (x + 1, y)) for y, x in level]


def whole_years(scenarios: Sequence[Scenario]) -> list[Scenario]:
    """List the scenarios to evaluate for `charts_by_pane`: one for each pane that has months and hours."""
    return [whole_year(scenario) for scenario in scenarios if can_ask(scenario, Topic.TIMES)]


def charts_by_pane(scenarios: Sequence[Scenario], years: Sequence[Result]) -> dict[str, TimeChart]:
    """Return the charts under "A", "B" and "B − A", or only one pane's if the other has no months and hours."""
    if len(years) == 2:
        return dict(zip(("A", "B", "B − A"), time_charts(scenarios, years), strict=True))
    pane = [can_ask(scenario, Topic.TIMES) for scenario in scenarios].index(True)
    return {"AB"[pane]: time_charts([scenarios[pane]] * 2, [years[0]] * 2)[pane]}
