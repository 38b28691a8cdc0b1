"""The real window. It uses the display if there is one, and otherwise draws off screen."""

import os
import tempfile
import time
from pathlib import Path

if not os.environ.get("DISPLAY"):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QWidget

from pace_app.gui.application import prepare
from pace_app.gui.window import MainWindow
from pace_app.gui.workspace import Brush
from pace_app.presentation.study.examples import opening_scenarios
from pace_app.presentation.study.file import Study
from pace_app.presentation.study.view import View


def measure(report, median_passes):
    application, scratch = prepare(), tempfile.TemporaryDirectory()
    window = MainWindow(Study(*opening_scenarios(), View()), Path(scratch.name))
    workspace, canvas = window.workspace, window.maps.panes[1].canvas
    window.resize(1920, 1080)
    window.show()

    def painted():
        for _ in range(3):  # the scene, then the widget, then the screen
            application.processEvents()

    def until_idle():
        while window.worker.current:
            application.processEvents()
            time.sleep(0.0005)
        painted()

    def click(_):
        window.findChild(QWidget, "stations.C.on").click()
        until_idle()

    def switch_layer(repeat):
        layer = ("noise", "availability")[repeat % 2]
        workspace.change_view(layer_a=layer, layer_b=layer)
        painted()

    def frames_a_second(work, button):
        def send(kind, step):
            at = canvas.pixel_of(35 - 10 * (step // 15), -65 + 10 * (step % 15))
            changed = Qt.NoButton if kind == QEvent.MouseMove else button
            application.sendEvent(canvas, QMouseEvent(kind, at, at, changed, button, Qt.NoModifier))
            painted()

        if button != Qt.NoButton:
            send(QEvent.MouseButtonPress, 0)
        start = time.perf_counter()
        for step in range(1, 91):
            send(QEvent.MouseMove, step)
        report(f"window, {work}", 1000 * (time.perf_counter() - start) / 90, 33.3, "ms/frame")
        send(QEvent.MouseButtonRelease, 90)
        until_idle()

    def megabytes_after(edits):
        for step in range(edits):
            workspace.edit({"stations.B.power_kw": 1 + step / 100})
            until_idle()
        return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6

    until_idle()
    report("window, click to repainted map", median_passes(click), 7)
    report("window, switching between computed layers", median_passes(switch_layer), 3)
    workspace.change_view(cell=200, edit_both=True)
    frames_a_second("hovering", Qt.NoButton)
    workspace.change_view(zoom=1.5)
    frames_a_second("panning", Qt.LeftButton)
    workspace.set_view(workspace.view.moved(1, 0, 0))
    workspace.set_brush(Brush("brush"))
    frames_a_second("painting both panes", Qt.LeftButton)

    if Path("/proc/self/statm").exists():
        marks = [megabytes_after(count) for count in (100, 1000)]
        report("window, memory gained over 1,000 recomputations", marks[1] - marks[0], 20, "MB")

    workspace.edit({"signal_model": "random", "gdop": {}})
    workspace.edit_each(lambda pane: {"frequency_khz": 13.6} if pane else {})
    workspace.change_view(layer_a="v-gdop", layer_b="cause:A")
    window.dialogs.to_save = lambda *_: Path(scratch.name, "report.pdf")
    window.exporter.report()
    until_idle()
    window.shut_down()
