"""The main window, which puts the parts together."""

from pathlib import Path

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QShortcut
from PySide6.QtWidgets import QDialog, QHBoxLayout, QMainWindow, QVBoxLayout, QWidget

from pace_app.figures.export import About
from pace_app.gui.background.compiler import Compiler
from pace_app.gui.background.idle import IdleWork
from pace_app.gui.background.other_options import OtherOptions
from pace_app.gui.background.recompute import Recomputer
from pace_app.gui.background.worker import Worker
from pace_app.gui.controls.options.panel import OptionSources
from pace_app.gui.controls.sidebar import Sidebar
from pace_app.gui.details.finding_bar import FindingBar
from pace_app.gui.details.options.tab import OptionsActions
from pace_app.gui.details.tabs import Details
from pace_app.gui.details.time_travel import TimeTravel
from pace_app.gui.files.dialogs import FileDialogs
from pace_app.gui.files.documents import Documents
from pace_app.gui.files.dropping import Dropper, accept_files, dropped_paths, dropped_scenarios
from pace_app.gui.files.exporting import Exporter
from pace_app.gui.files.format_1 import offer_todays_assumptions
from pace_app.gui.files.memory import Memory
from pace_app.gui.files.tables import TableFiles
from pace_app.gui.look.layout import WindowLayout, read_layout, write_layout
from pace_app.gui.look.screen import place_within_screen, room_for
from pace_app.gui.look.theme import Theme
from pace_app.gui.maps.area import MapArea
from pace_app.gui.menus import MenuTargets, add_menus
from pace_app.gui.opening import OpeningReminder
from pace_app.gui.question.bar import QuestionBar
from pace_app.gui.question.tools import ToolStrip
from pace_app.gui.stage import Stage
from pace_app.gui.state.workspace import PANES, Workspace
from pace_app.gui.status import Banner, OfferBar, StatusBar
from pace_app.gui.tools.opener import Tools
from pace_app.gui.troubles import Troubles
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.icons import IconButton
from pace_app.gui.widgets.rows import row
from pace_app.gui.widgets.unfinished_typing import finish_typing
from pace_app.study.study import Study

_LARGEST_OPENING_SIZE = (1920, 1080)


class MainWindow(QMainWindow):
    """The main window: the sidebar, the maps and the tabs, which share one workspace and one worker."""

    def __init__(self, study: Study, memory_folder: Path) -> None:
        super().__init__()
        self._layout_path = memory_folder / "layout.json"
        self.theme = Theme(self)
        self.theme.choose((kept := read_layout(self._layout_path)).theme)
        self.workspace = workspace = Workspace(study)
        self.troubles = Troubles(workspace, self)
        self.worker, self.dialogs = Worker(self), FileDialogs(self)
        self.compiler = Compiler(self.worker, self)
        self.idle_work = IdleWork(workspace, self.worker, self.compiler, self)
        self.memory = Memory(workspace, memory_folder, self)
        self.travel = TimeTravel(workspace, self)
        self.documents = Documents(workspace, self.worker, self.dialogs, self.memory)
        self.tables = TableFiles(workspace, self.worker, self.dialogs)
        self.finding = FindingBar(workspace, self.worker)
        self.exporter = Exporter(workspace, self.worker, self.dialogs, self, lambda: self.finding.sensitivity)
        self.tools = Tools(workspace, self.worker, self.dialogs, self.exporter, self)
        self.dropper = Dropper(
            workspace,
            self.worker,
            self.documents,
            self.tables,
            lambda *log: self.tools.show_log_tool().open_log(*log),
            lambda path: self.tools.show_signal_tool().open_file(path),
        )
        almanac_buttons = row(
            button("Almanac…", "Take the orbits from a YUMA or SEM file", self.tables.use_almanac),
            button("Nominal", "Use the nominal 27 satellites", self.tables.drop_almanac),
        )
        sources = OptionSources(self.tables.use_options, self.tools.show_closures, self.tools.show_planning_tool)
        self.sidebar = Sidebar(workspace, almanac_buttons, sources)
        self.recomputer = Recomputer(workspace, self.worker)
        self._other_options = OtherOptions(workspace, self.worker)
        self.maps = MapArea(workspace, self.recomputer)
        self.banner, self.offer = Banner(workspace), OfferBar(workspace)
        actions = OptionsActions(self.tools.show_closures, self.sidebar.options.edit_costs, self.exporter.ask_for_deck)
        self.details = Details(workspace, self.worker, self.travel, self.exporter, self.tables, actions)
        self.stage = Stage(workspace, self.maps, self.finding, self.details)
        self.exporter.being_read = self._finding_being_read
        self.exporter.is_reading_options = self.details.options.isVisible
        self.status = StatusBar(workspace, self.worker, self.maps)
        self._fold = IconButton("sidebar", "Sidebar", "Show or hide it (F10)", self.toggle_sidebar)
        export = button(
            "Export…", "A slide, a deck, a picture, the cell values or a report (Ctrl+E)", self.exporter.ask
        )
        self.question = QuestionBar(workspace, self.tables.import_weights, self._fold, export)
        self._lay_out()
        self._restore(kept)
        if study.is_a_decision:
            self.stage.is_drawer_open = True
        targets = MenuTargets(
            window=self,
            workspace=workspace,
            documents=self.documents,
            memory=self.memory,
            exporter=self.exporter,
            tables=self.tables,
            dropper=self.dropper,
            tools=self.tools,
            theme=self.theme,
            toggle_drawer=self.stage.toggle_drawer,
            toggle_sidebar=self.toggle_sidebar,
            search=self.question.search,
            travel=self.travel,
            recomputer=self.recomputer,
            fill_options_menu=self.sidebar.options.fill_menu,
        )
        add_menus(targets)
        QShortcut(Qt.Key.Key_Escape, self).activated.connect(self._escape)
        self.setAcceptDrops(True)
        workspace.history_changed.connect(self._show_title)
        self.documents.changed.connect(self._show_title)
        self._show_title()
        offer_todays_assumptions(workspace)
        self._reminder = OpeningReminder(workspace)

    def _lay_out(self) -> None:
        centre, beside, right = QWidget(), QHBoxLayout(), QVBoxLayout()
        for widget in (self.offer, self.banner, ToolStrip(self.workspace), self.stage):
            right.addWidget(widget, int(widget is self.stage))
        right.setSpacing(2)
        beside.addWidget(self.sidebar)
        beside.addLayout(right, 1)
        beside.setContentsMargins(2, 0, 4, 0)
        beside.setSpacing(4)
        whole = QVBoxLayout(centre)
        whole.setContentsMargins(0, 0, 0, 0)
        whole.setSpacing(2)
        whole.addWidget(self.question)
        whole.addLayout(beside, 1)
        self.setCentralWidget(centre)
        self.setStatusBar(self.status)

    def _finding_being_read(self) -> About:
        """Return what the finding on screen is of. The Place tab and the stations' tab each have their own."""
        if self.details.pin.isVisible():
            return "pin"
        return "stations" if self.details.stations.isVisible() else "region"

    def toggle_sidebar(self) -> None:
        self.sidebar.setVisible(self.sidebar.isHidden())

    def _restore(self, kept: WindowLayout) -> None:
        """Apply the layout from the last run. Without one, fill a small screen or centre the window on a large one."""
        room = room_for(self)
        usual = QRect(0, 0, *_LARGEST_OPENING_SIZE)
        usual.moveCenter(room.center())
        place_within_screen(self, QRect(*kept.geometry) if kept.geometry else usual)
        self.opens_maximised = kept.is_maximised if kept.geometry else not room.contains(usual)
        self.sidebar.setHidden(not kept.has_sidebar)
        self.stage.is_drawer_open, self.stage.drawer_px = kept.is_drawer_open, max(kept.drawer_px, 0)
        for section in self.sidebar.sections:
            section.set_open(kept.open_sections.get(section.heading.text(), section.is_open))

    def _layout_to_keep(self) -> WindowLayout:
        box = self.normalGeometry()
        return WindowLayout(
            geometry=(box.x(), box.y(), box.width(), box.height()) if box.isValid() else None,
            is_maximised=self.isMaximized(),
            has_sidebar=not self.sidebar.isHidden(),
            is_drawer_open=self.stage.is_drawer_open,
            drawer_px=self.stage.drawer_px,
            open_sections={section.heading.text(): section.is_open for section in self.sidebar.sections},
            theme=self.theme.name,
        )

    def _show_title(self) -> None:
        name = self.documents.path.name if self.documents.path else "Untitled study"
        self.setWindowTitle(f"{name}{' •' if self.documents.has_unsaved_work else ''} – PACE")

    def _escape(self) -> None:
        """Do the first that applies: cancel a drag, dismiss the banner, leave the map tool, or deselect the cell."""
        workspace = self.workspace
        if self.maps.cancel_drag():
            return
        if workspace.message or workspace.warnings:
            workspace.dismiss()
        elif workspace.brush.tool != "inspect":
            workspace.set_brush(workspace.brush._replace(tool="inspect"))
        else:
            workspace.change_view(cell=None)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        accept_files(event)

    def dropEvent(self, event: QDropEvent) -> None:
        """Open the dropped files. One file goes to the pane that it is dropped on, and two go to A and B.

        More than two scenarios are added as options.
        """
        if scenarios := dropped_scenarios(event):
            event.acceptProposedAction()
            self.documents.add_scenarios(scenarios)
            return
        paths = dropped_paths(event)
        for number, pane in enumerate(self.maps.panes):
            is_under = pane.isVisible() and pane.rect().contains(pane.mapFrom(self, event.position().toPoint()))
            if is_under and not self.workspace.is_edited(number):
                self.workspace.choose_target(PANES[number])
        for number, path in enumerate(paths):
            self.dropper.open(path, number if len(paths) == 2 else None, self.details.route.isVisible())

    def shut_down(self) -> list[str]:
        """Stop the workers and close the autosave. Return the error of each pending export that failed."""
        self.travel.stop()
        self.idle_work.stop()
        self.compiler.stop()
        self.memory.close()
        failures = [failure for worker in self.findChildren(Worker) for failure in worker.stop()]
        self.troubles.stop()
        return failures

    def closeEvent(self, event: QCloseEvent) -> None:
        finish_typing(self)
        event.setAccepted(self.documents.may_drop_work())
        if event.isAccepted():
            write_layout(self._layout_to_keep(), self._layout_path)
            for dialog in self.findChildren(QDialog):
                dialog.reject()
            self.hide()  # before shutting down, which waits for any export that is still being written
            if failures := self.shut_down():
                self.dialogs.warn("\n".join(failures))
