"""Grids: places that are the centres of cells, which tile the globe in bands of latitude."""

import numpy as np
from numpy.typing import ArrayLike

from pace_app.base.arrays import Ints
from pace_app.earth.places import Bounds, Places


class Grid(Places):
    """Cells that tile the globe, numbered from north to south, and eastward from 180°W within a band."""

    def __init__(self, band_edges_deg: ArrayLike, cell_widths_deg: ArrayLike) -> None:
        """The edges run from north to south, and each band between them has one width of cell."""
        self._edges_deg = np.asarray(band_edges_deg, dtype=float)
        self._widths_deg = np.asarray(cell_widths_deg, dtype=float)
        cells_in_band = np.rint(360 / self._widths_deg).astype(int)
        self._first_cells = np.cumsum(cells_in_band) - cells_in_band
        band = np.repeat(np.arange(len(cells_in_band)), cells_in_band)
        column = np.arange(len(band)) - self._first_cells[band]
        west_deg = -180 + column * self._widths_deg[band]
        edges = Bounds(self._edges_deg[band + 1], self._edges_deg[band], west_deg, west_deg + self._widths_deg[band])
        super().__init__((edges.south_deg + edges.north_deg) / 2, (edges.west_deg + edges.east_deg) / 2)
        self.bounds = edges
        band_height = np.sin(np.radians(edges.north_deg)) - np.sin(np.radians(edges.south_deg))
        self.area_fraction = band_height * (edges.east_deg - edges.west_deg) / 720

    def cells_at(self, lat_deg: ArrayLike, lon_deg: ArrayLike) -> Ints:
        """The cell that holds each point. A cell owns its northern and western edges."""
        band = np.searchsorted(-self._edges_deg[1:-1], -np.asarray(lat_deg), side="right")
        eastward_deg = (np.asarray(lon_deg) + 180) % 360 % 360  # a tiny negative number modulo 360 rounds to 360
        return self._first_cells[band] + (eastward_deg // self._widths_deg[band]).astype(int)

    def cell_at(self, lat_deg: float, lon_deg: float) -> int:
        return int(self.cells_at(lat_deg, lon_deg))

    def neighbour(self, cell: int, north: int, east: int) -> int:
        """The next cell in a direction whose parts are −1, 0 or 1."""
        height_deg = self.bounds.north_deg[cell] - self.bounds.south_deg[cell]
        width_deg = self.bounds.east_deg[cell] - self.bounds.west_deg[cell]
        return self.cell_at(self.lat_deg[cell] + north * 0.6 * height_deg, self.lon_deg[cell] + east * width_deg)

    def text(self, place: int) -> str:
        return f"Cell {place}, {super().text(place)}"
