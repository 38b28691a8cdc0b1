"""The earth's magnetic field: IGRF for 1990, at 80 km."""

from functools import cache
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.folders import resource
from pace_app.earth import sphere


class MagneticField(NamedTuple):
    """Dip is positive downward. Azimuth is the path's, clockwise from magnetic north."""

    field_ut: float
    dip_deg: float
    azimuth_deg: float

    def components_t(self) -> Floats:
        """Along the path, to its left, and up."""
        dip, azimuth = np.radians([self.dip_deg, self.azimuth_deg])
        direction = [np.cos(dip) * np.cos(azimuth), np.cos(dip) * np.sin(azimuth), -np.sin(dip)]
        return 1e-6 * self.field_ut * np.array(direction)


@cache
def _field_grid_ut() -> Floats:
    with np.load(resource("magnetic_field.npz")) as stored:
        return stored["field_nt"] / 1000


def field_vector_ut(lat_deg: Floats, lon_deg: Floats) -> Floats:
    """Earth-fixed components, interpolated bilinearly."""
    grid = _field_grid_ut()
    rows, columns = grid.shape[0] - 1, grid.shape[1] - 1
    y, x = (lat_deg + 90) * rows / 180, (lon_deg + 180) * columns / 360
    row, column = np.minimum(y.astype(int), rows - 1), np.minimum(x.astype(int), columns - 1)
    up, right = (y - row)[..., None], (x - column)[..., None]
    south = grid[row, column] * (1 - right) + grid[row, column + 1] * right
    north = grid[row + 1, column] * (1 - right) + grid[row + 1, column + 1] * right
    return south * (1 - up) + north * up


def field_along_path(point: Floats, left: Floats) -> tuple[Floats, Floats, Floats]:
    """The three parts of `MagneticField` at points on a path. `left` is the path's pole."""
    field_ut = field_vector_ut(*sphere.lat_lon_deg(point))
    ahead, leftward, upward = (sphere.dot(field_ut, axis) for axis in (np.cross(left, point), left, point))
    horizontal = np.hypot(ahead, leftward)
    return (
        np.hypot(horizontal, upward),
        np.degrees(np.arctan2(-upward, horizontal)),
        np.degrees(np.arctan2(leftward, ahead)) % 360,
    )
