"""What a map canvas draws, from the bottom up. Each item keeps its own picture until its own content changes."""

import sys
from functools import lru_cache
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QImage, QPainter, QPainterPath, QPen, QPolygonF, QTransform

from pace_app.base.arrays import Bools, Floats
from pace_app.earth.places import Places
from pace_app.earth.sites import site_positions_deg
from pace_app.figures import colours
from pace_app.figures.projection import FlatMap, has_label_on_left
from pace_app.gui.maps.shapes import (
    MARKING_BRUSHES,
    MapPaths,
    great_circle,
    map_paths,
    path_through,
    screen_pen,
    translucent,
)
from pace_app.models.omega.network import Station
from pace_app.scenario.scenario import GroundStation
from pace_app.systems.layer import Layer

_SMALLEST_NUMBERED_CELL_PX = 12
_TRIANGLE = QPolygonF([QPointF(0, -6), QPointF(5.5, 4), QPointF(-5.5, 4)])
_SMOOTH = QPainter.RenderHint.Antialiasing


class MapItem(pg.GraphicsObject):
    """Something drawn on a map, in the projection's own units."""

    def __init__(self, flat: FlatMap, places: Places, is_cached: bool = True) -> None:
        super().__init__()
        self.flat, self.places = flat, places
        if is_cached:
            self.setCacheMode(self.CacheMode.DeviceCoordinateCache)

    def set_map(self, flat: FlatMap, places: Places) -> None:
        self.prepareGeometryChange()
        self.flat, self.places = flat, places
        self.update()

    @property
    def paths(self) -> MapPaths:
        return map_paths(self.flat, self.places)

    def draw(self, painter: QPainter) -> None:
        raise NotImplementedError

    def paint(self, painter: QPainter, *_: Any) -> None:
        """Draw the item, and report any fault. One that escaped from here could crash PySide."""
        try:
            self.draw(painter)
        except Exception as error:
            sys.excepthook(type(error), error, error.__traceback__)

    def boundingRect(self) -> QRectF:
        half_width, half_height = 1.1 * self.flat.half_size
        return QRectF(-half_width, -half_height, 2 * half_width, 2 * half_height)


@lru_cache(maxsize=512)
def _number_stamp(text: str, is_white: bool, size_px: int, ratio: float) -> QImage:
    """A number as a small picture. Laying it out afresh in every cell would cost more than the rest of the map."""
    stamp = QImage(int(3 * size_px * ratio), int(1.5 * size_px * ratio), QImage.Format.Format_ARGB32_Premultiplied)
    stamp.setDevicePixelRatio(ratio)
    stamp.fill(0)
    with QPainter(stamp) as painter:
        font = painter.font()
        font.setPixelSize(size_px)
        font.setBold(True)
        painter.setFont(font)
        painter.setPen(QColor("white" if is_white else colours.INK))
        painter.drawText(QRectF(0, 0, 3 * size_px, 1.5 * size_px), Qt.AlignmentFlag.AlignCenter, text)
    return stamp


class CellsItem(MapItem):
    """The coloured cells, with any night, fading and numbers.

    Cells of one colour are filled together, since each call into Qt may wait for the worker's turn.
    """

    def __init__(self, flat: FlatMap, places: Places) -> None:
        super().__init__(flat, places)
        self._content: tuple[Layer, Bools, Floats | None, Floats | None] | None = None
        self._fills: list[tuple[QPainterPath, QBrush]] | None = None

    def show_cells(self, layer: Layer, faded: Bools, sun: Floats | None, numbers: Floats | None) -> None:
        self._content, self._fills = (layer, faded, sun, numbers), None
        self.update()

    def _group(self, layer: Layer, faded: Bools) -> list[tuple[QPainterPath, QBrush]]:
        steps = colours.steps_of(layer.values, layer.scale)
        paths = self.paths
        groups: list[tuple[Bools, tuple[QBrush, ...]]] = [
            *((steps == n, (QBrush(QColor(colour)),)) for n, colour in enumerate(colours.step_colours(layer.scale))),
            (steps < 0, MARKING_BRUSHES["no data"]),
            (faded & (steps >= 0), MARKING_BRUSHES["zero weight"]),
        ]
        shapes = [(paths.union(cells), brushes) for cells, brushes in groups if cells.any()]
        return [(shape, brush) for shape, brushes in shapes for brush in brushes]

    def draw(self, painter: QPainter) -> None:
        if not self._content:
            return
        layer, faded, sun, numbers = self._content
        self._fills = self._fills or self._group(layer, faded)
        painter.setRenderHint(_SMOOTH, False)  # or seams show between cells
        for shape, brush in self._fills:
            painter.fillPath(shape, brush)
        if sun is not None:
            night = path_through(self.flat.night(sun))
            painter.fillPath(night, MARKING_BRUSHES["night"][0])
            painter.setRenderHint(_SMOOTH)
            painter.strokePath(night, screen_pen(colours.INK, 0))
        if numbers is not None:
            is_dark = colours.is_dark(layer.scale)[colours.steps_of(layer.values, layer.scale)]
            self._paint_numbers(painter, numbers, is_dark & ~faded)

    def _paint_numbers(self, painter: QPainter, numbers: Floats, is_dark: Bools) -> None:
        to_pixels = painter.transform()
        cell_px = abs(to_pixels.m11()) * self.flat.half_size[0] / 18
        if cell_px < _SMALLEST_NUMBERED_CELL_PX:
            return
        painter.resetTransform()
        size_px = min(int(0.66 * cell_px), 14)
        ratio = painter.device().devicePixelRatioF()
        centres = self.flat.centres(self.places) * (to_pixels.m11(), to_pixels.m22()) + (to_pixels.dx(), to_pixels.dy())
        shown = (numbers > 0) & np.isfinite(centres[:, 0])
        digits = 2 if cell_px < 30 else 3
        corners = np.rint(centres[shown] - (1.5 * size_px, 0.75 * size_px)).astype(int).tolist()
        for (x, y), number, is_white in zip(corners, numbers[shown].tolist(), is_dark[shown].tolist(), strict=True):
            painter.drawImage(x, y, _number_stamp(f"{number:.{digits}g}", is_white, size_px, ratio))


def _stroke_with_light_edge(painter: QPainter, path: QPainterPath, colour: str, is_bold: bool) -> None:
    """Shifted hairlines, which read over every colour as a wide halo would, in a tenth of the time."""
    to_pixels = painter.transform()
    hair_px = 1 / painter.device().devicePixelRatioF()
    passes = [(translucent("white", 0.75), 0.8), (QColor(colour), 0.0)]
    if hair_px < 0.7:
        passes.insert(0, (translucent("white", 0.75), 0.8 + hair_px))
    if is_bold or hair_px < 0.7:
        passes += [(QColor(colour), -0.7 * hair_px)]
    painter.setRenderHint(_SMOOTH)
    for ink, shift_px in passes:
        painter.setTransform(to_pixels * QTransform.fromTranslate(shift_px, shift_px))
        painter.strokePath(path, screen_pen(ink, 0))
    painter.setTransform(to_pixels)


def _outline_cell(painter: QPainter, outline: QPainterPath, colour: str, width_px: float) -> None:
    painter.setRenderHint(_SMOOTH)
    for pen in (screen_pen("white", width_px + 2), screen_pen(colour, width_px)):
        painter.strokePath(outline, pen)


class LandmarksItem(MapItem):
    """Coasts, stations, and the selected cell with its great-circle paths."""

    def __init__(self, flat: FlatMap, places: Places) -> None:
        super().__init__(flat, places)
        self._stations: tuple[GroundStation, ...] = ()
        self._cell: int | None = None

    def show_landmarks(self, stations: tuple[GroundStation, ...], cell: int | None) -> None:
        if (stations, cell) != (self._stations, self._cell):
            self._stations, self._cell = stations, cell
            self.update()

    def draw(self, painter: QPainter) -> None:
        paths = self.paths
        _stroke_with_light_edge(painter, paths.coast, colours.INK, is_bold=False)
        painter.strokePath(paths.outline, screen_pen("#808080", 0))
        if self._cell is not None:
            centre_deg = self.places.lat_deg[self._cell], self.places.lon_deg[self._cell]
            for station in self._stations:
                if station.on and isinstance(station, Station):  # a monitor sends nothing to the user
                    route = great_circle(self.flat, station.site, centre_deg)
                    _stroke_with_light_edge(painter, route, colours.SELECTION, is_bold=True)
            _outline_cell(painter, self.paths.cells[self._cell], colours.SELECTION, 2)
        if self._stations:
            self._paint_stations(painter)

    def _paint_stations(self, painter: QPainter) -> None:
        to_pixels = painter.transform()
        is_roomy = abs(to_pixels.m11()) * self.flat.half_size[0] > 25 * max(len(self._stations), 8)
        font = painter.font()
        font.setPointSizeF(0.85 * font.pointSizeF())
        painter.setFont(font)
        marks = self.flat.points(*site_positions_deg(tuple(station.site for station in self._stations)))
        leftward = has_label_on_left(marks, -self.flat.half_size, self.flat.half_size).tolist()
        for station, (x, y), is_label_left in zip(self._stations, marks.tolist(), leftward, strict=True):
            if not np.isnan(x):
                at = to_pixels.map(QPointF(x, y))
                painter.setTransform(QTransform.fromTranslate(at.x(), at.y()))
                text = station.map_label(is_roomy)
                _paint_station(painter, station.on, text, is_label_left)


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


class CursorItem(MapItem):
    """The cell under the pointer, in whichever pane that is."""

    def __init__(self, flat: FlatMap, places: Places) -> None:
        super().__init__(flat, places, is_cached=False)
        self._cell: int | None = None

    def show_cursor(self, cell: int | None) -> None:
        self._cell = cell
        self.update()

    def draw(self, painter: QPainter) -> None:
        if self._cell is not None:
            _outline_cell(painter, self.paths.cells[self._cell], colours.INK, 1)
