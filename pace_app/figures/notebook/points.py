"""A result at listed places, shown as coloured and named points in place of cells."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from pace_app.earth.places import Places
from pace_app.figures import colours
from pace_app.figures.frame import PX_PER_IN, Frame
from pace_app.figures.labels import STYLES
from pace_app.figures.notebook.margin import inches_from
from pace_app.figures.page import text_width_in
from pace_app.presentation.panel import Callout, Panel
from pace_app.presentation.places.points import point_conditions
from pace_app.systems.result import Result

_MOST_NAMED, _LONGEST_NAME = 20, 20
_SMALL_RADIUS_PX = 4


def worded_for_points(panel: Panel, result: Result) -> Panel:
    """Return a panel that speaks of its places, and of no region."""
    count = len(panel.places)
    where = f"at {panel.places.text(0)}" if count == 1 else f"over these {count:,} places"
    unnamed = (f"Places are named only if there are at most {_MOST_NAMED}.",) if count > _MOST_NAMED else ()
    return replace(
        panel,
        measure=f"{panel.measure} {where}:",
        conditions=point_conditions(result.scenario),
        remarks=panel.remarks + unnamed,
    )


def without_cells(panel: Panel) -> Panel:
    """Return the panel of the base map, with a ring round each place that gives its name and its value."""
    places, layer, rings = panel.places, panel.layer, []
    for place in range(len(places) if len(places) <= _MOST_NAMED else 0):
        name = places.text(place)
        if len(name) > _LONGEST_NAME:
            name = f"{name[: _LONGEST_NAME - 1].rstrip()}…"
        rings.append(Callout(places.lat_deg[place], places.lon_deg[place], f"{name}: {layer.text(place)}"))
    no_values = replace(layer, values=np.empty(0), is_numbered=False)
    return replace(panel, places=Places([], []), layer=no_values, faded=np.empty(0, bool), callouts=tuple(rings))


def draw_points(axes: Axes, frame: Frame, panel: Panel, scale: float) -> None:
    """Draw each place in the colour of its value. Where they overlap, the worst is on top."""
    places, layer = panel.places, panel.layer
    fills = np.array([*colours.step_colours(layer.scale), colours.NO_DATA])[colours.steps_of(layer.values, layer.scale)]
    order = np.argsort(-layer.values if layer.scale.more_is_better else layer.values)
    radius_px = STYLES["worst"].radius_px if len(places) <= _MOST_NAMED else _SMALL_RADIUS_PX
    area_pt2 = (2 * radius_px * scale * 72 / PX_PER_IN) ** 2
    x_px, y_px = frame.pixels_of(places.lat_deg, places.lon_deg)[order].T
    axes.scatter(x_px, y_px, area_pt2, fills[order].tolist(), edgecolors=colours.INK, linewidths=0.8, zorder=5.5)


def tie_names_to_points(axes: Axes, frame: Frame, rings: Sequence[Callout], scale: float) -> None:
    """Keep each name at its distance from its point, however the map is resized, and draw a line between the two.

    The map must already be in degrees. Its texts still have their positions in the frame's pixels.
    """
    loose = list(axes.texts)
    for ring in rings:
        (point_px,) = frame.pixels_of(ring.lat_deg, ring.lon_deg)
        named = [text for text in loose if text.get_text() == ring.text]
        if not named:
            continue
        middle_px = named[0].get_position()
        from_point = inches_from(axes, point_px[0], point_px[1], named[0].get_transform())
        away_in = (middle_px - point_px) * (1, -1) * scale / PX_PER_IN
        for text in [each for each in named if each.get_position() == middle_px]:  # it and its halo
            text.set(position=tuple(away_in), transform=from_point)
            loose.remove(text)
        size_pt = float(named[0].get_fontsize())
        half_in = np.array([text_width_in(ring.text, size_pt, bold=True), size_pt / 72]) / 2
        end_in = np.clip(0, away_in - half_in, away_in + half_in)  # the nearest point of the name
        axes.add_artist(
            Line2D([0, end_in[0]], [0, end_in[1]], color=colours.INK, lw=0.7, transform=from_point, zorder=5.2)
        )
