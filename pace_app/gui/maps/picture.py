"""A part of a map that is drawn once and then only shifted, so that panning and hovering cost little."""

import math
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QPointF, QSize, Qt
from PySide6.QtGui import QImage, QPainter

from pace_app.gui.maps.inks import is_on_dark
from pace_app.gui.maps.viewport import Viewport

_FARTHEST_LABEL_SHIFT_PX = 100


def _is_turned(held: Viewport, wanted: Viewport) -> bool:
    """Return whether two viewports each have the whole of a rectangular map, and differ only in its centre."""
    if held.flat is wanted.flat or not (held.flat.is_rectangular and wanted.flat.is_rectangular):
        return False
    is_whole = held.holds(held.pixels(0.999 * held.flat.outline)).all()
    return bool(is_whole) and replace(held, flat=wanted.flat) == wanted


class KeptPicture:
    """A cached image of something drawn on a map.

    It is drawn again only when its content, the theme or the zoom has changed, or the view has moved beyond it.
    """

    def __init__(self, draw: Callable[[QPainter, Viewport], None], is_laid_out: bool = False) -> None:
        """Keep the function that draws the picture.

        Set `is_laid_out` for labels, which are placed for one viewport. Their picture is shifted only a little way, and
        only during a drag.
        """
        self._draw, self._is_laid_out = draw, is_laid_out
        self._image = QImage()
        self._viewport: Viewport | None = None
        self._is_on_dark = is_on_dark()  # the theme that the image was drawn in

    def forget(self) -> None:
        """Mark the image as out of date, so that the next `paint` draws it again."""
        self._viewport = None

    def _render(self, viewport: Viewport, like: QPainter) -> Viewport:
        ratio = like.device().devicePixelRatioF()
        size_px = round(viewport.width_px * ratio), round(viewport.height_px * ratio)
        if self._image.size() != QSize(*size_px):  # new images at every frame would fragment the heap
            self._image = QImage(*size_px, QImage.Format.Format_ARGB32_Premultiplied)
        self._image.setDevicePixelRatio(ratio)
        self._image.fill(0)
        self._viewport = viewport
        with QPainter(self._image) as painter:
            painter.setFont(like.font())
            self._draw(painter, viewport)
        return viewport

    def _holding(self, wanted: Viewport, painter: QPainter, is_panning: bool) -> Viewport:
        """Make sure that the image can show the wanted viewport, and return the viewport that it was drawn for.

        An image that is redrawn because of a pan gets a margin, so that further panning only shifts it.
        """
        held = self._viewport
        if not held or self._image.devicePixelRatio() != painter.device().devicePixelRatioF():
            return self._render(wanted, painter)
        if held == wanted:
            return held
        if (held.flat, held.units_per_px) != (wanted.flat, wanted.units_per_px):
            return self._render(wanted, painter)
        if self._is_laid_out:
            is_near = wanted.corner_in(held).manhattanLength() < _FARTHEST_LABEL_SHIFT_PX
            return held if is_panning and is_near else self._render(wanted, painter)
        if held.rectangle.contains(wanted.rectangle.translated(wanted.corner_in(held))):
            return held
        width_px, height_px = (size_px + size_px // 2 * 2 for size_px in (wanted.width_px, wanted.height_px))
        return self._render(replace(wanted, width_px=width_px, height_px=height_px), painter)

    def _roll(self, painter: QPainter, held: Viewport, wanted: Viewport) -> None:
        """Paint an image of the whole world about another centre, by painting it twice side by side."""
        turn_deg = held.flat.relative(wanted.flat.centre_lon)
        corner = held.corner_in(wanted)
        painter.save()
        painter.setClipPath(wanted.path(wanted.flat.outline), Qt.ClipOperation.IntersectClip)
        for shift_deg in (-turn_deg, math.copysign(360, turn_deg) - turn_deg):
            painter.drawImage((corner + QPointF(shift_deg / wanted.units_per_px, 0)).toPoint(), self._image)
        painter.restore()

    def paint(self, painter: QPainter, viewport: Viewport, is_panning: bool = False) -> None:
        if self._is_on_dark != is_on_dark():
            self._is_on_dark = is_on_dark()
            self.forget()
        if is_panning and self._viewport and _is_turned(self._viewport, viewport):
            self._roll(painter, self._viewport, viewport)
            return
        held = self._holding(viewport, painter, is_panning)
        painter.drawImage(held.corner_in(viewport).toPoint(), self._image)
