"""Paths over the real earth, with its ground, magnetic field and sunlight."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

import numpy as np

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.base.work import Progress, on_all_cores, part, silent
from pace_app.earth import sphere
from pace_app.vlf import lattice
from pace_app.vlf.conversion import mark_overlapping
from pace_app.vlf.environment import Environment
from pace_app.vlf.magnetic import field_along_path
from pace_app.vlf.mode_sum import Arrival, Segments, sum_modes
from pace_app.vlf.mode_table import SEGMENT_KM, solve_waveguides
from pace_app.vlf.waveguide import WEAK_MODES_WITHIN_KM

_PATHS_AT_ONCE, _REPORTING_PATHS_AT_ONCE = 48, 10

Kept = TypeVar("Kept")


class _Cuts(NamedTuple):
    """Some paths, cut into segments that are each taken as uniform."""

    path: Ints
    length_km: Floats
    from_transmitter_km: Floats  # to the far end
    middle: Floats
    dip_deg: Floats
    setting: Ints  # the magnetic field and the ground, as `lattice` numbers them

    def steps(self, sun: Floats, environment: Environment) -> Ints:
        """Return the index in `Environment.ionospheres` of the profile overhead, by segment and time."""
        cos_zenith = np.einsum("sx,xt->st", self.middle, np.ascontiguousarray(sun.T))
        return environment.ionosphere_at(cos_zenith, self.dip_deg[:, None])

    def split(self, parts: int) -> "_Cuts":
        """Return the paths with each segment cut into `parts` equal ones, which keep its waveguide."""
        shorter = _Cuts._make(np.repeat(values, parts, axis=0) for values in self)
        length_km = shorter.length_km / parts
        still_to_go_km = length_km * np.tile(np.arange(parts)[::-1], len(self.path))
        return shorter._replace(length_km=length_km, from_transmitter_km=shorter.from_transmitter_km - still_to_go_km)


def _cut(arcs: sphere.Arc, environment: Environment) -> _Cuts:
    counts = np.maximum(np.ceil(arcs.length_km / SEGMENT_KM), 1).astype(int)
    path = np.repeat(np.arange(len(counts)), counts)
    start_km = SEGMENT_KM * (np.arange(len(path)) - np.searchsorted(path, path))
    end_km = np.minimum(start_km + SEGMENT_KM, arcs.length_km[path])
    middle = arcs[path].point((start_km + end_km) / (2 * sphere.RADIUS_KM))
    field = field_along_path(middle, arcs.pole[path], environment.year)
    ground_kind = environment.ground.kind_at(*sphere.lat_lon_deg(middle))
    setting = lattice.settings_of(field, ground_kind, start_km < WEAK_MODES_WITHIN_KM, environment)
    return _Cuts(path, end_km - start_km, end_km, middle, field[1], setting)


def _travel(
    arcs: sphere.Arc,
    sun: Floats,
    environment: Environment,
    progress: Progress,
    keep: Callable[[_Cuts, Arrival], Kept],
    reports_per_segment: int = 0,
) -> list[Kept]:
    """Cut arcs into segments, solve their waveguides, and sum the modes along them, in batches of a few paths.

    Return what `keep` makes of each batch's segments and fields. The field is computed at `reports_per_segment` points
    in each segment, or only at the end of each path if that is 0.
    """
    paths_at_once = _REPORTING_PATHS_AT_ONCE if reports_per_segment else _PATHS_AT_ONCE
    visited = np.zeros((lattice.setting_count(environment), len(environment.ionospheres)), dtype=bool)

    def survey(first: int) -> tuple[_Cuts, Ints]:
        cuts = _cut(arcs[first : first + paths_at_once], environment).split(reports_per_segment or 1)
        steps = cuts.steps(sun, environment)
        step_bits = np.bitwise_or.reduce(np.uint64(1) << steps, axis=1)
        for step in range(visited.shape[1]):
            visited[cuts.setting[step_bits >> step & 1 == 1], step] = True
        return cuts, steps

    groups = on_all_cores(survey, range(0, len(arcs.angle_rad), paths_at_once), part(progress, 0, 0.05))
    setting, step = np.nonzero(visited)
    waveguides, place = lattice.distinct_waveguides(setting, step, environment)
    table, waveguide_number = solve_waveguides(
        waveguides,
        environment.frequency_khz,
        environment.ceiling_km,
        part(progress, 0.05, 0.7),
        environment.waveguide_cache,
    )
    mark_overlapping(table, float(SEGMENT_KM))
    waveguide = np.full(visited.shape, -1, dtype=np.int32)
    waveguide[visited] = waveguide_number[place]

    def arrive(group: tuple[_Cuts, Ints]) -> Kept:
        cuts, steps = group
        path = cuts.path
        segments = Segments(
            length_km=cuts.length_km,
            from_transmitter_km=cuts.from_transmitter_km,
            begins_path=np.diff(path, prepend=-1),
            report=np.arange(len(path)) if reports_per_segment else np.where(np.diff(path, append=-1), path, -1),
            waveguide=waveguide[cuts.setting].astype(np.int64),
            choice=steps,
        )
        return keep(cuts, sum_modes(table, segments))

    return on_all_cores(arrive, groups, part(progress, 0.7, 1))


def propagate(arcs: sphere.Arc, sun: Floats, environment: Environment, progress: Progress = silent) -> Arrival:
    """Return the field at the end of each arc, by arc and direction of the sun. `sun` has shape (times, 3)."""
    arrivals = _travel(arcs, sun, environment, progress, lambda _, arrival: arrival)
    return Arrival(*map(np.concatenate, zip(*arrivals, strict=True)))


def propagate_all_along(
    arcs: sphere.Arc, sun: Floats, environment: Environment, progress: Progress, keep: Callable[[Arrival], Kept]
) -> list[Kept]:
    """Compute the field at the end of every segment of the arcs, and return `keep(arrival)` for each batch of arcs."""
    return _travel(arcs, sun, environment, progress, lambda _, arrival: keep(arrival), reports_per_segment=1)


class Trace(NamedTuple):
    """The field all along one path, with the ground and the darkness, by segment."""

    end_km: Floats
    arrival: Arrival
    conductivity_s_m: Floats
    is_dark: Bools


def trace(
    arc: sphere.Arc, sun: Floats, environment: Environment, progress: Progress = silent, reports_per_segment: int = 1
) -> Trace:
    """Return the field all along one arc, for one direction of the sun. `arc` and `sun` each have length 1."""
    ((cuts, arrival),) = _travel(arc, sun, environment, progress, lambda *both: both, reports_per_segment)
    kind = environment.ground.kind_at(*sphere.lat_lon_deg(cuts.middle))
    conductivity_s_m = np.array(environment.ground.grounds)[kind, 0]
    return Trace(cuts.from_transmitter_km, arrival, conductivity_s_m, cuts.middle @ sun[0] <= 0)
