"""Places: the points at which a model is evaluated. A grid, a list of cities and a route are all of this type."""

import hashlib
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.earth import sphere
from pace_app.earth.coordinates import place_text
from pace_app.earth.locality import locality

_MARKER_HALF_WIDTH_DEG = 1.5


class Bounds(NamedTuple):
    """The edges of each place's rectangle on a map. The eastern one may lie past 180°."""

    south_deg: Floats
    north_deg: Floats
    west_deg: Floats
    east_deg: Floats

    def lattice_deg(self, across: Floats, chosen: Ints | Bools | slice = slice(None)) -> tuple[Floats, Floats]:
        """Return points at some fractions of the way across each chosen rectangle, in both directions.

        The latitudes and the longitudes broadcast to an array by rectangle, row and column.
        """
        south, north, west, east = (edge_deg[chosen, None, None] for edge_deg in self)
        return south + (north - south) * across[:, None], west + (east - west) * across


class Places:
    """Points on or above the earth, numbered from 0. They compare and hash by value, so they can key a cache."""

    def __init__(
        self, lat_deg: ArrayLike, lon_deg: ArrayLike, height_m: ArrayLike = 0.0, names: Sequence[str] = ()
    ) -> None:
        coordinates = np.array(np.broadcast_arrays(lat_deg, lon_deg, height_m), dtype=float).reshape(3, -1)
        coordinates.flags.writeable = False
        self.lat_deg: Floats = coordinates[0]
        self.lon_deg: Floats = coordinates[1]
        self.height_m: Floats = coordinates[2]
        self.names = tuple(names)
        self.key = hashlib.sha256(coordinates.tobytes()).hexdigest()[:32]

    def __len__(self) -> int:
        return len(self.lat_deg)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and (other.key, other.names) == (self.key, self.names)

    def __hash__(self) -> int:
        return hash(self.key)

    def __getitem__(self, which: slice | Sequence[int] | Ints) -> "Places":
        """Return the chosen places, numbered again from 0."""
        chosen = which if isinstance(which, slice) else np.asarray(which, dtype=int)
        if isinstance(chosen, slice) and chosen.indices(len(self)) == (0, len(self), 1):
            return self
        names = np.array(self.names, dtype=object)[chosen].tolist() if self.names else ()
        return Places(self.lat_deg[chosen], self.lon_deg[chosen], self.height_m[chosen], names)

    @cached_property
    def points(self) -> Floats:
        """Each place as a unit vector."""
        return sphere.unit_vector(self.lat_deg, self.lon_deg)

    @cached_property
    def bounds(self) -> Bounds:
        """The rectangle that a map fills for each place. A point that is not a grid's cell gets a small square."""
        half_deg = _MARKER_HALF_WIDTH_DEG
        south_deg, north_deg = np.clip([self.lat_deg - half_deg, self.lat_deg + half_deg], -90, 90)
        return Bounds(south_deg, north_deg, self.lon_deg - half_deg, self.lon_deg + half_deg)

    @cached_property
    def area_fraction(self) -> Floats:
        """The share of the globe that each place stands for. Points that are not a grid's cells have equal shares."""
        return np.full(len(self), 1 / len(self))

    def single(self, place: int) -> "Places":
        """Return one of the places as a `Places` of its own, under the name that `text` gives it."""
        return Places(self.lat_deg[place], self.lon_deg[place], self.height_m[place], [self.text(place)])

    def whereabouts(self, place: int) -> str:
        """Describe a place by what is near it, such as "Off Uruguay"."""
        return locality(self.lat_deg[place], self.lon_deg[place])

    def text(self, place: int) -> str:
        """Return a place's label for tables and titles: its own name, or else what is near it and its coordinates."""
        if self.names and self.names[place]:
            return self.names[place]
        return f"{self.whereabouts(place)} ({place_text(self.lat_deg[place], self.lon_deg[place])})"
