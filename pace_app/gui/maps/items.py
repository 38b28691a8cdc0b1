"""What a map canvas draws: the cells and coasts, which are cached, and the marks on top of them."""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QPen, QPolygonF, QTransform

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.coverage.database import Site, site_positions_deg
from pace_app.earth import grid, sphere
from pace_app.figures import colours
from pace_app.figures.projection import FlatMap
from pace_app.omega.network import Station
from pace_app.study.layer import Layer

_SMALLEST_NUMBERED_CELL_PX = 12
_TRIANGLE = QPolygonF([QPointF(0, -6), QPointF(5.5, 4), QPointF(-5.5, 4)])


class _Paths(NamedTuple):
    cells: list[QPainterPath]
    coast: QPainterPath
    outline: QPainterPath


def _path(points: Floats) -> QPainterPath:
    return pg.arrayToQPath(*points.T, connect="finite")


@lru_cache(maxsize=4)
def _paths(flat: FlatMap) -> _Paths:
    cells = [QPainterPath() for _ in range(grid.CELL_COUNT)]
    for cell, shape in flat.cell_shapes:
        cells[cell].addPath(_path(shape))
    return _Paths(cells, _path(flat.coastlines), _path(flat.outline))


def _union(flat: FlatMap, cells: Ints) -> QPainterPath:
    whole, paths = QPainterPath(), _paths(flat).cells
    for cell in cells.tolist():
        whole.addPath(paths[cell])
    return whole


def _pen(colour: QColor | str, width_px: float) -> QPen:
    pen = QPen(QColor(colour), width_px)
    pen.setCosmetic(True)
    return pen


def translucent(colour: str, opacity: float) -> QColor:
    made = QColor(colour)
    made.setAlphaF(opacity)
    return made


NO_DATA_BRUSHES = (QBrush(QColor(colours.NO_DATA)), QBrush(QColor("#666666"), Qt.BrushStyle.DiagCrossPattern))
FADED_BRUSHES = (
    QBrush(translucent("white", colours.FADE_OPACITY)),
    QBrush(QColor("#9aa0a6"), Qt.BrushStyle.BDiagPattern),
)
NIGHT_BRUSHES = (QBrush(translucent("black", colours.NIGHT_OPACITY)),)


class _MapItem(pg.GraphicsObject):
    def __init__(self, flat: FlatMap) -> None:
        super().__init__()
        self.flat = flat

    def set_map(self, flat: FlatMap) -> None:
        self.prepareGeometryChange()
        self.flat = flat
        self.update()

    def boundingRect(self) -> QRectF:
        half_width, half_height = 1.1 * self.flat.half_size
        return QRectF(-half_width, -half_height, 2 * half_width, 2 * half_height)


class CellsItem(_MapItem):
    """Cells of one colour are filled together, since each call into Qt may wait for the worker's turn."""

    def __init__(self, flat: FlatMap) -> None:
        super().__init__(flat)
        self._fills: list[tuple[QPainterPath, QBrush]] = []
        self._night = QPainterPath()
        self._numbers: Floats | None = None
        self._is_dark = np.zeros(grid.CELL_COUNT, dtype=bool)
        self.setCacheMode(self.CacheMode.DeviceCoordinateCache)

    def show_cells(self, layer: Layer, faded: Bools, sun: Floats | None, numbers: Floats | None) -> None:
        flat, steps = self.flat, colours.steps_of(layer.values, layer.scale)
        groups = [(steps == n, [QBrush(QColor(colour))]) for n, colour in enumerate(colours.step_colours(layer.scale))]
        groups += [(steps < 0, list(NO_DATA_BRUSHES)), (faded & (steps >= 0), list(FADED_BRUSHES))]
        shapes = [(_union(flat, np.flatnonzero(cells)), brushes) for cells, brushes in groups if cells.any()]
        self._night = QPainterPath() if sun is None else _path(flat.night(sun))
        shapes.append((self._night, list(NIGHT_BRUSHES)))
        self._fills = [(shape, brush) for shape, brushes in shapes for brush in brushes]
        self._numbers, self._is_dark = numbers, colours.is_dark(layer.scale)[steps] & ~faded
        self.update()

    def paint(self, painter: QPainter, *_: Any) -> None:
        to_pixels, paths = painter.transform(), _paths(self.flat)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)  # or seams show between cells
        for shape, brush in self._fills:
            painter.fillPath(shape, brush)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.strokePath(self._night, _pen(colours.INK, 0))
        painter.strokePath(paths.outline, _pen("#808080", 0))
        # A wide pen is ten times slower than a hairline, so the coast's light edge is a shifted hairline.
        ratio = painter.device().devicePixelRatioF()
        passes = [(translucent("white", 0.75), 1.0), (QColor(colours.INK), 0.0)]
        if ratio > 1.4:
            passes += [(QColor(colours.INK), -0.5)]
        for colour, shift_px in passes:
            painter.setTransform(to_pixels * QTransform.fromTranslate(0.8 * shift_px, 0.8 * shift_px))
            painter.strokePath(paths.coast, _pen(colour, 0))
        if self._numbers is not None:
            self._paint_numbers(painter, to_pixels, self._numbers)

    def _paint_numbers(self, painter: QPainter, to_pixels: QTransform, numbers: Floats) -> None:
        cell_px = abs(to_pixels.m11()) * self.flat.half_size[0] / 18
        if cell_px < _SMALLEST_NUMBERED_CELL_PX:
            return
        painter.resetTransform()
        font = painter.font()
        font.setPixelSize(min(int(0.66 * cell_px), 14))
        font.setBold(True)
        painter.setFont(font)
        centres = self.flat.cell_centres * (to_pixels.m11(), to_pixels.m22()) + (to_pixels.dx(), to_pixels.dy())
        for ink, is_dark in (("white", True), (colours.INK, False)):
            painter.setPen(QColor(ink))
            for cell in np.flatnonzero((numbers > 0) & (self._is_dark == is_dark) & np.isfinite(centres[:, 0])):
                box = QRectF(centres[cell, 0] - 20, centres[cell, 1] - 20, 40, 40)
                text = f"{numbers[cell]:.2g}" if cell_px < 30 else f"{numbers[cell]:.3g}"
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


class MarksItem(_MapItem):
    """Stations, the cursor, and the selected cell with its great-circle paths."""

    def __init__(self, flat: FlatMap) -> None:
        super().__init__(flat)
        self.stations: tuple[Station, ...] = ()
        self.cursor_cell: int | None = None
        self.selected_cell: int | None = None

    def paint(self, painter: QPainter, *_: Any) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        cells = _paths(self.flat).cells
        if self.selected_cell is not None:
            for station in self.stations:
                if station.on:
                    route = _great_circle(self.flat, station.site, self.selected_cell)
                    painter.strokePath(route, _pen(translucent("white", 0.8), 2.6))
                    painter.strokePath(route, _pen(colours.SELECTION, 1.2))
        for cell, colour, width_px in ((self.cursor_cell, colours.INK, 1), (self.selected_cell, colours.SELECTION, 2)):
            if cell is not None:
                painter.strokePath(cells[cell], _pen("white", width_px + 2))
                painter.strokePath(cells[cell], _pen(colour, width_px))
        if self.stations:
            self._paint_stations(painter)

    def _paint_stations(self, painter: QPainter) -> None:
        to_pixels = painter.transform()
        is_roomy = abs(to_pixels.m11()) * self.flat.half_size[0] > 200
        font = painter.font()
        font.setPointSizeF(0.85 * font.pointSizeF())
        painter.setFont(font)
        places = self.flat.points(*site_positions_deg(tuple(station.site for station in self.stations)))
        for station, place in zip(self.stations, places, strict=True):
            if np.isnan(place[0]):
                continue
            at = to_pixels.map(QPointF(*place))
            painter.setTransform(QTransform.fromTranslate(at.x(), at.y()))
            ink = QColor(colours.INK if station.on else colours.STATION_OFF)
            if station.on:
                painter.setPen(QPen(ink, 1.2))
                painter.setBrush(QColor(colours.STATION_ON))
                painter.drawPolygon(_TRIANGLE)
            else:
                for pen in (QPen(QColor("white"), 5), QPen(ink, 2.6)):
                    painter.setPen(pen)
                    painter.drawLine(-4, -4, 4, 4)
                    painter.drawLine(-4, 4, 4, -4)
            text = station.map_label if is_roomy else f"{station.site.id} {station.state}".strip()
            width, height = painter.fontMetrics().horizontalAdvance(text) + 5, painter.fontMetrics().height()
            box = QRectF(-8 - width if place[0] > 0.6 * self.flat.half_size[0] else 8, -height / 2, width, height)
            painter.fillRect(box, translucent("white", 0.82))
            painter.setPen(ink)
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


@lru_cache(maxsize=64)
def _great_circle(flat: FlatMap, site: Site, cell: int) -> QPainterPath:
    ends = sphere.unit_vector([site.lat_deg, grid.LAT_DEG[cell]], [site.lon_deg, grid.LON_DEG[cell]])
    arc = sphere.Arc.between(*ends)
    return _path(flat.lines(*sphere.lat_lon_deg(arc.point(np.linspace(0, float(arc.angle_rad), 90)))))
