import gc
import sys
import threading
import traceback

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtWidgets import QApplication, QWidget

from pace_app import evaluate
from pace_app.gui.application import main_thread_collector, prepare
from pace_app.gui.background import compiler
from pace_app.gui.background.worker import Worker
from pace_app.gui.details import finding_bar
from pace_app.gui.window import MainWindow
from pace_app.presentation.headlines import index_percent
from pace_app.study import region_grid
from pace_app.study.examples import opening_scenarios
from pace_app.study.study import Study
from pace_app.study.view import View

# The opening pair on the deterministic model, which is twenty times as quick to compute.
QUICK_OPENING = [each.with_settings({"signal_model": None}) for each in opening_scenarios()]


class Analyst:
    """Works the real window with the mouse and the keyboard."""

    patience_ms = 120_000

    def __init__(self, window, qtbot):
        self.window, self.workspace, self.qtbot = window, window.workspace, qtbot

    def control(self, name, within=None):
        found = (within or self.window).findChild(QWidget, name)
        assert found is not None, name
        return found

    def click(self, widget, at=None, **options):
        widget = self.control(widget) if isinstance(widget, str) else widget
        at = widget.rect().center() if at is None else at.toPoint()
        if hasattr(widget, "checkState"):
            at.setX(8)
        self.qtbot.mouseClick(self._surface(widget), Qt.LeftButton, pos=at, **options)

    def press(self, text, within=None):
        buttons = (within or self.window).findChildren(QWidget)
        self.click(
            next(b for b in buttons if hasattr(b, "click") and b.isVisible() and b.text().replace("&", "") == text)
        )

    def drag(self, widget, *points):
        surface = self._surface(widget)
        self.qtbot.mousePress(surface, Qt.LeftButton, pos=points[0].toPoint())
        for point in points[1:]:
            self.qtbot.mouseMove(surface, point.toPoint())
        self.qtbot.mouseRelease(surface, Qt.LeftButton, pos=points[-1].toPoint())

    def type(self, name, text, within=None):
        box = self.control(name, within)
        box.selectAll()
        self.qtbot.keyClicks(box, text)
        box.interpretText() if hasattr(box, "interpretText") else self.qtbot.keyClick(box, Qt.Key_Return)

    def choose(self, name, title, within=None):
        box = self.control(name, within)
        box.setCurrentIndex(box.findText(title))
        assert box.currentText() == title
        box.activated.emit(box.currentIndex())

    def menu(self, text):
        actions = [a for menu in self.window.menuBar().findChildren(QWidget) for a in menu.actions()]
        next(action for action in actions if action.text().replace("&", "") == text).trigger()

    def answer_dialog_with(self, path):
        self.window.dialogs.to_open = self.window.dialogs.to_save = lambda *_: path

    def pick_times(self, *buttons):
        """Press some buttons in the panel of times."""
        panel = self.control("when").panel
        panel.popup(QPoint())
        for text in buttons:
            self.press(text, panel)
        panel.hide()

    def open_tab(self, name):
        self.window.details.show_tab(tab := getattr(self.window.details, name))
        self.wait()
        return tab

    def wait(self):
        try:
            self.qtbot.waitUntil(self.is_idle, timeout=self.patience_ms)
        except self.qtbot.TimeoutError as error:
            error.add_note(self.what_is_under_way())
            raise

    def jobs(self):
        """Return the foremost job of each worker that has one."""
        return [worker.current for worker in self.window.findChildren(Worker) if worker.current]

    def what_is_under_way(self):
        """Return each worker's job and how far it has got, and the stack of every other thread."""
        lines = [f"{job.title}: {job.fraction:.0%}" for job in self.jobs()] or ["No worker has a job."]
        for thread, frame in sys._current_frames().items():
            if thread != threading.get_ident():
                lines.append("Another thread:\n" + "".join(traceback.format_stack(frame)))
        return "\n".join(lines)

    def is_idle(self):
        if self.window.worker.current or self._tabs_are_behind():  # first, because looking for the others is slow
            return False
        return not self.jobs()

    def _tabs_are_behind(self):
        return self.window.details.currentWidget().is_behind or self.window.finding.is_behind

    def sees_the_true_answers(self):
        self.wait()
        for pane, scenario in zip(self.window.maps.panes, self.workspace.scenarios, strict=False):
            fresh = evaluate(scenario)
            assert pane.headings[0].headline.text() == index_percent(fresh) and pane.status.isHidden()
            assert np.array_equal(pane.panel.layer.values, fresh.values, equal_nan=True)

    @staticmethod
    def _surface(widget):
        return widget.viewport() if hasattr(widget, "viewport") else widget


@pytest.fixture
def idle_work(request, monkeypatch):
    """What the window does when it is idle takes seconds after every edit, so only tests that ask for it get it."""
    if "how_sure" not in request.fixturenames:
        monkeypatch.setattr(finding_bar, "is_worth_trying", lambda _: False)
        monkeypatch.setattr(finding_bar, "how_sure", lambda *_: None)
        monkeypatch.setattr(finding_bar, "_PAUSE_MS", 1)
    monkeypatch.setattr(compiler, "set_holding", lambda _: None)  # so a job compiles for itself, with no child process


@pytest.fixture
def how_sure():
    """The finding is tried under other assumptions, as it is for users."""


@pytest.fixture
def open_window(qtbot, tmp_path, idle_work, monkeypatch):
    """Opens windows that share one memory folder, as runs by one user do."""
    # A small sea or country would get a fine grid, and so seconds of new physics. tests/study covers that.
    monkeypatch.setattr(region_grid, "is_lost_in_its_cells", lambda _: False)
    prepare()
    gc.freeze()  # so that each collection, here and by the window, walks only what this test has made
    collector, windows = main_thread_collector(), []

    def opened(memory_folder=tmp_path / "memory", scenarios=QUICK_OPENING):
        windows.append(window := MainWindow(Study.of(scenarios, View()), memory_folder))
        window.dialogs.about_unsaved_work = lambda: pytest.fail("the user was asked about unsaved work")
        window.documents.offer_leftover()
        window.resize(1366, 768)
        window.show()
        for section in window.sidebar.sections:
            section.set_open(True)
        user = Analyst(window, qtbot)
        user.wait()
        return user

    yield opened
    for window in windows:
        window.hide()  # as closing does; a box with the focus would otherwise make an edit as it is destroyed
        window.shut_down()
        window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.DeferredDelete)
    collector.timer.stop()
    gc.collect()
    gc.enable()
    assert not [widget for widget in QApplication.topLevelWidgets() if widget.isVisible()]


@pytest.fixture
def analyst(open_window):
    return open_window()
