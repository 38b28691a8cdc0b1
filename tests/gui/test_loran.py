import pytest
from pptx import Presentation

from pace_app import evaluate_at
from pace_app.gui.controls.loran import ReferenceEditor
from pace_app.gui.controls.network import NetworkEditor
from pace_app.gui.files.export_dialog import ExportDialog
from pace_app.gui.maps.actions import take_typed_route
from pace_app.presentation.places.named import place_finding
from pace_app.scenario.loran.table import Loran
from pace_app.scenario.scenario import own_table
from pace_app.study.marks import Mark
from tests.gui.test_first_answer import right_click


@pytest.fixture
def planner(analyst):
    analyst.workspace.edit_all(lambda _: {"months": 7, "hours": [2, 14], "signal_model": "random"})
    analyst.choose("system", "Loran")
    analyst.wait()
    return analyst


def test_which_three_to_reopen(planner, tmp_path):
    workspace, window = planner.workspace, planner.window
    canvas = window.maps.panes[1].canvas
    assert workspace.view.zoom > 4 and all(
        canvas.shown.shows(*s.site.place_deg) for s in workspace.scenario.transmitters
    )
    assert "out of range" in window.maps.panes[0].panel.detail
    planner.choose("network", "Europe today (Anthorn)")
    planner.press("Keep Europe 2015 in A")
    assert [each.network for each in workspace.scenarios] == ["europe", "europe-today"]
    workspace.undo()
    workspace.edit({"weights": "north-sea"})
    assert [each.network for each in workspace.scenarios] == ["europe-today"] * 2 and not workspace.offer
    planner.press("Find which to reopen…")
    tool = window.tools.show_planning_tool()
    planner.choose("How many to reopen", "Exactly 3", tool)
    planner.press("Compute", tool)
    planner.sees_the_true_answers()
    assert "All 56 reopenings were tried" in tool.words.text()
    assert len(workspace.study.options) == 6 and sum(each.on for each in workspace.scenarios[1].transmitters) == 4
    assert workspace.scenarios[1].name.endswith("(best of 56 sets)")
    planner.answer_dialog_with(tmp_path / "deck.pptx")
    planner.press("Export the deck…", tool)
    planner.wait()
    window.findChild(ExportDialog).accept()
    planner.wait()
    slides = Presentation(tmp_path / "deck.pptx").slides
    texts = [shape.text_frame.text for slide in slides for shape in slide.shapes if shape.has_text_frame]
    assert "(best of 56 sets)” has the highest chance of 20 m" in slides[0].shapes.title.text
    assert not any("ignores" in text for text in texts)
    workspace.edit({"months": 1})  # after which it may no longer be the best
    assert "best of" not in workspace.scenarios[1].name


def test_what_a_place_loses_without_a_station_and_every_system_there(planner):
    planner.choose("network", "East Asia")
    planner.click("stations.Gwangju.on")
    planner.workspace.drop_pin(Mark.at(37.4, 126.5))
    tab = planner.open_tab("pin")
    assert "Gwangju: switched off (no. 3 in strength of 7 signals, " in tab.finding.text()
    assert "from the south), so more time is lost to accuracy" in tab.finding.text()
    assert [row[1] for row in tab.tables[1].table.rows if row[0] == "Gwangju"] == ["off"]
    why = planner.open_tab("signals")
    assert why.tables[1].table == tab.tables[1].table and "HDOP" in why.summaries[0].text()

    planner.open_tab("pin")
    planner.click(tab.all_systems)
    planner.wait()
    assert [row[0] for row in tab.tables[0].table.rows] == ["Omega", "GPS", "Loran"]
    assert "no difference is taken" in tab.finding.text() and "Gwangju off" in tab.tables[0].table.rows[2][-1]
    take_typed_route(planner.workspace, "Incheon to Qingdao")
    route = planner.open_tab("route")
    planner.click(route.all_systems)
    planner.wait()
    assert [curve.role for curve in route.profile.plot.curves] == ["A", "B", "C"]


def test_references_are_added_dragged_and_removed(planner):
    workspace, canvas = planner.workspace, planner.window.maps.panes[1].canvas
    right_click(planner, canvas, (56, 3), "Add a differential reference here in B")
    assert own_table(workspace.scenario, Loran).corrections == "differential"
    planner.wait()
    assert "Not like for like" in planner.window.finding.text()
    assert "Not like for like" in place_finding(*(evaluate_at(each, [(56, 3)]) for each in workspace.scenarios))
    planner.press("Make A uncorrected")
    planner.wait()
    assert workspace.comparison.cell_change[workspace.places.cell_at(56, 3)] > 0.9
    assert "Not like" not in planner.window.finding.text()
    planner.press("Station")
    planner.drag(canvas, *(canvas.pixel_of(*place) for place in ((56, 3), (58, 1), (59, -1))))
    planner.sees_the_true_answers()
    (moved,) = own_table(workspace.scenario, Loran).references
    assert (moved.lat, moved.lon) == pytest.approx((59, -1), abs=0.3) and not workspace.scenario.stations
    assert planner.window.maps.panes[1].panel.stations[-1].label.endswith("reference")
    right_click(planner, canvas, (moved.lat, moved.lon), "Remove the reference")
    assert own_table(workspace.scenario, Loran) == Loran()

    planner.choose("loran.corrections", "Differential")  # which asks where the reference is
    editor = planner.window.findChild(ReferenceEditor)
    editor.rows[0].place.insert("Aberdeen")
    editor.accept()
    assert workspace.scenario.name.endswith("differential corrections, reference at Aberdeen")


def test_a_station_with_no_known_power_needs_the_users(planner):
    planner.press("Add…")
    editor = planner.window.findChild(NetworkEditor)
    editor.rows[-1].place.insert("Tumanny")
    editor.accept()
    assert editor.problem.text() == "No power is known for Tumanny. Give your own."
    editor.rows[-1].power.setValue(300)
    editor.accept()
    added = planner.workspace.scenario.transmitters[-1]
    assert (added.site.id, added.power_kw, added.gri) == ("Tumanny", 300, 5960)
    assert list(planner.workspace.scenario.stations) == ["Tumanny"]


def test_a_published_requirement_sets_every_options_limit_and_says_what_is_assumed(planner):
    workspace, choice = planner.workspace, planner.control("standard")
    titles = [choice.itemText(row) for row in range(choice.count())]
    assert titles[0] == "IMO harbour approach and coast: 10 m (read), 99.8% (assumed)"
    planner.choose("standard", titles[-1])
    assert [own_table(each, Loran).limit_m for each in workspace.scenarios] == [307, 307]
    assert workspace.study.requirement.place_value == 0.999
    planner.wait()
    assert any("RNP 0.3" in note for note in planner.window.maps.panes[0].panel.notes)
    workspace.undo()
    assert own_table(workspace.scenario, Loran).limit_m == 20 and not workspace.study.requirement.is_set
