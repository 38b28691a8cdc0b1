"""The regions that have names: the presets, the seas and the countries. Each is given here by its slug.

One of the reports' cells belongs to a preset by its centre and its share of land, and to a sea or a country by the
share of it that is inside. Any other place belongs by the region's true outline.
"""

from collections.abc import Callable
from functools import cache, lru_cache

import numpy as np

from pace_app.base.arrays import Bools, Floats
from pace_app.earth.countries import countries
from pace_app.earth.grid import Extent, Grid, fine_grid
from pace_app.earth.named.areas import Area, area_named
from pace_app.earth.named.footprint import Footprint, edge_squares, footprint_of
from pace_app.earth.oceans import oceans_at
from pace_app.earth.places import Places
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.vlf.ground import climate_ground_map

_SEA_WATER_S_M = 1
_LEAST_KEPT = 0.6  # of a box's weight, once the cells that are mostly outside it are left out


@cache
def _land_fraction() -> Floats:
    ground = climate_ground_map()
    lat, lon = REPORT_CELLS.bounds.lattice_deg((np.arange(30) + 0.5) / 30)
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
CONTINENTS = ("north-america", "south-america", "europe", "africa", "asia", "australia", "antarctica")
# These are apart from `PRESETS`, in which no two oceans overlap.
WHOLE_OCEANS = {"atlantic": ("north-atlantic", "south-atlantic"), "pacific": ("north-pacific", "south-pacific")}


def sea_or_country(name: str) -> Area | None:
    """Return the sea or the country that a region is, or None if it is a preset, as Australia is."""
    return None if name in PRESETS or name in WHOLE_OCEANS else area_named(name)


def preset_title(name: str) -> str:
    """Return any named region's title, such as "North Atlantic" or "United Kingdom"."""
    area = sea_or_country(name)
    return area.title if area else name.replace("-", " ").title()


@lru_cache(maxsize=16)
def report_cell_weights(name: str) -> Floats:
    """Compute a region's weight in each of the reports' cells. The array is shared, and must not be changed."""
    if area := sea_or_country(name):
        return footprint_of(area).shares_of(REPORT_CELLS)
    return np.any([PRESETS[part]() for part in WHOLE_OCEANS.get(name, (name,))], axis=0).astype(float)


_TROPIC_DEG, _URALS_DEG = 23.44, 60


def _continents(places: Places) -> dict[str, Bools]:
    """Return a mask of the places on each continent, by the preset's name.

    A country counts as part of its own continent, apart from Siberia and overseas territories.
    """
    lat, lon = places.lat_deg, places.lon_deg
    of_country = countries().continents[countries().number_at(lat, lon)]
    is_siberia = (of_country == "EU") & (lat > 40) & ((lon > _URALS_DEG) | (lon < -160))
    is_guiana = (of_country == "EU") & (np.abs(lat - 4) < 3) & (np.abs(lon + 53) < 3)
    return {
        "north-america": (of_country == "NA") & ~((lat < 30) & (lon < -150)),  # not Hawaii
        "south-america": (of_country == "SA") | is_guiana,
        "europe": (of_country == "EU") & (lat > 34) & ~is_siberia,
        "africa": of_country == "AF",
        "asia": (of_country == "AS") | is_siberia,
        "australia": (of_country == "OC") & (lat < -10.7) & (lat > -45) & (lon > 112) & (lon < 154),
        "antarctica": (of_country != "") & (lat < -60),
    }


def true_outline(preset: str, places: Places) -> Bools:
    """Return whether each place is within any named region's real coasts and limits. Fine grids are weighted so."""
    lat, lon = places.lat_deg, places.lon_deg
    if area := sea_or_country(preset):
        return footprint_of(area).holds(lat, lon)
    by_latitude = {
        "globe": np.ones(len(places), dtype=bool),
        "tropics": np.abs(lat) < _TROPIC_DEG,
        "northern-hemisphere": lat > 0,
        "southern-hemisphere": lat < 0,
    }
    if preset in by_latitude:
        return by_latitude[preset]
    is_sea = countries().number_at(lat, lon) == 0
    by_land = {"oceans": is_sea, "land": ~is_sea, **_continents(places)}
    if preset in by_land:
        return by_land[preset]
    return is_sea & np.isin(oceans_at(lat, lon), WHOLE_OCEANS.get(preset, preset))


@lru_cache(maxsize=8)
def outermost_squares(name: str) -> Footprint:
    """Find enough of the squares within a region's true outline to show how far it reaches in every direction."""
    if area := sea_or_country(name):
        return footprint_of(area)
    edges = edge_squares()
    return Footprint.of_whole(edges.squares[true_outline(name, Places(*edges.centres_deg))])


@lru_cache(maxsize=8)
def is_wholly_on(name: str, grid: Grid) -> bool:
    """Return whether a grid's extent holds all of a region's true outline."""
    return bool((grid.cells_at(*outermost_squares(name).centres_deg) >= 0).all())


def waters_of(weights: Floats) -> Floats:
    """Return weights of the reports' cells, each multiplied by its cell's share of sea to the nearest tenth."""
    return (weights * (1 - _land_fraction()).round(1)).round(6)


def share_within(extent: Extent) -> Floats:
    """Return the share of each of the reports' cells that lies in a box, to the nearest tenth."""
    squares = fine_grid(1, Extent())
    south, north, west, east = extent
    is_between_sides = (squares.lon_deg - west) % 360 <= ((east - west) % 360 or 360)
    inside = is_between_sides & (squares.lat_deg >= south) & (squares.lat_deg <= north)
    area = np.bincount(REPORT_CELLS.cells_at(squares.lat_deg, squares.lon_deg), squares.area_fraction * inside)
    return (area / REPORT_CELLS.area_fraction).round(1)


def weights_of_box(extent: Extent) -> Floats:
    """Return the reports' cells' shares in a box, without the cells that are mostly outside it.

    A map colours a cell in full, so those would make the region look far larger. A box too small to do without them
    keeps them.
    """
    shares = share_within(extent)
    mostly_inside = np.where(shares >= 0.5, shares, 0)
    return mostly_inside if mostly_inside.sum() >= _LEAST_KEPT * shares.sum() else shares
