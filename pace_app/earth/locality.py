"""A point described by what is near it, such as "Near Reykjavík" or "Off Uruguay"."""

from functools import cache, lru_cache

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.earth import sphere
from pace_app.earth.cities import world_cities
from pace_app.earth.countries import countries
from pace_app.earth.oceans import oceans_at

_NEAREST_REACH_KM = 60
_REACH_IN_CELL_HEIGHTS = 0.36
_OFFSHORE_KM = np.arange(25, 801, 25)
_BEARINGS_RAD = np.radians(np.arange(0, 360, 4))


@cache
def _landmarks() -> tuple[Ints, Floats]:
    """Return the rows of the cities that places are described by, the largest first, and their unit vectors."""
    table = world_cities()
    rows = np.flatnonzero(table.is_landmark)
    return rows, sphere.unit_vector(table.lat_deg[rows], table.lon_deg[rows])


def _nearest_country(point: Floats) -> str:
    """Return the name of the country nearest to a point at sea, or "" if no land is found within 800 km."""
    east, north = sphere.east_and_north(point)
    headings = np.cos(_BEARINGS_RAD)[:, None] * north + np.sin(_BEARINGS_RAD)[:, None] * east
    angle_rad = (_OFFSHORE_KM / sphere.RADIUS_KM)[:, None, None]
    numbers = countries().number_at(*sphere.lat_lon_deg(point * np.cos(angle_rad) + headings * np.sin(angle_rad)))
    land = numbers[numbers > 0]
    return str(countries().names[land[0]]) if land.size else ""


@lru_cache(maxsize=1024)
def locality(lat_deg: float, lon_deg: float, cell_height_km: float = 0) -> str:
    """Describe a point by the largest city near it, or else by its country, the coast it lies off, or its ocean."""
    point = sphere.unit_vector(lat_deg, lon_deg)
    rows, landmarks = _landmarks()
    reach_km = max(_REACH_IN_CELL_HEIGHTS * cell_height_km, _NEAREST_REACH_KM)
    near = rows[sphere.dot(landmarks, point) > np.cos(reach_km / sphere.RADIUS_KM)]
    if near.size:
        return f"Near {world_cities().names[near[0]]}"
    place_deg = np.array([lat_deg]), np.array([lon_deg])
    if country := countries().number_at(*place_deg)[0]:
        return f"In {countries().names[country]}"
    if coast := _nearest_country(point):
        return f"Off {coast}"
    ocean = str(oceans_at(*place_deg)[0]).replace("-", " ").title()
    return f"In the {ocean}" if ocean else "At sea"
