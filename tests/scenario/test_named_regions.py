"""Oceans, seas and countries as `weights`."""

import hashlib
import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pace_app import InputError, Scenario, evaluate, load_scenario, save_scenario
from pace_app.earth.countries import countries
from pace_app.earth.grid import Extent, fine_grid
from pace_app.earth.named.areas import area_named
from pace_app.earth.named.country_names import OTHER_NAMES, PARTS
from pace_app.earth.named.sea_limits import SEAS
from pace_app.earth.places import Places
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.presentation.describe import region_text
from pace_app.scenario.region_names import every_region, region_named
from pace_app.scenario.regions import PRESETS, WHOLE_OCEANS, preset_title, true_outline
from pace_app.scenario.weights import cell_weights, grid_weighting, region_extent

EARTH_KM2 = 510.07e6
GRIDS = REPORT_CELLS, fine_grid(2.5, Extent())


def region_file(write, *rings):
    polygons = [[[*ring, ring[0]]] for ring in rings]
    return write("r.geojson", json.dumps({"type": "MultiPolygon", "coordinates": polygons}))


@pytest.mark.parametrize(
    ("region", "far_from_it"),
    [
        ("oceans", Extent(7, 28, -8, 30)),  # the Sahara and the Sahel
        ("oceans", Extent(-25, -8, -68, -50)),  # the middle of South America
        ("oceans", Extent(30, 60, 60, 115)),  # the middle of Asia
        ("atlantic", Extent(-50, 7, -90, -76)),  # the Pacific coast of South America
        ("atlantic", Extent(5, 15, -110, -84.5)),  # and of Central America
        ("pacific", Extent(9.75, 30, -84, -60)),  # the Caribbean Sea
    ],
)
def test_no_stray_cell_of_an_ocean_lies_inland_or_beyond_an_isthmus(region, far_from_it):
    south, north, west, east = far_from_it
    lat, lon = np.meshgrid(np.arange(south, north, 1 / 8) + 1 / 16, np.arange(west, east, 1 / 8) + 1 / 16)
    assert not true_outline(region, Places(lat.ravel(), lon.ravel())).any()


def test_the_released_presets_keep_their_cells():
    weights = np.concatenate([grid_weighting(name, grid).nominal for name in PRESETS for grid in GRIDS])
    assert set(weights) == {0, 1}
    assert hashlib.sha256(weights.astype(np.uint8).tobytes()).hexdigest()[:16] == "76bdd3e5f201b62d"
    assert not any(grid_weighting(name, REPORT_CELLS).notice for name in PRESETS)


@pytest.mark.parametrize("grid", GRIDS)
@pytest.mark.parametrize("ocean", ["pacific", "atlantic"])
def test_a_whole_ocean_is_its_two_halves(ocean, grid):
    whole, north, south = (grid_weighting(half + ocean, grid).weights for half in ("", "north-", "south-"))
    assert whole.tolist() == (north + south).tolist()


@pytest.mark.parametrize(
    ("slug", "texts"),
    {
        "north-sea": ["North Sea", "the north_sea", " NORTH-SEA "],
        "mediterranean-sea": ["mediterranean", "The Mediterranean Sea"],
        "pacific": ["Pacific", "the Pacific Ocean"],
        "north-atlantic": ["North_Atlantic", "North Atlantic Ocean"],
        "australia": ["Australia"],
        "united-kingdom": ["UK", "U.K.", "the United Kingdom"],
        "united-states": ["USA", "U.S.A", "United States of America"],
        "turkey": ["Türkiye", "TURKIYE"],
        "ivory-coast": ["Côte d'Ivoire", "cote d’ivoire"],
        "czechia": ["Czech Republic"],
        "saint-lucia": ["St. Lucia", "st lucia"],
        "trinidad-and-tobago": ["Trinidad & Tobago"],
        "sao-tome-and-principe": ["São Tomé and Príncipe"],
        "us-virgin-islands": ["U.S. Virgin Islands"],
    }.items(),
)
def test_a_name_is_stored_as_one_slug_however_it_is_typed(write, slug, texts):
    for text in texts:
        assert Scenario(weights=text).weights == slug
        assert load_scenario(write("s.toml", f'weights = "{text}"')).weights == slug


def test_every_country_has_a_name_and_no_name_means_two_regions():
    assert all(map(region_named, countries().names[1:].tolist()))
    assert all(area_named(title).title == title for title in (*OTHER_NAMES, *PARTS))
    for region in every_region():
        assert {region_named(name) for name in (region.slug, *region.names)} == {region.slug}
        assert preset_title(region.slug) == region.names[0]


def test_the_manual_lists_every_sea():
    page = (Path(__file__).parents[2] / "docs" / "places.md").read_text(encoding="utf-8")
    assert [name for name in SEAS if f"`{region_named(name)}`" not in page] == []


@pytest.mark.parametrize(
    "name", ["france.csv", "north-sea.geojson", "./france", "./europe", "north/sea", "./St. Lucia"]
)
def test_a_file_is_never_taken_for_a_name(tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    scenario = Scenario(weights=name)
    assert scenario.weights == Path(name).absolute()
    save_scenario(scenario, tmp_path / "s.toml")
    assert load_scenario(tmp_path / "s.toml") == scenario


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        ("Frnace", "did you mean 'france'"),
        ("Korea", "did you mean 'south-korea' or 'north-korea'"),
        ("north-atlantik", "did you mean 'north-atlantic'"),
        ("Scotland", "it is part of 'united-kingdom'"),
        ("xyzzy" * 1000, "expected a name such as"),
    ],
    ids=lambda text: text[:10],
)
def test_an_unknown_name_is_refused_with_the_nearest(text, hint):
    with pytest.raises(InputError, match=f"weights: .*{hint}") as refusal:
        Scenario(weights=text)
    assert len(str(refusal.value)) < 250


def test_every_region_has_weight_and_the_countries_share_out_the_land():
    weights = {region: cell_weights(region.slug) for region in every_region()}
    assert all(0 < each.max() <= 1 and each.min() >= 0 for each in weights.values())
    land = sum(each for region, each in weights.items() if region.kind == "country")
    without_australia_and_antarctica = 149 - 7.7 - 14
    million_km2 = land @ REPORT_CELLS.area_fraction * EARTH_KM2 / 1e6
    assert million_km2 == pytest.approx(without_australia_and_antarctica, rel=0.02) and land.max() < 1.001


@pytest.mark.parametrize(
    ("name", "thousand_km2"), [("brazil", 8516), ("russia", 17_098), ("japan", 378), ("iceland", 103), ("france", 644)]
)
def test_a_country_weighs_its_published_area_on_any_grid(name, thousand_km2):
    for grid in (REPORT_CELLS, fine_grid(0.25, region_extent(name))):
        assert grid_weighting(name, grid).by_area.sum() * EARTH_KM2 / 1000 == pytest.approx(thousand_km2, rel=0.03)


@pytest.mark.parametrize(
    ("name", "lat", "lon"),
    [("singapore", 1.35, 103.8), ("malta", 35.9, 14.4), ("monaco", 43.74, 7.42), ("vatican", 41.9, 12.45)],
)
def test_a_tiny_country_has_the_value_of_its_cell_and_one_notice(name, lat, lon):
    result = evaluate(Scenario(weights=name, months=2, hours=6))
    assert result.index == pytest.approx(result.values[REPORT_CELLS.cell_at(lat, lon)])
    assert len(result.notices) == 1 and "cells' centres. A finer grid" in result.notices[0]
    grid = fine_grid(5, Extent())
    fine = grid_weighting(name, grid)
    assert np.flatnonzero(fine.weights).tolist() == [grid.cell_at(lat, lon)] and "no cell's centre" in fine.notice


def test_only_a_region_that_fills_little_of_its_cells_has_the_notice(write):
    assert not any(grid_weighting(name, REPORT_CELLS).notice for name in ("brazil", "coral-sea", "pacific"))
    assert grid_weighting("north-sea", REPORT_CELLS).notice
    assert not grid_weighting("north-sea", fine_grid(1, Extent())).notice
    assert grid_weighting(region_file(write, [[1, 1], [3, 1], [3, 3]]), REPORT_CELLS).notice
    on_the_finest = grid_weighting("vatican", fine_grid(0.25, region_extent("vatican"))).notice
    assert on_the_finest and "finer" not in on_the_finest


def test_an_extent_that_misses_the_region_is_refused():
    with pytest.raises(InputError, match="weights: malta is empty on this grid, since the extent misses it"):
        evaluate(Scenario(weights="malta", grid_deg=1, extent=[0, 5, 0, 5]))


@pytest.mark.parametrize(
    ("name", "edges"),
    [
        ("iceland", (63.4, 66.5, -24.5, -13.5)),
        ("russia", (41.2, 81.9, 19.6, -169.7)),
        ("africa", (-47, 37.3, -25.4, 57.8)),  # with Marion Island, Cabo Verde and Mauritius
        ("tropics", (-23.44, 23.44, -180, 180)),
        ("globe", (-90, 90, -180, 180)),
    ],
)
def test_a_regions_extent_is_that_of_its_furthest_points(name, edges):
    assert region_extent(name) == pytest.approx(edges, abs=0.2)


@pytest.mark.parametrize("name", [*PRESETS, *WHOLE_OCEANS, "bering-sea", "fiji", "united-states"])
def test_a_regions_extent_holds_all_of_it(name):
    random = np.random.default_rng(1)
    points = Places(random.uniform(-90, 90, 20_000), random.uniform(-180, 180, 20_000))
    inside = points[np.flatnonzero(true_outline(name, points))]
    south, north, west, east = region_extent(name).snapped(0.125)
    margin = 0.07  # half a square of the map
    assert south - margin <= inside.lat_deg.min() and inside.lat_deg.max() <= north + margin
    assert ((inside.lon_deg - west + margin) % 360).max() <= east - west + 2 * margin


@given(st.sets(st.integers(0, 443), min_size=1, max_size=6))
def test_the_extent_of_painted_cells_is_the_narrowest_that_holds_them(cells):
    south, north, west, east = (edge[sorted(cells)] for edge in REPORT_CELLS.bounds)
    narrowest = min(min(((west - start) % 360 + east - west).max() for start in west), 360)
    extent = region_extent(tuple(float(cell in cells) for cell in range(444)))
    width = (extent.east_deg - extent.west_deg) % 360 or 360
    assert (extent.south_deg, extent.north_deg, width) == (south.min(), north.max(), narrowest)
    assert width == 360 or ((west - extent.west_deg) % 360 + east - west).max() == width
    assert Scenario(grid_deg=5, extent=extent).extent == extent


def test_the_extent_of_a_file_or_of_nothing(write):
    path = region_file(write, [[170, 50], [-175, 50], [-175, 55.5]], [[-160, 40], [-150.25, 40], [-155, 45]])
    assert region_extent(path) == (40, 55.5, 170, -150.25)
    assert region_extent((0.0,) * 444) == Extent()


@pytest.mark.parametrize(
    "text",
    [
        "in the North Sea", "in France", "in the United Kingdom", "in the Netherlands", "in the Gulf of Mexico",
        "in the Pacific", "in Hudson Bay", "in South Africa", "in the Central African Republic", "in Australia",
    ],
)  # fmt: skip
def test_a_region_reads_as_people_say_it(text):
    assert region_text(Scenario(weights=text.removeprefix("in "))) == text


@pytest.mark.parametrize("name", ["north-sea", "fiji", "europe", "south-pacific"])
def test_the_grids_area_is_mentioned_only_if_it_cuts_the_region(name):
    whole = region_extent(name)
    cut = whole._replace(north_deg=whole.north_deg - 2)
    assert region_text(Scenario(weights=name, grid_deg=1, extent=whole)) == region_text(Scenario(weights=name))
    assert region_text(Scenario(weights=name, grid_deg=1, extent=cut)).endswith("(within the grid's area)")


def test_a_preset_reads_no_outline_and_no_list_of_countries():
    script = (
        "import sys; from pace_app import Scenario, evaluate; from pace_app.earth.countries import countries;"
        "from pace_app.presentation.describe import conditions, region_text;"
        "s = Scenario(weights='europe', months=2, hours=6); evaluate(s), conditions(s), region_text(s);"
        "assert 'shapely' not in sys.modules and not countries.cache_info().currsize"
    )
    subprocess.run([sys.executable, "-c", script], check=True, cwd=Path(__file__).parents[2])
