"""Coverage for any network in any environment. Only the stations and months that nobody has yet are computed."""

import zlib
from collections.abc import Sequence
from functools import cache

import numpy as np

from pace_app.base import disk_cache
from pace_app.base.arrays import Floats
from pace_app.base.work import Progress, part
from pace_app.coverage.complete import complete
from pace_app.coverage.database import COVERAGE_MONTHS, PROPAGATED, Coverage, fill_noise
from pace_app.coverage.files import BUNDLED_KHZ, BUNDLED_MODELS, bundled_path, bundled_signals
from pace_app.earth.grid import CELL_COUNT
from pace_app.earth.sites import Site
from pace_app.earth.sun import HOURS
from pace_app.vlf.environment import Environment

_STATIONS_AT_ONCE = 8  # they share guides, and this bounds the memory

# By latitude, longitude and month: each of PROPAGATED, by hour and cell.
Signals = dict[tuple[float, float, int], Floats]


@cache
def _physics_version() -> int:
    """A test holds the bundled database to the physics, so the one cannot change without the other."""
    return zlib.crc32(bundled_path(BUNDLED_KHZ[0], BUNDLED_MODELS[0]).read_bytes())


def _cache_key(environment_key: str, place: tuple[float, float, int]) -> str:
    return f"signals {_physics_version()} {environment_key} {place}"


def _compute(sites: Sequence[Site], months: Sequence[int], environment: Environment, progress: Progress) -> Signals:
    from pace_app.coverage.build import build_coverage  # it loads the compiler

    keeping = environment._replace(guide_cache=f"{disk_cache.WORKING_DATA} {_physics_version()}")
    built = build_coverage(tuple(sites), keeping, months, HOURS, progress=progress)
    return {
        (site.lat_deg, site.lon_deg, month): np.array([getattr(built, name)[number, month - 1] for name in PROPAGATED])
        for number, site in enumerate(sites)
        for month in months
    }


def _bundled(environment: Environment) -> Signals:
    khz = environment.frequency_khz
    for model in BUNDLED_MODELS if khz in BUNDLED_KHZ else ():
        if environment.key == Environment.quiet(khz, model).key:
            return bundled_signals(khz, model)
    return {}


def signals_for(sites: Sequence[Site], months: Sequence[int], environment: Environment, progress: Progress) -> Signals:
    """From the bundled database, or else the cache, or else the physics."""
    key, signals = environment.key, _bundled(environment)
    lacking: dict[tuple[int, ...], list[Site]] = {}
    for site in {site.place_deg: site for site in sites}.values():
        for place in ((site.lat_deg, site.lon_deg, month) for month in months):
            if place not in signals and (data := disk_cache.fetch(_cache_key(key, place))):
                signals[place] = np.frombuffer(data, "<i4").reshape(-1, len(HOURS), CELL_COUNT) / 100
        if absent := tuple(month for month in months if (*site.place_deg, month) not in signals):
            lacking.setdefault(absent, []).append(site)
    batches = [
        (group[first : first + _STATIONS_AT_ONCE], absent)
        for absent, group in lacking.items()
        for first in range(0, len(group), _STATIONS_AT_ONCE)
    ]
    for done, (group, absent) in enumerate(batches):
        try:
            computed = _compute(
                group, absent, environment, part(progress, done / len(batches), (done + 1) / len(batches))
            )
            for place, values in computed.items():
                disk_cache.store(_cache_key(key, place), np.rint(100 * values).astype("<i4").tobytes())
        finally:  # cancelled work has stored guides too
            disk_cache.trim()
        signals |= computed
    return signals


def modelled_coverage(
    sites: tuple[Site, ...], environment: Environment, progress: Progress, months: Sequence[int] = COVERAGE_MONTHS
) -> Coverage:
    signals = signals_for(sites, months, environment, progress)
    coverage = Coverage.empty(environment.frequency_khz, sites)
    for number, site in enumerate(sites):
        for month in months:
            for name, values in zip(PROPAGATED, signals[site.lat_deg, site.lon_deg, month], strict=True):
                getattr(coverage, name)[number, month - 1] = values
    fill_noise(coverage, months, HOURS, range(CELL_COUNT))
    return complete(coverage, environment.year)
