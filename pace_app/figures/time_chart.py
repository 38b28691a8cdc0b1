"""A month × hour chart on a page."""

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgba_array

from pace_app.figures import colours
from pace_app.figures.legend import draw_scale
from pace_app.figures.page import MUTED, Page
from pace_app.presentation.time_chart import COLUMN_LABELS, ROW_LABELS, TimeChart, selection_edges

CHART_HEIGHT_IN = 3.35


def draw_time_chart(page: Page, x_in: float, y_in: float, width_in: float, chart: TimeChart) -> None:
    """Draw a chart and its scale. They take CHART_HEIGHT_IN."""
    values, scale = chart.layer.values, chart.layer.scale
    axes = page.axes(x_in + 0.4, y_in + 0.85, width_in - 0.4, CHART_HEIGHT_IN - 1)
    steps = colours.steps_of(values, scale)
    fills = to_rgba_array([*colours.step_colours(scale), "white"])[steps]
    axes.pcolormesh(fills, edgecolors="white", linewidth=0.3)
    is_dark = colours.is_dark(scale)[steps]
    for row, column in np.argwhere(steps >= 0).tolist():
        ink = "white" if is_dark[row, column] else colours.INK
        axes.text(column + 0.5, row + 0.55, chart.text(row, column), fontsize=6, ha="center", va="center", color=ink)
    if not chart.selected.all():
        edges = np.array(selection_edges(chart.selected))
        for colour, width_pt in (("white", 3), (colours.INK, 1.4)):
            axes.add_collection(LineCollection(list(edges), colors=colour, linewidths=width_pt, clip_on=False))
    axes.axhline(12, color="white", linewidth=3, zorder=1.5)
    axes.axvline(24, color="white", linewidth=3, zorder=1.5)
    axes.set_xticks(np.arange(len(COLUMN_LABELS)) + 0.5, COLUMN_LABELS)
    axes.set_yticks(np.arange(len(ROW_LABELS)) + 0.5, ROW_LABELS)
    axes.tick_params(length=0, labelsize=7.5, labeltop=True, labelbottom=False, colors=MUTED)
    axes.invert_yaxis()
    axes.spines[:].set_visible(False)
    draw_scale(page, x_in + 0.4, y_in, 7, chart.layer)
