"""What follows from a path's place and the sun alone. Arrays are by station, month, hour and cell."""

import numpy as np

from pace_app.base.arrays import Bools, Floats
from pace_app.earth import grid, sphere
from pace_app.earth.sites import Site, site_positions_deg
from pace_app.earth.sun import HOURS, MONTHS, REPORTS_YEAR, sun_direction

_TROPIC_DEG = 22.5
_NEAR_FIELD_KM, _NEAR_FIELD_SIGMA_DB = 2000, 3.0
_NORTHERN_SEASON_DB = np.array([1, 1, 0.5, 0.5, 0.5, 0, 0, 0, 0.5, 0.5, 0.5, 1])


def short_paths(sites: tuple[Site, ...]) -> sphere.Arc:
    """From each station to each cell."""
    stations = sphere.unit_vector(*site_positions_deg(sites))
    return sphere.Arc.between(stations[:, None], sphere.unit_vector(grid.LAT_DEG, grid.LON_DEG))


def _sun(year: int) -> Floats:
    return sun_direction(np.array(MONTHS)[:, None], HOURS, year)


def _ends_in_daylight(sites: tuple[Site, ...], year: int) -> tuple[Bools, Bools]:
    stations = sphere.unit_vector(*site_positions_deg(sites))
    cells = sphere.unit_vector(grid.LAT_DEG, grid.LON_DEG)
    return np.einsum("mhx,sx->smh", _sun(year), stations)[..., None] > 0, _sun(year) @ cells.T > 0


def terminator_deg(sites: tuple[Site, ...], year: int = REPORTS_YEAR) -> Floats:
    """The angle at which the short path crosses the day-night line, or 90° if it does not."""
    station_lit, cell_lit = _ends_in_daylight(sites, year)
    cosine = np.abs(_sun(year) @ short_paths(sites).pole.transpose(0, 2, 1)[:, None])
    cosine *= station_lit != cell_lit
    return np.degrees(np.arccos(np.minimum(cosine, 1, out=cosine), out=cosine), out=cosine)


def signal_sigma_db(sites: tuple[Site, ...], frequency_khz: float, year: int = REPORTS_YEAR) -> Floats:
    """Morris, Enhancement of the Omega System Availability Algorithm, Appendix B.

    A short path whose ends both lie in a cap of the sphere stays in it, so the ends decide everything.
    """
    station_lit, cell_lit = _ends_in_daylight(sites, year)
    c2 = 0.25 + 0.15 * (frequency_khz - 10)
    c3 = np.where(station_lit & cell_lit, 0, 0.6)
    station_lat = site_positions_deg(sites)[0][:, None, None, None]
    season_db = _NORTHERN_SEASON_DB[:, None, None]
    northern = np.minimum(station_lat, grid.LAT_DEG) > _TROPIC_DEG
    southern = np.maximum(station_lat, grid.LAT_DEG) < -_TROPIC_DEG
    c4 = np.where(northern, season_db, np.where(southern, 1 - season_db, 0.5))
    near = short_paths(sites).length_km[:, None, None] < _NEAR_FIELD_KM
    return np.where(near, _NEAR_FIELD_SIGMA_DB, 2 + c2 * (c3 + c4))
