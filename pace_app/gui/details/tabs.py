"""The widget that holds the detail tabs. It shows those that suit the system of the pane being edited."""

from functools import partial

from PySide6.QtWidgets import QTabWidget

from pace_app.gui.background.worker import Worker
from pace_app.gui.details import gps
from pace_app.gui.details.accuracy import CellErrorsPage, RadiusTab
from pace_app.gui.details.changes import ChangesTab
from pace_app.gui.details.inspector import InspectorTab
from pace_app.gui.details.options.tab import OptionsActions, OptionsTab
from pace_app.gui.details.pin import PinTab
from pace_app.gui.details.route import RouteTab
from pace_app.gui.details.signal_path import SignalPathPage
from pace_app.gui.details.signals import SignalsTab
from pace_app.gui.details.stations import StationsTab
from pace_app.gui.details.subject import CELL, Subject
from pace_app.gui.details.tab import Tab
from pace_app.gui.details.time_travel import TimeTravel
from pace_app.gui.details.times import TimesTab
from pace_app.gui.files.exporting import Exporter
from pace_app.gui.files.tables import TableFiles
from pace_app.gui.state.events import Event
from pace_app.gui.state.workspace import Workspace
from pace_app.systems.system import Topic


class Details(QTabWidget):
    """The tabs under the maps."""

    def __init__(
        self,
        workspace: Workspace,
        worker: Worker,
        travel: TimeTravel,
        exporter: Exporter,
        tables: TableFiles,
        actions: OptionsActions,
    ) -> None:
        super().__init__()
        self._workspace = workspace
        self.wanted = Event()  # a tab has been asked for, so the drawer should open
        self._topics: frozenset[Topic] | None = None
        export = exporter.save_sheet
        self.options = OptionsTab(workspace, worker, actions)
        self.changes = ChangesTab(workspace, worker)
        self.pin = PinTab(workspace, worker)
        self.route = RouteTab(workspace, worker, exporter, tables)
        self.accuracy = RadiusTab(workspace, worker, export)
        subject = Subject(workspace, worker)
        errors = CellErrorsPage(workspace, worker, export, subject)
        path = SignalPathPage(workspace, worker, export, subject)
        self.inspector = InspectorTab(workspace, travel, subject, errors, path)
        self.signals = SignalsTab(workspace, subject)
        self.times = TimesTab(workspace, worker, travel)
        self.stations = StationsTab(workspace, worker)
        self.day = gps.DayTab(workspace, worker, export)
        self.place = gps.PlaceTab(workspace, worker, export, subject)
        self.tracks = gps.TracksTab(workspace, worker, export)
        self.fault = gps.FaultTab(workspace, worker, export)
        self.paper_tables = gps.PaperTablesTab(workspace, worker)
        self._tabs: list[tuple[Tab, str, Topic | None]] = [
            (self.options, "Optio&ns", None),
            (self.changes, "Chan&ges", None),
            (self.times, "&When", Topic.TIMES),
            (self.day, "&When", Topic.MONITOR),
            (self.inspector, "Wh&y", Topic.VLF),
            (self.place, "Wh&y", Topic.MONITOR),
            (self.signals, "Wh&y", Topic.GROUND_WAVE),
            (self.pin, "&Place", None),
            (self.route, "&Route", None),
            (self.stations, "Which s&tation matters", Topic.STATIONS),
            (self.accuracy, "&Accuracy", Topic.VLF),
            (self.tracks, "Trac&ks", Topic.MONITOR),
            (self.fault, "Fa&ult test", Topic.MONITOR),
            (self.paper_tables, "Ta&bles", Topic.MONITOR),
        ]
        for tab, title, _ in self._tabs:
            self.addTab(tab, title)
        self.setDocumentMode(True)
        self.setCurrentWidget(self.options if workspace.study.is_a_decision else self.changes)
        workspace.options_wanted.connect(partial(self.show_tab, self.options))
        self.changes.table.itemActivated.connect(lambda: subject.choose(CELL))
        self.changes.table.itemActivated.connect(self.show_inspector)
        workspace.pin_dropped.connect(partial(self.show_tab, self.pin))
        # A new station does no good at its own site, so leave the pin's tab and show the changes in the region.
        self.pin.station_added.connect(partial(self.show_tab, self.changes))
        workspace.route_drawn.connect(partial(self.show_tab, self.route))
        workspace.cell_clicked.connect(self.show_inspector)
        workspace.scenarios_changed.connect(self._follow_system)
        workspace.view_changed.connect(self._follow_system)
        self._follow_system()

    def _follow_system(self) -> None:
        if self._topics == self._workspace.system.topics:
            return
        self._topics = self._workspace.system.topics
        shown = [tab for tab, _, topic in self._tabs if topic in (None, *self._topics)]
        current = self._tabs[self.currentIndex()][0]
        twins = [tab for tab, title, _ in self._tabs if title == self._tabs[self.currentIndex()][1]]
        for tab in shown:  # before the others are hidden, or Qt would pick a tab of its own
            self.setTabVisible(self.indexOf(tab), True)
        self._show_first_of(current, *twins, self.changes, among=shown)
        for tab, _, _ in self._tabs:
            self.setTabVisible(self.indexOf(tab), tab in shown)

    def _show_first_of(self, *tabs: Tab, among: list[Tab]) -> None:
        self.setCurrentWidget(next(tab for tab in tabs if tab in among))

    def show_tab(self, tab: Tab) -> None:
        """Switch to a tab, and ask for the drawer to open."""
        self.setCurrentWidget(tab)
        self.wanted.emit()

    def show_inspector(self) -> None:
        """Show whichever tab explains one place of the system being edited, if it has one."""
        shown = [tab for tab, _, _ in self._tabs if self.isTabVisible(self.indexOf(tab))]
        self._show_first_of(self.inspector, self.place, self.signals, self.changes, among=shown)
        self.wanted.emit()
