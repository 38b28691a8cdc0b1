"""The real window. It uses the display if there is one, and otherwise draws off screen."""

import os
import resource
import sys
import time

if not os.environ.get("DISPLAY"):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

from PySide6.QtWidgets import QWidget

from pace_app.gui.application import prepare
from pace_app.gui.window import MainWindow
from pace_app.study.comparison import opening_scenarios
from pace_app.study.study_file import Study
from pace_app.study.view import View


def measure(report, median_passes):
    application = prepare()
    window = MainWindow(Study(*opening_scenarios(), View()))
    workspace = window.workspace
    window.resize(1920, 1080)
    window.show()

    def painted():
        for _ in range(3):  # the scene, then the widget, then the screen
            application.processEvents()

    def until(is_done):
        while not is_done():
            application.processEvents()
            time.sleep(0.0005)
        painted()

    def click(_):
        window.findChild(QWidget, "stations.C.on").click()
        until(lambda: workspace.is_settled)

    until(lambda: workspace.is_settled)
    report("window, click to repainted map", median_passes(click), 7)
    workspace.choose_target("Both")
    workspace.edit({"signal_model": "random", "gdop": {}})
    until(lambda: workspace.is_settled)
    workspace.edit_each(lambda pane: {"frequency_khz": 13.6} if pane else {})
    until(lambda: window.worker.current is None)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    report("window, peak memory", peak, 600, "MB")
    window.worker.stop()
