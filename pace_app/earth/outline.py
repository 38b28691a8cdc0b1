"""Areas of the globe given by their outlines, which may cross 180° or go round a pole."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from pace_app.base.angles import wrapped_deg
from pace_app.base.arrays import Bools, Floats

Ring = Sequence[Sequence[float]] | Floats
"""A closed line, as rows of longitude and latitude in either winding. Its edges are straight on a plate carrée map."""


def closed(ring: Ring) -> Floats:
    """Return a ring's vertices with the first one again at the end, and none twice in a row."""
    points = np.asarray(ring, dtype=float)[:, :2]
    points = np.concatenate([points, points[:1]])
    return points[np.append(True, np.diff(points, axis=0).any(axis=1))]


def eastward_steps_deg(lon_deg: Floats, lat_deg: Floats) -> Floats:
    """Return how far east each edge of a closed ring goes: the short way, unless it is the side of a world map."""
    steps_deg = np.diff(lon_deg)
    is_full_width = np.abs(steps_deg) == 360
    is_along_a_pole = np.abs(lat_deg[1:]) == 90
    is_between_sides = (np.roll(steps_deg, 1) == 0) & (np.roll(steps_deg, -1) == 0)
    is_as_given = (np.abs(steps_deg) <= 180) | (is_full_width & (is_along_a_pole | is_between_sides))
    return np.where(is_as_given, steps_deg, wrapped_deg(steps_deg))


def enclosed_pole_deg(steps_deg: Floats, lat_deg: Floats) -> float:
    """Return the latitude of the pole that a closed ring goes round, or 0 if it does not circle the globe.

    Files disagree on winding, so the nearer pole is taken as the inside.
    """
    if abs(steps_deg.sum()) <= 180:
        return 0
    return float(np.copysign(90, np.average(lat_deg[1:] + lat_deg[:-1], weights=steps_deg)))


def _closed_through(pole_deg: float, corners: Floats) -> Floats:
    """Return the corners of the area between a pole and a line that goes once round the globe.

    The area is cut along the meridian from the vertex nearest the pole, which no hook of the line can cross.
    """
    start = int(np.argmax(corners[:-1, 1] * pole_deg))
    once_round = corners[-1] - corners[0]
    line = np.concatenate([corners[start:], corners[1 : start + 1] + once_round])
    return np.concatenate([line, [(line[-1, 0], pole_deg), (line[0, 0], pole_deg)]])


def _flattened(ring: Ring) -> Any:
    """Return a ring as a Shapely polygon whose longitudes run on past 180°.

    A ring that circles the globe is closed through the nearer pole.
    """
    import shapely  # only outlines need it, and `pace run` starts faster without

    lon_deg, lat_deg = closed(ring).T
    steps_deg = eastward_steps_deg(lon_deg, lat_deg)
    turns = np.cumsum(np.rint((steps_deg - np.diff(lon_deg)) / 360))
    corners = np.column_stack([lon_deg + 360 * np.append(0, turns), lat_deg])
    if pole_deg := enclosed_pole_deg(steps_deg, lat_deg):
        corners = _closed_through(pole_deg, corners)
    polygon = shapely.Polygon(corners if len(corners) > 3 else None)
    shapely.prepare(polygon)
    return polygon


def _holds(polygon: Any, lat_deg: Floats, lon_deg: Floats) -> Bools:
    """Return whether each point is in a polygon from `_flattened`, trying longitudes that differ by 360°."""
    import shapely

    inside = np.zeros(lat_deg.shape, dtype=bool)
    if polygon.is_empty:
        return inside
    west, south, east, north = polygon.bounds
    candidates = np.flatnonzero((lat_deg >= south) & (lat_deg <= north))
    first_turn_deg = west + (lon_deg[candidates] - west) % 360
    for turn_deg in (first_turn_deg, first_turn_deg + 360, first_turn_deg + 720):
        near = candidates[turn_deg <= east]
        inside[near] |= shapely.intersects_xy(polygon, turn_deg[turn_deg <= east], lat_deg[near])
    return inside


class Outline:
    """One or more polygons on the globe. Each is its outer ring, and then any holes."""

    def __init__(self, polygons: Iterable[Sequence[Ring]]) -> None:
        self._polygons = [list(map(_flattened, rings)) for rings in polygons]

    @property
    def shapes(self) -> list[Any]:
        """Each polygon less its holes, as a Shapely geometry whose longitudes may run on past 180°."""
        import shapely

        solids = ([ring.buffer(0) for ring in rings] for rings in self._polygons)
        return [outer.difference(shapely.union_all(holes)) for outer, *holes in solids]

    @property
    def boxes_deg(self) -> Floats:
        """Rows of south, north, west and east: the box round each polygon that has any area. It may run past 180°."""
        corners_deg = [rings[0].bounds for rings in self._polygons if rings[0].convex_hull.area > 0]
        return np.reshape(corners_deg, (-1, 4))[:, [1, 3, 0, 2]]

    @property
    def inner_points(self) -> Floats:
        """Rows of latitude and longitude: one point within the outer ring of each polygon that has any area."""
        outers = [rings[0] for rings in self._polygons if rings[0].convex_hull.area > 0]
        return np.reshape([outer.representative_point().coords[0][::-1] for outer in outers], (-1, 2))

    def holds(self, lat_deg: Floats, lon_deg: Floats) -> Bools:
        """Return whether each point is inside any of the polygons."""
        inside = np.zeros(lat_deg.shape, dtype=bool)
        for outer, *holes in self._polygons:
            within = np.flatnonzero(_holds(outer, lat_deg, lon_deg))
            for hole in holes:
                within = within[~_holds(hole, lat_deg[within], lon_deg[within])]
            inside[within] = True
        return inside

    @property
    def crosses_itself(self) -> bool:
        """Whether any outer ring crosses or touches itself."""
        return not all(rings[0].is_valid for rings in self._polygons)
