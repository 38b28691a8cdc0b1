"""Which coverage and phase errors a scenario uses. Files are read once, and again only when they change."""

import threading
from functools import lru_cache
from pathlib import Path

import numpy as np

from pace_app.base.files import fingerprint
from pace_app.base.work import Progress, silent
from pace_app.coverage.database import Coverage, Site
from pace_app.coverage.files import BUNDLED_KHZ, bundled_path, read_coverage
from pace_app.omega.accuracy.monitors import Monitors, read_monitors
from pace_app.omega.network import OMEGA
from pace_app.study.scenario import Scenario
from pace_app.study.settings import SettingError

_KEPT = 2  # one for each pane
_recent: dict[object, Coverage] = {}
_lock = threading.Lock()
_BUILD_HINT = "run `pace coverage build -o FILE.npz` with these settings, and set coverage to that file"


def sites_of(scenario: Scenario) -> tuple[Site, ...]:
    return tuple(station.site for station in scenario.network)


def _bundled_path(scenario: Scenario) -> Path:
    if scenario.frequency_khz not in BUNDLED_KHZ:
        held = " and ".join(map(str, BUNDLED_KHZ))
        raise SettingError(
            "frequency_khz", f"the bundled coverage has {held} kHz; for {scenario.frequency_khz:g}, {_BUILD_HINT}"
        )
    bundled = {(station.site.id, station.site.lat_deg, station.site.lon_deg) for station in OMEGA}
    for site in sites_of(scenario):
        if (site.id, site.lat_deg, site.lon_deg) not in bundled:
            raise SettingError(f"stations.{site.id}", f"the bundled coverage has no station there; {_BUILD_HINT}")
    return bundled_path(scenario.frequency_khz)


def coverage_for(scenario: Scenario, progress: Progress = silent) -> Coverage:
    """Raises if there is no data at any of the scenario's times."""
    path, sites = scenario.coverage or _bundled_path(scenario), sites_of(scenario)
    key = path, fingerprint(path), scenario.frequency_khz, sites
    with _lock:
        coverage = _recent.pop(key, None) or read_coverage(path, scenario.frequency_khz, sites, progress)
        _recent[key] = coverage
        for old in list(_recent)[:-_KEPT]:
            del _recent[old]
    held = np.asarray(coverage.has_data.any(axis=2))
    if not held[np.ix_(np.array(scenario.months) - 1, np.array(scenario.hours) - 1)].any():
        months, hours = (", ".join(map(str, np.flatnonzero(held.any(axis=axis)) + 1)) for axis in (1, 0))
        raise SettingError(
            "coverage", f"{path} has no data at any selected time; it has months {months} and hours {hours}"
        )
    return coverage


@lru_cache(maxsize=_KEPT)
def _monitors(path: Path, version: object, frequency_khz: float, sites: tuple[Site, ...]) -> Monitors:
    return read_monitors(path, frequency_khz, sites)


def monitors_for(scenario: Scenario) -> Monitors | None:
    path = scenario.accuracy_or_default.phase_errors
    return _monitors(path, fingerprint(path), scenario.frequency_khz, sites_of(scenario)) if path else None


def phase_error_text(scenario: Scenario) -> str:
    accuracy = scenario.accuracy_or_default
    assumed = (
        "modelled" if accuracy.phase_sigma_cec is None else f"modelled as a constant {accuracy.phase_sigma_cec:g} cec"
    )
    measured = f"measured ({accuracy.phase_errors.name}), and elsewhere " if accuracy.phase_errors else ""
    return f"phase errors {measured}{assumed}"


def source_text(scenario: Scenario, with_errors: bool = False) -> str:
    coverage = f"Coverage from {scenario.coverage.name}" if scenario.coverage else "Modelled coverage"
    return f"{coverage}, {phase_error_text(scenario)}" if with_errors or scenario.accuracy else coverage
