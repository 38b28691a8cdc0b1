"""Coverage for any network in any environment. Only signals that are neither bundled nor cached are computed."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from pace_app.base import disk_cache
from pace_app.base.arrays import Floats
from pace_app.base.work import Progress, part, stages
from pace_app.coverage.database import COVERAGE_MONTHS, PROPAGATED, Coverage
from pace_app.coverage.files import BUNDLED_KHZ, BUNDLED_MODELS, bundled_path, bundled_signals, todays_path
from pace_app.coverage.packed import PackedCoverage, hundredths
from pace_app.coverage.physics_version import as_worth_keeping, physics_version
from pace_app.coverage.signal_key import SignalKey, Signals
from pace_app.earth.places import Places
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.earth.sites import Site
from pace_app.earth.sun import HOURS, TODAYS_YEAR
from pace_app.vlf.environment import Environment

_STATIONS_AT_ONCE = 8  # they share waveguides, and this bounds the memory


def _compute(
    transmitters: Sequence[Site], places: Places, months: Sequence[int], environment: Environment, progress: Progress
) -> Signals:
    from pace_app.coverage.build import build_coverage  # it loads the compiler

    built = build_coverage(tuple(transmitters), places, environment, months, HOURS, progress)
    signals = {}
    for (number, transmitter), month in product(enumerate(transmitters), months):
        quantities = [getattr(built, name)[number, month - 1] for name in PROPAGATED]
        signals[SignalKey.of(*transmitter.place_deg, month)] = np.array(quantities)
    return signals


def _bundled(places: Places, environment: Environment) -> Signals:
    khz = environment.frequency_khz
    for model in BUNDLED_MODELS if places == REPORT_CELLS else ():
        if khz in BUNDLED_KHZ and environment.key == Environment.quiet(khz, model).key:
            return bundled_signals(bundled_path(khz, model), khz)
        if environment.key == Environment.quiet(khz, model, TODAYS_YEAR).key:
            return bundled_signals(todays_path(model), khz)
    return {}


class _SignalCache:
    """The signals on disk for some places in one environment, as whole hundredths."""

    def __init__(self, places: Places, environment: Environment) -> None:
        self._shape = len(PROPAGATED), len(HOURS), len(places)
        self._prefix = f"signals {physics_version()} {environment.key} {places.key}"

    def fetch(self, key: SignalKey) -> Floats | None:
        data = disk_cache.fetch(f"{self._prefix} {key}")
        return np.frombuffer(data, "<i4").reshape(self._shape) / 100 if data else None

    def store(self, key: SignalKey, values: Floats) -> None:
        disk_cache.store(f"{self._prefix} {key}", hundredths(values).astype("<i4").tobytes())


def _batches(
    transmitters: Sequence[Site], months: Sequence[int], known: Signals
) -> list[tuple[list[Site], tuple[int, ...]]]:
    """Return the signals that are not yet known, as batches of transmitters with the months that they all lack."""
    by_months: dict[tuple[int, ...], list[Site]] = {}
    for transmitter in {each.place_deg: each for each in transmitters}.values():
        if lacking := tuple(month for month in months if SignalKey.of(*transmitter.place_deg, month) not in known):
            by_months.setdefault(lacking, []).append(transmitter)
    return [
        (group[first : first + _STATIONS_AT_ONCE], lacking)
        for lacking, group in by_months.items()
        for first in range(0, len(group), _STATIONS_AT_ONCE)
    ]


def signals_for(
    transmitters: Sequence[Site],
    places: Places,
    months: Sequence[int],
    environment: Environment,
    progress: Progress,
    use_bundled: bool = True,
) -> Signals:
    """Return the transmitters' signals, taking each from the bundled database or the cache, or else computing it."""
    signals = _bundled(places, environment) if use_bundled else {}
    wanted = {SignalKey.of(*transmitter.place_deg, month) for transmitter, month in product(transmitters, months)}
    if wanted <= signals.keys():
        return signals
    stored = _SignalCache(places, environment)
    for key in wanted - signals.keys():
        if (values := stored.fetch(key)) is not None:
            signals[key] = values
    batches = _batches(transmitters, months, signals)
    for done, (group, lacking) in enumerate(batches):
        stage = part(progress, done / len(batches), (done + 1) / len(batches))
        try:
            for key, values in _compute(group, places, lacking, environment, stage).items():
                stored.store(key, values)
                signals[key] = values
        finally:  # cancelled work has stored waveguides too
            disk_cache.trim()
    return signals


def modelled_coverage(
    transmitters: tuple[Site, ...],
    places: Places,
    environments: Sequence[Environment],
    progress: Progress,
    months: tuple[int, ...] = COVERAGE_MONTHS,
    use_bundled: bool = True,
) -> PackedCoverage:
    """Return the coverage of one block of places in these months, solving each place's own paths.

    `environments` are by transmitter. They differ at most in their frequency, and what follows from that.
    """
    frequencies_khz = tuple(each.frequency_khz for each in environments)
    by_frequency = dict(zip(frequencies_khz, as_worth_keeping(environments), strict=True))
    signals = np.empty((len(transmitters), len(months), len(PROPAGATED), len(HOURS), len(places)), dtype=np.int32)
    for (khz, environment), stage in zip(by_frequency.items(), stages(progress, len(by_frequency)), strict=True):
        group = {number: each for number, each in enumerate(transmitters) if frequencies_khz[number] == khz}
        found = signals_for(list(group.values()), places, months, environment, stage, use_bundled)
        for number, transmitter in group.items():
            signals[number] = [hundredths(found[SignalKey.of(*transmitter.place_deg, month)]) for month in months]
    return PackedCoverage(
        frequencies_khz, transmitters, places, environments[0].year, months, signals, is_sampled=False
    )


def solved_coverage(
    transmitters: tuple[Site, ...],
    places: Places,
    environments: Sequence[Environment],
    progress: Progress,
    months: tuple[int, ...],
    hours: tuple[int, ...],
) -> Coverage:
    """Compute coverage for these months and hours, or read it from the cache, ignoring the bundled database.

    This is how the bundled database is made.
    """
    packed = modelled_coverage(transmitters, places, environments, progress, months, use_bundled=False)
    return packed.computed().only(months, hours)
