"""The part of a flat map that a pane shows, and the pixels that it is shown in."""

from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QTransform

from pace_app.base.arrays import Floats
from pace_app.earth.grid import Extent
from pace_app.figures.projection import FlatMap, flat_map
from pace_app.presentation.study.view import View

_PROBES = 25  # along each side, to find the latitudes and longitudes in view


class Viewport(NamedTuple):
    """A rectangle of pixels over a map. Its middle is in the projection's own units."""

    flat: FlatMap
    middle: tuple[float, float]
    units_per_px: float
    width_px: int
    height_px: int

    @classmethod
    def of(cls, view: View, width_px: int, height_px: int) -> "Viewport":
        """The view in a pane of this size. It leaves no margin on one side while it hides map on the other."""
        flat, size_px = flat_map(view), np.maximum([width_px, height_px], 1)
        units_per_px = float((2 * flat.half_size / size_px).max() / view.zoom)
        slack = np.maximum(flat.half_size - units_per_px * size_px / 2, 0)
        x, y = np.clip(flat.half_size * (view.x, view.y), -slack, slack).tolist()
        return cls(flat, (x, y), units_per_px, *size_px.tolist())

    @property
    def rectangle(self) -> QRectF:
        return QRectF(0, 0, self.width_px, self.height_px)

    @property
    def to_pixels(self) -> QTransform:
        (x, y), scale = self.middle, 1 / self.units_per_px
        return QTransform(scale, 0, 0, -scale, self.width_px / 2 - x * scale, self.height_px / 2 + y * scale)

    def pixels(self, points: Floats) -> Floats:
        """Rows of x and y on the map, as rows of pixels from the top left."""
        return (points - self.middle) * (1, -1) / self.units_per_px + (self.width_px / 2, self.height_px / 2)

    def pixel_of(self, lat_deg: float, lon_deg: float) -> QPointF:
        return QPointF(*self.pixels(self.flat.points(np.array([lat_deg]), np.array([lon_deg])))[0])

    def map_point(self, pixel: QPointF) -> Floats:
        offset_px = np.array([pixel.x() - self.width_px / 2, self.height_px / 2 - pixel.y()])
        return self.middle + offset_px * self.units_per_px

    def place_at(self, pixel: QPointF, past_edges: bool = False) -> tuple[float, float] | None:
        x, y = self.map_point(pixel).tolist()
        return self.flat.place_at(x, y, past_edges)

    def extent(self) -> Extent:
        """The latitudes and longitudes in view, to a tenth of a degree."""
        low = np.maximum(self.map_point(self.rectangle.bottomLeft()), -self.flat.half_size)
        high = np.minimum(self.map_point(self.rectangle.topRight()), self.flat.half_size)
        xs, ys = np.linspace(low, high, _PROBES).T.tolist()
        probes = [self.flat.place_at(x, y) for x in xs for y in ys]
        lat_deg, lon_deg = np.array([place for place in probes if place] or [(0, 0)]).T
        poles = [lat for lat in (-90, 90) if self.rectangle.contains(self.pixel_of(lat, self.flat.centre_lon))]
        around_deg = np.sort(lon_deg)
        gaps_deg = np.diff(around_deg, append=around_deg[0] + 360)
        west, east = around_deg[(gaps_deg.argmax() + 1) % len(around_deg)], around_deg[gaps_deg.argmax()]
        if gaps_deg.max() <= 360 / (_PROBES - 2) or (poles and self.flat.projection.endswith("polar")):
            west, east = -180, 180
        return Extent(*np.round([min([*lat_deg, *poles]), max([*lat_deg, *poles]), west, east], 1).tolist())
