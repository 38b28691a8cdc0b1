"""The pages of the Signal tool, each of which shows a sheet."""

from collections.abc import Callable

from PySide6.QtWidgets import QSizePolicy, QVBoxLayout, QWidget

from pace_app.base.work import Progress
from pace_app.gui.background.worker import Job, Worker
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.fitting import ScrollingPage, WrappingRow
from pace_app.gui.widgets.labels import ElidedLabel, emphasise, plain_label
from pace_app.gui.widgets.plot_view import PlotView
from pace_app.gui.widgets.table_view import TableView
from pace_app.presentation.plot import PlotSheet
from pace_app.presentation.signal.readout import readout

Work = Callable[[Progress], PlotSheet]
_AXIS_DIGITS = 8


class AnswerPage(ScrollingPage):
    """A page with the title and the words of the sheet for the last question. A subclass shows the rest of it.

    Until that sheet is ready the page keeps the one before, which cannot be exported.
    """

    def __init__(
        self, worker: Worker, export: Callable[[PlotSheet], None], answered: Callable[[], None], *controls: QWidget
    ) -> None:
        super().__init__()
        self._worker, self._answered = worker, answered
        self.sheet: PlotSheet | None = None
        self.key: object = None  # identifies the question that is on show or being computed
        self.title, self.words = ElidedLabel(), plain_label(wrap=True)
        emphasise(self.title, 1.1)
        self.words.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Minimum)
        self._export = button("Export…", "As PNG, SVG, PDF or CSV", lambda: export(self.sheet) if self.sheet else None)
        self.title.setMinimumWidth(self.fontMetrics().horizontalAdvance("0") * 20)
        self._column = QVBoxLayout(self.body)
        self._column.setContentsMargins(6, 4, 4, 2)
        self._column.setSpacing(3)
        self._column.addWidget(WrappingRow(self.title, *controls, self._export, stretching=self.title))
        self._column.addWidget(self.words)

    def _show_rest(self, sheet: PlotSheet | None) -> None:
        """Show a sheet's table and plots, or hide them if there is no sheet."""
        raise NotImplementedError

    def _allow_export(self, is_allowed: bool) -> None:
        self._export.setEnabled(is_allowed)

    @property
    def is_busy(self) -> bool:
        return self._worker.is_busy_with(self)

    def want(self, key: object, work: Work) -> None:
        """Have the worker make a sheet, unless `key`, which identifies the question, is unchanged."""
        if key != self.key:
            self.key = key
            self._allow_export(False)
            self.words.setEnabled(False)
            self._worker.submit(Job(self, "Solving", work, self._show, self.say))

    def drop(self) -> None:
        """Abandon unfinished work."""
        if self.is_busy:
            self.key = None
            self._worker.withdraw(self)

    def say(self, text: str) -> None:
        """Show a message in place of a sheet, and abandon unfinished work."""
        self._worker.withdraw(self)
        self.key = self.sheet = None
        self.title.show_text("")
        self._show_words(text)
        self._allow_export(False)
        self._show_rest(None)

    def _show_words(self, text: str) -> None:
        self.words.setText(text)
        self.words.setEnabled(True)

    def _show(self, sheet: PlotSheet) -> None:
        self.sheet = sheet
        self.title.show_text(sheet.title)
        self._show_words("\n".join(sheet.lines))
        self._allow_export(True)
        self._show_rest(sheet)
        self._answered()


class SheetPage(AnswerPage):
    """A page with a sheet's table, or else its plots one above another."""

    def __init__(
        self, worker: Worker, export: Callable[[PlotSheet], None], answered: Callable[[], None], *controls: QWidget
    ) -> None:
        super().__init__(worker, export, answered, *controls)
        self.values, self.table = ElidedLabel(), TableView()
        self.table.setAccessibleName("The transmitters, ranked")
        self.table.hide()
        self.views: list[PlotView] = []
        self._column.addWidget(self.values)
        self._column.addWidget(self.table, 1)
        self._column.addWidget(QWidget())  # it takes the room when there is nothing to show

    def _point_at(self, x: float) -> None:
        """Mark a time or a range on every plot, and give the curves' values there."""
        text = readout(self.sheet.plots, x) if self.sheet else ""
        self.values.show_text(text)
        for view in self.views:
            view.show_cursor(x if text else None)

    def _show_rest(self, sheet: PlotSheet | None) -> None:
        if not sheet:
            self.table.hide()
            for view in self.views:
                view.hide()
            return
        plots = () if sheet.table else sheet.plots
        self.table.setVisible(sheet.table is not None)
        if sheet.table:
            self.table.show_table(sheet.table)
        if [view.legend_place for view in self.views] != [plot.legend for plot in plots]:
            for view in self.views:
                view.hide()
                view.deleteLater()
            self.views = [PlotView(plot.legend) for plot in plots]
            for view, plot in zip(self.views, plots, strict=True):
                view.pointed.connect(self._point_at)
                view.setMinimumHeight(8 * self.fontMetrics().height())
                view.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
                self._column.addWidget(view, 2 if plot.legend == "none" else 3)
        for view, plot in zip(self.views, plots, strict=True):
            view.show()
            view.show_plot(plot, _AXIS_DIGITS)
