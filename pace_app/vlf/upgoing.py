"""The two waves that leave the top of the waveguide, from the roots of Booker's quartic."""

import numpy as np

from pace_app.base.arrays import Complexes
from pace_app.base.kernels import helper, kernel

_Quartic = tuple[complex, complex, complex, complex]
_LOPSIDED = 8  # of a pair's squared sum to its product. Past this ratio, Bairstow's method may stray to another pair.
_FOLLOWING_STEPS = 4


@helper
def _fill_system(t: Complexes, e: Complexes, s: complex) -> None:
    """Fill `t` with the matrix T whose eigenvalues are q, for the fields (Ex, Ey, Z₀Hx, Z₀Hy)."""
    t[0, 0], t[0, 1], t[0, 3] = -s * e[6], -s * e[7], 1 - s * s * e[8]
    t[1, 2] = -1
    t[2, 0], t[2, 1], t[2, 3] = e[5] * e[6] - e[3], e[5] * e[7] - e[4] + s * s, s * e[5] * e[8]
    t[3, 0], t[3, 1], t[3, 3] = e[0] - e[2] * e[6], e[1] - e[2] * e[7], -s * e[2] * e[8]


@helper
def _quartic(t: Complexes) -> _Quartic:
    """Return the coefficients (c₀, c₁, c₂, c₃) of det(q − T) = q⁴ + c₃q³ + c₂q² + c₁q + c₀."""
    trace = t[0, 0] + t[3, 3]
    corner = t[0, 0] * t[3, 3] - t[0, 3] * t[3, 0]
    c0 = t[0, 1] * (t[2, 3] * t[3, 0] - t[2, 0] * t[3, 3]) + t[3, 1] * (t[2, 0] * t[0, 3] - t[2, 3] * t[0, 0])
    c1 = t[0, 1] * t[2, 0] + t[3, 1] * t[2, 3]
    return c0 + corner * t[2, 1], c1 - trace * t[2, 1], corner + t[2, 1], -trace


@helper
def _move_to_roots(c: _Quartic, q: Complexes) -> None:
    """Move the four guesses `q` to the quartic's roots, by Weierstrass iteration."""
    for _ in range(200):
        converged = True
        for i in range(4):
            x = q[i]
            value = (((x + c[3]) * x + c[2]) * x + c[1]) * x + c[0]
            change = value / ((x - q[(i + 1) % 4]) * (x - q[(i + 2) % 4]) * (x - q[(i + 3) % 4]))
            q[i] = x - change
            converged &= change.real**2 + change.imag**2 < 1e-10 * (x.real**2 + x.imag**2)
        if converged:
            break


@helper
def _downgoing_pair(c: _Quartic, q: Complexes) -> tuple[complex, complex]:
    """Return the sum and product of the two roots of greatest Im q. `q` has guesses, and is left with those first."""
    _move_to_roots(c, q)
    for i in range(2):
        for j in range(i + 1, 4):
            if q[j].imag > q[i].imag:
                q[i], q[j] = q[j], q[i]
    return q[0] + q[1], q[0] * q[1]


@helper
def _followed_pair(t: Complexes, e: Complexes, s: complex, q: Complexes) -> tuple[complex, complex]:
    """Follow the roots `q` from the real part of a sine to the whole, and return the first two's sum and product."""
    for step in range(1, _FOLLOWING_STEPS + 1):
        _fill_system(t, e, complex(s.real, s.imag * step / _FOLLOWING_STEPS))
        _move_to_roots(_quartic(t), q)
    return q[0] + q[1], q[0] * q[1]


@helper
def _polish_pair(c: _Quartic, total: complex, product: complex) -> tuple[complex, complex]:
    """Refine the sum and product of two of the quartic's roots by Bairstow's method, and return them.

    The method stays exact when the two roots coincide, as they do with no magnetic field.
    """
    for _ in range(30):
        b3 = c[3] + total
        b2 = c[2] + total * b3 - product
        b1 = c[1] + total * b2 - product * b3
        b0 = c[0] + total * b1 - product * b2
        d3 = b3 + total
        d2 = b2 + total * d3 - product
        d1 = b1 + total * d2 - product * d3
        inverse = 1 / (d2 * d2 - d1 * d3)
        total += (b0 * d3 - b1 * d2) * inverse
        change = (b0 * d2 - b1 * d1) * inverse
        product += change
        if change.real**2 + change.imag**2 < 1e-22 * (product.real**2 + product.imag**2):
            break
    return total, product


@kernel
def upgoing_waves(permittivity: Complexes, sine: Complexes) -> Complexes:
    """Return two fields that span the upgoing waves, as (rows, sines, 2, 4), for rows of `Media.permittivity`.

    They are columns of (T − q₃)(T − q₄), which removes the downgoing waves and is analytic in the sine.
    """
    waves = np.empty((sine.shape[0], sine.shape[1], 2, 4), np.complex128)
    t = np.zeros((4, 4), np.complex128)
    q = np.empty(4, np.complex128)
    for block in range(sine.shape[0]):
        for i in range(4):
            q[i] = (1 + 0.1 * i) * np.exp(1j * (0.4 + 1.5 * i))
        for lane in range(sine.shape[1]):
            # Up and down are told apart at a real sine, where every wave decays the way that it travels.
            _fill_system(t, permittivity[block], complex(sine[block, lane].real))
            total, product = _downgoing_pair(_quartic(t), q)
            is_lopsided = (total * total.conjugate()).real ** 2 > _LOPSIDED**2 * (product * product.conjugate()).real
            if is_lopsided and sine[block, lane].imag != 0:  # as near a resonance, where one root is huge
                total, product = _followed_pair(t, permittivity[block], sine[block, lane], q)
            _fill_system(t, permittivity[block], sine[block, lane])
            total, product = _polish_pair(_quartic(t), total, product)
            for column in range(2):
                for row in range(4):
                    value = -total * t[row, column]
                    for j in range(4):
                        value += t[row, j] * t[j, column]
                    waves[block, lane, column, row] = value
                waves[block, lane, column, column] += product
    return waves
