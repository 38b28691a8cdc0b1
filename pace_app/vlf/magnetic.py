"""The earth's magnetic field at a height of 80 km, relative to the direction of a path."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.earth import ellipsoid, sphere
from pace_app.vlf import igrf

_HEIGHT_M = 80_000


class MagneticField(NamedTuple):
    """The magnetic field's strength and its direction relative to a path.

    Dip is positive downward, and azimuth is the path's, from magnetic north.
    """

    field_ut: float
    dip_deg: float
    azimuth_deg: float

    def components_t(self) -> tuple[float, float, float]:
        """Return the field's components in tesla: along the path, to its left, and up."""
        dip, azimuth = math.radians(self.dip_deg), math.radians(self.azimuth_deg)
        field_t = 1e-6 * self.field_ut
        horizontal_t = field_t * math.cos(dip)
        return horizontal_t * math.cos(azimuth), horizontal_t * math.sin(azimuth), -field_t * math.sin(dip)


@lru_cache(maxsize=4)
def _field_grid_ut(year: int) -> Floats:
    """Return the field's earth-fixed components every 2°. Unlike dip and declination, they are smooth at the poles."""
    lat_deg, lon_deg = np.meshgrid(np.linspace(-90, 90, 91), np.linspace(-180, 180, 181), indexing="ij")
    position_km = ellipsoid.position_m(lat_deg, lon_deg, _HEIGHT_M) / 1000
    return igrf.field_nt(position_km, year) / 1000


def field_vector_ut(lat_deg: Floats, lon_deg: Floats, year: int) -> Floats:
    """Return the field's earth-fixed components (..., 3) at each point, interpolated bilinearly."""
    grid = _field_grid_ut(year)
    rows, columns = grid.shape[0] - 1, grid.shape[1] - 1
    y, x = (lat_deg + 90) * rows / 180, (lon_deg + 180) * columns / 360
    row, column = np.minimum(y.astype(int), rows - 1), np.minimum(x.astype(int), columns - 1)
    up, right = (y - row)[..., None], (x - column)[..., None]
    south = grid[row, column] * (1 - right) + grid[row, column + 1] * right
    north = grid[row + 1, column] * (1 - right) + grid[row + 1, column + 1] * right
    return south * (1 - up) + north * up


def field_along_path(point: Floats, left: Floats, year: int) -> tuple[Floats, Floats, Floats]:
    """Return the strength, dip and azimuth, as in `MagneticField`, at points on a path. `left` is the path's pole."""
    field_ut = field_vector_ut(*sphere.lat_lon_deg(point), year)
    ahead, leftward, upward = (sphere.dot(field_ut, axis) for axis in (np.cross(left, point), left, point))
    horizontal = np.hypot(ahead, leftward)
    return (
        np.hypot(horizontal, upward),
        np.degrees(np.arctan2(-upward, horizontal)),
        np.degrees(np.arctan2(leftward, ahead)) % 360,
    )
