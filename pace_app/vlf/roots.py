"""Every zero of an analytic function near −1 ≤ x ≤ 1, from its Chebyshev series."""

import numpy as np

from pace_app.base.arrays import Bools, Complexes, Floats
from pace_app.base.kernels import helper, kernel

_ROUNDING_LEVEL = 1e-13  # terms below this share of the largest are noise
_CONVERGED_LEVEL = 1e-11  # terms fall about threefold each, so the ones after these are nearly noise


def chebyshev_points(count: int) -> Floats:
    return np.cos(np.pi * (np.arange(count) + 0.5) / count)


def chebyshev_series(samples: Floats | Complexes) -> Complexes:
    """Return the Chebyshev coefficients of each row of samples at `chebyshev_points`, with the noisy tail zeroed."""
    count = samples.shape[1]
    # A cosine transform, as the Fourier transform of the samples and their mirror image. scipy.fft is slow to import.
    spectrum = np.fft.fft(np.hstack([samples, samples[:, ::-1]]))[:, :count]
    series = spectrum * np.exp(-0.5j * np.pi * np.arange(count) / count) / count
    series[:, 0] /= 2
    tail = np.maximum.accumulate(np.abs(series[:, ::-1]), axis=1)[:, ::-1]
    return np.where(tail > _ROUNDING_LEVEL * tail[:, :1], series, 0)


def has_converged(series: Complexes) -> Bools:
    """Return which rows' series end in terms so small that more samples would add nothing."""
    size = np.abs(series)
    return size[:, -2:].max(axis=1) <= _CONVERGED_LEVEL * size.max(axis=1)


@helper
def _evaluate(series: Complexes, degree: int, x: Floats, y: Floats, count: int, work: Floats) -> None:
    """Evaluate a Chebyshev series at the first `count` points x + iy, by Clenshaw's recurrence.

    Rows 0 and 1 of `work` receive the value's real and imaginary parts, and rows 2 and 3 the derivative's.
    """
    for row in range(8):
        for i in range(count):
            work[row, i] = 0
    br = work[0]
    bi = work[1]
    dr = work[2]
    di = work[3]
    br2 = work[4]
    bi2 = work[5]
    dr2 = work[6]
    di2 = work[7]
    for n in range(degree, -1, -1):
        twice = 2.0 if n else 1.0
        cr = series[n].real
        ci = series[n].imag
        for i in range(count):
            dr[i], di[i], dr2[i], di2[i] = (
                twice * (br[i] + x[i] * dr[i] - y[i] * di[i]) - dr2[i],
                twice * (bi[i] + x[i] * di[i] + y[i] * dr[i]) - di2[i],
                dr[i],
                di[i],
            )
        for i in range(count):
            br[i], bi[i], br2[i], bi2[i] = (
                cr + twice * (x[i] * br[i] - y[i] * bi[i]) - br2[i],
                ci + twice * (x[i] * bi[i] + y[i] * br[i]) - bi2[i],
                br[i],
                bi[i],
            )


@helper
def _repulsion(x: Floats, y: Floats, count: int, i: int) -> complex:
    """Return the sum of 1/(z_i − z_j) over the other roots j, where z = x + iy."""
    real, imaginary, xi, yi = 0.0, 0.0, x[i], y[i]
    for j in range(count):
        dx, dy = xi - x[j], yi - y[j]
        inverse = 1 / (dx * dx + dy * dy + 1e-100)
        real += dx * inverse
        imaginary -= dy * inverse
    return complex(real, imaginary)


@kernel
def series_roots(series: Complexes) -> tuple[Complexes, Complexes]:
    """Return the roots of each row's Chebyshev series, padded with NaN, and its derivative at each.

    They are found by Aberth's iteration.
    """
    rows, size = series.shape
    roots = np.empty((rows, size), np.complex128)
    slopes = np.empty((rows, size), np.complex128)
    x = np.empty(size)
    y = np.empty(size)
    work = np.empty((8, size))
    for row in range(rows):
        degree = size - 1
        while degree > 0 and series[row, degree] == 0:
            degree -= 1
        for i in range(degree):
            angle = 2 * np.pi * (i + 0.3) / degree
            x[i], y[i] = 1.15 * np.cos(angle), 0.55 * np.sin(angle)
        moving = degree  # settled roots are swapped to the end, and cost nothing more
        for _ in range(100):
            _evaluate(series[row], degree, x, y, moving, work)
            for i in range(moving - 1, -1, -1):
                value, slope = complex(work[0, i], work[1, i]), complex(work[2, i], work[3, i])
                step = value / (slope - value * _repulsion(x, y, degree, i))
                x[i] -= step.real
                y[i] -= step.imag
                if step.real**2 + step.imag**2 < 1e-12:
                    moving -= 1
                    x[i], y[i], x[moving], y[moving] = x[moving], y[moving], x[i], y[i]
            if moving == 0:
                break
        _evaluate(series[row], degree, x, y, degree, work)
        for i in range(size):
            roots[row, i] = complex(x[i], y[i]) if i < degree else complex(np.nan)
            slopes[row, i] = complex(work[2, i], work[3, i])
    return roots, slopes
