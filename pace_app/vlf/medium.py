"""The permittivity of the magnetised ionosphere, tabulated where the integration needs it.

x is along the path, y to its left and z up. Fields go as exp(iωt − ik(Sx + qz)).
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Complexes, Floats, Ints
from pace_app.base.kernels import helper, kernel
from pace_app.vlf.guide import wavenumber_per_km
from pace_app.vlf.ionosphere import Ionosphere
from pace_app.vlf.magnetic import MagneticField

# The earth is flattened by letting the permittivity grow with height. It is 1 at the reference height.
REFERENCE_HEIGHT_KM = 50
CURVATURE_PER_KM = 2 / 6369
GROUND_INDEX = math.sqrt(1 - REFERENCE_HEIGHT_KM * CURVATURE_PER_KM)

_CHARGE_TO_MASS_C_KG = 1.75882001e11
_PLASMA_CONSTANT_M3_S2 = 3182.607  # e²/(ε₀m)
_STEP_PHASE_RAD = 0.5
_MOST_SUBSTEPS = 256


class Media(NamedTuple):
    """Several skies, each cut into slabs that end on whole kilometres, from the top down.

    A slab has two rows of `permittivity` for each Runge–Kutta substep, and shares its last row with
    the next slab. A row is εxx, εxy, εxz, εyx, εyy, εyz, εzx/εzz, εzy/εzz, 1/εzz.
    """

    wavenumber_per_km: float
    top_km: Floats
    substeps: Ints  # by sky and the height of the slab's floor
    first_row: Ints
    permittivity: Complexes


@helper
def _fill_permittivity(row: Complexes, height_km: float, sky: Floats, omega: float) -> None:
    """Magneto-ionic theory: with Y = eB/mω, the susceptibility is −X(U + iY×)⁻¹."""
    beta, h_prime = sky[0], sky[1]
    gyration = _CHARGE_TO_MASS_C_KG / omega
    yx, yy, yz = sky[2] * gyration, sky[3] * gyration, sky[4] * gyration
    density_m3 = 1.43e13 * math.exp(-0.15 * h_prime + (beta - 0.15) * (height_km - h_prime))
    u = complex(1, -1.816e11 * math.exp(-0.15 * height_km) / omega)
    scale = -_PLASMA_CONSTANT_M3_S2 * density_m3 / (omega * omega * u * (u * u - yx * yx - yy * yy - yz * yz))
    diagonal = 1 + CURVATURE_PER_KM * (height_km - REFERENCE_HEIGHT_KM) + scale * u * u
    iu = 1j * u
    row[0] = diagonal - scale * yx * yx
    row[1] = scale * (iu * yz - yx * yy)
    row[2] = scale * (-iu * yy - yx * yz)
    row[3] = scale * (-iu * yz - yx * yy)
    row[4] = diagonal - scale * yy * yy
    row[5] = scale * (iu * yx - yy * yz)
    row[8] = 1 / (diagonal - scale * yz * yz)
    row[6] = scale * (iu * yy - yx * yz) * row[8]
    row[7] = scale * (-iu * yx - yy * yz) * row[8]


@helper
def _largest_q(e: Complexes) -> float:
    """An estimate from above of the largest vertical index |q| at grazing incidence."""
    drift = max(abs(e[6]), abs(e[2] * e[8]))
    transverse = max(abs(e[0] - e[2] * e[6]) * abs(1 - e[8]), abs(e[4] - e[5] * e[7] - 1))
    return drift + math.sqrt(transverse + abs(e[1] - e[2] * e[7]))


@kernel
def _count_substeps(skies: Floats, top_km: Floats, omega: float, k: float, substeps: Ints) -> None:
    row = np.empty(9, np.complex128)
    for sky in range(len(skies)):
        below = 0.0
        for floor_km in range(math.ceil(top_km[sky])):
            _fill_permittivity(row, min(floor_km + 1.0, top_km[sky]), skies[sky], omega)
            above = _largest_q(row)
            substeps[sky, floor_km] = min(int(k * max(above, below) / _STEP_PHASE_RAD) + 1, _MOST_SUBSTEPS)
            below = above


@kernel
def _tabulate(skies: Floats, top_km: Floats, omega: float, substeps: Ints, first_row: Ints, table: Complexes) -> None:
    for sky in range(len(skies)):
        row = first_row[sky]
        for floor_km in range(math.ceil(top_km[sky]) - 1, -1, -1):
            roof_km = min(floor_km + 1.0, top_km[sky])
            rows = 2 * substeps[sky, floor_km]
            for i in range(rows):
                _fill_permittivity(table[row + i], roof_km - (roof_km - floor_km) * i / rows, skies[sky], omega)
            row += rows
        _fill_permittivity(table[row], 0.0, skies[sky], omega)


def tabulate_media(skies: Sequence[tuple[Ionosphere, MagneticField]], frequency_khz: float) -> Media:
    omega, k = 2e3 * np.pi * frequency_khz, wavenumber_per_km(frequency_khz)
    numbers = np.array([(*ionosphere, *field.components_t()) for ionosphere, field in skies])
    top_km = np.array([ionosphere.top_km for ionosphere, _ in skies])
    substeps = np.zeros((len(skies), math.ceil(top_km.max())), dtype=np.int64)
    _count_substeps(numbers, top_km, omega, k, substeps)
    rows = 2 * substeps.sum(axis=1) + 1
    media = Media(k, top_km, substeps, np.cumsum(rows) - rows, np.empty((rows.sum(), 9), dtype=complex))
    _tabulate(numbers, top_km, omega, substeps, media.first_row, media.permittivity)
    return media
