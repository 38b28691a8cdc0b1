"""The base classes of the tabs that show plots."""

from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from pace_app.gui.background.side_work import SideWork
from pace_app.gui.background.worker import Worker
from pace_app.gui.details.subject import Subject
from pace_app.gui.details.tab import Tab
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.fitting import WrappingRow
from pace_app.gui.widgets.inputs import Choice
from pace_app.gui.widgets.labels import ElidedLabel, emphasise, plain_label
from pace_app.gui.widgets.plot_row import PlotRow
from pace_app.gui.widgets.plot_view import PlotView
from pace_app.gui.widgets.rows import row
from pace_app.presentation.plot import PlotSheet
from pace_app.systems.result import Result


class SheetTab(Tab):
    """A tab with a plot that the worker computes, beside its text and an export button."""

    def __init__(self, workspace: Workspace, worker: Worker, title: str, export: Callable[[PlotSheet], None]) -> None:
        super().__init__(workspace)
        self._work = SideWork(worker, title, self._show)
        self._sheet: PlotSheet | None = None
        self.view = PlotView(legend="beside")
        self.view.setMinimumWidth(self.fontMetrics().horizontalAdvance("0") * 45)  # its key takes half of that
        self._words = plain_label(wrap=True)
        self._export = button(
            "Export this plot…", "As PNG, SVG, PDF or CSV", lambda: export(self._sheet) if self._sheet else None
        )
        self.side = side = QVBoxLayout()
        side.addWidget(self._words)
        side.addStretch()
        side.addWidget(self._export)
        self._words.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 32)
        self.row = QHBoxLayout(self.body)
        self.row.setContentsMargins(3, 2, 3, 2)
        self.row.addWidget(self.view, 2)
        self.row.addLayout(side)
        workspace.scenarios_changed.connect(self._work.drop)

    def _show_sheet(self, sheet: PlotSheet | None) -> None:
        self._sheet = sheet if self.settled_results() else None
        self._export.setEnabled(self._sheet is not None)
        self._words.setText(
            "\n".join(self._sheet.lines) if self._sheet else self._work.failure or self.why_unanswered()
        )
        if self._sheet:
            self.view.show_plot(self._sheet.plots[-1])

    def _show(self) -> None:
        raise NotImplementedError


class SubjectPage(SheetTab):
    """A page of the Why tab, whose plot is of the selected cell or of the pin."""

    def __init__(
        self, workspace: Workspace, worker: Worker, title: str, export: Callable[[PlotSheet], None], subject: Subject
    ) -> None:
        super().__init__(workspace, worker, title, export)
        self._subject = subject
        subject.chosen.connect(self._refresh_if_visible)
        subject.computed.connect(self._refresh_if_visible)

    def settled_results(self) -> list[Result]:
        return self._subject.results()

    def why_unanswered(self) -> str:
        if self._subject.number is None:
            return ""  # the tab's heading says what to do
        if self._subject.pin and self.settled_results():
            return "Computing…"
        return self._subject.why_unanswered() or super().why_unanswered()


class PlotsTab(Tab):
    """A tab with a row of controls, a sheet's text, and the sheet's plots side by side."""

    lines_wanted = 19

    def __init__(self, workspace: Workspace, worker: Worker, export: Callable[[PlotSheet], None]) -> None:
        super().__init__(workspace)
        self._work = SideWork(worker, "Plotting", self._show)
        self._instead = ""
        self.plots, self._title, self.words = PlotRow(), ElidedLabel(), ElidedLabel()
        self._more_words = ElidedLabel()
        emphasise(self._title)
        self._export = button("Export these plots…", "As PNG, SVG, PDF or CSV", lambda: export(self._work.answer))
        self._title.setMinimumWidth(self.fontMetrics().horizontalAdvance("0") * 16)
        self._controls = WrappingRow(self._title, self._export, stretching=self._title)
        column = QVBoxLayout(self.body)
        column.setContentsMargins(4, 2, 4, 2)
        column.setSpacing(1)
        column.addWidget(self._controls)
        for widget in (self.words, self._more_words, self.plots):
            column.addWidget(widget, int(widget is self.plots))
        workspace.scenarios_changed.connect(self._work.drop)

    def add_control(self, label: str, name: str, control: QWidget) -> None:
        control.setObjectName(name)
        control.setAccessibleName(name)
        self._controls.insert_before(row(plain_label(label), control) if label else control, self._title)

    def add_choice(self, label: str, name: str, titles: Mapping[Any, str], tip: str) -> Choice:
        choice = Choice(titles, lambda _: self.refresh(), tip)
        self.add_control(label, name, choice)
        return choice

    def ask(self, results: list[Result]) -> None:
        """Ask for the sheet of these results, by calling `want` or `say_instead`."""
        raise NotImplementedError

    def want(self, key: object, make: Callable[[], PlotSheet]) -> None:
        """Have the worker call `make` for the sheet, unless `key`, which identifies its input, is unchanged."""
        self._work.want(key, lambda _: make())

    def say_instead(self, text: str) -> None:
        """Show a message in place of the sheet, until the next refresh."""
        self._instead = text

    def refresh(self) -> None:
        self._instead = ""
        if results := self.settled_results():
            self.ask(results)
        self._show()

    def _show(self) -> None:
        sheet = self._work.answer if self.settled_results() and not self._instead else None
        first, *rest = sheet.lines if sheet else [self._instead or self._work.failure or self.why_unanswered()]
        self._title.show_text(sheet.title if sheet else "")
        self.words.show_text(first)
        self._more_words.show_text(" ".join(rest))
        self._export.setEnabled(sheet is not None)
        if sheet or self._instead:
            self.plots.show_plots(sheet.plots if sheet else ())
