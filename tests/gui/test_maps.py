"""The maps on screen: their pixels in either theme, and what they keep in view."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QImage, QPainter

from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.earth.sun import sun_direction
from pace_app.figures import colours
from pace_app.figures.projection import PROJECTION_TITLES
from pace_app.gui.look.theme import Theme
from pace_app.gui.maps.drawing import MapDrawing
from pace_app.gui.maps.grid_offer import GridOffer
from pace_app.gui.maps.inks import ink, step_inks
from pace_app.gui.maps.viewport import Viewport
from pace_app.gui.tools.signal.path_map import PathMap
from pace_app.scenario.regions import preset_title
from pace_app.study.view import View
from pace_app.systems.layer import NINES
from tests.figures.made_up_maps import (
    GRIDS,
    as_bytes,
    commonest_colour,
    made_up_panel,
    seam_darkness,
    wrong_colours,
)
from tests.gui.conftest import QUICK_OPENING


def pixels_of(image):
    image = image.convertToFormat(QImage.Format_RGBX8888)
    return np.array(image.constBits()).reshape(image.height(), image.width(), 4)[..., :3].astype(int)


def painted(view, panel, width_px, height_px):
    drawing, viewport = MapDrawing(view), Viewport.of(view, width_px, height_px)
    drawing.show_panel(panel)
    image = QImage(width_px, height_px, QImage.Format_RGB32)
    with QPainter(image) as painter:
        drawing.paint(painter, viewport, None, False)
    return pixels_of(image), viewport


@pytest.fixture
def theme(qapp):
    chosen = Theme(None)
    yield chosen
    chosen.choose("light")


@pytest.mark.parametrize("grid", GRIDS)
@pytest.mark.parametrize("projection", PROJECTION_TITLES)
def test_each_value_has_its_legends_colour_in_either_theme(theme, projection, grid):
    panel = made_up_panel(GRIDS[grid], sun_direction(6, 12))
    for name in ("light", "dark"):
        theme.choose(name)
        image, viewport = painted(View(projection=projection), panel, 700, 600)
        assert not wrong_colours(image, viewport, GRIDS[grid], step_inks(NINES), ink(colours.OUTSIDE))


@pytest.mark.parametrize("grid", ["the 444", "5°"])
@pytest.mark.parametrize("month", [6, 12])
@pytest.mark.parametrize("projection", ["north-polar", "south-polar"])
def test_the_night_leaves_no_seam_along_180(theme, projection, month, grid):
    theme.choose("light")
    panel = made_up_panel(GRIDS[grid], sun_direction(month, 12))
    assert abs(seam_darkness(*painted(View(projection=projection), panel, 380, 380))) < 6


def test_land_that_is_left_out_is_grey_within_a_cell_that_counts(theme):
    theme.choose("light")
    image, viewport = painted(View(), replace(made_up_panel(REPORT_CELLS), leaves_out_land=True), 700, 350)
    sahara, atlantic = (commonest_colour(image, *viewport.pixels_of(22, lon)[0]) for lon in (7, -45))
    assert [sahara, atlantic] == as_bytes([colours.OUTSIDE, colours.step_colours(NINES)[4]]).tolist()


def test_the_map_and_its_legend_follow_the_theme(analyst, theme):
    canvas, legend = analyst.window.maps.panes[0].canvas, analyst.window.maps.legend
    well_covered = REPORT_CELLS.cell_at(35, -145)
    step = colours.steps_of(analyst.workspace.answers[0].result.values[[well_covered]], NINES)[0]
    for name in ("dark", "light"):
        analyst.window.theme.choose(name)
        analyst.wait()
        shown = commonest_colour(pixels_of(canvas.grab().toImage()), *canvas.pixel_of(35, -145).toTuple())
        assert shown == as_bytes([colours.step_colours(NINES, name == "dark")[step]])[0].tolist()
        assert (sum(shown) < 300) == (name == "dark") and (pixels_of(legend.grab().toImage()) == shown).all(-1).any()


def test_the_signal_tools_map_follows_the_theme_too(theme, qtbot):
    qtbot.addWidget(path_map := PathMap())
    for name in ("light", "dark"):
        theme.choose(name)
        image = pixels_of(path_map.grab().toImage())
        at_sea = commonest_colour(image, *path_map.shown.pixel_of(-30, -120).toTuple())
        coast_contrast = np.abs(image - at_sea).sum(axis=-1)[60:140, 20:-20]
        assert (sum(at_sea) < 300) == (name == "dark") and (coast_contrast > 250).mean() > 0.02


def settled(analyst):
    analyst.wait()
    analyst.qtbot.waitUntil(lambda: not analyst.window.stage._soon.isActive())
    return analyst.window.maps.shown[-1].canvas.shown


def sees_all_of_the_region(analyst):
    viewport, cells = settled(analyst), analyst.workspace.weights(1) > 0
    return viewport.holds(viewport.pixels_of(REPORT_CELLS.lat_deg[cells], REPORT_CELLS.lon_deg[cells])).all()


def test_each_new_region_is_all_in_view_whatever_the_drawer_does_and_a_long_one_is_stacked(analyst):
    assert sees_all_of_the_region(analyst) and analyst.workspace.view.layout == "side-by-side"
    for region, layout in (("north-pacific", "stacked"), ("africa", "side-by-side")):
        analyst.choose("weights", preset_title(region))
        assert sees_all_of_the_region(analyst) and analyst.workspace.view.layout == layout
    analyst.open_tab("route")
    assert sees_all_of_the_region(analyst) and analyst.workspace.view.zoom > 1.5
    analyst.menu("Undo")
    assert sees_all_of_the_region(analyst)


def test_files_that_bring_no_view_open_on_their_region(open_window):
    analyst = open_window(scenarios=[each.with_settings({"weights": "europe"}) for each in QUICK_OPENING])
    assert sees_all_of_the_region(analyst) and analyst.workspace.view.zoom > 3


def test_a_view_and_a_layout_that_the_analyst_chose_are_kept(analyst):
    workspace = analyst.workspace
    analyst.press("Swipe")
    workspace.change_view(zoom=5, x=0.6, y=0.3)
    analyst.click("stations.A.on")
    analyst.pick_times("Dec–Feb")
    analyst.open_tab("route")
    settled(analyst)
    assert (workspace.view.zoom, workspace.view.x, workspace.view.y) == (5, 0.6, 0.3)
    analyst.choose("weights", "North Pacific")
    assert sees_all_of_the_region(analyst) and workspace.view.layout == "swipe"


def test_a_drag_carries_on_past_180(analyst):
    analyst.workspace.set_view(analyst.workspace.view.moved(4, 1, 0))
    canvas, viewport = analyst.window.maps.panes[1].canvas, settled(analyst)
    start, fiji = viewport.rectangle.center() + QPointF(200, 0), viewport.pixel_of(-10, 170)
    analyst.drag(canvas, start, *(start - QPointF(step, 0) for step in (10, 100, 200, 300)))
    assert canvas.pixel_of(-10, 170).x() == pytest.approx(fiji.x() - 300, abs=1)
    assert canvas.shown.rectangle.contains(canvas.pixel_of(-10, -165))


def test_zooming_in_on_the_cells_offers_a_finer_grid_of_the_same_region(analyst):
    workspace, offer = analyst.workspace, analyst.window.maps.panes[1].findChild(GridOffer)
    analyst.choose("system", "GPS")
    assert offer.isHidden()
    workspace.change_view(zoom=3)
    assert offer.isVisible() and offer.text() == "Finer map (2.5°)"
    analyst.choose("weights", "Australia")
    analyst.press("Finer map (0.5°)")
    assert [(each.weights, each.grid_deg) for each in workspace.scenarios] == [("australia", 0.5)] * 2
    assert offer.isHidden() and analyst.control("grid_deg").placeholderText() == "0.5°, the region"
    analyst.menu("Undo")
    assert offer.isVisible()


@pytest.mark.parametrize("shift_px", [150, -220])
def test_the_whole_world_turns_under_a_drag_as_it_is_drawn_after_it(analyst, shift_px):
    canvas, start = analyst.window.maps.panes[0].canvas, settled(analyst).rectangle.center().toPoint()
    end = start + QPointF(shift_px, 0).toPoint()
    before = pixels_of(canvas.grab().toImage())
    analyst.qtbot.mousePress(canvas, Qt.LeftButton, pos=start)
    analyst.qtbot.mouseMove(canvas, end)
    during = pixels_of(canvas.grab().toImage())
    analyst.qtbot.mouseRelease(canvas, Qt.LeftButton, pos=end)
    after = pixels_of(canvas.grab().toImage())
    assert analyst.workspace.view.centre_lon == pytest.approx(-shift_px * canvas.shown.units_per_px, abs=0.6)
    assert (before == after).all(axis=-1).mean() < 0.4 and (during == after).all(axis=-1).mean() > 0.75  # not labels
