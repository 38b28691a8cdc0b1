"""The ground wave over one kind of ground, by the methods of NTIA's program LFMF. Time goes as exp(+jωt)."""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from pace_app.base.arrays import Complexes, Floats
from pace_app.groundwave import FREQUENCY_KHZ, LIGHT_M_PER_US
from pace_app.vlf.ground import Ground

SEA = Ground(5.0, 80.0)
"""The sea against which ASF is measured, as in the Defense Mapping Agency's Loran-C Correction Tables."""
LONGEST_KM = 10_000
ATTENUATION, DELAY = 0, 1
"""The rows of a wave's array: 20·log10|W| in dB, and the secondary delay in µs."""

_RADIANS_PER_US = 2e-3 * np.pi * FREQUENCY_KHZ
_EFFECTIVE_RADIUS_KM = 8493.0  # 4/3 of the earth's, for refraction
_NU = (1e3 * _RADIANS_PER_US / LIGHT_M_PER_US * _EFFECTIVE_RADIUS_KM / 2) ** (1 / 3)  # (ka/2)^⅓
_FIELD_AT_1_KM_UV_M = 3e5  # of 1 kW over a perfect plane
_SERIES_FROM_KM = 50.0
_HIGHEST_S_M = 10.0  # above it, rounding spoils the terms for curvature
_ROOT_COUNT, _RUNGE_KUTTA_STEPS, _NEWTON_STEPS = 600, 40, 2
_NEGLIGIBLE_NEPERS = 25  # a term this far below the first is left out
_DISTANCES_AT_ONCE = 32
# The phase moves by well under half a cycle from each of these to the next, over any ground.
_UNWRAPPING_KM = LONGEST_KM * np.linspace(0, 1, 161) ** 2


def _impedance(ground: Ground) -> complex:
    """Return q, the ground's surface impedance in the units of the earth's curvature."""
    capped = ground._replace(conductivity_s_m=min(ground.conductivity_s_m, _HIGHEST_S_M))
    eta = capped.refractive_index_squared(FREQUENCY_KHZ)
    return complex(-1j * _NU * np.sqrt(eta - 1) / eta)


@lru_cache(maxsize=64)
def _roots(q: complex) -> Complexes:
    """Find the first roots of w′(t) = q·w(t), where w(t) = Ai(t·exp(−2πj/3)).

    They are known at q = 0, and followed from there along dt/dq = 1/(t − q²).
    """
    t = np.abs(special.ai_zeros(_ROOT_COUNT)[1]) * np.exp(-1j * np.pi / 3)
    step = q / _RUNGE_KUTTA_STEPS
    for start in step * np.arange(_RUNGE_KUTTA_STEPS):
        first = step / (t - start**2)
        second = step / (t + first / 2 - (start + step / 2) ** 2)
        third = step / (t + second / 2 - (start + step / 2) ** 2)
        fourth = step / (t + third - (start + step) ** 2)
        t = t + (first + 2 * second + 2 * third + fourth) / 6
    turn = np.exp(-2j * np.pi / 3)
    for _ in range(_NEWTON_STEPS):
        w, slope, _, _ = special.airy(t * turn)
        t = t - (turn * slope - q * w) / (t * w - q * turn * slope)
    return t


def _flat_earth(q: complex, x: Floats) -> Complexes:
    """Compute W near the transmitter: the Sommerfeld–Norton function, with two terms for curvature."""
    u = np.exp(1j * np.pi / 4) * q * np.sqrt(x)
    p, g = u**2, 1j * np.sqrt(np.pi) * u
    flat = 1 - g * special.wofz(-u)
    first = (1 - g - (1 + 2 * p) * flat) / (4 * q**3)
    second = (1 - g * (1 - p) - 2 * p + 5 * p**2 / 6 + (p**2 / 2 - 1) * flat) / (4 * q**6)
    return flat + first + second


def _residue_series(q: complex, x: Floats) -> Complexes:
    """Compute W far from the transmitter. `x` must be ascending."""
    roots, total = _roots(q), np.empty(len(x), complex)
    for start in range(0, len(x), _DISTANCES_AT_ONCE):
        some = slice(start, start + _DISTANCES_AT_ONCE)
        t = roots[x[start] * (roots[0].imag - roots.imag) < _NEGLIGIBLE_NEPERS]
        total[some] = (np.exp(-1j * np.outer(x[some], t)) / (t - q**2)).sum(axis=1)
    return np.sqrt(np.pi * x) * np.exp(-1j * np.pi / 4) * total


def uniform_wave(ground: Ground, distance_km: ArrayLike) -> Floats:
    """Compute the attenuation and the secondary delay at some distances, as the rows `ATTENUATION` and `DELAY`.

    Both are 0 at the transmitter. The delay is unwrapped from there, since over poor ground it passes half a cycle.
    """
    wanted_km = np.asarray(distance_km, dtype=float)
    every_km = np.union1d(wanted_km, _UNWRAPPING_KM[: np.searchsorted(_UNWRAPPING_KM, wanted_km.max(initial=0))])
    q, x = _impedance(ground), _NU * every_km / _EFFECTIVE_RADIUS_KM
    near = np.searchsorted(every_km, _SERIES_FROM_KM)
    w = np.concatenate([_flat_earth(q, x[:near]), _residue_series(q, x[near:])])
    wave = np.array([20 * np.log10(np.abs(w)), -np.unwrap(np.angle(w)) / _RADIANS_PER_US])
    return wave[:, np.searchsorted(every_km, wanted_km)]


def field_db(attenuation_db: Floats, distance_km: Floats) -> Floats:
    """Return the field of 1 kW, in dB above 1 µV/m."""
    return attenuation_db + 20 * np.log10(_FIELD_AT_1_KM_UV_M / distance_km)
