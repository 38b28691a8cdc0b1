import csv
import json
import re
from xml.etree import ElementTree

import cartopy.crs
import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.colors import to_hex
from PIL import Image

from pace_app import InputError, Scenario, evaluate
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.earth.sphere import unit_vector
from pace_app.earth.sun import sun_direction
from pace_app.figures import colours, report
from pace_app.figures.colours import step_colours
from pace_app.figures.export import Export
from pace_app.figures.framing import fitted_to
from pace_app.figures.maps import map_page
from pace_app.figures.projection import PROJECTION_TITLES, FlatMap, cartopy_crs, flat_map
from pace_app.presentation.panel import view_panels
from pace_app.scenario.weights import cell_weights
from pace_app.study.documents import read_document
from pace_app.study.study import Study
from pace_app.study.view import View
from pace_app.systems.layer import difference
from pace_app.systems.layer_names import layer_titles

AWKWARD = "50% off $x_ <b> & Réunion $"


@pytest.fixture(scope="module")
def results():
    second = Scenario(name="=A1", weights=[0, 1, 2.5] * 148, stations={"C": {"on": False, "name": AWKWARD}})
    return [evaluate(Scenario(name=AWKWARD)), evaluate(second)]


@pytest.mark.parametrize("projection", PROJECTION_TITLES)
@pytest.mark.parametrize("centre_lon", [0, 180, -97.5])
def test_the_cells_tile_the_map_and_nothing_smears_across_it(projection, centre_lon):
    flat = FlatMap(projection, centre_lon)
    areas = sum(shapely.Polygon(shape).area for _, shape in flat.cell_shapes(REPORT_CELLS))
    assert areas == pytest.approx(shapely.Polygon(flat.outline).area, rel=2e-3)
    assert np.nanmax(np.abs(np.diff(flat.feature("coast_110m"), axis=0))) < 0.1 * flat.half_size[0]
    assert flat.place_at(*1.01 * flat.half_size) is None


@given(st.sampled_from(list(PROJECTION_TITLES)), st.integers(1, 12), st.integers(1, 24))
def test_the_shaded_side_is_where_the_sun_is_down(projection, month, hour):
    flat, sun = flat_map(View(projection=projection, centre_lon=41)), sun_direction(month, hour)
    height = unit_vector(REPORT_CELLS.lat_deg, REPORT_CELLS.lon_deg) @ sun
    clear = (np.abs(height) > 0.02) & np.isfinite(flat.centres(REPORT_CELLS)[:, 0])
    shaded = shapely.contains_xy(shapely.Polygon(flat.night(sun)), *flat.centres(REPORT_CELLS)[clear].T)
    assert shaded.tolist() == (height[clear] < 0).tolist()


@pytest.mark.parametrize("region", ["north-atlantic", "north-pacific", "australia"])
def test_zooming_to_a_region_shows_all_of_it(region):
    cells = cell_weights(region) > 0
    view = fitted_to(View(), REPORT_CELLS, cells)
    low, high = flat_map(view).extent(view)
    assert (
        view.zoom > 1.5
        and (
            (flat_map(view).centres(REPORT_CELLS)[cells] > low) & (flat_map(view).centres(REPORT_CELLS)[cells] < high)
        ).all()
    )


@pytest.mark.parametrize("projection", ["plate-carree", "equal-area", "south-polar"])
def test_the_picture_has_each_cells_own_colour_in_its_own_place(results, tmp_path, projection):
    view = View(projection=projection, centre_lon=-120)
    page = map_page(view_panels(results[:1], view), view)
    (tmp_path / "map.png").write_bytes(page.rendered("png", page.figure.dpi, {}))
    with Image.open(tmp_path / "map.png") as picture:
        pixels = np.asarray(picture) / 255
    axes, layer = page.figure.axes[0], results[0].layer()
    for cell in (
        REPORT_CELLS.cell_at(-45, -140),
        REPORT_CELLS.cell_at(-15, -115),
        REPORT_CELLS.cell_at(-25, -5),
        REPORT_CELLS.cell_at(-55, 80),
    ):
        centre = REPORT_CELLS.lon_deg[cell] + 1.3, REPORT_CELLS.lat_deg[cell]  # clear of the graticule
        place = cartopy_crs(projection, -120).transform_point(*centre, cartopy.crs.PlateCarree())
        x, y = axes.transAxes.transform((place / flat_map(view).half_size + 1) / 2).astype(int)
        expected = colours.step_colours(layer.scale)[colours.steps_of(layer.values, layer.scale)[cell]]
        assert to_hex(pixels[-y, x]) == expected


def test_a_png_has_the_chosen_resolution_and_restores_its_study(results, tmp_path):
    view = View(layer_a="weights", layer_b="cause:C")
    Export(results, view, dpi=75).write(tmp_path / "map.png")
    with Image.open(tmp_path / "map.png") as picture:
        assert picture.width == 1000
        picture.save(tmp_path / "resaved.png")
    assert read_document(tmp_path / "map.png") == Study.of([result.scenario for result in results], view)
    with pytest.raises(InputError, match="holds no scenario"):
        read_document(tmp_path / "resaved.png")


@pytest.mark.parametrize("layout", ["side-by-side", "difference"])
def test_a_drawing_stands_alone_and_shows_names_as_typed(results, layout):
    text = "\n".join(
        e.text
        for e in ElementTree.fromstring(Export(results, View(layout=layout)).content(".svg")).iter()
        if e.tag.endswith("}text")
    )
    for expected in (
        AWKWARD,
        "=A1",
        f"{results[1].index:.2%}",
        "all year",
        "Modelled coverage",
        "0.999" if layout != "difference" else "red is worse",
    ):
        assert expected in text


def test_a_long_name_stays_on_the_page():
    page = map_page(view_panels([evaluate(Scenario(name="W" * 200, statistic="min"))], View()), View())
    assert max(text.get_window_extent().x1 for text in page.figure.texts) <= page.figure.bbox.x1
    assert any("is not the index" in text.get_text() for text in page.figure.texts)


def test_csv_has_every_cell_and_keeps_names_as_text(results):
    rows = list(csv.DictReader(Export(results, View()).content(".csv").decode("utf-8-sig").splitlines()))
    assert [float(row["change"]) for row in rows] == (results[1].values - results[0].values).tolist()
    assert (rows[2]["a_name"], rows[2]["b_name"], rows[2]["b_weight"]) == (AWKWARD, "'=A1", "2.5")


def test_geojson_is_valid_at_180_and_the_poles():
    result = evaluate(Scenario(months=2, hours=1))
    content = Export([result], View(layer_a="v-gdop")).content(".geojson")
    features = json.loads(content, parse_constant=pytest.fail)["features"]
    shapes = [shapely.geometry.shape(feature["geometry"]) for feature in features]
    assert all(shape.is_valid and shape.exterior.is_ccw for shape in shapes)
    assert (
        shapely.union_all(shapes).equals(shapely.box(-180, -90, 180, 90)) and sum(s.area for s in shapes) == 360 * 180
    )
    assert [f["properties"]["value"] is None for f in features] == np.isinf(result.layer("v-gdop").values).tolist()


def test_the_report_has_every_part(results, monkeypatch):
    written, write = [], report.Page.text
    monkeypatch.setattr(
        report.Page, "text", lambda page, x, y, text, *a, **k: (written.append(text), write(page, x, y, text, *a, **k))
    )
    pdf = Export(results, View(), is_report=True).content(".pdf")
    assert len(re.findall(rb"/Type /Page\b", pdf)) >= 6
    for expected in ("Time with a fix: B − A; red is worse [h a year]", "When it changes", "Most at",
                     "Assumptions", "0.61490 in Sep",
                     "terminator angle > 5°", "painted weights", "How sure", "Other ionosphere",
                     f"A: {AWKWARD}"):  # fmt: skip
        assert expected in written


def test_every_layer_and_its_difference_has_a_colour_for_each_step():
    for scenario in (Scenario(months=2, hours=6), Scenario(system="gps")):
        result = evaluate(scenario)
        for layer in map(result.layer, layer_titles([scenario])):
            for scale in (layer.scale, difference(layer, layer).scale):
                assert len(set(step_colours(scale))) == scale.step_count, layer.title
