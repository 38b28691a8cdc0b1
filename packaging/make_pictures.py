"""Remake the pictures in docs/ from the real window and the real exporter."""

import os
import tempfile
import time
from pathlib import Path

from pace_app.earth.report_cells import REPORT_CELLS

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

import numpy as np
from scipy.signal import lfilter

from pace_app import evaluate
from pace_app.figures.export import Export
from pace_app.gui.application import prepare
from pace_app.gui.details.tab import Tab
from pace_app.gui.window import MainWindow
from pace_app.gui.worker import Worker
from pace_app.presentation.study.documents import read_document
from pace_app.presentation.study.examples import examples, opening_scenarios
from pace_app.presentation.study.file import Study
from pace_app.presentation.study.view import View
from pace_app.tables.write import csv_text, write_csv

PICTURES = Path(__file__).resolve().parent.parent / "docs" / "pictures"


def settle(window: MainWindow) -> None:
    while any(worker.current for worker in window.findChildren(Worker)) or any(
        tab.is_behind for tab in window.findChildren(Tab)
    ):
        prepare().processEvents()
        time.sleep(0.01)
    prepare().processEvents()


def made_up_log(folder: Path) -> Path:
    """Two hours of an error that is correlated over a minute."""
    north_deg, east_deg = lfilter([1.7e-6], [1, -0.985], np.random.default_rng(0).standard_normal((2, 7200)))
    rows = zip(range(7200), 50 + north_deg, 1.5 * east_deg, strict=True)
    write_csv(path := folder / "made-up.csv", csv_text(("time", "lat", "lon"), rows))
    return path


def photograph(study: Study, name: str, of_a_log: bool = False) -> None:
    prepare()
    with tempfile.TemporaryDirectory() as scratch:
        window = MainWindow(study, Path(scratch))
        window.resize(1366, 768)
        window.show()
        if study.view.cell is not None:
            window.details.show_inspector()
        if tool := of_a_log and window.tools.show_log_tool():
            tool.open_log(made_up_log(Path(scratch)))
        settle(window)
        (tool or window).grab().save(str(PICTURES / name))
        window.close()


def example(number: int) -> Study:
    study = read_document(examples()[number].path)
    assert isinstance(study, Study)
    return study


def main() -> None:
    PICTURES.mkdir(exist_ok=True)
    photograph(Study(*opening_scenarios(), View()), "window.png")
    norway, gps = example(1), example(-1)
    photograph(gps._replace(view=gps.view.changed(cell=REPORT_CELLS.cell_at(-25, -125))), "gps.png")
    photograph(norway, "log.png", of_a_log=True)
    results = [evaluate(scenario) for scenario in norway.scenarios]
    Export(results, norway.view, dpi=90).write(PICTURES / "slide.png")
    photograph(norway._replace(view=norway.view.changed(cell=123)), "inspector.png")


if __name__ == "__main__":
    main()
