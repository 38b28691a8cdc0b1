"""The Signal tool's Flares page: one flare that is typed, a table of them, or those in a recording."""

import math
from collections.abc import Callable
from functools import partial
from typing import Literal

import numpy as np
from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QLineEdit, QSizePolicy, QWidget

from pace_app.analysis.flares.fit import MOST_CHANGE_DB, MOST_CHANGE_DEG, Flare
from pace_app.analysis.flares.fitted import Fitted, fit_one, fit_recording, fit_table
from pace_app.analysis.flares.table import FlareTable
from pace_app.analysis.signal.link import Link
from pace_app.analysis.signal.screened import Screened
from pace_app.base.errors import InputError
from pace_app.base.work import Progress
from pace_app.gui.background.worker import Worker
from pace_app.gui.tools.signal import flare_marks
from pace_app.gui.tools.signal.page import AnswerPage, Work
from pace_app.gui.tools.signal.when import ClockBox
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.fitting import WrappingRow
from pace_app.gui.widgets.inputs import Choice
from pace_app.gui.widgets.labels import emphasise, mute, plain_label, plain_tip
from pace_app.gui.widgets.plot_row import PlotRow
from pace_app.gui.widgets.plot_view import PlotView
from pace_app.gui.widgets.rows import row
from pace_app.gui.widgets.table_view import TableView
from pace_app.presentation.flares.recording_plots import TimeAxis
from pace_app.presentation.flares.sheet import FlareSheet, flare_sheet
from pace_app.presentation.plot import PlotSheet
from pace_app.tables.columns import Column
from pace_app.tables.times import DAY_S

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
_MOST_ROWS_SHOWN = 4
_CLICK_REACH_S = 900


def _labelled(text: str, control: QWidget, name: str, tip: str) -> QWidget:
    control.setObjectName(name)
    control.setAccessibleName(name)
    control.setToolTip(plain_tip(tip))
    return row(plain_label(text), control)


class FlarePage(AnswerPage):
    """The page that fits flares. `ask` is called whenever the user has changed its question."""

    def __init__(
        self,
        worker: Worker,
        export: Callable[[PlotSheet], None],
        export_csv: Callable[[str, Callable[[], str]], None],
        ask: Callable[[], None],
        choose_file: Callable[[], None],
    ) -> None:
        self.source = Choice({"typed": "One flare, typed"}, lambda _: self._take_source(), "Where the flares come from")
        self.source.setObjectName("flares from")
        self.source.setAccessibleName("flares from")
        self.source.shrink_to(8)
        self._curves = button(
            "Export curves…", "The points of the plots, as CSV", lambda: self._save_curves(export_csv)
        )
        opener = button("Open…", "A recording, or a table of flares", choose_file)
        super().__init__(worker, export, ask, self.source, opener, self._curves)
        self._ask, self._sources = ask, {"typed": "One flare, typed"}
        self.flare_table: FlareTable | None = None
        self._marks: flare_marks.Marks | None = None  # None stands for the recording's candidates
        self._shown: int | None = None  # None stands for the strongest
        self._fitted: tuple[object, Fitted] | None = None  # the last fits, with their question's key
        self._add_typed_row()
        self._add_marking_row()
        self.answer, self.basis, self.notes = (plain_label(wrap=True) for _ in range(3))
        for label in (self.answer, self.basis, self.notes):
            label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Minimum)
        emphasise(self.answer)
        mute(self.notes)
        self.words.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._column.addWidget(self.answer)
        self._column.addWidget(self.basis)
        self.table = TableView()
        self.table.setAccessibleName("The flares and their solutions")
        self.table.currentCellChanged.connect(self._pick_row)
        self._column.addWidget(self.table)
        self.rows = PlotRow(self._prepare_overview), PlotRow(self._prepare_times), PlotRow()
        for plots, stretch, lines in zip(self.rows, (3, 3, 4), (7, 7, 10), strict=True):
            plots.setMinimumHeight(lines * self.fontMetrics().height())
            self._column.addWidget(plots, stretch)
        self._column.addWidget(self.notes)
        self._column.addWidget(QWidget())  # it takes the room when there is nothing to show
        self._show_source()

    def _add_typed_row(self) -> None:
        self._time, self._level, self._phase = ClockBox(12 * 60), QLineEdit(), QLineEdit(placeholderText="none")
        self._time.valueChanged.connect(self._ask)
        for box in (self._level, self._phase):
            box.setMaximumWidth(9 * self.fontMetrics().horizontalAdvance("0"))
            box.editingFinished.connect(self._ask)
        self._typed_row = WrappingRow(
            _labelled("Peak", self._time, "typed peak", "The time of the flare's peak, in UTC"),
            _labelled("Change in level, dB", self._level, "change in level", "From before the flare to its peak"),
            _labelled("Advance in phase, °", self._phase, "advance in phase", "With any whole turns"),
            spacing_px=12,
        )
        self._column.insertWidget(1, self._typed_row)

    def _add_marking_row(self) -> None:
        self._start, self._peak = ClockBox(0), ClockBox(0)
        for box in (self._start, self._peak):
            box.setSingleStep(1)
            box.valueChanged.connect(partial(self._take_clock, box is self._peak))
        self._add = button("Add a flare", "Or double-click its peak on the recording", lambda: self._add_flare(None))
        self._remove = button("Remove", "The flare that is on show", self._remove_flare)
        self._restore = button("Restore the candidates", "Undo all of your marks", lambda: self._mark(None, None))
        self._hint = plain_label()
        mute(self._hint)
        self._marking_row = WrappingRow(
            self._add,
            _labelled("Start", self._start, "flare start", "The last quiet minute. Or drag its green line."),
            _labelled("Peak", self._peak, "flare peak", "Or drag its green line."),
            self._remove,
            self._restore,
            self._hint,
            spacing_px=8,
        )
        self._column.insertWidget(1, self._marking_row)

    def _prepare_overview(self, view: PlotView) -> None:
        view.pressed.connect(self._pick_at)
        view.pressed_twice.connect(self._add_at)

    def _prepare_times(self, view: PlotView) -> None:
        view.has_movable_moments = True
        view.moment_moved.connect(self._take_drag)

    def use(self, source: Source, name: str) -> None:
        """Turn to a file that has just been read, or to another channel of it."""
        self._sources[source] = name
        self.source.offer(self._sources)
        self.source.show_value(source)
        if source == "recording":
            self._marks = None
        self._shown = None
        self._show_source()

    def _show_source(self) -> None:
        self._typed_row.setVisible(self.source.value == "typed")
        self._marking_row.setVisible(self.source.value == "recording")
        self.source.setVisible(len(self._sources) > 1)
        self.say("")

    def _take_source(self) -> None:
        self._shown = None
        self._show_source()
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
        return self._question((link, id(self.flare_table)), partial(fit_table, self.flare_table, link, None))

    def recording_question(self, key: object, link: Link, screen: Callable[[], Screened]) -> tuple[object, Work]:
        """`key` identifies the recording, its channel and its link, and `screen` screens it."""
        marks = self._marks
        if marks is None and self._fitted and self._fitted[0] != (key, marks):
            self._shown = None  # another path may have other candidates
        return self._question((key, marks), lambda progress: fit_recording(screen(), link, marks, None, progress))

    def _allow_export(self, is_allowed: bool) -> None:
        super()._allow_export(is_allowed)
        for widget in (self._curves, self.answer, self.basis):  # grey words show that an answer is out of date
            widget.setEnabled(is_allowed)

    def _save_curves(self, export_csv: Callable[[str, Callable[[], str]], None]) -> None:
        if isinstance(self.sheet, FlareSheet):
            export_csv(f"{self.sheet.title} curves", self.sheet.curves_csv)

    def _show_rest(self, sheet: PlotSheet | None) -> None:
        if not isinstance(sheet, FlareSheet):
            for widget in (self.answer, self.basis, self.table, *self.rows, self.notes):
                widget.hide()
            self.words.show()
            self._marking_row.setEnabled(False)
            return
        assert isinstance(self.key, tuple)
        self._fitted = self.key[0], sheet.fitted
        lines, at = sheet.lines, sheet.answer_line
        for label, some in ((self.words, lines[:at]), (self.answer, lines[at : at + 1]), (self.basis, lines[at + 1 :])):
            label.setText("\n".join(some))
            label.setVisible(bool(some))
        self._show_table(sheet)
        self._show_marks(sheet)
        rows = sheet.rows if sheet.plots else []
        # A recording fills the rows from the top, and the misfit is always in the last.
        shown = (rows if sheet.fitted.screened else [()] * (len(self.rows) - len(rows)) + rows) + [()] * len(self.rows)
        for plots, widget in zip(shown, self.rows, strict=False):
            widget.setVisible(bool(plots))
            widget.show_plots(plots)
        self.notes.setText(" ".join([*([_QUIET_HINT] if sheet.fitted.fits else []), *sheet.notes]))
        self.notes.show()

    def _show_table(self, sheet: FlareSheet) -> None:
        table, view = sheet.whole_table, self.table
        view.setVisible(bool(table.rows))
        with QSignalBlocker(view):
            view.show_table(table)
            rows = [at for at, cells in enumerate(view.table.rows) if int(cells[0]) - 1 == sheet.shown]
            if rows and view.currentRow() not in rows:
                view.setCurrentCell(rows[0], 0)
        rows_px = min(len(table.rows), _MOST_ROWS_SHOWN) * view.verticalHeader().defaultSectionSize()
        view.setFixedHeight(view.horizontalHeader().sizeHint().height() + rows_px + 6)
        view.scrollTo(view.currentIndex())

    def _show_marks(self, sheet: FlareSheet) -> None:
        marks, shown = sheet.fitted.marks, sheet.shown
        self._marking_row.setEnabled(True)
        for control in (self._start, self._peak, self._remove):
            control.setEnabled(bool(marks))
        self._restore.setVisible(self._marks is not None)
        self._hint.setText("Drag the green lines, or double-click a peak." if marks else "Or double-click its peak.")
        if marks and shown is not None:
            for box, time_s in zip((self._start, self._peak), marks[shown], strict=False):
                box.show_value(time_s % DAY_S // 60)

    def _pick(self, number: int) -> None:
        self._shown = number
        self._ask()

    def _pick_row(self, row: int) -> None:
        if row >= 0 and not self._is_refitting:
            self._pick(int(self.table.table.rows[row][0]) - 1)

    @property
    def _is_refitting(self) -> bool:
        """Whether the flares on show are about to be replaced, so that their numbers may no longer hold."""
        return not (self._fitted and isinstance(self.key, tuple) and self.key[0] == self._fitted[0])

    def _marked(self) -> tuple[Screened, flare_marks.Marks, int] | None:
        """Return the recording on show, its marks with any that are not yet fitted, and which flare is picked."""
        sheet = self.sheet
        if not (isinstance(sheet, FlareSheet) and sheet.fitted.screened):
            return None
        marks = sheet.fitted.marks if self._marks is None else self._marks
        shown = (sheet.shown or 0) if self._shown is None else self._shown
        return sheet.fitted.screened, marks, min(shown, len(marks) - 1)

    def _mark(self, marks: flare_marks.Marks | None, shown: int | None) -> None:
        self._marks, self._shown = marks, shown
        self._ask()

    def _pick_at(self, x: float) -> None:
        if (found := self._marked()) and found[1] and not self._is_refitting:
            screened, marks, _ = found
            apart_s = [abs(each.peak_s - TimeAxis.of(screened).time_s(x)) for each in marks]
            if min(apart_s) < max(_CLICK_REACH_S, float(np.ptp(screened.minutes.time_s)) / 100):
                self._pick(int(np.argmin(apart_s)))

    def _add_at(self, x: float) -> None:
        if (found := self._marked()) and math.isfinite(x):
            self._add_flare(TimeAxis.of(found[0]).time_s(x))

    def _add_flare(self, peak_s: float | None) -> None:
        if found := self._marked():
            self._mark(*flare_marks.with_added(found[1], found[0], peak_s))

    def _remove_flare(self) -> None:
        if (found := self._marked()) and found[1]:
            self._mark(flare_marks.without(*found[1:]), None)

    def _take_drag(self, moment: int, x: float) -> None:
        if (found := self._marked()) and found[1]:
            self.key = None  # so that a line that has moved by under a minute goes back
            self._mark(*flare_marks.with_moved(*found[1:], bool(moment), TimeAxis.of(found[0]).time_s(x)))

    def _take_clock(self, is_peak: bool, minute: float) -> None:
        if (found := self._marked()) and found[1]:
            screened, marks, shown = found
            time_s = flare_marks.nearest_time_s(minute, marks[shown].peak_s, screened)
            self._mark(*flare_marks.with_moved(marks, shown, is_peak, time_s))
