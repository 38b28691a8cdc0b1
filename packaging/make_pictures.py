"""Remake the pictures in docs/ from the real window and the real exporter."""

import os
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QLineEdit

from pace_app.earth.grid import Extent
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.scenario.regions import share_within, waters_of
from pace_app.study.marks import Mark, MarkedRoute, typed_waypoints

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

from dataclasses import replace

import numpy as np
from PIL import Image
from scipy.signal import lfilter

from pace_app import evaluate
from pace_app.figures.export import Export
from pace_app.figures.framing import whole_region
from pace_app.gui.application import prepare
from pace_app.gui.background.worker import Worker
from pace_app.gui.details.tab import Tab
from pace_app.gui.tools.logs.tool import LogTool
from pace_app.gui.tools.signal.tool import SignalTool
from pace_app.gui.widgets.inputs import Choice
from pace_app.gui.window import MainWindow
from pace_app.study.documents import read_document
from pace_app.study.examples import examples, new_scenario
from pace_app.study.region_grid import own_grid
from pace_app.study.study import Study
from pace_app.study.view import View
from pace_app.tables.write import csv_text, write_csv

PICTURES = Path(__file__).resolve().parent.parent / "docs" / "pictures"


def settle(window: MainWindow) -> None:
    """Process events until the window's work is done and its layout has stopped moving."""
    while any(worker.current for worker in window.findChildren(Worker)) or any(
        tab.is_behind for tab in window.findChildren(Tab)
    ):
        prepare().processEvents()
        time.sleep(0.01)
    for _ in range(60):  # the drawer and the plots take their places
        prepare().processEvents()
        time.sleep(0.01)


def made_up_log(folder: Path) -> Path:
    """Write a two-hour log whose error is correlated over a minute, and return its path."""
    north_deg, east_deg = lfilter([1.7e-6], [1, -0.985], np.random.default_rng(0).standard_normal((2, 7200)))
    rows = zip(range(7200), 50 + north_deg, 1.5 * east_deg, strict=True)
    write_csv(path := folder / "made-up.csv", csv_text(("time", "lat", "lon"), rows))
    return path


def reduce_colours(path: Path) -> None:
    """Rewrite a picture with 256 colours. That makes it a third of the size, and git keeps every version for good."""
    with Image.open(path) as picture:
        picture.convert("RGB").quantize(256, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE).save(
            path, optimize=True
        )


def compare_with_a_flare(tool: SignalTool) -> None:
    tool.form.date.text.setText("2024-03-20")
    compared = tool.findChild(Choice, "compare with")
    assert compared
    compared.show_value("flare")
    compared.activated.emit(compared.currentIndex())


def type_a_flare(tool: SignalTool) -> None:
    tool.form.show_transmitter("DHO38")
    typed = {"receiver": "Belgrade", "date": "2024-06-24", "change in level": "2", "advance in phase": "25"}
    for name, text in typed.items():
        box = tool.findChild(QLineEdit, name)
        assert box
        box.setText(text)
    tool.pages.setCurrentWidget(tool.flares)


def photograph(
    study: Study,
    name: str,
    tab: str = "",
    of_a_log: bool = False,
    of_a_signal: Callable[[SignalTool], None] | None = None,
) -> None:
    """Open a study in the window, and save a picture of it, or of the log or signal tool, under this name."""
    prepare()
    with tempfile.TemporaryDirectory() as scratch:
        window = MainWindow(study, Path(scratch))
        window.resize(1366, 768)
        window.show()
        if tab:
            window.details.show_tab(getattr(window.details, tab))
        tool: LogTool | SignalTool | None = None
        if of_a_log:
            tool = window.tools.show_log_tool()
            tool.open_log(made_up_log(Path(scratch)))
        if of_a_signal:
            tool = window.tools.show_signal_tool()
            of_a_signal(tool)
        if tool:
            tool.resize(window.size())
        settle(window)
        (tool or window).grab().save(str(PICTURES / name))
        reduce_colours(PICTURES / name)
        window.close()


def example(stem: str) -> Study:
    study = read_document(next(each.path for each in examples() if each.path.stem == stem))
    assert isinstance(study, Study)
    return study


def what_if(change: dict[str, object], view: View, **question: object) -> Study:
    a = new_scenario().with_settings(question)
    return Study.of((a, a.with_settings(change)), view)


def main() -> None:
    PICTURES.mkdir(exist_ok=True)
    hawaii_off: dict[str, object] = {"stations.C.on": False}
    photograph(what_if(hawaii_off, View(), grid_deg=2.5), "window.png")
    norway, gps = example("2-norway-at-half-power"), example("gps-1-losing-a-monitor")
    photograph(example("what-to-close"), "options.png", "options")
    photograph(replace(gps, view=gps.view.changed(cell=REPORT_CELLS.cell_at(-25, -125))), "gps.png", "place")
    photograph(example("loran-what-to-reopen"), "loran.png", "options")
    photograph(norway, "log.png", of_a_log=True)
    photograph(norway, "signal.png", of_a_signal=compare_with_a_flare)
    photograph(norway, "flare.png", of_a_signal=type_a_flare)
    results = [evaluate(scenario) for scenario in norway.scenarios]
    finer = [evaluate(scenario.with_settings(own_grid(scenario.weights))) for scenario in norway.scenarios]
    Export(finer, whole_region(norway.view, finer), dpi=90, is_slide=True).write(PICTURES / "slide.png")
    atlantic_cell = whole_region(norway.view, results).changed(cell=REPORT_CELLS.cell_at(5, 5))
    photograph(replace(norway, view=atlantic_cell), "inspector.png", "inspector")
    singapore = View(zoom=4, x=0.58, pin=Mark(name="Singapore", lat=1.29, lon=103.85))
    photograph(what_if({"gdop.max": 2}, singapore, grid_deg=2.5), "place.png", "pin")
    waters = waters_of(share_within(Extent(-50, 0, 100, 170))).tolist()
    photograph(what_if(hawaii_off, View(zoom=3, x=0.66, y=-0.28), weights=waters), "region.png", "stations")
    lima = what_if(hawaii_off | {"stations.X.place": "Lima"}, View(layout="difference"), grid_deg=2.5)
    photograph(lima, "station.png", "changes")
    flight = MarkedRoute(waypoints=typed_waypoints("London to New York")[0], speed_kt=480)
    atlantic = View(zoom=3.6, x=-0.21, y=0.53, route=flight)
    photograph(what_if({"stations.A.on": False}, atlantic, months=1, grid_deg=2.5), "route.png", "route")


if __name__ == "__main__":
    main()
