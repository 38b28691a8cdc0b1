"""Which coverage and phase errors a scenario uses. Files are read once, and again only when they change."""

import threading
from functools import lru_cache, partial
from pathlib import Path

import numpy as np

from pace_app.base.files import fingerprint
from pace_app.base.work import Progress, silent
from pace_app.coverage.database import COVERAGE_MONTHS, Coverage
from pace_app.coverage.files import read_coverage
from pace_app.coverage.on_demand import modelled_coverage
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.earth.sites import Site
from pace_app.earth.sun import MONTHS
from pace_app.models.omega.accuracy.monitors import Monitors, read_monitors
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.settings import SettingError
from pace_app.study.gps.wording import orbits_text
from pace_app.vlf.environment import Environment
from pace_app.vlf.ground import GroundMap, climate_ground_map
from pace_app.vlf.ground_file import read_ground_map

_KEPT = 2  # one for each pane
_recent: dict[object, Coverage] = {}
_lock = threading.Lock()


def transmitter_sites(scenario: Scenario) -> tuple[Site, ...]:
    return tuple(station.site for station in scenario.transmitters)


@lru_cache(maxsize=_KEPT)
def _ground_map(path: Path, version: object) -> GroundMap:
    return read_ground_map(path)


def environment_of(scenario: Scenario) -> Environment:
    ground = _ground_map(scenario.ground, fingerprint(scenario.ground)) if scenario.ground else climate_ground_map()
    return scenario.ionosphere.environment(scenario.frequency_khz, ground, scenario.field_year)


def computed_months(scenario: Scenario) -> tuple[int, ...]:
    return MONTHS if scenario.direct_months else COVERAGE_MONTHS


def coverage_for(scenario: Scenario, progress: Progress = silent) -> Coverage:
    """Raises if there is no data at any of the scenario's times."""
    path, sites, khz = scenario.coverage, transmitter_sites(scenario), scenario.frequency_khz
    key: tuple[object, ...]
    if path:
        year = scenario.field_year
        key, load = (
            (path, fingerprint(path), khz, sites, year),
            partial(read_coverage, path, khz, sites, progress, year),
        )
    else:
        environment, months = environment_of(scenario), computed_months(scenario)
        key, load = (
            (environment.key, months, sites),
            partial(modelled_coverage, sites, REPORT_CELLS, environment, progress, months),
        )
    with _lock:
        coverage = _recent.pop(key, None) or load()
        _recent[key] = coverage
        for old in list(_recent)[:-_KEPT]:
            del _recent[old]
    held = np.asarray(coverage.has_data.any(axis=2))
    if not held[np.ix_(np.array(scenario.months) - 1, np.array(scenario.hours) - 1)].any():
        held_months, held_hours = (", ".join(map(str, np.flatnonzero(held.any(axis=axis)) + 1)) for axis in (1, 0))
        raise SettingError(
            "coverage", f"{path} has no data at any selected time; it has months {held_months} and hours {held_hours}"
        )
    return coverage


@lru_cache(maxsize=_KEPT)
def _monitors(path: Path, version: object, frequency_khz: float, sites: tuple[Site, ...]) -> Monitors:
    return read_monitors(path, frequency_khz, sites)


def monitors_for(scenario: Scenario) -> Monitors | None:
    path = scenario.accuracy_or_default.phase_errors
    return _monitors(path, fingerprint(path), scenario.frequency_khz, transmitter_sites(scenario)) if path else None


def phase_error_text(scenario: Scenario) -> str:
    accuracy = scenario.accuracy_or_default
    assumed = (
        "modelled" if accuracy.phase_sigma_cec is None else f"modelled as a constant {accuracy.phase_sigma_cec:g} cec"
    )
    measured = f"measured ({accuracy.phase_errors.name}), and elsewhere " if accuracy.phase_errors else ""
    return f"phase errors {measured}{assumed}"


def source_text(scenario: Scenario, with_errors: bool = False) -> str:
    if scenario.system == "gps":
        return f"Modelled monitor, {orbits_text(scenario.gps)}"
    modelled = f"Modelled coverage ({scenario.ionosphere.title})"
    coverage = f"Coverage from {scenario.coverage.name}" if scenario.coverage else modelled
    return f"{coverage}, {phase_error_text(scenario)}" if with_errors or scenario.accuracy else coverage
