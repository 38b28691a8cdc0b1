"""Slides of a region, of the pin and of the stations: what they say, and that their maps show it."""

import io
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

from pace_app import Scenario, evaluate
from pace_app.analysis.comparison import Comparison
from pace_app.analysis.places import at_places
from pace_app.analysis.ranking import without_station
from pace_app.earth.grid import Extent
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.figures.export import Export
from pace_app.figures.framing import is_in_view, whole_region
from pace_app.scenario.regions import share_within, waters_of, weights_of_box
from pace_app.study.documents import read_document
from pace_app.study.marks import Mark, places_marked
from pace_app.study.view import View

QUICK = {"months": [2, 8], "hours": [6, 18], "signal_model": "random"}
QUICK_H = 2 * (28.25 + 31)
DIFFERENCE = View(layout="difference")


def results_of(change, **settings):
    a = Scenario(**QUICK | settings)
    return [evaluate(a), evaluate(a.with_settings(change))]


def texts_of(export):
    root = ElementTree.fromstring(export.content(".svg"))
    return [each.text for each in root.iter() if each.tag.endswith("}text")]


def hours_in(line):
    return float(line.partition("\t")[2].removesuffix(" h").replace("−", "-"))


@pytest.mark.parametrize("region", ["globe", "north-pacific", "asia"])
def test_the_areas_on_a_slide_add_up_and_each_is_named_on_its_map(region):
    results = results_of({"stations.H.on": False}, weights=region)
    export = Export(results, whole_region(DIFFERENCE, results), is_slide=True)
    slide, texts = export.slide(), texts_of(export)
    (lines,) = (section.lines for section in slide.sections if section.heading.startswith("Each area"))
    assert sum(map(hours_in, lines)) == pytest.approx((results[1].index - results[0].index) * QUICK_H, abs=0.15)
    names = {line.partition("\t")[0].removesuffix(" (one cell)") for line in lines} - {"Elsewhere"}
    assert names and all(texts.count(name) == 2 for name in names)  # beside the map, and on it
    assert {"Omega", "Worst loss", "Worst loss (ringed)"} <= set(texts)
    assert not re.search(r"only a part|off this map|[−+]0\.00\d", " ".join(texts))


def test_a_worldwide_slide_says_what_its_average_assumes_and_gives_the_figure_on_land():
    tahiti_off = {"gps.stations_off": ["Tahiti"]}
    worldwide, on_land = (results_of(tahiti_off, system="gps", weights=region) for region in ("globe", "land"))
    slide = Export(worldwide, DIFFERENCE, is_slide=True).slide()
    loss_min = float(re.search(r"on land the loss is ([\d.]+) min", slide.sureness)[1])
    assert loss_min == pytest.approx((on_land[0].index - on_land[1].index) * 1440, abs=0.5)
    assert "evenly spread" in slide.conditions
    assert "on land" not in Export(on_land, DIFFERENCE, is_slide=True).slide().sureness


@pytest.mark.parametrize("x", [-0.75, -0.25, 0.25, 0.75])
def test_a_slide_of_the_extent_on_screen_names_only_what_it_shows(x):
    view = DIFFERENCE.changed(zoom=4, x=x, y=0.3)
    export = Export(results_of({"stations.C.on": False}), view, is_slide=True)
    slide = export.slide()
    ring, *areas = (each for each in slide.panels[0].callouts if each.kind != "station")
    assert all(is_in_view(view, each.lat_deg, each.lon_deg) for each in areas)
    assert not is_in_view(view, ring.lat_deg, ring.lon_deg) and "Worst loss is off this map" in texts_of(export)
    assert slide.headline.endswith("UT.") and not [each for each in slide.sections if "ringed" in each.heading]


@pytest.mark.parametrize("kind", [{}, {"is_report": True}], ids=["picture", "report"])
def test_no_other_headline_names_an_area_that_is_off_its_map(kind):
    results = results_of({"stations.C.on": False}, months=2, hours=6)

    def words(view):
        return " ".join(text.get_text() for text in Export(results, view, **kind).page().figure.texts)

    assert "the South Pacific" in words(DIFFERENCE) and "the South Pacific" not in words(DIFFERENCE.moved(4, 0.3, 0.6))


@pytest.mark.parametrize("dpi", [50, 72, 90, 110])
def test_no_text_runs_into_a_slides_margin_at_any_resolution(dpi):
    results = results_of({"stations.C.on": False}, months=2, hours=6)
    picture = np.array(Image.open(io.BytesIO(Export(results, DIFFERENCE, dpi, is_slide=True).content(".png"))))
    assert (picture[:, -round(0.35 * dpi) :] == 255).all() and not (picture[:, -round(0.6 * dpi) :] == 255).all()


def test_a_net_gain_rings_its_best_place_and_its_worst():
    results = results_of({"stations.C.power_kw": 5, "stations.E.power_kw": 1000, "stations.B.power_kw": 1000})
    slide = Export(results, DIFFERENCE, is_slide=True).slide()
    assert "has a fix for an extra" in slide.headline
    assert [each.text for each in slide.panels[0].callouts[:2]] == ["Worst loss", "Best gain"]


def test_a_slide_says_how_far_a_new_station_makes_up_for_one_that_is_off(beacon):
    a = Scenario(system="beacon", months=1)
    lost = a.transmitters[0].site
    closed = without_station(a, lost.id)
    spare = {
        "name": "Spare",
        "lat": lost.lat_deg,
        "lon": lost.lon_deg + 2,
        "power_kw": 0.7 * a.transmitters[0].power_kw,
    }
    b = closed.with_settings({"stations.X": spare})
    results = [evaluate(a), evaluate(b)]
    export = Export(results, DIFFERENCE, is_slide=True)
    cost_h, won_back_h = ((each.index - evaluate(closed).index) * 744 for each in results)
    assert 20 < won_back_h < cost_h and "Spare (new) 70 kW" in texts_of(export)
    sureness = export.slide().sureness
    assert sureness.startswith(f"Having Spare added at 70 kW makes up for {won_back_h / cost_h:.0%} of the loss: ")
    assert f"{won_back_h:.0f} h of the {cost_h:.0f} h that {lost.name} off would cost by itself." in sureness
    assert "It is" not in sureness
    assert "by itself" not in Export([results[0], evaluate(closed)], DIFFERENCE, is_slide=True).slide().sureness


def test_a_slide_gives_what_a_had_points_to_a_station_off_its_map_and_writes_times_in_full():
    results = results_of({"stations.C.power_kw": 1}, weights="europe")
    export = Export(results, whole_region(DIFFERENCE, results), is_slide=True)
    slide = export.slide()
    assert (
        "Hawaii 10 kW" in slide.conditions
        and "Assumptions varied: the signal model; the ionosphere" in slide.conditions
    )
    assert [text for text in texts_of(export) if text.startswith("To ")] == ["To Hawaii"]
    assert re.fullmatch(r"(06|18):00 UT in (February|August)", slide.sections[-1].lines[0])


@pytest.mark.parametrize("grid", [{}, {"grid_deg": 2.5, "extent": (-50, 0, 90, 180)}], ids=["cells", "fine"])
def test_waters_round_a_country_are_named_by_it_and_their_land_is_not_coloured(grid):
    waters = waters_of(share_within(Extent(-50, 0, 100, 170))).tolist()
    slide = Export(results_of({"stations.H.on": False}, weights=waters, **grid), DIFFERENCE, is_slide=True).slide()
    assert "user in the chosen waters round Australia is" in slide.headline and slide.panels[0].leaves_out_land
    assert f"the least has {min(filter(None, waters)):.0%} of the greatest weight" in slide.conditions


def test_a_box_leaves_out_the_cells_that_it_barely_touches_unless_it_is_small():
    counted = weights_of_box(Extent(-42, 2, 108, 162)) > 0
    south, north, west, east = (edge_deg[counted] for edge_deg in REPORT_CELLS.bounds)
    assert (south.min(), north.max(), west.min(), east.max()) == (-40, 0, 110, 160)
    assert np.count_nonzero(weights_of_box(Extent(-4, 4, 6, 14))) == 4


def test_a_gps_slide_says_what_it_models_and_why_places_gain_and_leaves_out_ignored_settings():
    results = results_of({"gps.stations_off": ["Tahiti"]}, system="gps")
    words = " ".join(texts_of(Export(results, DIFFERENCE, is_slide=True)))
    assert any("ignores" in notice for notice in results[0].notices) and "ignores" not in words
    assert "not of today's service" in words and "A few places gain" in words and "fails" not in words
    assert "Monitoring: Tahiti off The less well a satellite is watched" in words


def test_the_slide_of_a_pin_gives_the_figure_and_its_range_at_the_place_itself(beacon):
    a = Scenario(system="beacon", months=1)
    results = [evaluate(a), evaluate(without_station(a, a.transmitters[0].site.id))]
    worst = Comparison(*results).worst_cells(1)[0]
    pin = Mark(name="Here", lat=results[0].lat[worst] // 1 + 1.5, lon=results[0].lon[worst] // 1 + 1.5)
    export = Export(results, DIFFERENCE.changed(pin=pin), is_slide=True, about="pin")
    slide = export.slide()
    before, after = (at_places(each.scenario, places_marked([pin])).index for each in results)
    assert f"a user at Here is without a bearing for an extra {(before - after) * 744:.0f} h" in slide.headline
    assert max(map(float, re.findall(r"([\d.]+) h", slide.sureness))) >= round((before - after) * 744) > 100
    assert "for a user at Here alone" in slide.conditions and slide.sections[1].heading == "Why"
    assert "Here" in texts_of(export) and "Worst loss" not in texts_of(export)
    near_the_pin = slide.panels[0].layer.values[slide.panels[0].places.cell_at(pin.lat, pin.lon)]
    assert near_the_pin == pytest.approx((after - before) * 744) and slide.view.zoom > 5


def test_the_slide_of_the_stations_ranks_them_and_maps_the_loss_of_the_first():
    scenario = Scenario(**QUICK, weights="indian-ocean")
    result = evaluate(scenario)
    slide = Export([result], View(), is_slide=True, about="stations").slide()
    without = {
        each.site.name: evaluate(scenario.with_settings({f"stations.{each.site.id}.on": False}))
        for each in scenario.transmitters
    }
    ranked = sorted(without, key=lambda name: without[name].index)
    assert slide.headline.startswith(f"{ranked[0]} matters most in the Indian Ocean. Without it, the average user is")
    assert [line.partition("\t")[0] for line in slide.sections[0].lines] == ranked
    assert slide.panels[0].layer.values == pytest.approx((without[ranked[0]].values - result.values) * QUICK_H)


def test_the_command_shows_the_whole_region_unless_asked_for_the_studys_view(pace, write, tmp_path):
    pair = "[a]\nmonths = 2\nhours = 6\n[b]\nmonths = 2\nhours = 6\nstations.C.on = false\n"
    study = write("half.pace", f"{pair}[view]\nzoom = 2\nx = -0.5")
    for arguments, zoom in (([], 1), (["--study-view"], 2)):
        assert pace("export", study, "--slide", "--dpi", 50, *arguments, "-o", "slide.png").code == 0
        assert read_document(tmp_path / "slide.png").view.zoom == zoom
    assert "has none" in pace("export", study, "--slide", "--about", "pin", "-o", "slide.png").err
    assert "expected --slide too" in pace("export", study, "--about", "stations", "-o", "slide.png").err
