import pytest
from PySide6.QtWidgets import QDialog

from tests.validation import REFERENCE


@pytest.fixture
def gps_analyst(analyst):
    analyst.click("link")
    analyst.choose("system", "GPS")
    return analyst


def test_switching_a_monitor_off_shows_where_approaches_are_lost(gps_analyst):
    analyst, window = gps_analyst, gps_analyst.window
    analyst.sees_the_true_answers()
    assert all("measure different things" in pane.headings[0].conditions.text() for pane in window.maps.panes)
    assert not analyst.control("when").isVisible() and not analyst.control("stations.C.on").isVisible()
    analyst.press("Copy B → A")
    analyst.click("monitor station Tahiti")
    analyst.type("gps.station_mask_deg NGA", "10")
    analyst.click("satellite B2")
    analyst.sees_the_true_answers()
    assert "Tahiti off, station masks USAF 5°, NGA 10° and satellite B2 off" in window.finding.text()
    assert "fault present" in analyst.open_tab("changes").table.table.rows[0][-2]
    for _ in range(5):
        analyst.menu("Undo")
    assert analyst.control("when").isVisible()


def test_stations_are_added_moved_and_renamed(gps_analyst):
    analyst, canvas = gps_analyst, gps_analyst.window.maps.panes[1].canvas
    analyst.press("Station")
    analyst.click(canvas, canvas.pixel_of(-55, 60))
    analyst.press("Station")
    analyst.drag(canvas, *(canvas.pixel_of(*place) for place in ((-17.6, -149.6), (-20, -130), (-27, -109))))
    analyst.click("monitor station X")
    analyst.press("Edit…")
    editor = analyst.window.findChild(QDialog)
    editor.rows[-1].name.setText("Quito")
    analyst.press("OK", editor)
    assert "Two stations" in editor.problem.text()
    editor.rows[-1].name.setText("Kerguelen Is.")
    analyst.press("OK", editor)
    analyst.click("monitor station Kerguelen Is.")
    analyst.sees_the_true_answers()
    assert analyst.workspace.scenario.name == "GPS, Tahiti moved, Kerguelen Is. added"
    assert analyst.workspace.scenario.gps.network[-1].site.place_deg == pytest.approx((-55, 60), abs=1)


def test_every_tab_of_a_mixed_pair(gps_analyst):
    analyst, details = gps_analyst, gps_analyst.window.details

    def plots(tab):
        details.show_tab(tab)
        analyst.wait()
        return [view.plot for view in tab.plots.views]

    analyst.wait()
    canvas = analyst.window.maps.panes[1].canvas
    analyst.click(canvas, canvas.pixel_of(-45, 100))
    assert details.currentWidget() is details.place
    vpl, sky = plots(details.place)
    assert "Alert limit, 35 m" in [curve.label for curve in vpl.curves] and "B: sky" in sky.title
    analyst.choose("inspected place", "South Pole")
    analyst.wait()
    assert "availability 0.156" in details.place.words.text()
    assert "unmonitored" in [curve.label for curve in plots(details.tracks)[0].curves]
    assert "0.7 m goal" in details.tracks.words.text() and len(plots(details.day)) == 1
    assert len(plots(details.fault)) == 2 and "raises an alert" in details.fault.words.text()
    for axis in "HCL":
        analyst.type(f"fault {axis}", "0")
    analyst.wait()
    assert "raises no alert" in details.fault.words.text()
    details.show_tab(details.paper_tables)
    analyst.wait()
    assert [len(view.table.rows) for view in details.paper_tables.tables] == [0, 11]

    analyst.click("edit A")
    for tab in (details.times, details.inspector):
        details.show_tab(tab)
        analyst.wait()
    assert details.times.grid.chart.layer.title == "P_SA of A" and len(details.inspector.tables[0].table.rows) == 8


def test_an_almanac_is_taken_only_if_it_is_good(gps_analyst, write):
    analyst = gps_analyst
    for path in (write("cut.alm", (REFERENCE / "made_up.alm").read_text()[:900]), REFERENCE / "made_up.alm"):
        assert analyst.workspace.scenario.gps.almanac is None
        analyst.window.dropper.open(path)
        analyst.wait()
        assert ("line" in analyst.workspace.message) == (path.name == "cut.alm")
    analyst.sees_the_true_answers()
    assert not analyst.control("satellite PRN 9").isEnabled() and analyst.control("satellite PRN 8").isChecked()
