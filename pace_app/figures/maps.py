"""Panels drawn as maps that stand alone: title, index, conditions, stations, legend and source."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch, Polygon, Rectangle
from matplotlib.path import Path
from matplotlib.patheffects import withStroke

from pace_app.base.arrays import Floats
from pace_app.earth.sites import site_positions_deg
from pace_app.figures import colours
from pace_app.figures.bands import area_shape, step_shapes
from pace_app.figures.page import MUTED, Page, line_height_in, text_width_in, wrapped
from pace_app.figures.projection import PROJECTION_TITLES, cartopy_crs, flat_map, has_label_on_left
from pace_app.presentation.panel import Panel, markings, share_scale
from pace_app.presentation.study.marks import places_marked
from pace_app.presentation.study.view import View
from pace_app.systems.layer import Layer

MARGIN_IN = 0.35
LEGEND_HEIGHT_IN = 0.8
_TITLE_PT, _TEXT_PT, _SMALL_PT = 15, 10.5, 8.5
_Style = dict[str, Any]
_NO_DATA: _Style = {"facecolor": colours.NO_DATA, "edgecolor": "#666666", "hatch": "xxxx", "linewidth": 0}
_FADED: _Style = {"facecolor": (1, 1, 1, colours.FADE_OPACITY), "edgecolor": "#9aa0a6", "hatch": "////", "linewidth": 0}
_NIGHT: _Style = {"facecolor": (0, 0, 0, colours.NIGHT_OPACITY), "edgecolor": MUTED, "linewidth": 0.8}
_MARKING_STYLES = {"no data": _NO_DATA, "zero weight": _FADED, "night": _NIGHT}


def _draw_stations(axes: Axes, panel: Panel, view: View) -> None:
    flat = flat_map(view)
    low, high = flat.extent(view)
    places = flat.points(*site_positions_deg(tuple(station.site for station in panel.stations)))
    for station, place, leftward in zip(panel.stations, places, has_label_on_left(places, low, high), strict=True):
        if not ((place >= low) & (place <= high)).all():
            continue
        ink = colours.INK if station.on else colours.STATION_OFF
        face, edge = (colours.STATION_ON, ink) if station.on else (ink, "white")
        axes.plot(*place, "^" if station.on else "X", ms=8.5, mfc=face, mec=edge, mew=1, zorder=6)
        axes.annotate(
            station.map_label(),
            tuple(place),
            (-8 if leftward else 8, 0),
            textcoords="offset points",
            ha="right" if leftward else "left",
            va="center",
            color=ink,
            fontsize=7.5,
            parse_math=False,
            bbox={"boxstyle": "round,pad=0.15", "facecolor": "white", "alpha": 0.85, "linewidth": 0},
            zorder=7,
        )


def _draw_numbers(axes: Axes, panel: Panel, view: View) -> None:
    flat, layer = flat_map(view), panel.layer
    low, high = flat.extent(view)
    centres = flat.centres(panel.places)
    is_dark = colours.is_dark(layer.scale)[colours.steps_of(layer.values, layer.scale)]
    for cell in np.flatnonzero((layer.values > 0) & ((centres > low) & (centres < high)).all(axis=1)):
        x, y = centres[cell]
        ink = "white" if is_dark[cell] else colours.INK
        axes.text(x, y, f"{layer.values[cell]:.2g}", size=min(5.5 * view.zoom, 10), color=ink, ha="center", va="center")


def _fill(axes: Axes, shape: Floats, style: _Style) -> None:
    is_point = np.isfinite(shape[:, 0])
    if is_point.any():
        starts_a_ring = ~np.append(False, is_point[:-1])
        codes = np.where(starts_a_ring, Path.MOVETO, Path.LINETO)
        axes.add_artist(PathPatch(Path(shape[is_point], codes[is_point]), transform=axes.transData, **style))


def _draw_marks(axes: Axes, view: View) -> None:
    """The user's own route and pin."""
    flat, halo = flat_map(view), [withStroke(linewidth=3.5, foreground="white")]
    if view.route and view.route.path:
        axes.plot(*flat.route_line(view.route.path).T, color=colours.MARK, lw=1.6, path_effects=halo, zorder=4)
    if view.pin:
        x, y = flat.centres(places_marked([view.pin]))[0]
        axes.plot(x, y, "o", ms=7, mfc=colours.MARK, mec="white", zorder=6)
        style: _Style = {"color": colours.MARK, "fontsize": 8, "parse_math": False, "path_effects": halo, "zorder": 7}
        axes.annotate(view.pin.text, (x, y), (0, 7), textcoords="offset points", ha="center", **style)


def draw_map(page: Page, box_in: tuple[float, float, float, float], panel: Panel, view: View) -> None:
    flat = flat_map(view)
    axes = page.axes(*box_in, projection=cartopy_crs(view.projection, view.centre_lon), frameon=False)
    low, high = flat.extent(view)
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    fills = colours.step_colours(panel.layer.scale)
    for step, shape in step_shapes(flat, panel.places, panel.layer):
        _fill(axes, shape, {"color": fills[step], "linewidth": 0.3})
    has_no_data = np.isnan(panel.layer.values)
    for marked, style in ((has_no_data, _NO_DATA), (panel.faded & ~has_no_data, _FADED)):
        _fill(axes, area_shape(flat, panel.places, marked), {"hatch_linewidth": 0.4, **style})
    if panel.sun is not None:
        axes.add_patch(Polygon(flat.night(panel.sun), zorder=2, **_NIGHT))
    if panel.layer.is_numbered:
        _draw_numbers(axes, panel, view)
    halo = [withStroke(linewidth=1.5, foreground="white", alpha=0.6)]
    axes.plot(*flat.coastlines.T, color=colours.INK, linewidth=0.55, path_effects=halo, zorder=3)
    axes.plot(*flat.outline.T, color=MUTED, linewidth=0.8, zorder=3)
    _draw_marks(axes, view)
    _draw_stations(axes, panel, view)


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
    """The scale that the panels share, and whichever special markings they use."""
    used = markings(panels)
    scale_in = min(width_in - 0.85 * len(used), 7.5)
    x_in += (width_in - scale_in - 0.85 * len(used)) / 2
    draw_scale(page, x_in, y_in, scale_in, panels[0].layer)
    for number, label in enumerate(used):
        left_in = x_in + scale_in + 0.45 + 0.85 * number
        swatch = page.axes(left_in, y_in + 0.22, 0.4, 0.17, xticks=[], yticks=[])
        swatch.spines[:].set(color=MUTED, linewidth=0.5)
        swatch.add_patch(Rectangle((0, 0), 1, 1, hatch_linewidth=0.4, **_MARKING_STYLES[label]))
        page.text(left_in + 0.2, y_in + 0.44, label, _SMALL_PT, ha="center")


class _Line(NamedTuple):
    """One line of a map's heading."""

    text: str
    size_pt: float
    bold: bool
    colour: str


def _heading(panel: Panel, width_in: float) -> list[_Line]:
    colour = colours.PANE_COLOURS.get(panel.badge, colours.INK)
    paragraphs = (
        _Line(f"{panel.badge}: {panel.name}" if panel.badge else panel.name, _TITLE_PT, True, colour),
        _Line(" · ".join(filter(None, (panel.headline, panel.detail))), 12, True, colours.INK),
        _Line(panel.conditions, _TEXT_PT, False, MUTED),
        _Line(panel.contrast, _TEXT_PT, False, colours.INK),
        *(_Line(note, _SMALL_PT, False, MUTED) for note in panel.notes),
    )
    return [p._replace(text=line) for p in paragraphs for line in wrapped(p.text, width_in, p.size_pt, p.bold)]


class MapSheet:
    """One or two panels side by side, measured so that the page can be sized to them."""

    def __init__(self, panels: Sequence[Panel], view: View, width_in: float, tallest_map_in: float = 5.2) -> None:
        self._panels, self._view, self._width_in = panels, view, width_in
        self._column_in = (width_in - MARGIN_IN) / len(panels) - MARGIN_IN
        self._headings = [_heading(panel, self._column_in) for panel in panels]
        self._heading_in = max(sum(line_height_in(line.size_pt) for line in lines) for lines in self._headings) + 0.08
        half_width, half_height = flat_map(view).half_size
        self._map_in = min(self._column_in * half_height / half_width, tallest_map_in)
        sources = "; ".join(dict.fromkeys(panel.source for panel in panels))
        footer = (
            f"{sources}. {PROJECTION_TITLES[view.projection]} projection. Coastlines: Natural Earth. Drawn by PACE."
        )
        self._footer = wrapped(footer, width_in - 2 * MARGIN_IN, _SMALL_PT)
        footer_in = len(self._footer) * line_height_in(_SMALL_PT)
        self.height_in = self._heading_in + self._map_in + LEGEND_HEIGHT_IN + footer_in + 0.1

    def draw(self, page: Page, top_in: float) -> None:
        legend_in = top_in + self._heading_in + self._map_in + 0.15
        is_shared = share_scale(self._panels)
        for column, (panel, heading) in enumerate(zip(self._panels, self._headings, strict=True)):
            x_in = MARGIN_IN + column * (self._column_in + MARGIN_IN)
            y_in = top_in
            for line in heading:
                page.text(x_in, y_in, line.text, line.size_pt, line.bold, color=line.colour)
                y_in += line_height_in(line.size_pt)
            draw_map(page, (x_in, top_in + self._heading_in, self._column_in, self._map_in), panel, self._view)
            if not is_shared:
                draw_legend(page, x_in, legend_in, self._column_in, [panel])
        if is_shared:
            draw_legend(page, MARGIN_IN, legend_in, self._width_in - 2 * MARGIN_IN, self._panels)
        for number, text in enumerate(self._footer):
            y_in = legend_in + LEGEND_HEIGHT_IN - 0.05 + number * line_height_in(_SMALL_PT)
            page.text(MARGIN_IN, y_in, text, _SMALL_PT, color=MUTED)


def map_page(panels: Sequence[Panel], view: View) -> Page:
    """A page of one or two maps. For two it is as wide as a slide."""
    width_in = 40 / 3 if len(panels) == 2 else 10
    sheet = MapSheet(panels, view, width_in)
    page = Page(width_in, sheet.height_in + 1.5 * MARGIN_IN)
    sheet.draw(page, 0.8 * MARGIN_IN)
    return page
