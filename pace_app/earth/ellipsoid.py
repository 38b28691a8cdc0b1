"""Places on the WGS 84 ellipsoid. Earth-fixed positions are in metres on the last axis."""

import numpy as np
from numpy.typing import ArrayLike

from pace_app.base.arrays import Floats
from pace_app.earth import sphere

EQUATORIAL_RADIUS_M = 6_378_137.0
_FLATTENING = 1 / 298.257223563
_ECCENTRICITY_2 = _FLATTENING * (2 - _FLATTENING)


def _normal_radius_m(sin_lat: Floats) -> Floats:
    return EQUATORIAL_RADIUS_M / np.sqrt(1 - _ECCENTRICITY_2 * sin_lat**2)


def position_m(lat_deg: ArrayLike, lon_deg: ArrayLike, height_m: ArrayLike = 0.0) -> Floats:
    """Return the earth-fixed positions (..., 3) of geodetic latitudes, longitudes and heights."""
    up = sphere.unit_vector(lat_deg, lon_deg)
    radius_m = _normal_radius_m(up[..., 2])
    position = up * (radius_m + np.asarray(height_m))[..., None]
    position[..., 2] -= _ECCENTRICITY_2 * radius_m * up[..., 2]
    return position


def lat_lon_deg(position: Floats) -> tuple[Floats, Floats]:
    """Return the geodetic latitude and longitude of earth-fixed positions.

    Each iteration gains over two digits.
    """
    x, y, z = np.moveaxis(position, -1, 0)
    from_axis_m = np.hypot(x, y)
    lat = np.arctan2(z, from_axis_m * (1 - _ECCENTRICITY_2))
    for _ in range(4):
        sin_lat = np.sin(lat)
        lat = np.arctan2(z + _ECCENTRICITY_2 * _normal_radius_m(sin_lat) * sin_lat, from_axis_m)
    return np.degrees(lat), np.degrees(np.arctan2(y, x))


def local_axes(lat_deg: ArrayLike, lon_deg: ArrayLike) -> Floats:
    """Return unit vectors east, north and up (the ellipsoid's normal) at each place, as the rows of (..., 3, 3)."""
    up = sphere.unit_vector(lat_deg, lon_deg)
    return np.stack([*sphere.east_and_north(up), up], axis=-2)
