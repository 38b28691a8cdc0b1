"""Which coverage and phase errors a scenario uses. Files are read once, and again only when they change."""

from collections.abc import Callable, Hashable
from functools import lru_cache, partial
from pathlib import Path

import numpy as np

from pace_app.base.files import fingerprint
from pace_app.base.recent import Recent
from pace_app.base.work import Progress, silent
from pace_app.coverage.database import COVERAGE_MONTHS, Coverage
from pace_app.coverage.files import read_coverage
from pace_app.coverage.on_demand import modelled_coverage
from pace_app.earth.places import Places
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.earth.sites import Site
from pace_app.earth.sun import MONTHS
from pace_app.models.omega.accuracy.monitors import Monitors, read_monitors
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.settings import SettingError
from pace_app.vlf.environment import Environment
from pace_app.vlf.ground import GroundMap, climate_ground_map
from pace_app.vlf.ground_file import read_ground_map

_KEPT = 2  # one for each pane
_recent = Recent[Coverage](_KEPT)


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


def _source(scenario: Scenario, places: Places, progress: Progress) -> tuple[Hashable, Callable[[], Coverage]]:
    """A key that tells this coverage from any other, and the way to get it."""
    transmitters = transmitter_sites(scenario)
    path = scenario.coverage
    if not path:
        environment, months = environment_of(scenario), computed_months(scenario)
        load = partial(modelled_coverage, transmitters, places, environment, progress, months)
        return (environment.key, months, transmitters, places), load
    _require_report_cells(places, "coverage", path)
    khz, year = scenario.frequency_khz, scenario.field_year
    load = partial(read_coverage, path, khz, transmitters, progress, year)
    return (path, fingerprint(path), khz, transmitters, year), load


def _require_report_cells(places: Places, key: str, path: Path) -> None:
    if places != REPORT_CELLS:
        cause = f"{path} is by the reports' {len(REPORT_CELLS)} cells, and cannot serve a finer grid or other places"
        raise SettingError(key, cause)


def _require_selected_times(scenario: Scenario, coverage: Coverage) -> None:
    held = np.asarray(coverage.has_data.any(axis=2))
    if not held[np.ix_(np.array(scenario.months) - 1, np.array(scenario.hours) - 1)].any():
        months, hours = (", ".join(map(str, np.flatnonzero(held.any(axis=axis)) + 1)) for axis in (1, 0))
        cause = f"{scenario.coverage} has no data at any selected time; it has months {months} and hours {hours}"
        raise SettingError("coverage", cause)


def coverage_for(scenario: Scenario, places: Places = REPORT_CELLS, progress: Progress = silent) -> Coverage:
    """A scenario's signals at some places, from its file or the physics. It must have data at a selected time."""
    coverage = _recent.get(*_source(scenario, places, progress))
    _require_selected_times(scenario, coverage)
    return coverage


@lru_cache(maxsize=_KEPT)
def _monitors(path: Path, version: object, frequency_khz: float, transmitters: tuple[Site, ...]) -> Monitors:
    return read_monitors(path, frequency_khz, transmitters)


def monitors_for(scenario: Scenario, places: Places = REPORT_CELLS) -> Monitors | None:
    """A scenario's measured phase errors, if it names a file of them."""
    path = scenario.accuracy_or_default.phase_errors
    if not path:
        return None
    _require_report_cells(places, "accuracy.phase_errors", path)
    return _monitors(path, fingerprint(path), scenario.frequency_khz, transmitter_sites(scenario))
