import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtWidgets import QDialog, QScrollArea, QWidget

from pace_app import Scenario
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.gui.controls.reliability import ReliabilityEditor


def test_it_opens_on_an_answer_and_fits_a_small_screen(analyst):
    window = analyst.window
    analyst.sees_the_true_answers()
    assert "PACE" in window.windowTitle() and window.finding.text().startswith("With Hawaii off, the average user")
    assert window.size().toTuple() == (1366, 768)
    scroll = window.sidebar.findChild(QScrollArea)
    assert scroll.widget().width() <= scroll.viewport().width()


def test_switching_a_station_repaints_only_that_pane_and_renames_it(analyst):
    def pictures():
        return [pane.canvas.grab().toImage() for pane in analyst.window.maps.panes[:2]]

    before = pictures()
    analyst.click("stations.C.on")
    analyst.sees_the_true_answers()
    assert [old == new for old, new in zip(before, pictures(), strict=True)] == [True, False]
    assert analyst.workspace.scenarios[1].name == "Baseline"


def test_every_control_reaches_the_scenario(analyst):
    analyst.click("edit A")
    analyst.press("Brush")
    analyst.type("name", "Mine")
    typed = {
        "stations.B.power_kw": "2,5", "min_signals": "4", "noise_offset_db": "-3", "criteria.snr_db": "-15",
        "criteria.phase_deviation_cec": "25", "criteria.long_path_db": "-6", "criteria.terminator_deg": "7.5",
    }  # fmt: skip
    for key, text in typed.items():
        analyst.type(key, text)
    chosen = {
        "frequency_khz": ("13.6 kHz", 13.6), "signal_model": ("Random noise", "random-noise"),
        "statistic": ("Worst time", "min"), "maintenance": ("Station off air", "off-air"),
        "weights": ("Oceans", "oceans"), "gdop.measure": ("Area (S′)", "S"),
    }  # fmt: skip
    for key, (title, _) in chosen.items():
        analyst.choose(key, title)
    analyst.type("gdop.max", "1.5")
    analyst.click("criteria.require_mode_1")
    analyst.click("area_weighted")
    expected = {key: float(text.replace(",", ".")) for key, text in typed.items()}
    expected |= {key: value for key, (_, value) in chosen.items()}
    expected |= {"name": "Mine", "gdop.max": 1.5, "criteria.require_mode_1": False, "area_weighted": True}
    assert analyst.workspace.scenarios[0] == Scenario().with_settings(expected)
    analyst.sees_the_true_answers()
    assert all(analyst.control(key).toolTip() for key in expected)
    for _ in expected:
        analyst.menu("Undo")
    assert analyst.workspace.scenarios[0] == Scenario() and analyst.control("min_signals").value() == 3


def test_dragging_across_a_strip_is_one_step(analyst):
    months = analyst.control("months")
    analyst.control("when").panel.popup(QPoint())
    analyst.drag(months, *(months.box(n).center() for n in (3, 4, 6)))
    assert analyst.workspace.scenario.months == (3, 4, 5, 6)
    analyst.drag(months, *(months.box(n).center() for n in (6, 5)))
    assert analyst.workspace.scenario.months == (3, 4)
    analyst.control("when").panel.hide()
    analyst.menu("Undo")
    analyst.menu("Undo")
    assert len(analyst.workspace.scenario.months) == 12


def test_a_strip_works_from_the_keyboard_and_is_never_empty(analyst):
    for key in (Qt.Key_Down, Qt.Key_Return, Qt.Key_Space, Qt.Key_Right, Qt.Key_Space):
        analyst.qtbot.keyClick(analyst.control("hours"), key)
    assert analyst.workspace.scenario.hours == (13, 14)


def test_a_brush_stroke_paints_the_shared_region_and_is_one_step(analyst):
    canvas = analyst.window.maps.panes[0].canvas
    analyst.press("Brush")
    analyst.type("brush weight", "7")
    analyst.drag(canvas, *(canvas.pixel_of(5, lon) for lon in (-45, -35, 5)))
    for weights in map(analyst.workspace.weights, (0, 1)):
        assert REPORT_CELLS.lon_deg[weights == 7].tolist() == [-45, -35, -25, -15, -5, 5] and weights.sum() == 6 * 7
    analyst.sees_the_true_answers()
    analyst.menu("Undo")
    assert [each.weights for each in analyst.workspace.scenarios] == ["globe"] * 2


@pytest.mark.parametrize("centre_lon", [0, 180])
def test_a_rectangle_crosses_180_and_no_weight_keeps_the_map(analyst, centre_lon):
    pane = analyst.window.maps.panes[1]
    analyst.workspace.change_view(centre_lon=centre_lon)
    analyst.press("Rectangle")
    analyst.press("Clear")
    analyst.wait()
    assert pane.headings[0].headline.text() == "no cells weighted" and np.isfinite(pane.panel.layer.values).all()
    start = pane.canvas.pixel_of(15, 165)
    analyst.drag(pane.canvas, start, start + pane.canvas.pixel_of(5, 50) - pane.canvas.pixel_of(15, 20))
    painted = analyst.workspace.weights(1) > 0
    assert (set(REPORT_CELLS.lon_deg[painted]), set(REPORT_CELLS.lat_deg[painted])) == ({165, 175, -175, -165}, {5, 15})


def test_the_panes_share_a_cursor_and_a_viewport_that_does_not_creep(analyst):
    a, b = (pane.canvas for pane in analyst.window.maps.panes[:2])
    analyst.qtbot.keyClick(a, Qt.Key_Plus)
    analyst.drag(a, QPointF(200, 100), QPointF(220, 100), QPointF(240, 100))
    analyst.qtbot.wait(500)  # the drawer gives way once the zoom has come to rest
    place = a.pixel_of(15, -25)
    assert analyst.workspace.view.x < 0 and (b.pixel_of(15, -25) - place).manhattanLength() < 2
    for size in [(1500, 900), (1366, 768)] * 3:
        analyst.window.resize(*size)
        analyst.qtbot.wait(20)
    assert a.pixel_of(15, -25) == place
    analyst.drag(b, place + QPointF(1, 0), place)
    assert analyst.window.status.readout.text().startswith(REPORT_CELLS.text(REPORT_CELLS.cell_at(15, -25)))


def test_impossible_outages_are_explained_in_place_and_hours_are_converted(analyst):
    analyst.press("Station outages…")
    editor = analyst.window.findChild(QDialog)
    analyst.choose("units", "hours off air a month", editor)
    analyst.type("stations.A.unscheduled_off_air", "73.05", editor)
    analyst.choose("stations.A.maintenance_month", "June", editor)
    analyst.press("OK", editor)
    assert editor.isVisible() and "both have maintenance in June" in editor.problem.text()
    analyst.choose("stations.A.maintenance_month", "May", editor)
    analyst.press("OK", editor)
    assert analyst.workspace.scenario.transmitters[0].outages == pytest.approx((0.1, 0.00269, 5, 0.11057))
    analyst.sees_the_true_answers()


def test_outages_are_typed_for_one_month_or_read_from_a_table(analyst, write):
    analyst.press("Station outages…")
    editor = analyst.window.findChild(QDialog)
    editor.read_table(write("1989.csv", "station,month,scheduled\nJapan,3,0.25"))
    analyst.choose("outage month", "April", editor)
    analyst.choose("units", "hours off air a month", editor)
    analyst.type("stations.H.scheduled_off_air", "72", editor)
    analyst.choose("outage month", "every month", editor)
    assert editor.findChild(QWidget, "stations.H.scheduled_off_air").text().startswith("mean ")
    analyst.press("OK", editor)
    assert analyst.workspace.scenario.transmitters[7].outages.scheduled == (5e-5, 5e-5, 0.25, 0.1, *[5e-5] * 8)
    analyst.sees_the_true_answers()


def test_receiver_classes_keep_what_was_not_edited(analyst):
    analyst.workspace.edit({"receivers": [{"mtbf_hours": 300, "mttr_hours": 7}]})
    analyst.press("Receivers…")
    editor = analyst.window.findChild(QDialog)
    analyst.press("Add a class", editor)
    editor.rows[1].availability.setValue(0.5)
    editor.rows[1].has_threshold.click()
    analyst.press("OK", editor)
    first, second = analyst.workspace.scenario.receivers
    assert (first.mttr_hours, first.snr_db, second.availability, second.snr_db) == (7, None, 0.5, -20)


def test_hours_of_maintenance_follow_the_month_that_it_is_moved_to(analyst):
    analyst.press("Station outages…")
    editor = analyst.window.findChild(ReliabilityEditor)
    analyst.choose("units", "hours off air a month", editor)
    analyst.type("stations.A.maintenance_off_air", "372", editor)  # half of August
    analyst.choose("stations.A.maintenance_month", "April", editor)
    assert analyst.control("stations.A.maintenance_off_air", editor).value() == 360
    editor.accept()
    assert analyst.workspace.scenario.transmitters[0].outages.maintenance == pytest.approx(0.5)
