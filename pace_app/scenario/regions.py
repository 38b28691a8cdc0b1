"""The weight presets. A cell belongs to a region by its centre and by how much of it is land."""

from collections.abc import Callable
from functools import cache

import numpy as np

from pace_app.base.arrays import Bools, Floats
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.vlf.ground import climate_ground_map

_SEA_WATER_S_M = 1


@cache
def _land_fraction() -> Floats:
    ground = climate_ground_map()
    across = (np.arange(30) + 0.5) / 30
    south, north, west, east = (edge_deg[:, None, None] for edge_deg in REPORT_CELLS.bounds)
    lat = south + (north - south) * across[:, None]
    lon = west + (east - west) * across
    is_land = np.array([kind.conductivity_s_m < _SEA_WATER_S_M for kind in ground.grounds])
    area = np.cos(np.radians(lat))
    return (is_land[ground.kind_at(lat, lon)] * area).mean(axis=(1, 2)) / area.mean(axis=(1, 2))


def _box(south: float, north: float, west: float = -180, east: float = 180) -> Bools:
    lat_deg, lon_deg = REPORT_CELLS.lat_deg, REPORT_CELLS.lon_deg
    return (south < lat_deg) & (north > lat_deg) & (west < lon_deg) & (east > lon_deg)


def _sea() -> Bools:
    return _land_fraction() < 0.5


def _continent(box: Bools) -> Bools:
    return box & (_land_fraction() > 0.2)  # with its coasts


_NORTH_ATLANTIC = _box(0, 20, -80, 20) | _box(20, 60, -100, 40) | _box(60, 75, -75, 15)
_SOUTH_ATLANTIC = _box(-60, 0, -70, 20)
_INDIAN = _box(-10, 30, 20, 100) | _box(-30, -10, 20, 130) | _box(-60, -30, 20, 150)
_PACIFIC = _box(-60, 60) & ~(_NORTH_ATLANTIC | _SOUTH_ATLANTIC | _INDIAN)
_EUROPE = _box(40, 75, -15, 60)
_AFRICA = _box(-40, 10, -20, 50) | _box(10, 30, -20, 40) | _box(30, 40, -10, 30)
_ASIA = _box(-10, 90, 30, 180) & ~(_EUROPE | _AFRICA | _box(-10, 0, 140, 180))

PRESETS: dict[str, Callable[[], Bools]] = {
    "globe": lambda: _box(-90, 90),
    "oceans": _sea,
    "land": lambda: ~_sea(),
    "north-atlantic": lambda: _sea() & _NORTH_ATLANTIC,
    "south-atlantic": lambda: _sea() & _SOUTH_ATLANTIC,
    "north-pacific": lambda: _sea() & _PACIFIC & _box(0, 60),
    "south-pacific": lambda: _sea() & _PACIFIC & _box(-60, 0),
    "indian-ocean": lambda: _sea() & _INDIAN,
    "arctic-ocean": lambda: _sea() & _box(60, 90) & ~_NORTH_ATLANTIC,
    "southern-ocean": lambda: _sea() & _box(-90, -60),
    "north-america": lambda: _continent(_box(10, 90, -170, -20) & ~_box(10, 20, -80, -20)),
    "south-america": lambda: _continent(_box(-60, 10, -90, -30)),
    "europe": lambda: _continent(_EUROPE),
    "africa": lambda: _continent(_AFRICA),
    "asia": lambda: _continent(_ASIA),
    "australia": lambda: _continent(_box(-50, -10, 110, 160)),
    "antarctica": lambda: _continent(_box(-90, -60)),
    "tropics": lambda: _box(-20, 20),
    "northern-hemisphere": lambda: _box(0, 90),
    "southern-hemisphere": lambda: _box(-90, 0),
}


def preset_title(name: str) -> str:
    return name.replace("-", " ").title()
