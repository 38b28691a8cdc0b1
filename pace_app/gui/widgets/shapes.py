"""The pens and paths that the maps and plots are drawn with."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtGui import QColor, QPainterPath, QPen

from pace_app.base.arrays import Floats


def screen_pen(colour: QColor | str, width_px: float) -> QPen:
    """Return a pen of the given colour and width.

    Width 0 is a hairline, which draws ten times faster than a wide pen.
    """
    return QPen(QColor(colour), width_px)


def translucent(colour: str, opacity: float) -> QColor:
    made = QColor(colour)
    made.setAlphaF(opacity)
    return made


def path_through(points: Floats) -> QPainterPath:
    """Return a path through points given as rows of x and y. A row of NaN starts a new line."""
    return pg.arrayToQPath(*points.T, connect="finite") if np.isfinite(points).any() else QPainterPath()
