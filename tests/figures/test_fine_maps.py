"""Fine grids as smooth bands, as NetCDF and as KMZ. The files are read back by other people's libraries."""

import io
import tomllib
import zipfile
from xml.etree import ElementTree

import netCDF4
import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.colors import to_rgb
from PIL import Image

from pace_app import Scenario, evaluate
from pace_app.earth.grid import Extent, fine_grid
from pace_app.figures import colours
from pace_app.figures.bands import step_shapes
from pace_app.figures.export import Export
from pace_app.figures.projection import PROJECTION_TITLES, FlatMap
from pace_app.scenario.scenario import grid_of
from pace_app.study.view import View
from pace_app.systems.layer import NINES, Layer, Scale

AWKWARD = "Réunion <b>& 東京"
KML = {"": "http://www.opengis.net/kml/2.2"}
GRIDS = {"the 444": {}, "5°": {"grid_deg": 5}, "across 180°": {"grid_deg": 0.5, "extent": [-20, 10, 160, -170]}}


def holds(shape, points):
    """By the even-odd rule."""
    rings = [ring[np.isfinite(ring[:, 0])] for ring in np.split(shape, np.flatnonzero(np.isnan(shape[:, 0])))]
    return sum(shapely.contains_xy(shapely.Polygon(ring), *points.T) for ring in rings if len(ring) > 3) % 2 == 1


@settings(max_examples=12)
@given(st.sampled_from(list(PROJECTION_TITLES)), st.sampled_from([0, 180, -97]), st.integers(0, 99), st.booleans())
def test_every_cells_centre_is_painted_in_its_own_colour(projection, centre_lon, seed, has_categories):
    grid, flat = fine_grid(5, Extent(-30, 30, 150, -150)), FlatMap(projection, centre_lon)
    steps = np.random.default_rng(seed).integers(0, 8, len(grid))
    scale = Scale("categories", names=tuple("abcdefgh")) if has_categories else NINES
    layer = Layer("", "", steps.astype(float) if has_categories else np.array(NINES.edges)[steps], scale, 0)
    centres, painted = flat.centres(grid), np.full(len(grid), -1)
    for step, shape in step_shapes(flat, grid, layer):
        painted[holds(shape, centres)] = step
    shown = np.isfinite(centres[:, 0])
    assert shown.any() and painted[shown].tolist() == steps[shown].tolist()


@pytest.fixture(params=GRIDS.values(), ids=GRIDS)
def results(request):
    scenario = Scenario(name=AWKWARD, months=2, **request.param)
    return [evaluate(scenario), evaluate(scenario.with_settings({"stations.C.on": False}))]


def test_netcdf_has_coordinates_units_and_the_scenario(results, write):
    with netCDF4.Dataset(write("map.nc", Export(results, View()).content(".nc"))) as file:
        lat, lon = file["lat"][:], file["lon"][:]
        cells = grid_of(results[0].scenario).cells_at(lat[:, None], lon)
        assert (file["lat"].units, file["lon"].units, file["a_value"].units) == ("degrees_north", "degrees_east", "1")
        assert (np.diff(lon) > 0).all() and set(cells.ravel()) == set(range(len(results[0].values)))
        assert np.array_equal(file["change"][:], (results[1].values - results[0].values)[cells])
        assert file.Conventions.startswith("CF-") and file.b_index == results[1].index
        stored = tomllib.loads(file.b_scenario)
    assert Scenario(**{key: value for key, value in stored.items() if key != "format"}) == results[1].scenario


def test_kmz_has_each_cells_colour_a_legend_and_names_as_text(results):
    archive = zipfile.ZipFile(io.BytesIO(Export(results[1:], View()).content(".kmz")))
    root, grid, layer = (
        ElementTree.fromstring(archive.read("doc.kml")),
        grid_of(results[1].scenario),
        results[1].layer(),
    )
    fills = np.rint(255 * np.array(list(map(to_rgb, colours.step_colours(NINES)))))[
        colours.steps_of(layer.values, NINES)
    ]
    assert root.findtext("Document/name", namespaces=KML) == AWKWARD
    assert Image.open(archive.open(root.findtext(".//ScreenOverlay/Icon/href", namespaces=KML))).width > 300
    if overlays := root.findall(".//GroundOverlay", KML):
        edges = [
            [float(each.findtext(f"LatLonBox/{side}", namespaces=KML)) for side in ("south", "north", "west", "east")]
            for each in overlays
        ]
        pictures = [
            Image.open(archive.open(each.findtext("Icon/href", namespaces=KML))).resize((columns, 60), Image.NEAREST)
            for each, columns in zip(overlays, (40, 20), strict=True)
        ]
        assert edges == [[-20, 10, 160, 180], [-20, 10, -180, -170]]
        assert np.array_equal(np.hstack(pictures)[..., :3].reshape(-1, 3), fills)
        return
    placemarks = root.findall(".//Placemark[Polygon]", KML)
    assert len(placemarks) == len(grid)
    for cell, placemark in enumerate(placemarks):
        ring = [
            tuple(map(float, pair.split(","))) for pair in placemark.findtext(".//coordinates", namespaces=KML).split()
        ]
        assert shapely.Polygon(ring).centroid.coords[0] == pytest.approx((grid.lon_deg[cell], grid.lat_deg[cell]))
        assert list(bytes.fromhex(placemark.findtext(".//color", namespaces=KML))[:0:-1]) == fills[cell].tolist()
