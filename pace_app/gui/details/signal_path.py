"""One station's signal along its path to the selected cell, or to the pin."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QSizePolicy

from pace_app.analysis.comparison import Comparison
from pace_app.base.work import Progress
from pace_app.earth.places import Places
from pace_app.gui.background.worker import Worker
from pace_app.gui.details.sheet_tab import SubjectPage
from pace_app.gui.details.subject import Subject
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.inputs import Choice
from pace_app.gui.widgets.plot_view import PlotView
from pace_app.presentation.plot import PlotSheet
from pace_app.study.study import Pair
from pace_app.systems.registry import can_ask
from pace_app.systems.result import places_of
from pace_app.systems.system import Topic


def _path_sheet(
    scenarios: Pair, station: str, receiver: Places, time: tuple[int, int], progress: Progress
) -> PlotSheet:
    from pace_app.presentation.omega.signal_path import path_sheet  # late, as it loads numba

    return path_sheet(scenarios, station, receiver, *time, progress)


class SignalPathPage(SubjectPage):
    """The inspector's page that plots a signal along its path, at the place's worst selected time."""

    def __init__(
        self, workspace: Workspace, worker: Worker, export: Callable[[PlotSheet], None], subject: Subject
    ) -> None:
        super().__init__(workspace, worker, "Tracing the signal", export, subject)
        self.amplitude = PlotView(legend="none")
        self._station = Choice({}, lambda _: self.refresh(), "The station whose signal is traced")
        self._station.setObjectName("traced station")
        self._station.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.side.insertWidget(0, self._station)
        self.row.insertWidget(0, self.amplitude, 3)
        self.row.setStretchFactor(self.view, 4)

    def refresh(self) -> None:
        scenarios, cell = self.workspace.scenarios, self._subject.number
        with_signals = [scenario for scenario in scenarios if can_ask(scenario, Topic.VLF)]
        self._station.offer(
            {station.site.id: station.site.name for each in with_signals for station in each.transmitters}
        )
        if cell is not None and (results := self.settled_results()):
            time = Comparison(*results).worst_time(cell) or (scenarios[1].months[0], scenarios[1].hours[0])
            asked = scenarios, self._station.value, places_of(results[1]).single(cell), time
            self._work.want(asked, partial(_path_sheet, *asked))
        self._show()

    def _show(self) -> None:
        self._show_sheet(self._work.answer)
        if self._sheet:
            self.amplitude.show_plot(self._sheet.plots[0])
