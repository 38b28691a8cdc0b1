"""What a user has marked on the maps: a pin, and a route. They are saved with the study's view."""

from collections.abc import Sequence
from functools import cached_property
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from pace_app.analysis.route import FASTEST_KT, SLOWEST_KT
from pace_app.base.errors import InputError
from pace_app.earth.coordinates import place_text
from pace_app.earth.places import Places
from pace_app.earth.route import Route
from pace_app.scenario.settings import SettingError, Settings, number_from
from pace_app.scenario.values import Name

MOST_SAVED_WAYPOINTS = 1000


class Mark(Settings):
    """One named point: the pin, or a waypoint."""

    name: Name = ""
    lat: Annotated[float, number_from(-90, 90)]
    lon: Annotated[float, number_from(-180, 360)]

    @property
    def text(self) -> str:
        """The point as a user might type it."""
        return self.name or place_text(self.lat, self.lon, 3)


def marks_of(places: Places) -> tuple[Mark, ...]:
    rows = zip(places.names or [""] * len(places), places.lat_deg.tolist(), places.lon_deg.tolist(), strict=True)
    return tuple(Mark(name=name, lat=lat, lon=lon) for name, lat, lon in rows)


def places_marked(marks: Sequence[Mark]) -> Places:
    return Places([each.lat for each in marks], [each.lon for each in marks], names=[each.name for each in marks])


class MarkedRoute(Settings):
    """A route's waypoints, and the speed along it. While it is being drawn it may have fewer than two."""

    waypoints: Annotated[tuple[Mark, ...], Field(max_length=MOST_SAVED_WAYPOINTS)] = ()
    speed_kt: Annotated[float, number_from(SLOWEST_KT, FASTEST_KT)] | None = None

    @cached_property
    def path(self) -> Route | None:
        return Route(places_marked(self.waypoints)) if len(self.waypoints) > 1 else None

    @model_validator(mode="after")
    def _possible_route(self) -> Self:
        try:
            _ = self.path
        except InputError as error:
            raise SettingError("waypoints", str(error)) from None
        return self


def saved_waypoints(route: Route) -> tuple[Mark, ...]:
    """A route's waypoints; or for a long recorded track, as many equally spaced points on it as a study holds."""
    if len(route.waypoints) <= MOST_SAVED_WAYPOINTS:
        return marks_of(route.waypoints)
    return marks_of(route.places_at(np.linspace(0, route.length_km, MOST_SAVED_WAYPOINTS)))
