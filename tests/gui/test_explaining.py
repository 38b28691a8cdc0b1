import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QTextDocument
from PySide6.QtWidgets import QLabel

from pace_app import Scenario, evaluate
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.figures.projection import PROJECTION_TITLES
from pace_app.gui.details import time_travel
from pace_app.study.examples import examples
from pace_app.systems.layer_names import layer_titles

AWKWARD = "50% off $x_ <b> & Réunion"


def test_the_opening_question(analyst):
    """What does the North Atlantic lose on winter nights if Norway runs at half power? Where, when and why?"""
    window = analyst.window
    analyst.press("Copy A → B")
    analyst.type("stations.A.power_kw", "5")
    analyst.choose("weights", "North Atlantic")
    analyst.pick_times("Dec–Feb", "Night")
    analyst.press("B − A")
    table = analyst.open_tab("changes").table
    a, b = (evaluate(scenario) for scenario in analyst.workspace.scenarios)
    assert 2 in a.scenario.hours and 14 not in a.scenario.hours and analyst.workspace.is_linked
    hours = len(a.scenario.hours) * 90.25
    assert window.maps.difference.panel.layer.values.tolist() == ((b.values - a.values) * hours).tolist()
    assert window.finding.text().startswith("With Norway at 5 kW, the average user in the North Atlantic is without")
    assert table.table.rows[0][-2].startswith("Norway: weak signal")
    table.selectRow(0)
    assert analyst.workspace.view.cell == ((b.values - a.values) * a.weights).argmin()
    analyst.qtbot.keyClick(table, Qt.Key_Return)
    analyst.press("Show its worst time")
    analyst.wait()
    in_a, in_b = (view.table for view in window.details.inspector.tables)
    assert in_b.failed - in_a.failed == {(0, 1)} and in_b.stressed == {0}
    assert window.maps.difference.panel.sun is not None
    analyst.press("Back to my times")
    assert analyst.workspace.scenarios == (a.scenario, b.scenario)


def test_night_follows_the_region_whichever_is_chosen_first(analyst):
    analyst.pick_times("Night")
    assert "no one night" in analyst.window.banner.label.text() and len(analyst.workspace.scenario.hours) == 24
    for region, dark, light in (("Europe", 24, 12), ("Australia", 14, 2), ("Globe", 2, None), ("Europe", 24, 12)):
        analyst.choose("weights", region)
        assert all(dark in each.hours and light not in each.hours for each in analyst.workspace.scenarios)
    analyst.workspace.edit({"hours": [3, 4]})
    analyst.choose("weights", "Australia")
    assert analyst.workspace.scenario.hours == (3, 4)


def test_the_lock_sends_edits_to_both_and_swap_exchanges(analyst):
    analyst.click("edit Both")
    analyst.type("min_signals", "4")
    analyst.press("Swap")
    assert [(s.name, s.min_signals) for s in analyst.workspace.scenarios] == [
        ("Hawaii off, at least 4 signals", 4),
        ("At least 4 signals", 4),
    ]
    analyst.sees_the_true_answers()
    analyst.menu("Undo")
    analyst.menu("Redo")
    analyst.press("Copy B → A")
    assert analyst.workspace.scenarios == (Scenario(name="At least 4 signals", min_signals=4),) * 2


def test_undo_reaches_the_study_from_inside_a_number_box(analyst):
    analyst.window.activateWindow()
    analyst.qtbot.waitUntil(analyst.window.isActiveWindow)
    analyst.control("min_signals").setFocus()
    analyst.type("min_signals", "4")
    analyst.qtbot.keyClick(analyst.control("min_signals"), Qt.Key_Z, Qt.ControlModifier)
    assert analyst.workspace.scenario.min_signals == 3


def test_the_chart_shows_a_clicked_time_and_play_is_one_step_to_undo(monkeypatch, open_window):
    monkeypatch.setattr(time_travel, "_HOUR_MS", 1)
    analyst = open_window()
    times, before = analyst.window.details.times, analyst.workspace.scenarios
    analyst.window.details.show_tab(times)
    analyst.wait()
    analyst.click(times.grid, times.grid.square(5, 22).center())
    analyst.sees_the_true_answers()
    a, b = (evaluate(scenario) for scenario in analyst.workspace.scenarios)
    assert (b.scenario.months, b.scenario.hours) == ((6,), (23,))
    assert times.grid.chart.layer.values[5, 22] == pytest.approx((b.index - a.index) * 30 * 60)  # minutes in June
    seen = []
    analyst.workspace.scenarios_changed.connect(lambda: seen.append(analyst.workspace.scenario.hours))
    analyst.press("▶ Play")
    analyst.qtbot.waitUntil(lambda: len(seen) >= 3)
    analyst.menu("Undo")
    assert seen[:3] == [(24,), (1,), (2,)]
    assert analyst.workspace.scenarios == before and not analyst.window.travel.is_playing


def test_the_stations_table_follows_edits(analyst):
    stations = analyst.window.details.stations
    analyst.window.details.show_tab(stations)
    analyst.click("stations.A.on")
    analyst.wait()
    assert [len(view.table.rows) for view in stations.tables] == [8, 6]


@pytest.mark.parametrize("projection", PROJECTION_TITLES.values())
def test_clicking_finds_the_cell_in_every_projection(analyst, projection):
    analyst.choose("projection", projection)
    analyst.type("centre", "137")
    canvas, lat = analyst.window.maps.panes[0].canvas, -35 if "South" in projection else 35
    analyst.click(canvas, canvas.pixel_of(lat, -175))
    assert analyst.workspace.view.cell == REPORT_CELLS.cell_at(lat, -175)
    assert analyst.window.details.inspector.title.text().startswith(REPORT_CELLS.text(REPORT_CELLS.cell_at(lat, -175)))


def test_every_layer_in_every_layout_and_a_layer_for_one_pane(analyst):
    analyst.workspace.edit_each(lambda _: {"months": 4})
    for layout in ("A / B", "B − A", "A | B"):
        analyst.press(layout)
        for title in list(layer_titles(analyst.workspace.scenarios).values())[::3]:
            analyst.choose("layer", title)
            analyst.wait()
            assert analyst.window.grab().size().toTuple() == (1366, 768)
    analyst.choose("layer", "Japan: cause of loss")
    analyst.choose("layer target", "in B")
    analyst.choose("layer", "Noise")
    assert [group[0].layer.title[:5] for group in analyst.window.maps.legend.groups] == ["Japan", "Noise"]


def test_names_show_as_typed(analyst):
    analyst.workspace.edit({"name": AWKWARD, "stations.A.name": AWKWARD, "stations.A.on": False})
    analyst.wait()
    name = analyst.window.maps.panes[1].headings[0].name
    assert name.text() == AWKWARD and "&lt;b&gt;" in name.toolTip()
    assert analyst.control("stations.A.on").text() == AWKWARD.replace("&", "&&")
    finding, document = analyst.window.finding.label, QTextDocument()
    document.setHtml(finding.text())
    labels = [label for label in analyst.window.findChildren(QLabel) if "<" in label.text() and label is not finding]
    assert all(label.textFormat() == Qt.PlainText for label in labels) and AWKWARD in document.toPlainText()


@pytest.mark.parametrize("example", examples(), ids=lambda example: example.path.stem)
def test_each_example_shows_a_change(analyst, example):
    analyst.menu(example.question)
    analyst.wait()
    comparison = analyst.workspace.comparison
    assert (comparison.better_count if "reopen" in example.question else comparison.worse_count) > 0
    assert example.advice in analyst.window.offer.label.text()
