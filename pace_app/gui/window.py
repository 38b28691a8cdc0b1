"""The main window, which puts the parts together."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QHBoxLayout, QMainWindow, QSplitter, QVBoxLayout, QWidget

from pace_app.gui.controls.grid import GridChoice
from pace_app.gui.controls.search import SearchBox
from pace_app.gui.controls.sidebar import Sidebar
from pace_app.gui.details.route import RouteTab
from pace_app.gui.details.sheet_tab import PlotsTab
from pace_app.gui.details.tabs import Details
from pace_app.gui.files.dialogs import FileDialogs
from pace_app.gui.files.documents import Documents
from pace_app.gui.files.dropping import Dropper, accept_files, dropped_paths
from pace_app.gui.files.exporting import Exporter
from pace_app.gui.files.format_1 import offer_todays_assumptions
from pace_app.gui.files.memory import Memory
from pace_app.gui.files.tables import TableFiles
from pace_app.gui.maps.area import MapArea
from pace_app.gui.maps.toolbar import MapToolbar
from pace_app.gui.menus import MenuTargets, add_menus
from pace_app.gui.recompute import Recomputer
from pace_app.gui.status import Banner, OfferBar, StatusBar
from pace_app.gui.time_travel import TimeTravel
from pace_app.gui.tools import Tools
from pace_app.gui.troubles import Troubles
from pace_app.gui.widgets import button, plain_label, row
from pace_app.gui.worker import Worker
from pace_app.gui.workspace import PANES, Workspace
from pace_app.presentation.study.file import Study


class MainWindow(QMainWindow):
    """The window: the sidebar, the maps and the tabs, round one workspace and one worker."""

    def __init__(self, study: Study, memory_folder: Path) -> None:
        super().__init__()
        self.workspace = workspace = Workspace(study)
        self.troubles = Troubles(workspace, self)
        self.worker, self.dialogs = Worker(self), FileDialogs(self)
        self.memory = Memory(workspace, memory_folder, self)
        self.travel = TimeTravel(workspace, self)
        self.documents = Documents(workspace, self.worker, self.dialogs, self.memory)
        self.tables = TableFiles(workspace, self.worker, self.dialogs)
        self.exporter = Exporter(workspace, self.worker, self.dialogs, self)
        self.tools = Tools(workspace, self.worker, self.dialogs, self.exporter, self)
        self.dropper = Dropper(
            workspace, self.worker, self.documents, self.tables, lambda *log: self.tools.show_log_tool().open_log(*log)
        )
        almanac_buttons = row(
            button("Almanac…", "Take the orbits from a YUMA or SEM file", self.tables.use_almanac),
            button("Nominal", "Use the nominal 27 satellites", self.tables.drop_almanac),
        )
        self.sidebar = Sidebar(workspace, almanac_buttons)
        self.maps = MapArea(workspace)
        self.banner, self.offer = Banner(workspace), OfferBar(workspace)
        self.details = Details(workspace, self.worker, self.travel, self.exporter, self.tables)
        self.status = StatusBar(workspace, self.worker, self.maps)
        self.recomputer = Recomputer(workspace, self.worker)
        self._lay_out()
        targets = MenuTargets(
            window=self,
            workspace=workspace,
            documents=self.documents,
            memory=self.memory,
            exporter=self.exporter,
            tables=self.tables,
            tools=self.tools,
            details=self.details,
            travel=self.travel,
            recomputer=self.recomputer,
        )
        add_menus(targets)
        QShortcut(Qt.Key.Key_Escape, self).activated.connect(self._escape)
        self.setAcceptDrops(True)
        workspace.history_changed.connect(self._show_title)
        self.documents.changed.connect(self._show_title)
        self._show_title()
        offer_todays_assumptions(workspace)

    def _lay_out(self) -> None:
        toolbar = MapToolbar(self.workspace)
        toolbar.addWidget(button("Export…", "A picture, the cell values or a report (Ctrl+E)", self.exporter.ask))
        search = SearchBox(self.workspace)
        QShortcut(QKeySequence.StandardKey.Find, self).activated.connect(search.setFocus)
        self._corner = row(plain_label("Grid"), GridChoice(self.workspace, self.maps.visible_extent), search)
        self.menuBar().setCornerWidget(self._corner)
        splitter = QSplitter(Qt.Orientation.Vertical)
        splitter.addWidget(self.maps)
        splitter.addWidget(self.details)
        splitter.setCollapsible(0, False)
        splitter.setStretchFactor(0, 1)
        line_px = self.fontMetrics().height()
        splitter.setSizes([10 * line_px, int(18.3 * line_px)])  # the tabs keep room for eight stations

        def make_room_for_plots() -> None:
            maps_px, tabs_px = splitter.sizes()
            if isinstance(self.details.currentWidget(), PlotsTab | RouteTab) and 0 < tabs_px < (
                wanted_px := 0.52 * splitter.height()
            ):
                splitter.setSizes([int(maps_px + tabs_px - wanted_px), int(wanted_px)])

        self.details.currentChanged.connect(make_room_for_plots)
        right = QVBoxLayout()
        right.setSpacing(2)
        for widget in (toolbar, self.offer, self.banner, splitter):
            right.addWidget(widget, int(widget is splitter))
        centre = QWidget()
        whole = QHBoxLayout(centre)
        whole.setContentsMargins(0, 0, 4, 0)
        whole.addWidget(self.sidebar)
        whole.addLayout(right, 1)
        self.setCentralWidget(centre)
        self.setStatusBar(self.status)

    def _show_title(self) -> None:
        name = self.documents.path.name if self.documents.path else "Untitled study"
        self.setWindowTitle(f"{name}{' •' if self.documents.has_unsaved_work else ''} – PACE")

    def _escape(self) -> None:
        workspace = self.workspace
        if workspace.message or workspace.warnings:
            workspace.dismiss()
        elif workspace.brush.tool != "inspect":
            workspace.set_brush(workspace.brush._replace(tool="inspect"))
        else:
            workspace.change_view(cell=None)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        accept_files(event)

    def dropEvent(self, event: QDropEvent) -> None:
        """One file goes to the pane that it is dropped on, and two go to A and B."""
        paths = dropped_paths(event)
        for number, pane in enumerate(self.maps.panes):
            is_under = pane.isVisible() and pane.rect().contains(pane.mapFrom(self, event.position().toPoint()))
            if is_under and not self.workspace.is_edited(number):
                self.workspace.choose_target(PANES[number])
        for number, path in enumerate(paths):
            self.dropper.open(path, number if len(paths) == 2 else None, self.details.route.isVisible())

    def shut_down(self) -> list[str]:
        """Stop the workers and close the autosave. Returns why any export that was still under way has failed."""
        self.travel.stop()
        self.memory.close()
        failures = [failure for worker in self.findChildren(Worker) for failure in worker.stop()]
        self.troubles.stop()
        return failures

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.documents.may_drop_work())
        if event.isAccepted():
            for dialog in self.findChildren(QDialog):
                dialog.hide()
            self.hide()  # at once, though a file may still be on its way to disk
            if failures := self.shut_down():
                self.dialogs.warn("\n".join(failures))
