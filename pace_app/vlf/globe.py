"""Paths over the real earth, with its ground, magnetic field and sunlight."""

from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.base.work import Progress, on_all_cores, part, silent
from pace_app.earth import sphere
from pace_app.vlf import ionosphere
from pace_app.vlf.ground import climate_ground_map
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
    darkest_step: Ints
    site: Ints  # the ground and the snapped field, as one number

    def steps(self, sun: Floats) -> Ints:
        """The ionosphere's step from day to night, by stretch and time."""
        cos_zenith = np.einsum("sx,xt->st", self.middle, np.ascontiguousarray(sun.T))
        step = np.zeros(cos_zenith.shape, dtype=np.uint8)
        for threshold in np.cos(np.radians(ionosphere.STEP_ZENITH_DEG)):
            step += cos_zenith <= threshold
        return np.minimum(step, self.darkest_step[:, None])


def _site_shape() -> tuple[int, ...]:
    return len(climate_ground_map().grounds), *_LATTICE


def _cut(arcs: sphere.Arc) -> _Stretches:
    counts = np.maximum(np.ceil(arcs.length_km / STRETCH_KM), 1).astype(int)
    path = np.repeat(np.arange(len(counts)), counts)
    start_km = STRETCH_KM * (np.arange(len(path)) - np.searchsorted(path, path))
    end_km = np.minimum(start_km + STRETCH_KM, arcs.length_km[path])
    middle = arcs[path].point((start_km + end_km) / (2 * sphere.RADIUS_KM))
    field_ut, dip_deg, azimuth_deg = field_along_path(middle, arcs.pole[path])
    site = np.ravel_multi_index(
        (
            climate_ground_map().kind_at(*sphere.lat_lon_deg(middle)),
            ((dip_deg + 90) / _DIP_STEP_DEG).astype(int),
            (azimuth_deg / _AZIMUTH_STEP_DEG).astype(int),
            np.rint(np.log(field_ut / _WEAKEST_FIELD_UT) / np.log(_FIELD_RATIO)).astype(int),
        ),
        _site_shape(),
        mode="clip",
    )
    darkest_step = ionosphere.darkest_step(dip_deg).astype(np.uint8)
    return _Stretches(path, end_km - start_km, end_km, middle, darkest_step, np.asarray(site))


def _guides(site: Ints, step: Ints, frequency_khz: float) -> list[Guide]:
    kind, dip, azimuth, strength = np.unravel_index(site, _site_shape())
    fields = zip(
        (_WEAKEST_FIELD_UT * _FIELD_RATIO**strength).tolist(),
        ((dip + 0.5) * _DIP_STEP_DEG - 90).tolist(),
        ((azimuth + 0.5) * _AZIMUTH_STEP_DEG).tolist(),
        strict=True,
    )
    ionospheres, grounds = ionosphere.day_to_night(frequency_khz), climate_ground_map().grounds
    return [
        Guide(ionospheres[s], MagneticField(*field), grounds[k])
        for s, field, k in zip(step.tolist(), fields, kind.tolist(), strict=True)
    ]


def propagate(arcs: sphere.Arc, sun: Floats, frequency_khz: float, progress: Progress = silent) -> Arrival:
    """What arrives at the end of each arc, for each direction of the sun."""
    visited = np.zeros((np.prod(_site_shape()), ionosphere.STEP_COUNT), dtype=bool)

    def survey(first: int) -> _Stretches:
        stretches = _cut(arcs[first : first + _PATHS_AT_ONCE])
        step_bits = np.bitwise_or.reduce(1 << stretches.steps(sun), axis=1)
        for step in range(ionosphere.STEP_COUNT):
            visited[stretches.site[step_bits >> step & 1 == 1], step] = True
        return stretches

    groups = on_all_cores(survey, range(0, len(arcs.angle_rad), _PATHS_AT_ONCE), part(progress, 0, 0.05))
    # The same ceiling whatever is visited, so that a path's result does not depend on the other paths.
    ceiling_km = max(step.top_km for step in ionosphere.day_to_night(frequency_khz))
    site, step = np.nonzero(visited)
    code = np.full(visited.shape, -1)
    table, code[visited] = solve_guides(
        _guides(site, step, frequency_khz), frequency_khz, ceiling_km, part(progress, 0.05, 0.6)
    )

    def travel(stretches: _Stretches) -> Arrival:
        path = stretches.path
        route = Route(
            length_km=stretches.length_km,
            from_transmitter_km=stretches.from_transmitter_km,
            begins_path=np.diff(path, prepend=-1),
            report=np.where(np.diff(path, append=-1), path, -1),
            code=code[stretches.site],
            choice=stretches.steps(sun),
        )
        return walk(table, route)

    return Arrival(*map(np.concatenate, zip(*on_all_cores(travel, groups, part(progress, 0.6, 1)), strict=True)))
