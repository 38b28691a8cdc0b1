"""A plot as data. The window and the exports both draw these."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Literal, NamedTuple, TypeVar

import numpy as np

from pace_app.base.arrays import Bools, Floats
from pace_app.base.words import joined_by_and
from pace_app.systems.layer import Layer, Scale
from pace_app.tables.text_table import TextTable
from pace_app.tables.write import csv_text

Pane = Literal["A", "B"]
Role = Literal["A", "B", "C", "reference", "ink", "alert", "third", "faint"]
Style = Literal["line", "dots", "points", "crosses", "triangles", "triangles down", "texts", "shade", "strip", "range"]
LegendPlace = Literal["inside", "beside", "below", "none"]

PLOT_HEIGHT_IN = 4.4
PANES: tuple[Pane, Pane] = ("A", "B")

Item = TypeVar("Item")
Letter = TypeVar("Letter", bound=str)


def with_letters(items: Sequence[Item], letters: Sequence[Letter]) -> list[tuple[Letter, Item]]:
    """Pair items with letters. One that has no letter is an error, rather than left out."""
    if len(items) > len(letters):
        raise ValueError(f"only {joined_by_and(letters)} can be shown together, and {len(items)} were given")
    return list(zip(letters, items, strict=False))


def lettered(items: Sequence[Item]) -> list[tuple[Pane, Item]]:
    """Pair one item or two with the letters A and B, and refuse a third."""
    return with_letters(items, PANES)


@dataclass(frozen=True, eq=False)
class Curve:
    """One line, or one set of points, on a plot."""

    label: str  # a curve with no label is background, and is left out of the legend and the CSV
    x: Floats
    y: Floats
    role: Role = "A"  # it sets the colour
    is_dashed: bool = False
    style: Style = "line"  # a shade fills down to zero, and a strip is a thick line with square ends
    step: tuple[Scale, int] | None = None  # a colour from a scale, in place of the role's
    texts: tuple[str, ...] = ()  # over each point


def level(label: str, x: Floats, y: float, role: Role) -> Curve:
    """Return a dashed horizontal line at `y`, from the first `x` to the last."""
    return Curve(label, x[[0, -1]], np.full(2, y), role, is_dashed=True)


def value_range(label: str, x: Floats, low: Floats, high: Floats, role: Role) -> Curve:
    """Return the area between two curves, as an outline that goes out along the lower and back along the higher."""
    return Curve(label, np.append(x, x[::-1]), np.append(low, high[::-1]), role, style="range")


def circle(label: str, radius: float, role: Role) -> Curve:
    turn = np.linspace(0, 2 * np.pi, 121)
    return Curve(label, radius * np.sin(turn), radius * np.cos(turn), role)


class Band(NamedTuple):
    """A stretch of the x axis. Darkness is shaded from top to bottom, and ground is a strip along the foot."""

    kind: str
    start: float
    end: float

    @property
    def is_shade(self) -> bool:
        return self.kind in ("night", "sun too low")


class Moment(NamedTuple):
    """An upright line across a plot, with a few words along it."""

    x: float
    text: str
    is_text_after: bool = False  # on the right, where the left has another line's


@dataclass(frozen=True, eq=False)
class Plot:
    """One pair of axes, with its curves and its shaded bands."""

    title: str
    x_label: str
    y_label: str
    curves: tuple[Curve, ...]
    log_x: bool = False
    log_y: bool = False
    is_square: bool = False  # both axes have one scale
    bands: tuple[Band, ...] = ()
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None
    has_axes: bool = True
    legend: LegendPlace = "inside"
    rows: tuple[str, ...] = ()  # labels for y = 0, 1 and so on, from the top down
    width: float = 1  # beside the others in its row
    moments: tuple[Moment, ...] = ()
    x_ticks: tuple[tuple[float, str], ...] = ()  # in place of round numbers
    picture: Layer | None = None  # it fills both ranges; its values are by y and then x, each rising
    csv_curves: tuple[Curve, ...] = ()  # the points that the curves sum up, which the CSV has in their place
    csv_x_label: str = ""  # what the CSV calls x, where the ticks show something else

    def is_near_left_edge(self, x: float) -> bool:
        """Return whether this x is so near the left edge that a label must go to its right."""
        return self.x_range is not None and x - self.x_range[0] < 0.03 * (self.x_range[1] - self.x_range[0])

    def drawn_y(self, curve: Curve) -> Floats:
        """Return a curve's heights as drawn: any that are off the top, or infinite, run along the top."""
        return np.minimum(curve.y, self.y_range[1]) if self.y_range and not self.is_square else curve.y

    @property
    def drawn_curves(self) -> list[Curve]:
        """The curves, and arrowheads along the top or the foot wherever a line has left the plot."""
        if not self.y_range or self.is_square:
            return list(self.curves)
        marks: list[Curve] = []
        for curve in (each for each in self.curves if each.label and each.style == "line"):
            sides: tuple[tuple[float, Bools, Style, str], ...] = (
                (self.y_range[1], curve.y > self.y_range[1], "triangles", "off the top"),
                (self.y_range[0], curve.y < self.y_range[0], "triangles down", "off the foot"),
            )
            for edge, is_off, style, label in sides:
                x = curve.x[is_off & ~(np.append(False, is_off[:-1]) & np.append(is_off[1:], False))]  # each run's ends
                if len(x):
                    is_first = all(each.style != style for each in marks)
                    in_legend = label if is_first else ""
                    marks.append(Curve(in_legend, x, np.full(len(x), edge), curve.role, style=style, step=curve.step))
        return [*self.curves, *marks]


@dataclass(frozen=True, eq=False)
class PlotSheet:
    """Plots side by side, with the words that let them stand alone."""

    title: str
    lines: tuple[str, ...]
    plots: tuple[Plot, ...]
    notes: tuple[str, ...] = ()  # further lines, which the window already shows elsewhere
    columns: int = 0  # on a page; 0 for one row
    row_height_in: float = PLOT_HEIGHT_IN  # on a page
    table: TextTable | None = None  # above the plots
    own_csv: Callable[[], str] | None = None  # in place of a row for each point of each curve
    row_lengths: tuple[int, ...] = ()  # in place of `columns`

    @property
    def rows(self) -> list[tuple[Plot, ...]]:
        """The plots, row by row."""
        columns = self.columns or len(self.plots) or 1
        starts = (
            [0, *accumulate(self.row_lengths)] if self.row_lengths else range(0, len(self.plots) + columns, columns)
        )
        return [self.plots[start:end] for start, end in pairwise(starts)]

    def csv(self) -> str:
        if self.own_csv:
            return self.own_csv()
        rows = []
        for plot in self.plots:
            x_label = plot.csv_x_label or plot.x_label
            for curve in (curve for curve in plot.csv_curves or plot.curves if curve.label):
                texts = curve.texts or [""] * len(curve.x)
                for x, y, text in zip(curve.x.tolist(), curve.y.tolist(), texts, strict=True):
                    rows.append((plot.title, f"{curve.label} {text}".rstrip(), x_label, x, plot.y_label, y))
        return csv_text(("plot", "curve", "x_is", "x", "y_is", "y"), rows)
