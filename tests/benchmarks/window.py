"""The real window. It uses the display if there is one, and otherwise draws off screen."""

import os
import tempfile
import time
from pathlib import Path

from pace_app import Scenario
from pace_app.gui.background.worker import Urgency
from pace_app.gui.files.export_dialog import REPORT, Order

if not os.environ.get("DISPLAY"):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QWidget

from pace_app.gui.application import prepare
from pace_app.gui.state.values import Brush
from pace_app.gui.window import MainWindow
from pace_app.study.study import Study
from pace_app.study.view import View


class Bench:
    """A window of 1920×1080, and ways to time it."""

    def __init__(self, report, waits=True, **settings):
        self.report, self.application, self.scratch = report, prepare(), tempfile.TemporaryDirectory()
        pair = Scenario(**settings), Scenario(stations={"C": {"on": False}}, **settings)
        self.opened_s = time.perf_counter()
        self.window = MainWindow(Study.of(pair, View()), Path(self.scratch.name))
        self.workspace = self.window.workspace
        self.window.resize(1920, 1080)
        self.window.show()
        if waits:
            self.until_idle()

    def painted(self):
        for _ in range(3):  # the layout, then the widget, then the screen
            self.application.processEvents()

    def until(self, is_so):
        while not is_so():
            self.application.processEvents()
            time.sleep(0.0005)
        self.painted()

    def until_idle(self, with_side_work=True):
        worker = self.window.worker
        self.until(lambda: not worker.current or (not with_side_work and worker.current.urgency >= Urgency.TAB))

    def until_mapped(self):
        """Wait until both panes have a map of their scenarios, which may be provisional."""
        workspace = self.workspace
        self.until(lambda: all(workspace.current_result(pane) or workspace.preview(pane) for pane in (0, 1)))

    def click(self, _=None):
        self.window.findChild(QWidget, "stations.C.on").click()
        self.until_mapped()

    def drag(self, work, button, canvas=None, start=(35, -65)):
        """Report the mean time of a frame while the mouse sweeps to and fro over a map."""
        canvas = canvas or self.window.maps.panes[1].canvas
        origin = canvas.pixel_of(*start)

        def send(kind, step):
            at = origin + QPointF(20 * abs((step + 15) % 30 - 15), 2 * step)
            changed = Qt.NoButton if kind == QEvent.MouseMove else button
            self.application.sendEvent(canvas, QMouseEvent(kind, at, at, changed, button, Qt.NoModifier))
            self.painted()

        if button != Qt.NoButton:
            send(QEvent.MouseButtonPress, 0)
        begun = time.perf_counter()
        for step in range(1, 91):
            send(QEvent.MouseMove, step)
        self.report(f"window, {work}", 1000 * (time.perf_counter() - begun) / 90, 33.3, "ms/frame")
        send(QEvent.MouseButtonRelease, 90)
        self.until_idle()

    def hover_and_pan(self, where=""):
        self.drag(f"hovering{where}", Qt.NoButton)
        self.workspace.change_view(zoom=2.5)
        self.window.stage.arrange()
        self.drag(f"panning{where}", Qt.LeftButton, start=(10, -20))
        self.workspace.set_view(self.workspace.view.moved(1, 0, 0))
        self.window.stage.arrange()
        self.drag(f"turning the whole world{where}", Qt.LeftButton, start=(10, -20))
        self.workspace.change_view(centre_lon=0)

    def export_a_report(self):
        self.window.dialogs.to_save = lambda *_: Path(self.scratch.name, "report.pdf")
        self.window.exporter.save(Order(kind=REPORT))
        self.until_idle()


def measure(report, median_passes):
    bench = Bench(report)
    window, workspace = bench.window, bench.workspace

    def switch_layer(repeat):
        layer = ("noise", "availability")[repeat % 2]
        workspace.change_view(layer_a=layer, layer_b=layer)
        bench.painted()

    def megabytes_after(edits):
        for step in range(edits):
            workspace.edit({"stations.B.power_kw": 1 + step / 100})
            bench.until_idle(with_side_work=False)
        return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6

    report("window, click to repainted map", median_passes(bench.click), 7)
    report("window, switching between computed layers", median_passes(switch_layer), 3)
    workspace.change_view(cell=200, edit_both=True)
    bench.hover_and_pan()
    workspace.change_view(layout="swipe")
    bench.until_idle()
    bench.drag("the swipe", Qt.LeftButton, window.maps.swipe.canvas, start=(40, 0))
    workspace.change_view(layout="side-by-side")
    workspace.set_brush(Brush("brush"))
    bench.drag("painting both panes", Qt.LeftButton)
    if Path("/proc/self/statm").exists():
        marks = [megabytes_after(count) for count in (100, 1000)]
        report("window, memory gained over 1,000 recomputations", marks[1] - marks[0], 20, "MB")
    workspace.edit({"signal_model": "random", "gdop": {}})
    workspace.edit_each(lambda pane: {"frequency_khz": 13.6} if pane else {})
    workspace.change_view(layer_a="v-gdop", layer_b="cause:A")
    bench.export_a_report()
    window.shut_down()


def measure_fine_grids(report, peak_megabytes):
    bench = Bench(report)
    workspace = bench.workspace
    for settings in ({"grid_deg": 2.5}, {"signal_model": "random", "gdop": {}}):
        workspace.edit_each(lambda _, given=settings: given)
        bench.until_idle()
    workspace.change_view(layer_a="v-gdop", layer_b="cause:A", cell=200)
    bench.until_idle()
    report("window at 2.5°, peak memory after random models and layers", peak_megabytes(), 1200, "MB")
    workspace.change_view(layer_a="availability", layer_b="availability")
    workspace.edit_each(lambda _: {"grid_deg": 1, "signal_model": None, "gdop": None})
    bench.until_idle()
    bench.hover_and_pan(" at 1°")
    bench.window.shut_down()


def measure_first_start(report, median_passes, pass_s):
    """The caller has emptied the caches, so that nothing is compiled and no radial is solved."""
    bench = Bench(report, waits=False, signal_model="random")
    window = bench.window
    bench.until_mapped()
    report("window, the first map with nothing compiled", (time.perf_counter() - bench.opened_s) / pass_s, 200)
    report("window, a click while that map is provisional", median_passes(bench.click), 12)
    assert bench.workspace.why_provisional
    bench.until_idle()
    report("window, a click on the random model", median_passes(bench.click, 19), 12)
    window.idle_work.start()
    bench.until(lambda: window.idle_work.child)
    begun_s = time.perf_counter()
    bench.until(lambda: time.perf_counter() - begun_s > 3)
    report("    while the idle work compiles", median_passes(bench.click, 19), 12)
    bench.until(lambda: any(Path(os.environ["PACE_CACHE_DIR"]).glob("radials-*")))
    report("    while the idle work solves radials", median_passes(bench.click, 19), 12)
    bench.until_idle()
    assert window.idle_work.child.is_running
    begun_s = time.perf_counter()
    child = window.idle_work.child
    window.shut_down()
    report("window, closing during the idle work", (time.perf_counter() - begun_s) / pass_s, 12)
    child.wait()
