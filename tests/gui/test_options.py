"""Many options in the window: the list, the requirement, the tab, the searches and the deck."""

from dataclasses import replace

import pytest
from pptx import Presentation
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtWidgets import QApplication, QDialog

from pace_app import Scenario, compare_options, evaluate
from pace_app.gui.background import other_options, recompute
from pace_app.study.documents import read_document
from pace_app.study.requirement import Requirement

TODAY = Scenario(name="Today", weights="pacific", months=6, hours=[6, 18])
FOUR = [TODAY, *(TODAY.with_settings({"name": f"No {key}", f"stations.{key}.on": False}) for key in "BCH")]
NAME_COLUMN = 2


@pytest.fixture
def four(open_window):
    return open_window(scenarios=FOUR)


def listed(analyst):
    rows = analyst.control("options")
    return [[rows.item(row, column).text() for column in (2, 3, 4)] for row in range(rows.rowCount())]


def names(analyst):
    return [name for name, _, _ in listed(analyst)]


def click_row(analyst, row, column=NAME_COLUMN, **options):
    rows = analyst.control("options")
    analyst.click(rows, QPointF(rows.visualItemRect(rows.item(row, column)).center()), **options)


def need(analyst, text):
    panel = analyst.control("need").panel
    panel.popup(QPoint())
    analyst.press(text, panel)
    assert panel.isHidden()


def test_any_two_go_to_the_panes_with_a_click_each_and_nothing_is_computed(four, monkeypatch):
    assert [index for _, index, _ in listed(four)] == [f"{evaluate(each).index:.2%}" for each in FOUR]
    for module in (recompute, other_options):
        monkeypatch.setattr(module, "evaluate", None)
    click_row(four, 2, column=0)
    click_row(four, 3, column=1)
    assert [pane.headings[0].name.text() for pane in four.window.maps.panes] == ["No C", "No H"]
    four.press("Duplicate")
    assert four.workspace.is_settled and not four.jobs()
    four.sees_the_true_answers()


def test_an_edit_goes_to_the_selected_options_and_the_question_to_them_all(four):
    click_row(four, 2)
    click_row(four, 3, stateKey=Qt.ControlModifier)
    assert four.workspace.scenarios[1].name == "No C" and four.workspace.target_text == "2 options"
    four.type("stations.A.power_kw", "5")
    four.choose("weights", "Atlantic")
    four.wait()
    scenarios = four.workspace.study.scenarios
    assert [each.transmitters[0].power_kw for each in scenarios] == [10, 10, 5, 5]
    assert {each.weights for each in scenarios} == {"atlantic"}
    assert [index for _, index, _ in listed(four)] == [f"{evaluate(each).index:.2%}" for each in scenarios]
    four.click("edit All")
    four.click("stations.D.on")
    assert not any(each.transmitters[3].on for each in four.workspace.study.scenarios)


def test_each_change_to_the_list_is_one_step_to_undo(four):
    steps = [
        (lambda: four.press("Add an option"), ["Today", "No B", "No C", "No H", "Baseline"]),
        (lambda: four.click("stations.A.on"), ["Today", "No B", "No C", "No H", "Norway off"]),
        (lambda: four.press("Move up"), ["Today", "No B", "No C", "Norway off", "No H"]),
        (lambda: four.type("name", "Mine"), ["Today", "No B", "No C", "Mine", "No H"]),
        (lambda: four.press("Duplicate"), ["Today", "No B", "No C", "Mine", "Norway off", "No H"]),
        (lambda: four.menu("Make it the reference"), ["Norway off", "Today", "No B", "No C", "Mine", "No H"]),
        (lambda: four.press("Delete"), ["Today", "No B", "No C", "Mine", "No H"]),
    ]
    history = []
    for step, expected in steps:
        history.append(names(four))
        step()
        assert names(four) == expected
    for expected in reversed(history):
        four.menu("Undo")
        assert names(four) == expected
    four.sees_the_true_answers()


@pytest.mark.parametrize(
    ("box", "text", "message"),
    [
        ("name", "today", "'today' is given twice"),
        ("cost", "-5", "expected a number from 0"),
        ("cost", "5 cats", "5 cats"),
    ],
)
def test_a_repeated_name_or_a_bad_cost_changes_nothing(four, box, text, message):
    before = four.workspace.work
    four.type(box, text)
    assert message in four.workspace.message and four.workspace.work == before
    assert (four.control("name").text(), four.control("cost").text()) == ("No B", "")


def test_a_cost_is_in_doubt_from_a_change_of_stations_until_it_is_given_again(four):
    four.type("cost", "88")
    four.type("noise_offset_db", "3")
    assert listed(four)[1][2] == "88"
    four.type("stations.A.power_kw", "5")
    assert listed(four)[1][2] == "88 ?" and "“No B” have changed since" in four.open_tab("options").words.text()
    four.menu("Undo")
    assert listed(four)[1][2] == "88"
    four.menu("Redo")
    four.type("cost", "88")
    assert listed(four)[1][2] == "88"


def test_the_requirement_gives_every_pane_and_row_its_verdict(four):
    need(four, "95%")
    for pane, scenario in zip(four.window.maps.panes, FOUR, strict=False):
        margin, shown = 100 * (evaluate(scenario).index - 0.95), pane.headings[0].verdict.text()
        assert shown[0] == ("✓" if margin >= 0 else "✗")
        assert float(shown.split()[1]) == pytest.approx(abs(margin), abs=0.05) and not pane.panel.contour
    assert [index[-1] == "✓" for _, index, _ in listed(four)] == [evaluate(each).index >= 0.95 for each in FOUR]
    plain = four.window.maps.panes[1].canvas.grab().toImage()
    need(four, "95% over 90% of the region")
    assert four.window.maps.panes[1].canvas.grab().toImage() != plain
    assert four.window.documents.has_unsaved_work
    four.menu("Undo")
    assert four.workspace.study.requirement == Requirement(index=0.95) and four.control("need").text() == "Need 95%"


def test_from_the_question_to_the_deck(open_window, tmp_path):
    analyst = open_window(scenarios=[TODAY, FOUR[2]])
    need(analyst, "95%")
    tab = analyst.open_tab("options")
    analyst.press("Close or reopen stations…")
    tool = analyst.window.tools.show_planning_tool()
    analyst.press("Compute", tool)
    analyst.wait()
    scenarios = analyst.workspace.study.scenarios
    assert scenarios[:2] == (TODAY, FOUR[2]) and len(scenarios) > 2 and "can close and keep 95%" in tool.words.text()
    tool.close()

    analyst.press("Costs…")
    costs = [10 * sum(station.on for station in each.transmitters) for each in scenarios]
    dialog = QApplication.activeModalWidget()
    analyst.type("Cost of a station", "5", dialog)
    analyst.type("Cost of a kW", "0.5", dialog)
    analyst.control("cost 1", dialog).setText("$80")
    dialog.accept()
    analyst.wait()
    rows = compare_options(scenarios, costs, 0.95)
    best = min((row for row in rows if row["meets"]), key=lambda row: (row["cost"], -row["index"]))
    assert f"“{best['name']}” is the cheapest" in tab.words.text() and "assumptions tried" in tab.words.text()
    assert [row[2] for row in tab.table.table.rows] == [str(cost) for cost in costs]
    for page in ("Cost plot", "How sure", "Small maps"):
        analyst.press(page)
        analyst.wait()
    assert [tab.maps.maps.item(row).icon().isNull() for row in range(tab.maps.maps.count())] == [False] * len(rows)

    analyst.answer_dialog_with(tmp_path / "deck.pptx")
    analyst.press("Export the deck…")
    analyst.wait()
    next(each for each in analyst.window.findChildren(QDialog) if each.isVisible()).accept()
    analyst.wait()
    assert best["name"] in Presentation(tmp_path / "deck.pptx").slides[0].shapes.title.text
    analyst.answer_dialog_with(tmp_path / "study.pace")
    analyst.menu("Save study")
    saved = read_document(tmp_path / "study.pace")
    assert ([option.cost for option in saved.options], saved.cost_unit, saved.requirement.index) == (costs, "$", 0.95)


def test_a_ranking_and_a_sweep_add_options_once_and_overwrite_nothing(four):
    four.open_tab("stations")
    four.press("Add A's as options")
    assert four.workspace.study.scenarios[:4] == tuple(FOUR) and len(names(four)) == 9  # three were there already
    tool = four.window.tools.show_planning_tool()
    tool.tabs.setCurrentIndex(next(n for n in range(tool.tabs.count()) if tool.tabs.tabText(n) == "Sweep"))
    four.type("Values", "30", tool)
    four.press("Compute", tool)
    four.wait()
    four.press("Add all as options", tool)
    assert len(names(four)) == 50 and "no room for 19 more" in tool.words.text()
    tool.close()


def test_a_dropped_table_becomes_the_list_and_a_bad_one_changes_nothing(four, write):
    four.window.dropper.open(write("bad.csv", "name,cost,Hawaii\nX,1,perhaps\n"))
    four.wait()
    assert "row 2, column 3" in four.workspace.message and len(names(four)) == 4
    four.window.dropper.open(write("t.csv", "Name;Cost;Hawaii;Norway\nToday;100 €;;\nLean;88,5 €;off;5 kW\n"))
    four.wait()
    assert [(name, cost) for name, _, cost in listed(four)] == [("Today", "100"), ("Lean", "88.5")]
    assert four.workspace.scenarios[1].weights == "pacific" and four.window.details.options.isVisible()
    four.press("Keep those too")
    assert names(four) == ["Today", "Lean", "Today (2)", "No B", "No C", "No H"]


def test_an_option_that_fails_is_named_and_the_others_are_still_computed(open_window, tmp_path):
    broken = TODAY.with_settings({"name": "Broken", "coverage": tmp_path / "absent.csv"})
    analyst = open_window(scenarios=[*FOUR[:2], broken, FOUR[2]])
    assert [index for _, index, _ in listed(analyst)][2:] == ["none", f"{evaluate(FOUR[2]).index:.2%}"]
    assert "“Broken” has no result" in analyst.open_tab("options").words.text()
    click_row(analyst, 2)
    analyst.wait()
    pane = analyst.window.maps.panes[1]
    assert pane.panel is None and not pane.headings[0].name.text() and "absent.csv" in pane.status.text()
    # An equal scenario in its place is not computed again, and must not be awaited for ever.
    analyst.workspace.change_study(
        lambda study: replace(study.with_scenarios({2: study.pair[1].model_copy()}), cost_unit="$")
    )
    assert "“Broken” has no result" in analyst.open_tab("options").words.text()


def test_results_beyond_the_budget_of_memory_are_dropped_and_come_back_on_show(open_window, monkeypatch):
    monkeypatch.setattr(other_options, "_MOST_KEPT_BYTES", evaluate(TODAY).cell_times.nbytes)
    analyst = open_window(scenarios=FOUR)
    assert [bool(analyst.workspace.answer_of(key).result) for key in range(4)] == [True, True, True, False]
    assert listed(analyst)[3][1] == f"{evaluate(FOUR[3]).index:.2%}"
    click_row(analyst, 3)
    analyst.sees_the_true_answers()
