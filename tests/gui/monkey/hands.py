"""The steps that can be taken in the real window. Nothing is chosen here, so a recorded step can be taken again."""

from pathlib import Path

import numpy as np
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, QThread, QTimer
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QMenu

from pace_app import InputError, evaluate
from pace_app.gui.background.worker import Worker
from pace_app.gui.files.dialogs import FileDialogs
from pace_app.scenario.file import file_document, parse_toml
from pace_app.study.file import study_from, study_text
from pace_app.systems.registry import every_system
from tests.gui.monkey.addresses import OutOfReachError, widget_at

_STEPS_THAT_WAIT = ("wait_briefly", "wait", "check_each_pane")  # each in an event loop of its own
_MOST_FURTHER_WAITS = 10


def surface_of(widget):
    """Return the part of a widget that takes the mouse."""
    return widget.viewport() if hasattr(widget, "viewport") else widget


def _trigger(actions, item):
    for action in actions:
        if action.text() == item:
            return action.trigger()
    raise OutOfReachError(f"the menu has no {item!r}")


class Hands:
    """Takes steps, and records each one first. A `control` is an address, and a place is [x, y] in pixels."""

    def __init__(self, analyst, folder, record, watchdog, monkeypatch):
        self.analyst, self.window = analyst, analyst.window
        self.folder, self._record, self._watchdog, self._monkeypatch = folder, record, watchdog, monkeypatch
        self._own_loop_count, self._unanswered, self._recorded_scenarios = 0, [], None
        self._lookout = QTimer(self.window, interval=200, timeout=self._close_what_waits_for_a_user)

    def take(self, step, **arguments):
        """Record a step, which is the name of a method below, and then take it."""
        self._watchdog.pat()
        self._record_step(step, arguments)
        if "control" in arguments:
            arguments["control"] = widget_at(self.window, arguments["control"])
        self._own_loop_count = 1 if step in _STEPS_THAT_WAIT else 0
        self._lookout.start()
        try:
            getattr(self, step)(**arguments)
        finally:
            self._lookout.stop()
        assert not self._unanswered, f"{self._unanswered[0]} waited for an answer that the monkey cannot give"

    def _record_step(self, step, arguments):
        line, scenarios = (
            {"do": step, "with": arguments, "idle": self.analyst.is_idle()},
            self.window.workspace.scenarios,
        )
        if scenarios != self._recorded_scenarios:
            line["scenarios"] = [file_document(scenario, None) for scenario in scenarios]
            self._recorded_scenarios = scenarios
        self._record.add(line)

    def _close_what_waits_for_a_user(self):
        """A dialog or a menu that runs an event loop of its own would hold up the step for ever."""
        waiting = QApplication.activePopupWidget() or QApplication.activeModalWidget()
        if waiting and QThread.currentThread().loopLevel() > self._own_loop_count:
            self._unanswered.append(f"{type(waiting).__name__} {waiting.windowTitle()!r}")
            waiting.close()

    def answer_dialogs(self, answer):
        """Have each modal dialog answered by `answer`, which is given its name and its arguments."""

        def recorded(dialog, *arguments):
            given = answer(dialog, *arguments)
            self._record.add({"dialog": dialog, "answer": given})
            return given

        def path_from(dialog, *arguments):
            given = recorded(dialog, *arguments)
            return Path(given) if given else None

        # On the class, because an editor has dialogs of its own.
        self._monkeypatch.setattr(FileDialogs, "to_open", lambda _, *arguments: path_from("to_open", *arguments))
        self._monkeypatch.setattr(FileDialogs, "to_save", lambda _, *arguments: path_from("to_save", *arguments))
        self.window.dialogs.about_unsaved_work = lambda: recorded("about_unsaved_work") or "cancel"

    def open_dialogs(self):
        return [dialog for dialog in self.window.findChildren(QDialog) if dialog.isVisible()]

    def menu_items(self):
        """Return the actions of the menu bar that a user could choose."""
        menus = self.window.menuBar().findChildren(QMenu)
        return [each for menu in menus for each in menu.actions() if each.isEnabled() and each.isVisible()]

    # The steps.

    def let_events_run(self):
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.DeferredDelete)

    def click(self, control):
        control.click()

    def use_buttons_menu(self, control, item):
        _trigger(control.menu().actions(), item)

    def open_panel(self, control):
        control.panel.popup(QPoint())

    def close_panels(self):
        while panel := QApplication.activePopupWidget():
            panel.hide()

    def choose(self, control, index):
        if index >= control.count():
            raise OutOfReachError(f"the list has only {control.count()} choices")
        control.setCurrentIndex(index)
        control.activated.emit(control.currentIndex())

    def type_number(self, control, text):
        control.selectAll()
        QTest.keyClicks(control, text)
        control.interpretText()

    def type_text(self, control, text):
        control.selectAll()
        control.insert(text)
        if control.window() is self.window:
            QTest.keyClick(control, Qt.Key_Return)
        else:  # Return would press the dialog's default button
            control.editingFinished.emit()

    def click_tab(self, control, tab):
        QTest.mouseClick(control, Qt.LeftButton, pos=control.tabRect(tab).center())

    def press_key(self, control, key):
        QTest.keyClick(control, Qt.Key[key])

    def right_click(self, control, at):
        QTest.mouseClick(surface_of(control), Qt.RightButton, pos=QPoint(*at))

    def use_popup_menu(self, control, item):
        try:
            _trigger(control.actions(), item)
        finally:
            control.close()

    def drag(self, control, start, end):
        self.analyst.drag(control, QPointF(*start), QPointF(*end))

    def abandon_drag(self, control, start, end):
        surface = surface_of(control)
        QTest.mousePress(surface, Qt.LeftButton, pos=QPoint(*start))
        QTest.mouseMove(surface, QPoint(*end))
        self.window.maps.cancel_drag()
        QTest.mouseRelease(surface, Qt.LeftButton, pos=QPoint(*end))

    def turn_wheel(self, control, at, eighths_deg):
        place, turn = QPointF(*at), QPoint(0, eighths_deg)
        event = QWheelEvent(place, place, QPoint(), turn, Qt.NoButton, Qt.NoModifier, Qt.NoScrollPhase, False)
        QApplication.sendEvent(surface_of(control), event)

    def show_menus(self):
        for menu in self.window.menuBar().findChildren(QMenu):
            menu.aboutToShow.emit()

    def use_menu(self, item):
        _trigger(self.menu_items(), item)

    def use_shortcut(self, item):
        """Use a menu's action by its plain name. Nothing happens if it is disabled."""
        self.analyst.menu(item)

    def take_tool(self, tool):
        self.window.workspace.toggle_tool(tool)

    def lay_out(self, layout):
        self.window.workspace.change_view(layout=layout)

    def choose_system(self, title):
        """Choose a system by its own title. The list calls it by its network's, if that is another."""
        row = [system.title for system in every_system().values()].index(title)
        self.analyst.choose("system", self.analyst.control("system").itemText(row))

    def drop_file(self, path):
        self.window.dropper.open(Path(path))

    def accept(self, control):
        control.accept()

    def reject(self, control):
        control.reject()

    def cancel_work(self):
        for worker in self.window.findChildren(Worker):
            worker.cancel_all()

    def resize(self, size):
        self.window.resize(*size)

    def wait_briefly(self):
        """Wait for the maps with a user's patience, which is short."""
        for _ in range(40):
            if self.window.worker.current or self.window.details.currentWidget().is_behind:
                self.analyst.qtbot.wait(20)

    def wait(self):
        """Wait until the window is idle. Some work takes minutes, so this goes on while a job is getting further."""
        fractions = {}
        for _ in range(_MOST_FURTHER_WAITS):
            try:
                return self.analyst.wait()
            except self.analyst.qtbot.TimeoutError:
                before, fractions = fractions, {job: job.fraction for job in self.analyst.jobs()}
                if not any(fraction > before.get(job, 0) for job, fraction in fractions.items()):
                    raise
                self._watchdog.pat()
        return self.analyst.wait()

    def settle(self):
        """Stop all that is going on, and show both maps."""
        for dialog in self.open_dialogs():
            dialog.reject()
        self.cancel_work()
        self.window.travel.stop()
        self.window.details.show_tab(self.window.details.changes)
        self.window.workspace.change_view(layout="side-by-side", layer_a="availability", layer_b="availability")

    def check_each_pane(self):
        """Hold each pane to a fresh answer.

        Only a pane whose work was cancelled is asked again. One that has silently fallen behind must not be rescued.
        """
        workspace, panes = self.window.workspace, self.window.maps.panes
        self.wait()
        summaries = [workspace.summary_of(key) for key in workspace.study.titles]
        if any(each and each.failure == "Cancelled." for each in (*workspace.answers, *summaries)):
            self.analyst.menu("Recompute")
            self.wait()
        for pane, scenario, answer in zip(panes, workspace.scenarios, workspace.answers, strict=True):
            try:
                fresh = evaluate(scenario)
            except InputError as error:
                assert answer.failure == str(error) and pane.status.isVisible()
            else:
                assert answer.result.scenario == scenario
                assert np.array_equal(pane.panel.layer.values, fresh.values, equal_nan=True)
                self._check_verdict(pane.panel, fresh)
        self._check_each_option()

    def _check_verdict(self, panel, fresh):
        required = self.window.workspace.study.requirement
        if not required.is_set or np.isnan(fresh.index):
            assert panel.meets is None
        elif required.place_value is None:
            assert panel.meets == (fresh.index >= required.index)

    def _check_each_option(self):
        """Hold the list to fresh answers, and the study to what its file gives back."""
        workspace, rows = self.window.workspace, self.window.sidebar.options.rows
        study = workspace.study
        assert [rows.item(row, 2).text() for row in range(rows.rowCount())] == list(study.titles.values())
        selected = sorted(index.row() for index in rows.selectionModel().selectedRows())
        assert [study.options[row].key for row in selected] == workspace.selected_keys
        for option in study.options:
            summary = workspace.summary_of(option.key)
            try:
                assert np.array_equal(
                    evaluate(option.scenario).values, summary.outcome.availability.values, equal_nan=True
                )
            except InputError as error:
                assert summary.failure == str(error)
        saved = study_from(parse_toml(study_text(study, None), "study"), self.folder / "study.pace")
        assert [option.cost for option in saved.options] == [option.cost for option in study.options]
        assert saved.requirement == study.requirement
