"""The permittivity of the magnetised ionosphere, tabulated where the integration needs it.

x is along the path, y to its left and z up. Fields go as exp(iωt − ik(Sx + qz)).
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Complexes, Floats, Ints
from pace_app.base.kernels import helper, kernel
from pace_app.vlf.ionosphere.profile import WaitProfile
from pace_app.vlf.magnetic import MagneticField
from pace_app.vlf.waveguide import wavenumber_per_km

# The earth is flattened by letting the permittivity grow with height. It is 1 at the reference height.
REFERENCE_HEIGHT_KM = 50
CURVATURE_PER_KM = 2 / 6369
GROUND_INDEX = math.sqrt(1 - REFERENCE_HEIGHT_KM * CURVATURE_PER_KM)

_CHARGE_TO_MASS_C_KG = 1.75882001e11
_PLASMA_CONSTANT_M3_S2 = 3182.607  # e²/(ε₀m)
_STEP_PHASE_RAD = 0.5
_STEEPEST_Q = 0.7  # of any mode in free space; from 34 kHz it needs steps of under a kilometre
_MOST_SUBSTEPS = 256
_MOST_STEPS = 1200  # from top to ground. With more, the determinant can grow past the range of a float.
_SMOOTH_CHANGE = 2  # εzz may change by this many times its own size across a slab with no resonance


class Media(NamedTuple):
    """Several media, each cut into slabs that end on whole kilometres, from the top down.

    A slab has two rows of `permittivity` for each Runge–Kutta substep, and shares its last row with
    the next slab. A row is εxx, εxy, εxz, εyx, εyy, εyz, εzx/εzz, εzy/εzz, 1/εzz.
    """

    wavenumber_per_km: float
    top_km: Floats
    substeps: Ints  # by medium and the height of the slab's floor
    first_row: Ints
    permittivity: Complexes


class _Plasma(NamedTuple):
    """What the permittivity depends on, in the magneto-ionic theory's own ratios to the wave's frequency."""

    log_x: Floats  # by medium and whole kilometre: the logarithm of X, the squared plasma frequency
    log_z: Floats  # by medium and whole kilometre: the logarithm of Z, the collision frequency
    y: Floats  # by medium: the vector Y = eB/mω


def _plasma(magnetised: Sequence[tuple[WaitProfile, MagneticField]], frequency_khz: float, heights: int) -> _Plasma:
    omega = 2e3 * np.pi * frequency_khz
    height_km = np.arange(heights, dtype=float)
    row_of: dict[WaitProfile, int] = {}
    rows = [row_of.setdefault(ionosphere, len(row_of)) for ionosphere, _ in magnetised]
    density_m3 = np.array([ionosphere.electron_density_m3(height_km) for ionosphere in row_of])
    collisions_per_s = np.array([ionosphere.collisions_per_s(height_km) for ionosphere in row_of])
    field_t = np.array([field.components_t() for _, field in magnetised])
    return _Plasma(
        np.log(_PLASMA_CONSTANT_M3_S2 * density_m3 / omega**2)[rows],
        np.log(collisions_per_s / omega)[rows],
        _CHARGE_TO_MASS_C_KG * field_t / omega,
    )


@helper
def _size(value: complex) -> float:
    """Return abs(value), without the slow guard against overflow that nothing here needs."""
    return math.sqrt(value.real**2 + value.imag**2)


@helper
def _inverse(value: complex) -> complex:
    """Return 1/value, likewise."""
    scale = 1 / (value.real**2 + value.imag**2)
    return complex(value.real * scale, -value.imag * scale)


@helper
def _between_heights(logarithms: Floats, medium: int, height_km: float) -> float:
    """Return a quantity at any height, interpolated exponentially from its logarithms at whole kilometres."""
    below = int(height_km)
    lower = logarithms[medium, below]
    upper = logarithms[medium, below + 1]
    return math.exp(lower + (height_km - below) * (upper - lower))


@helper
def _fill_permittivity(row: Complexes, height_km: float, plasma: _Plasma, medium: int) -> None:
    """Fill `row` with the permittivity at a height, laid out as in `Media`.

    By magneto-ionic theory, with U = 1 − iZ, the susceptibility is −X(U + iY×)⁻¹.
    """
    yx, yy, yz = plasma.y[medium, 0], plasma.y[medium, 1], plasma.y[medium, 2]
    u = complex(1, -_between_heights(plasma.log_z, medium, height_km))
    scale = -_between_heights(plasma.log_x, medium, height_km) * _inverse(u * (u * u - yx * yx - yy * yy - yz * yz))
    diagonal = 1 + CURVATURE_PER_KM * (height_km - REFERENCE_HEIGHT_KM) + scale * u * u
    iu = 1j * u
    row[0] = diagonal - scale * yx * yx
    row[1] = scale * (iu * yz - yx * yy)
    row[2] = scale * (-iu * yy - yx * yz)
    row[3] = scale * (-iu * yz - yx * yy)
    row[4] = diagonal - scale * yy * yy
    row[5] = scale * (iu * yx - yy * yz)
    row[8] = _inverse(diagonal - scale * yz * yz)
    row[6] = scale * (iu * yy - yx * yz) * row[8]
    row[7] = scale * (-iu * yx - yy * yz) * row[8]


@helper
def _largest_q(e: Complexes) -> float:
    """Return an upper estimate of the largest vertical index |q| at grazing incidence, for a row of permittivity."""
    drift = max(_size(e[6]), _size(e[2] * e[8]))
    transverse = max(_size((e[0] - e[2] * e[6]) * (1 - e[8])), _size(e[4] - e[5] * e[7] - 1))
    return drift + math.sqrt(transverse + _size(e[1] - e[2] * e[7]))


@helper
def _nearest_to_zero(start: complex, end: complex) -> float:
    """Return the least size of any number on the straight line between two complex numbers."""
    change = end - start
    share = -(start * change.conjugate()).real / (change.real**2 + change.imag**2)
    return _size(start + min(max(share, 0.0), 1.0) * change)


@kernel
def _count_substeps(plasma: _Plasma, top_km: Floats, k: float, substeps: Ints) -> None:
    row = np.empty(9, np.complex128)
    for medium in range(len(top_km)):
        below, zz_below = 0.0, 1 + 0j
        for floor_km in range(math.ceil(top_km[medium])):
            _fill_permittivity(row, min(floor_km + 1.0, top_km[medium]), plasma, medium)
            above, zz_above = _largest_q(row), _inverse(row[8])
            steps = k * max(above, below, _STEEPEST_Q) / _STEP_PHASE_RAD
            # Where collisions are few, εzz passes close to zero in a layer far thinner than a slab, and q peaks there.
            least_zz = _nearest_to_zero(zz_below, zz_above)
            change = _size(zz_above - zz_below) / least_zz
            if change > _SMOOTH_CHANGE:
                peak = min(above * abs(zz_above), below * abs(zz_below)) / least_zz
                steps = max(steps, change, k * peak / _STEP_PHASE_RAD)
            substeps[medium, floor_km] = min(int(steps) + 1, _MOST_SUBSTEPS)
            below, zz_below = above, zz_above


@kernel
def _tabulate(plasma: _Plasma, top_km: Floats, substeps: Ints, first_row: Ints, table: Complexes) -> None:
    for medium in range(len(top_km)):
        row = first_row[medium]
        for floor_km in range(math.ceil(top_km[medium]) - 1, -1, -1):
            roof_km = min(floor_km + 1.0, top_km[medium])
            rows = 2 * substeps[medium, floor_km]
            for i in range(rows):
                _fill_permittivity(table[row + i], roof_km - (roof_km - floor_km) * i / rows, plasma, medium)
            row += rows
        _fill_permittivity(table[row], 0.0, plasma, medium)


def tabulate_media(
    magnetised: Sequence[tuple[WaitProfile, MagneticField]], frequency_khz: float, top_km: Floats | None = None
) -> Media:
    """Tabulate the permittivity of each pair of an ionosphere and a magnetic field, at every integration step.

    Unless `top_km` is given, each starts at its ionosphere's own top. Near the magnetic equator a raised top can lie
    above a resonance too sharp to integrate, and such a medium starts at the usual one instead.
    """
    if top_km is not None:
        return _tabulate_from(top_km, magnetised, frequency_khz)
    top_of = {ionosphere: ionosphere.top_km(frequency_khz) for ionosphere in {each for each, _ in magnetised}}
    media = _tabulate_from(np.array([top_of[ionosphere] for ionosphere, _ in magnetised]), magnetised, frequency_khz)
    is_too_sharp = (media.substeps.max(axis=1) == _MOST_SUBSTEPS) | (media.substeps.sum(axis=1) > _MOST_STEPS)
    if not is_too_sharp.any():
        return media
    usual_km = np.array([ionosphere.usual_top_km for ionosphere, _ in magnetised])
    return _tabulate_from(np.where(is_too_sharp, usual_km, media.top_km), magnetised, frequency_khz)


def _tabulate_from(
    top_km: Floats, magnetised: Sequence[tuple[WaitProfile, MagneticField]], frequency_khz: float
) -> Media:
    k = wavenumber_per_km(frequency_khz)
    slabs = math.ceil(top_km.max())
    plasma = _plasma(magnetised, frequency_khz, slabs + 2)
    substeps = np.zeros((len(magnetised), slabs), dtype=np.int64)
    _count_substeps(plasma, top_km, k, substeps)
    rows = 2 * substeps.sum(axis=1) + 1
    media = Media(k, top_km, substeps, np.cumsum(rows) - rows, np.empty((rows.sum(), 9), dtype=complex))
    _tabulate(plasma, top_km, substeps, media.first_row, media.permittivity)
    return media
