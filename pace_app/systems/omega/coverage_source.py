"""Which coverage and phase errors a scenario uses. Files are read once, and again only when they change."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from pathlib import Path

import numpy as np

from pace_app.base import disk_cache
from pace_app.base.files import fingerprint
from pace_app.base.recent import Recent
from pace_app.base.work import Progress, silent
from pace_app.coverage.database import COVERAGE_MONTHS, Coverage
from pace_app.coverage.files import read_coverage
from pace_app.coverage.on_demand import modelled_coverage
from pace_app.coverage.packed import CoverageBlock
from pace_app.coverage.radial_cache import RadialCache
from pace_app.coverage.sampling import prepare_radials, radial_caches, sampled_coverage
from pace_app.earth.grid import Grid
from pace_app.earth.places import Places
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.earth.sites import Site
from pace_app.earth.sun import MONTHS
from pace_app.models.omega.accuracy.monitors import Monitors, read_monitors
from pace_app.scenario.scenario import Scenario, frequencies_khz
from pace_app.scenario.settings import SettingError
from pace_app.vlf.environment import Environment
from pace_app.vlf.ground import GroundMap, climate_ground_map
from pace_app.vlf.ground_file import read_ground_map

_KEPT = 2  # one for each pane
_CACHE_SHARE_AHEAD = 0.5  # the most of the disk cache that radials which nobody has asked for may take


@dataclass(frozen=True, eq=False)
class CoverageBlocks:
    """The coverage of some places, a block at a time. While anything holds this, it is not loaded again."""

    each: Sequence[CoverageBlock]


_recent = Recent[CoverageBlocks](_KEPT)
_recent_points = Recent[CoverageBlocks](4 * _KEPT)  # apart, so that a pin or a route never pushes out a map's coverage


def transmitter_sites(scenario: Scenario) -> tuple[Site, ...]:
    return tuple(station.site for station in scenario.transmitters)


@lru_cache(maxsize=_KEPT)
def _ground_map(path: Path, version: object) -> GroundMap:
    return read_ground_map(path)


def environment_of(scenario: Scenario, frequency_khz: float | None = None, is_fine: bool = False) -> Environment:
    """Return the ionosphere, ground and magnetic field of a scenario, at its own frequency or at another."""
    ground = _ground_map(scenario.ground, fingerprint(scenario.ground)) if scenario.ground else climate_ground_map()
    return scenario.ionosphere.environment(
        frequency_khz or scenario.frequency_khz, ground, scenario.field_year, is_fine
    )


def environments_of(scenario: Scenario) -> list[Environment]:
    """List each transmitter's propagation environment, at that transmitter's frequency."""
    by_frequency = {khz: environment_of(scenario, khz) for khz in set(frequencies_khz(scenario))}
    return [by_frequency[khz] for khz in frequencies_khz(scenario)]


def computed_months(scenario: Scenario) -> tuple[int, ...]:
    """Return the months whose signals are computed. The others are interpolated."""
    return MONTHS if scenario.direct_months else COVERAGE_MONTHS


def coverage_key(scenario: Scenario, places: Places) -> Hashable:
    """Return a value that is equal for two scenarios only if they have the same coverage of these places."""
    transmitters, path = transmitter_sites(scenario), scenario.coverage
    if not path:
        return environment_of(scenario).key, frequencies_khz(scenario), computed_months(scenario), transmitters, places
    _require_report_cells(places, "coverage", path)
    return path, fingerprint(path), frequencies_khz(scenario), transmitters, scenario.field_year


def _load(scenario: Scenario, places: Places, progress: Progress) -> CoverageBlocks:
    transmitters = transmitter_sites(scenario)
    if path := scenario.coverage:
        return CoverageBlocks(
            [read_coverage(path, frequencies_khz(scenario), transmitters, progress, scenario.field_year)]
        )
    environments, months = environments_of(scenario), computed_months(scenario)
    if places == REPORT_CELLS:
        return CoverageBlocks([modelled_coverage(transmitters, places, environments, progress, months)])
    return CoverageBlocks(sampled_coverage(transmitters, places, environments, progress, months))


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


def coverage_blocks(scenario: Scenario, places: Places, progress: Progress = silent) -> CoverageBlocks:
    """Return a scenario's signals at some places, in blocks of places, from its file or from the physics.

    A file must have data at a selected time. A path is solved to each of the reports' cells, while any other places
    are read from radials.
    """
    recent = _recent if isinstance(places, Grid) else _recent_points
    blocks = recent.get(coverage_key(scenario, places), partial(_load, scenario, places, progress))
    if isinstance(blocks.each[0], Coverage):
        _require_selected_times(scenario, blocks.each[0])
    return blocks


def prepare_everywhere(scenarios: Sequence[Scenario], progress: Progress) -> None:
    """Solve all the radials of those scenarios, taken in order, for which the disk cache has room to spare."""
    chosen: dict[str, RadialCache] = {}
    for scenario in scenarios:
        if scenario.coverage:
            continue
        caches = radial_caches(transmitter_sites(scenario), environments_of(scenario), computed_months(scenario))
        with_these = chosen | {cache.key: cache for cache in caches}
        size_bytes = sum(cache.whole_size_bytes for cache in with_these.values())
        if size_bytes <= _CACHE_SHARE_AHEAD * disk_cache.limit_bytes():
            chosen = with_these
    if chosen and disk_cache.is_writable():
        prepare_radials(list(chosen.values()), progress)


def is_coverage_at_hand(scenario: Scenario, grid: Grid) -> bool:
    """Return whether a grid's coverage is already in memory."""
    return coverage_key(scenario, grid) in _recent


def coverage_for(scenario: Scenario, progress: Progress = silent) -> Coverage:
    """Return a scenario's whole coverage of the reports' cells."""
    return coverage_blocks(scenario, REPORT_CELLS, progress).each[0].expanded()


@lru_cache(maxsize=_KEPT)
def _monitors(path: Path, version: object, khz: tuple[float, ...], transmitters: tuple[Site, ...]) -> Monitors:
    return read_monitors(path, khz, transmitters)


def monitors_for(scenario: Scenario, places: Places = REPORT_CELLS) -> Monitors | None:
    """Return a scenario's measured phase errors, or None if it names no file of them."""
    path = scenario.accuracy_or_default.phase_errors
    if not path:
        return None
    _require_report_cells(places, "accuracy.phase_errors", path)
    return _monitors(path, fingerprint(path), frequencies_khz(scenario), transmitter_sites(scenario))
