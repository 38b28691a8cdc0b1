"""Quantities that depend only on a path's ends and the sun. Arrays are by transmitter, month, hour and place."""

from functools import lru_cache

import numpy as np

from pace_app.base.arrays import Bools, Floats
from pace_app.earth import sphere
from pace_app.earth.places import Places
from pace_app.earth.sites import Site, site_positions_deg
from pace_app.earth.sun import HOURS, MONTHS, REPORTS_YEAR, sun_direction

_TROPIC_DEG = 22.5
_HIGHEST_SPREAD_KHZ = 30  # the formula is for Omega's frequencies, and grows without limit
_NEAR_FIELD_KM, _NEAR_FIELD_SIGMA_DB = 2000, 3.0
_NORTHERN_SEASON_DB = np.array([1, 1, 0.5, 0.5, 0.5, 0, 0, 0, 0.5, 0.5, 0.5, 1])


def short_paths(transmitters: tuple[Site, ...], places: Places) -> sphere.Arc:
    """Return the short great-circle arcs, by transmitter and place."""
    stations = sphere.unit_vector(*site_positions_deg(transmitters))
    return sphere.Arc.between(stations[:, None], places.points)


@lru_cache(maxsize=4)
def _sun(year: int) -> Floats:
    """Return the subsolar point by month and hour. Callers share the array, so it is read-only."""
    directions = sun_direction(np.array(MONTHS)[:, None], HOURS, year)
    directions.flags.writeable = False
    return directions


def _ends_in_daylight(transmitters: tuple[Site, ...], places: Places, year: int) -> tuple[Bools, Bools]:
    stations = sphere.unit_vector(*site_positions_deg(transmitters))
    return np.einsum("mhx,sx->smh", _sun(year), stations)[..., None] > 0, _sun(year) @ places.points.T > 0


def terminator_deg(transmitters: tuple[Site, ...], places: Places, year: int = REPORTS_YEAR) -> Floats:
    """Return the angle at which each short path crosses the day-night line, or 90° if it does not."""
    station_lit, place_lit = _ends_in_daylight(transmitters, places, year)
    cosine = np.abs(_sun(year) @ short_paths(transmitters, places).pole.transpose(0, 2, 1)[:, None])
    cosine *= station_lit != place_lit
    return np.degrees(np.arccos(np.minimum(cosine, 1, out=cosine), out=cosine), out=cosine)


def signal_sigma_db(
    transmitters: tuple[Site, ...], places: Places, frequencies_khz: tuple[float, ...], year: int = REPORTS_YEAR
) -> Floats:
    """Return each signal's standard deviation from day to day.

    The formula is from Morris, Enhancement of the Omega System Availability Algorithm, Appendix B. Only a path's ends
    are tested for daylight and latitude, since a short path whose ends both lie in a cap of the sphere stays in it.
    """
    station_lit, place_lit = _ends_in_daylight(transmitters, places, year)
    c2 = 0.25 + 0.15 * (np.minimum(frequencies_khz, _HIGHEST_SPREAD_KHZ)[:, None, None, None] - 10)
    c3 = np.where(station_lit & place_lit, 0, 0.6)
    station_lat = site_positions_deg(transmitters)[0][:, None, None, None]
    season_db = _NORTHERN_SEASON_DB[:, None, None]
    northern = np.minimum(station_lat, places.lat_deg) > _TROPIC_DEG
    southern = np.maximum(station_lat, places.lat_deg) < -_TROPIC_DEG
    c4 = np.where(northern, season_db, np.where(southern, 1 - season_db, 0.5))
    near = short_paths(transmitters, places).length_km[:, None, None] < _NEAR_FIELD_KM
    return np.where(near, _NEAR_FIELD_SIGMA_DB, 2 + c2 * (c3 + c4))
