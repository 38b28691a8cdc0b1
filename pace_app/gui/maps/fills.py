"""The colours of a map: its layer, what is left out of it, the night, and any numbers in its cells."""

from functools import lru_cache

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPainterPath

from pace_app.base.arrays import Bools, Floats
from pace_app.earth.places import Places
from pace_app.figures import colours
from pace_app.figures.bands import area_shape, is_smooth, step_shapes
from pace_app.figures.projection import FlatMap
from pace_app.gui.maps.shapes import MARKING_BRUSHES, path_through, screen_pen
from pace_app.gui.maps.viewport import Viewport
from pace_app.systems.layer import Layer

_SMALLEST_NUMBERED_CELL_PX = 12
_SMOOTH = QPainter.RenderHint.Antialiasing


@lru_cache(maxsize=4)
def _step_paths(flat: FlatMap, places: Places, layer: Layer) -> list[tuple[int, QPainterPath]]:
    return [(step, path_through(shape)) for step, shape in step_shapes(flat, places, layer)]


def _mark(painter: QPainter, viewport: Viewport, places: Places, chosen: Bools, marking: str) -> None:
    path = viewport.to_pixels.map(path_through(area_shape(viewport.flat, places, chosen)))
    painter.setRenderHint(_SMOOTH, is_smooth(places))  # or seams show between cells
    for brush in MARKING_BRUSHES[marking]:
        painter.fillPath(path, brush)


def draw_layer(painter: QPainter, viewport: Viewport, places: Places, layer: Layer) -> None:
    fills = colours.step_colours(layer.scale)
    painter.setRenderHint(_SMOOTH, is_smooth(places))
    for step, path in _step_paths(viewport.flat, places, layer):
        painter.fillPath(viewport.to_pixels.map(path), QColor(fills[step]))
    _mark(painter, viewport, places, np.isnan(layer.values), "no data")


def draw_outside(painter: QPainter, viewport: Viewport, places: Places, is_outside: Bools) -> None:
    _mark(painter, viewport, places, is_outside, "zero weight")


def draw_night(painter: QPainter, viewport: Viewport, sun: Floats) -> None:
    night = viewport.to_pixels.map(path_through(viewport.flat.night(sun)))
    painter.setRenderHint(_SMOOTH)
    painter.fillPath(night, MARKING_BRUSHES["night"][0])
    painter.strokePath(night, screen_pen(colours.INK, 0))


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


def draw_numbers(painter: QPainter, viewport: Viewport, places: Places, numbers: Floats, is_dark: Bools) -> None:
    """Write the positive numbers in the reports' cells, if they have room."""
    cell_px = viewport.flat.half_size[0] / 18 / viewport.units_per_px
    if cell_px < _SMALLEST_NUMBERED_CELL_PX:
        return
    size_px = min(int(0.66 * cell_px), 14)
    ratio = painter.device().devicePixelRatioF()
    centres_px = viewport.pixels(viewport.flat.centres(places))
    shown = (numbers > 0) & np.isfinite(centres_px[:, 0])
    digits = 2 if cell_px < 30 else 3
    corners = np.rint(centres_px[shown] - (1.5 * size_px, 0.75 * size_px)).astype(int).tolist()
    for (x, y), number, is_white in zip(corners, numbers[shown].tolist(), is_dark[shown].tolist(), strict=True):
        painter.drawImage(x, y, _number_stamp(f"{number:.{digits}g}", is_white, size_px, ratio))
