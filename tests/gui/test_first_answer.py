"""The shared question, the finding, the tools and the slide, as a new user meets them."""

from xml.etree import ElementTree

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QApplication

from pace_app import Scenario
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.figures.projection import flat_map
from pace_app.gui.files.export_dialog import ExportDialog
from pace_app.presentation import describe
from pace_app.study.documents import read_document
from pace_app.study.examples import opening_scenarios


def right_click(analyst, canvas, place, text):
    analyst.qtbot.mouseClick(canvas, Qt.RightButton, pos=canvas.pixel_of(*place).toPoint())
    menu = QApplication.activePopupWidget()
    next(action for action in menu.actions() if action.text().startswith(text)).trigger()
    menu.close()


def test_a_power_cut_owns_up_offers_the_random_model_and_makes_the_slide(how_sure, analyst, tmp_path):
    window = analyst.window
    analyst.press("Copy A → B")
    analyst.type("stations.A.power_kw", "5")
    analyst.choose("weights", "North Atlantic")
    analyst.pick_times("Night", "Dec–Feb")
    analyst.wait()
    assert "over Dec–Feb nights" in window.finding.text() and "deterministic model shows only" in window.finding.text()
    analyst.press("Use the random model")
    analyst.wait()
    assert {each.signal_model for each in analyst.workspace.scenarios} == {
        "random"
    } and window.finding.action.isHidden()
    analyst.menu("Export…")
    analyst.wait()
    dialog = window.findChild(ExportDialog)
    headline = analyst.control("Headline").text()
    assert window.finding.text().startswith(headline) and dialog.preview.image.width() == pytest.approx(
        16 / 9 * dialog.preview.image.height(), abs=2
    )
    analyst.control("Headline").selectAll()
    analyst.qtbot.keyClicks(analyst.control("Headline"), "Mine")
    analyst.choose("As", "Slide (SVG)")
    analyst.answer_dialog_with(tmp_path / "slide.svg")
    dialog.accept()
    analyst.wait()
    texts = [each.text for each in ElementTree.parse(tmp_path / "slide.svg").iter() if each.tag.endswith("}text")]
    assert "Mine" in texts and any("under every assumption tried" in text for text in texts)


def test_a_new_study_is_on_the_random_model_and_the_other_is_one_click_away(open_window):
    analyst = open_window(scenarios=opening_scenarios())
    assert Scenario().signal_model == "deterministic"

    def models_and_names():
        return [(each.signal_model, each.name) for each in analyst.workspace.scenarios]

    analyst.menu("New study")
    assert models_and_names() == [("random", "Baseline")] * 2
    analyst.click("stations.A.on")
    assert models_and_names() == [("random", "Baseline"), ("random", "Norway off")]
    analyst.press("Make A and B deterministic")
    assert models_and_names() == [("deterministic", "Baseline"), ("deterministic", "Norway off")]
    analyst.press("Make A and B random")
    assert models_and_names() == [("random", "Baseline"), ("random", "Norway off")]


@pytest.mark.parametrize(
    ("tab", "subject", "opening"),
    [
        ("changes", "The difference, B − A", "With Hawaii off, the average user worldwide is without"),
        ("stations", "Which station matters in A", " matters most worldwide. Without it, the average user is without"),
    ],
)
def test_a_slide_is_of_the_finding_being_read_and_of_the_whole_region(analyst, tmp_path, tab, subject, opening):
    analyst.workspace.edit({"months": 2, "hours": 6})
    analyst.workspace.change_view(zoom=4, x=0.5)
    analyst.open_tab(tab)
    analyst.menu("Export…")
    analyst.wait()
    assert (analyst.control("What").currentText(), analyst.control("Map").currentText()) == (
        subject,
        "The whole region",
    )
    assert opening in analyst.control("Headline").text()
    analyst.choose("As", "Picture (PNG)")
    assert analyst.control("Map").currentText() == "As on screen" and analyst.control("What").count() == 4
    analyst.window.findChild(ExportDialog).reject()


def test_on_request_a_slide_shows_exactly_the_extent_on_screen(analyst, tmp_path):
    analyst.workspace.change_view(zoom=4, x=0.5, y=-0.3)
    analyst.qtbot.wait(500)
    shown = analyst.window.maps.panes[1].canvas.shown
    analyst.answer_dialog_with(tmp_path / "slide.png")
    analyst.menu("Export…")
    analyst.choose("Map", "As on screen")
    analyst.window.findChild(ExportDialog).accept()
    analyst.wait()
    view = read_document(tmp_path / "slide.png").view
    corners = [shown.map_point(0, shown.height_px), shown.map_point(shown.width_px, 0)]
    assert flat_map(view).extent(view).ravel() == pytest.approx([*corners[0], *corners[1]])


def test_unlinked_panes_differ_say_so_and_can_be_linked_again(analyst):
    workspace = analyst.workspace
    analyst.press("Copy A → B")
    workspace.edit({"months": 1})
    analyst.click("link")
    workspace.edit({"months": 7})
    analyst.wait()
    assert [(each.name, each.months) for each in workspace.scenarios] == [("Jan", (1,)), ("Jul", (7,))]
    assert analyst.window.finding.text().startswith("Not like for like: A and B differ in their months.")
    analyst.press("Ask both as B")
    assert (
        workspace.is_linked and [(each.name, each.months) for each in workspace.scenarios] == [("Baseline", (7,))] * 2
    )
    analyst.menu("Undo")
    assert not workspace.is_linked and not analyst.control("link").isChecked()


@pytest.mark.parametrize(("months", "is_linked"), [(1, True), (7, False)])
def test_an_old_study_opens_with_its_view_and_unlinked_if_its_panes_differ(analyst, write, months, is_linked):
    text = f"format = 1\n[a]\nmonths = 1\n[b]\nmonths = {months}\n[view]\nlayout = 'stacked'\nzoom = 3.0"
    analyst.window.documents.open_path(write("old.pace", text))
    analyst.wait()
    assert (analyst.workspace.is_linked, analyst.workspace.view.layout, analyst.workspace.view.zoom) == (
        is_linked,
        "stacked",
        3,
    )


def test_no_difference_is_taken_between_two_systems(analyst):
    analyst.click("link")
    analyst.choose("system", "GPS")
    analyst.press("B − A")
    analyst.wait()
    pane = analyst.window.maps.difference
    assert pane.panel is None and "No difference is taken" in pane.status.text()
    assert not analyst.open_tab("changes").table.table.rows


def test_the_name_follows_any_edit_until_one_is_typed(analyst):
    analyst.press("Copy A → B")
    analyst.choose("gdop.measure", "Radial (V′)")
    analyst.press("B − A")
    analyst.wait()
    assert analyst.window.maps.difference.panel.name == "V′ ≤ 2 against Baseline"
    analyst.type("name", "Mine")
    analyst.click("stations.A.on")
    assert analyst.workspace.scenario.name == "Mine"


def test_the_waters_in_view_become_the_region_and_the_stations_are_ranked_there(analyst):
    workspace = analyst.workspace
    workspace.change_view(zoom=6, x=0.74, y=-0.28)
    analyst.qtbot.wait(500)
    analyst.choose("weights", "Use this view")
    right_click(analyst, analyst.window.maps.panes[0].canvas, (-25, 135), "Leave the land out")
    weights = dict(zip(zip(REPORT_CELLS.lat_deg, REPORT_CELLS.lon_deg, strict=True), workspace.weights(0), strict=True))
    assert weights[-25, 135] == weights[45, -37.5] == 0 < weights[-35, 125] and workspace.is_linked
    tab = analyst.open_tab("stations")
    assert (
        f"{tab.tables[0].table.rows[0][1]} matters most in the chosen waters round Australia" in tab.captions[0].text()
    )


def test_the_opening_example_is_pointed_out_when_a_second_change_joins_it(open_window):
    analyst = open_window(scenarios=opening_scenarios())
    analyst.choose("weights", "North Atlantic")
    assert analyst.workspace.offer is None
    analyst.choose("gdop.measure", "Radial (V′)")
    analyst.press("Switch Hawaii on")
    assert describe.differences(*analyst.workspace.scenarios) == ["V′ ≤ 2"] and analyst.workspace.offer is None


def test_a_search_for_a_region_chooses_it(analyst):
    analyst.type("search", "australia")
    assert [each.weights for each in analyst.workspace.scenarios] == ["australia"] * 2


def test_a_drag_pans_over_a_station_and_no_tool_edits_the_other_pane(analyst):
    workspace, (a, b) = analyst.workspace, (pane.canvas for pane in analyst.window.maps.panes)
    workspace.change_view(zoom=3)
    before, liberia = workspace.scenarios, b.pixel_of(6.3, -10.7)
    analyst.drag(b, liberia, liberia + QPointF(30, 0))
    assert workspace.scenarios == before and workspace.view.x < 0
    analyst.press("Station")
    analyst.drag(a, a.pixel_of(6.3, -10.7), a.pixel_of(0, 0))
    analyst.click(a, a.pixel_of(20, -30))
    assert workspace.scenarios == before and "You are editing B" in workspace.message
    assert b.cursor().shape() == Qt.BitmapCursor


@pytest.mark.parametrize("tool", ["inspect", "brush", "rectangle", "station"])
def test_esc_takes_back_a_drag(analyst, tool):
    window, workspace, canvas = analyst.window, analyst.workspace, analyst.window.maps.panes[1].canvas
    workspace.change_view(zoom=3)
    workspace.set_brush(workspace.brush._replace(tool=tool))
    window.activateWindow()
    analyst.qtbot.waitUntil(window.isActiveWindow)
    before, start = workspace.study, canvas.pixel_of(6.3, -10.7).toPoint()
    end = start + QPointF(60, 30).toPoint()
    analyst.qtbot.mousePress(canvas, Qt.LeftButton, pos=start)
    analyst.qtbot.mouseMove(canvas, end)
    assert workspace.study != before or tool == "station"
    analyst.qtbot.keyClick(canvas, Qt.Key_Escape)
    analyst.qtbot.mouseRelease(canvas, Qt.LeftButton, pos=end)
    assert workspace.study == before and not workspace.can_redo and workspace.brush.tool == tool


def test_the_swipe_shows_a_to_the_left_of_its_divider_and_b_to_the_right(analyst):
    analyst.press("Swipe")
    analyst.wait()
    canvas = analyst.window.maps.swipe.canvas
    loses_much = canvas.pixel_of(-13, -127)

    def colour_with_the_divider_at(x_px):
        middle = canvas.height() / 2
        analyst.drag(canvas, QPointF(analyst.workspace.view.divider * canvas.width(), middle), QPointF(x_px, middle))
        return canvas.grab().toImage().pixelColor(loses_much.toPoint())

    in_b, in_a = colour_with_the_divider_at(20), colour_with_the_divider_at(canvas.width() - 20)
    assert in_b.lightness() < in_a.lightness() - 40 and analyst.workspace.view.divider > 0.9


def test_a_right_click_switches_a_station_and_drops_the_pin(analyst):
    canvas = analyst.window.maps.panes[1].canvas
    right_click(analyst, canvas, (21.4, -157.8), "Switch Hawaii on")
    right_click(analyst, canvas, (10, 60), "Drop the pin")
    assert analyst.workspace.scenario.transmitters == Scenario().transmitters
    assert (analyst.workspace.view.pin.lat, analyst.workspace.view.pin.lon) == pytest.approx((10, 60), abs=1)


def test_the_planning_tool_offers_only_what_suits_the_system(analyst):
    tabs = analyst.window.tools.show_planning_tool().tabs
    analyst.choose("system", "GPS")
    assert [tabs.tabText(n) for n in range(tabs.count()) if tabs.isTabVisible(n)] == ["Closures", "Reopen", "Sweep"]
    assert analyst.control("Setting").currentText() == "Station mask, °"
