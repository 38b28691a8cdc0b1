"""Why: the selected cell's signals in A and in B."""

from dataclasses import replace

from PySide6.QtWidgets import QGridLayout

from pace_app.earth.grid import cell_text
from pace_app.gui.details.tab import Tab, TableView
from pace_app.gui.time_travel import TimeTravel, back_button
from pace_app.gui.widgets import ElidedLabel, button, emphasise, plain_label, row
from pace_app.gui.workspace import PANES, Workspace
from pace_app.study.inspection import inspect_cell, worst_time
from pace_app.study.text_table import TextTable


class InspectorTab(Tab):
    def __init__(self, workspace: Workspace, travel: TimeTravel) -> None:
        super().__init__(workspace)
        self._travel, self._cell = travel, workspace.view.cell
        self.title = ElidedLabel()
        emphasise(self.title)
        tip = "Show the one month and hour at which B loses most here, with each signal's figures"
        self._worst = button("Show its worst time", tip, self._visit_worst_time)
        self.summaries, self.tables = [plain_label(wrap=True) for _ in PANES], [TableView() for _ in PANES]
        grid = QGridLayout(self)
        grid.setContentsMargins(6, 2, 6, 2)
        grid.setVerticalSpacing(1)
        heading = row(self.title, back_button(travel), self._worst)
        heading.layout().setStretch(0, 1)  # type: ignore[union-attr]
        grid.addWidget(heading, 0, 0, 1, 2)
        for pane, (summary, table) in enumerate(zip(self.summaries, self.tables, strict=True)):
            table.setAccessibleName(f"Signals in {PANES[pane]}")
            grid.addWidget(summary, 1, pane)
            grid.addWidget(table, 2, pane)
            grid.setColumnStretch(pane, 1)
        workspace.view_changed.connect(self._follow_cell)

    def _follow_cell(self) -> None:
        if self._cell != self.workspace.view.cell:
            self._cell = self.workspace.view.cell
            self._refresh_if_visible()

    def refresh(self) -> None:
        cell, comparison = self.workspace.view.cell, self.workspace.comparison
        self.setEnabled(self.workspace.is_settled)
        self._worst.setEnabled(cell is not None)
        if cell is None or not comparison:
            self.title.show_text("Click a cell on the map to see each station's signal there.")
            for summary, table in zip(self.summaries, self.tables, strict=True):
                summary.clear()
                table.show_table(TextTable(()))
            return
        inspections = [inspect_cell(result, cell) for result in (comparison.a, comparison.b)]
        rows_in_a, rows_in_b = (inspection.table.rows for inspection in inspections)
        differing = frozenset(n for n, (a, b) in enumerate(zip(rows_in_a, rows_in_b, strict=False)) if a != b)
        self.title.show_text(cell_text(cell) + (". Bold rows differ between A and B." if differing else ""))
        for pane, inspection in enumerate(inspections):
            self.summaries[pane].setText(f"{PANES[pane]}: {inspection.summary}")
            self.tables[pane].show_table(replace(inspection.table, stressed=differing))

    def _visit_worst_time(self) -> None:
        cell, comparison = self.workspace.view.cell, self.workspace.comparison
        if cell is not None and comparison and (time := worst_time(comparison.a, comparison.b, cell)):
            self._travel.visit(*time)
