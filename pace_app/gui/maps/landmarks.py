"""What stands on a map: coasts, stations, the selected cell, the pin, the route and the cursor."""

from functools import lru_cache

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QPolygonF, QTransform

from pace_app.base.arrays import Floats
from pace_app.earth import sphere
from pace_app.earth.grid import Grid
from pace_app.earth.route import Route
from pace_app.earth.sites import Site, site_positions_deg
from pace_app.figures import colours
from pace_app.figures.projection import FlatMap, has_label_on_left, joined
from pace_app.gui.maps.shapes import path_through, screen_pen, translucent
from pace_app.gui.maps.viewport import Viewport
from pace_app.gui.workspace import Place
from pace_app.models.omega.network import Station
from pace_app.presentation.study.view import View
from pace_app.scenario.scenario import GroundStation

_TRIANGLE = QPolygonF([QPointF(0, -6), QPointF(5.5, 4), QPointF(-5.5, 4)])
_SMOOTH = QPainter.RenderHint.Antialiasing
ON_ROUTE_KM = 400  # a cursor this near a route points at it
_MOST_DOTTED_WAYPOINTS = 50


def _stroke_with_light_edge(painter: QPainter, path: QPainterPath, colour: str, is_bold: bool) -> None:
    """Shifted hairlines, which read over every colour as a wide halo would, in a tenth of the time."""
    hair_px = 1 / painter.device().devicePixelRatioF()
    passes = [(translucent("white", 0.75), 0.8), (QColor(colour), 0.0)]
    if hair_px < 0.7:
        passes.insert(0, (translucent("white", 0.75), 0.8 + hair_px))
    if is_bold or hair_px < 0.7:
        passes += [(QColor(colour), -0.7 * hair_px)]
    painter.setRenderHint(_SMOOTH)
    for ink, shift_px in passes:
        painter.strokePath(path.translated(shift_px, shift_px), screen_pen(ink, 0))


def _stroke_with_halo(painter: QPainter, viewport: Viewport, shape: Floats, colour: str, width_px: float) -> None:
    path = path_through(viewport.pixels(shape))
    painter.setRenderHint(_SMOOTH)
    for pen in (screen_pen("white", width_px + 2), screen_pen(colour, width_px)):
        painter.strokePath(path, pen)


def draw_coasts(painter: QPainter, viewport: Viewport) -> None:
    flat = viewport.flat
    _stroke_with_light_edge(painter, path_through(viewport.pixels(flat.coastlines)), colours.INK, is_bold=False)
    painter.strokePath(path_through(viewport.pixels(flat.outline)), screen_pen("#808080", 0))


@lru_cache(maxsize=64)
def _great_circle(flat: FlatMap, start: Site, end_deg: Place) -> Floats:
    arc = sphere.Arc.between(sphere.unit_vector(*start.place_deg), sphere.unit_vector(*end_deg))
    return flat.lines(*sphere.lat_lon_deg(arc.point(np.linspace(0, float(arc.angle_rad), 60))))


def draw_selection(
    painter: QPainter, viewport: Viewport, grid: Grid, cell: int, stations: tuple[GroundStation, ...]
) -> None:
    """The selected cell, and the paths by which signals reach it."""
    centre_deg = grid.lat_deg[cell], grid.lon_deg[cell]
    senders = [each for each in stations if each.on and isinstance(each, Station)]  # a monitor sends users nothing
    paths = joined(_great_circle(viewport.flat, station.site, centre_deg) for station in senders)
    _stroke_with_light_edge(painter, path_through(viewport.pixels(paths)), colours.SELECTION, is_bold=True)
    _stroke_with_halo(painter, viewport, viewport.flat.cell_outline(grid, cell), colours.SELECTION, 2)


def _dot(painter: QPainter, at: QPointF, radius_px: float, colour: str = colours.MARK) -> None:
    if not np.isnan(at.x()):
        painter.setRenderHint(_SMOOTH)
        painter.setPen(QPen(QColor("white"), 1.5))
        painter.setBrush(QColor(colour))
        painter.drawEllipse(at, radius_px, radius_px)


def draw_marks(painter: QPainter, viewport: Viewport, view: View) -> None:
    """The user's own route and pin."""
    waypoints = view.route.waypoints if view.route else ()
    if view.route and view.route.path:
        _stroke_with_halo(painter, viewport, viewport.flat.route_line(view.route.path), colours.MARK, 2)
    for mark in waypoints if len(waypoints) <= _MOST_DOTTED_WAYPOINTS else (waypoints[0], waypoints[-1]):
        _dot(painter, viewport.pixel_of(mark.lat, mark.lon), 3.5)
    if view.pin:
        _dot(painter, viewport.pixel_of(view.pin.lat, view.pin.lon), 5.5)


def draw_cursor(painter: QPainter, viewport: Viewport, grid: Grid, place: Place, route: Route | None) -> None:
    """The cell under the pointer, in whichever pane or plot that is, and its point on the route."""
    if (cell := grid.cell_at(*place)) is not None:
        _stroke_with_halo(painter, viewport, viewport.flat.cell_outline(grid, cell), colours.INK, 1)
    if route and (point := route.nearest_point(*place, ON_ROUTE_KM)) is not None:
        _dot(painter, viewport.pixel_of(route.points.lat_deg[point], route.points.lon_deg[point]), 5, colours.INK)


def draw_stations(painter: QPainter, viewport: Viewport, stations: tuple[GroundStation, ...]) -> None:
    if not stations:
        return
    flat = viewport.flat
    is_roomy = flat.half_size[0] / viewport.units_per_px > 25 * max(len(stations), 8)
    font = painter.font()
    font.setPointSizeF(0.85 * font.pointSizeF())
    painter.setFont(font)
    painter.setRenderHint(_SMOOTH)
    marks = flat.points(*site_positions_deg(tuple(station.site for station in stations)))
    leftward = has_label_on_left(marks, -flat.half_size, flat.half_size).tolist()
    for station, (x, y), is_label_left in zip(stations, viewport.pixels(marks).tolist(), leftward, strict=True):
        if not np.isnan(x):
            painter.setTransform(QTransform.fromTranslate(x, y))
            _paint_station(painter, station.on, station.map_label(is_roomy), is_label_left)
    painter.resetTransform()


def _paint_station(painter: QPainter, is_on: bool, text: str, is_label_left: bool) -> None:
    ink = QColor(colours.INK if is_on else colours.STATION_OFF)
    if is_on:
        painter.setPen(QPen(ink, 1.2))
        painter.setBrush(QColor(colours.STATION_ON))
        painter.drawPolygon(_TRIANGLE)
    else:
        for pen in (QPen(QColor("white"), 5), QPen(ink, 2.6)):
            painter.setPen(pen)
            painter.drawLine(-4, -4, 4, 4)
            painter.drawLine(-4, 4, 4, -4)
    if not text:
        return
    width = painter.fontMetrics().horizontalAdvance(text) + 5
    height = painter.fontMetrics().height()
    box = QRectF(-8 - width if is_label_left else 8, -height / 2, width, height)
    painter.fillRect(box, translucent("white", 0.82))
    painter.setPen(ink)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
