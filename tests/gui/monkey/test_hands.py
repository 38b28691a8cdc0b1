import threading

import pytest
from PySide6.QtWidgets import QAbstractButton, QDialog

from pace_app.gui.background.worker import Job
from tests.gui.monkey.addresses import address_of
from tests.gui.monkey.hands import Hands
from tests.gui.monkey.monkey import Monkey
from tests.gui.monkey.record import Record, read_record
from tests.gui.monkey.replay import replay


def click(hands, text):
    buttons = hands.window.findChildren(QAbstractButton)
    hands.take("click", control=address_of(next(b for b in buttons if b.isVisible() and b.text() == text)))


def test_no_dialog_holds_up_a_step(hands, write):
    table = write("1989.csv", "station,month,scheduled\nJapan,3,0.25")
    hands.answer_dialogs(lambda *_: str(table))
    click(hands, "Station outages…")
    hands.window.toggle_sidebar()  # which hides the editor's parent
    click(hands, "Read a table…")  # this editor has file dialogs of its own
    editor = hands.window.findChild(QDialog)
    assert "1989.csv has been read" in editor.note.text()
    editor.reject()
    with pytest.raises(AssertionError, match=r"QMessageBox .* waited for an answer"):
        hands.take("use_menu", item="&About PACE")


def test_a_wait_outlasts_work_that_gets_further_and_names_work_that_does_not(hands, monkeypatch):
    hands.take("wait")
    release, wait_once, further = threading.Event(), hands.analyst.wait, [0.1, 0.2, 0.3]

    def stuck_here(_):
        release.wait()

    def wait_as_the_job_advances():
        job.fraction = further.pop(0) if further else job.fraction
        wait_once()

    hands.window.worker.submit(job := Job("slow", "Slow work", stuck_here, lambda _: None, pytest.fail))
    try:
        hands.analyst.qtbot.waitUntil(lambda: "stuck_here" in hands.analyst.what_is_under_way(), timeout=120_000)
        monkeypatch.setattr(hands.analyst, "patience_ms", 20)
        monkeypatch.setattr(hands.analyst, "wait", wait_as_the_job_advances)
        with pytest.raises(hands.analyst.qtbot.TimeoutError, match=r"(?s)Slow work: 30%.*in stuck_here"):
            hands.take("wait")
    finally:
        release.set()


def test_a_replay_takes_the_recorded_steps_and_says_where_it_differs(
    hands, files, open_window, tmp_path, record_path, watchdog, monkeypatch
):
    monkey, at_first = Monkey(hands, 1, files), hands.window.workspace.scenarios
    for action in (monkey.press_a_button, monkey.type_a_number, monkey.point, monkey.take_a_tool, monkey.point):
        monkey.act(action)
        hands.take("wait")
    hands.take("settle")
    hands.answer_dialogs(lambda *_: str(tmp_path / "saved.pace"))
    hands.take("use_shortcut", item="Save study as…")
    recorded = hands.window.workspace.study

    folder = tmp_path / "again"
    folder.mkdir()
    analyst = open_window(folder)
    again = Hands(analyst, folder, Record(folder / "steps.jsonl", folder), watchdog, monkeypatch)
    assert analyst.workspace.scenarios != recorded.scenarios
    lines = read_record(record_path, folder)
    assert replay(again, lines) == []
    assert analyst.workspace.study == recorded
    assert (folder / "saved.pace").read_text() == (tmp_path / "saved.pace").read_text()

    absent = {"do": "click", "with": {"control": ["QPushButton Gone"]}, "idle": True}
    assert replay(again, [lines[0] | absent]) == [
        "The scenarios were put back before 1 of the steps, first at line 1.",
        "1 of the steps could not be taken, first at line 1, where there is no QPushButton Gone.",
    ]
    assert analyst.workspace.scenarios == at_first

    analyst.window.travel.toggle_play()
    assert len(replay(again, [absent])) == 1  # it does not wait for Play to end
