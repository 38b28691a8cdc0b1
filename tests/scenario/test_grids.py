"""Fine grids, and the weights and regions on them."""

import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pace_app import InputError, Scenario, evaluate
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.scenario.regions import PRESETS
from pace_app.scenario.scenario import grid_of
from pace_app.scenario.weights import cell_weights, grid_weighting

EARTH_KM2 = 510.07e6


def nominal(weights, grid_deg=1):
    grid = grid_of(Scenario(grid_deg=grid_deg))
    return grid, grid_weighting(weights, grid).nominal


def polygon(*rings):
    return {"type": "Polygon", "coordinates": [[*ring, ring[0]] for ring in rings]}


def box(south, north, west, east):
    return [[west, south], [east, south], [east, north], [west, north]]


@pytest.mark.parametrize("step", [5, 2.5, 1])
def test_cells_run_from_the_north_west_and_nest_in_the_444(step):
    grid = grid_of(Scenario(grid_deg=step))
    assert len(grid) == 360 * 180 / step**2 and grid.area_fraction.sum() == pytest.approx(1)
    assert (grid.lat_deg[1], grid.lon_deg[1]) == (90 - step / 2, -180 + 1.5 * step)
    holder = REPORT_CELLS.cells_at(grid.lat_deg, grid.lon_deg)
    assert np.bincount(holder, grid.area_fraction) == pytest.approx(REPORT_CELLS.area_fraction)


def test_an_extent_may_cross_180():
    grid = grid_of(Scenario(grid_deg=1, extent=[50, 52, 178, -178]))
    assert grid.lon_deg.tolist() == [178.5, 179.5, -179.5, -178.5] * 2
    assert [grid.cell_at(50.2, lon) for lon in (-179.9, 177.9, -177.9)] == [6, None, None]


@given(st.integers(0, 999), st.sampled_from([5, 2.5]))
def test_fine_cells_share_out_the_weight_of_the_cell_that_holds_them(seed, step):
    painted = np.random.default_rng(seed).integers(0, 11, 444).astype(float)
    grid = grid_of(Scenario(grid_deg=step))
    shared = grid_weighting(tuple(painted), grid).weights
    assert np.bincount(REPORT_CELLS.cells_at(grid.lat_deg, grid.lon_deg), shared) == pytest.approx(painted)


@pytest.mark.parametrize(
    ("preset", "million_km2"), [("land", 149), ("africa", 30.3), ("australia", 7.7), ("south-america", 17.8)]
)
def test_a_presets_outline_has_its_true_area(preset, million_km2):
    grid, weights = nominal(preset)
    assert weights @ grid.area_fraction * EARTH_KM2 / 1e6 == pytest.approx(million_km2, rel=0.03)


def test_every_preset_has_cells_and_the_basins_share_out_the_oceans():
    weights = {name: nominal(name, 2.5)[1] for name in PRESETS}
    basins = [name for name in PRESETS if name.endswith(("atlantic", "pacific", "ocean"))]
    assert all(map(np.any, weights.values()))
    assert sum(weights[name] for name in basins).max() == 1
    assert np.mean(sum(weights[name] for name in basins) != weights["oceans"]) < 0.002  # the Caspian is in none


@pytest.mark.parametrize("winding", [1, -1])
@pytest.mark.parametrize(
    ("rings", "is_inside"),
    [
        ([box(50, 60, 170, -170)], lambda lat, lon: (abs(lat - 55) < 5) & (abs(lon) > 170)),
        ([box(50, 60, 170, 190)], lambda lat, lon: (abs(lat - 55) < 5) & (abs(lon) > 170)),
        (
            [box(-20, 20, -20, 20), box(-5, 5, -5, 5)],
            lambda lat, lon: (np.maximum(abs(lat), abs(lon)) < 20) & (np.maximum(abs(lat), abs(lon)) > 5),
        ),
        ([[[lon, 70] for lon in range(-180, 180, 30)]], lambda lat, lon: lat > 70),
        ([[[lon, -60] for lon in range(0, 360, 45)]], lambda lat, lon: lat < -60),
        ([box(66, 90, -180, 180)], lambda lat, lon: lat > 66),
    ],
)
def test_a_region_is_what_its_outline_holds(write, rings, is_inside, winding):
    path = write("r.geojson", json.dumps(polygon(*(ring[::winding] for ring in rings))))
    grid, weights = nominal(path)
    assert weights.tolist() == is_inside(grid.lat_deg, grid.lon_deg).tolist()
    assert cell_weights(path) @ REPORT_CELLS.area_fraction == pytest.approx(weights @ grid.area_fraction)


def test_several_features_make_one_region(write):
    features = [{"type": "Feature", "geometry": polygon(box(0, 10, west, west + 10))} for west in (0, 5, 100)]
    path = write("r.geojson", json.dumps({"type": "FeatureCollection", "features": [*features, {"geometry": None}]}))
    assert nominal(path)[1].sum() == 10 * (15 + 10)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"grid_deg": 2}, "grid_deg: expected one of 5, 2.5, 1, 0.5, 0.25"),
        ({"grid_deg": 0.25}, "1,036,800 cells, past the limit of 100,000; expected grid_deg = 1, or an extent"),
        ({"extent": [0, 10, 0, 10]}, "extent: expected grid_deg too"),
        ({"grid_deg": 1, "extent": [10, 10, 0, 10]}, "extent: is empty"),
        ({"grid_deg": 1, "extent": [0, 100, 0, 10]}, "extent: expected latitudes from -90 to 90"),
        ({"grid_deg": 1, "extent": [0, 5, 0, 5], "weights": "australia"}, "weights: australia is empty on this grid"),
        ({"grid_deg": 5, "coverage": "cells.csv"}, "cannot serve a finer grid"),
    ],
)
def test_an_impossible_grid_is_refused_by_name(settings, message):
    with pytest.raises(InputError, match=message):
        evaluate(Scenario(**settings))


def test_a_region_with_no_area_is_refused(write):
    with pytest.raises(InputError, match=r"r\.geojson: the region is empty"):
        cell_weights(write("r.geojson", '{"type": "LineString", "coordinates": [[0, 0], [1, 1]]}'))
