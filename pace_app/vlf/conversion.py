"""The matrices that turn one waveguide's modes into the next one's, at a boundary.

The plain one takes each mode to be orthogonal to every other's adjoint. Where that is in doubt there are two more: one
that allows for the modes' overlaps, and a least-squares fit, which is rougher but cannot add energy.
"""

import math

import numpy as np

from pace_app.base.arrays import Complexes, Floats
from pace_app.base.kernels import helper, inline, kernel
from pace_app.vlf.medium import GROUND_INDEX
from pace_app.vlf.mode_table import ADJOINT, MIRRORED, ModeTable
from pace_app.vlf.solutions import USUAL_BASIS_SIZE

_RIDGE = 1e-9  # keeps the least-squares fit solvable when two modes have almost the same profile


@inline
def modes_of(table: ModeTable, waveguide: int) -> tuple[int, int, int]:
    """Return a waveguide's first row in the table, its number of modes, and its side: 1 for the adjoint, else 0."""
    first = table.first_mode[waveguide >> 2]
    return first, table.first_mode[(waveguide >> 2) + 1] - first, (waveguide & ADJOINT) >> 1


@inline
def _overlap_integrals(p: Floats, adjoint: np.uint64, mode: np.uint64, terms: np.uint64) -> tuple[complex, complex]:
    """Return ∫ Ẽy·Ey dz and ∫ (Ẽz·Hy + H̃y·Ez) dz, for two profiles that start at these places in the flat array `p`.

    It is done in real numbers and with unsigned indices, so that it vectorises.
    """
    hy, ez, imaginary = terms, terms + terms, terms + terms + terms
    te_real = te_imag = tm_real = tm_imag = np.float32(0)
    for term in range(terms):
        left, right = adjoint + np.uint64(term), mode + np.uint64(term)
        a, b, c, d = p[left], p[left + imaginary], p[right], p[right + imaginary]
        te_real, te_imag = te_real + a * c - b * d, te_imag + a * d + b * c
        a, b, c, d = p[left + ez], p[left + ez + imaginary], p[right + hy], p[right + hy + imaginary]
        tm_real, tm_imag = tm_real + a * c - b * d, tm_imag + a * d + b * c
        a, b, c, d = p[left + hy], p[left + hy + imaginary], p[right + ez], p[right + ez + imaginary]
        tm_real, tm_imag = tm_real + a * c - b * d, tm_imag + a * d + b * c
    return complex(te_real, te_imag), complex(tm_real, tm_imag)


@helper
def fill_conversion(table: ModeTable, old: int, new: int, matrix: Complexes) -> None:
    """Fill the matrix that turns one waveguide's modes into the next one's.

    ⟨m,n⟩ = ∫ (Ẽy·Hz + H̃z·Ey − Ẽz·Hy − H̃y·Ez) dz, with Hz = S·Ey. Profiles have ⟨m,m⟩ = 1.
    """
    first_old, old_count, old_side = modes_of(table, old)
    first_new, new_count, new_side = modes_of(table, new)
    ey_factor = -GROUND_INDEX if (old ^ new) & MIRRORED else GROUND_INDEX
    p, sine, terms = table.profile.reshape(-1), table.sine, table.profile.shape[3] // 3
    for m in range(new_count):
        adjoint = np.uint64(6 * terms * (2 * (first_new + m) + 1 - new_side))
        for n in range(old_count):
            mode = np.uint64(6 * terms * (2 * (first_old + n) + old_side))
            if terms == USUAL_BASIS_SIZE:  # the compiler makes a loop of known length twice as fast
                te, tm = _overlap_integrals(p, adjoint, mode, np.uint64(USUAL_BASIS_SIZE))
            else:
                te, tm = _overlap_integrals(p, adjoint, mode, np.uint64(terms))
            matrix[m, n] = ey_factor * (sine[first_new + m] + sine[first_old + n]) * te - tm


@kernel
def mark_overlapping(table: ModeTable, segment_km: float) -> None:
    """Mark, and put in doubt, each solution whose modes overlap enough to add more than a segment takes away.

    The plain conversion from a waveguide to itself should change nothing. Each row's error is held to its mode's loss.
    """
    for solution in range(len(table.in_doubt)):
        first, count, _ = modes_of(table, 4 * solution)
        overlap = np.empty((count, count), np.complex128)
        fill_conversion(table, 4 * solution, 4 * solution, overlap)
        for m in range(count):
            kept = math.exp(table.wavenumber_per_km * segment_km * table.sine[first + m].imag)
            growth = 0.0
            for n in range(count):
                growth += math.sqrt(overlap[m, n].real ** 2 + overlap[m, n].imag ** 2)
            if growth * kept > 1:
                table.overlaps[solution] = table.in_doubt[solution] = True


@helper
def _solve(square: Complexes, matrix: Complexes, columns: int) -> None:
    """Multiply the top left of `matrix` by the inverse of `square`, which is spoilt, by Gauss–Jordan elimination."""
    count = len(square)
    for i in range(count):
        pivot = i
        for row in range(i + 1, count):
            if abs(square[row, i]) > abs(square[pivot, i]):
                pivot = row
        inverse = square[pivot, i].conjugate() * (1 / abs(square[pivot, i]) ** 2)
        for n in range(i, count):
            square[pivot, n], square[i, n] = square[i, n], square[pivot, n] * inverse
        for n in range(columns):
            matrix[pivot, n], matrix[i, n] = matrix[i, n], matrix[pivot, n] * inverse
        for row in range(count):
            if row == i:
                continue
            factor = square[row, i]
            for n in range(i, count):
                square[row, n] -= factor * square[i, n]
            for n in range(columns):
                matrix[row, n] -= factor * matrix[i, n]


@helper
def allow_for_overlaps(table: ModeTable, old: int, new: int, matrix: Complexes) -> None:
    """Correct a plain conversion for the overlaps of the new modes, so that equal waveguides convert nothing."""
    count = modes_of(table, new)[1]
    overlap = np.empty((count, count), np.complex128)
    fill_conversion(table, new, new, overlap)
    _solve(overlap, matrix, modes_of(table, old)[1])


@helper
def _fill_likeness(table: ModeTable, old: int, new: int, matrix: Complexes) -> None:
    """Fill a matrix with ∫ (Ey*·Ey + Hy*·Hy) dz, for each new mode, conjugated, and each old one."""
    first_old, old_count, old_side = modes_of(table, old)
    first_new, new_count, new_side = modes_of(table, new)
    ey_sign = -1.0 if (old ^ new) & MIRRORED else 1.0
    p = table.profile
    terms = p.shape[3] // 3
    for m in range(new_count):
        for n in range(old_count):
            real = imag = 0.0
            for i in range(2 * terms):
                sign = ey_sign if i < terms else 1.0
                a, b = sign * p[first_new + m, new_side, 0, i], sign * p[first_new + m, new_side, 1, i]
                c, d = p[first_old + n, old_side, 0, i], p[first_old + n, old_side, 1, i]
                real, imag = real + a * c + b * d, imag + a * d - b * c
            matrix[m, n] = complex(real, imag)


@helper
def fill_least_squares(table: ModeTable, old: int, new: int, matrix: Complexes) -> None:
    """Fill the matrix that gives the sum of new modes whose Ey and Hy are nearest to the old field's.

    It is an orthogonal projection, so the new field's `energy` is at most the old one's.
    """
    count = modes_of(table, new)[1]
    likeness = np.empty((count, count), np.complex128)
    _fill_likeness(table, new, new, likeness)
    for m in range(count):
        likeness[m, m] *= 1 + _RIDGE
    _fill_likeness(table, old, new, matrix)
    _solve(likeness, matrix, modes_of(table, old)[1])


@helper
def energy(table: ModeTable, waveguide: int, amplitude: Complexes) -> float:
    """Return ∫ (|Ey|² + |Z₀Hy|²) dz for a sum of modes. Near grazing, it measures the power that they carry."""
    first, count, side = modes_of(table, waveguide)
    p = table.profile
    total = 0.0
    for i in range(2 * (p.shape[3] // 3)):
        field = 0j
        for m in range(count):
            field += amplitude[m] * complex(p[first + m, side, 0, i], p[first + m, side, 1, i])
        total += field.real**2 + field.imag**2
    return total
