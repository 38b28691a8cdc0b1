"""The change in the index, shared out among the oceans and continents or a smaller region's own parts."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pace_app import Scenario, evaluate
from pace_app.analysis.areas import Area, areas_of, largest_cell_share
from pace_app.analysis.comparison import Comparison
from pace_app.analysis.region_parts import point_in_region, region_parts
from pace_app.earth.grid import Extent, fine_grid
from pace_app.earth.places import Places
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.presentation.comparison.sureness import sureness
from pace_app.presentation.comparison.where import where_it_falls
from pace_app.scenario.regions import PRESETS, share_within, true_outline, waters_of
from pace_app.scenario.weights import grid_weighting

HAWAII_OFF = {"stations.C.on": False}
CELLS_FILE = Path(__file__).parent.parent / "reference" / "cells.csv"


def compared(change=HAWAII_OFF, **settings):
    a = Scenario(**{"months": 2, "hours": [6, 18]} | settings)
    return Comparison(evaluate(a), evaluate(a.with_settings(change)))


def parts_of(region, grid=REPORT_CELLS):
    return region_parts(grid, region, grid_weighting(region, grid).weights)


def part_at(parts, lat, lon, grid=REPORT_CELLS):
    """Name the part that has most of the cell at a point."""
    return parts.names[parts.totals(np.arange(len(grid)) == grid.cell_at(lat, lon)).argmax()].name


def assert_they_add_up(comparison):
    changes = [area.change for area in areas_of(comparison)]
    assert sum(changes) == pytest.approx(comparison.index_change, abs=1e-12)
    assert np.abs(changes).tolist() == sorted(np.abs(changes), reverse=True)


@pytest.mark.parametrize("region", PRESETS)
def test_the_areas_of_every_preset_add_up_to_the_change_with_the_largest_first(region):
    assert_they_add_up(compared(weights=region, area_weighted=len(region) % 2 == 0))


@given(st.integers(0, 999), st.sampled_from([0.003, 0.02, 0.3]))
def test_the_areas_of_any_painted_region_add_up(seed, density):
    random = np.random.default_rng(seed)
    weights = random.uniform(0, 10, 444) * (random.random(444) < density)
    weights[seed % 444] = 1
    assert_they_add_up(compared(weights=weights.tolist()))


@pytest.mark.parametrize(
    ("lat", "lon", "name"),
    [
        (45, -100, "North America"),
        (-15, -55, "South America"),
        (15, 15, "Africa"),
        (45, 100, "Asia"),
        (-25, 135, "Australia"),
        (-85, 90, "Antarctica"),
        (35, -45, "North Atlantic"),
        (-35, -125, "South Pacific"),
        (25, -155, "North Pacific"),  # with Hawaii
        (-25, 75, "Indian Ocean"),
        (85, 150, "Arctic Ocean"),
    ],
)
def test_a_change_in_one_cell_is_put_in_the_ocean_or_continent_that_holds_it(lat, lon, name):
    comparison, cell = compared({}), REPORT_CELLS.cell_at(lat, lon)
    values = comparison.a.values - 0.1 * (np.arange(444) == cell)
    first = areas_of(Comparison(comparison.a, replace(comparison.a, values=values, index=values.mean())))[0]
    assert first.name == name and first.change < -0.09 / 444 and REPORT_CELLS.cell_at(*first.middle_deg) == cell


@pytest.mark.parametrize("grid", [REPORT_CELLS, fine_grid(2.5, Extent())], ids=["the 444", "2.5°"])
def test_the_parts_of_the_globe_have_their_true_areas(grid):
    parts = parts_of("globe", grid)
    found = dict(zip((each.name for each in parts.names), 510 * parts.totals(grid.area_fraction), strict=True))
    million_km2 = {"Africa": 30.3, "North America": 24.5, "South America": 17.8, "Australia": 7.7, "Indian Ocean": 72}
    assert {name: found[name] for name in million_km2} == pytest.approx(million_km2, rel=0.08)


@pytest.mark.parametrize(
    ("region", "lat", "lon", "name"),
    [
        ("north-atlantic", 15, -75, "Caribbean Sea"),
        ("north-atlantic", 25, -55, "Open water, south"),
        ("north-pacific", 25, 175, "Open water, middle"),
        ("australia", -35, 145, "South-east"),
        ("south-america", -5, -55, "Brazil"),
        ("southern-ocean", -65, -130, "Sector from 180° to 90°W"),
    ],
)
def test_a_smaller_region_has_its_own_parts(region, lat, lon, name):
    assert part_at(parts_of(region), lat, lon) == name


def test_a_region_of_waters_has_no_part_on_land():
    waters = tuple(waters_of(share_within(Extent(-50, 0, 100, 170))).tolist())
    for region in ("oceans", waters):
        assert not {"Australia", "Asia"} & {each.name for each in parts_of(region).names}


@pytest.mark.parametrize(
    ("change", "settings"),
    [
        (HAWAII_OFF, {"statistic": "min"}),
        (HAWAII_OFF, {"statistic": "worst-hour"}),
        ({"weights": "europe"}, {}),
        ({"hours": 3}, {}),
        ({"accuracy": {}}, {}),
        ({"system": "gps"}, {}),
        ({"coverage": CELLS_FILE}, {}),  # A's index covers cells that B's does not
    ],
)
def test_there_are_no_areas_where_they_could_not_add_up(change, settings):
    assert areas_of(compared(change, **settings)) is None


def test_the_json_has_them_and_the_finding_names_the_first(pace, write):
    files = write("a.toml", ""), write("b.toml", "stations.H.power_kw = 5")
    found = json.loads(pace("compare", *files, "--json").out)
    first = found["areas"][0]
    assert set(first) == {"name", "change"} and "mostly in North America" in found["finding"]
    assert first["name"] == "North America" and 0.2 < first["change"] / found["index_change"] < 0.4
    assert json.loads(pace("compare", *files, "--json", "--set", "statistic=max").out)["areas"] is None


@pytest.mark.parametrize(
    ("changes", "weight_shares", "clause"),
    [
        ((-7, -2, -1), (0.3, 0.3, 0.4), ", mostly in P"),
        ((-4, -3, -2, -1), (0.1, 0.1, 0.4, 0.4), ", mostly in P and Q"),
        ((-3, -1.5, -1, *[-0.9] * 5), (0.125,) * 8, ", over half of it in P, Q and R"),
        ((-3, -3, -2, -2), (0.3, 0.3, 0.2, 0.2), ", spread widely, with the largest parts in P and Q"),
        ((7, -2, 1), (0.3, 0.3, 0.4), ", mostly in P; but parts of Q lose"),
        ((-7, -2, 0.1), (0.3, 0.3, 0.4), ", mostly in P"),
        ((-7,), (1,), ""),
    ],
)
def test_where_is_said_by_the_areas_that_hold_more_than_their_share(changes, weight_shares, clause):
    rows = zip("PQRSTUVW", changes, weight_shares, strict=False)
    areas = [Area(name, name, change, max(change, 0), share, (0, 0)) for name, change, share in rows]
    assert where_it_falls(areas).clause == clause


@pytest.mark.parametrize(
    ("one_cell", "clause"),
    [
        ("P", ", with the largest part in one map cell in P"),
        ("Q", ", with the largest part in P"),
        ("R", ", mostly in P and Q"),
    ],
)
def test_the_names_stop_short_of_an_area_whose_change_is_one_cells(one_cell, clause):
    rows = zip("PQRS", (-4, -3, -2, -1), strict=True)
    areas = [Area(name, name, change, 0, 0.25, (0, 0), name == one_cell) for name, change in rows]
    assert where_it_falls(areas).clause == clause


def test_a_change_that_leans_on_one_coarse_cell_says_so_and_a_finer_grid_does_move_it():
    question = {"weights": "north-atlantic", "months": 12, "hours": [2, 20], "signal_model": "random"}
    coarse, fine = (compared({"stations.A.power_kw": 5}, **question, grid_deg=step) for step in (None, 2.5))
    losses = (coarse.a.values - coarse.b.values) * coarse.a.weights
    assert largest_cell_share(coarse) == pytest.approx(losses.max() / losses.sum()) and largest_cell_share(fine) == 0
    assert "One map cell gives over" in sureness(coarse, None) and "cell" not in sureness(fine, None)
    before, after = ({area.name: area for area in areas_of(each)}["Gulf of Guinea"] for each in (coarse, fine))
    assert before.is_one_cell and not after.is_one_cell and abs(after.change) < abs(before.change) / 2
    assert sureness(compared(), None) == "" and not areas_of(compared())[0].is_one_cell


@pytest.mark.parametrize("region", ["north-sea", "gulf-of-mexico", "chile", "france", "singapore", "pacific"])
def test_in_a_sea_or_a_country_the_areas_add_up_and_every_ring_is_inside_it(region):
    assert_they_add_up(compared(weights=region))
    cells = np.flatnonzero(grid_weighting(region, REPORT_CELLS).weights > 0.02).tolist()
    points = Places(*np.reshape([point_in_region(REPORT_CELLS, cell, region) for cell in cells], (-1, 2)).T)
    assert REPORT_CELLS.cells_at(points.lat_deg, points.lon_deg).tolist() == cells
    assert true_outline(region, points).all()
