"""Great circles. Points are unit vectors on the last axis, with z through the north pole."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pace_app.base.arrays import Floats, Ints

RADIUS_KM = 6366.2
CIRCUMFERENCE_KM = 2 * np.pi * RADIUS_KM


def unit_vector(lat_deg: ArrayLike, lon_deg: ArrayLike) -> Floats:
    lat, lon = np.broadcast_arrays(np.radians(lat_deg), np.radians(lon_deg))
    return np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], axis=-1)


def lat_lon_deg(point: Floats) -> tuple[Floats, Floats]:
    x, y, z = np.moveaxis(point, -1, 0)
    return np.degrees(np.arctan2(z, np.hypot(x, y))), np.degrees(np.arctan2(y, x))


def dot(a: Floats, b: Floats) -> Floats:
    return np.einsum("...i,...i", a, b)


def east_and_north(point: Floats) -> tuple[Floats, Floats]:
    """Return the unit vectors east and north at each point. At a pole they follow the longitude of its x and y."""
    lon = np.arctan2(point[..., 1], point[..., 0])
    east = np.stack([-np.sin(lon), np.cos(lon), np.zeros_like(lon)], axis=-1)
    return east, np.cross(point, east)


def bearing_rad(origin: Floats, target: Floats) -> Floats:
    """Return the great-circle bearing of the target from the origin, clockwise from north."""
    east, north = east_and_north(origin)
    return np.arctan2(dot(target, east), dot(target, north))


@dataclass(frozen=True)
class Arc:
    """Great-circle arcs: where each starts, its first heading, and the angle that it spans."""

    start: Floats
    heading: Floats
    angle_rad: Floats

    @classmethod
    def between(cls, start: Floats, end: Floats) -> "Arc":
        """Return the short arcs between points. From a point to itself or to its antipode, an arc heads north."""
        start, end = np.broadcast_arrays(start, end)
        cosine = dot(start, end)
        across = end - cosine[..., None] * start
        sine = np.linalg.norm(across, axis=-1, keepdims=True)
        heading = np.where(sine > 1e-9, across / np.maximum(sine, 1e-9), east_and_north(start)[1])
        return cls(start, heading, np.arctan2(sine[..., 0], cosine))

    def __getitem__(self, which: slice | Ints) -> "Arc":
        return Arc(self.start[which], self.heading[which], self.angle_rad[which])

    def long_way(self) -> "Arc":
        """Return the arcs that join the same ends the long way round the globe."""
        return Arc(self.start, -self.heading, 2 * np.pi - self.angle_rad)

    @property
    def length_km(self) -> Floats:
        return self.angle_rad * RADIUS_KM

    @property
    def pole(self) -> Floats:
        """The great circle's axis, which lies to the left of travel."""
        return np.cross(self.start, self.heading)

    def point(self, angle_rad: Floats) -> Floats:
        """Return the unit vector that lies `angle_rad` along each arc from its start."""
        angle = angle_rad[..., None]
        return self.start * np.cos(angle) + self.heading * np.sin(angle)


def ranges_km(place_deg: tuple[float, float], points: Floats) -> Floats:
    """Return the distance from one place to each of some unit vectors."""
    chords = np.linalg.norm(points - unit_vector(*place_deg), axis=-1)
    return 2 * RADIUS_KM * np.arcsin(np.minimum(chords / 2, 1))
