"""The Signal tool's Flares page: one flare that is typed, a table of them, or those in a recording."""

import math
from collections.abc import Callable
from functools import partial
from typing import Literal

import numpy as np
from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QLineEdit, QSizePolicy, QWidget

from pace_app.analysis.flares.fit import MOST_CHANGE_DB, MOST_CHANGE_DEG, Flare
from pace_app.analysis.flares.fitted import Fitted, fit_one, fit_recording, fit_table
from pace_app.analysis.flares.table import FlareTable
from pace_app.analysis.signal.link import Link
from pace_app.analysis.signal.screened import Screened
from pace_app.base.errors import InputError
from pace_app.base.work import Progress
from pace_app.gui.background.worker import Worker
from pace_app.gui.tools.signal.marking_row import MarkingRow
from pace_app.gui.tools.signal.page import AnswerPage, Work
from pace_app.gui.tools.signal.when import ClockBox
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.fitting import WrappingRow
from pace_app.gui.widgets.inputs import Choice
from pace_app.gui.widgets.labels import emphasise, mute, plain_label
from pace_app.gui.widgets.plot_row import PlotRow
from pace_app.gui.widgets.plot_view import PlotView
from pace_app.gui.widgets.rows import labelled
from pace_app.gui.widgets.table_view import TableView
from pace_app.presentation.flares.plots import flare_nearest
from pace_app.presentation.flares.recording_plots import TimeAxis
from pace_app.presentation.flares.sheet import FlareSheet, flare_sheet
from pace_app.presentation.plot import PlotSheet
from pace_app.tables.columns import Column

Source = Literal["typed", "table", "recording"]
Fitting = Callable[[Progress], Fitted]

_NOTHING_YET = (
    "This page finds the ionosphere's h′ and β from a flare's change in a signal. Type one flare's change above, for "
    "the path and date on the left. Or open or drop a recording, or a table with the columns peak_utc, "
    "delta_amplitude_db and delta_phase_deg."
)
_QUIET_HINT = "The box Ionosphere, on the left, sets the quiet ionosphere."
_LEVEL = Column("Change in level", -MOST_CHANGE_DB, MOST_CHANGE_DB)
_PHASE = Column("Advance in phase", -MOST_CHANGE_DEG, MOST_CHANGE_DEG, required=False)
_ROWS_BESIDE_A_RECORDING, _ROWS_OF_A_TABLE = 4, 7
_LINES_HIGH, _LINES_HIGH_AGAINST_TIME = 11, 8  # the least height of a row of plots
_CLICK_REACH_S = 900


class FlarePage(AnswerPage):
    """The page that fits flares. `ask` is called whenever the user has changed its question.

    `restore_path` is called first if the user has turned to another source of flares.
    """

    def __init__(
        self,
        worker: Worker,
        export: Callable[[PlotSheet], None],
        export_csv: Callable[[str, Callable[[], str]], None],
        ask: Callable[[], None],
        choose_file: Callable[[], None],
        restore_path: Callable[[Source], None],
    ) -> None:
        self.source = Choice({"typed": "One flare, typed"}, lambda _: self._take_source(), "Where the flares come from")
        self.source.setObjectName("flares from")
        self.source.setAccessibleName("flares from")
        self.source.shrink_to(8)
        self.source.setMaximumWidth(22 * self.source.fontMetrics().horizontalAdvance("0"))
        self._export_csv, self._restore_path = export_csv, restore_path
        self._save_table = button("Export table…", "Every flare's solutions, as CSV", lambda: self._save_csv(False))
        self._save_curves = button("Export curves…", "The points of the plots, as CSV", lambda: self._save_csv(True))
        opener = button("Open…", "A recording, or a table of flares", choose_file)
        super().__init__(worker, export, ask, self.source, opener, self._save_table, self._save_curves)
        self._ask, self._sources = ask, {"typed": "One flare, typed"}
        self.flare_table: FlareTable | None = None
        self._shown: int | None = None  # None stands for the strongest
        self._fitted: tuple[object, Fitted] | None = None  # the last fits, with their question's key
        self._add_typed_row()
        self._marking = MarkingRow(self._pick)
        self._column.insertWidget(1, self._marking)
        self.answer, self.basis, self.notes = (plain_label(wrap=True) for _ in range(3))
        for label in (self.words, self.answer, self.basis, self.notes):
            label.setMinimumHeight(1)  # or Qt would keep room for it as wrapped at a narrow width, and scroll
            label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Minimum)
            label.setWordWrap(True)  # the new policy has lost the tie between its width and its height
        emphasise(self.answer)
        mute(self.notes)
        self._column.addWidget(self.answer)
        self._column.addWidget(self.basis)
        self.table = TableView()
        self.table.setAccessibleName("The flares and their solutions")
        self.table.horizontalScrollBar().rangeChanged.connect(lambda *_: self._fit_table())
        self.table.currentCellChanged.connect(self._pick_row)
        self._column.addWidget(self.table)
        self.rows = PlotRow(self._prepare_overview), PlotRow(self._prepare_times), PlotRow()
        for plots in self.rows:
            self._column.addWidget(plots)
        self._column.addWidget(self.notes)
        self._spare = QWidget()  # it takes the room when there are no plots
        self._column.addWidget(self._spare)
        self._show_source()

    def _add_typed_row(self) -> None:
        self._time, self._level, self._phase = ClockBox(12 * 60), QLineEdit(), QLineEdit(placeholderText="none")
        self._time.valueChanged.connect(self._ask)
        for box in (self._level, self._phase):
            box.setMaximumWidth(9 * self.fontMetrics().horizontalAdvance("0"))
            box.editingFinished.connect(self._ask)
        self._typed_row = WrappingRow(
            labelled("Peak", self._time, "typed peak", "The time of the flare's peak, in UTC"),
            labelled("Change in level, dB", self._level, "change in level", "From before the flare to its peak"),
            labelled("Advance in phase, °", self._phase, "advance in phase", "With any whole turns"),
            spacing_px=12,
        )
        self._column.insertWidget(1, self._typed_row)

    def _prepare_overview(self, view: PlotView) -> None:
        view.pressed.connect(self._pick_at)
        view.pressed_twice.connect(self._add_at)

    def _prepare_times(self, view: PlotView) -> None:
        view.has_movable_moments = True
        view.moment_moved.connect(self._take_drag)
        view.pressed.connect(lambda x, y: self._pick_point(view, x, y))

    def use(self, source: Source, name: str) -> None:
        """Turn to a file that has just been read, or to another channel of it."""
        self._sources[source] = name
        self.source.offer(self._sources)
        self.source.show_value(source)
        if source == "recording":
            self._marking.own_marks = None
        self._shown = self._fitted = None  # a table's question is keyed by its link alone
        self._show_source()

    def _show_source(self) -> None:
        self._typed_row.setVisible(self.source.value == "typed")
        self._marking.setVisible(self.source.value == "recording")
        self.source.setVisible(len(self._sources) > 1)
        self.say("")

    def _take_source(self) -> None:
        self._shown = None
        self._show_source()
        self._restore_path(self.source.value)
        self._ask()

    def _question(self, key: object, fitting: Fitting) -> tuple[object, Work]:
        """Return the key and the task for a sheet. Picking another of the same flares fits nothing again."""
        known, shown = self._fitted[1] if self._fitted and self._fitted[0] == key else None, self._shown
        return (key, shown), lambda progress: flare_sheet(known or fitting(progress), shown)

    def typed_question(self, link: Link, day_utc: np.datetime64) -> tuple[object, Work]:
        if not self._level.text().strip():
            raise InputError(_NOTHING_YET)
        try:
            changes = _LEVEL.parse(self._level.text(), True), _PHASE.parse(self._phase.text(), True)
        except ValueError as error:
            raise InputError(str(error)) from None
        flare = Flare(link, day_utc + np.timedelta64(round(self._time.value()), "m"), *changes)
        return self._question((link, flare.peak_utc, repr(changes)), partial(fit_one, flare, None))

    def table_question(self, link: Link) -> tuple[object, Work]:
        assert self.flare_table
        return self._question(link, partial(fit_table, self.flare_table, link, None))

    def recording_question(self, key: object, link: Link, screen: Callable[[], Screened]) -> tuple[object, Work]:
        """`key` identifies the recording, its channel and its link, and `screen` screens it."""
        marks = self._marking.own_marks
        return self._question((key, marks), lambda progress: fit_recording(screen(), link, marks, None, progress))

    def _allow_export(self, is_allowed: bool) -> None:
        super()._allow_export(is_allowed)
        for widget in (self._save_table, self._save_curves, self.answer, self.basis):  # grey words are out of date
            widget.setEnabled(is_allowed)

    def _save_csv(self, of_curves: bool) -> None:
        if isinstance(sheet := self.sheet, FlareSheet):
            what, text = ("curves", sheet.curves_csv) if of_curves else ("solutions", sheet.csv)
            self._export_csv(f"{sheet.title} {what}", text)

    def _show_rest(self, sheet: PlotSheet | None) -> None:
        if not isinstance(sheet, FlareSheet):
            for widget in (self.answer, self.basis, self.table, *self.rows, self.notes):
                widget.hide()
            self.words.show()
            self._column.setStretchFactor(self._spare, 1)
            self._marking.show_marks(None)
            return
        assert isinstance(self.key, tuple)
        self._fitted, self._shown = (self.key[0], sheet.fitted), sheet.shown
        self.key = self.key[0], sheet.shown  # the same flare stays on show under another quiet ionosphere
        self._column.setStretchFactor(self._spare, int(not sheet.plots))
        lines, at = sheet.lines, sheet.answer_line
        for label, some in ((self.words, lines[:at]), (self.answer, lines[at : at + 1]), (self.basis, lines[at + 1 :])):
            label.setText("\n".join(some))
            label.setVisible(bool(some))
        self._show_table(sheet)
        self._marking.show_marks(sheet.fitted.screened, sheet.fitted.marks, sheet.shown if sheet.fitted.marks else None)
        self._show_plots(sheet)
        self.notes.setText(" ".join([*([_QUIET_HINT] if sheet.fitted.fits else []), *sheet.notes]))
        self.notes.show()

    def _show_plots(self, sheet: FlareSheet) -> None:
        """Fill the rows, which are for a recording, for plots against time or flux, and for the misfit."""
        first = 0 if sheet.fitted.screened else 1 if sheet.fitted.with_flux else 2
        rows = dict(enumerate(sheet.rows, first))
        for number, widget in enumerate(self.rows):
            plots = rows.get(number, ())
            widget.setVisible(bool(plots))
            widget.show_plots(plots)
            lines = _LINES_HIGH if any(plot.x_label for plot in plots) else _LINES_HIGH_AGAINST_TIME
            widget.setMinimumHeight(lines * self.fontMetrics().height())
            self._column.setStretchFactor(widget, lines)

    def _show_table(self, sheet: FlareSheet) -> None:
        table, view = sheet.whole_table, self.table
        view.setVisible(bool(table.rows))
        with QSignalBlocker(view):
            view.show_table(table)
            rows = [at for at, cells in enumerate(view.table.rows) if int(cells[0]) - 1 == sheet.shown]
            if rows and view.currentRow() not in rows:
                view.setCurrentCell(rows[0], 0)
        self._fit_table()
        view.scrollTo(view.currentIndex())

    def _fit_table(self) -> None:
        """Make the table as tall as its first few rows, and its scroll bar if it has one."""
        view = self.table
        most_rows = _ROWS_BESIDE_A_RECORDING if self.source.value == "recording" else _ROWS_OF_A_TABLE
        rows_px = min(view.rowCount(), most_rows) * view.verticalHeader().defaultSectionSize()
        bar_px = view.horizontalScrollBar().sizeHint().height() if view.horizontalScrollBar().maximum() else 0
        view.setFixedHeight(view.horizontalHeader().sizeHint().height() + rows_px + bar_px + 6)

    def _pick(self, number: int | None) -> None:
        self._shown = number
        self._ask()

    def _pick_row(self, row: int) -> None:
        if row >= 0 and not self._is_refitting:
            self._pick(int(self.table.table.rows[row][0]) - 1)

    @property
    def _is_refitting(self) -> bool:
        """Whether the flares on show are about to be replaced, so that their numbers may no longer hold."""
        return not (self._fitted and isinstance(self.key, tuple) and self.key[0] == self._fitted[0])

    def _time_at_s(self, x: float) -> float | None:
        """Return the time at a place on a plot of the recording, or None if no recording is on show."""
        screened = self.sheet.fitted.screened if isinstance(self.sheet, FlareSheet) else None
        return TimeAxis.of(screened).time_s(x) if screened and math.isfinite(x) else None

    def _pick_point(self, view: PlotView, x: float, y: float) -> None:
        """Pick the flare at a place on a plot against flux."""
        sheet = self.sheet
        if isinstance(sheet, FlareSheet) and view.plot and view.plot.csv_curves and not self._is_refitting:
            self._pick(flare_nearest(sheet.fitted, view.plot, x, y))

    def _pick_at(self, x: float, y: float) -> None:
        time_s = self._time_at_s(x)
        if time_s is not None and isinstance(self.sheet, FlareSheet) and not self._is_refitting:
            apart_s = [abs(each.peak_s - time_s) for each in self.sheet.fitted.marks]
            if min(apart_s, default=math.inf) < _CLICK_REACH_S:
                self._pick(int(np.argmin(apart_s)))

    def _add_at(self, x: float) -> None:
        if (time_s := self._time_at_s(x)) is not None:
            self._marking.add_flare(time_s)

    def _take_drag(self, moment: int, x: float) -> None:
        if (time_s := self._time_at_s(x)) is not None:
            self.key = None  # so that a line that has moved by under a minute goes back
            self._marking.move_flare(bool(moment), time_s)
