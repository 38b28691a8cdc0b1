"""The International Geomagnetic Reference Field, 14th generation, summed from its Gauss coefficients.

The potential is V = a Σ (a/r)ⁿ⁺¹ (g cos mφ + h sin mφ) Pₙᵐ(cos θ), with Schmidt's semi-normalised Legendre functions.
"""

from collections.abc import Iterator
from functools import cache

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.folders import resource
from pace_app.earth import sphere

FIRST_YEAR, LAST_YEAR = 1900, 2030
_REFERENCE_RADIUS_KM = 6371.2
_HIGHEST_DEGREE = 13
_NEAREST_TO_AXIS_RAD = 1e-6  # the horizontal parts are divided by sin θ


def nearest_year(year: int) -> int:
    """Return the year itself if IGRF covers it, or else the nearest year that it covers."""
    return min(max(year, FIRST_YEAR), LAST_YEAR)


@cache
def _coefficients_nt(year: int) -> Floats:
    """Return g and h on 1 January, by degree and order, interpolated linearly between IGRF's five-year epochs."""
    with np.load(resource("igrf.npz")) as stored:
        epochs, coefficients_nt = stored["year"], stored["g_and_h_nt"]
    return np.apply_along_axis(lambda values: np.interp(year, epochs, values), 0, coefficients_nt)


def _legendre(colatitude_rad: Floats) -> Iterator[tuple[int, int, Floats, Floats]]:
    """Yield each degree n and order m, with Pₙᵐ and its derivative with respect to the colatitude."""
    cosine, sine = np.cos(colatitude_rad), np.sin(colatitude_rad)
    sectoral = np.ones_like(sine)
    for m in range(_HIGHEST_DEGREE + 1):
        if m:
            sectoral = sectoral * sine * (1 if m == 1 else np.sqrt(1 - 1 / (2 * m)))
        below, value = np.zeros_like(sine), sectoral
        for n in range(m, _HIGHEST_DEGREE + 1):
            root = np.sqrt(n * n - m * m)
            yield n, m, value, (n * cosine * value - root * below) / sine
            above = ((2 * n + 1) * cosine * value - root * below) / np.sqrt((n + 1) ** 2 - m * m)
            below, value = value, above


def field_nt(position_km: Floats, year: int) -> Floats:
    """Return the earth-fixed field vector at earth-fixed positions (..., 3). Outside IGRF's years, use the nearest."""
    g, h = _coefficients_nt(nearest_year(year))
    lat_deg, lon_deg = sphere.lat_lon_deg(position_km)
    colatitude_rad = np.radians(90 - lat_deg).clip(_NEAREST_TO_AXIS_RAD, np.pi - _NEAREST_TO_AXIS_RAD)
    orders = np.multiply.outer(np.arange(_HIGHEST_DEGREE + 1), np.radians(lon_deg))
    cos_order, sin_order = np.cos(orders), np.sin(orders)
    radius_km = np.linalg.norm(position_km, axis=-1)
    falloff = [(_REFERENCE_RADIUS_KM / radius_km) ** (n + 2) for n in range(_HIGHEST_DEGREE + 1)]

    east_nt, north_nt, up_nt = np.zeros((3, *radius_km.shape))
    for n, m, legendre, slope in _legendre(colatitude_rad):
        in_phase = falloff[n] * (g[n, m] * cos_order[m] + h[n, m] * sin_order[m])
        quadrature = falloff[n] * (g[n, m] * sin_order[m] - h[n, m] * cos_order[m])
        east_nt += m * quadrature * legendre
        north_nt += in_phase * slope
        up_nt += (n + 1) * in_phase * legendre
    east_nt /= np.sin(colatitude_rad)

    up = position_km / radius_km[..., None]
    east, north = sphere.east_and_north(up)
    return east_nt[..., None] * east + north_nt[..., None] * north + up_nt[..., None] * up
