"""A layer's colours as shapes on a flat map: the reports' cells as cells, and a fine grid as smooth bands.

The bands are only a way of drawing. Each cell's centre keeps the colour of its own value, and they give no figures.
"""

from collections.abc import Iterator

import numpy as np

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.earth.grid import Extent, Grid, fine_grid
from pace_app.earth.places import Places
from pace_app.figures.colours import steps_of
from pace_app.figures.projection import FlatMap, joined
from pace_app.systems.layer import Layer

_MOST_SAMPLES, _MOST_SAMPLES_ACROSS_A_CELL = 270_000, 6
_RELAXATIONS, _CLEARANCE = 3, 0.15  # the clearance keeps a lone cell from shrinking to nothing
_BORDER_STEP_DEG = 2.5  # it divides the edges of the reports' cells, and is short enough to bend
_MARGIN = 2  # cells beyond each edge, which the cubic interpolation needs


def is_smooth(places: Places) -> bool:
    """Return whether these places are a regular grid, which is drawn as smooth bands and not as cells."""
    return isinstance(places, Grid) and places.is_regular


def _samples_deg(start_deg: float, end_deg: float, spacing_deg: float) -> Floats:
    return np.linspace(start_deg, end_deg, max(round((end_deg - start_deg) / spacing_deg), 1) + 1)


def _relaxed(steps: Ints, is_global: bool) -> Floats:
    """Smooth a table of colour steps into heights that each stay within their own step. This rounds off corners."""
    from scipy.ndimage import gaussian_filter

    heights = steps + 0.5
    for _ in range(_RELAXATIONS):
        blurred = gaussian_filter(heights, 0.7, mode=("nearest", "wrap" if is_global else "nearest"))
        heights = np.clip(blurred, steps + _CLEARANCE, steps + 1 - _CLEARANCE)
    return heights


def _pieces(flat: FlatMap, grid: Grid, steps: Ints) -> Iterator[tuple[Floats, Floats, Floats]]:
    """Yield a smooth surface through each cell's colour step, as relative longitudes, latitudes and heights.

    There are two pieces if the map's edge cuts the grid.
    """
    from scipy.interpolate import PchipInterpolator  # it never overshoots, so it makes no band that is not there

    south, north, west, east = grid.extent
    step_deg = grid.bounds.north_deg[0] - grid.bounds.south_deg[0]
    is_global = east - west == 360
    heights = _relaxed(steps.reshape(grid.extent.shape(step_deg))[::-1], is_global)
    table = np.pad(heights, ((_MARGIN, _MARGIN), (0, 0)), "edge")
    table = np.pad(table, ((0, 0), (_MARGIN, _MARGIN)), "wrap" if is_global else "edge")
    rows_deg, columns_deg = (step_deg * (np.arange(count) - _MARGIN + 0.5) for count in table.shape)
    across = min(max(2 * int(np.sqrt(_MOST_SAMPLES / len(grid)) / 2), 2), _MOST_SAMPLES_ACROSS_A_CELL)
    low_deg, high_deg = max(south, flat.south_deg), min(north, flat.north_deg)
    if low_deg >= high_deg:
        return
    lat_deg = _samples_deg(low_deg, high_deg, step_deg / across)
    by_column = PchipInterpolator(columns_deg, PchipInterpolator(south + rows_deg, table)(lat_deg), axis=1)
    for start_deg in flat.relative(west) - np.array([0, 360]):
        low_deg, high_deg = max(start_deg, -180), min(start_deg + east - west, 180)
        if low_deg < high_deg:
            lon_deg = _samples_deg(low_deg, high_deg, step_deg / across)
            yield lon_deg, lat_deg, by_column(lon_deg - start_deg)


def _at_least(flat: FlatMap, grid: Grid, steps: Ints, levels: list[int]) -> list[Floats]:
    """Return for each level the shape that holds the cells whose colour step is that or higher."""
    from contourpy import contour_generator

    tracers = [contour_generator(*piece, fill_type="ChunkCombinedOffset") for piece in _pieces(flat, grid, steps)]
    shapes = []
    for level in levels:
        traced = [tracer.filled(level, np.inf) for tracer in tracers]
        rings = [np.insert(p, ends[1:-1].astype(int), np.nan, axis=0) for (p,), (ends,) in traced if p is not None]  # type: ignore[misc, index]
        shapes.append(flat.project(joined(rings)))
    return shapes


def _filled_in(steps: Ints, grid: Grid) -> Ints:
    """Return the colour steps, with the nearest cell's step wherever there is no data."""
    from scipy.ndimage import distance_transform_edt

    table = steps[grid.regular()[2]]
    return table[tuple(distance_transform_edt(table < 0, return_distances=False, return_indices=True))].ravel()


def area_shape(flat: FlatMap, places: Places, chosen: Bools) -> Floats:
    """Return the chosen places as one shape, whose holes wind the other way."""
    if not chosen.any():
        return joined([])
    if isinstance(places, Grid) and is_smooth(places):
        return _at_least(flat, places, chosen.astype(int), [1])[0]
    return joined(shape for cell, shape in flat.cell_shapes(places) if chosen[cell])


def step_shapes(flat: FlatMap, places: Places, layer: Layer) -> list[tuple[int, Floats]]:
    """List the steps of the scale that are used, each with its shape.

    The shapes may overlap, so paint them in order.
    """
    steps = steps_of(layer.values, layer.scale)
    used = np.unique(steps[steps >= 0]).tolist()
    if not (used and isinstance(places, Grid) and is_smooth(places)):
        return [(step, area_shape(flat, places, steps == step)) for step in used]
    if layer.scale.names:  # categories have no order, so nothing may be drawn between two of them
        return [(step, area_shape(flat, places, steps >= step)) for step in used]
    between = list(range(used[0], used[-1] + 1))
    return list(zip(between, _at_least(flat, places, _filled_in(steps, places), between), strict=True))


def _cell_borders(flat: FlatMap, grid: Grid, sides: Ints) -> Floats:
    """Return the edges between cells that are on different sides of a contour. The grid must cover the globe."""
    lattice = fine_grid(_BORDER_STEP_DEG, Extent())
    table = sides[grid.cells_at(lattice.lat_deg, lattice.lon_deg)].reshape(Extent().shape(_BORDER_STEP_DEG))
    south_deg, north_deg, west_deg, east_deg = (edges.reshape(table.shape) for edges in lattice.bounds)
    to_the_east, to_the_south = np.roll(table, -1, axis=1), np.vstack([table[1:], table[-1:]])
    pieces = []
    for neighbours, start in ((to_the_east, (north_deg, east_deg)), (to_the_south, (south_deg, west_deg))):
        is_border = (table != neighbours) & (table >= 0) & (neighbours >= 0)
        ends = np.stack([*start, south_deg, east_deg], axis=-1)[is_border].reshape(-1, 2, 2)
        pieces.append(np.concatenate([ends, np.full((len(ends), 1, 2), np.nan)], axis=1).reshape(-1, 2))
    return flat.lines(*np.concatenate(pieces).T)


def contour_line(flat: FlatMap, places: Places, sides: Ints, is_outside: Bools) -> Floats:
    """Return the line between the cells whose side is 1 and those whose side is 0. Those of −1 have no data.

    On a fine grid it runs on beyond the region, so draw it before whatever dims the places that do not count.
    """
    from contourpy import contour_generator

    if not (isinstance(places, Grid) and (sides == 0).any() and (sides == 1).any()):
        return joined([])
    if not is_smooth(places):
        return _cell_borders(flat, places, np.where(is_outside, -1, sides))
    tracers = [
        contour_generator(*piece, line_type="Separate") for piece in _pieces(flat, places, _filled_in(sides, places))
    ]
    return flat.project(joined(np.asarray(line) for tracer in tracers for line in tracer.lines(1)))


def outside_shape(flat: FlatMap, places: Places, is_outside: Bools) -> Floats:
    """Return the shape to dim: the places that do not count, and on a fine grid all that is beyond its extent."""
    if not is_smooth(places):
        return area_shape(flat, places, is_outside)
    counted = area_shape(flat, places, ~is_outside)
    return joined([flat.outline * 1.001, counted[::-1]])
