"""Drawing a map's areas: its layer, the cells that do not count, the night, the base map, and numbers in cells."""

from functools import lru_cache

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter

from pace_app.base.arrays import Bools, Floats
from pace_app.earth.places import Places
from pace_app.figures import basemap, colours
from pace_app.figures.bands import area_shape, contour_line, is_smooth, outside_shape, step_shapes
from pace_app.figures.projection import FlatMap
from pace_app.gui.maps.inks import ink, marking_brushes, step_inks
from pace_app.gui.maps.viewport import Viewport
from pace_app.gui.widgets.shapes import screen_pen, translucent
from pace_app.presentation.panel import Panel
from pace_app.systems.layer import Layer

_SMALLEST_NUMBERED_CELL_PX = 12
_TWO_HAIRS = 1.6  # a line whose opacity × width is over this many hairlines, as on a dense screen, is drawn twice
_SMOOTH = QPainter.RenderHint.Antialiasing


@lru_cache(maxsize=4)
def _shapes(flat: FlatMap, places: Places, layer: Layer) -> list[tuple[int, Floats]]:
    return step_shapes(flat, places, layer)


def _mark(painter: QPainter, viewport: Viewport, shape: Floats, marking: str) -> None:
    path = viewport.path(shape)
    for brush in marking_brushes(marking, painter):
        painter.fillPath(path, brush)


def draw_layer(painter: QPainter, viewport: Viewport, places: Places, layer: Layer) -> None:
    fills = step_inks(layer.scale)
    painter.setRenderHint(_SMOOTH, is_smooth(places))  # or seams show between cells
    for step, shape in _shapes(viewport.flat, places, layer):
        painter.fillPath(viewport.path(shape), QColor(fills[step]))
    _mark(painter, viewport, area_shape(viewport.flat, places, np.isnan(layer.values)), "no data")


def draw_contour(painter: QPainter, viewport: Viewport, panel: Panel) -> None:
    """Draw the line at the value that the requirement asks of each place, if the panel has one."""
    if panel.contour:
        path = viewport.path(contour_line(viewport.flat, panel.places, panel.contour.sides, panel.faded))
        painter.setRenderHint(_SMOOTH)
        painter.strokePath(path, screen_pen(translucent(ink(colours.PAPER), 0.85), 3.6))
        painter.strokePath(path, screen_pen(ink(colours.CONTOUR), 2))


def draw_outside(painter: QPainter, viewport: Viewport, places: Places, is_outside: Bools) -> None:
    """Grey out the places that are outside the region."""
    painter.setRenderHint(_SMOOTH, is_smooth(places))
    _mark(painter, viewport, outside_shape(viewport.flat, places, is_outside), "not counted")


def draw_land_left_out(painter: QPainter, viewport: Viewport) -> None:
    _mark(painter, viewport, basemap.land_shape(viewport), "not counted")


def draw_night(painter: QPainter, viewport: Viewport, sun: Floats) -> None:
    painter.setRenderHint(_SMOOTH, False)
    _mark(painter, viewport, viewport.flat.night(sun), "night")
    painter.setRenderHint(_SMOOTH)
    painter.strokePath(viewport.path(viewport.flat.terminator(sun)), screen_pen(ink(colours.NIGHT), 0))


def draw_basemap(painter: QPainter, viewport: Viewport) -> None:
    """Draw the land's dots and the base map's lines, as hairlines, which draw ten times faster than any other pen."""
    painter.setRenderHint(_SMOOTH, False)  # the coast covers the land's edge
    _mark(painter, viewport, basemap.land_shape(viewport), "land")
    painter.setRenderHint(_SMOOTH)
    for shape, colour, opacity, width_px in basemap.strokes(viewport):
        path, strength = viewport.path(shape), opacity * width_px * painter.device().devicePixelRatioF() / 0.7
        for shift_px in (0, 0.5) if strength > _TWO_HAIRS else (0,):
            painter.strokePath(
                path.translated(shift_px, shift_px), screen_pen(translucent(ink(colour), min(strength, 1)), 0)
            )


@lru_cache(maxsize=512)
def _number_stamp(text: str, is_white: bool, size_px: int, ratio: float) -> QImage:
    """Return a cached image of a number. Laying text out in every cell would cost more than the rest of the map."""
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
    return stamp.copy()  # the copy has no paint engine, which takes far more memory than the image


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
