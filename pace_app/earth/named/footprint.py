"""Where a sea or a country lies, as squares of the countries' map, which are an eighth of a degree across."""

from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.earth.countries import countries
from pace_app.earth.grid import Grid
from pace_app.earth.named.areas import Area
from pace_app.earth.named.sea_limits import SEAS
from pace_app.earth.outline import Outline
from pace_app.earth.places import Bounds
from pace_app.earth.raster import square_at

_SIDE_DEG = 1 / 8
_ROWS, _COLUMNS = 1440, 2880
_BETWEEN_PARALLELS = 240  # rows, which make 30°


def _centres_deg(squares: Ints) -> tuple[Floats, Floats]:
    row, column = np.divmod(squares, _COLUMNS)
    return 90 - (row + 0.5) * _SIDE_DEG, (column + 0.5) * _SIDE_DEG - 180


def _squares_at(lat_deg: Floats, lon_deg: Floats) -> Ints:
    row, column = square_at((_ROWS, _COLUMNS), lat_deg, lon_deg)
    return row * _COLUMNS + column


class Footprint(NamedTuple):
    """The squares that a region lies in, and how much of the globe it covers in each."""

    squares: Ints  # numbered from north to south, and eastward from 180°W
    area_fraction: Floats

    @classmethod
    def of_whole(cls, squares: Ints) -> "Footprint":
        """Return the footprint of a region that fills these squares."""
        lat_deg, _ = _centres_deg(squares)
        return cls(squares, np.cos(np.radians(lat_deg)) * np.radians(_SIDE_DEG) ** 2 / (4 * np.pi))

    @property
    def centres_deg(self) -> tuple[Floats, Floats]:
        """The squares' latitudes and longitudes."""
        return _centres_deg(self.squares)

    @property
    def bounds(self) -> Bounds:
        lat_deg, lon_deg = self.centres_deg
        half_deg = _SIDE_DEG / 2
        return Bounds(lat_deg - half_deg, lat_deg + half_deg, lon_deg - half_deg, lon_deg + half_deg)

    def holds(self, lat_deg: Floats, lon_deg: Floats) -> Bools:
        """Return whether each point is in one of the squares."""
        return np.isin(_squares_at(lat_deg, lon_deg), self.squares)

    def shares_of(self, grid: Grid) -> Floats:
        """Compute the share by area of each of a grid's cells that the region covers."""
        cells = grid.cells_at(*self.centres_deg)
        is_on_grid = cells >= 0
        area_fraction = np.bincount(cells[is_on_grid], self.area_fraction[is_on_grid], len(grid))
        return (area_fraction / grid.area_fraction).round(12).clip(0, 1)


@cache
def _limits_of(title: str) -> Outline:
    return Outline([[SEAS[title].ring]])


def _sea_footprint(title: str) -> Footprint:
    outline = _limits_of(title)
    south_deg, north_deg, west_deg, east_deg = outline.boxes_deg[0]
    lat_deg = np.arange(np.floor(south_deg) + _SIDE_DEG / 2, north_deg, _SIDE_DEG)
    lon_deg = np.arange(np.floor(west_deg) + _SIDE_DEG / 2, east_deg, _SIDE_DEG)
    in_box = _squares_at(lat_deg[:, None], lon_deg).ravel()
    at_sea = in_box[countries().raster.ravel()[in_box] == 0]
    return Footprint.of_whole(at_sea[outline.holds(*_centres_deg(at_sea))])


def _country_footprint(spoken_name: str) -> Footprint:
    number = countries().names.tolist().index(spoken_name)
    whole = Footprint.of_whole(np.flatnonzero(countries().raster == number))
    _, lat_deg, lon_deg, area_fraction = countries().specks[countries().specks[:, 0] == number].T
    return Footprint(
        np.concatenate([whole.squares, _squares_at(lat_deg, lon_deg)]),
        np.concatenate([whole.area_fraction, area_fraction]),
    )


@lru_cache(maxsize=8)
def footprint_of(area: Area) -> Footprint:
    """Find the squares of a country, or those within a sea's limits that are not land."""
    return _sea_footprint(area.title) if area.kind == "sea" else _country_footprint(area.spoken_name)


@cache
def edge_squares() -> Footprint:
    """Find the squares on each side of every coast and border, and of every 30th parallel.

    An ocean or a continent reaches furthest in one of these, so its extent can be found without trying the rest.
    """
    raster = countries().raster
    is_edge = np.zeros(raster.shape, dtype=bool)
    for axis in (0, 1):
        for step in (-1, 1):
            is_edge |= raster != np.roll(raster, step, axis)
    is_edge[::_BETWEEN_PARALLELS] = True
    is_edge[_BETWEEN_PARALLELS - 1 :: _BETWEEN_PARALLELS] = True
    return Footprint.of_whole(np.flatnonzero(is_edge))


def seas_at(lat_deg: Floats, lon_deg: Floats) -> NDArray[np.str_]:
    """Return the title of the sea whose limits hold each point, even on land, or "" for none.

    The Adriatic and the Aegean are told from the rest of the Mediterranean.
    """
    titles = np.full(len(lat_deg), "", dtype=object)
    for title in SEAS:  # a sea comes after any that it is part of
        titles[_limits_of(title).holds(lat_deg, lon_deg)] = title
    return titles.astype(str)
