"""Places: the points at which a model is evaluated. A grid, a list of cities and a route are all of this type."""

import hashlib
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pace_app.base.arrays import Floats, Ints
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


class Places:
    """Points on or above the earth, numbered from 0. Equal points make equal values, so caches can be keyed by them."""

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
        """Some of the places, numbered afresh."""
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
        """What a map fills for each place. A lone point gets a small square."""
        half_deg = _MARKER_HALF_WIDTH_DEG
        south_deg, north_deg = np.clip([self.lat_deg - half_deg, self.lat_deg + half_deg], -90, 90)
        return Bounds(south_deg, north_deg, self.lon_deg - half_deg, self.lon_deg + half_deg)

    @cached_property
    def area_fraction(self) -> Floats:
        """The share of the globe that each place stands for. Lone points count alike."""
        return np.full(len(self), 1 / len(self))

    def single(self, place: int) -> "Places":
        """One of the places, under the name that `text` gives it."""
        return Places(self.lat_deg[place], self.lon_deg[place], self.height_m[place], [self.text(place)])

    def whereabouts(self, place: int) -> str:
        """What a place is near, such as "Off Uruguay"."""
        return locality(self.lat_deg[place], self.lon_deg[place])

    def text(self, place: int) -> str:
        """A place as tables and titles name it: by its own name, or else by what is near it."""
        if self.names and self.names[place]:
            return self.names[place]
        return f"{self.whereabouts(place)} ({place_text(self.lat_deg[place], self.lon_deg[place])})"
