"""The reports' formulas as printed: slow, plain, and sharing no code with PACE.

Sections and equations are those of Morris, Enhancement of the Omega System Availability Algorithm,
unless they say otherwise.
"""

import math
from itertools import combinations

import numpy as np
from scipy.integrate import quad


def subsets(items):
    return [set(chosen) for size in range(len(items) + 1) for chosen in combinations(items, size)]


def all_on_air(stations, u, s):
    """Eq. A.1-12."""
    if not stations:
        return 1.0
    *rest, last = stations
    return all_on_air(rest, u, s) * (1 - u[last]) - s[last] * math.prod(1 - u[j] for j in rest)


def reliability_factor(off, u, s):
    """The general expression that ends A.1.2: the chance that exactly these stations are off air."""
    on = [i for i in range(len(u)) if i not in off]
    one_scheduled = sum(s[j] * math.prod(u[k] for k in off if k != j) for j in off)
    return all_on_air(on, u, s) * math.prod(u[j] for j in off) + one_scheduled * math.prod(1 - u[j] for j in on)


def gdop(bearings_deg, measure):
    """From the matrix Q of Omega System Availability as a Global Measure, B.6, with k0 = σ = 1."""
    beta = np.radians(list(bearings_deg))
    h = np.column_stack([np.cos(beta), np.sin(beta), np.ones_like(beta)])
    covariance = np.linalg.inv(h.T @ h)[:2, :2]
    return np.linalg.det(covariance) ** 0.25 if measure == "S" else np.trace(covariance) ** 0.5


def bearing_deg(lat, lon, to_lat, to_lon):
    lat, to_lat, across = np.radians([lat, to_lat, to_lon - lon])
    north = math.cos(lat) * math.sin(to_lat) - math.sin(lat) * math.cos(to_lat) * math.cos(across)
    return math.degrees(math.atan2(math.sin(across) * math.cos(to_lat), north))


def deterministic(covering, accepts, u, s):
    """Eq. 2.3-1."""
    return sum(reliability_factor(off, u, s) for off in subsets(range(len(u))) if accepts(set(covering) - off))


def random_noise(margins, noise_sigma, accepts, u, s):
    """Appendix C.4. `margins` maps each station of the maximal set to its median SNR less the threshold."""
    ranked = sorted(margins, key=margins.get, reverse=True)
    above = [math.erfc(-margins[i] / (noise_sigma * math.sqrt(2))) / 2 for i in ranked] + [0]
    return sum((above[r] - above[r + 1]) * deterministic(ranked[: r + 1], accepts, u, s) for r in range(len(ranked)))


def random_signals(margins, sigmas, noise_sigma, accepts, u, s):
    """Eq. 3.5-1 for every pattern of signals above and below the threshold."""
    patterns = [(passing, deterministic(passing, accepts, u, s)) for passing in subsets(list(margins))]

    def integrand(noise):
        above = {i: math.erfc((noise - margins[i]) / (sigmas[i] * math.sqrt(2))) / 2 for i in margins}
        density = math.exp(-(noise**2) / (2 * noise_sigma**2)) / (noise_sigma * math.sqrt(2 * math.pi))
        return density * sum(
            value * math.prod(above[i] if i in passing else 1 - above[i] for i in margins)
            for passing, value in patterns
        )

    reach = 9 * noise_sigma
    steps = {margins[i] + k * sigmas[i] for i in margins for k in (-7, 0, 7)}
    return quad(integrand, -reach, reach, points=[x for x in steps if abs(x) < reach], limit=500, epsabs=1e-10)[0]


def position_error(bearings_deg, bias_nmi, sigma_nmi, estimator):
    """The north and east bias and covariance: Omega System Availability as a Global Measure, Eqs. B.6-6 and B.6-8."""
    beta = np.radians(bearings_deg)
    h = np.column_stack([-np.cos(beta), -np.sin(beta), np.ones_like(beta)])
    weight = np.diag(1 / np.square(sigma_nmi))
    plain, weighted = np.linalg.inv(h.T @ h) @ h.T, np.linalg.inv(h.T @ weight @ h) @ h.T @ weight
    spread = plain if estimator == "unweighted" else weighted
    bias = (weighted if estimator == "weighted" else plain) @ bias_nmi
    return bias[:2], (spread @ np.linalg.inv(weight) @ spread.T)[:2, :2]


def within_radius(radius, bias, covariance):
    """Eq. B.7-1 of the same report, summed on a polar grid."""
    nodes, weights = np.polynomial.legendre.leggauss(150)
    r, theta = radius * (nodes[:, None] + 1) / 2, np.linspace(0, 2 * np.pi, 1500, endpoint=False)
    offset = np.stack([r * np.cos(theta), r * np.sin(theta)], axis=-1) - bias
    density = np.exp(-np.einsum("...i,ij,...j", offset, np.linalg.inv(covariance), offset) / 2)
    return radius / 2 * weights @ (r * density).mean(axis=1) / math.sqrt(np.linalg.det(covariance))
