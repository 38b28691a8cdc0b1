"""The index with each station off in turn."""

from functools import partial

from PySide6.QtWidgets import QGridLayout

from pace_app.analysis.ranking import rank_stations
from pace_app.gui.details.tab import SideWork, Tab, TableView
from pace_app.gui.widgets import plain_label
from pace_app.gui.worker import Worker
from pace_app.gui.workspace import PANES, Workspace
from pace_app.presentation.ranking import ranking_finding, ranking_table
from pace_app.presentation.titles import title_of


class StationsTab(Tab):
    """The tab that ranks each pane's stations."""

    def __init__(self, workspace: Workspace, worker: Worker) -> None:
        super().__init__(workspace)
        self._rankings = [SideWork(worker, f"Ranking the stations of {pane}", self._show) for pane in PANES]
        self.captions, self.tables = [plain_label(wrap=True) for _ in PANES], [TableView() for _ in PANES]
        grid = QGridLayout(self)
        grid.setContentsMargins(6, 4, 6, 4)
        for pane, ranking in enumerate(self._rankings):
            self.tables[pane].setAccessibleName(f"Stations of {PANES[pane]}, ranked")
            grid.addWidget(self.captions[pane], 0, pane)
            grid.addWidget(self.tables[pane], 1, pane)
            grid.setColumnStretch(pane, 1)
            workspace.scenarios_changed.connect(ranking.drop)

    def refresh(self) -> None:
        for pane, ranking in enumerate(self._rankings):
            if result := self.workspace.current_result(pane):
                ranking.want(result, partial(rank_stations, result))
        self._show()

    def _show(self) -> None:
        for pane, ranking in enumerate(self._rankings):
            result = self.workspace.current_result(pane)
            is_current = ranking.answer is not None and result is not None
            caption = (
                ranking_finding(result, ranking.answer) if result and is_current else ranking.failure or "out of date"
            )
            self.captions[pane].setText(f"{PANES[pane]} ({title_of(self.workspace.scenarios[pane])}): {caption}")
            self.tables[pane].setEnabled(is_current)
            if result and is_current:
                self.tables[pane].show_table(ranking_table(result, ranking.answer))
