"""How much each cell matters: a preset, a table, a GeoJSON region, or a number for each cell."""

from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError
from pace_app.base.files import check_size, fingerprint, read_bytes
from pace_app.base.writing import write_text
from pace_app.earth import geojson
from pace_app.earth.grid import Extent, Grid, fine_grid
from pace_app.earth.outline import Outline
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.scenario.region_file import parse_region
from pace_app.scenario.regions import PRESETS, true_outline
from pace_app.scenario.settings import SettingError
from pace_app.tables.columns import Column
from pace_app.tables.read import parse_table
from pace_app.tables.write import csv_text

Weights = str | Path | tuple[float, ...]

HIGHEST_WEIGHT = 10
_COLUMNS = (Column("cell", 0, len(REPORT_CELLS) - 1, whole=True), Column("weight", 0, HIGHEST_WEIGHT))
_SAMPLING_DEG = 0.5
_LIMIT_MB, _MOST_ROWS = 5, 100_000


def _parse_weights(data: bytes, path: Path) -> tuple[float, ...]:
    check_size(len(data), path, _LIMIT_MB)
    table = parse_table(data, path, _COLUMNS, _MOST_ROWS)
    cells = table.numbers["cell"].astype(int)
    table.refuse_duplicates(cells, "cell")
    weights = np.zeros(len(REPORT_CELLS))
    weights[cells] = table.numbers["weight"]
    if not weights.any():
        lines = f"lines {table.lines[0]} to {table.lines[-1]}" if len(table) > 1 else f"line {table.lines[0]}"
        raise InputError(f"{path}, {lines}: every weight is zero; expected at least one above 0")
    return tuple(weights.tolist())


@lru_cache(maxsize=8)
def _read_file(path: Path, version: object) -> tuple[float, ...] | Outline:
    data = read_bytes(path, geojson.LIMIT_MB)
    return parse_region(data, path) if geojson.is_json(data, path) else _parse_weights(data, path)


def _resolved(weights: Weights) -> str | tuple[float, ...] | Outline:
    return _read_file(weights, fingerprint(weights)) if isinstance(weights, Path) else weights


def is_region_file(weights: Weights) -> bool:
    return isinstance(_resolved(weights), Outline)


@lru_cache(maxsize=8)
def _share_inside(outline: Outline) -> Floats:
    """Compute the share by area of each of the reports' cells that is within an outline."""
    squares = fine_grid(_SAMPLING_DEG, Extent())
    lat_deg, lon_deg = squares.lat_deg, squares.lon_deg
    inside = outline.holds(lat_deg, lon_deg)
    if not inside.any():  # an outline smaller than a square counts as the squares that it lies in
        inside[squares.cells_at(*outline.inner_points.T)] = True
    area = np.bincount(REPORT_CELLS.cells_at(lat_deg, lon_deg), squares.area_fraction * inside, len(REPORT_CELLS))
    return (area / REPORT_CELLS.area_fraction).round(9)


def cell_weights(weights: Weights) -> Floats:
    """Return the weight of each of the reports' cells."""
    resolved = _resolved(weights)
    if isinstance(resolved, str):
        return PRESETS[resolved]().astype(float)
    return np.array(_share_inside(resolved) if isinstance(resolved, Outline) else resolved)


class Weighting(NamedTuple):
    """How much each place counts."""

    nominal: Floats  # from 0 to 10, as it was painted or tabled
    weights: Floats  # the nominal weight, times a fine cell's share by area of the reports' cell that holds it
    by_area: Floats  # the nominal weight times the area

    @classmethod
    def of_points(cls, weights: Floats) -> "Weighting":
        return cls(weights, weights, weights)


@lru_cache(maxsize=8)
def _inside(region: str | Outline, grid: Grid) -> Floats:
    if isinstance(region, str):
        return true_outline(region, grid).astype(float)
    return region.holds(grid.lat_deg, grid.lon_deg).astype(float)


def grid_weighting(weights: Weights, grid: Grid) -> Weighting:
    """Compute the weights of a grid's cells.

    Fine cells share out by area the weight of the reports' cell that holds them, so that the index stays comparable.
    """
    if grid == REPORT_CELLS:
        nominal = cell_weights(weights)
        return Weighting(nominal, nominal, nominal * grid.area_fraction)
    resolved = _resolved(weights)
    holder = REPORT_CELLS.cells_at(grid.lat_deg, grid.lon_deg)
    nominal = np.array(resolved)[holder] if isinstance(resolved, tuple) else _inside(resolved, grid)
    if not isinstance(resolved, tuple) and not nominal.any():
        cause = f"{weights} is empty on this grid, since no cell's centre is inside it"
        raise SettingError("weights", f"{cause}; expected a finer grid_deg, or an extent that reaches the region")
    by_area = nominal * grid.area_fraction
    return Weighting(nominal, by_area / REPORT_CELLS.area_fraction[holder], by_area)


def write_weights(weights: Floats, path: Path) -> None:
    rows = zip(
        range(len(REPORT_CELLS)),
        weights.tolist(),
        REPORT_CELLS.lat_deg.tolist(),
        REPORT_CELLS.lon_deg.tolist(),
        strict=True,
    )
    write_text(path, csv_text(("cell", "weight", "lat", "lon"), rows))
