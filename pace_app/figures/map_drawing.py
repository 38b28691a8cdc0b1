"""One panel's map on a page: its colours, the base map, its marks and its labels."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.patheffects import withStroke
from matplotlib.text import Text

from pace_app.base.arrays import Floats
from pace_app.figures import basemap, colours
from pace_app.figures.bands import area_shape, contour_line, outside_shape, step_shapes
from pace_app.figures.frame import PX_PER_IN, Frame
from pace_app.figures.labels import STYLES, Label, Style, map_labels
from pace_app.figures.page import Page, font, text_width_in
from pace_app.figures.projection import joined
from pace_app.presentation.panel import Panel
from pace_app.study.view import View

_PT_PER_PX, _LABEL_PT = 72 / PX_PER_IN, 10
Paint = dict[str, Any]
MARKING_PAINTS: dict[str, Paint] = {
    "no data": {"facecolor": colours.NO_DATA, "edgecolor": colours.NO_DATA_HATCH, "hatch": "xxxx", "linewidth": 0},
    "not counted": {"facecolor": colours.OUTSIDE, "linewidth": 0},
    "night": {
        "fill": False,
        "edgecolor": to_rgba(colours.NIGHT, colours.NIGHT_OPACITY),
        "hatch": "///",
        "linewidth": 0,
    },
}
CONTOUR_PAINT: Paint = {"color": colours.CONTOUR, "linewidth": 1.5}
_MARKERS: dict[str, Paint] = {
    "worst": {"marker": "o", "mfc": "none", "mec": colours.INK, "mew": 1.6},
    "pin": {"marker": "o", "mfc": colours.MARK, "mec": "white"},
    "waypoint": {"marker": "o", "mfc": colours.MARK, "mec": "white"},
    "station": {"marker": "^", "mfc": colours.STATION_ON, "mec": colours.INK},
    "station off": {"marker": "X", "mfc": colours.STATION_OFF, "mec": "white"},
    "reference": {"marker": "s", "mfc": colours.STATION_ON, "mec": colours.INK},
    "city": {"marker": "o", "mfc": colours.MAP_TEXT, "mec": "white", "mew": 0.4},
}


class _VectorText(Text):
    """Text that is left out of a picture made of pixels, where hinting would shift it off the outlines beneath."""

    def draw(self, renderer: RendererBase) -> None:
        if not isinstance(renderer, RendererAgg):
            super().draw(renderer)


def _halo(width_pt: float) -> list[withStroke]:
    return [withStroke(linewidth=width_pt, foreground="white", alpha=0.92)]


def _path(frame: Frame, shape: Floats) -> Path | None:
    pixels = frame.shape_px(shape)
    is_point = np.isfinite(pixels[:, 0])
    codes = np.where(np.append(False, is_point[:-1]), Path.LINETO, Path.MOVETO)
    return Path(pixels[is_point], codes[is_point]) if is_point.any() else None


def _fill(axes: Axes, frame: Frame, shape: Floats, paint: Paint) -> None:
    if path := _path(frame, shape):
        axes.add_artist(PathPatch(path, transform=axes.transData, **paint))


def _dot_the_land(axes: Axes, frame: Frame) -> None:
    """Draw dotted lines across the frame, clipped to the land. They keep a vector file far smaller than dots would."""
    if not (land := _path(frame, basemap.land_shape(frame))):
        return
    spacing_px, dot_px = colours.PATTERN_SPACING_PX, 0.9
    rows_px = np.arange(0, frame.height_px, spacing_px / 2)
    starts_px = np.arange(len(rows_px)) % 2 * spacing_px / 2
    lines = joined(np.array([(x, y), (frame.width_px, y)]) for x, y in zip(starts_px, rows_px, strict=True))
    dots = (0, (1, spacing_px / dot_px - 1))  # in widths of the line
    (drawn,) = axes.plot(*lines.T, color=colours.LAND, lw=dot_px * _PT_PER_PX, ls=dots, zorder=1.5, snap=False)
    drawn.set_clip_path(land, axes.transData)


def _draw_stroke(axes: Axes, frame: Frame, stroke: basemap.Stroke) -> None:
    x_px, y_px = frame.shape_px(stroke.shape).T
    width_pt = stroke.width_px * _PT_PER_PX
    if stroke.colour == colours.COAST:  # black with a pale edge, so that it shows on the darkest steps too
        axes.plot(x_px, y_px, color="white", alpha=0.35, linewidth=3 * width_pt, zorder=2)
        axes.plot(x_px, y_px, color=colours.INK, linewidth=width_pt, zorder=2)
    else:
        axes.plot(x_px, y_px, color=stroke.colour, alpha=stroke.opacity, linewidth=width_pt, zorder=2)


def _draw_contour(axes: Axes, frame: Frame, panel: Panel) -> None:
    if panel.contour:
        line_px = frame.shape_px(contour_line(frame.flat, panel.places, panel.contour.sides, panel.faded))
        # At the fills' own level, so that those which follow cover it where nothing counts.
        axes.plot(*line_px.T, color="white", linewidth=2.8, alpha=0.85, zorder=1)
        axes.plot(*line_px.T, zorder=1, **CONTOUR_PAINT)


def _measure(text: str, style: Style) -> tuple[float, float]:
    size_pt = style.size * _LABEL_PT
    return PX_PER_IN * text_width_in(text, size_pt, style.is_bold) + 2, 1.2 * size_pt / _PT_PER_PX


def _draw_label(axes: Axes, label: Label) -> None:
    style = STYLES[label.kind]
    if label.kind in _MARKERS:
        size_pt = 2 * style.radius_px * _PT_PER_PX
        if label.kind == "worst":
            axes.plot(label.x_px, label.y_px, "o", ms=size_pt, mfc="none", mec="white", mew=3.8, zorder=5)
        axes.plot(label.x_px, label.y_px, ms=size_pt, zorder=5, **_MARKERS[label.kind])
    if label.kind == "out of sight":
        axes.fill(*label.arrow_px.T, facecolor=style.colour, edgecolor="white", zorder=5)
    if label.length_px:
        x_px = label.x_px + label.length_px * np.array([-0.5, -0.5, 0.5, 0.5])
        axes.plot(
            x_px, label.y_px - np.array([3, 0, 0, 3]), color=style.colour, lw=1, path_effects=_halo(2.5), zorder=5
        )
    if label.box:
        x_px, y_px, width_px, height_px = label.box
        # A halo turns a text into outlines, which cannot be searched or edited, so real text lies over them.
        look: Paint = {"fontproperties": font(style.size * _LABEL_PT, style.is_bold), "ha": "center", "va": "center"}
        place = x_px + width_px / 2, y_px + height_px / 2, label.text
        axes.text(*place, color=style.colour, path_effects=_halo(2.6), parse_math=False, zorder=6, **look)
        axes.add_artist(_VectorText(*place, color=style.colour, parse_math=False, zorder=7, clip_on=False, **look))


def _draw_numbers(axes: Axes, frame: Frame, panel: Panel) -> None:
    layer, centres_px = panel.layer, frame.pixels(frame.flat.centres(panel.places))
    is_dark = colours.is_dark(layer.scale)[colours.steps_of(layer.values, layer.scale)]
    for cell in np.flatnonzero((layer.values > 0) & frame.holds(centres_px)):
        x_px, y_px = centres_px[cell]
        ink, size_pt = "white" if is_dark[cell] else colours.INK, min(4 * frame.px_per_deg, 10)
        axes.text(x_px, y_px, f"{layer.values[cell]:.2g}", size=size_pt, color=ink, ha="center", va="center")


def draw_map(
    page: Page, x_in: float, y_in: float, frame: Frame, panel: Panel, view: View, is_small: bool = False
) -> None:
    """Draw a panel in a frame whose top left is at x and y. A small map has no labels but its stations' markers."""
    axes = page.axes(x_in, y_in, frame.width_px / PX_PER_IN, frame.height_px / PX_PER_IN, xticks=[], yticks=[])
    draw_map_in(axes, frame, panel, view, is_small)


def draw_map_in(axes: Axes, frame: Frame, panel: Panel, view: View, is_small: bool = False) -> None:
    """Draw a panel in some axes, whose coordinates become the frame's pixels."""
    flat, layer = frame.flat, panel.layer
    axes.set(xlim=(0, frame.width_px), ylim=(frame.height_px, 0), frame_on=view.zoom > 1 or flat.is_rectangular)
    axes.spines[:].set(color=colours.BORDER, linewidth=0.6)
    fills = colours.step_colours(layer.scale)
    for step, shape in step_shapes(flat, panel.places, layer):
        _fill(axes, frame, shape, {"color": fills[step], "linewidth": 0.3})
    _draw_contour(axes, frame, panel)
    has_no_data = np.isnan(layer.values)
    _fill(axes, frame, area_shape(flat, panel.places, has_no_data), MARKING_PAINTS["no data"])
    _fill(axes, frame, outside_shape(flat, panel.places, panel.faded & ~has_no_data), MARKING_PAINTS["not counted"])
    if panel.leaves_out_land:
        _fill(axes, frame, basemap.land_shape(frame), MARKING_PAINTS["not counted"])
    if panel.sun is not None:
        _fill(axes, frame, flat.night(panel.sun), MARKING_PAINTS["night"])
        axes.plot(*frame.shape_px(flat.terminator(panel.sun)).T, color=colours.NIGHT, linewidth=0.9, zorder=2)
    _dot_the_land(axes, frame)
    for stroke in basemap.strokes(frame):
        _draw_stroke(axes, frame, stroke)
    if layer.is_numbered:
        _draw_numbers(axes, frame, panel)
    if view.route and view.route.path:
        route_px = frame.pixels(flat.route_line(view.route.path))
        axes.plot(*route_px.T, color=colours.MARK, lw=1.6, path_effects=_halo(3.5), zorder=4)
    for label in map_labels(frame, panel.stations, view, panel.callouts, _measure):
        if not is_small:
            _draw_label(axes, label)
        elif label.kind in ("station", "station off", "reference"):
            _draw_label(axes, label._replace(box=None))
