"""The tab for each station's part in the index: the loss with it switched off, or the index split into its terms."""

from functools import partial

from PySide6.QtWidgets import QGridLayout

from pace_app.analysis.elements import index_terms
from pace_app.analysis.planning.findings import of_ranking
from pace_app.analysis.ranking import rank_stations
from pace_app.base.work import Progress
from pace_app.gui.background.side_work import SideWork
from pace_app.gui.background.worker import Worker
from pace_app.gui.details.tab import Tab
from pace_app.gui.state import option_list
from pace_app.gui.state.workspace import PANES, Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.fitting import WrappingRow
from pace_app.gui.widgets.inputs import Choice
from pace_app.gui.widgets.labels import plain_label
from pace_app.gui.widgets.table_view import TableView
from pace_app.presentation.elements import elements_finding, elements_table
from pace_app.presentation.ranking import ranking_finding, ranking_table
from pace_app.presentation.setting_names import without_keys
from pace_app.scenario.scenario import Scenario
from pace_app.systems.naming import title_of
from pace_app.systems.registry import can_ask
from pace_app.systems.result import Result
from pace_app.systems.system import Topic
from pace_app.tables.text_table import TextTable

_QUESTIONS = {False: "Each station switched off", True: "Coverage elements and reliability factors"}


def _answer(result: Result, as_terms: bool, progress: Progress) -> tuple[str, TextTable, list[Scenario]]:
    """Return a sentence, a table, and the scenarios in it that could be options."""
    if as_terms:
        terms = index_terms(result, progress=progress)
        return elements_finding(result, terms), elements_table(terms), []
    losses = rank_stations(result, progress)
    return ranking_finding(result, losses), ranking_table(result, losses), of_ranking(result.scenario, losses)


class StationsTab(Tab):
    """The tab that ranks each pane's stations."""

    def __init__(self, workspace: Workspace, worker: Worker) -> None:
        super().__init__(workspace)
        self._work = [SideWork(worker, f"Trying the stations of {pane}", self._show) for pane in PANES]
        self.captions, self.tables = [plain_label(wrap=True) for _ in PANES], [TableView() for _ in PANES]
        self.question = Choice(_QUESTIONS, lambda _: self.refresh(), "What the index owes to the stations")
        self.question.setObjectName("stations question")
        tip = "Add an option for each station, with that station off"
        self._adders = [
            button(f"Add {letter}'s as options", tip, partial(self._add, pane)) for pane, letter in enumerate(PANES)
        ]
        grid = QGridLayout(self.body)
        grid.setContentsMargins(6, 2, 6, 4)
        grid.setVerticalSpacing(2)
        grid.addWidget(WrappingRow(self.question, *self._adders), 0, 0, 1, 2)
        for pane, work in enumerate(self._work):
            self.tables[pane].setAccessibleName(f"Stations of {PANES[pane]}, ranked")
            grid.addWidget(self.captions[pane], 1, pane)
            grid.addWidget(self.tables[pane], 2, pane)
            grid.setColumnStretch(pane, 1)
            workspace.scenarios_changed.connect(work.drop)

    def _add(self, pane: int) -> None:
        if (answer := self._work[pane].answer) and self.workspace.current_result(pane):
            self.workspace.announce(option_list.add_answers(self.workspace, answer[2]))

    def refresh(self) -> None:
        self.question.setVisible(any(can_ask(each, Topic.TRANSMITTERS) for each in self.workspace.scenarios))
        for pane, work in enumerate(self._work):
            if result := self.workspace.current_result(pane):
                as_terms = self.question.value and can_ask(result.scenario, Topic.TRANSMITTERS)
                work.want((result, as_terms), partial(_answer, result, as_terms))
        self._show()

    def _show(self) -> None:
        for pane, work in enumerate(self._work):
            answer = work.answer if self.workspace.current_result(pane) else None
            caption = answer[0] if answer else without_keys(work.failure) or "out of date"
            self.captions[pane].setText(f"{PANES[pane]} ({title_of(self.workspace.scenarios[pane])}): {caption}")
            self.tables[pane].setEnabled(bool(answer))
            self._adders[pane].setEnabled(bool(answer and answer[2]))
            if answer:
                self.tables[pane].show_table(answer[1])
