import subprocess
import sys

import pytest
from PySide6.QtCore import QMimeData, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QDialog

from pace_app import load_scenario
from pace_app.study.documents import read_document
from tests.validation import REFERENCE


def test_a_scenario_is_saved_from_one_pane_and_opened_in_the_other(analyst, tmp_path):
    analyst.answer_dialog_with(tmp_path / "b.toml")
    analyst.menu("Save scenario…")
    analyst.click("edit A")
    analyst.menu("Open…")
    analyst.sees_the_true_answers()
    assert analyst.workspace.scenarios == (load_scenario(tmp_path / "b.toml"),) * 2


@pytest.mark.parametrize(
    ("text", "message"),
    [("monts = 1", "bad.toml: monts: unknown key"), ('coverage = "gone.csv"', "gone.csv: cannot be read")],
)
def test_a_bad_file_is_explained_and_the_open_scenario_is_kept(analyst, write, text, message):
    before = analyst.workspace.scenarios
    analyst.answer_dialog_with(write("bad.toml", text))
    analyst.menu("Open…")
    analyst.sees_the_true_answers()
    assert analyst.window.banner.isVisible() and message in analyst.window.banner.label.text()
    assert analyst.workspace.scenarios == before


def test_a_study_keeps_both_panes_their_weights_and_the_view(analyst, write, tmp_path):
    weights = write("w.csv", "cell;weight\n5;2,5")
    analyst.workspace.edit({"weights": weights})
    analyst.choose("projection", "North polar")
    analyst.choose("layer", "Noise")
    analyst.answer_dialog_with(tmp_path / "mine.pace")
    assert "•" in analyst.window.windowTitle()
    analyst.menu("Save study")
    assert analyst.window.windowTitle() == "mine.pace – PACE"
    view = analyst.workspace.view
    weights.unlink()
    analyst.menu("New study")
    assert analyst.window.memory.recent_files() == [tmp_path / "mine.pace"]
    analyst.menu("Open…")
    analyst.wait()
    assert analyst.workspace.view == view and analyst.workspace.weights(1)[5] == 2.5
    assert analyst.workspace.scenarios[1].name == "Hawaii off"


@pytest.mark.parametrize("action", ["Quit", "New study", "What does the world lose without Hawaii?"])
def test_unsaved_work_is_never_dropped_without_asking(analyst, tmp_path, action):
    analyst.click("stations.A.on")
    work = analyst.workspace.scenarios
    for answer, destination in (("cancel", None), ("save", None), ("save", tmp_path / "absent" / "x.pace")):
        analyst.window.dialogs.about_unsaved_work = lambda answer=answer: answer
        analyst.answer_dialog_with(destination)
        analyst.menu(action)
        analyst.wait()
        assert analyst.window.isVisible() and analyst.workspace.scenarios == work
    analyst.answer_dialog_with(tmp_path / "x.pace")
    analyst.menu(action)
    analyst.qtbot.waitUntil((tmp_path / "x.pace").exists)
    assert read_document(tmp_path / "x.pace").scenarios == work


def test_the_next_start_offers_the_last_state_but_not_a_running_windows(open_window, tmp_path):
    first = open_window()
    first.click("stations.A.on")
    first.qtbot.waitUntil(lambda: any((tmp_path / "memory").glob("autosave-*.pace")))
    assert open_window().window.offer.isHidden()
    first.window.dialogs.about_unsaved_work = lambda: "discard"
    first.menu("Quit")
    later = open_window()
    later.press("Restore")
    later.sees_the_true_answers()
    assert later.workspace.scenarios == first.workspace.scenarios


KILLED_WHILE_WORKING = """
import os, pathlib, sys
from pace_app.gui.application import prepare
from pace_app.gui.window import MainWindow, Study
from pace_app.study.view import View
from pace_app import Scenario
application, folder = prepare(), pathlib.Path(sys.argv[1])
window = MainWindow(Study.of((Scenario(), Scenario()), View()), folder)
window.workspace.edit({"name": "Nearly lost"})
while not any(folder.glob("autosave-*.pace")):
    application.processEvents()
os._exit(9)
"""


def test_work_is_recovered_after_a_kill(open_window, tmp_path):
    assert subprocess.run([sys.executable, "-c", KILLED_WHILE_WORKING, tmp_path / "memory"], timeout=60).returncode == 9
    open_window().menu("Quit")  # ignoring the offer must not lose it
    analyst = open_window()
    assert "did not close properly" in analyst.window.offer.label.text()
    analyst.press("Restore")
    analyst.wait()
    assert analyst.workspace.scenario.name == "Nearly lost" and analyst.window.documents.has_unsaved_work


def test_a_home_that_cannot_be_written_is_reported(open_window, write):
    analyst = open_window(write("a file, not a folder", "") / "memory")
    analyst.click("stations.A.on")
    analyst.qtbot.waitUntil(lambda: "Autosave" in analyst.window.banner.label.text())


def drop(analyst, widget, *paths):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
    at, held = widget.mapTo(analyst.window, widget.rect().center()).toPointF(), (Qt.LeftButton, Qt.NoModifier)
    try:
        entering = QDragEnterEvent(at, Qt.CopyAction, data, *held)
    except TypeError:  # an older Qt takes only whole pixels, which a newer one deprecates
        entering = QDragEnterEvent(at.toPoint(), Qt.CopyAction, data, *held)
    for event in (entering, QDropEvent(at, Qt.CopyAction, data, *held)):
        QApplication.sendEvent(analyst.window.windowHandle(), event)
    analyst.wait()


def test_dropped_files_go_to_the_pane_under_them(analyst, write):
    a, b = (pane.canvas for pane in analyst.window.maps.panes)
    drop(analyst, a, write("s.toml", "name = 'Dropped'"))
    drop(analyst, b, write("w.csv", "cell,weight\n3,4"))
    drop(analyst, b, REFERENCE / "cells.csv")
    first, second = analyst.workspace.scenarios
    assert (first.name, second.weights[3], second.coverage) == ("Dropped", 4, REFERENCE / "cells.csv")


def test_dropped_files_that_are_left_over_are_named(analyst, write):
    paths = [write(name, f"name = '{name[0]}'") for name in ("a.toml", "b.toml", "c.toml", "d.txt")]
    drop(analyst, analyst.window.maps.panes[0].canvas, *paths)
    assert [each.name for each in analyst.workspace.scenarios] == ["a", "b"]
    assert analyst.workspace.warnings == ["Not opened: c.toml and 1 more. Drop at most 2 at a time here."]
    drop(analyst, analyst.window.maps.panes[0].canvas, *paths[:3])  # more than two, and all of them scenarios
    assert [each.name for each in analyst.workspace.study.scenarios] == ["a", "b", "a (2)", "b (2)", "c"]


@pytest.mark.parametrize("kind", ["scenario", "table"])
def test_a_file_reaches_its_option_though_the_panes_are_swapped_while_it_is_read(analyst, write, kind):
    window, untouched = analyst.window, analyst.workspace.scenarios[0]
    if kind == "scenario":
        window.documents.open_path(write("s.toml", "stations.A.unscheduled_off_air = 0.5"))
    else:
        window.tables.use_outages(write("o.csv", "station,month,unscheduled\nNorway,1,0.5"))
    analyst.workspace.swap()  # before the worker's answer can be delivered
    analyst.wait()
    assert analyst.workspace.scenarios[1] == untouched and "A" in analyst.workspace.scenarios[0].stations


def test_weights_go_out_and_come_back(analyst, tmp_path):
    analyst.choose("weights", "Europe")
    analyst.answer_dialog_with(tmp_path / "w.csv")
    analyst.menu("Export weights…")
    analyst.click("edit A")
    analyst.menu("Import weights or a region…")
    analyst.wait()
    assert analyst.workspace.weights(0).tolist() == analyst.workspace.weights(1).tolist()


def export(analyst, what, kind, button="Save…"):
    analyst.menu("Export…")
    dialog = [each for each in analyst.window.findChildren(QDialog) if each.isVisible()][-1]
    analyst.choose("What", what, dialog)
    analyst.choose("As", kind, dialog)
    analyst.qtbot.keyClick(dialog, Qt.Key_Return) if button == "Save…" else analyst.press(button, dialog)


def test_an_exported_picture_restores_its_scenarios(analyst, tmp_path):
    analyst.answer_dialog_with(tmp_path / "slide.png")
    export(analyst, "The difference, B − A", "Picture (PNG)")
    exported = analyst.workspace.scenarios
    analyst.menu("New study")
    analyst.menu("Open…")
    analyst.wait()
    assert analyst.workspace.scenarios == exported and analyst.window.maps.difference.isVisible()
    assert analyst.window.documents.path is None  # Save must not write over the picture


def test_copying_to_the_clipboard(analyst):
    export(analyst, "B alone", "Picture (PNG)", "Copy to clipboard")
    analyst.wait()
    assert QApplication.clipboard().image().width() == 1500
    QApplication.clipboard().clear()


def test_an_export_is_finished_even_if_the_window_closes(analyst, tmp_path):
    analyst.answer_dialog_with(tmp_path / "b.png")
    export(analyst, "B alone", "Picture (PNG)")
    analyst.menu("Quit")
    assert read_document(tmp_path / "b.png") == analyst.workspace.scenarios[1]
