"""Coverage at any places, read from each transmitter's radials. What the places need is solved once, and cached."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from pace_app.base import disk_cache
from pace_app.base.arrays import Bools, Ints
from pace_app.base.work import Progress, on_all_cores, part
from pace_app.coverage.database import COVERAGE_MONTHS, PROPAGATED
from pace_app.coverage.packed import PLACES_IN_A_BLOCK, PackedCoverage
from pace_app.coverage.physics_version import as_worth_keeping
from pace_app.coverage.radial_cache import RadialCache, Sector
from pace_app.coverage.radials import (
    SECTOR_COUNT,
    SECTOR_SHAPE,
    SEGMENTS_IN_ALL,
    Bearings,
    SolvedRadials,
    sampled,
    samples_round,
    segments_to_solve,
    solve_radials,
)
from pace_app.earth.places import Places
from pace_app.earth.sites import Site
from pace_app.earth.sun import HOURS
from pace_app.vlf.environment import Environment

_MONTHS_AT_ONCE = 4
# Places that need this share of a transmitter's radials get them all, and then no other place needs any physics.
_NEARLY_ALL = 0.7


class _Lack(NamedTuple):
    """The samples of one transmitter's radials that are needed, and that the cache lacks."""

    cache: RadialCache
    sectors: dict[int, Sector]  # by number: what the cache has of each sector that is needed
    wanted: Bools  # by sector, radial within the sector, and range
    segments: Ints  # to solve, by radial

    @classmethod
    def of(cls, cache: RadialCache, needed: Bools) -> "_Lack":
        sectors = {number: cache.fetch(number) for number in range(SECTOR_COUNT) if needed[number].any()}
        wanted = needed.copy()
        for number, sector in sectors.items():
            wanted[number] &= ~sector.is_solved
        segments = segments_to_solve(wanted)
        if segments.sum() > _NEARLY_ALL * SEGMENTS_IN_ALL and not needed.all():
            return cls.of(cache, np.ones_like(needed))
        return cls(cache, sectors, wanted, segments)

    def can_join(self, batch: Sequence["_Lack"]) -> bool:
        """Return whether this can be solved with some others, in no more memory than a whole transmitter takes."""
        mine, theirs = self.cache, batch[0].cache
        if mine.environment.key != theirs.environment.key or mine.months != theirs.months:
            return False
        return sum(each.segments.sum() for each in (*batch, self)) <= SEGMENTS_IN_ALL

    def fill(self, solved: SolvedRadials) -> None:
        """Add the solved samples to `sectors` and to the cache."""
        for number, sector in self.sectors.items():
            if (wanted := self.wanted[number]).any():
                self.sectors[number] = sector.with_samples(wanted, solved.samples(number, wanted))
                self.cache.store(number, self.sectors[number])


def _batches(lacks: Iterable[_Lack]) -> Iterator[list[_Lack]]:
    batch: list[_Lack] = []
    for lack in lacks:
        if batch and not lack.can_join(batch):
            yield batch
            batch = []
        batch.append(lack)
    if batch:
        yield batch


def _solve_batch(batch: Sequence[_Lack], progress: Progress) -> None:
    segments = np.array([lack.segments for lack in batch])
    if not segments.any():  # another running copy has been quicker
        return
    transmitters, first = [lack.cache.transmitter for lack in batch], batch[0].cache
    try:
        solved = solve_radials(transmitters, segments, first.months, first.environment, progress)
        for lack, radials in zip(batch, solved, strict=True):
            lack.fill(radials)
    finally:  # cancelled work has stored waveguides too
        disk_cache.trim()


def _completed(
    caches: Sequence[RadialCache], needed_of: Callable[[RadialCache], Bools], progress: Progress
) -> Iterator[dict[int, Sector]]:
    """Solve and store what each cache lacks of the samples needed of it, and yield those sectors by their numbers."""
    done = 0
    for batch in _batches(_Lack.of(cache, needed_of(cache)) for cache in caches):
        _solve_batch(batch, part(progress, done / len(caches), (done + len(batch)) / len(caches)))
        done += len(batch)
        while batch:  # emptied, so that its sectors are not held while the next batch is solved
            yield batch.pop(0).sectors


def _read(bearings: Bearings, sector_numbered: Callable[[int], Sector]) -> Ints | None:
    """Return a transmitter's signal in hundredths, by month, quantity, hour and place; None if a sample is lacking."""
    needed, parts = samples_round(bearings), []
    for number in np.unique(bearings.sector).tolist():
        sector = sector_numbered(number)
        if not sector.is_solved[needed[number]].all():
            return None
        inside = bearings.sector == number
        parts.append(sampled(sector.samples, bearings.radial[inside], bearings.step[inside]))
    by_sector = np.argsort(bearings.sector, kind="stable")
    values = np.concatenate(parts, axis=-1).take(np.argsort(by_sector), axis=-1)
    return values.reshape(len(PROPAGATED), -1, len(HOURS), len(by_sector)).swapaxes(0, 1)


def _month_groups(months: tuple[int, ...]) -> list[tuple[int, ...]]:
    """Split the months into interleaved groups of up to four.

    With all twelve, one group is then COVERAGE_MONTHS, which may be in the cache already.
    """
    count = -(-len(months) // _MONTHS_AT_ONCE)
    return [months[first::count] for first in range(count)]


def radial_caches(
    transmitters: tuple[Site, ...], environments: Sequence[Environment], months: tuple[int, ...]
) -> list[RadialCache]:
    """List the caches of some transmitters' radials, by group of months and then by transmitter."""
    pairs = list(zip(transmitters, as_worth_keeping(environments), strict=True))
    return [RadialCache(*pair, group) for group in _month_groups(months) for pair in pairs]


def sampled_coverage(
    transmitters: tuple[Site, ...],
    places: Places,
    environments: Sequence[Environment],
    progress: Progress,
    months: tuple[int, ...] = COVERAGE_MONTHS,
) -> list[PackedCoverage]:
    """Return the coverage of any number of places, in blocks, interpolated from each transmitter's radials.

    Only the radials beside the places are solved, as far as the places. A value does not depend on what else is solved.
    """
    caches = radial_caches(transmitters, environments, months)
    signals = np.empty((len(transmitters), len(months), len(PROPAGATED), len(HOURS), len(places)), dtype=np.int16)

    def fill(piece: int, sector_numbered: Callable[[int], Sector]) -> bool:
        cache = caches[piece]
        values = _read(Bearings.of(cache.transmitter, places), sector_numbered)
        if values is not None:
            signals[piece % len(transmitters), [months.index(month) for month in cache.months]] = values
        return values is not None

    def needed_of(cache: RadialCache) -> Bools:
        return samples_round(Bearings.of(cache.transmitter, places))

    pieces = range(len(caches))
    is_cached = on_all_cores(lambda piece: fill(piece, caches[piece].fetch), pieces, part(progress, 0, 0.02))
    lacking = [piece for piece in pieces if not is_cached[piece]]
    completed = _completed([caches[piece] for piece in lacking], needed_of, part(progress, 0.02, 1))
    for piece in lacking:
        fill(piece, next(completed).__getitem__)
    blocks = (slice(first, first + PLACES_IN_A_BLOCK) for first in range(0, len(places), PLACES_IN_A_BLOCK))
    khz, year = tuple(each.frequency_khz for each in environments), environments[0].year
    return [
        PackedCoverage(khz, transmitters, places[b], year, months, signals[..., b], is_sampled=True) for b in blocks
    ]


def prepare_radials(caches: Sequence[RadialCache], progress: Progress) -> None:
    """Solve and store all that some caches lack, so that no place needs any more physics."""

    def needed_of(cache: RadialCache) -> Bools:
        needed = np.zeros((SECTOR_COUNT, *SECTOR_SHAPE), dtype=bool)
        needed[[number for number in range(SECTOR_COUNT) if not cache.holds_whole(number)]] = True
        return needed

    for sectors in _completed(caches, needed_of, progress):
        sectors.clear()  # they are on disk
