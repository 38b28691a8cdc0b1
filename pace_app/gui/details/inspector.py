"""The Why tab: the signals of A and of B in the selected cell, or at the pin."""

from dataclasses import replace

from PySide6.QtWidgets import QGridLayout, QStackedWidget, QVBoxLayout

from pace_app.analysis.comparison import Comparison
from pace_app.gui.details.accuracy import CellErrorsPage
from pace_app.gui.details.signal_path import SignalPathPage
from pace_app.gui.details.subject import CELL, PIN, SUBJECT_TITLES, Subject
from pace_app.gui.details.tab import Tab
from pace_app.gui.details.time_travel import TimeTravel, back_button
from pace_app.gui.state.workspace import PANES, Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.fitting import ScrollingPage, WrappingRow
from pace_app.gui.widgets.inputs import Choice
from pace_app.gui.widgets.labels import ElidedLabel, emphasise, plain_label
from pace_app.gui.widgets.rows import row
from pace_app.gui.widgets.table_view import TableView
from pace_app.presentation.omega.inspection import inspect_cell
from pace_app.systems.result import places_of
from pace_app.tables.text_table import TextTable

_ADVICE = "Click a cell on the map, or drop the pin, to see each station's signal there."


class InspectorTab(Tab):
    """The tab that explains the selected cell or the pin: its signals, its position errors and a signal's path."""

    def __init__(
        self, workspace: Workspace, travel: TimeTravel, subject: Subject, errors: CellErrorsPage, path: SignalPathPage
    ) -> None:
        super().__init__(workspace)
        self._travel, self._subject = travel, subject
        self.title = ElidedLabel()
        emphasise(self.title)
        self.title.setMinimumWidth(self.fontMetrics().horizontalAdvance("0") * 28)
        tip = "Show the one month and hour at which B loses most here, with each signal's figures"
        self._worst = button("Show its worst time", tip, self._visit_worst_time)
        self.summaries = [plain_label(wrap=True) for _ in PANES]
        self.tables = [TableView() for _ in PANES]
        self.errors = errors
        self.path = path
        signals = ScrollingPage()
        grid = QGridLayout(signals.body)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(1)
        for pane, (summary, table) in enumerate(zip(self.summaries, self.tables, strict=True)):
            table.setAccessibleName(f"Signals in {PANES[pane]}")
            grid.addWidget(summary, 0, pane)
            grid.addWidget(table, 1, pane)
            grid.setColumnStretch(pane, 1)
        self._pages = pages = QStackedWidget()
        titles = {signals: "Signals", errors: "Position error", path: "Signal path"}
        for page in titles:
            pages.addWidget(page)
        self._page = Choice(titles, pages.setCurrentWidget, "What to show of the place")
        self._page.setObjectName("inspector page")
        self._which = Choice(SUBJECT_TITLES, subject.choose, "Which to explain. It follows your last click or search.")
        self._which.setObjectName("explained place")
        heading = WrappingRow(
            self._page, self._which, self.title, row(back_button(travel), self._worst), stretching=self.title
        )
        column = QVBoxLayout(self.body)
        column.setContentsMargins(6, 2, 6, 2)
        column.setSpacing(1)
        column.addWidget(heading)
        column.addWidget(pages, 1)
        subject.chosen.connect(self._refresh_if_visible)
        subject.computed.connect(self._show)

    def refresh(self) -> None:
        self._subject.ask()
        self._show()

    def _comparison(self) -> Comparison | None:
        """Return the results to explain. A cell's may be out of date, as the maps are, and are then greyed out."""
        if not self._subject.pin:
            return self.workspace.comparison
        results = self._subject.results()
        return Comparison(*results) if results else None

    def _show(self) -> None:
        if not self.isVisible():
            return
        workspace, pin = self.workspace, self._subject.pin
        cell, comparison = self._subject.number, self._comparison()
        self._which.show_value(PIN if pin else CELL)
        self._which.setVisible(workspace.view.pin is not None and workspace.selected_cell is not None)
        for widget in (self._worst, self._pages):
            widget.setEnabled(bool(self._subject.results()))
        if cell is None or not comparison:
            self._say_instead(_ADVICE if cell is None else self._subject.why_unanswered() or self.why_unanswered())
            return
        inspections = [inspect_cell(result, cell) for result in (comparison.a, comparison.b)]
        rows_in_a, rows_in_b = (inspection.table.rows for inspection in inspections)
        differing = frozenset(n for n, (a, b) in enumerate(zip(rows_in_a, rows_in_b, strict=False)) if a != b)
        where = places_of(comparison.b).text(cell)
        sentences = [f"At the pin: {where}" if pin else where]
        if workspace.view.pin and not pin:
            sentences.append("These are for the cell's centre, and not the pin")
        if differing:
            sentences.append("Signals in bold differ between A and B")
        self.title.show_text(". ".join(sentences))
        for pane, inspection in enumerate(inspections):
            self.summaries[pane].setText(f"{PANES[pane]}: {inspection.summary}")
            self.tables[pane].show_table(replace(inspection.table, stressed=differing))

    def _say_instead(self, text: str) -> None:
        self.title.show_text(text)
        for summary, table in zip(self.summaries, self.tables, strict=True):
            summary.clear()
            table.show_table(TextTable(()))

    def _visit_worst_time(self) -> None:
        cell, comparison = self._subject.number, self._comparison()
        if cell is not None and comparison and (time := comparison.worst_time(cell)):
            self._travel.visit(*time)
