from dataclasses import replace

import numpy as np
import pytest

from pace_app.base.recent import Recent
from pace_app.coverage import on_demand
from pace_app.coverage.files import bundled_path, bundled_signals
from pace_app.coverage.packed import PLACES_IN_A_BLOCK
from pace_app.coverage.signal_key import SignalKey
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.gui.question import grid
from pace_app.systems.omega import coverage_source
from tests.gui.monkey.hands import Hands
from tests.gui.monkey.record import Record
from tests.gui.monkey.watchdog import record_path, watchdog  # noqa: F401
from tests.readers.every_reader import READERS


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
    monkeypatch.setattr(coverage_source, "sampled_coverage", from_the_cells)
    monkeypatch.setattr(coverage_source, "_recent_points", Recent(8))
    monkeypatch.setattr(coverage_source, "_recent", Recent(2))
    monkeypatch.setattr(on_demand, "_compute", shifted)


@pytest.fixture
def open_window(watchdog, open_window):  # noqa: F811
    """Windows that are watched until they have closed, since closing waits for their workers."""
    return open_window


@pytest.fixture
def files(write):
    """A file for every reader, and a few that are cut short."""
    whole = [write(f"files/{name}", reader.sample) for name, reader in READERS.items()]
    return whole + [write(f"files/cut-{path.name}", path.read_bytes()[:70]) for path in whole[::3]]


@pytest.fixture
def hands(quick_physics, analyst, tmp_path, record_path, watchdog, monkeypatch):  # noqa: F811
    print(f"The steps are in {record_path}")  # shown if the test fails
    return Hands(analyst, tmp_path, Record(record_path, tmp_path), watchdog, monkeypatch)
