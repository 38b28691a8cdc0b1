"""The window on small screens, in the dark, and from one run to the next."""

import threading
from itertools import combinations

import pytest
from PySide6.QtCore import QRect
from PySide6.QtWidgets import QAbstractButton, QAbstractSpinBox, QApplication, QComboBox, QDialog, QLineEdit, QWidget

from pace_app.gui.look.layout import read_layout
from pace_app.gui.look.screen import room_for
from pace_app.gui.window import MainWindow
from pace_app.study.view import View
from tests.readers.every_reader import STORED

CONTROLS = (QAbstractButton, QAbstractSpinBox, QComboBox, QLineEdit)


def boxes_of_controls(top):
    found = [each for each in top.findChildren(QWidget) if isinstance(each, CONTROLS) and each.isVisible()]
    own = [each for each in found if not isinstance(each.parent(), CONTROLS)]
    return {each: QRect(each.mapTo(top, each.rect().topLeft()), each.size()) for each in own}


@pytest.mark.parametrize("system", ["Omega", "GPS"])
def test_on_the_smallest_screen_no_control_overlaps_another_or_leaves_its_bar(analyst, system):
    window = analyst.window
    analyst.choose("system", system)
    analyst.click("link")
    window.resize(960, 510)  # under a title bar
    analyst.wait()
    assert window.size().toTuple() == (960, 510)
    for part in (window.question, window.maps.toolbar, *window.sidebar.sections):
        boxes = boxes_of_controls(part)
        assert not [(a, b) for a, b in combinations(boxes, 2) if boxes[a].intersects(boxes[b])]
        assert all(part.rect().contains(box) for box in boxes.values())
        assert all(each.toolTip() for each in boxes if each.width() < each.sizeHint().width())


def test_the_maps_have_half_the_screen_and_the_model_and_geometry_are_in_sight(analyst):
    window = analyst.window
    window.workspace.set_view(View(zoom=2, x=-0.5))
    analyst.qtbot.wait(500)
    assert sum(pane.canvas.width() * pane.canvas.height() for pane in window.maps.panes) > 0.5 * 1366 * 768
    window.resize(960, 510)
    analyst.wait()
    assert all(not analyst.control(key).visibleRegion().isEmpty() for key in ("signal_model", "gdop.measure"))


def test_the_drawer_takes_what_the_maps_leave_and_folds_away(analyst):
    canvas, table = analyst.window.maps.panes[0].canvas, analyst.window.details.changes.table
    analyst.qtbot.waitUntil(table.isVisible)
    assert canvas.height() == pytest.approx(canvas.width() / 2, abs=2)
    analyst.menu("Open or fold the details")
    assert not table.isVisible() and canvas.height() > 0.8 * canvas.width()


def test_it_starts_within_the_screen_whatever_was_kept(analyst, write):
    for text in ("", '{"geometry": [5000, -900, 9000, 9000]}', '{"theme": 3}'):
        window = MainWindow(analyst.workspace.study, write("other/layout.json", text).parent)
        assert room_for(window).contains(window.geometry())
        window.shut_down()
        window.deleteLater()


def test_the_layout_and_the_theme_are_remembered_and_plots_follow_the_theme(open_window):
    first = open_window()
    view = first.open_tab("accuracy").view
    first.menu("Dark")
    first.qtbot.waitUntil(lambda: view.backgroundBrush().color().lightness() < 60)
    first.menu("Show or hide the sidebar")
    first.menu("Quit")
    later = open_window().window
    assert later.sidebar.isHidden() and later.stage.is_drawer_open and later.palette().window().color().lightness() < 60
    later.theme.choose("light")


def test_layout_format_1():
    kept = read_layout(STORED / "layout-1.json")
    assert (kept.geometry, kept.theme, kept.open_sections) == ((10, 40, 1200, 700), "dark", {"Stations": False})


def test_no_worker_or_dialog_outlives_the_window(analyst):
    for title in ("Manual", "Receiver logs…", "Airway safety…", "Plan, sweep and sensitivity…", "Export…"):
        analyst.menu(title)
    analyst.window.close()
    assert not [each for each in QApplication.topLevelWidgets() if isinstance(each, QDialog) and each.isVisible()]
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("pace")]
