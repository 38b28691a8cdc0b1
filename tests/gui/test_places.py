"""Fine grids, the pin and the route in the window."""

import json
import threading
import time

import numpy as np
import pytest
from PySide6.QtCore import Qt

from pace_app import evaluate
from pace_app.analysis.places import at_places
from pace_app.earth.places import Places
from pace_app.gui.background import recompute
from pace_app.gui.controls.network import NetworkEditor
from pace_app.gui.files.tracks import VesselDialog
from pace_app.scenario.weights import is_within
from pace_app.study.documents import read_document
from pace_app.study.marks import places_marked
from pace_app.systems.layer_names import layer_titles
from tests.readers.every_reader import READERS


@pytest.fixture
def in_february(analyst):
    analyst.workspace.edit_each(lambda _: {"months": 2})
    analyst.wait()
    return analyst


def test_the_cells_show_at_once_and_stay_if_the_fine_grid_is_cancelled(in_february, monkeypatch):
    analyst, release = in_february, threading.Event()

    def slow_when_fine(scenario, progress):
        while scenario.grid_deg and not release.is_set():
            progress(0.5)
            time.sleep(0.002)
        return evaluate(scenario)

    monkeypatch.setattr(recompute, "evaluate", slow_when_fine)
    analyst.choose("grid_deg", "5°")
    analyst.click("stations.A.on")  # while the fine grid is under way
    pane = analyst.window.maps.panes[1]
    analyst.qtbot.waitUntil(lambda: analyst.workspace.preview(1) is not None and "finer map" in pane.status.text())
    assert len(pane.panel.layer.values) == 444 and not pane.panel.stations[0].on
    analyst.window.worker.cancel_all()
    assert "Cancelled" in pane.status.text() and "444 cells" in pane.status.text()
    release.set()
    analyst.menu("Recompute")
    analyst.sees_the_true_answers()
    assert len(pane.panel.layer.values) == 72 * 36


def test_every_layer_the_difference_and_the_inspector_work_on_a_fine_grid(in_february):
    analyst, workspace = in_february, in_february.workspace
    workspace.set_view(workspace.view.moved(20, -0.15, 0.6))
    analyst.choose("grid_deg", "0.5°, this view")
    workspace.edit_each(lambda _: {"hours": 6})
    workspace.change_view(layout="difference")
    pane = analyst.window.maps.difference
    for layer in layer_titles(workspace.scenarios):
        workspace.change_view(layer_a=layer)
        analyst.wait()
        assert len(pane.panel.layer.values) == len(workspace.places) != 444 and not pane.grab().isNull()
    analyst.click(pane.canvas, pane.canvas.pixel_of(54.25, -27.25))
    analyst.wait()
    assert "54.25°N 27.25°W" in analyst.window.details.inspector.title.text()


def test_a_grid_too_fine_for_the_view_is_explained(analyst):
    analyst.choose("grid_deg", "0.25°, this view")
    assert "Zoom in first" in analyst.workspace.message and analyst.workspace.scenario.grid_deg is None


def test_a_search_drops_a_pin_with_its_own_values_and_a_miss_suggests_names(in_february):
    analyst = in_february
    analyst.type("search", "Recif")
    assert "Recife" in analyst.workspace.message and analyst.workspace.view.pin is None
    analyst.type("search", "recife")
    analyst.wait()
    tab, pin = analyst.window.details.currentWidget(), places_marked([analyst.workspace.view.pin])
    for scenario in analyst.workspace.scenarios:
        assert f"{at_places(scenario, pin).index:.2%}" in tab.finding.text()
    assert "Recife" in tab.finding.text() and "switched off" in tab.finding.text()
    analyst.menu("Undo")
    assert analyst.workspace.view.pin is None


def test_a_typed_route_says_when_to_leave_follows_the_cursor_and_is_saved(in_february, tmp_path):
    analyst, workspace, tab = in_february, in_february.workspace, in_february.window.details.route
    analyst.type("search", "London to New York")
    analyst.type("speed", "480")
    analyst.wait()
    assert tab.isVisible() and "6.3 h at 480 kt" in tab.finding.text() and "Best departure: Feb" in tab.finding.text()
    tab.profile.pointed.emit(0)
    assert workspace.cursor == pytest.approx((51.5, -0.1), abs=0.1)
    analyst.choose("departure", "Feb 08:00 UT")
    analyst.wait()
    assert tab.profile.plot.title == "Leaving Feb 08:00 UT"
    analyst.answer_dialog_with(tmp_path / "flight.pace")
    analyst.menu("Save study")
    route = read_document(tmp_path / "flight.pace").view.route
    assert ([mark.name for mark in route.waypoints], route.speed_kt) == (["London", "New York City"], 480)
    workspace.change_route(speed_kt=20)
    assert analyst.window.documents.has_unsaved_work


def test_waypoints_are_clicked_and_an_impossible_one_changes_nothing(analyst):
    workspace, canvas = analyst.workspace, analyst.window.maps.panes[0].canvas
    workspace.toggle_tool("route")
    for place in ((10, 20), (40, -30)):
        analyst.click(canvas, canvas.pixel_of(*place))
    assert np.allclose([(mark.lat, mark.lon) for mark in workspace.view.route.waypoints], [(10, 20), (40, -30)], atol=1)
    route = workspace.view.route
    analyst.type("waypoints", "10, 20; -10, -160")
    assert "antipodal" in workspace.message and workspace.view.route == route


@pytest.mark.parametrize("name", ["route.gpx", "route.kml", "route.kmz", "route.rtz", "route.geojson", "places.csv"])
def test_a_dropped_track_becomes_the_route(in_february, write, name):
    in_february.window.dropper.open(write(name, READERS[name].sample))
    in_february.wait()
    assert len(in_february.workspace.view.route.waypoints) == 2


def test_a_dropped_table_of_two_ships_asks_for_one_and_says_how_it_was_read(in_february, write):
    analyst, workspace = in_february, in_february.workspace
    rows = [
        "<b>Aurora,03:00,49,-7",
        "Boreas,00:00,57,3",
        "<b>Aurora,00:00,50,-6",
        "Boreas,03:00,58,4",
        "Boreas,04:00,91,181",
    ]
    text = "ship,time,lat,lon\n" + "\n".join(row.replace(",0", ",2024-05-02 0") for row in rows)

    def pick(row):
        analyst.wait()
        (dialog,) = [each for each in analyst.window.findChildren(VesselDialog) if each.isVisible()]
        assert dialog.list.item(0).text() == "<b>Aurora (2 positions)"
        dialog.list.setCurrentRow(row)
        analyst.press("OK", dialog)
        analyst.wait()
        return [mark.lat for mark in workspace.view.route.waypoints]

    analyst.window.dropper.open(write("ais.csv", text))
    assert pick(1) == [57, 58] and "are left out: 1" in workspace.offer.text
    analyst.press("Pick one…")
    assert pick(0) == [50, 49] and "newest position first" in workspace.offer.text
    analyst.menu("Undo")
    assert workspace.offer is None


def test_a_dropped_kmz_region_that_is_in_doubt_says_so(analyst, write):
    analyst.window.dropper.open(path := write("sea.kmz", READERS["region.kmz"].sample))
    analyst.sees_the_true_answers()
    assert analyst.workspace.scenario.weights == path
    assert "from 170°E across 180° to 170°W" in analyst.workspace.offer.text
    analyst.menu("Undo")
    assert analyst.workspace.offer is None


def test_a_wide_box_can_be_taken_the_other_way_round(analyst, write, tmp_path):
    box = [[-10, 10], [175, 10], [175, 75], [-10, 75], [-10, 10]]
    analyst.window.dropper.open(write("eurasia.json", json.dumps({"type": "Polygon", "coordinates": [box]})))
    analyst.wait()
    analyst.answer_dialog_with(copy := tmp_path / "copy.geojson")
    analyst.press("The other way…")
    analyst.wait()
    assert analyst.workspace.scenario.weights == copy and analyst.workspace.offer is None
    assert is_within(copy, Places([55, 40], [37, -100])).tolist() == [True, False]


def test_a_dropped_table_of_places_with_a_bad_row_is_not_taken_for_coverage(analyst, write):
    analyst.window.dropper.open(write("bases.csv", "name,country\nOslo,Norway\nDavis,Antarctica"))
    analyst.wait()
    assert "line 3: 'Davis' is not a known city" in analyst.workspace.message


def test_a_dropped_region_keeps_its_outline(analyst, write):
    analyst.window.dropper.open(path := write("sea.geojson", READERS["region.geojson"].sample))
    analyst.sees_the_true_answers()
    assert analyst.workspace.scenario.weights == path


def test_a_new_station_is_placed_by_name(analyst, computed):
    analyst.press("Add…")
    editor = analyst.window.findChild(NetworkEditor)
    analyst.qtbot.keyClicks(editor.rows[-1].place, "Lima")
    analyst.qtbot.keyClick(editor.rows[-1].place, Qt.Key_Return)
    site = analyst.workspace.scenario.transmitters[-1].site
    assert (site.name, round(site.lat_deg), round(site.lon_deg)) == ("Lima", -12, -77)
    analyst.wait()
