"""The collision coefficient K = ∫ f₁ f₂ dx (Eq. 4), which is the density of two aircraft's relative error."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache, reduce

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.models.airway.errors import Aircraft, NavigationError

SAFE_K = 6e-4
USUAL_PILOTAGE_NMI, USUAL_SEPARATION_NMI = 0.25, 8.0
VOR_RANGE_NMI, VOR_SIGMA_PER_NMI = 60, 0.0375
_LATTICE_STEPS = 4000  # from the track to the sum of the bounds

# The tanh-sinh rule on −1 to 1. It is untroubled by the arcsine's infinite ends.
_T = np.linspace(-2.9, 2.9, 59)
_NODES = np.tanh(np.pi / 2 * np.sinh(_T))
_WEIGHTS = (_T[1] - _T[0]) * np.pi / 2 * np.cosh(_T) / np.cosh(np.pi / 2 * np.sinh(_T)) ** 2


def normal_density(x: Floats | float, sigma: Floats | float) -> Floats:
    return np.exp(-0.5 * (x / sigma) ** 2) / (sigma * np.sqrt(2 * np.pi))


def _integral(integrand: Callable[[Floats], Floats], edges: Floats) -> Floats:
    """Integrate a function over the panels between sorted edges on the last axis, and return the total."""
    half = np.diff(edges)[..., None] / 2
    return (integrand(edges[..., :-1, None] + half * (1 + _NODES)) * half * _WEIGHTS).sum(axis=(-2, -1))


def _density_of_bounded_sum(parts: Sequence[NavigationError], total_nmi: Floats) -> Floats:
    if len(parts) == 1:
        return parts[0].bounded_density(total_nmi)
    first, second = parts
    low = np.maximum(-first.bound_nmi, total_nmi - second.bound_nmi)
    high = np.maximum(np.minimum(first.bound_nmi, total_nmi + second.bound_nmi), low)
    peaks = np.clip(0, low, high), np.clip(total_nmi, low, high)
    edges = np.sort(np.stack([low, *peaks, high], axis=-1))
    return _integral(lambda x: first.bounded_density(x) * second.bounded_density(total_nmi[..., None, None] - x), edges)


@lru_cache(maxsize=4)  # a search over separations asks for one many times
def _lattice_of_sum(parts: tuple[NavigationError, ...]) -> tuple[Floats, Floats]:
    """Return evenly spaced values of a sum of bounded errors, and the probability of each."""
    step_nmi = sum(part.bound_nmi for part in parts) / _LATTICE_STEPS
    masses = []
    for part in parts:
        tail = part.bounded_tail(step_nmi * (np.arange(math.ceil(part.bound_nmi / step_nmi) + 1) + 0.5))
        side = -np.diff(tail)
        masses.append(np.concatenate([side[::-1], [1 - 2 * tail[0]], side]))
    mass = reduce(np.convolve, masses)  # not by FFT, whose rounding would bury the tails
    return step_nmi * (np.arange(len(mass)) - len(mass) // 2), mass


def _density_on_lattice(parts: tuple[NavigationError, ...], sigma_nmi: float, x_nmi: float) -> float:
    """Return the density at x of a sum of many bounded errors and a Gaussian one. Nested integrals would be slow."""
    values_nmi, mass = _lattice_of_sum(parts)
    step_nmi = values_nmi[1] - values_nmi[0]
    if sigma_nmi < step_nmi:
        return float(np.interp(x_nmi, values_nmi, mass, right=0) / step_nmi)
    return float(mass @ normal_density(x_nmi - values_nmi, sigma_nmi))


def error_density(aircraft: Sequence[Aircraft], x_nmi: float) -> float:
    """Return the probability density at x, per nautical mile, of the sum of one or two aircraft's errors.

    Every term is positive, so far tails keep their digits.
    """
    bounded = tuple(error for each in aircraft for error in each.bounded_errors)
    sigma = math.hypot(*(each.gaussian_sigma_nmi for each in aircraft))
    x_nmi = abs(x_nmi)
    if len(bounded) > 2:
        return _density_on_lattice(bounded, sigma, x_nmi)
    if sigma == 0:
        return float(_density_of_bounded_sum(bounded, np.array(x_nmi))) if bounded else 0.0
    if not bounded:
        return float(normal_density(x_nmi, sigma))
    bounds = [each.bound_nmi for each in bounded]
    # Only the stretch where the Gaussian is within e⁻⁴⁰ of its greatest value over the bounded part matters.
    reach = math.hypot(max(x_nmi - sum(bounds), 0), 9 * sigma)
    low = max(x_nmi - reach, -sum(bounds))
    high = min(x_nmi + reach, sum(bounds))
    corners = np.array([0, *bounds, bounds[0] - bounds[-1]])
    edges = np.unique(np.clip([low, high, *corners, *-corners, x_nmi - 3 * sigma, x_nmi, x_nmi + 3 * sigma], low, high))
    return float(_integral(lambda u: _density_of_bounded_sum(bounded, u) * normal_density(x_nmi - u, sigma), edges))


def collision_coefficient(first: Aircraft, second: Aircraft, separation_nmi: float) -> float:
    """Return the collision coefficient K, per nautical mile, of two aircraft on tracks this far apart.

    Every error's shape is symmetric, so the difference of two errors is distributed as their sum.
    """
    return error_density([first, second], separation_nmi)


def vor_coefficient(separation_nmi: float) -> float:
    """Return the mean K along an idealised VOR airway, whose Gaussian error grows in proportion to range."""

    def at_range(range_nmi: Floats) -> Floats:
        return normal_density(separation_nmi, math.sqrt(2) * VOR_SIGMA_PER_NMI * range_nmi)

    return float(_integral(at_range, np.append(0, np.geomspace(1e-6, 1, 13)) * VOR_RANGE_NMI)) / VOR_RANGE_NMI
