"""The Changes tab: the cells that lose most and gain most, each with its cause."""

from functools import partial

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QVBoxLayout

from pace_app.analysis.comparison import Comparison
from pace_app.base.work import Progress
from pace_app.figures.projection import showing_cell
from pace_app.gui.background.side_work import SideWork
from pace_app.gui.background.worker import Worker
from pace_app.gui.details.tab import Tab
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.labels import ElidedLabel
from pace_app.gui.widgets.table_view import TableView
from pace_app.presentation import describe, headlines
from pace_app.presentation.comparison.changes import changes_table, most_changed
from pace_app.tables.text_table import TextTable

_LISTED_CELLS = 20
_ADVICE = "These change most. Click one to find it on the map, or double-click it to see its signals."


def _listing(comparison: Comparison, progress: Progress) -> tuple[list[int], TextTable]:
    cells = most_changed(comparison, _LISTED_CELLS)
    return cells.tolist(), changes_table(comparison, cells, progress)


class ChangesTab(Tab):
    """The tab that lists the cells that change most."""

    lines_wanted = 10

    def __init__(self, workspace: Workspace, worker: Worker) -> None:
        super().__init__(workspace)
        self._work = SideWork(worker, "Finding the causes", self._show)
        self._cells: list[int] = []
        self.counts, self.table = ElidedLabel(), TableView()
        self.table.setAccessibleName("The cells that change most")
        self.table.itemSelectionChanged.connect(self._select)
        column = QVBoxLayout(self.body)
        column.setContentsMargins(6, 2, 6, 2)
        column.setSpacing(2)
        column.addWidget(self.counts)
        column.addWidget(self.table)
        workspace.scenarios_changed.connect(self._work.drop)

    def refresh(self) -> None:
        if results := self.settled_results():
            self._work.want(results, partial(_listing, Comparison(*results)))
        self._show()

    def _show(self) -> None:
        results = self.settled_results()
        self.table.setEnabled(bool(results and self._work.answer))
        if not (results and self._work.answer):
            self.counts.show_text(self._work.failure or self.why_unanswered())
            return
        self._cells, table = self._work.answer
        advice = f" {_ADVICE}" if self._cells else ""
        unlike = describe.unlike_text(*self.workspace.scenarios)
        self.counts.show_text(unlike or f"{headlines.count_text(Comparison(*results))}.{advice}")
        with QSignalBlocker(self.table):
            self.table.show_table(table)

    def _select(self) -> None:
        for index in self.table.selectionModel().selectedRows():
            cell = self._cells[self.table.given_row(index.row())]
            self.workspace.set_view(showing_cell(self.workspace.view, self.workspace.places, cell))
