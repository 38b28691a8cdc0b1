"""A layer's scale of colours on a page."""

from collections.abc import Sequence

from matplotlib.patches import Rectangle

from pace_app.figures import colours
from pace_app.figures.map_drawing import CONTOUR_PAINT, MARKING_PAINTS
from pace_app.figures.page import MUTED, Page, text_width_in
from pace_app.presentation.panel import Panel, contour_label, markings
from pace_app.systems.layer import Layer

LEGEND_HEIGHT_IN = 0.7
_SMALL_PT = 8.5


def draw_scale(page: Page, x_in: float, y_in: float, width_in: float, layer: Layer) -> None:
    page.text(x_in, y_in, layer.caption, 9.5)
    axes = page.axes(x_in, y_in + 0.22, width_in, 0.17, xlim=(0, layer.scale.step_count), yticks=[])
    for step, colour in enumerate(colours.step_colours(layer.scale)):
        axes.add_patch(Rectangle((step, 0), 1, 1, color=colour, linewidth=0))
    places, labels = zip(*colours.legend_ticks(layer.scale), strict=True)
    room_in = 0.95 * width_in / layer.scale.step_count
    axes.set_xticks(places, labels)
    axes.tick_params(labelsize=min(_SMALL_PT, *(room_in / text_width_in(label, 1) for label in labels)), length=2)
    axes.spines[:].set(color=MUTED, linewidth=0.5)


def draw_legend(page: Page, x_in: float, y_in: float, width_in: float, panels: Sequence[Panel]) -> None:
    """Draw the scale that the panels share, and whichever special markings they use."""
    contour = contour_label(panels)
    used = [*markings(panels), contour] if contour else markings(panels)
    scale_in = min(width_in - 0.85 * len(used), 7.5)
    x_in += (width_in - scale_in - 0.85 * len(used)) / 2
    draw_scale(page, x_in, y_in, scale_in, panels[0].layer)
    for number, label in enumerate(used):
        left_in = x_in + scale_in + 0.45 + 0.85 * number
        swatch = page.axes(left_in, y_in + 0.22, 0.4, 0.17, xticks=[], yticks=[])
        swatch.spines[:].set(color=MUTED, linewidth=0.5)
        if label == contour:
            swatch.axhline(0.5, **CONTOUR_PAINT)
        else:
            swatch.add_patch(Rectangle((0, 0), 1, 1, **MARKING_PAINTS[label]))
        page.text(left_in + 0.2, y_in + 0.44, label, _SMALL_PT, ha="center")
