"""Position error: the index against the radius, and the selected cell's errors."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout

from pace_app.base.work import Progress
from pace_app.gui.details.tab import SideWork, Tab, TableView
from pace_app.gui.plot_view import PlotView
from pace_app.gui.widgets import button, plain_label
from pace_app.gui.worker import Worker
from pace_app.gui.workspace import Workspace
from pace_app.study.plot import PlotSheet
from pace_app.study.result import Result


def _radius_sheet(results: list[Result], progress: Progress) -> PlotSheet:
    from pace_app.study.accuracy_plots import radius_sheet  # it loads the compiler

    return radius_sheet(results, progress)


def _cell_errors(results: list[Result], cell: int, progress: Progress) -> object:
    from pace_app.study.accuracy_plots import cell_errors

    return cell_errors(results, cell, progress)


class _SheetTab(Tab):
    """A plot that the worker computes, beside its words and an export button."""

    def __init__(self, workspace: Workspace, worker: Worker, title: str, export: Callable[[PlotSheet], None]) -> None:
        super().__init__(workspace)
        self._work = SideWork(worker, title, self._show)
        self._sheet: PlotSheet | None = None
        self.view, self._words = PlotView(legend_beside=True), plain_label(wrap=True)
        self._export = button(
            "Export this plot…", "As PNG, SVG, PDF or CSV", lambda: export(self._sheet) if self._sheet else None
        )
        side = QVBoxLayout()
        side.addWidget(self._words)
        side.addStretch()
        side.addWidget(self._export)
        self._words.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 32)
        self.row = QHBoxLayout(self)
        self.row.setContentsMargins(3, 2, 3, 2)
        self.row.addWidget(self.view, 2)
        self.row.addLayout(side)
        workspace.scenarios_changed.connect(self._work.drop)

    def _results(self) -> list[Result]:
        """Both, or none while either is out of date."""
        comparison = self.workspace.comparison
        return [comparison.a, comparison.b] if comparison and self.workspace.is_settled else []

    def _show_sheet(self, sheet: PlotSheet | None) -> None:
        self._sheet = sheet if self.workspace.is_settled else None
        self._export.setEnabled(self._sheet is not None)
        self._words.setText(
            "\n".join(self._sheet.lines) if self._sheet else self._work.failure or "Out of date. Computing…"
        )
        if self._sheet:
            self.view.show_plot(self._sheet.plots[0])

    def _show(self) -> None:
        raise NotImplementedError


class RadiusTab(_SheetTab):
    def __init__(self, workspace: Workspace, worker: Worker, export: Callable[[PlotSheet], None]) -> None:
        super().__init__(workspace, worker, "Computing P_SAA at every radius", export)

    def refresh(self) -> None:
        if results := self._results():
            self._work.want(results, partial(_radius_sheet, results))
        self._show()

    def _show(self) -> None:
        self._show_sheet(self._work.answer)


class CellErrorsPage(_SheetTab):
    def __init__(self, workspace: Workspace, worker: Worker, export: Callable[[PlotSheet], None]) -> None:
        super().__init__(workspace, worker, "Computing the cell's errors", export)
        self.table = TableView()
        self.table.setAccessibleName("Position errors in the cell")
        self.table.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 40)
        self.row.insertWidget(0, self.table)

    def refresh(self) -> None:
        cell = self.workspace.view.cell
        if cell is not None and (results := self._results()):
            self._work.want((results, cell), partial(_cell_errors, results, cell))
        self._show()

    def _show(self) -> None:
        errors = self._work.answer
        self._show_sheet(errors and errors.sheet)
        self.table.setEnabled(self._sheet is not None)
        if errors:
            self.table.show_table(errors.table)
