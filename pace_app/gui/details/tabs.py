"""The tabs together. Those on show are for the system of the pane being edited."""

from collections.abc import Callable

from PySide6.QtWidgets import QTabWidget

from pace_app.gui.details import gps
from pace_app.gui.details.accuracy import CellErrorsPage, RadiusTab
from pace_app.gui.details.changes import ChangesTab
from pace_app.gui.details.inspector import InspectorTab
from pace_app.gui.details.signal_path import SignalPathPage
from pace_app.gui.details.stations import StationsTab
from pace_app.gui.details.tab import Tab
from pace_app.gui.details.times import TimesTab
from pace_app.gui.time_travel import TimeTravel
from pace_app.gui.worker import Worker
from pace_app.gui.workspace import Workspace
from pace_app.scenario.scenario import System
from pace_app.study.plot import PlotSheet


class Details(QTabWidget):
    def __init__(
        self, workspace: Workspace, worker: Worker, travel: TimeTravel, export: Callable[[PlotSheet], None]
    ) -> None:
        super().__init__()
        self._workspace = workspace
        self._system: System | None = None
        self.changes, self.accuracy = ChangesTab(workspace), RadiusTab(workspace, worker, export)
        errors, path = CellErrorsPage(workspace, worker, export), SignalPathPage(workspace, worker, export)
        self.inspector = InspectorTab(workspace, travel, errors, path)
        self.times, self.stations = TimesTab(workspace, worker, travel), StationsTab(workspace, worker)
        self.day, self.place = gps.DayTab(workspace, worker, export), gps.PlaceTab(workspace, worker, export)
        self.tracks, self.fault = gps.TracksTab(workspace, worker, export), gps.FaultTab(workspace, worker, export)
        self.paper_tables = gps.PaperTablesTab(workspace, worker)
        self._tabs: list[tuple[Tab, str, System | None]] = [
            (self.changes, "&What changed", None),
            (self.times, "When: &month × hour", "omega"),
            (self.day, "When: the &day", "gps"),
            (self.inspector, "Why: one &cell", "omega"),
            (self.place, "Why: a cell or cit&y", "gps"),
            (self.stations, "S&tations", None),
            (self.accuracy, "&Accuracy", "omega"),
            (self.tracks, "&Ground tracks", "gps"),
            (self.fault, "Fa&ult test", "gps"),
            (self.paper_tables, "Monitor ta&bles", "gps"),
        ]
        for tab, title, _ in self._tabs:
            self.addTab(tab, title)
        self.setDocumentMode(True)
        self.changes.table.itemActivated.connect(self.show_inspector)
        workspace.cell_clicked.connect(self.show_inspector)
        workspace.scenarios_changed.connect(self._follow_system)
        workspace.view_changed.connect(self._follow_system)
        self._follow_system()

    def _follow_system(self) -> None:
        if self._system == (system := self._workspace.scenario.system):
            return
        self._system, (current, _, current_system) = system, self._tabs[self.currentIndex()]
        twins = {self.times: self.day, self.day: self.times, self.inspector: self.place, self.place: self.inspector}
        for index, (_, _, own) in enumerate(self._tabs):
            if own == system:
                self.setTabVisible(index, True)
        self.setCurrentWidget(twins.get(current, self.changes if current_system else current))
        for index, (_, _, own) in enumerate(self._tabs):
            self.setTabVisible(index, own in (None, system))

    def show_inspector(self) -> None:
        self.setCurrentWidget(self.place if self._system == "gps" else self.inspector)
