"""The ground wave over mixed ground: Millington's method for its amplitude, and Millington and Pressey's for its delay.

Each segment adds what its own ground would add between the same two distances. That sum is taken from each end of the
path, and the two are averaged, which makes the answer reciprocal.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from scipy import fft

from pace_app.base.arrays import Floats, Ints
from pace_app.groundwave.uniform import uniform_wave
from pace_app.vlf.ground import Ground


def mixed_wave(grounds: Sequence[Ground], end_km: Floats) -> Floats:
    """Compute the attenuation and the delay at the end of one path, whose segments end at `end_km`."""
    start_km, length_km = np.append(0, end_km[:-1]), end_km[-1]
    limits_km = np.array([start_km, end_km, length_km - end_km, length_km - start_km])
    segments: dict[Ground, list[int]] = {}
    for number, ground in enumerate(grounds):
        segments.setdefault(ground, []).append(number)
    total = np.zeros(2)
    for ground, numbers in segments.items():
        start, end, end_from_far, start_from_far = uniform_wave(ground, limits_km[:, numbers]).sum(axis=-1).T
        total += (end - start) + (start_from_far - end_from_far)
    return total / 2


@lru_cache(maxsize=64)
def stepped_wave(ground: Ground, step_km: float, steps: int) -> Floats:
    """Return `uniform_wave` at 0 km and after each of some equal steps. The array is shared."""
    return uniform_wave(ground, step_km * np.arange(steps + 1))


def waves_along(grounds: Sequence[Ground], kind: Ints, step_km: float) -> Floats:
    """Compute the attenuation and the delay at the end of every step of many paths, as (2, paths, steps).

    `kind` indexes `grounds`, by path and step. The sum from the far end is a convolution for each ground.
    """
    paths, steps = kind.shape
    size = fft.next_fast_len(2 * steps, real=True)
    outward, inward = np.zeros((2, paths, steps)), np.zeros((2, paths, size // 2 + 1), complex)
    for number in np.flatnonzero(np.bincount(kind.ravel())).tolist():
        increments, is_this = np.diff(stepped_wave(grounds[number], step_km, steps))[:, None], kind == number
        crossing = np.flatnonzero(is_this.any(axis=1))
        outward[:, crossing] += increments * is_this[crossing]
        inward[:, crossing] += fft.rfft(increments, size) * fft.rfft(is_this[crossing].astype(float), size)
    return (np.cumsum(outward, axis=-1) + fft.irfft(inward, size)[..., :steps]) / 2
