"""The pens, brushes and paths that the maps and plots are drawn with."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QBrush, QColor, QPainterPath, QPen

from pace_app.base.arrays import Floats
from pace_app.figures import colours


def screen_pen(colour: QColor | str, width_px: float) -> QPen:
    """Return a pen of the given colour and width.

    Width 0 is a hairline, which draws ten times faster than a wide pen.
    """
    return QPen(QColor(colour), width_px)


def translucent(colour: str, opacity: float) -> QColor:
    made = QColor(colour)
    made.setAlphaF(opacity)
    return made


MARKING_BRUSHES = {
    "no data": (QBrush(QColor(colours.NO_DATA)), QBrush(QColor("#666666"), Qt.BrushStyle.DiagCrossPattern)),
    "not counted": (QBrush(translucent(colours.OUTSIDE, colours.OUTSIDE_OPACITY)),),
    "night": (QBrush(translucent("black", colours.NIGHT_OPACITY)),),
}


def path_through(points: Floats) -> QPainterPath:
    """Return a path through points given as rows of x and y. A row of NaN starts a new line."""
    return pg.arrayToQPath(*points.T, connect="finite") if np.isfinite(points).any() else QPainterPath()
