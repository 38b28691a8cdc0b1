"""What a user has marked on the maps: a pin, and a route. They are saved with the study's view."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from pace_app.base.errors import InputError
from pace_app.earth.coordinates import place_text
from pace_app.earth.places import Places
from pace_app.earth.route import FASTEST_KT, SLOWEST_KT, Route
from pace_app.scenario.place_list import typed_places
from pace_app.scenario.settings import SettingError, Settings, number_from
from pace_app.scenario.values import Name

MOST_SAVED_WAYPOINTS = 1000
_BETWEEN_WAYPOINTS = re.compile(r"[;→>\n]|\s(?:to|[-–])\s", re.IGNORECASE)


class Mark(Settings):
    """One named point: the pin, or a waypoint."""

    name: Name = ""
    lat: Annotated[float, number_from(-90, 90)]
    lon: Annotated[float, number_from(-180, 360)]

    @classmethod
    def at(cls, lat_deg: float, lon_deg: float) -> "Mark":
        """Return a mark at a point that was clicked, rounded to 0.01°, which is about a kilometre."""
        return cls(lat=round(float(lat_deg), 2), lon=round(float(lon_deg), 2))

    @property
    def text(self) -> str:
        """The point as a user might type it."""
        return self.name or place_text(self.lat, self.lon, 3)


def marks_of(places: Places) -> tuple[Mark, ...]:
    rows = zip(places.names or [""] * len(places), places.lat_deg.tolist(), places.lon_deg.tolist(), strict=True)
    return tuple(Mark(name=name, lat=lat, lon=lon) for name, lat, lon in rows)


def places_marked(marks: Sequence[Mark]) -> Places:
    return Places([each.lat for each in marks], [each.lon for each in marks], names=[each.name for each in marks])


@lru_cache(maxsize=4)
def _route_through(waypoints: tuple[Mark, ...]) -> Route:
    return Route(places_marked(waypoints))


class MarkedRoute(Settings):
    """A route's waypoints, and the speed along it. While it is being drawn it may have fewer than two."""

    waypoints: Annotated[tuple[Mark, ...], Field(max_length=MOST_SAVED_WAYPOINTS)] = ()
    speed_kt: Annotated[float, number_from(SLOWEST_KT, FASTEST_KT)] | None = None

    @property
    def path(self) -> Route | None:
        return _route_through(self.waypoints) if len(self.waypoints) > 1 else None

    @model_validator(mode="after")
    def _possible_route(self) -> Self:
        try:
            _ = self.path
        except InputError as error:
            raise SettingError("waypoints", str(error)) from None
        return self


def saved_waypoints(route: Route) -> tuple[Mark, ...]:
    """Return a route's waypoints, or if a study cannot hold so many, the most that it can, equally spaced."""
    if len(route.waypoints) <= MOST_SAVED_WAYPOINTS:
        return marks_of(route.waypoints)
    return marks_of(route.places_at(np.linspace(0, route.length_km, MOST_SAVED_WAYPOINTS)))


def route_pieces(text: str) -> list[str]:
    """Split a typed route, such as "London to New York" or "LHR; 64.1, -21.9; JFK", into each waypoint's text."""
    return [piece.strip() for piece in _BETWEEN_WAYPOINTS.split(text) if piece.strip()]


def typed_waypoints(text: str, known: Sequence[Mark] = ()) -> tuple[tuple[Mark, ...], tuple[str, ...]]:
    """Return the waypoints that a typed route names, and any notices on ambiguous names.

    A waypoint whose text is that of one of the `known` marks keeps that mark, and is not looked up again.
    """
    pieces, by_text = route_pieces(text), {mark.text: mark for mark in known}
    if len(pieces) > MOST_SAVED_WAYPOINTS:
        raise InputError(f"route: expected at most {MOST_SAVED_WAYPOINTS:,} waypoints, found {len(pieces):,}")
    notices: tuple[str, ...] = ()
    if new := [piece for piece in pieces if piece not in by_text]:
        places, notices = typed_places(new, "route")
        by_text |= zip(new, marks_of(places), strict=True)
    return tuple(by_text[piece] for piece in pieces), notices
