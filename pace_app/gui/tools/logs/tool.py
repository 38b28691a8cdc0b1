"""The window for one or two receiver logs. It has its own worker, so that a long log never holds up the maps."""

from collections.abc import Callable
from functools import lru_cache, partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QMenu,
    QPlainTextEdit,
    QVBoxLayout,
    QWidget,
)

from pace_app.analysis.logs import findings
from pace_app.analysis.logs.errors import log_errors
from pace_app.base.errors import InputError
from pace_app.base.work import Progress
from pace_app.gui.background.worker import Job, Worker
from pace_app.gui.files.dialogs import FileDialogs
from pace_app.gui.files.dropping import accept_files, dropped_paths
from pace_app.gui.files.exporting import Exporter
from pace_app.gui.look.screen import resize_within_screen
from pace_app.gui.tools.logs.plots import LogPlots
from pace_app.gui.tools.logs.question import QuestionForm
from pace_app.gui.tools.logs.reading import ReadingDialog
from pace_app.gui.tools.logs.slot import LogSlot
from pace_app.gui.widgets.activity import Activity
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.labels import plain_label
from pace_app.gui.widgets.table_view import TableView
from pace_app.logs.overrides import NO_OVERRIDES, Overrides
from pace_app.logs.read import read_log
from pace_app.logs.timeline import Log
from pace_app.presentation.logs import tables
from pace_app.presentation.logs.plots import log_sheet, reach_m, undrawn_notices
from pace_app.presentation.logs.wording import log_summary
from pace_app.presentation.plot import PANES, PlotSheet, lettered
from pace_app.tables.text_table import TextTable

_WELCOME = (
    "Open or drop the log of a receiver that stood still: NMEA 0183, RTKLIB .pos, GPX, or a table with time, "
    "latitude and longitude, gzipped or not. A second log is set beside the first."
)


class _Answer(NamedTuple):
    """What the worker found in the logs, ready to show."""

    found: list[findings.Findings]
    sheet: PlotSheet
    top_m: float


class LogTool(QDialog):
    """A window that reads one or two logs, and shows their availability."""

    def __init__(self, dialogs: FileDialogs, exporter: Exporter, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Receiver logs")
        self.setAcceptDrops(True)
        resize_within_screen(self, parent.width(), parent.height())
        self._dialogs = dialogs
        self._exporter = exporter
        self.worker = Worker(self)
        self._errors = lru_cache(maxsize=2)(log_errors)  # so that a new bound does not compute the errors again
        self.answer: _Answer | None = None
        self._is_computing = self._is_behind = self._is_dragging = False
        self.slots = [
            LogSlot(letter, partial(self._choose, n), partial(self._correct, n), partial(self._close, n), self._ask)
            for n, letter in enumerate(PANES)
        ]
        self.plots = LogPlots(self._drag)
        self.table = TableView()
        self.words = QPlainTextEdit(readOnly=True)
        self.words.setAcceptDrops(False)
        self.problem = plain_label(wrap=True)
        self.problem.setStyleSheet("background: #fff4ce; color: #3b2f00; padding: 4px")
        self._unread: Callable[[], None] = lambda: None
        self._help_read = button("Say how to read it…", "Name its columns and units yourself", lambda: self._unread())
        self._export = button("Export…", "The plots with their table, or the figures as CSV", lambda: None)
        self._export.setMenu(self._export_menu())
        self._export.setPopupMode(self._export.ToolButtonPopupMode.InstantPopup)
        self._form = QuestionForm(self._ask, self._export)
        self._lay_out()
        self._tell("")
        self._show(None)

    def _export_menu(self) -> QMenu:
        menu, exporter = QMenu(self), self._exporter
        exports = {
            "Plots and table…": lambda answer: exporter.save_sheet(answer.sheet, self._tell),
            "Copy the picture": lambda answer: exporter.copy_sheet(answer.sheet),
            "Figures as CSV…": lambda answer: exporter.save_csv(
                "bounds", partial(tables.bounds_csv, answer.found), self._tell
            ),
            "Every run as CSV…": lambda answer: exporter.save_csv(
                "runs", partial(tables.runs_csv, answer.found), self._tell
            ),
        }
        for title, export in exports.items():
            menu.addAction(title, partial(lambda export: self.answer and export(self.answer), export))
        return menu

    def _lay_out(self) -> None:
        side = QWidget()
        side.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 54)
        column = QVBoxLayout(side)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        for slot in self.slots:
            column.addWidget(slot)
        column.addLayout(self._form)
        column.addWidget(self.problem)
        for widget, stretch in ((self._help_read, 0), (self.table, 3), (self.words, 2), (Activity(self.worker), 0)):
            column.addWidget(widget, stretch)
        whole = QHBoxLayout(self)
        whole.setContentsMargins(6, 6, 6, 6)
        whole.addWidget(side)
        whole.addWidget(self.plots, 1)

    def _tell(self, problem: str) -> None:
        self.problem.setText(problem)
        self.problem.setVisible(bool(problem))
        self._help_read.hide()

    def _choose(self, slot: int) -> None:
        if path := self._dialogs.to_open(
            "Open a receiver log", "Logs (*.nmea *.log *.txt *.pos *.gpx *.csv *.tsv *.ubx *.xlsx *.gz)"
        ):
            self.open_log(path, slot)

    def open_log(self, path: Path, slot: int | None = None, overrides: Overrides = NO_OVERRIDES) -> None:
        """Read a log into a slot: by default A if that is empty, and else B. A bad file changes nothing."""

        def hold(log: Log) -> None:
            target = self.slots[0 if slot == 0 or not self.slots[0].log else 1]
            is_again = target.log is not None and target.log.path == path and not log.is_relative
            target.hold(log, target.surveyed_deg if is_again else None)
            self._ask()

        def fail(problem: str) -> None:
            self._tell(problem)
            self._unread = partial(self._ask_how, path, slot, problem, overrides)
            self._help_read.show()

        self._tell("")
        self.worker.submit(Job((path, slot), "Reading", partial(read_log, path, overrides=overrides), hold, fail))

    def _ask_how(self, path: Path, slot: int | None, understood: str, given: Overrides) -> None:
        """Open the dialog of overrides, and read the log again with them if it is accepted."""
        dialog = ReadingDialog(self, path, understood, given)
        dialog.accepted.connect(lambda: self.open_log(path, slot, dialog.overrides))
        dialog.open()

    def _correct(self, slot: int) -> None:
        if log := self.slots[slot].log:
            understood = "\n".join([f"Understood as {log.format_name}:", *log.understood])
            self._ask_how(log.path, slot, understood, log.overrides)

    def _close(self, slot: int) -> None:
        first, second = self.slots
        if slot == 0:
            first.hold(second.log, second.surveyed_deg)
        second.hold(None)
        self._errors.cache_clear()
        self._ask()

    def _drag(self, bound_m: float, is_finished: bool) -> None:
        self._is_dragging = not is_finished
        self._form.bound.show_value(max(float(f"{bound_m:.3g}"), self._form.bound.minimum()))
        self._ask()

    def _ask(self) -> None:
        """Send the form's question to the worker, once any earlier one has finished.

        The earlier one is not cancelled, so that a drag shows answers as it goes.
        """
        self._is_behind = self._is_computing
        if self._is_computing:
            return
        asked = [(slot.log, slot.surveyed_deg, self._form.skips_gaps.isChecked()) for slot in self.slots if slot.log]
        # The axes must not move under a drag.
        fixed_top_m = self.answer.top_m if self.answer and self._is_dragging else None
        try:
            question = self._form.question()
        except InputError as error:
            self._tell(str(error))
            return

        def work(_: Progress) -> _Answer | None:
            if not (found := [findings.Findings.of(self._errors(*each), question) for each in asked]):
                return None
            top_m = fixed_top_m or reach_m(found)
            return _Answer(found, log_sheet(found, top_m), top_m)

        self._is_computing = True
        self.worker.submit(Job(self, "Computing", work, self._finish, partial(self._finish, None)))

    def _finish(self, answer: _Answer | None, problem: str = "") -> None:
        self._is_computing = False
        if problem or self.problem.text().startswith("Other bounds"):
            self._tell(problem)
        self._show(answer)
        if self._is_behind:
            self._ask()

    def _show(self, answer: _Answer | None) -> None:
        self.answer = answer
        self._export.setEnabled(answer is not None)
        self.table.show_table((answer and answer.sheet.table) or TextTable(()))
        logs = answer.found if answer else ()
        found = [(pane, self.slots[n], each) for n, (pane, each) in enumerate(lettered(logs))]
        warnings = [
            f"⚠ {pane}: {notice}" for pane, _, each in found for notice in each.notices() + undrawn_notices(each)
        ]
        summaries = [f"{pane}: {' '.join(log_summary(each))}" for pane, _, each in found]
        self.words.setPlainText("\n".join(warnings + summaries) or _WELCOME)
        for _, slot, each in found:
            if not (each.errors.is_surveyed or slot.surveyed_deg):
                slot.show_place(each.errors.reference_deg)
        self.plots.show_sheet(answer.sheet if answer else None, self._form.bound.value(), answer.top_m if answer else 0)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        accept_files(event)

    def dropEvent(self, event: QDropEvent) -> None:
        paths = dropped_paths(event)
        for number, path in enumerate(paths):
            self.open_log(path, number if len(paths) == 2 else None)
