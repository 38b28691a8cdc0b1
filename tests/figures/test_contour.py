"""The requirement's contour, against the cells on each side of it."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pace_app.earth.grid import Extent, fine_grid
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.figures.bands import contour_line
from pace_app.figures.projection import flat_map
from pace_app.study.view import View


def segments(line):
    pairs = np.stack([line[:-1], line[1:]], axis=1)
    return pairs[np.isfinite(pairs).all(axis=(1, 2)) & (pairs[:, 0] != pairs[:, 1]).any(axis=1)]


@given(st.integers(0, 2**32 - 1), st.sampled_from([0, 180, -95]))
def test_on_the_cells_it_runs_between_counted_cells_on_different_sides_and_nowhere_else(seed, centre_lon):
    random = np.random.default_rng(seed)
    sides, is_outside = random.choice([-1, 0, 1], 444, p=[0.1, 0.45, 0.45]), random.random(444) < 0.1
    pairs = segments(contour_line(flat_map(View(centre_lon=centre_lon)), REPORT_CELLS, sides, is_outside))
    along, middles = pairs[:, 1] - pairs[:, 0], pairs.mean(axis=1)
    assert np.abs(along).max() <= 2.5  # none is smeared across the map
    across = 0.1 * np.sign(along[:, ::-1])
    cells = [
        REPORT_CELLS.cells_at(each[:, 1], each[:, 0] + centre_lon) for each in (middles + across, middles - across)
    ]
    assert (np.sort(sides[cells], axis=0).T == [0, 1]).all() and not is_outside[cells].any()


@pytest.mark.parametrize("centre_lon", [0, 180])
def test_round_one_cell_it_is_that_cells_whole_edge(centre_lon):
    cell = REPORT_CELLS.cell_at(5, 175)
    sides = (np.arange(444) != cell).astype(int)
    pairs = segments(contour_line(flat_map(View(centre_lon=centre_lon)), REPORT_CELLS, sides, sides < 0))
    assert np.abs(pairs[:, 1] - pairs[:, 0]).sum() == pytest.approx(40)


def test_on_a_fine_grid_it_follows_the_edge_of_the_covered_area_and_not_that_of_the_map():
    grid = fine_grid(2.5, Extent())
    line = contour_line(flat_map(View()), grid, (grid.lat_deg > 30).astype(int), np.zeros(len(grid), dtype=bool))
    lon_deg, lat_deg = line[np.isfinite(line[:, 0])].T
    assert np.abs(lat_deg - 30).max() < 0.5 and np.ptp(lon_deg) == 360
