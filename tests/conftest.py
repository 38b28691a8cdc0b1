import gc
import os
import sys
import threading
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pytest
from hypothesis import HealthCheck, settings

from pace_app import scenario, systems
from pace_app.analysis.signal import solve
from pace_app.base.folders import data_folder
from pace_app.base.recent import Recent
from pace_app.cli.main import main
from pace_app.coverage import build
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.scenario.registry import SYSTEM_NAMES
from pace_app.systems.omega import coverage_source
from pace_app.vlf import solutions
from pace_app.vlf.ionosphere import MODELS

os.environ["QT_QPA_PLATFORM"] = os.environ.get("PACE_TEST_PLATFORM", "offscreen")
os.environ["MPLBACKEND"] = "agg"  # or pyplot would start a Qt application of its own
# For xdist's workers, and the programs that tests start. The cores are all busy, so more threads would only spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_collection():
    """Keep the garbage collector away from all that is imported, which lives as long as the run does."""
    gc.disable()
    try:
        return (yield)
    finally:
        gc.collect()
        gc.freeze()
        gc.enable()


@pytest.fixture(autouse=True, scope="session")
def _scratch_folders(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        run_folder = tmp_path_factory.getbasetemp()
        shared = run_folder.parent if "PYTEST_XDIST_WORKER" in os.environ else run_folder  # radials take a minute
        patch.setenv("PACE_CACHE_DIR", str(shared / "cache"))
        patch.setenv("PACE_DATA_DIR", str(tmp_path_factory.mktemp("data")))
        yield os.environ["PACE_CACHE_DIR"]


@pytest.fixture(autouse=True)
def take_error_log():
    """Any unexpected error fails the test, unless the test takes it out of the log with this."""
    path = data_folder() / "errors.log"

    def take():
        text = path.read_text(encoding="utf-8") if path.exists() else ""
        path.unlink(missing_ok=True)
        return text

    yield take
    if unexpected := take():
        pytest.fail(unexpected)


@pytest.fixture(autouse=True)
def _no_leaked_thread():
    yield
    assert not [thread.name for thread in threading.enumerate() if thread.name.startswith("pace")]


@pytest.fixture
def write(tmp_path):
    """Write text or bytes to a file in a scratch folder."""

    def write_file(name, content):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write_file


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("PACE_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def shared_radials(_scratch_folders, monkeypatch):
    """Radials come from the whole run's cache, whichever cache the test uses. They take a minute to make."""
    sampled_coverage = coverage_source.sampled_coverage

    def from_the_shared_cache(*arguments):
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("PACE_CACHE_DIR", _scratch_folders)
            return sampled_coverage(*arguments)

    monkeypatch.setattr(coverage_source, "sampled_coverage", from_the_shared_cache)


_solved_guides = {}


@pytest.fixture(autouse=True)
def _shared_guides(request, monkeypatch):
    """The real solver, but a waveguide that an earlier test has solved is not solved again."""
    solve_batch = solutions.solve_batch

    def once(rows, frequency_khz, basis):
        kept = _solved_guides.setdefault((frequency_khz, basis.shape), {})
        guides = list(map(tuple, rows.tolist()))
        if lacking := [guide for guide in guides if guide not in kept]:
            solved = solve_batch(np.array(lacking), frequency_khz, basis)
            kept.update({guide: solved.only(np.array([row])) for row, guide in enumerate(lacking)})
        return solutions.Solutions.joined(kept[guide] for guide in guides)

    if "own_guides" not in request.fixturenames:
        monkeypatch.setattr(solutions, "solve_batch", once)


@pytest.fixture
def maps_steps(monkeypatch):
    """One path's curve takes the ionosphere and the sun in the maps' own steps, so that the two can be compared."""
    for name, model in MODELS.items():
        monkeypatch.setitem(MODELS, name, model._replace(fine_steps=None))
    monkeypatch.setattr(solve, "CURVE_PARTS", 1)


@pytest.fixture
def own_guides():
    """Every waveguide that the test asks for is solved. For a test that compares one solving with another."""


@pytest.fixture
def computed(cache, shared_radials, monkeypatch):
    """The real physics for cell 200, spread over the globe to be quick. Lists what was asked of it."""
    asked, whole = [], build.build_coverage

    def one_cell(transmitters, places, environment, months, hours, progress):
        asked.append(([transmitter.id for transmitter in transmitters], months))
        built = whole(transmitters, REPORT_CELLS[[200]], environment, months, hours, progress)
        return built.mapped(lambda values: np.repeat(values, len(places), axis=-1), places)

    monkeypatch.setattr(coverage_source, "_recent", Recent(2))  # these signals must not outlive the test
    monkeypatch.setattr(build, "build_coverage", one_cell)
    return asked


def _made_up_system(name, monkeypatch):
    """Put a made-up system's folder among the real ones, and its name in the registry."""
    for package in (scenario, systems):
        monkeypatch.setattr(package, "__path__", [*package.__path__, str(Path(__file__).parent / "systems/made_up")])
    SYSTEM_NAMES.append(name)
    yield
    SYSTEM_NAMES.remove(name)


@pytest.fixture
def glow(monkeypatch):
    """A system with no stations and no variants."""
    yield from _made_up_system("glow", monkeypatch)


@pytest.fixture
def beacon(monkeypatch):
    """A system of transmitters at 100 kHz, with its own table and variants."""
    yield from _made_up_system("beacon", monkeypatch)


class Outcome(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def pace(monkeypatch, capsys, tmp_path):
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["pace", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            main()
        return Outcome(ended.value.code, *capsys.readouterr())

    return run
