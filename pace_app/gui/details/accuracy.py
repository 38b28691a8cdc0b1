"""The plots of position error: the index against the radius, and the selected cell's errors."""

from collections.abc import Callable
from functools import partial

from pace_app.base.work import Progress
from pace_app.gui.background.worker import Worker
from pace_app.gui.details.sheet_tab import SheetTab, SubjectPage
from pace_app.gui.details.subject import Subject
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.table_view import TableView
from pace_app.presentation.plot import PlotSheet
from pace_app.systems.result import Result


def _radius_sheet(results: list[Result], progress: Progress) -> PlotSheet:
    from pace_app.presentation.omega.accuracy_plots import radius_sheet  # late, as it loads numba

    return radius_sheet(results, progress)


def _cell_errors(results: list[Result], cell: int, progress: Progress) -> object:
    from pace_app.presentation.omega.accuracy_plots import cell_errors

    return cell_errors(results, cell, progress)


class RadiusTab(SheetTab):
    """The tab that plots P_SAA against the radius."""

    def __init__(self, workspace: Workspace, worker: Worker, export: Callable[[PlotSheet], None]) -> None:
        super().__init__(workspace, worker, "Computing P_SAA at every radius", export)

    def refresh(self) -> None:
        if results := self.settled_results():
            self._work.want(results, partial(_radius_sheet, results))
        self._show()

    def _show(self) -> None:
        self._show_sheet(self._work.answer)


class CellErrorsPage(SubjectPage):
    """The inspector's page of position errors in the selected cell, or at the pin."""

    def __init__(
        self, workspace: Workspace, worker: Worker, export: Callable[[PlotSheet], None], subject: Subject
    ) -> None:
        super().__init__(workspace, worker, "Computing the position errors", export, subject)
        self.table = TableView()
        self.table.setAccessibleName("Position errors")
        self.table.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 40)
        self.row.insertWidget(0, self.table)

    def refresh(self) -> None:
        cell = self._subject.number
        if cell is not None and (results := self.settled_results()):
            self._work.want((results, cell), partial(_cell_errors, results, cell))
        self._show()

    def _show(self) -> None:
        errors = self._work.answer
        self._show_sheet(errors and errors.sheet)
        self.table.setEnabled(self._sheet is not None)
        if errors:
            self.table.show_table(errors.table)
