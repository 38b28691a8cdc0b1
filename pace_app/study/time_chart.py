"""The index at every month and hour of the year, with each month's and each hour's mean, minimum and maximum."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import get_args

import numpy as np

from pace_app.base.arrays import Bools, Floats
from pace_app.earth.sun import HOURS, MONTHS
from pace_app.scenario.scenario import Scenario, Statistic
from pace_app.study import describe, statistics
from pace_app.study.layer import Layer, change_scale, number_text
from pace_app.study.result import Result

MARGINS: tuple[Statistic, ...] = get_args(Statistic)
ROW_LABELS = (*map(describe.month_text, MONTHS), *MARGINS)
COLUMN_LABELS = (*map(str, HOURS), *MARGINS)


@dataclass(frozen=True, eq=False)
class TimeChart:
    """`layer.values` is by ROW_LABELS and COLUMN_LABELS. The margins cover all times, selected or not."""

    layer: Layer
    selected: Bools  # by month and hour

    def text(self, row: int, column: int) -> str:
        """Short enough for a square."""
        value = self.layer.values[row, column]
        if np.isnan(value):
            return ""
        if self.layer.scale.kind == "change":
            return "0" if abs(value) < 5e-5 else number_text(value, 4, signed=True).replace("0.", ".", 1)
        return f"{value:.4f}".removeprefix("0")


def whole_year(scenario: Scenario) -> Scenario:
    """The scenario to evaluate for its chart. It is the same whichever times are selected."""
    return scenario.model_copy(update={"name": "", "months": MONTHS, "hours": HOURS, "statistic": "mean"})


def _with_margins(index: Floats) -> Floats:
    chart = np.full((len(ROW_LABELS), len(COLUMN_LABELS)), np.nan)
    chart[:12, :24] = index
    for offset, statistic in enumerate(MARGINS):
        chart[:12, 24 + offset] = statistics.reduce(index, statistic, axis=1)
        chart[12 + offset, :24] = statistics.reduce(index, statistic, axis=0)
        chart[12 + offset, 24 + offset] = statistics.reduce(index, statistic)
    return chart


def time_charts(scenarios: Sequence[Scenario], years: Sequence[Result]) -> list[TimeChart]:
    """For A, for B and for B − A. `years` are the results of `whole_year`. Both are of Omega."""
    a, b = (year.time_index for year in years)
    in_a, in_b = (np.outer(np.isin(MONTHS, s.months), np.isin(HOURS, s.hours)) for s in scenarios)
    charts = [
        TimeChart(
            Layer(
                f"{describe.index_name(year.scenario)} of {pane}",
                "",
                _with_margins(year.time_index),
                year.layer().scale,
                4,
            ),
            selected,
        )
        for pane, year, selected in zip("AB", years, (in_a, in_b), strict=True)
    ]
    title = f"Change in {describe.index_name(*scenarios)}, B − A"
    return [*charts, TimeChart(Layer(title, "", _with_margins(b - a), change_scale(b - a), 4), in_a | in_b)]


def selection_edges(selected: Bools) -> list[tuple[tuple[int, int], tuple[int, int]]]:
    """The outline of the selected squares, as segments in columns and rows."""
    padded = np.pad(selected, 1)
    upright = np.argwhere(padded[1:-1, 1:] != padded[1:-1, :-1]).tolist()
    level = np.argwhere(padded[1:, 1:-1] != padded[:-1, 1:-1]).tolist()
    return [((x, y), (x, y + 1)) for y, x in upright] + [((x, y), (x + 1, y)) for y, x in level]


def omega_years(scenarios: Sequence[Scenario]) -> list[Scenario]:
    """What to evaluate for `charts_by_pane`. At least one scenario is of Omega."""
    return [whole_year(scenario) for scenario in scenarios if scenario.system == "omega"]


def charts_by_pane(scenarios: Sequence[Scenario], years: Sequence[Result]) -> dict[str, TimeChart]:
    """Under "A", "B" and "B − A". Beside a GPS pane there is only the Omega pane's own."""
    if len(years) == 2:
        return dict(zip(("A", "B", "B − A"), time_charts(scenarios, years), strict=True))
    pane = [scenario.system for scenario in scenarios].index("omega")
    return {"AB"[pane]: time_charts([scenarios[pane]] * 2, [years[0]] * 2)[pane]}
