"""Plots on a page."""

import math
from itertools import accumulate
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes

from pace_app.figures.colours import (
    BAND_COLOURS,
    GROUND_STRIP_SHARE,
    SHADE_OPACITY,
    curve_colour,
    line_width_px,
    picture_colours,
)
from pace_app.figures.legend import draw_scale
from pace_app.figures.maps import MARGIN_IN
from pace_app.figures.page import MUTED, Page, line_height_in, text_width_in, wrapped
from pace_app.figures.tables import TableLayout
from pace_app.presentation.plot import Curve, Plot, PlotSheet

_WIDTH_IN, _TEXT_PT, _KEY_PT, _ROW_NAME_PT = 11, 10, 9, 8.5
_WIDEST_ROW_NAME_IN = 1.55  # it may reach into the page's margin
_KEY_LINE_IN, _USUAL_KEY_LINES = 0.19, 2  # a longer key takes its room from the plot
_LONGEST_LABEL = 70
_MARKERS = {
    "dots": (".", 4),
    "points": ("o", 6),
    "crosses": ("x", 5),
    "triangles": ("^", 8),
    "triangles down": ("v", 8),
    "texts": ("", 0),
}
_STRIPS_PT = 100  # shared among a plot's rows
_MOST_VECTOR_POINTS = 20_000


def _draw_curve(axes: Axes, plot: Plot, curve: Curve, has_texts_beside: bool) -> Artist:
    colour = curve_colour(curve)
    y = plot.drawn_y(curve)
    offset_pt, side = ((5, -7), "left") if has_texts_beside else ((0, 4), "center")
    for text, place in zip(curve.texts, zip(curve.x, y, strict=True), strict=False):
        axes.annotate(text, place, offset_pt, textcoords="offset points", ha=side, size=8, parse_math=False)
    if curve.style == "shade":
        return axes.fill_between(curve.x, y, color=colour, alpha=SHADE_OPACITY, linewidth=0)
    if curve.style == "range":
        return axes.fill(curve.x, y, color=colour, alpha=SHADE_OPACITY, linewidth=0)[0]
    if curve.style == "strip":
        return axes.plot(curve.x, y, color=colour, lw=min(_STRIPS_PT / len(plot.rows), 11), solid_capstyle="butt")[0]
    if curve.style == "line":
        return axes.plot(curve.x, y, "--" if curve.is_dashed else "-", color=colour, lw=0.75 * line_width_px(curve))[0]
    marker, size_pt = _MARKERS[curve.style]
    return axes.plot(curve.x, y, ls="", marker=marker, ms=size_pt, c=colour, rasterized=len(y) > _MOST_VECTOR_POINTS)[0]


def _row_name(name: str) -> str:
    """Cut a row's name short if it would leave the page, as one in a script of wide characters may."""
    lines = wrapped(name, _WIDEST_ROW_NAME_IN, _ROW_NAME_PT)
    return f"{lines[0]}…" if len(lines) > 1 else name


def _set_axes(axes: Axes, plot: Plot) -> None:
    axes.set_title(plot.title[:80], parse_math=False)
    axes.set_xlabel(plot.x_label, parse_math=False)
    axes.set_ylabel(plot.y_label, parse_math=False)
    if plot.log_x:
        axes.set_xscale("log")
        axes.xaxis.set_major_formatter("{x:g}")
    if plot.log_y:
        axes.set_yscale("log")
    if plot.is_square:
        axes.set_aspect("equal", adjustable="box" if plot.x_range else "datalim")
    axes.margins(y=0.12 if plot.bands else 0.05)
    if plot.x_range:
        axes.set_xlim(plot.x_range)
    if plot.y_range:
        axes.set_ylim(plot.y_range[0], plot.y_range[1] + 0.02 * (plot.y_range[1] - plot.y_range[0]))
    if plot.rows:
        names = [_row_name(row) for row in plot.rows]
        axes.set_yticks(range(len(plot.rows)), names, parse_math=False, fontsize=_ROW_NAME_PT)
        axes.set_ylim(len(plot.rows) - 0.5, -0.5)
    if plot.x_ticks:
        axes.set_xticks(*zip(*plot.x_ticks, strict=True))
    axes.grid(color="#e2e4e7")
    axes.set_axisbelow(True)
    if not plot.has_axes:
        axes.set_axis_off()


def _key_shape(plot: Plot, width_in: float) -> tuple[int, int]:
    """Return how many columns and lines a plot's key has when it stands below the plot."""
    labels = [curve.label[:_LONGEST_LABEL] for curve in plot.drawn_curves if curve.label]
    labels += {band.kind for band in plot.bands}
    column_in = 0.7 + max((text_width_in(label, _KEY_PT) for label in labels), default=0)
    columns = max(int(width_in / column_in), 1)
    return columns, math.ceil(len(labels) / columns)


def draw_plot(
    page: Page,
    x_in: float,
    y_in: float,
    size_in: tuple[float, float],
    plot: Plot,
    left_in: float,
    has_texts_beside: bool = False,
) -> None:
    """Draw a plot in a box. `left_in` of the box's width is for its y axis.

    Texts stand over their points unless it `has_texts_beside`, which suits points with upright lines through them.
    """
    width_in = size_in[0]
    left_in = left_in if plot.has_axes else 0.05
    height_in = size_in[1] - (1.5 if plot.picture else 1.35 if plot.legend == "below" else 0.9)
    key_columns, key_lines = _key_shape(plot, width_in) if plot.legend == "below" else (1, 0)
    height_in = max(height_in - _KEY_LINE_IN * max(key_lines - _USUAL_KEY_LINES, 0), height_in / 3)
    axes = page.axes(x_in + left_in, y_in + 0.35, width_in - left_in - 0.1, height_in)
    drawn = [
        (curve.label[:_LONGEST_LABEL], _draw_curve(axes, plot, curve, has_texts_beside)) for curve in plot.drawn_curves
    ]
    marks = {}
    for band in plot.bands:
        (kind, start, end), top = band, 1 if band.is_shade else GROUND_STRIP_SHARE
        marks[kind] = axes.axvspan(start, end, 0, top, color=BAND_COLOURS[kind], linewidth=0, zorder=0)
    for x, words, is_text_after in plot.moments:
        axes.axvline(x, color=MUTED, linewidth=0.7, linestyle=":")
        side = "left" if is_text_after or plot.is_near_left_edge(x) else "right"
        along = {"rotation": 90, "ha": side, "va": "bottom", "size": 8, "color": MUTED, "parse_math": False}
        axes.text(x, 0.015, words, transform=axes.get_xaxis_transform(), **along)  # type: ignore[arg-type]
    _set_axes(axes, plot)
    if plot.picture and plot.x_range and plot.y_range:
        extent = *plot.x_range, *plot.y_range
        colours = picture_colours(plot.picture)  # they go over the grid, and under the curves
        axes.imshow(colours, origin="lower", extent=extent, aspect="auto", interpolation="none", zorder=0.9)
        axes.set_ylim(plot.y_range)
        draw_scale(page, x_in + left_in, y_in + height_in + 0.8, min(width_in - left_in - 0.1, 6), plot.picture)
    if plot.legend != "none" and (entries := [entry for entry in (*drawn, *marks.items()) if entry[0]]):
        labels, artists = zip(*entries, strict=True)
        place: dict[str, Any] = {}
        if plot.legend == "below":
            place = {"loc": 9, "bbox_to_anchor": (0.5, -0.48 / height_in), "ncols": key_columns, "frameon": False}
        legend = axes.legend(artists, labels, fontsize=_KEY_PT, **place)
        for text in legend.get_texts():
            text.set_parse_math(False)


def draw_plot_row(page: Page, y_in: float, plots: tuple[Plot, ...], sheet: PlotSheet) -> None:
    """Draw some of a sheet's plots side by side. If any has named rows all leave room for them, and so line up."""
    left_in = 1.35 if any(plot.rows for plot in sheet.plots) else 0.8
    x_in = MARGIN_IN
    unit_in = (page.width_in - 2 * MARGIN_IN) / sum(plot.width for plot in plots)
    for plot in plots:
        draw_plot(page, x_in, y_in, (unit_in * plot.width, sheet.row_height_in), plot, left_in)
        x_in += unit_in * plot.width


def plot_page(sheet: PlotSheet) -> Page:
    texts = (*sheet.lines, *sheet.notes)
    rows = sheet.rows
    lines = [line for text in texts for line in wrapped(text, _WIDTH_IN - 2 * MARGIN_IN, _TEXT_PT)]
    table = sheet.table and TableLayout(sheet.table, _WIDTH_IN - 2 * MARGIN_IN)
    tops_in = list(accumulate(table.heights_in if table else (), initial=0.75 + len(lines) * line_height_in(_TEXT_PT)))
    plots_in = tops_in.pop()
    page = Page(_WIDTH_IN, plots_in + len(rows) * sheet.row_height_in + 0.1)
    page.text(MARGIN_IN, 0.28, sheet.title, 15, bold=True)
    for number, line in enumerate(lines):
        page.text(MARGIN_IN, 0.65 + number * line_height_in(_TEXT_PT), line, _TEXT_PT, color=MUTED)
    if table:
        table.draw(MARGIN_IN, lambda _: (page, tops_in.pop(0)))
    for number, plots in enumerate(rows):
        draw_plot_row(page, plots_in + number * sheet.row_height_in, plots, sheet)
    return page
