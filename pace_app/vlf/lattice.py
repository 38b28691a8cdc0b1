"""The lattice of magnetic fields that waveguides are snapped to, so that many segments of path share one solution.

A setting is everything about a segment's waveguide but its ionosphere, as one whole number: its place in the lattice,
its kind of ground, and whether it is near enough to the transmitter to keep weak modes.
"""

import numpy as np

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.vlf.environment import Environment
from pace_app.vlf.magnetic import MagneticField
from pace_app.vlf.waveguide import HIGHEST_ATTENUATION_DB_MM, WEAK_MODE_DB_MM, Waveguide

_DIP_STEP_DEG, _AZIMUTH_STEP_DEG, _FIELD_RATIO, _WEAKEST_FIELD_UT = 3, 10, 1.1, 20
_FIELD_SHAPE = (180 // _DIP_STEP_DEG, 360 // _AZIMUTH_STEP_DEG, 16)
_COARSE = np.array([2, 1, 2])  # cells along each axis that a coarse step takes as one


def _shape(environment: Environment) -> tuple[int, ...]:
    return 2, len(environment.ground.grounds), *_FIELD_SHAPE


def settings_of(
    field: tuple[Floats, Floats, Floats], ground_kind: Ints, is_near: Bools, environment: Environment
) -> Ints:
    """Return each segment's setting. `field` is the strength, dip and azimuth, as in `MagneticField`."""
    field_ut, dip_deg, azimuth_deg = field
    cell = (
        ((dip_deg + 90) / _DIP_STEP_DEG).astype(int),
        (azimuth_deg / _AZIMUTH_STEP_DEG).astype(int),
        np.rint(np.log(field_ut / _WEAKEST_FIELD_UT) / np.log(_FIELD_RATIO)).astype(int),
    )
    return np.asarray(np.ravel_multi_index((is_near.astype(int), ground_kind, *cell), _shape(environment), mode="clip"))


def setting_count(environment: Environment) -> int:
    return int(np.prod(_shape(environment)))


def distinct_waveguides(setting: Ints, step: Ints, environment: Environment) -> tuple[list[Waveguide], Ints]:
    """Return the distinct waveguides for pairs of a setting and an ionosphere's step, and each pair's index in them."""
    shape = len(environment.ionospheres), *_shape(environment)
    index = np.stack([step, *np.unravel_index(setting, shape[1:])], axis=1)
    is_coarse = step < environment.steps.coarse_steps
    index[is_coarse, -3:] -= index[is_coarse, -3:] % _COARSE
    distinct, place = np.unique(np.ravel_multi_index(tuple(index.T), shape), return_inverse=True)
    step, is_near, kind, *cell = np.unravel_index(distinct, shape)
    width = np.where(step < environment.steps.coarse_steps, _COARSE[:, None], 1)
    dip, azimuth, strength = cell + width / 2
    fields = map(
        MagneticField,
        (_WEAKEST_FIELD_UT * _FIELD_RATIO ** (strength - 0.5)).tolist(),
        (dip * _DIP_STEP_DEG - 90).tolist(),
        (azimuth * _AZIMUTH_STEP_DEG).tolist(),
    )
    ionospheres, grounds = environment.ionospheres, environment.ground.grounds
    limits_db_mm = np.where(is_near, WEAK_MODE_DB_MM, HIGHEST_ATTENUATION_DB_MM).tolist()
    waveguides = map(
        Waveguide, (ionospheres[s] for s in step.tolist()), fields, (grounds[k] for k in kind.tolist()), limits_db_mm
    )
    return list(waveguides), place
