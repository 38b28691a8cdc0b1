import pytest
from PySide6.QtWidgets import QDialog

from pace_app import evaluate


def test_a_station_is_added_by_a_click_dragged_renamed_and_removed(computed, analyst):
    canvas, workspace = analyst.window.maps.panes[0].canvas, analyst.workspace
    analyst.click("edit A")
    analyst.press("Station")
    analyst.click(canvas, canvas.pixel_of(-34, 18.5))
    analyst.sees_the_true_answers()
    assert workspace.scenarios[0].name == "Cape Town added" and workspace.brush.tool == "inspect"
    analyst.press("Station")
    analyst.drag(
        canvas,
        *(canvas.pixel_of(*place) for place in (workspace.scenario.transmitters[-1].site[2:], (-20, 0), (-8, -14))),
    )
    assert workspace.scenario.transmitters[-1].site[2:] == pytest.approx((-8, -14), abs=1) and workspace.view.zoom == 1
    analyst.sees_the_true_answers()

    analyst.press("Edit…")
    editor = analyst.window.findChild(QDialog)
    editor.rows[-1].name.setText("Ascension")
    analyst.press("Remove", editor)
    analyst.press("OK", editor)
    analyst.sees_the_true_answers()
    assert workspace.scenario.name == "Ascension added, no Norway" and len(computed) == 2
    for _ in range(3):
        analyst.menu("Undo")
    assert workspace.scenario.name == "Baseline"


def test_a_thirteenth_station_is_refused_in_the_editor(analyst):
    analyst.press("Edit…")
    editor = analyst.window.findChild(QDialog)
    for _ in range(5):
        analyst.press("Add a station", editor)
    analyst.press("OK", editor)
    assert "at most 12" in editor.problem.text() and len(analyst.workspace.scenario.transmitters) == 8


def test_alpha_under_a_flare(computed, analyst):
    analyst.choose("network", "Alpha (RSDN-20)")
    analyst.choose("frequency_khz", "14.881 kHz")
    analyst.choose("ionosphere.event", "Solar flare")
    analyst.type("ionosphere.event_h_prime_km", "60")
    analyst.sees_the_true_answers()
    pane = analyst.window.maps.panes[1]
    assert (
        "solar flare event (β 0.49, h′ 60 km)" in pane.headings[0].name.text() and "assumptions" in pane.footnote.text()
    )
    assert analyst.control("stations.KH.on").text() == "Khabarovsk"


def test_the_inspector_traces_a_signal(analyst):
    analyst.workspace.change_view(cell=203)
    analyst.window.details.show_inspector()
    analyst.choose("inspector page", "Signal path")
    analyst.choose("traced station", "North Dakota")
    analyst.wait()
    path = analyst.window.details.inspector.path
    assert "Amplitude" in path.amplitude.plot.y_label and "deviation" in path.view.plot.y_label
    assert "sea" in [band.kind for band in path.view.plot.bands]


def test_the_planning_tool(computed, analyst):
    analyst.workspace.edit_each(lambda _: {"months": [2, 3], "hours": 6})
    before = analyst.workspace.scenarios
    analyst.menu("Plan, sweep and sensitivity…")
    tool = analyst.window.findChild(QDialog)

    def compute(page):
        tool.tabs.setCurrentIndex(page)
        analyst.press("Compute", tool)
        analyst.wait()
        return tool.words.text()

    analyst.type("Target", "1", tool)
    assert "cannot be met" in compute(2) and analyst.workspace.scenarios == before
    analyst.type("Target", "0.9", tool)
    assert "best" in compute(2) and evaluate(analyst.workspace.scenarios[1]).index >= 0.9
    assert "proven best" in compute(3) and "Of 2 candidates" in compute(4)
    analyst.sees_the_true_answers()
    assert analyst.workspace.study.scenarios[:2] == before and len(analyst.workspace.scenarios[1].transmitters) == 9
    compute(5)
    assert [len(curve.x) for curve in tool.view.plot.curves] == [11, 11]
    assert "than A under" in compute(6) and tool.table.table.header[-1] == "B − A"
    assert [row[0] for row in tool.table.table.rows[:3]] == ["As given", "Other ionosphere", "Random signal and noise"]
    verdict = tool.words.text()
    analyst.workspace.swap()
    assert "Out of date" in tool.words.text() and not tool.table.isEnabled()
    analyst.workspace.undo()
    assert tool.words.text() == verdict and tool.table.isEnabled()
