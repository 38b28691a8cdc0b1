"""A line plot as data. The window and the exports both draw these."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from pace_app.base.arrays import Floats
from pace_app.tables.write import csv_text

Pane = Literal["A", "B"]
CURVE_PANES: tuple[Pane, ...] = ("A", "B")


@dataclass(frozen=True, eq=False)
class Curve:
    label: str
    x: Floats
    y: Floats
    role: Literal["A", "B", "reference"] = "A"  # it sets the colour
    is_dashed: bool = False


class Band(NamedTuple):
    """A stretch of the x axis. Night is shaded from top to bottom, and other kinds are a strip along the foot."""

    kind: str
    start: float
    end: float


@dataclass(frozen=True, eq=False)
class Plot:
    title: str
    x_label: str
    y_label: str
    curves: tuple[Curve, ...]
    log_x: bool = False
    log_y: bool = False
    is_square: bool = False  # both axes have one scale
    bands: tuple[Band, ...] = ()


@dataclass(frozen=True, eq=False)
class PlotSheet:
    """Plots side by side, with the words that let them stand alone."""

    title: str
    lines: tuple[str, ...]
    plots: tuple[Plot, ...]

    def csv(self) -> str:
        rows = (
            (plot.title, curve.label, plot.x_label, x, plot.y_label, y)
            for plot in self.plots
            for curve in plot.curves
            for x, y in zip(curve.x.tolist(), curve.y.tolist(), strict=True)
        )
        return csv_text(("plot", "curve", "x_is", "x", "y_is", "y"), rows)
