"""A map's `Frame`, with methods that return Qt's points, rectangles and paths."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath

from pace_app.base.arrays import Floats
from pace_app.figures.frame import Frame
from pace_app.gui.widgets.shapes import path_through


class Viewport(Frame):
    """The part of a flat map that a pane shows."""

    @property
    def rectangle(self) -> QRectF:
        return QRectF(0, 0, self.width_px, self.height_px)

    def pixel_of(self, lat_deg: float, lon_deg: float) -> QPointF:
        return QPointF(*self.pixels_of(lat_deg, lon_deg)[0])

    def path(self, shape: Floats) -> QPainterPath:
        """Return a shape in the flat map's coordinates as a path in pixels."""
        return path_through(self.shape_px(shape))

    def corner_in(self, other: "Viewport") -> QPointF:
        """Return the position of this viewport's top left corner, in the pixels of another of the same scale."""
        return QPointF(*other.pixels(np.array(self.middle))) - self.rectangle.center()
