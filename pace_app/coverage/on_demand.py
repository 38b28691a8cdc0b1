"""Coverage for any network in any environment. Only the stations and months that nobody has yet are computed."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from pace_app.base import disk_cache
from pace_app.base.arrays import Floats
from pace_app.base.work import Progress, part
from pace_app.coverage.database import COVERAGE_MONTHS, PROPAGATED, Coverage
from pace_app.coverage.files import BUNDLED_KHZ, BUNDLED_MODELS, bundled_signals
from pace_app.coverage.packed import PackedCoverage, hundredths
from pace_app.coverage.physics_version import keeping_waveguides, physics_version
from pace_app.coverage.signal_key import SignalKey, Signals
from pace_app.earth.places import Places
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.earth.sites import Site
from pace_app.earth.sun import HOURS
from pace_app.vlf.environment import Environment

_STATIONS_AT_ONCE = 8  # they share waveguides, and this bounds the memory


def _compute(
    transmitters: Sequence[Site], places: Places, months: Sequence[int], environment: Environment, progress: Progress
) -> Signals:
    from pace_app.coverage.build import build_coverage  # it loads the compiler

    built = build_coverage(tuple(transmitters), places, keeping_waveguides(environment), months, HOURS, progress)
    signals = {}
    for (number, transmitter), month in product(enumerate(transmitters), months):
        quantities = [getattr(built, name)[number, month - 1] for name in PROPAGATED]
        signals[SignalKey.of(*transmitter.place_deg, month)] = np.array(quantities)
    return signals


def _bundled(places: Places, environment: Environment) -> Signals:
    khz = environment.frequency_khz
    for model in BUNDLED_MODELS if khz in BUNDLED_KHZ and places == REPORT_CELLS else ():
        if environment.key == Environment.quiet(khz, model).key:
            return bundled_signals(khz, model)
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
    """What is still to compute, as groups of transmitters that lack the same months."""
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
    """These transmitters' signals, from the bundled database, or else the cache, or else the physics."""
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


def _packed(
    signals: Signals, transmitters: tuple[Site, ...], places: Places, months: tuple[int, ...], environment: Environment
) -> PackedCoverage:
    keys = [SignalKey.of(*transmitter.place_deg, month) for transmitter, month in product(transmitters, months)]
    values = np.array([hundredths(signals[key]) for key in keys])
    by_transmitter = values.reshape(len(transmitters), len(months), *values.shape[1:])
    khz = environment.frequency_khz
    return PackedCoverage(khz, transmitters, places, environment.year, months, by_transmitter, is_sampled=False)


def modelled_coverage(
    transmitters: tuple[Site, ...],
    places: Places,
    environment: Environment,
    progress: Progress,
    months: tuple[int, ...] = COVERAGE_MONTHS,
) -> PackedCoverage:
    """The coverage of one block of places, with each place's own paths solved for these months."""
    signals = signals_for(transmitters, places, months, environment, progress)
    return _packed(signals, transmitters, places, months, environment)


def solved_coverage(
    transmitters: tuple[Site, ...],
    places: Places,
    environment: Environment,
    progress: Progress,
    months: tuple[int, ...],
    hours: tuple[int, ...],
) -> Coverage:
    """Only these times, from the cache or the physics. The bundled database is made by this, so it is not read."""
    signals = signals_for(transmitters, places, months, environment, progress, use_bundled=False)
    return _packed(signals, transmitters, places, months, environment).computed().only(months, hours)
