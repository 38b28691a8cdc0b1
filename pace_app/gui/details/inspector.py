"""The Why tab: the selected cell's signals in A and in B."""

from dataclasses import replace

from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QStackedWidget, QVBoxLayout, QWidget

from pace_app.gui.details.accuracy import CellErrorsPage
from pace_app.gui.details.signal_path import SignalPathPage
from pace_app.gui.details.tab import Tab
from pace_app.gui.details.time_travel import TimeTravel, back_button
from pace_app.gui.state.workspace import PANES, Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.inputs import Choice
from pace_app.gui.widgets.labels import ElidedLabel, emphasise, plain_label
from pace_app.gui.widgets.table_view import TableView
from pace_app.presentation.omega.inspection import inspect_cell
from pace_app.tables.text_table import TextTable


class InspectorTab(Tab):
    """The tab that explains the selected cell: its signals, its position errors and a signal's path."""

    def __init__(self, workspace: Workspace, travel: TimeTravel, errors: CellErrorsPage, path: SignalPathPage) -> None:
        super().__init__(workspace)
        self._travel, self._cell = travel, workspace.selected_cell
        self.title = ElidedLabel()
        emphasise(self.title)
        tip = "Show the one month and hour at which B loses most here, with each signal's figures"
        self._worst = button("Show its worst time", tip, self._visit_worst_time)
        self.summaries = [plain_label(wrap=True) for _ in PANES]
        self.tables = [TableView() for _ in PANES]
        self.errors = errors
        self.path = path
        signals = QWidget()
        grid = QGridLayout(signals)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(1)
        for pane, (summary, table) in enumerate(zip(self.summaries, self.tables, strict=True)):
            table.setAccessibleName(f"Signals in {PANES[pane]}")
            grid.addWidget(summary, 0, pane)
            grid.addWidget(table, 1, pane)
            grid.setColumnStretch(pane, 1)
        pages = QStackedWidget()
        titles = {signals: "Signals", errors: "Position error", path: "Signal path"}
        for page in titles:
            pages.addWidget(page)
        self._page = Choice(titles, pages.setCurrentWidget, "What to show of the cell")
        self._page.setObjectName("inspector page")
        heading, column = QHBoxLayout(), QVBoxLayout(self)
        for widget in (self._page, self.title, back_button(travel), self._worst):
            heading.addWidget(widget, int(widget is self.title))
        heading.setSpacing(6)
        column.setContentsMargins(6, 2, 6, 2)
        column.setSpacing(1)
        column.addLayout(heading)
        column.addWidget(pages)
        workspace.view_changed.connect(self._follow_cell)

    def _follow_cell(self) -> None:
        if self._cell != self.workspace.selected_cell:
            self._cell = self.workspace.selected_cell
            self._refresh_if_visible()
            self.errors.refresh_soon()
            self.path.refresh_soon()

    def refresh(self) -> None:
        cell, comparison = self.workspace.selected_cell, self.workspace.comparison
        self.setEnabled(self.workspace.is_settled)
        for widget in (self._worst, self.errors, self.path):
            widget.setEnabled(cell is not None)
        if cell is None or not comparison:
            of_pin = " The Place tab has the pin's own." if self.workspace.view.pin else ""
            self.title.show_text(f"Click a cell on the map to see each station's signal there.{of_pin}")
            for summary, table in zip(self.summaries, self.tables, strict=True):
                summary.clear()
                table.show_table(TextTable(()))
            return
        inspections = [inspect_cell(result, cell) for result in (comparison.a, comparison.b)]
        rows_in_a, rows_in_b = (inspection.table.rows for inspection in inspections)
        differing = frozenset(n for n, (a, b) in enumerate(zip(rows_in_a, rows_in_b, strict=False)) if a != b)
        remarks = []
        if differing:
            remarks.append("Signals in bold differ between A and B")
        if self.workspace.view.pin:
            remarks.append("These are for the cell's centre, and not the pin")
        self.title.show_text(". ".join([self.workspace.places.text(cell), *remarks]))
        for pane, inspection in enumerate(inspections):
            self.summaries[pane].setText(f"{PANES[pane]}: {inspection.summary}")
            self.tables[pane].show_table(replace(inspection.table, stressed=differing))

    def _visit_worst_time(self) -> None:
        cell, comparison = self.workspace.selected_cell, self.workspace.comparison
        if cell is not None and comparison and (time := comparison.worst_time(cell)):
            self._travel.visit(*time)
