"""What changed: the comparison in a sentence, and the cells that lose most."""

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QVBoxLayout

from pace_app.figures.projection import showing_cell
from pace_app.gui.details.tab import Tab, TableView
from pace_app.gui.widgets import ElidedLabel
from pace_app.gui.workspace import Workspace
from pace_app.presentation import headlines
from pace_app.presentation.losses import worst_cells_table
from pace_app.tables.text_table import TextTable

_LISTED_CELLS = 20


class ChangesTab(Tab):
    """The tab that gives the finding, and lists the cells that lose most."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._cells: list[int] = []
        self.finding, self.counts, self.table = ElidedLabel(), ElidedLabel(), TableView()
        self.table.setAccessibleName("The cells that lose most")
        self.table.itemSelectionChanged.connect(self._select)
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 4, 6, 4)
        column.setSpacing(2)
        for widget in (self.finding, self.counts, self.table):
            column.addWidget(widget)

    def refresh(self) -> None:
        self.setEnabled(self.workspace.is_settled)
        if not (self.workspace.is_settled and (comparison := self.workspace.comparison)):
            if self.workspace.is_settled:
                self.finding.show_text(self.why_unanswered())
                self.counts.clear()
                self.table.show_table(TextTable(()))
            return
        self.finding.show_text(headlines.finding(comparison.a, comparison.b))
        advice = " Click one below to find it on the map, or double-click it to see why."
        self.counts.show_text(f"{headlines.count_text(comparison)}.{advice if comparison.worse_count else ''}")
        self._cells = comparison.worst_cells(_LISTED_CELLS).tolist()
        with QSignalBlocker(self.table):
            self.table.show_table(worst_cells_table(comparison, _LISTED_CELLS))

    def _select(self) -> None:
        for index in self.table.selectionModel().selectedRows():
            self.workspace.set_view(showing_cell(self.workspace.view, self.workspace.places, self._cells[index.row()]))
