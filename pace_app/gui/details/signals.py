"""The Why tab of a system that explains a place by a table and a remark: the selected cell, or the pin."""

from PySide6.QtWidgets import QGridLayout

from pace_app.base.numbers import probability_text
from pace_app.gui.details.subject import Subject
from pace_app.gui.details.tab import Tab
from pace_app.gui.state.workspace import PANES, Workspace
from pace_app.gui.widgets.labels import ElidedLabel, emphasise, plain_label
from pace_app.gui.widgets.table_view import TableView
from pace_app.presentation.places.named import place_summary
from pace_app.systems.result import places_of, solution_of
from pace_app.tables.text_table import TextTable

_ADVICE = "Click a cell on the map, or drop the pin, to see each station's signal there and why the fix is lost."


class SignalsTab(Tab):
    """The tab that sets A's signals beside B's at one place."""

    def __init__(self, workspace: Workspace, subject: Subject) -> None:
        super().__init__(workspace)
        self._subject = subject
        self.title = ElidedLabel()
        emphasise(self.title)
        self.summaries = [plain_label(wrap=True) for _ in PANES]
        self.tables = [TableView() for _ in PANES]
        grid = QGridLayout(self.body)
        grid.setContentsMargins(6, 2, 6, 2)
        grid.setVerticalSpacing(1)
        grid.addWidget(self.title, 0, 0, 1, 2)
        grid.setRowStretch(2, 1)
        for pane, letter in enumerate(PANES):
            self.tables[pane].setAccessibleName(f"Stations in range in {letter}")
            grid.addWidget(self.summaries[pane], 1, pane)
            grid.addWidget(self.tables[pane], 2, pane)
            grid.setColumnStretch(pane, 1)
        subject.chosen.connect(self._refresh_if_visible)
        subject.computed.connect(self._refresh_if_visible)

    def refresh(self) -> None:
        subject = self._subject
        subject.ask()
        place, results = subject.number, subject.results()
        if place is None or not results:
            self.title.show_text(_ADVICE if place is None else subject.why_unanswered() or self.why_unanswered())
            for summary, table in zip(self.summaries, self.tables, strict=True):
                summary.clear()
                table.show_table(TextTable(()))
            return
        where = places_of(results[1]).text(place)
        self.title.show_text(f"At the pin: {where}" if subject.pin else where)
        for pane, result in enumerate(results):
            summary_text = place_summary(result, place) or f"{probability_text(result.values[place])}."
            self.summaries[pane].setText(f"{PANES[pane]}: {summary_text}")
            self.tables[pane].show_table(solution_of(result).place_table(place))
