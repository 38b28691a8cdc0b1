"""Paths over the real earth, with its ground, magnetic field and sunlight."""

from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.base.work import Progress, on_all_cores, part, silent
from pace_app.earth import sphere
from pace_app.vlf import lattice
from pace_app.vlf.environment import Environment
from pace_app.vlf.guide import WEAK_MODES_WITHIN_KM
from pace_app.vlf.magnetic import field_along_path
from pace_app.vlf.mode_table import STRETCH_KM, solve_guides
from pace_app.vlf.walk import Arrival, Route, walk

_PATHS_AT_ONCE = 48


class _Stretches(NamedTuple):
    """Some paths, cut into stretches that are each taken as uniform."""

    path: Ints
    length_km: Floats
    from_transmitter_km: Floats  # to the far end
    middle: Floats
    dip_deg: Floats
    setting: Ints  # see lattice

    def steps(self, sun: Floats, environment: Environment) -> Ints:
        """The place in `Environment.ionospheres`, by stretch and time."""
        cos_zenith = np.einsum("sx,xt->st", self.middle, np.ascontiguousarray(sun.T))
        return environment.ionosphere_at(cos_zenith, self.dip_deg[:, None])

    def split(self, parts: int) -> "_Stretches":
        """The same guides, in so many times as many stretches."""
        shorter = _Stretches._make(np.repeat(values, parts, axis=0) for values in self)
        length_km = shorter.length_km / parts
        still_to_go_km = length_km * np.tile(np.arange(parts)[::-1], len(self.path))
        return shorter._replace(length_km=length_km, from_transmitter_km=shorter.from_transmitter_km - still_to_go_km)


def _cut(arcs: sphere.Arc, environment: Environment) -> _Stretches:
    counts = np.maximum(np.ceil(arcs.length_km / STRETCH_KM), 1).astype(int)
    path = np.repeat(np.arange(len(counts)), counts)
    start_km = STRETCH_KM * (np.arange(len(path)) - np.searchsorted(path, path))
    end_km = np.minimum(start_km + STRETCH_KM, arcs.length_km[path])
    middle = arcs[path].point((start_km + end_km) / (2 * sphere.RADIUS_KM))
    field = field_along_path(middle, arcs.pole[path], environment.year)
    ground_kind = environment.ground.kind_at(*sphere.lat_lon_deg(middle))
    setting = lattice.settings_of(field, ground_kind, start_km < WEAK_MODES_WITHIN_KM, environment)
    return _Stretches(path, end_km - start_km, end_km, middle, field[1], setting)


def _travel(
    arcs: sphere.Arc, sun: Floats, environment: Environment, progress: Progress, reports_per_stretch: int = 0
) -> tuple[list[_Stretches], Arrival]:
    """With no reports in each stretch, there is one at the end of each path."""
    visited = np.zeros((lattice.setting_count(environment), len(environment.ionospheres)), dtype=bool)

    def survey(first: int) -> tuple[_Stretches, Ints]:
        stretches = _cut(arcs[first : first + _PATHS_AT_ONCE], environment).split(reports_per_stretch or 1)
        steps = stretches.steps(sun, environment)
        step_bits = np.bitwise_or.reduce(np.uint64(1) << steps, axis=1)
        for step in range(visited.shape[1]):
            visited[stretches.setting[step_bits >> step & 1 == 1], step] = True
        return stretches, steps

    groups = on_all_cores(survey, range(0, len(arcs.angle_rad), _PATHS_AT_ONCE), part(progress, 0, 0.05))
    setting, step = np.nonzero(visited)
    guides, place = lattice.distinct_guides(setting, step, environment)
    table, guide_code = solve_guides(
        guides, environment.frequency_khz, environment.ceiling_km, part(progress, 0.05, 0.7), environment.guide_cache
    )
    code = np.full(visited.shape, -1, dtype=np.int32)
    code[visited] = guide_code[place]

    def arrive(group: tuple[_Stretches, Ints]) -> Arrival:
        stretches, steps = group
        path = stretches.path
        route = Route(
            length_km=stretches.length_km,
            from_transmitter_km=stretches.from_transmitter_km,
            begins_path=np.diff(path, prepend=-1),
            report=np.arange(len(path)) if reports_per_stretch else np.where(np.diff(path, append=-1), path, -1),
            code=code[stretches.setting].astype(np.int64),
            choice=steps,
        )
        return walk(table, route)

    arrivals = on_all_cores(arrive, groups, part(progress, 0.7, 1))
    return [stretches for stretches, _ in groups], Arrival(*map(np.concatenate, zip(*arrivals, strict=True)))


def propagate(arcs: sphere.Arc, sun: Floats, environment: Environment, progress: Progress = silent) -> Arrival:
    """What arrives at the end of each arc, for each direction of the sun."""
    return _travel(arcs, sun, environment, progress)[1]


class Trace(NamedTuple):
    """By stretch of one path."""

    end_km: Floats
    arrival: Arrival
    conductivity_s_m: Floats
    is_dark: Bools


def trace(
    arc: sphere.Arc, sun: Floats, environment: Environment, progress: Progress = silent, reports_per_stretch: int = 1
) -> Trace:
    """For one arc and one direction of the sun, each in an array of one."""
    (stretches,), arrival = _travel(arc, sun, environment, progress, reports_per_stretch)
    kind = environment.ground.kind_at(*sphere.lat_lon_deg(stretches.middle))
    conductivity_s_m = np.array(environment.ground.grounds)[kind, 0]
    return Trace(stretches.from_transmitter_km, arrival, conductivity_s_m, stretches.middle @ sun[0] <= 0)
