"""The Clemmow–Heading equations, integrated from the top of the waveguide to the ground.

Two solutions are carried for each sine. They are made orthonormal every few steps, or the one that
grows faster would swamp the other. Sines go in blocks that share a medium, so that they fill the
processor's vector lanes.
"""

import math
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Complexes, Floats, Ints
from pace_app.base.kernels import helper, inline, kernel
from pace_app.vlf.medium import Media
from pace_app.vlf.upgoing import upgoing_waves

BLOCK = 8
# A block's state is one flat array with constant offsets, which lets the compiler see that nothing overlaps.
# Each slot holds the real parts of both solutions, and then their imaginary parts.
_LANES = 2 * BLOCK
_EX, _EY, _HX, _HY, _SINE, _NORM, _OVERLAP, _SCRATCH, _STATE_SIZE = range(0, 18 * _LANES, 2 * _LANES)
_STEPS_BETWEEN_NORMS = 8
_NEGLIGIBLE_CROSS_TERM = 1e-8  # of the permittivity. Leaving it out moves a sine by far less than its tolerance.

_Field = tuple[complex, complex, complex, complex]
_Row = tuple[complex, complex, complex, complex, complex, complex, complex, complex, complex]


class Shot(NamedTuple):
    """The fields that reach the ground from the top of the waveguide, for each sine of the angle of incidence."""

    determinant: Complexes  # zero at a mode, and analytic in the sine
    excitation: Complexes  # the field that meets the second ground condition, as a multiple of `profile`
    profile: Complexes  # Ey, Z₀Hy and Ez at each kilometre, when the sine is a mode's
    misfit: Floats  # how far `profile` is from meeting the ground's conditions, as a share of its greatest Ey and Z₀Hy


@inline
def _get(state: Floats, at: int) -> complex:
    return complex(state[at], state[at + _LANES])


@inline
def _put(state: Floats, at: int, value: complex) -> None:
    state[at] = value.real
    state[at + _LANES] = value.imag


@helper
def _row(t: Complexes, i: int) -> _Row:
    return t[i, 0], t[i, 1], t[i, 2], t[i, 3], t[i, 4], t[i, 5], t[i, 6], t[i, 7], t[i, 8]


@inline
def _slope(e: _Row, s: complex, f: _Field) -> _Field:
    """Return the derivative of the fields (Ex, Ey, Z₀Hx, Z₀Hy) with respect to ikz, for permittivity e and sine s."""
    ez = -(e[6] * f[0] + e[7] * f[1] + e[8] * (s * f[3]))
    hx_slope = e[3] * f[0] + (e[4] - s * s) * f[1] + e[5] * ez
    return -f[3] - s * ez, f[2], hx_slope, -(e[0] * f[0] + e[1] * f[1] + e[2] * ez)


@helper
def _turned(value: complex, slope: complex, phase: float) -> complex:
    """Return value + i·phase·slope, in half the multiplications of a complex product."""
    return complex(value.real - phase * slope.imag, value.imag + phase * slope.real)


@helper
def _advance(f: _Field, k: _Field, phase: float) -> _Field:
    return (
        _turned(f[0], k[0], phase),
        _turned(f[1], k[1], phase),
        _turned(f[2], k[2], phase),
        _turned(f[3], k[3], phase),
    )


@helper
def _runge_kutta(state: Floats, table: Complexes, row: int, phase: float) -> None:
    start = _row(table, row)
    middle = _row(table, row + 1)
    end = _row(table, row + 2)
    for lane in range(_LANES):
        s = _get(state, _SINE + lane)
        f = _get(state, _EX + lane), _get(state, _EY + lane), _get(state, _HX + lane), _get(state, _HY + lane)
        k1 = _slope(start, s, f)
        k2 = _slope(middle, s, _advance(f, k1, phase / 2))
        k3 = _slope(middle, s, _advance(f, k2, phase / 2))
        k4 = _slope(end, s, _advance(f, k3, phase))
        f = _advance(_advance(_advance(_advance(f, k1, phase / 6), k2, phase / 3), k3, phase / 3), k4, phase / 6)
        _put(state, _EX + lane, f[0])
        _put(state, _EY + lane, f[1])
        _put(state, _HX + lane, f[2])
        _put(state, _HY + lane, f[3])


@helper
def _is_isotropic(table: Complexes, row: int) -> bool:
    """Return whether the magnetic field has no effect at a row, as in the lowest third or half of the waveguide."""
    cross_terms = table[row, 1], table[row, 2], table[row, 5]
    size = 0.0
    for term in cross_terms:
        size += abs(term.real) + abs(term.imag)
    return size < _NEGLIGIBLE_CROSS_TERM


@inline
def _isotropic_step(
    u: complex, v: complex, upper: tuple[complex, ...], lower: tuple[complex, ...], phase: float
) -> tuple[complex, complex]:
    """Take a Runge–Kutta step of u′ = upper·v and v′ = lower·u. Each factor is given at the start, middle and end."""
    du1, dv1 = upper[0] * v, lower[0] * u
    du2, dv2 = upper[1] * _turned(v, dv1, phase / 2), lower[1] * _turned(u, du1, phase / 2)
    du3, dv3 = upper[1] * _turned(v, dv2, phase / 2), lower[1] * _turned(u, du2, phase / 2)
    du4, dv4 = upper[2] * _turned(v, dv3, phase), lower[2] * _turned(u, du3, phase)
    du, dv = du1 + du4 + (du2 + du3) + (du2 + du3), dv1 + dv4 + (dv2 + dv3) + (dv2 + dv3)
    return _turned(u, du, phase / 6), _turned(v, dv, phase / 6)


@helper
def _isotropic_runge_kutta(state: Floats, table: Complexes, row: int, phase: float) -> None:
    """Take the step of `_runge_kutta` in half the work, where the two polarisations do not mix."""
    e = table[row, 0], table[row + 1, 0], table[row + 2, 0]
    inverse = table[row, 8], table[row + 1, 8], table[row + 2, 8]
    for lane in range(_LANES):
        s = _get(state, _SINE + lane)
        s2 = s * s
        tm = s2 * inverse[0] - 1, s2 * inverse[1] - 1, s2 * inverse[2] - 1
        ex, hy = _isotropic_step(_get(state, _EX + lane), _get(state, _HY + lane), tm, (-e[0], -e[1], -e[2]), phase)
        te = e[0] - s2, e[1] - s2, e[2] - s2
        ey, hx = _isotropic_step(_get(state, _EY + lane), _get(state, _HX + lane), (1.0, 1.0, 1.0), te, phase)
        _put(state, _EX + lane, ex)
        _put(state, _EY + lane, ey)
        _put(state, _HX + lane, hx)
        _put(state, _HY + lane, hy)


@helper
def _orthonormalise(state: Floats) -> None:
    """Make each sine's two solutions orthonormal in place, by Gram–Schmidt.

    The triangular factor that this takes out is multiplied into the one kept in the _NORM and _OVERLAP slots.
    """
    for first in range(BLOCK):
        second = first + BLOCK
        power, overlap, rest = 0.0, 0j, 0.0
        for slot in range(_EX, _SINE, _EY):
            u = _get(state, slot + first)
            power += u.real**2 + u.imag**2
            overlap += u.conjugate() * _get(state, slot + second)
        shared = overlap * (1 / power)
        for slot in range(_EX, _SINE, _EY):
            v = _get(state, slot + second) - shared * _get(state, slot + first)
            rest += v.real**2 + v.imag**2
            _put(state, slot + second, v)
        earlier = _get(state, _OVERLAP + first)
        _put(state, _OVERLAP + first, earlier + shared * (state[_NORM + second] / state[_NORM + first]))
        state[_SCRATCH + first], state[_SCRATCH + second] = power, rest
    for lane in range(_LANES):
        norm = math.sqrt(state[_SCRATCH + lane])
        state[_NORM + lane] *= norm
        state[_SCRATCH + lane] = 1 / norm
    for at in range(_EX, _SINE, _LANES):
        for lane in range(_LANES):
            state[at + lane] *= state[_SCRATCH + lane]


@helper
def _descend(media: Media, medium: int, sine: Complexes, waves: Complexes, states: Floats, scale: Floats) -> None:
    """Integrate one block of sines from the top of a medium to the ground.

    Fill `states` with the state at each whole kilometre that it has a row for, and `scale` with the product of the
    norms that were divided out of each sine's determinant.
    """
    state = np.zeros(_STATE_SIZE)
    for lane in range(_LANES):
        _put(state, _SINE + lane, sine[lane % BLOCK])
        for part in range(4):
            _put(state, part * _EY + lane, waves[lane % BLOCK, lane // BLOCK, part])
    for lane in range(BLOCK):
        scale[lane] = 1
    row = media.first_row[medium]
    top_km = media.top_km[medium]
    table = media.permittivity
    steps_taken = 0
    for floor_km in range(math.ceil(top_km) - 1, -1, -1):
        substeps = media.substeps[medium, floor_km]
        phase = -media.wavenumber_per_km * min(1.0, top_km - floor_km) / substeps
        for lane in range(_LANES):
            state[_NORM + lane] = 1
            _put(state, _OVERLAP + lane, 0j)
        for left in range(substeps - 1, -1, -1):
            if _is_isotropic(table, row):
                _isotropic_runge_kutta(state, table, row, phase)
            else:
                _runge_kutta(state, table, row, phase)
            row, steps_taken = row + 2, steps_taken + 1
            if steps_taken % _STEPS_BETWEEN_NORMS == 0 or floor_km == left == 0:
                _orthonormalise(state)
        for lane in range(BLOCK):
            scale[lane] *= state[_NORM + lane] * state[_NORM + BLOCK + lane]
        if floor_km < len(states):
            for at in range(_STATE_SIZE):
                states[floor_km, at] = state[at]


@kernel
def _fields_at_ground(media: Media, medium: Ints, sine: Complexes, waves: Complexes, fields: Complexes) -> None:
    states = np.empty((1, _STATE_SIZE))
    scale = np.empty(BLOCK)
    for block in range(len(medium)):
        _descend(media, medium[block], sine[block], waves[block], states, scale)
        for lane in range(BLOCK):
            for part in range(4):
                fields[block, lane, 0, part] = _get(states[0], part * _EY + lane) * scale[lane]
                fields[block, lane, 1, part] = _get(states[0], part * _EY + BLOCK + lane)


@helper
def _climb(media: Media, medium: int, states: Floats, lane: int, a: complex, b: complex, out: Complexes) -> float:
    """Fill `out` with Ey, Z₀Hy and Ez at each kilometre, for the field that is a·first + b·second at the ground.

    First and second are the lane's two solutions. Each orthonormalisation is undone on the way up. Return the
    greatest size that Ey and Z₀Hy reach together.
    """
    slabs = math.ceil(media.top_km[medium])
    row = media.first_row[medium] + 2 * media.substeps[medium].sum()
    s = _get(states[0], _SINE + lane)
    peak = 0.0
    for km in range(slabs):
        state = states[km]
        ex = a * _get(state, _EX + lane) + b * _get(state, _EX + BLOCK + lane)
        ey = a * _get(state, _EY + lane) + b * _get(state, _EY + BLOCK + lane)
        hy = a * _get(state, _HY + lane) + b * _get(state, _HY + BLOCK + lane)
        e = media.permittivity[row]
        out[0, km], out[1, km], out[2, km] = ey, hy, -(e[6] * ex + e[7] * ey + e[8] * s * hy)
        peak = max(peak, ey.real**2 + ey.imag**2 + hy.real**2 + hy.imag**2)
        b *= 1 / state[_NORM + BLOCK + lane]
        a = a * (1 / state[_NORM + lane]) - _get(state, _OVERLAP + lane) * b
        row -= 2 * media.substeps[medium, km]
    return math.sqrt(peak)


@kernel
def _shoot(
    media: Media, medium: Ints, sine: Complexes, waves: Complexes, ground: Complexes, target: Ints, shot: Shot
) -> None:
    states = np.empty((media.substeps.shape[1], _STATE_SIZE))
    scale = np.empty(BLOCK)
    for block in range(len(medium)):
        _descend(media, medium[block], sine[block], waves[block], states, scale)
        for lane in range(BLOCK):
            out = target[block, lane]
            if out < 0:
                continue
            f = states[0]
            other = lane + BLOCK
            impedance = ground[out, 0]
            q = ground[out, 1]
            tm1 = _get(f, _EX + lane) + impedance * _get(f, _HY + lane)
            tm2 = _get(f, _EX + other) + impedance * _get(f, _HY + other)
            te1 = _get(f, _HX + lane) / q - _get(f, _EY + lane)
            te2 = _get(f, _HX + other) / q - _get(f, _EY + other)
            # At a mode the two conditions agree; the larger is the better known.
            a, b = (te2, -te1) if abs(te1) + abs(te2) > abs(tm1) + abs(tm2) else (tm2, -tm1)
            size = math.hypot(abs(a), abs(b))
            a, b = a / size, b / size
            shot.determinant[out] = scale[lane] * (tm1 * te2 - tm2 * te1)
            shot.excitation[out] = scale[lane] * (a.conjugate() * te2 - b.conjugate() * te1)
            peak = _climb(media, medium[block], states, lane, a, b, shot.profile[out])
            shot.misfit[out] = abs(tm1 * te2 - tm2 * te1) / (size * peak)


def _ground_terms(index_squared: Complexes, sine: Complexes) -> tuple[Complexes, Complexes]:
    """Return q/n² and q, for the boundary conditions at the ground: Ex = −(q/n²)·Z₀Hy and Z₀Hx = q·Ey."""
    q = np.sqrt(index_squared - sine**2)
    return q / index_squared, q


def sample_determinant(media: Media, medium: Ints, index_squared: Complexes, sine: Floats) -> Complexes:
    """Return the boundary determinant at the given real sines, by waveguide and sine.

    Waveguides that differ only in their ground share one integration.
    """
    distinct, place = np.unique(medium, return_inverse=True)
    block_medium = np.repeat(distinct, len(sine) // BLOCK)
    block_sine = np.tile(sine, len(distinct)).astype(complex).reshape(-1, BLOCK)
    waves = upgoing_waves(media.permittivity[media.first_row[block_medium]], block_sine)
    fields = np.empty_like(waves)
    _fields_at_ground(media, block_medium, block_sine, waves, fields)
    ex, ey, hx, hy = fields.reshape(len(distinct), len(sine), 2, 4)[place].transpose(3, 2, 0, 1)
    impedance, q = _ground_terms(index_squared[:, None], sine.astype(complex))
    tm, te = ex + impedance * hy, hx / q - ey
    return tm[0] * te[1] - tm[1] * te[0]


def shoot(media: Media, medium: Ints, index_squared: Complexes, sine: Complexes, heights: int) -> Shot:
    """Integrate down to the ground for each sine, with its own medium and ground, and return the `Shot`.

    `medium` must be sorted. The profiles are padded with zeros to `heights` kilometres.
    """
    rank = np.arange(len(medium)) - np.searchsorted(medium, medium)
    opens_block = rank % BLOCK == 0
    target = np.full((opens_block.sum(), BLOCK), -1)
    target[np.cumsum(opens_block) - 1, rank % BLOCK] = np.arange(len(medium))
    block_medium = medium[opens_block]
    block_sine = sine[np.where(target < 0, target[:, :1], target)]
    waves = upgoing_waves(media.permittivity[media.first_row[block_medium]], block_sine)
    ground = np.stack(_ground_terms(index_squared, sine), axis=1)
    profile = np.zeros((len(sine), 3, heights), dtype=np.complex64)
    shot = Shot(np.empty_like(sine), np.empty_like(sine), profile, np.empty(len(sine)))
    _shoot(media, block_medium, block_sine, waves, ground, target, shot)
    return shot
