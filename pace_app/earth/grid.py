"""The 444 cells of Morris, Omega System Availability as a Global Measure, Table 2.1-2.

They are numbered from north to south, and eastward from 180°W within a band.
"""

from itertools import pairwise

import numpy as np

from pace_app.base.arrays import Floats

_BAND_EDGES_DEG = (90, 75, 60, 50, 40, 30, 20, 10, 0, -10, -20, -30, -40, -50, -60, -75, -90)


def _cell_bounds() -> Floats:
    bounds: list[tuple[int, int, int, int]] = []
    for north, south in pairwise(_BAND_EDGES_DEG):
        poleward = max(abs(north), abs(south))
        width = 10 if poleward <= 40 else 15 if poleward <= 75 else 60
        bounds += [(south, north, west, west + width) for west in range(-180, 180, width)]
    return np.array(bounds, dtype=float).T


SOUTH_DEG, NORTH_DEG, WEST_DEG, EAST_DEG = _cell_bounds()
LAT_DEG: Floats = (SOUTH_DEG + NORTH_DEG) / 2
LON_DEG: Floats = (WEST_DEG + EAST_DEG) / 2
CELL_COUNT = len(LAT_DEG)
AREA_FRACTION: Floats = (np.sin(np.radians(NORTH_DEG)) - np.sin(np.radians(SOUTH_DEG))) * (EAST_DEG - WEST_DEG) / 720


def cell_at(lat_deg: float, lon_deg: float) -> int:
    """The cell that holds a point. A cell owns its northern and western edges."""
    lon_deg = (lon_deg + 180) % 360 % 360 - 180  # a tiny negative number modulo 360 rounds to 360
    in_band = (lat_deg > SOUTH_DEG) | (SOUTH_DEG == -90)
    return int(np.argmax(in_band & (lon_deg < EAST_DEG)))


def neighbour(cell: int, north: int, east: int) -> int:
    """The next cell in a direction whose parts are −1, 0 or 1."""
    lat_deg = LAT_DEG[cell] + north * ((NORTH_DEG[cell] - SOUTH_DEG[cell]) / 2 + 1)
    return cell_at(lat_deg, LON_DEG[cell] + east * (EAST_DEG[cell] - WEST_DEG[cell]))


def place_text(lat_deg: float, lon_deg: float) -> str:
    """Such as 82.5°N 150°W."""
    lat = f"{round(abs(lat_deg), 1):g}°{'S' if lat_deg < 0 else 'N'}"
    return f"{lat} {round(abs(lon_deg), 1):g}°{'W' if lon_deg < 0 else 'E'}"


def cell_text(cell: int) -> str:
    return f"Cell {cell}, {place_text(LAT_DEG[cell], LON_DEG[cell])}"
