"""When: the index by month and hour, and Play."""

from functools import partial

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout

from pace_app.base.work import Progress
from pace_app.gui.details.tab import SideWork, Tab
from pace_app.gui.details.time_grid import TimeGrid
from pace_app.gui.time_travel import TimeTravel, back_button
from pace_app.gui.widgets import Choice, button, plain_label
from pace_app.gui.worker import Worker
from pace_app.gui.workspace import Workspace
from pace_app.study.evaluation import evaluate
from pace_app.study.result import Result
from pace_app.study.scenario import Scenario
from pace_app.study.time_chart import time_charts, whole_year

_ADVICE = "The index by month and UT hour. Click a square to show that time. The margins cover all times."


def _evaluate_all(scenarios: list[Scenario], progress: Progress) -> list[Result]:
    return [evaluate(scenario, progress=progress) for scenario in scenarios]


class TimesTab(Tab):
    def __init__(self, workspace: Workspace, worker: Worker, travel: TimeTravel) -> None:
        super().__init__(workspace)
        self._years = SideWork(worker, "Computing the whole year", self._show)
        self.grid, self._advice = TimeGrid(travel.visit), plain_label(_ADVICE, wrap=True)
        self._which = Choice({2: "B − A", 0: "A", 1: "B"}, lambda _: self._show(), "Whose index the chart shows")
        self._which.setObjectName("chart")
        play = button("▶ Play", "Step through the hours of the first selected month (Ctrl+P)", travel.toggle_play)
        travel.changed.connect(lambda: play.setText("■ Stop" if travel.is_playing else "▶ Play"))
        side = QVBoxLayout()
        for widget in (self._which, play, back_button(travel), self._advice):
            widget.setFixedWidth(self.fontMetrics().horizontalAdvance("Back to my times") + 24)
            side.addWidget(widget)
        side.addStretch()
        whole = QHBoxLayout(self)
        whole.setContentsMargins(6, 3, 3, 3)
        whole.addLayout(side)
        whole.addWidget(self.grid, 1)
        workspace.scenarios_changed.connect(self._years.drop)

    def refresh(self) -> None:
        years = [whole_year(scenario) for scenario in self.workspace.scenarios]
        self._years.want(years, partial(_evaluate_all, years))
        self._show()

    def _show(self) -> None:
        years = self._years.answer
        self.grid.setEnabled(years is not None)
        self._advice.setText(self._years.failure or (_ADVICE if years else "Out of date. Computing…"))
        if years:
            self.grid.show_chart(time_charts(self.workspace.scenarios, years)[self._which.value])
