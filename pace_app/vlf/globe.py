"""Paths over the real earth, with its ground, magnetic field and sunlight."""

from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.base.work import Progress, on_all_cores, part, silent
from pace_app.earth import sphere
from pace_app.vlf import ionosphere
from pace_app.vlf.environment import POLAR_EVENT_DIP_DEG, Environment
from pace_app.vlf.guide import Guide
from pace_app.vlf.magnetic import MagneticField, field_along_path
from pace_app.vlf.mode_table import solve_guides
from pace_app.vlf.walk import Arrival, Route, walk

STRETCH_KM = 100
# Guides are snapped to this lattice, so that many stretches share one solution.
_DIP_STEP_DEG, _AZIMUTH_STEP_DEG, _FIELD_RATIO, _WEAKEST_FIELD_UT = 3, 10, 1.1, 20
_LATTICE = (180 // _DIP_STEP_DEG, 360 // _AZIMUTH_STEP_DEG, 16)
_PATHS_AT_ONCE = 48


class _Stretches(NamedTuple):
    path: Ints
    length_km: Floats
    from_transmitter_km: Floats
    middle: Floats
    lightest_step: Ints
    darkest_step: Ints
    site: Ints  # the ground and the snapped field, as one number

    def steps(self, sun: Floats) -> Ints:
        """The place in `Environment.ionospheres`, by stretch and time."""
        cos_zenith = np.einsum("sx,xt->st", self.middle, np.ascontiguousarray(sun.T))
        step = np.zeros(cos_zenith.shape, dtype=np.uint8)
        for threshold in np.cos(np.radians(ionosphere.STEP_ZENITH_DEG)):
            step += cos_zenith <= threshold
        return np.maximum(np.minimum(step, self.darkest_step[:, None]), self.lightest_step[:, None])


def _site_shape(environment: Environment) -> tuple[int, ...]:
    return len(environment.ground.grounds), *_LATTICE


def _cut(arcs: sphere.Arc, environment: Environment) -> _Stretches:
    counts = np.maximum(np.ceil(arcs.length_km / STRETCH_KM), 1).astype(int)
    path = np.repeat(np.arange(len(counts)), counts)
    start_km = STRETCH_KM * (np.arange(len(path)) - np.searchsorted(path, path))
    end_km = np.minimum(start_km + STRETCH_KM, arcs.length_km[path])
    middle = arcs[path].point((start_km + end_km) / (2 * sphere.RADIUS_KM))
    field_ut, dip_deg, azimuth_deg = field_along_path(middle, arcs.pole[path])
    site = np.ravel_multi_index(
        (
            environment.ground.kind_at(*sphere.lat_lon_deg(middle)),
            ((dip_deg + 90) / _DIP_STEP_DEG).astype(int),
            (azimuth_deg / _AZIMUTH_STEP_DEG).astype(int),
            np.rint(np.log(field_ut / _WEAKEST_FIELD_UT) / np.log(_FIELD_RATIO)).astype(int),
        ),
        _site_shape(environment),
        mode="clip",
    )
    in_event = (np.abs(dip_deg) >= POLAR_EVENT_DIP_DEG) & environment.has_polar_event
    lightest, darkest = (
        (ionosphere.STEP_COUNT * in_event).astype(np.uint8),
        ionosphere.darkest_step(dip_deg).astype(np.uint8),
    )
    return _Stretches(path, end_km - start_km, end_km, middle, lightest, darkest, np.asarray(site))


def _guides(site: Ints, step: Ints, environment: Environment) -> list[Guide]:
    kind, dip, azimuth, strength = np.unravel_index(site, _site_shape(environment))
    fields = zip(
        (_WEAKEST_FIELD_UT * _FIELD_RATIO**strength).tolist(),
        ((dip + 0.5) * _DIP_STEP_DEG - 90).tolist(),
        ((azimuth + 0.5) * _AZIMUTH_STEP_DEG).tolist(),
        strict=True,
    )
    return [
        Guide(environment.ionospheres[s], MagneticField(*field), environment.ground.grounds[k])
        for s, field, k in zip(step.tolist(), fields, kind.tolist(), strict=True)
    ]


def _travel(
    arcs: sphere.Arc, sun: Floats, environment: Environment, progress: Progress, reports_all: bool
) -> tuple[list[_Stretches], Arrival]:
    visited = np.zeros((np.prod(_site_shape(environment)), len(environment.ionospheres)), dtype=bool)

    def survey(first: int) -> _Stretches:
        stretches = _cut(arcs[first : first + _PATHS_AT_ONCE], environment)
        step_bits = np.bitwise_or.reduce(1 << stretches.steps(sun), axis=1)
        for step in range(visited.shape[1]):
            visited[stretches.site[step_bits >> step & 1 == 1], step] = True
        return stretches

    groups = on_all_cores(survey, range(0, len(arcs.angle_rad), _PATHS_AT_ONCE), part(progress, 0, 0.05))
    # The same ceiling whatever is visited, so that a path's result does not depend on the other paths.
    ceiling_km = max(step.top_km for step in environment.ionospheres)
    site, step = np.nonzero(visited)
    code = np.full(visited.shape, -1)
    table, code[visited] = solve_guides(
        _guides(site, step, environment),
        environment.frequency_khz,
        ceiling_km,
        part(progress, 0.05, 0.7),
        environment.guide_cache,
    )

    def arrive(stretches: _Stretches) -> Arrival:
        path = stretches.path
        route = Route(
            length_km=stretches.length_km,
            from_transmitter_km=stretches.from_transmitter_km,
            begins_path=np.diff(path, prepend=-1),
            report=np.arange(len(path)) if reports_all else np.where(np.diff(path, append=-1), path, -1),
            code=code[stretches.site],
            choice=stretches.steps(sun),
        )
        return walk(table, route)

    arrivals = on_all_cores(arrive, groups, part(progress, 0.7, 1))
    return groups, Arrival(*map(np.concatenate, zip(*arrivals, strict=True)))


def propagate(arcs: sphere.Arc, sun: Floats, environment: Environment, progress: Progress = silent) -> Arrival:
    """What arrives at the end of each arc, for each direction of the sun."""
    return _travel(arcs, sun, environment, progress, reports_all=False)[1]


class Trace(NamedTuple):
    """By stretch of one path."""

    end_km: Floats
    arrival: Arrival
    conductivity_s_m: Floats
    is_dark: Bools


def trace(arc: sphere.Arc, sun: Floats, environment: Environment, progress: Progress = silent) -> Trace:
    """For one arc and one direction of the sun, each in an array of one."""
    (stretches,), arrival = _travel(arc, sun, environment, progress, reports_all=True)
    kind = np.unravel_index(stretches.site, _site_shape(environment))[0]
    conductivity_s_m = np.array(environment.ground.grounds)[kind, 0]
    return Trace(stretches.from_transmitter_km, arrival, conductivity_s_m, stretches.middle @ sun[0] <= 0)
