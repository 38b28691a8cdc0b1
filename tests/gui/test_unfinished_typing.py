"""What has been typed counts, without Return, when a button is pressed or a shortcut is used."""

import pytest
from PySide6.QtCore import Qt

from pace_app.study.documents import read_document

BOXES = {
    "name": ("Typed", lambda scenario: scenario.name == "Typed"),
    "stations.A.power_kw": ("6", lambda scenario: scenario.transmitters[0].power_kw == 6),
}


def start_typing(analyst, name, text):
    analyst.window.activateWindow()
    box = analyst.control(name)
    box.setFocus()
    analyst.qtbot.waitUntil(box.hasFocus)
    box.selectAll()
    analyst.qtbot.keyClicks(box, text)
    return box


@pytest.mark.parametrize("name", BOXES)
@pytest.mark.parametrize(("button", "pane"), [("Swap", 0), ("A", 1), ("Copy B → A", 0), ("Zoom in", 1)])
def test_a_button_enters_it_first(analyst, name, button, pane):
    text, is_entered = BOXES[name]
    start_typing(analyst, name, text)
    analyst.press(button)
    pane = (
        1 if button.startswith("Copy") and name == "name" else pane
    )  # a name belongs to one option, and is not copied
    assert is_entered(analyst.workspace.scenarios[pane])


@pytest.mark.parametrize("name", BOXES)
def test_a_shortcut_enters_it_first(analyst, name, tmp_path):
    text, is_entered = BOXES[name]
    analyst.answer_dialog_with(tmp_path / "saved.pace")
    analyst.qtbot.keyClick(start_typing(analyst, name, text), Qt.Key_S, Qt.ControlModifier)
    assert is_entered(read_document(tmp_path / "saved.pace").pair[1])


@pytest.mark.parametrize("name", BOXES)
def test_closing_counts_it_as_unsaved_work(analyst, name):
    start_typing(analyst, name, BOXES[name][0])
    analyst.window.dialogs.about_unsaved_work = lambda: "cancel"
    assert not analyst.window.close()


def test_undo_acts_on_a_name_being_typed_and_afterwards_on_the_study(analyst):
    before = analyst.workspace.scenarios
    analyst.type("name", "Mine")
    box = start_typing(analyst, "name", "Typed")
    analyst.qtbot.keyClick(box, Qt.Key_Z, Qt.ControlModifier)
    assert box.text() != "Typed" and analyst.workspace.scenarios[1].name == "Mine"
    analyst.type("name", "Mine")
    analyst.qtbot.keyClick(box, Qt.Key_Z, Qt.ControlModifier)
    assert analyst.workspace.scenarios == before
