import errno
import os
import subprocess
import sys

import pytest

from pace_app import Scenario
from pace_app.base.troubles import warn_once
from pace_app.base.work import on_all_cores
from pace_app.gui.files.export_dialog import ExportDialog
from pace_app.study.documents import read_document
from pace_app.study.file import study_text
from pace_app.study.study import Study
from pace_app.study.view import View

SOUND = study_text(Study.of((Scenario(), Scenario(name="From last time")), View()), None).encode()
DAMAGE = [b"", bytes(500), SOUND[:400], SOUND[: SOUND.rindex(b"[[options]]")], SOUND.replace(b"months", b"m\xffn")]


def banner(analyst):
    analyst.qtbot.waitUntil(analyst.window.banner.isVisible)
    return analyst.window.banner.label.text()


@pytest.fixture
def fill_the_disk(monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    return lambda: monkeypatch.setattr(os, "fsync", full)


@pytest.mark.parametrize("content", DAMAGE, ids=range(len(DAMAGE)))
def test_a_damaged_autosave_is_kept_aside_and_the_state_before_it_is_offered(open_window, write, tmp_path, content):
    write("memory/last.pace", SOUND)
    write("memory/autosave-0.pace", content)
    analyst = open_window()
    (kept,) = (tmp_path / "memory").glob("*.damaged")
    assert kept.read_bytes() == content and str(kept) in banner(analyst)
    analyst.press("Restore")
    analyst.wait()
    assert analyst.workspace.scenario.name == "From last time"


@pytest.mark.parametrize("name", ["last.pace", "recent.txt"])
@pytest.mark.parametrize("content", [bytes(range(256)), b"not [what it was"], ids=["binary", "text"])
def test_a_damaged_settings_file_is_reported_once(open_window, write, name, content):
    write(f"memory/{name}", content)
    analyst = open_window()
    assert name in banner(analyst) and analyst.window.offer.isHidden()
    assert open_window().window.banner.isHidden()


def test_a_full_disk_keeps_the_saved_study_and_the_unsaved_work(analyst, tmp_path, fill_the_disk):
    analyst.answer_dialog_with(path := tmp_path / "mine.pace")
    analyst.menu("Save study")
    saved = analyst.workspace.study
    fill_the_disk()
    analyst.click("stations.A.on")
    analyst.menu("Save study")
    assert "mine.pace: cannot be written (No space left on device)" in banner(analyst)
    assert read_document(path) == saved and analyst.window.documents.has_unsaved_work
    analyst.qtbot.waitUntil(lambda: "Autosave" in banner(analyst))
    analyst.click("stations.B.on")  # an edit clears a passing message, but not this one
    assert "Autosave" in banner(analyst)
    analyst.press("Dismiss", analyst.window.banner)
    assert analyst.window.banner.isHidden()


def test_an_export_that_fails_after_the_window_has_closed_is_reported(analyst, tmp_path, fill_the_disk):
    warnings = []
    analyst.window.dialogs.warn = warnings.append
    fill_the_disk()
    analyst.answer_dialog_with(tmp_path / "report.pdf")
    analyst.menu("Export report…")
    analyst.window.findChild(ExportDialog).accept()
    analyst.menu("Quit")
    assert warnings == [f"{tmp_path / 'report.pdf'}: cannot be written (No space left on device)"]


def test_a_warning_from_another_thread_reaches_the_banner(analyst, tmp_path):
    on_all_cores(warn_once, [f"The cache in {tmp_path} was damaged"])
    assert banner(analyst) == f"The cache in {tmp_path} was damaged"


# The real start-up, with a fault in a listener that comes before the autosave, in a slot, and in painting.
FAULTY = """
import os
from PySide6.QtCore import QTimer
from pace_app.gui import application, window
from pace_app.gui.maps.legend import Legend
from pace_app.gui.state.workspace import Workspace
from pace_app.study.examples import opening_scenarios
from pace_app.study.view import View

def faulty_workspace(study):
    workspace = Workspace(study)
    workspace.scenarios_changed.connect(lambda: {}["listener"])
    return workspace

def watch():
    (main,) = (each for each in application.prepare().topLevelWidgets() if isinstance(each, window.MainWindow))
    main.workspace.edit({"name": "Survivor"})
    if len(main.workspace.warnings) == 3 and main.workspace.is_settled:
        print(main.banner.label.text())
        application.prepare().exit()

window.Workspace, Legend.paintEvent = faulty_workspace, lambda *_: {}["painting"]
timer = QTimer(application.prepare(), interval=50, timeout=watch)
timer.start()
QTimer.singleShot(0, lambda: {}["slot"])
application.run_window(window.Study.of(opening_scenarios(), View()), None, True)
"""


def test_an_unexpected_error_is_logged_to_a_named_file_and_the_study_survives(tmp_path):
    environment = {**os.environ, "PACE_DATA_DIR": str(tmp_path)}
    ended = subprocess.run([sys.executable, "-c", FAULTY], env=environment, capture_output=True, text=True, timeout=100)
    assert ended.returncode == 0 and ended.stdout.count(str(tmp_path / "errors.log")) == 3
    assert all(
        f"KeyError: '{place}'" in (tmp_path / "errors.log").read_text() for place in ("listener", "slot", "painting")
    )
    assert read_document(tmp_path / "last.pace").pair[1].name == "Survivor"
