"""Grids: places that are the centres of cells, which tile the globe or a part of it in bands of latitude."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pace_app.base.angles import wrapped_deg
from pace_app.base.arrays import Floats, Ints
from pace_app.earth.coordinates import place_text
from pace_app.earth.locality import locality
from pace_app.earth.places import Bounds, Places

GRID_STEPS_DEG = (5, 2.5, 1, 0.5, 0.25)  # each divides the edges of the reports' cells


class Extent(NamedTuple):
    """A box of latitude and longitude. It runs eastward from its western edge, and may cross 180°."""

    south_deg: float = -90
    north_deg: float = 90
    west_deg: float = -180
    east_deg: float = 180

    def snapped(self, step_deg: float) -> "Extent":
        """Return the box grown to the nearest multiples of a step, with `east_deg` above `west_deg` even past 180°."""
        east_deg = self.west_deg + ((self.east_deg - self.west_deg) % 360 or 360)
        south, west = (math.floor(edge / step_deg + 1e-9) * step_deg for edge in (self.south_deg, self.west_deg))
        north, east = (math.ceil(edge / step_deg - 1e-9) * step_deg for edge in (self.north_deg, east_deg))
        return Extent(south, north, west, min(east, west + 360))

    def shape(self, step_deg: float) -> tuple[int, int]:
        """Return how many rows and columns of cells, `step_deg` square, cover the box."""
        south, north, west, east = self.snapped(step_deg)
        return round((north - south) / step_deg), round((east - west) / step_deg)


def extent_round(boxes: Bounds) -> Extent:
    """Return the smallest extent that holds some boxes. If it crosses 180°, its `east_deg` is below its `west_deg`."""
    south_deg, north_deg = float(boxes.south_deg.min()), float(boxes.north_deg.max())
    turns_deg = 360 * np.floor((boxes.west_deg + 180) / 360)
    order = np.argsort(boxes.west_deg - turns_deg)
    west_deg, east_deg = (boxes.west_deg - turns_deg)[order], (boxes.east_deg - turns_deg)[order]
    # How far east the boxes before each one reach. Those before the first are the last, a turn earlier.
    reach_deg = np.maximum.accumulate(np.append(east_deg.max() - 360, east_deg[:-1]))
    gaps_deg = west_deg - reach_deg
    widest = gaps_deg.argmax()
    if gaps_deg[widest] <= 0:
        return Extent(south_deg, north_deg)
    eastmost_deg = reach_deg[widest] + 360 if reach_deg[widest] <= -180 else reach_deg[widest]
    return Extent(south_deg, north_deg, float(west_deg[widest]), round(float(eastmost_deg), 9))


class Grid(Places):
    """Cells in bands of latitude, numbered from north to south, and from west to east within a band."""

    def __init__(self, band_edges_deg: ArrayLike, cell_widths_deg: ArrayLike, west_deg: float, east_deg: float) -> None:
        """Lay out the cells from the bands' edges, north to south, and one cell width for each band."""
        self._edges_deg = np.asarray(band_edges_deg, dtype=float)
        self._widths_deg = np.asarray(cell_widths_deg, dtype=float)
        self.extent = Extent(float(self._edges_deg[-1]), float(self._edges_deg[0]), west_deg, east_deg)
        cells_in_band = np.rint((east_deg - west_deg) / self._widths_deg).astype(int)
        self._first_cells = np.cumsum(cells_in_band) - cells_in_band
        band = np.repeat(np.arange(len(cells_in_band)), cells_in_band)
        column = np.arange(len(band)) - self._first_cells[band]
        western_deg = wrapped_deg(west_deg + column * self._widths_deg[band])
        eastern_deg = western_deg + self._widths_deg[band]
        edges = Bounds(self._edges_deg[band + 1], self._edges_deg[band], western_deg, eastern_deg)
        super().__init__((edges.south_deg + edges.north_deg) / 2, (edges.west_deg + edges.east_deg) / 2)
        self.bounds = edges
        band_height = np.sin(np.radians(edges.north_deg)) - np.sin(np.radians(edges.south_deg))
        self.area_fraction = band_height * (edges.east_deg - edges.west_deg) / 720

    @property
    def is_regular(self) -> bool:
        """Whether the cells are equal squares of latitude and longitude, as a fine grid's are."""
        return bool((self._widths_deg == -np.diff(self._edges_deg)).all() and np.ptp(self._widths_deg) == 0)

    def cells_at(self, lat_deg: ArrayLike, lon_deg: ArrayLike) -> Ints:
        """Return the cell that holds each point, or −1 outside the grid. A cell owns its northern and western edges."""
        south, north, west, east = self.extent
        lat = np.clip(lat_deg, -90, 90)
        band = np.searchsorted(-self._edges_deg[1:-1], -lat, side="right")
        eastward_deg = (np.asarray(lon_deg) - west) % 360 % 360  # a tiny negative number modulo 360 rounds to 360
        cells = self._first_cells[band] + (eastward_deg // self._widths_deg[band]).astype(int)
        return np.where((lat >= south) & (lat <= north) & (eastward_deg < east - west), cells, -1)

    def cell_at(self, lat_deg: float, lon_deg: float) -> int | None:
        """Return the cell that holds a point, or None outside the grid."""
        cell = int(self.cells_at(lat_deg, lon_deg))
        return None if cell < 0 else cell

    def neighbour(self, cell: int, north: int, east: int) -> int:
        """Return the adjacent cell, or `cell` itself at the grid's edge. `north` and `east` are each −1, 0 or 1."""
        height_deg = self.bounds.north_deg[cell] - self.bounds.south_deg[cell]
        width_deg = self.bounds.east_deg[cell] - self.bounds.west_deg[cell]
        found = self.cell_at(self.lat_deg[cell] + north * 0.6 * height_deg, self.lon_deg[cell] + east * width_deg)
        return cell if found is None else found

    def regular(self) -> "tuple[Floats, Floats, Ints]":
        """Divide the grid into equal squares of latitude and longitude.

        Return the rows' latitudes from the north, the columns' longitudes, and the cell at each (row, column).
        """
        sizes_deg = np.concatenate([-np.diff(self._edges_deg), self._widths_deg])
        step_deg = np.gcd.reduce(np.rint(100 * sizes_deg).astype(int)) / 100
        south, north, west, east = self.extent
        lat_deg = np.arange(north - step_deg / 2, south, -step_deg)
        lon_deg = np.arange(west + step_deg / 2, east, step_deg)
        return lat_deg, lon_deg, self.cells_at(lat_deg[:, None], lon_deg)

    def whereabouts(self, place: int) -> str:
        height_km = 111 * (self.bounds.north_deg[place] - self.bounds.south_deg[place])
        return locality(self.lat_deg[place], self.lon_deg[place], height_km)

    def text(self, place: int) -> str:
        return f"{self.whereabouts(place)} ({place_text(self.lat_deg[place], self.lon_deg[place], 3)}, cell {place})"


@lru_cache(maxsize=4)
def fine_grid(step_deg: float, extent: Extent) -> Grid:
    """Return a grid of equal squares of latitude and longitude that covers an extent."""
    south, north, west, east = extent.snapped(step_deg)
    rows = extent.shape(step_deg)[0]
    return Grid(np.linspace(north, south, rows + 1), np.full(rows, step_deg), west, east)
