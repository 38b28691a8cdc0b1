"""Drawing the marks on a map: markers and their names, the selected cell, the route, the cursor and the divider."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QImage, QPainter, QPainterPath, QPen, QPolygonF

from pace_app.base.arrays import Floats
from pace_app.earth import sphere
from pace_app.earth.grid import Grid
from pace_app.earth.route import Route
from pace_app.earth.sites import Site
from pace_app.figures import colours
from pace_app.figures.labels import STYLES, Label, Style, map_labels
from pace_app.figures.projection import FlatMap, joined
from pace_app.gui.maps.inks import ink
from pace_app.gui.maps.viewport import Viewport
from pace_app.gui.state.workspace import Place
from pace_app.gui.widgets.shapes import screen_pen, translucent
from pace_app.models.network.stations import Station
from pace_app.presentation.panel import Callout
from pace_app.study.view import View
from pace_app.systems.parts.stations import GroundStation

ON_ROUTE_KM = 400  # a cursor this near a route marks the route's nearest point
_TRIANGLE = QPolygonF([QPointF(0, -6), QPointF(5.5, 4), QPointF(-5.5, 4)])
_SQUARE = QPolygonF(QRectF(-3.5, -3.5, 7, 7))
_SMOOTH = QPainter.RenderHint.Antialiasing
_HALO_PX = 2


def _stroke_with_halo(painter: QPainter, viewport: Viewport, shape: Floats, colour: str, width_px: float) -> None:
    path = viewport.path(shape)
    painter.setRenderHint(_SMOOTH)
    for pen in (screen_pen(translucent(ink(colours.PAPER), 0.85), width_px + 2), screen_pen(ink(colour), width_px)):
        painter.strokePath(path, pen)


@lru_cache(maxsize=64)
def _great_circle(flat: FlatMap, start: Site, end_deg: Place) -> Floats:
    arc = sphere.Arc.between(sphere.unit_vector(*start.place_deg), sphere.unit_vector(*end_deg))
    return flat.lines(*sphere.lat_lon_deg(arc.point(np.linspace(0, float(arc.angle_rad), 60))))


def draw_selection(
    painter: QPainter, viewport: Viewport, grid: Grid, cell: int, stations: tuple[GroundStation, ...], reach_km: float
) -> None:
    """Outline the selected cell, and draw the great circle to it from each transmitter that is on and in reach."""
    centre_deg = grid.lat_deg[cell], grid.lon_deg[cell]
    senders = [each for each in stations if each.on and isinstance(each, Station)]  # a monitor sends users nothing
    senders = [each for each in senders if sphere.ranges_km(each.site.place_deg, grid.points[cell]) <= reach_km]
    paths = viewport.path(joined(_great_circle(viewport.flat, station.site, centre_deg) for station in senders))
    painter.setRenderHint(_SMOOTH)
    for colour, shift_px in ((colours.PAPER, 0.8), (colours.SELECTION, 0), (colours.SELECTION, -0.5)):
        painter.strokePath(paths.translated(shift_px, shift_px), screen_pen(ink(colour), 0))  # hairlines are quick
    _stroke_with_halo(painter, viewport, viewport.flat.cell_outline(grid, cell), colours.SELECTION, 2)


def draw_route(painter: QPainter, viewport: Viewport, route: Route) -> None:
    _stroke_with_halo(painter, viewport, viewport.flat.route_line(route), colours.MARK, 2)


def _dot(painter: QPainter, at: QPointF, radius_px: float, colour: str) -> None:
    painter.setPen(screen_pen(ink(colours.PAPER), min(radius_px / 2.5, 1.5)))
    painter.setBrush(QColor(ink(colour)))
    painter.drawEllipse(at, radius_px, radius_px)


def draw_cursor(painter: QPainter, viewport: Viewport, grid: Grid, place: Place, route: Route | None) -> None:
    """Outline the cell at the pointer's place, and mark the route's nearest point if it is close.

    The pointer may be over this map, another pane or a plot.
    """
    if (cell := grid.cell_at(*place)) is not None:
        _stroke_with_halo(painter, viewport, viewport.flat.cell_outline(grid, cell), colours.INK, 1)
    if route and (point := route.nearest_point(*place, ON_ROUTE_KM)) is not None:
        at = viewport.pixel_of(route.points.lat_deg[point], route.points.lon_deg[point])
        if viewport.rectangle.contains(at):
            _dot(painter, at, 5, colours.INK)


def _draw_marker(painter: QPainter, label: Label) -> None:
    style, at = STYLES[label.kind], QPointF(label.x_px, label.y_px)
    if label.kind in ("station", "reference"):
        painter.setPen(QPen(QColor(style.colour), 1.2))
        painter.setBrush(QColor(colours.STATION_ON))
        painter.drawPolygon((_TRIANGLE if label.kind == "station" else _SQUARE).translated(at))
    elif label.kind in ("pin", "waypoint", "city"):
        _dot(painter, at, style.radius_px, style.colour)
    elif label.kind == "out of sight":
        painter.setPen(screen_pen(ink(colours.PAPER), 1.2))
        painter.setBrush(QColor(ink(style.colour)))
        painter.drawPolygon([QPointF(x, y) for x, y in label.arrow_px.tolist()])
    half_px = label.length_px / 2
    lines: dict[str, list[tuple[float, float, float, float]]] = {
        "station off": [(-4, -4, 4, 4), (-4, 4, 4, -4)],
        "scale": [(-half_px, 0, half_px, 0)],
    }
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for pen in (screen_pen(ink(colours.PAPER), 4.6), screen_pen(ink(style.colour), 2.2)):
        painter.setPen(pen)
        for ends in lines.get(label.kind, []):
            painter.drawLine(QLineF(*ends).translated(at))
        if label.kind == "worst":
            painter.drawEllipse(at, style.radius_px, style.radius_px)


@lru_cache(maxsize=1024)
def _text_stamp(font_name: str, ratio: float, halo: str, text: str, style: Style) -> QImage:
    """Return a cached image of a text with a halo. Outlining the text at each frame would take too long."""
    font = QFont()
    font.fromString(font_name)
    font.setPointSizeF(font.pointSizeF() * style.size)
    font.setBold(style.is_bold)
    metrics = QFontMetricsF(font)
    size_px = ratio * np.array([metrics.horizontalAdvance(text) + 2 * _HALO_PX, metrics.height() + 1])
    stamp = QImage(int(size_px[0]) + 1, int(size_px[1]) + 1, QImage.Format.Format_ARGB32_Premultiplied)
    stamp.setDevicePixelRatio(ratio)
    stamp.fill(0)
    outline, start = QPainterPath(), QPointF(_HALO_PX, metrics.ascent() + 1)
    outline.addText(start, font, text)
    with QPainter(stamp) as painter:
        painter.setRenderHint(_SMOOTH)
        painter.strokePath(outline, QPen(translucent(halo, 0.85), 3, j=Qt.PenJoinStyle.RoundJoin))
        painter.setFont(font)
        painter.setPen(QColor(style.colour))
        painter.drawText(start, text)
    return stamp.copy()  # the original keeps its paint engine, which takes 170 kB


def draw_labels(
    painter: QPainter, viewport: Viewport, stations: tuple[GroundStation, ...], view: View, callouts: Sequence[Callout]
) -> None:
    font_name, ratio, halo = painter.font().toString(), painter.device().devicePixelRatioF(), ink(colours.PAPER)

    def stamp(text: str, style: Style) -> QImage:
        return _text_stamp(font_name, ratio, halo, text, style._replace(colour=ink(style.colour)))

    def measure(text: str, style: Style) -> tuple[float, float]:
        size = stamp(text, style).deviceIndependentSize()
        return size.width(), size.height()

    painter.setRenderHint(_SMOOTH)
    for label in map_labels(viewport, stations, view, callouts, measure):
        _draw_marker(painter, label)
        if label.box:
            painter.drawImage(QRectF(*label.box).topLeft().toPoint(), stamp(label.text, STYLES[label.kind]))


def draw_divider(painter: QPainter, x_px: float, height_px: int) -> None:
    """Draw the swipe layout's dividing line, and its handle, which labels the sides A and B."""
    painter.setRenderHint(_SMOOTH)
    for pen in (QPen(QColor("white"), 4), QPen(QColor(colours.INK), 1.5)):
        painter.setPen(pen)
        painter.drawLine(QLineF(x_px, 0, x_px, height_px))
    half_px = 1.7 * painter.fontMetrics().height()
    handle = QRectF(x_px - half_px, (height_px - half_px) / 2, 2 * half_px, half_px)
    painter.setBrush(QColor("white"))
    painter.drawRoundedRect(handle, half_px / 2, half_px / 2)
    for pane, text, side in (
        ("A", "‹ A", handle.adjusted(0, 0, -half_px, 0)),
        ("B", "B ›", handle.adjusted(half_px, 0, 0, 0)),
    ):
        painter.setPen(QColor(colours.PANE_COLOURS[pane]))
        painter.drawText(side, Qt.AlignmentFlag.AlignCenter, text)
