import faulthandler
import gc
import os
import time
import tracemalloc
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QObject

from pace_app import InputError, evaluate
from pace_app.base.recent import Recent
from pace_app.coverage import on_demand
from pace_app.coverage.files import bundled_path, bundled_signals
from pace_app.coverage.packed import PLACES_IN_A_BLOCK
from pace_app.coverage.signal_key import SignalKey
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.gui.question import grid
from pace_app.systems.omega import coverage_source, solution
from pace_app.systems.result import Result
from tests.gui.monkey import Monkey
from tests.readers.every_reader import READERS

SEED = int(os.environ.get("PACE_MONKEY_SEED", "1990"))


@pytest.fixture
def quick_physics(cache, monkeypatch):
    """Norway's signals, shifted by the station's place. The real ones take up to a minute for each random edit."""
    norway = next(iter(bundled_signals(bundled_path(10.2, "empirical"), 10.2).values()))

    def shifted(transmitters, places, months, environment, progress):
        progress(0.5)
        return {
            SignalKey.of(*s.place_deg, month): np.roll(norway, int(s.lon_deg) + month, -1)
            for s in transmitters
            for month in months
        }

    def from_the_cells(transmitters, places, environment, progress, months):
        cells = on_demand.modelled_coverage(transmitters, REPORT_CELLS, environment, progress, months)
        blocks = [places[first : first + PLACES_IN_A_BLOCK] for first in range(0, len(places), PLACES_IN_A_BLOCK)]
        holders = [REPORT_CELLS.cells_at(block.lat_deg, block.lon_deg) for block in blocks]
        return [replace(cells, places=b, signals=cells.signals[..., h]) for b, h in zip(blocks, holders, strict=True)]

    monkeypatch.setattr(grid, "GRID_STEPS_DEG", (5,))
    monkeypatch.setattr(coverage_source, "prepare_radials", lambda *_: None)
    monkeypatch.setattr(coverage_source, "sampled_coverage", from_the_cells)
    monkeypatch.setattr(coverage_source, "_recent_points", Recent(8))
    monkeypatch.setattr(coverage_source, "_recent", Recent(2))
    monkeypatch.setattr(on_demand, "_compute", shifted)


@pytest.fixture
def watchdog():
    """A hang ends the run with every thread's stack."""
    yield lambda: faulthandler.dump_traceback_later(180, exit=True, file=2)
    faulthandler.cancel_dump_traceback_later()


@pytest.mark.filterwarnings("ignore:Glyph .* missing from font")
def test_2000_random_actions(quick_physics, how_sure, analyst, write, tmp_path, watchdog):
    """The fixtures fail it on any exception, on either thread, and on a leaked thread or window."""
    files = [write(f"files/{name}", reader.sample) for name, reader in READERS.items()]
    files += [write(f"files/cut-{path.name}", path.read_bytes()[:70]) for path in files[::3]]
    monkey, workspace, systems = Monkey(analyst, SEED, files, tmp_path), analyst.workspace, set()
    workspace.answers_changed.connect(lambda: systems.update(a.result.scenario.system for a in workspace.answers))
    next_check = 250
    while monkey.done.total() < 2000:
        watchdog()
        monkey.act()
        if monkey.done.total() >= next_check:
            next_check += 250
            monkey.settle()
            check_each_pane(analyst)
    assert len(monkey.done) == len(monkey.weights) + 1 and systems == {"omega", "gps"} and any(tmp_path.glob("saved.*"))


def check_each_pane(analyst):
    """Only a pane whose work was cancelled is asked again. One that has silently fallen behind must not be rescued."""
    workspace = analyst.workspace
    analyst.wait()
    if any(answer.failure == "Cancelled." for answer in workspace.answers):
        analyst.menu("Recompute")
        analyst.wait()
    for pane, scenario, answer in zip(analyst.window.maps.panes, workspace.scenarios, workspace.answers, strict=True):
        try:
            fresh = evaluate(scenario)
        except InputError as error:
            assert answer.failure == str(error) and pane.status.isVisible()
        else:
            assert answer.result.scenario == scenario
            assert np.array_equal(pane.panel.layer.values, fresh.values, equal_nan=True)


def test_memory_is_level_over_1000_recomputations(analyst, monkeypatch):
    """The history for Undo is the one thing that may grow, by a scenario for each step. A result is 1 MB."""

    def recompute(count):
        for step in range(count):
            analyst.workspace.edit({"stations.B.power_kw": 1.5 + step / 100})
            while not analyst.workspace.is_settled:
                analyst.qtbot.wait(1)
        analyst.wait()
        gc.collect()
        results = sum(type(each) is Result for each in gc.get_objects())
        qt_objects = Counter(
            (each.metaObject().className(), type(each.parent()).__name__)
            for each in analyst.window.findChildren(QObject)
        )
        return results, qt_objects, tracemalloc.get_traced_memory()[0]

    with monkeypatch.context() as slowed:  # Qt makes the parts of a pane's progress notice when it is first shown
        solve = solution._availability
        slowed.setattr(solution, "_availability", lambda *given: time.sleep(1.5) or solve(*given))
        recompute(1)
    results_before, qt_objects_before, _ = recompute(20)
    tracemalloc.start()
    try:
        results, qt_objects, held_bytes = recompute(1000)
    finally:
        tracemalloc.stop()
    assert qt_objects.total() <= qt_objects_before.total(), qt_objects - qt_objects_before
    assert results <= results_before and held_bytes < 20e6
