"""Paths over the real earth, with its ground, magnetic field and sunlight."""

import threading
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from pace_app.base.arrays import Bools, Complexes, Floats, Ints
from pace_app.base.kernels import kernel
from pace_app.base.work import Progress, on_all_cores, part, silent
from pace_app.earth import sphere
from pace_app.vlf import lattice
from pace_app.vlf.conversion import mark_overlapping
from pace_app.vlf.cuts import Cuts, cut
from pace_app.vlf.environment import Environment
from pace_app.vlf.ionosphere.model import Steps
from pace_app.vlf.ionosphere.profile import WaitProfile
from pace_app.vlf.mode_sum import IF_IN_DOUBT, Arrival, Conversions, Segments, sum_modes
from pace_app.vlf.mode_table import ModeTable, solve_waveguides
from pace_app.vlf.waveguide import CONDUCTIVITY, SEGMENT_KM

_PATHS_AT_ONCE, _REPORTING_PATHS_AT_ONCE, _TIMES_AT_ONCE = 24, 5, 2048

Kept = TypeVar("Kept")


class _Batch(NamedTuple):
    """Some paths at some times, which one core takes together."""

    arcs: sphere.Arc
    sun: Floats | None  # None stands for each of the environment's ionospheres in turn, all along the paths
    environment: Environment


class _Survey(NamedTuple):
    """A batch's segments, and which waveguides it meets."""

    cuts: Cuts
    steps: Ints  # by segment and time
    settings: Ints  # the distinct ones
    which_setting: Ints  # by segment
    is_met: Bools  # by distinct setting and step

    @property
    def pairs(self) -> Ints:
        """Each setting and step that are met together, as one number."""
        row, step = np.nonzero(self.is_met)
        return self.settings[row] * self.is_met.shape[1] + step


@kernel
def _mark_met(which_setting: Ints, steps: Ints, is_met: Bools) -> None:
    for segment in range(len(steps)):
        for step in steps[segment]:
            is_met[which_setting[segment], step] = True


def _survey(batch: _Batch, parts: int) -> _Survey:
    cuts = cut(batch.arcs, batch.environment).split(parts, batch.arcs)
    if batch.sun is None:
        count = len(batch.environment.ionospheres)
        steps = np.tile(np.arange(count, dtype=np.min_scalar_type(count)), (len(cuts.path), 1))
    else:
        steps = cuts.steps(batch.sun, batch.environment)
    settings, which_setting = np.unique(cuts.setting, return_inverse=True)
    is_met = np.zeros((len(settings), len(batch.environment.ionospheres)), dtype=bool)
    _mark_met(which_setting, steps, is_met)
    return _Survey(cuts, steps, settings, which_setting, is_met)


def _solve(
    batches: Sequence[_Batch], surveys: Sequence[_Survey], parts: int, progress: Progress
) -> tuple[ModeTable, list[Ints]]:
    """Solve every waveguide that is met, once. Return the table, and for each batch the number of each of its pairs."""
    environments = {id(batch.environment): batch.environment for batch in batches}
    own_pairs = [survey.pairs for survey in surveys]
    pairs, first_row = {}, {}
    rows: list[Floats] = []
    for key, environment in environments.items():
        met = [own for own, batch in zip(own_pairs, batches, strict=True) if batch.environment is environment]
        pairs[key], first_row[key] = np.unique(np.concatenate(met)), sum(map(len, rows))
        rows.append(lattice.waveguide_rows(*np.divmod(pairs[key], len(environment.ionospheres)), environment))
    first = batches[0].environment
    ceiling_km = max(environment.ceiling_km for environment in environments.values())
    table, number = solve_waveguides(
        np.concatenate(rows), first.frequency_khz, ceiling_km, progress, first.waveguide_cache, SEGMENT_KM / parts
    )
    mark_overlapping(table, table.segment_km)
    keys = (id(batch.environment) for batch in batches)
    return table, [
        number[first_row[key] + np.searchsorted(pairs[key], own)] for key, own in zip(keys, own_pairs, strict=True)
    ]


def _travel(
    batches: Sequence[_Batch],
    progress: Progress,
    keep: Callable[[int, Cuts, Arrival], Kept],
    parts: int = 1,
    all_along: bool = False,
) -> list[Kept]:
    """Cut each batch's arcs into segments, solve their waveguides, and sum the modes along them.

    The batches share a frequency. The sun is taken at `parts` points in each segment. Return what `keep` makes of each
    batch's number, segments and fields. Those are at the end of every part if `all_along`, or else of each path.
    """
    surveys = on_all_cores(lambda batch: _survey(batch, parts), batches, part(progress, 0, 0.05))
    table, numbers = _solve(batches, surveys, parts, part(progress, 0.05, 0.75))
    built: dict[int, Conversions] = {}  # by thread

    def arrive(index: int) -> Kept:
        cuts, steps, _, which_setting, is_met = surveys[index]
        waveguide = np.full(is_met.shape, -1, dtype=np.int64)
        waveguide[is_met] = numbers[index]
        path = cuts.path
        segments = Segments(
            length_km=cuts.length_km,
            from_transmitter_km=cuts.from_transmitter_km,
            begins_path=np.diff(path, prepend=-1),
            report=np.arange(len(path)) if all_along else np.where(np.diff(path, append=-1), path, -1),
            waveguide=waveguide[which_setting],
            choice=steps,
            check=np.full(len(path), IF_IN_DOUBT, dtype=np.int64),
        )
        if (thread := threading.get_ident()) not in built:
            built[thread] = Conversions.for_table(table)
        return keep(index, cuts, sum_modes(table, segments, built[thread]))

    return on_all_cores(arrive, range(len(batches)), part(progress, 0.75, 1))


def _by_paths(arcs: sphere.Arc, sun: Floats, environment: Environment, at_once: int) -> list[_Batch]:
    return [_Batch(arcs[first : first + at_once], sun, environment) for first in range(0, len(arcs.angle_rad), at_once)]


def _fields_alone(index: int, cuts: Cuts, arrival: Arrival) -> Arrival:
    return arrival


def _joined(arrivals: Sequence[Arrival], axis: int) -> Arrival:
    return Arrival._make(np.concatenate(values, axis) for values in zip(*arrivals, strict=True))


def propagate(arcs: sphere.Arc, sun: Floats, environment: Environment, progress: Progress = silent) -> Arrival:
    """Return the field at the end of each arc, by arc and direction of the sun. `sun` has shape (times, 3)."""
    # Paths that leave one place side by side cross the same boundaries, so they are taken together.
    order = np.lexsort((sphere.bearing_rad(arcs.start, arcs.heading), *arcs.start.T))
    arrivals = _travel(_by_paths(arcs[order], sun, environment, _PATHS_AT_ONCE), progress, _fields_alone)
    return Arrival._make(values[np.argsort(order)] for values in _joined(arrivals, 0))


def propagate_all_along(
    arcs: sphere.Arc, sun: Floats, environment: Environment, progress: Progress, take: Callable[[int, Arrival], None]
) -> None:
    """Compute the field at the end of every segment of the arcs, a few arcs at a time.

    `take` is given the number of the first arc in each batch and the batch's fields, on any thread and in any order.
    """
    batches = _by_paths(arcs, sun, environment, _REPORTING_PATHS_AT_ONCE)

    def keep(index: int, cuts: Cuts, arrival: Arrival) -> None:
        take(index * _REPORTING_PATHS_AT_ONCE, arrival)

    _travel(batches, progress, keep, all_along=True)


def propagate_one(
    arc: sphere.Arc, sun: Floats, environments: Sequence[Environment], parts: int, progress: Progress = silent
) -> list[Arrival]:
    """Return the field at the end of one arc in each of some environments, which share a frequency.

    The sun is taken at `parts` points in each segment. A waveguide that several environments share is solved once.
    """
    suns = np.array_split(sun, len(sun) // _TIMES_AT_ONCE + 1)
    batches = [_Batch(arc, some, environment) for environment in environments for some in suns]
    arrivals = _travel(batches, progress, _fields_alone, parts)
    return [_joined(arrivals[first : first + len(suns)], 1) for first in range(0, len(arrivals), len(suns))]


def propagate_uniform(arc: sphere.Arc, profiles: Sequence[WaitProfile], environment: Environment) -> Complexes:
    """Return the field in µV/m at the end of one arc, under each of some profiles that holds all along it."""
    uniform = environment._replace(steps=Steps(tuple(profiles), ()), polar_event=None, quiet_ceiling_km=0)
    return _travel([_Batch(arc, None, uniform)], silent, _fields_alone)[0].field_uv_m[0]


class Trace(NamedTuple):
    """The field all along one path, with the ground, the darkness and the waveguide, by segment."""

    end_km: Floats
    arrival: Arrival
    is_dark: Bools
    waveguides: Floats  # as rows; see `Waveguide.row`

    @property
    def conductivity_s_m(self) -> Floats:
        return self.waveguides[:, CONDUCTIVITY]


def trace(arc: sphere.Arc, sun: Floats, environment: Environment, progress: Progress = silent, parts: int = 1) -> Trace:
    """Return the field all along one arc, at `parts` points in each segment. `arc` and `sun` each have length 1."""
    batches = [_Batch(arc, sun, environment)]
    ((_, cuts, arrival),) = _travel(batches, progress, lambda *kept: kept, parts, all_along=True)
    rows = lattice.waveguide_rows(cuts.setting, cuts.steps(sun, environment)[:, 0], environment)
    return Trace(cuts.from_transmitter_km, arrival, cuts.middle @ sun[0] <= 0, rows)
