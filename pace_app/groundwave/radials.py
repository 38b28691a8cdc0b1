"""A station's ground wave in every direction: solved along radials, kept in the cache, and read off at any place."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pace_app.base import disk_cache
from pace_app.base.arrays import Floats, Ints
from pace_app.base.source_checksum import source_checksum
from pace_app.earth import sphere
from pace_app.earth.places import Places
from pace_app.groundwave.millington import stepped_wave, waves_along
from pace_app.groundwave.uniform import ATTENUATION, DELAY, SEA, field_db
from pace_app.vlf.ground import GroundMap

RADIAL_COUNT, STEP_KM = 720, 5.0
NEAREST_KM = 5.0  # a receiver does not use a station that is nearer
_STEPS_IN_A_BATCH = 300  # radials are a whole number of these long, so that most ranges share them
# The desktop bundle has no source files. Raise this when a signal changes.
_REVISION = 1


class Source(NamedTuple):
    """Where a station stands, the ground round it, and how far its signal is used. Its power plays no part."""

    place_deg: tuple[float, float]
    ground: GroundMap
    range_km: float

    @property
    def steps(self) -> int:
        return _STEPS_IN_A_BATCH * math.ceil(self.range_km / (STEP_KM * _STEPS_IN_A_BATCH))

    @property
    def key(self) -> str:
        version = source_checksum(_REVISION, ("earth", "groundwave"))
        return f"groundwave {version} {self.ground.digest} {self.place_deg} {self.steps}"


@dataclass(frozen=True, eq=False)
class Arrivals:
    """One station's signal at those of some places that are within its range."""

    places: Ints  # their numbers, ascending
    range_km: Floats
    azimuth_rad: Floats  # of the station from the place, clockwise from north
    field_db: Floats  # of 1 kW, above 1 µV/m
    asf_us: Floats

    def row_of(self, place: int) -> int | None:
        """Return where a place's figures are in these arrays, or None if it is out of range."""
        row = int(np.searchsorted(self.places, place))
        return row if row < len(self.places) and self.places[row] == place else None

    def only(self, place: int) -> "Arrivals":
        """Return the signal at one of the places, which is then numbered 0."""
        rows = self.places == place
        figures = self.range_km, self.azimuth_rad, self.field_db, self.asf_us
        return Arrivals(0 * self.places[rows], *(each[rows] for each in figures))


def _solve(source: Source) -> Floats:
    """Compute how far the attenuation and the delay exceed those over sea, as (2, radials, 1 + steps)."""
    origin, ground = sphere.unit_vector(*source.place_deg), source.ground
    east, north = sphere.east_and_north(origin)
    bearings_rad = np.linspace(0, 2 * np.pi, RADIAL_COUNT, endpoint=False)[:, None, None]
    middles_rad = (np.arange(source.steps) + 0.5) * STEP_KM / sphere.RADIUS_KM
    arcs = sphere.Arc(origin, np.cos(bearings_rad) * north + np.sin(bearings_rad) * east, middles_rad)
    waves = waves_along(ground.grounds, ground.kind_at(*sphere.lat_lon_deg(arcs.point(middles_rad))), STEP_KM)
    excess = np.zeros((2, RADIAL_COUNT, 1 + source.steps), np.float32)
    excess[..., 1:] = waves - stepped_wave(SEA, STEP_KM, source.steps)[:, None, 1:]
    return excess


def radials_of(source: Source) -> Floats:
    """Return a station's radials from the cache, or else solve and store them. Call `disk_cache.trim` after a batch."""
    if data := disk_cache.fetch(source.key):
        return np.frombuffer(data, np.float32).reshape(2, RADIAL_COUNT, 1 + source.steps)
    excess = _solve(source)
    disk_cache.store(source.key, excess.tobytes())
    return excess


def _interpolated(radials: Floats, bearing_rad: Floats, range_km: Floats) -> Floats:
    turn, across = np.divmod(bearing_rad * RADIAL_COUNT / (2 * np.pi), 1)
    left, right = turn.astype(int) % RADIAL_COUNT, (turn.astype(int) + 1) % RADIAL_COUNT
    inner = np.minimum(range_km // STEP_KM, radials.shape[-1] - 2).astype(int)
    along = range_km / STEP_KM - inner
    nearer, farther = (
        (1 - across) * radials[:, left, step] + across * radials[:, right, step] for step in (inner, inner + 1)
    )
    return (1 - along) * nearer + along * farther


def arrivals_at(source: Source, places: Places) -> Arrivals:
    """Compute a station's signal at the places within its range. If there are none, its radials are not needed."""
    origin = sphere.unit_vector(*source.place_deg)
    near = np.flatnonzero(sphere.dot(places.points, origin) > np.cos((source.range_km + 1) / sphere.RADIUS_KM))
    range_km = sphere.ranges_km(source.place_deg, places.points[near])
    is_in_range = (range_km >= NEAREST_KM) & (range_km <= source.range_km)
    chosen, range_km = near[is_in_range], range_km[is_in_range]
    if not len(chosen):
        return Arrivals(chosen, range_km, range_km, range_km, range_km)
    points = places.points[chosen]
    excess = _interpolated(radials_of(source), sphere.bearing_rad(origin, points), range_km)
    over_sea = stepped_wave(SEA, STEP_KM, source.steps)[ATTENUATION]
    attenuation_db = excess[ATTENUATION] + np.interp(range_km / STEP_KM, np.arange(len(over_sea)), over_sea)
    azimuth_rad = sphere.bearing_rad(points, origin)
    return Arrivals(chosen, range_km, azimuth_rad, field_db(attenuation_db, range_km), excess[DELAY])
