"""How much each cell matters: a named region, a table, a file's polygons, or a number for each cell."""

from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Bools, Floats
from pace_app.base.errors import InputError
from pace_app.base.files import check_size, fingerprint, read_bytes
from pace_app.base.troubles import warn_once
from pace_app.base.words import sentences
from pace_app.base.writing import write_text
from pace_app.earth.grid import GRID_STEPS_DEG, Extent, Grid, extent_round, fine_grid
from pace_app.earth.named.footprint import footprint_of
from pace_app.earth.outline import Outline
from pace_app.earth.places import Bounds, Places
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.mapfiles import read as mapfiles
from pace_app.mapfiles.region import Region, other_way_geojson, region_of
from pace_app.scenario.regions import outermost_squares, report_cell_weights, sea_or_country, true_outline, waters_of
from pace_app.scenario.settings import SettingError
from pace_app.tables.columns import Column
from pace_app.tables.read import parse_table
from pace_app.tables.write import csv_text

Weights = str | Path | tuple[float, ...]

HIGHEST_WEIGHT = 10
_COLUMNS = (Column("cell", 0, len(REPORT_CELLS) - 1, whole=True), Column("weight", 0, HIGHEST_WEIGHT))
_SAMPLING_DEG = 0.5
_LIMIT_MB, _MOST_ROWS = 5, 100_000
_LEAST_SHARE = 1 / 3  # a region that fills less than this of its cells is said to be much smaller
_MUCH_SMALLER = "The region is much smaller than its cells, so the figure is that of the cells' centres."
_HOLDS_NO_CENTRE = "The region holds no cell's centre, so the figure is that of the centres of the cells it lies in."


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
    if notice := table.unused_notice(harmless=("lat", "lon")):  # those are in the table that PACE writes
        warn_once(notice)
    return tuple(weights.tolist())


@lru_cache(maxsize=8)
def _read_file(path: Path, version: object) -> tuple[float, ...] | Outline:
    data = read_bytes(path, mapfiles.LIMIT_MB)
    contents = mapfiles.parse_contents(data, path)
    return region_of(contents, path) if contents else _parse_weights(data, path)


def _resolved(weights: Weights) -> str | tuple[float, ...] | Outline:
    return _read_file(weights, fingerprint(weights)) if isinstance(weights, Path) else weights


def is_region_file(weights: Weights) -> bool:
    return isinstance(_resolved(weights), Outline)


def file_notices(weights: Weights) -> tuple[str, ...]:
    """Return the notices on how a region's file was read. Raise InputError if it is bad."""
    resolved = _resolved(weights)
    return resolved.notices if isinstance(resolved, Region) else ()


def has_other_way(weights: Weights) -> bool:
    """Return whether a region's file has an edge that was taken the short way, but could be meant as drawn."""
    resolved = _resolved(weights)
    return isinstance(resolved, Region) and resolved.has_other_way


def write_other_way(region: Path, path: Path) -> None:
    """Write a copy of a region's file as GeoJSON, in which its long edges go the other way round the globe."""
    contents = mapfiles.parse_contents(read_bytes(region, mapfiles.LIMIT_MB), region)
    if not (contents and contents.of_kind("polygon")):
        raise InputError(f"{region}: no longer holds a polygon")
    write_text(path, other_way_geojson(contents, region))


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
        return report_cell_weights(resolved).copy()
    return np.array(_share_inside(resolved) if isinstance(resolved, Outline) else resolved)


def region_extent(weights: Weights) -> Extent:
    """Return the smallest box that holds a region's true outline, or its weighted cells if it is painted or tabled.

    The box crosses 180° where that is smaller, and its `east_deg` is then below its `west_deg`. With no weight
    anywhere it is the globe. Raise InputError if the weights' file is bad.
    """
    resolved = _resolved(weights)
    if isinstance(resolved, str):
        return Extent() if resolved == "globe" else extent_round(outermost_squares(resolved).bounds)
    if isinstance(resolved, Outline):
        return extent_round(Bounds(*resolved.boxes_deg.T))
    is_weighted = np.array(resolved) > 0
    if not is_weighted.any():
        return Extent()
    return extent_round(Bounds(*(edge_deg[is_weighted] for edge_deg in REPORT_CELLS.bounds)))


class Weighting(NamedTuple):
    """How much each place counts."""

    nominal: Floats  # from 0 to 10, as it was painted or tabled
    weights: Floats  # the nominal weight, times a fine cell's share by area of the reports' cell that holds it
    by_area: Floats  # the nominal weight times the area
    notice: str = ""  # says that the cells stand poorly for the region

    @classmethod
    def of_points(cls, weights: Floats) -> "Weighting":
        return cls(weights, weights, weights)


def _holds(region: str | Outline, places: Places) -> Bools:
    return true_outline(region, places) if isinstance(region, str) else region.holds(places.lat_deg, places.lon_deg)


def is_of_waters(weights: Weights) -> bool:
    """Return whether the land within a region's cells is left out of their weights, as it is for a sea."""
    if isinstance(weights, tuple):
        return any(weights) and bool((np.array(weights) <= waters_of(np.full(len(weights), max(weights)))).all())
    area = sea_or_country(weights) if isinstance(weights, str) else None
    return bool(area and area.kind == "sea")


def is_within(weights: Weights, places: Places) -> Bools:
    """Return whether each place is within a region's true outline.

    Weights that are painted or tabled have none, unless the land has been left out of them, and then it is the coast.
    """
    resolved = _resolved(weights)
    if isinstance(resolved, tuple):
        resolved = "oceans" if is_of_waters(resolved) else "globe"
    return _holds(resolved, places)


@lru_cache(maxsize=8)
def _inside(region: str | Outline, grid: Grid) -> Floats:
    return _holds(region, grid).astype(float)


@lru_cache(maxsize=8)
def _shares(region: str | Outline, grid: Grid) -> Floats | None:
    """Compute the share of each cell that a region covers.

    Return None for a preset, and for a file's region on a fine grid, which count only in whole cells.
    """
    if isinstance(region, Outline):
        return _share_inside(region) if grid == REPORT_CELLS else None
    area = sea_or_country(region)
    return footprint_of(area).shares_of(grid) if area else None


def _with_advice(notice: str, grid: Grid) -> str:
    """Add to a notice that a finer grid would do better, unless this one is the finest."""
    height_deg = grid.bounds.north_deg[0] - grid.bounds.south_deg[0]
    return f"{notice} A finer grid would do better." if height_deg > min(GRID_STEPS_DEG) else notice


def _small_region_notice(shares: Floats | None, nominal: Floats, grid: Grid) -> str:
    """Return a notice if a region fills little of its cells, on average by their weights, or else an empty string."""
    if shares is None or np.average(shares, weights=nominal) >= _LEAST_SHARE:
        return ""
    return _with_advice(_MUCH_SMALLER, grid)


def _empty_on_grid(weights: Weights, is_missed: bool) -> SettingError:
    if is_missed:
        cause = "the extent misses it; expected an extent that reaches the region"
    else:
        cause = "no cell's centre is inside it; expected a finer grid_deg, or an extent that reaches the region"
    return SettingError("weights", f"{weights} is empty on this grid, since {cause}")


def grid_weighting(weights: Weights, grid: Grid) -> Weighting:
    """Compute the weights of a grid's cells.

    Fine cells share out by area the weight of the reports' cell that holds them, so that the index stays comparable.
    A sea or a country that holds no fine cell's centre takes the cells that it lies in, each by the share inside.
    """
    resolved = _resolved(weights)
    shares = None if isinstance(resolved, tuple) else _shares(resolved, grid)
    if grid == REPORT_CELLS:
        nominal = cell_weights(weights)
        notice = sentences(*file_notices(weights), _small_region_notice(shares, nominal, grid))
        return Weighting(nominal, nominal, nominal * grid.area_fraction, notice)
    holder = REPORT_CELLS.cells_at(grid.lat_deg, grid.lon_deg)
    nominal = np.array(resolved)[holder] if isinstance(resolved, tuple) else _inside(resolved, grid)
    if isinstance(resolved, tuple) or nominal.any():
        notice = _small_region_notice(shares, nominal, grid)
    elif shares is not None and shares.any():
        nominal = shares.copy()
        notice = _with_advice(_HOLDS_NO_CENTRE, grid)
    else:
        raise _empty_on_grid(weights, is_missed=shares is not None)
    by_area = nominal * grid.area_fraction
    return Weighting(
        nominal, by_area / REPORT_CELLS.area_fraction[holder], by_area, sentences(*file_notices(weights), notice)
    )


def write_weights(weights: Floats, path: Path) -> None:
    rows = zip(
        range(len(REPORT_CELLS)),
        weights.tolist(),
        REPORT_CELLS.lat_deg.tolist(),
        REPORT_CELLS.lon_deg.tolist(),
        strict=True,
    )
    write_text(path, csv_text(("cell", "weight", "lat", "lon"), rows))
