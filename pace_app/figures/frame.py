"""The part of a flat map that a pane or a page shows, and the pixels that it is shown in."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from pace_app.base.arrays import Bools, Floats
from pace_app.earth.grid import Extent
from pace_app.figures.projection import FlatMap, flat_map
from pace_app.study.view import View

PX_PER_IN = 96  # on paper
_PROBES = 25  # along each side, to find the latitudes and longitudes in view


@dataclass(frozen=True)
class Frame:
    """A rectangle of pixels over a map. Its middle is in the projection's own units."""

    flat: FlatMap
    middle: tuple[float, float]
    units_per_px: float
    width_px: int
    height_px: int

    @classmethod
    def of(cls, view: View, width_px: int, height_px: int) -> Self:
        """Return the frame that shows a view in a pane of this size."""
        flat, width_px, height_px = flat_map(view), max(width_px, 1), max(height_px, 1)
        x, y = flat.middle(view, width_px / height_px).tolist()
        return cls(
            flat, (x, y), float(2 * flat.reach(width_px / height_px)[0] / view.zoom / width_px), width_px, height_px
        )

    @classmethod
    def on_paper(cls, view: View, width_in: float, height_in: float) -> Self:
        """Return the frame of exactly a view's extent, as large as it can be within a box."""
        flat = flat_map(view)
        low, high = flat.extent(view)
        units_per_px = float(((high - low) / (width_in, height_in)).max() / PX_PER_IN)
        x, y = ((low + high) / 2).tolist()
        return cls(flat, (x, y), units_per_px, *np.rint((high - low) / units_per_px).astype(int).clip(1).tolist())

    @property
    def px_per_deg(self) -> float:
        """About how large a degree of latitude is, which decides the detail that there is room for."""
        return float(self.flat.half_size[1] / 90 / self.units_per_px)

    def pixels(self, points: Floats) -> Floats:
        """Convert rows of x and y on the map to rows of pixels from the top left."""
        return (points - self.middle) * (1, -1) / self.units_per_px + (self.width_px / 2, self.height_px / 2)

    def pixels_of(self, lat_deg: ArrayLike, lon_deg: ArrayLike) -> Floats:
        return self.pixels(self.flat.points(np.atleast_1d(lat_deg).astype(float), np.atleast_1d(lon_deg).astype(float)))

    def holds(self, pixels: Floats) -> Bools:
        """Return whether each row of pixel coordinates is within the frame."""
        return np.asarray(((pixels >= 0) & (pixels <= (self.width_px, self.height_px))).all(axis=-1))

    def shows(self, lat_deg: float, lon_deg: float) -> bool:
        """Return whether a point of the globe is within the frame."""
        return bool(self.holds(self.pixels_of(lat_deg, lon_deg))[0])

    def shape_px(self, shape: Floats) -> Floats:
        """Convert a shape to pixels, dropping each point that is off the same side of the frame as both neighbours."""
        # Each axis apart, since numpy is several times slower along rows of two.
        x_px = (shape[:, 0] - self.middle[0]) / self.units_per_px + self.width_px / 2
        y_px = (self.middle[1] - shape[:, 1]) / self.units_per_px + self.height_px / 2
        for is_x, sign, edge_px in (
            (True, -1, 0),
            (True, 1, self.width_px),
            (False, -1, 0),
            (False, 1, self.height_px),
        ):
            is_beyond = sign * ((x_px if is_x else y_px) - edge_px) > 4
            if is_beyond.any():
                is_needed = np.ones(len(x_px), dtype=bool)
                is_needed[1:-1] = ~(is_beyond[:-2] & is_beyond[1:-1] & is_beyond[2:])
                x_px, y_px = x_px[is_needed], y_px[is_needed]
        return np.stack([x_px, y_px]).T

    def map_point(self, x_px: float, y_px: float) -> Floats:
        return self.middle + np.array([x_px - self.width_px / 2, self.height_px / 2 - y_px]) * self.units_per_px

    def place_at(self, x_px: float, y_px: float, past_edges: bool = False) -> tuple[float, float] | None:
        """Return the latitude and longitude at a pixel, or None if it is off the map."""
        x, y = self.map_point(x_px, y_px).tolist()
        return self.flat.place_at(x, y, past_edges)

    def extent(self) -> Extent:
        """Return the latitudes and longitudes in view, to a tenth of a degree."""
        low = np.maximum(self.map_point(0, self.height_px), -self.flat.half_size)
        high = np.minimum(self.map_point(self.width_px, 0), self.flat.half_size)
        xs, ys = np.linspace(low, high, _PROBES).T.tolist()
        probes = [self.flat.place_at(x, y) for x in xs for y in ys]
        lat_deg, lon_deg = np.array([place for place in probes if place] or [(0, 0)]).T
        poles = [lat for lat in (-90, 90) if self.shows(lat, self.flat.centre_lon)]
        around_deg = np.sort(lon_deg)
        gaps_deg = np.diff(around_deg, append=around_deg[0] + 360)
        west, east = around_deg[(gaps_deg.argmax() + 1) % len(around_deg)], around_deg[gaps_deg.argmax()]
        if gaps_deg.max() <= 360 / (_PROBES - 2) or (poles and self.flat.projection.endswith("polar")):
            west, east = -180, 180
        return Extent(*np.round([min([*lat_deg, *poles]), max([*lat_deg, *poles]), west, east], 1).tolist())
