"""The pens, brushes and paths that the map's items draw with."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QBrush, QColor, QPainterPath, QPen

from pace_app.base.arrays import Bools, Floats
from pace_app.earth import sphere
from pace_app.earth.places import Places
from pace_app.earth.sites import Site
from pace_app.figures import colours
from pace_app.figures.projection import FlatMap


def screen_pen(colour: QColor | str, width_px: float) -> QPen:
    """A pen whose width does not follow the zoom. Width 0 is a hairline, ten times faster than a wide pen."""
    pen = QPen(QColor(colour), width_px)
    pen.setCosmetic(True)
    return pen


def translucent(colour: str, opacity: float) -> QColor:
    made = QColor(colour)
    made.setAlphaF(opacity)
    return made


MARKING_BRUSHES = {
    "no data": (QBrush(QColor(colours.NO_DATA)), QBrush(QColor("#666666"), Qt.BrushStyle.DiagCrossPattern)),
    "zero weight": (
        QBrush(translucent("white", colours.FADE_OPACITY)),
        QBrush(QColor("#9aa0a6"), Qt.BrushStyle.BDiagPattern),
    ),
    "night": (QBrush(translucent("black", colours.NIGHT_OPACITY)),),
}


class MapPaths(NamedTuple):
    """A map's cells, coasts and outline as Qt paths."""

    cells: list[QPainterPath]
    coast: QPainterPath
    outline: QPainterPath

    def union(self, cells: Bools) -> QPainterPath:
        whole = QPainterPath()
        for cell in np.flatnonzero(cells).tolist():
            whole.addPath(self.cells[cell])
        return whole


def path_through(points: Floats) -> QPainterPath:
    return pg.arrayToQPath(*points.T, connect="finite")


@lru_cache(maxsize=4)
def map_paths(flat: FlatMap, places: Places) -> MapPaths:
    cells = [QPainterPath() for _ in range(len(places))]
    for cell, shape in flat.cell_shapes(places):
        cells[cell].addPath(path_through(shape))
    return MapPaths(cells, path_through(flat.coastlines), path_through(flat.outline))


@lru_cache(maxsize=64)
def great_circle(flat: FlatMap, start: Site, end_deg: tuple[float, float]) -> QPainterPath:
    arc = sphere.Arc.between(sphere.unit_vector(*start.place_deg), sphere.unit_vector(*end_deg))
    return path_through(flat.lines(*sphere.lat_lon_deg(arc.point(np.linspace(0, float(arc.angle_rad), 60)))))
