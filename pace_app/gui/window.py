"""The main window, which puts the parts together."""

from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QHBoxLayout, QMainWindow, QVBoxLayout, QWidget

from pace_app.gui.controls.sidebar import Sidebar
from pace_app.gui.documents import Documents
from pace_app.gui.exporting import Exporter
from pace_app.gui.file_dialogs import FileDialogs
from pace_app.gui.maps.area import MapArea
from pace_app.gui.recompute import Recomputer
from pace_app.gui.status import Banner, StatusBar
from pace_app.gui.worker import Worker
from pace_app.gui.workspace import Workspace
from pace_app.study.study_file import Study


class MainWindow(QMainWindow):
    def __init__(self, study: Study) -> None:
        super().__init__()
        self.setWindowTitle("PACE")
        self.workspace, self.worker, self.dialogs = Workspace(study), Worker(self), FileDialogs(self)
        self.sidebar, self.banner, self.maps = (
            Sidebar(self.workspace),
            Banner(self.workspace),
            MapArea(self.workspace),
        )
        self.status = StatusBar(self.workspace, self.worker, self.maps)
        self.documents = Documents(self.workspace, self.worker, self.dialogs)
        self.exporter = Exporter(self.workspace, self.worker, self.dialogs)
        self.recomputer = Recomputer(self.workspace, self.worker)
        right = QVBoxLayout()
        right.addWidget(self.banner)
        right.addWidget(self.maps, 1)
        centre = QWidget()
        self.setCentralWidget(centre)
        whole = QHBoxLayout(centre)
        whole.setContentsMargins(0, 2, 4, 0)
        whole.addWidget(self.sidebar)
        whole.addLayout(right, 1)
        self.setStatusBar(self.status)
        self._add_menus()

    def _add_menus(self) -> None:
        file = self.menuBar().addMenu("&File")
        file.addAction("&Open scenario…", "Ctrl+O", self.documents.open)
        file.addAction("&Save scenario…", "Ctrl+S", self.documents.save_scenario)
        file.addAction("&Export both maps…", "Ctrl+E", lambda: self.exporter.ask((0, 1)))
        file.addAction("Export &A…", lambda: self.exporter.ask((0,)))
        file.addAction("Export &B…", lambda: self.exporter.ask((1,)))
        file.addAction("&Quit", "Ctrl+Q", self.close)
        edit = self.menuBar().addMenu("&Edit")
        edit.addAction("&Undo", "Ctrl+Z", self.workspace.undo)
        edit.addAction("&Redo", "Ctrl+Shift+Z", self.workspace.redo)
        edit.addAction("Re&compute", "F5", self.recomputer.again)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.hide()
        self.worker.stop()
        event.accept()
