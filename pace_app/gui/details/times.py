"""The When tab: a chart of the index by month and hour, and a button that plays the hours."""

from functools import partial

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout

from pace_app.base.work import Progress
from pace_app.gui.background.side_work import SideWork
from pace_app.gui.background.worker import Worker
from pace_app.gui.details.tab import Tab
from pace_app.gui.details.time_grid import TimeGrid
from pace_app.gui.details.time_travel import TimeTravel, back_button
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.inputs import Choice
from pace_app.gui.widgets.labels import plain_label
from pace_app.presentation.time_chart import charts_by_pane, whole_years
from pace_app.scenario.scenario import Scenario
from pace_app.systems.evaluation import evaluate
from pace_app.systems.result import Result

_ADVICE = "Click a square to go there."
_CHARTS = ("B − A", "A", "B")


def _evaluate_all(scenarios: list[Scenario], progress: Progress) -> list[Result]:
    return [evaluate(scenario, progress=progress) for scenario in scenarios]


class TimesTab(Tab):
    """The tab that charts the index by month and hour."""

    def __init__(self, workspace: Workspace, worker: Worker, travel: TimeTravel) -> None:
        super().__init__(workspace)
        self._years = SideWork(worker, "Computing the whole year", self._show)
        self.grid = TimeGrid(travel.visit)
        self._advice = plain_label(_ADVICE, wrap=True)
        self._which = Choice({name: name for name in _CHARTS}, lambda _: self._show(), "Whose index the chart shows")
        self._which.setObjectName("chart")
        play = button("▶ Play", "Step through the hours of the first selected month (Ctrl+P)", travel.toggle_play)
        travel.changed.connect(lambda: play.setText("■ Stop" if travel.is_playing else "▶ Play"))
        side = QVBoxLayout()
        for widget in (self._which, play, back_button(travel), self._advice):
            widget.setFixedWidth(self.fontMetrics().horizontalAdvance("Back to my times") + 24)
            side.addWidget(widget)
        side.addStretch()
        whole = QHBoxLayout(self.body)
        whole.setContentsMargins(6, 3, 3, 3)
        whole.addLayout(side)
        whole.addWidget(self.grid, 1)
        workspace.scenarios_changed.connect(self._years.drop)

    def refresh(self) -> None:
        years = whole_years(self.workspace.scenarios)
        self._years.want(years, partial(_evaluate_all, years))
        self._show()

    def _show(self) -> None:
        years = self._years.answer
        if years and [year.scenario for year in years] != whole_years(self.workspace.scenarios):
            years = None
        self.grid.setEnabled(years is not None)
        self._advice.setText(self._years.failure or "Out of date. Computing…")
        if years:
            charts = charts_by_pane(self.workspace.scenarios, years)
            self._which.offer({name: name for name in _CHARTS if name in charts})
            self.grid.show_chart(chart := charts[self._which.value])
            self._advice.setText(f"{chart.layer.caption}. Hours are UT. {_ADVICE}")
