"""Starting Qt."""

import gc
import linecache
import os
import signal
import sys
from pathlib import Path

from pace_app.base.troubles import warn_once

os.environ["PYQTGRAPH_QT_LIB"] = "PySide6"  # it would prefer PyQt6, were that installed too

from pyqtgraph.util.garbage_collector import GarbageCollector
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from pace_app.base.folders import data_folder, resource
from pace_app.base.heap import share_one_heap
from pace_app.gui.window import MainWindow
from pace_app.study.study import Study


def prepare() -> QApplication:
    """The application, set up as the window expects."""
    share_one_heap()
    application = QApplication.instance() or QApplication(["pace"])
    assert isinstance(application, QApplication)
    application.setApplicationName("PACE")
    application.setDesktopFileName("pace")
    application.setWindowIcon(QIcon(str(resource("icon.svg"))))
    application.setStyle("Fusion")  # it takes the theme's colours on every system
    # Each call into Qt gives up the GIL. By default a busy worker would then keep it for 5 ms.
    sys.setswitchinterval(0.0002)
    linecache.clearcache()  # PySide reads the source of every module that is imported, and Python would keep it all
    return application


def main_thread_collector() -> GarbageCollector:
    """Collect garbage from a timer. Python would do it on whichever thread allocates, and Qt objects must die here."""
    gc.set_threshold(700)  # Python's usual; commands collect more rarely, but the window stays open all day
    return GarbageCollector(interval=0.5)


def run_window(study: Study, path: Path | None, is_opening_study: bool) -> None:
    """Open the window, and return when it closes. `path` is the study's file, if it came whole from one."""
    application = prepare()
    collector = main_thread_collector()
    window = MainWindow(study, data_folder())
    sys.excepthook = window.troubles.report
    window.documents.adopt(path)
    window.documents.offer_leftover(only_from_crash=not is_opening_study)
    (window.showMaximized if window.opens_maximised else window.show)()
    window.idle_work.start()
    signal.signal(signal.SIGINT, lambda *_: application.exit())  # the collector's timer lets Python see it
    application.exec()
    for failure in window.shut_down():
        warn_once(failure)
    collector.timer.stop()
