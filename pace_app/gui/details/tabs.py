"""The tabs together."""

from collections.abc import Callable

from PySide6.QtWidgets import QTabWidget

from pace_app.gui.details.accuracy import CellErrorsPage, RadiusTab
from pace_app.gui.details.changes import ChangesTab
from pace_app.gui.details.inspector import InspectorTab
from pace_app.gui.details.signal_path import SignalPathPage
from pace_app.gui.details.stations import StationsTab
from pace_app.gui.details.times import TimesTab
from pace_app.gui.time_travel import TimeTravel
from pace_app.gui.worker import Worker
from pace_app.gui.workspace import Workspace
from pace_app.study.plot import PlotSheet


class Details(QTabWidget):
    def __init__(
        self, workspace: Workspace, worker: Worker, travel: TimeTravel, export: Callable[[PlotSheet], None]
    ) -> None:
        super().__init__()
        self.changes, self.accuracy = ChangesTab(workspace), RadiusTab(workspace, worker, export)
        errors, path = CellErrorsPage(workspace, worker, export), SignalPathPage(workspace, worker, export)
        self.inspector = InspectorTab(workspace, travel, errors, path)
        self.times, self.stations = TimesTab(workspace, worker, travel), StationsTab(workspace, worker)
        self.addTab(self.changes, "&What changed")
        self.addTab(self.times, "When: &month × hour")
        self.addTab(self.inspector, "Why: one &cell")
        self.addTab(self.stations, "S&tations")
        self.addTab(self.accuracy, "&Accuracy")
        self.setDocumentMode(True)
        self.changes.table.itemActivated.connect(self.show_inspector)
        workspace.cell_clicked.connect(self.show_inspector)

    def show_inspector(self) -> None:
        self.setCurrentWidget(self.inspector)
