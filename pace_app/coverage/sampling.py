"""Coverage at any places, read from each transmitter's radials. They are solved once, and kept in the cache."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import product

import numpy as np

from pace_app.base import disk_cache
from pace_app.base.arrays import Ints
from pace_app.base.work import Progress, on_all_cores, part, stages
from pace_app.coverage.database import COVERAGE_MONTHS, PROPAGATED
from pace_app.coverage.packed import PLACES_IN_A_BLOCK, PackedCoverage
from pace_app.coverage.physics_version import as_worth_keeping, physics_version
from pace_app.coverage.radials import (
    RADIALS_IN_A_SECTOR,
    RANGE_COUNT,
    SAMPLE,
    SECTOR_COUNT,
    Bearings,
    Samples,
    sampled,
    solve_sectors,
)
from pace_app.coverage.signal_key import SignalKey
from pace_app.earth.places import Places
from pace_app.earth.sites import Site
from pace_app.earth.sun import HOURS
from pace_app.vlf.environment import Environment

_MONTHS_AT_ONCE = 4


class _RadialCache:
    """The radials on disk for one environment. Each sector is an entry, so that one place reads little."""

    def __init__(self, environment: Environment) -> None:
        self._environment = environment
        self._prefix = f"radials {physics_version()} {environment.key}"

    def _key(self, transmitter: Site, months: tuple[int, ...], sector: int) -> str:
        return f"{self._prefix} {[SignalKey.of(*transmitter.place_deg, month) for month in months]} {sector}"

    def fetch(self, transmitter: Site, months: tuple[int, ...], sector: int) -> Samples | None:
        data = disk_cache.fetch(self._key(transmitter, months, sector))
        return np.frombuffer(data, SAMPLE).reshape(RADIALS_IN_A_SECTOR + 1, RANGE_COUNT, -1) if data else None

    def completed(
        self, transmitter: Site, months: tuple[int, ...], needed: Iterable[int], progress: Progress
    ) -> dict[int, Samples]:
        """Return the needed sectors' samples by sector number, solving and storing any that the cache lacks."""
        fetched = {sector: self.fetch(transmitter, months, sector) for sector in needed}
        sectors = {sector: samples for sector, samples in fetched.items() if samples is not None}
        if lacking := fetched.keys() - sectors.keys():
            try:
                for sector, samples in solve_sectors(transmitter, lacking, months, self._environment, progress):
                    disk_cache.store(self._key(transmitter, months, sector), samples.tobytes())
                    sectors[sector] = samples
            finally:  # cancelled work has stored waveguides too
                disk_cache.trim()
        return sectors


def _read(transmitter: Site, places: Places, sectors: Callable[[int], Samples | None]) -> Ints | None:
    """Return a transmitter's signal in hundredths, by month, quantity, hour and place; None if a sector is missing."""
    bearings, parts = Bearings.of(transmitter, places), []
    for number in np.unique(bearings.sector).tolist():
        if (sector := sectors(number)) is None:
            return None
        inside = bearings.sector == number
        parts.append(sampled(sector, bearings.radial[inside], bearings.step[inside]))
    by_sector = np.argsort(bearings.sector, kind="stable")
    values = np.concatenate(parts, axis=-1).take(np.argsort(by_sector), axis=-1)
    return values.reshape(len(PROPAGATED), -1, len(HOURS), len(places)).swapaxes(0, 1)


def _month_groups(months: tuple[int, ...]) -> list[tuple[int, ...]]:
    """Split the months into interleaved groups of up to four.

    With all twelve, one group is then COVERAGE_MONTHS, which may be in the cache already.
    """
    count = -(-len(months) // _MONTHS_AT_ONCE)
    return [months[first::count] for first in range(count)]


def sampled_coverage(
    transmitters: tuple[Site, ...],
    places: Places,
    environments: Sequence[Environment],
    progress: Progress,
    months: tuple[int, ...] = COVERAGE_MONTHS,
) -> list[PackedCoverage]:
    """Return the coverage of any number of places, in blocks, interpolated from each transmitter's radials.

    Each transmitter's radials are cached as soon as they are solved.
    """
    stored = [_RadialCache(each) for each in as_worth_keeping(environments)]
    signals = np.empty((len(transmitters), len(months), len(PROPAGATED), len(HOURS), len(places)), dtype=np.int16)

    def fill(number: int, group: tuple[int, ...], sectors: Callable[[int], Samples | None]) -> bool:
        values = _read(transmitters[number], places, sectors)
        if values is not None:
            signals[number, [months.index(month) for month in group]] = values
        return values is not None

    def fill_from_cache(piece: tuple[int, tuple[int, ...]]) -> bool:
        number, group = piece
        return fill(number, group, partial(stored[number].fetch, transmitters[number], group))

    pieces = list(product(range(len(transmitters)), _month_groups(months)))
    is_cached = on_all_cores(fill_from_cache, pieces, part(progress, 0, 0.02))
    lacking = [piece for piece, was_found in zip(pieces, is_cached, strict=True) if not was_found]
    for (number, group), stage in zip(lacking, stages(part(progress, 0.02, 1), len(lacking)), strict=True):
        fill(number, group, stored[number].completed(transmitters[number], group, range(SECTOR_COUNT), stage).get)
    blocks = (slice(first, first + PLACES_IN_A_BLOCK) for first in range(0, len(places), PLACES_IN_A_BLOCK))
    khz, year = tuple(each.frequency_khz for each in environments), environments[0].year
    return [
        PackedCoverage(khz, transmitters, places[b], year, months, signals[..., b], is_sampled=True) for b in blocks
    ]


def prepare_radials(
    transmitters: tuple[Site, ...],
    places: Places,
    environments: Sequence[Environment],
    progress: Progress,
    months: tuple[int, ...],
) -> None:
    """Solve and cache only the sectors that these places need. For one place that takes a fifth of the time of all."""
    caches = map(_RadialCache, as_worth_keeping(environments))
    pieces = list(product(zip(transmitters, caches, strict=True), _month_groups(months)))
    for ((transmitter, stored), group), stage in zip(pieces, stages(progress, len(pieces)), strict=True):
        stored.completed(transmitter, group, np.unique(Bearings.of(transmitter, places).sector).tolist(), stage)
        stage(1)
