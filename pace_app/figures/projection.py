"""The globe laid flat. The window and the exports draw the same shapes.

Longitudes are first taken from the map's centre, so every shape is cut at ±180° before it is projected.
"""

from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import chain
from typing import Any

import numpy as np

from pace_app.base.angles import wrapped_deg
from pace_app.base.arrays import Floats, Ints
from pace_app.earth import sphere
from pace_app.earth.coast import Feature, feature_deg
from pace_app.earth.grid import Grid
from pace_app.earth.places import Places
from pace_app.earth.route import Route
from pace_app.study.view import Projection, View

PROJECTION_TITLES: dict[Projection, str] = {
    "plate-carree": "Plate carrée",
    "equal-area": "Equal area",
    "north-polar": "North polar",
    "south-polar": "South polar",
}
_LATITUDES_DEG = {"north-polar": (0, 90), "south-polar": (-90, 0)}
_EDGE_STEP_DEG = 2
_BREAK = np.full((1, 2), np.nan)


def cartopy_crs(projection: Projection, centre_lon: float) -> Any:
    import cartopy.crs  # slow to import, and the opening map does not need it

    if projection == "plate-carree":
        return cartopy.crs.PlateCarree(centre_lon)
    globe = cartopy.crs.Globe(ellipse=None, semimajor_axis=1e3 * sphere.RADIUS_KM)
    if projection == "equal-area":
        return cartopy.crs.EqualEarth(centre_lon, globe=globe)
    return cartopy.crs.LambertAzimuthalEqualArea(centre_lon, 90 if projection == "north-polar" else -90, globe=globe)


@cache
def _transformer(projection: Projection) -> Any:
    from pyproj import Transformer

    crs = cartopy_crs(projection, 0)
    return Transformer.from_crs(crs.as_geodetic(), crs, always_xy=True)


def _ring(west: float, east: float, south: float, north: float) -> Floats:
    return np.array([(west, south), (east, south), (east, north), (west, north), (west, south)], dtype=float)


def joined(lines: Iterable[Floats]) -> Floats:
    """Join some lines or rings into one shape, with a row of NaN after each."""
    return np.concatenate([np.empty((0, 2)), *chain.from_iterable((line, _BREAK) for line in lines)])


class FlatMap:
    """One projection about one centre, and the shapes of the globe in it.

    Shapes are rows of x and y in the projection's own units, with a row of NaN between lines.
    """

    def __init__(self, projection: Projection, centre_lon: float) -> None:
        self.projection, self.centre_lon = projection, centre_lon
        self.south_deg, self.north_deg = _LATITUDES_DEG.get(projection, (-90, 90))
        self.is_polar, self.is_rectangular = projection in _LATITUDES_DEG, projection == "plate-carree"
        # Anticlockwise, like every shape, so that a shape which is turned round makes a hole in it.
        self.outline = self._polygon(_ring(-180, 180, self.south_deg, self.north_deg))
        if self.is_polar:
            equator = np.array([(-180.0, 0), (180, 0)])
            self.outline = self._polygon(equator if self.north_deg > 0 else equator[::-1])
        self._shapes: tuple[Places | None, list[tuple[int, Floats]]] = None, []  # the last that were asked for
        self._features: dict[Feature, Floats] = {}
        self.half_size: Floats = np.abs(self.outline).max(axis=0)

    def relative(self, lon_deg: Any) -> Any:
        """Return longitudes as degrees east of the map's centre, from −180 to 180."""
        return wrapped_deg(lon_deg - self.centre_lon)

    def project(self, lon_lat: Floats) -> Floats:
        """Project rows of relative longitude and latitude to rows of x and y."""
        if self.projection == "plate-carree":
            return lon_lat
        xy = np.column_stack(_transformer(self.projection).transform(*lon_lat.T.tolist()))
        shown = (lon_lat[:, 1] >= self.south_deg) & (lon_lat[:, 1] <= self.north_deg)
        return np.where(shown[:, None], xy, np.nan)

    def _polygon(self, corners: Floats) -> Floats:
        """Project a polygon whose edges are straight in longitude and latitude, adding points so that they can bend."""
        if self.projection == "plate-carree":
            return corners
        steps = np.ceil(np.abs(np.diff(corners, axis=0)).max(axis=1) / _EDGE_STEP_DEG).clip(1)
        reached = np.concatenate([[0], np.cumsum(steps)])
        lon, lat = (np.interp(np.arange(reached[-1] + 1), reached, axis) for axis in corners.T)
        return self.project(np.column_stack([lon, lat.clip(self.south_deg, self.north_deg)]))

    def points(self, lat_deg: Floats, lon_deg: Floats) -> Floats:
        """Project places to rows of x and y, with NaN for those that the map does not show."""
        return self.project(np.column_stack([self.relative(lon_deg), lat_deg]))

    def lines(self, lat_deg: Floats, lon_deg: Floats) -> Floats:
        """Project lines, cutting them where they leave by one side of the map and come back by the other."""
        lon_lat = np.column_stack([self.relative(lon_deg), lat_deg])
        pieces, start = [], 0
        for before in np.flatnonzero(np.abs(np.diff(lon_lat[:, 0])) > 180).tolist():
            (lon, lat), (next_lon, next_lat) = lon_lat[before : before + 2]
            side = np.copysign(180, lon)
            crossing_lat = lat + (next_lat - lat) * (side - lon) / (next_lon + 2 * side - lon or 1)
            pieces += [lon_lat[start : before + 1], [(side, crossing_lat)], _BREAK, [(-side, crossing_lat)]]
            start = before + 1
        return self.project(np.concatenate([*pieces, lon_lat[start:]]))

    def route_line(self, route: Route) -> Floats:
        return self.lines(route.points.lat_deg, route.points.lon_deg)

    def feature(self, name: Feature) -> Floats:
        """Return the projected shape of the land, the coasts or the borders."""
        if name not in self._features:
            lon_deg, lat_deg = feature_deg(name).T
            self._features[name] = self._rings(lat_deg, lon_deg) if "land" in name else self.lines(lat_deg, lon_deg)
        return self._features[name]

    def _rings(self, lat_deg: Floats, lon_deg: Floats) -> Floats:
        """Project rings that are already cut at 180°.

        What lies past this map's edge is flattened onto it, and so has no area.
        """
        centre_deg = wrapped_deg(self.centre_lon)
        turns_deg = [0, np.copysign(360, centre_deg)] if centre_deg else [0]
        lat_deg = lat_deg.clip(self.south_deg, self.north_deg)
        rings = (np.column_stack([(lon_deg - centre_deg + turn).clip(-180, 180), lat_deg]) for turn in turns_deg)
        return self.project(np.concatenate(list(rings)))

    def cell_shapes(self, places: Places) -> list[tuple[int, Floats]]:
        """List each place's number with its polygon. A place that straddles the map's edge is listed twice."""
        held, shapes = self._shapes
        if held != places:
            shapes = list(self._each_shape(places, np.arange(len(places))))
            self._shapes = places, shapes
        return shapes

    def cell_outline(self, places: Places, cell: int) -> Floats:
        return joined([shape for _, shape in self._each_shape(places, np.array([cell]))])

    def _each_shape(self, places: Places, among: Ints) -> Iterator[tuple[int, Floats]]:
        bounds, lat_deg = places.bounds, places.lat_deg[among]
        for place in among[(self.south_deg <= lat_deg) & (self.north_deg >= lat_deg)].tolist():
            west = self.relative(bounds.west_deg[place])
            east = west + bounds.east_deg[place] - bounds.west_deg[place]
            for span in [(west, east)] if east <= 180 else [(west, 180), (-180, east - 360)]:
                yield place, self._polygon(_ring(*span, bounds.south_deg[place], bounds.north_deg[place]))

    def centres(self, places: Places) -> Floats:
        return self.points(places.lat_deg, places.lon_deg)

    def _terminator_deg(self, sun: Floats) -> Floats:
        """Return the line on which the sun is on the horizon, as rows of relative longitude and latitude."""
        sun_lat, sun_lon = sphere.lat_lon_deg(sun)
        lon = np.linspace(-180, 180, 721)
        hour_angle = np.radians(lon + self.centre_lon - sun_lon)
        return np.column_stack([lon, np.degrees(np.arctan(-np.cos(hour_angle) / np.tan(np.radians(sun_lat))))])

    def terminator(self, sun: Floats) -> Floats:
        """Return the line between day and night."""
        return self.project(self._terminator_deg(sun))

    def night(self, sun: Floats) -> Floats:
        """Return the polygon in which the sun is down. It is closed along the map's cut, so do not outline it."""
        line = self._terminator_deg(sun)
        dark_pole = -np.copysign(90, sphere.lat_lon_deg(sun)[0])
        return self._polygon(np.concatenate([line, [(180, dark_pole), (-180, dark_pole), line[0]]]))

    def place_at(self, x: float, y: float, past_edges: bool = False) -> tuple[float, float] | None:
        """Return the latitude and longitude of a point, or None if it is off the map.

        With `past_edges`, a plate carrée wraps round in longitude and stops at the poles instead.
        """
        if self.projection == "plate-carree":
            x, y = (wrapped_deg(x), min(max(y, -90), 90)) if past_edges else (x, y)
            lon, lat = x, y
        else:
            lon, lat = _transformer(self.projection).transform(x, y, direction="INVERSE")
        if not (abs(lon) <= 180 and self.south_deg <= lat <= self.north_deg):
            return None
        # Past the edge an inverse projection wraps round, and does not lead back to the same point.
        if not np.abs(self.project(np.array([(lon, lat)]))[0] - (x, y)).max() < 1e-3 * self.half_size[0]:
            return None
        return lat, wrapped_deg(lon + self.centre_lon)

    def reach(self, aspect: float | None) -> Floats:
        """Return half the width and height of the smallest pane of this aspect that holds the whole map."""
        return np.maximum(self.half_size, self.half_size[::-1] * (aspect, 1 / aspect)) if aspect else self.half_size

    def middle(self, view: View, aspect: float | None) -> Floats:
        """Return a view's centre, moved so that no margin shows on one side while the other hides some of the map."""
        slack = np.maximum(self.half_size - self.reach(aspect) / view.zoom, 0)
        return np.clip(self.half_size * (view.x, view.y), -slack, slack)

    def extent(self, view: View) -> Floats:
        """Return the lower left and upper right corners of the part of the map that a view shows."""
        corners = self.middle(view, view.aspect) + np.array([[-1], [1]]) * self.reach(view.aspect) / view.zoom
        return corners.clip(-self.half_size, self.half_size)


@lru_cache(maxsize=8)
def _flat_map(projection: Projection, centre_lon: float) -> FlatMap:
    return FlatMap(projection, centre_lon)


def flat_map(view: View) -> FlatMap:
    return _flat_map(view.projection, view.centre_lon)


def showing_cell(view: View, grid: Grid, cell: int) -> View:
    """Return the view with the cell selected, and moved if need be to bring it on screen."""
    return showing_place(view.selecting(grid, cell), grid[[cell]])


def showing_place(view: View, chosen: Places) -> View:
    """Return the view, moved if need be to bring one place on screen."""
    if np.isnan(flat_map(view).centres(chosen)).any():
        view = view.changed(projection="north-polar" if chosen.lat_deg[0] > 0 else "south-polar")
    flat = flat_map(view)
    x, y = flat.centres(chosen)[0] / flat.half_size
    return view if max(abs(x - view.x), abs(y - view.y)) < 1 / view.zoom else view.moved(view.zoom, x, y)
