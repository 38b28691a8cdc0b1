"""A route: waypoints joined by great circles, and the points along it at which it is evaluated."""

import math
from functools import cached_property
from itertools import pairwise

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError
from pace_app.earth import sphere
from pace_app.earth.places import Places

MOST_WAYPOINTS, LONGEST_ROUTE_KM = 50_000, 200_000
LONGEST_STEP_KM = 99.5  # so that the steps are within 100 km on an ellipsoid too
_MOST_KEPT_WAYPOINTS = 200  # more are a recorded track, which is only sampled
_SAME_PLACE_KM, _ANTIPODAL_KM = 1e-3, 10


class Route:
    """Waypoints in order, joined by the short great circles. Waypoints that make no route raise InputError."""

    def __init__(self, waypoints: Places, subdivisions: int = 1) -> None:
        """Join the waypoints. Each of the usual steps between evaluated points is cut into `subdivisions`."""
        if not 2 <= len(waypoints) <= MOST_WAYPOINTS:
            raise InputError(f"expected from 2 to {MOST_WAYPOINTS:,} waypoints, found {len(waypoints):,}")
        self.waypoints, self.subdivisions = waypoints, subdivisions
        self._legs = sphere.Arc.between(waypoints.points[:-1], waypoints.points[1:])
        for leg in np.flatnonzero(self._legs.length_km > sphere.CIRCUMFERENCE_KM / 2 - _ANTIPODAL_KM)[:1].tolist():
            ends = f"{waypoints.text(leg)} and {waypoints.text(leg + 1)}"
            raise InputError(f"waypoints {ends} are antipodal, so no one great circle joins them; add one between them")
        self.waypoint_km: Floats = np.append(0, np.cumsum(self._legs.length_km))
        self.length_km = float(self.waypoint_km[-1])
        if self.length_km < _SAME_PLACE_KM:
            raise InputError("the waypoints are all the same place; expected a route with some length")
        if self.length_km > LONGEST_ROUTE_KM:
            raise InputError(f"the route is {self.length_km:,.0f} km long, past the limit of {LONGEST_ROUTE_KM:,} km")

    @cached_property
    def km(self) -> Floats:
        """Each evaluated point's distance from the start. The waypoints are among them, unless there are very many."""
        stops_km = self.waypoint_km if len(self.waypoints) <= _MOST_KEPT_WAYPOINTS else self.waypoint_km[[0, -1]]
        legs_km = [
            np.linspace(start_km, end_km, math.ceil((end_km - start_km) / LONGEST_STEP_KM), endpoint=False)
            for start_km, end_km in pairwise(stops_km)
            if end_km - start_km >= _SAME_PLACE_KM / len(stops_km)
        ]
        usual_km = np.concatenate([*legs_km, [self.length_km]])
        steps = np.arange((len(usual_km) - 1) * self.subdivisions + 1) / self.subdivisions
        return np.interp(steps, np.arange(len(usual_km)), usual_km)

    def places_at(self, km: Floats) -> Places:
        """Return the places on the route at these distances from the start."""
        leg = np.minimum(np.searchsorted(self.waypoint_km, km, side="right"), len(self.waypoints) - 1) - 1
        points = self._legs[leg].point((km - self.waypoint_km[leg]) / sphere.RADIUS_KM)
        return Places(*np.round(sphere.lat_lon_deg(points), 9))

    @cached_property
    def points(self) -> Places:
        return self.places_at(self.km)

    @cached_property
    def edges_km(self) -> Floats:
        """The ends of the stretch that each point stands for, which reaches halfway to its neighbours."""
        return np.concatenate([[0], (self.km[:-1] + self.km[1:]) / 2, [self.length_km]])

    @property
    def stretch_km(self) -> Floats:
        return np.diff(self.edges_km)

    @property
    def title(self) -> str:
        """The route's name, from its two ends, such as "London to New York City"."""
        return f"{self.waypoints.text(0)} to {self.waypoints.text(len(self.waypoints) - 1)}"

    def nearest_point(self, lat_deg: float, lon_deg: float, within_km: float) -> int | None:
        """Return the index of the route's point that is nearest to a place, or None if none is within `within_km`."""
        cosines = sphere.dot(self.points.points, sphere.unit_vector(lat_deg, lon_deg))
        return int(cosines.argmax()) if cosines.max() > math.cos(within_km / sphere.RADIUS_KM) else None


SLOWEST_KT, FASTEST_KT = 0.1, 20_000
