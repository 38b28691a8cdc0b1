"""The lattice of magnetic fields that waveguides are snapped to, so that many segments of path share one solution.

A setting is everything about a segment's waveguide but its ionosphere, as one whole number: its place in the lattice,
its kind of ground, and whether it is near enough to the transmitter to keep weak modes.
"""

import numpy as np

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.vlf.environment import Environment
from pace_app.vlf.waveguide import HIGHEST_ATTENUATION_DB_MM, WEAK_MODE_DB_MM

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


def waveguide_rows(setting: Ints, step: Ints, environment: Environment) -> Floats:
    """Return the waveguide for each pair of a setting and an ionosphere's step, as rows; see `Waveguide.row`."""
    is_near, kind, *cell = np.unravel_index(setting, _shape(environment))
    width = np.where(step < environment.steps.coarse_steps, _COARSE[:, None], 1)
    dip, azimuth, strength = cell - cell % width + width / 2
    return np.column_stack(
        [
            np.array(environment.ionospheres)[step],
            _WEAKEST_FIELD_UT * _FIELD_RATIO ** (strength - 0.5),
            dip * _DIP_STEP_DEG - 90,
            azimuth * _AZIMUTH_STEP_DEG,
            np.array(environment.ground.grounds)[kind],
            np.where(is_near, WEAK_MODE_DB_MM, HIGHEST_ATTENUATION_DB_MM),
        ]
    )
