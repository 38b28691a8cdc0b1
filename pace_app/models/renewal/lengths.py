"""Distributions of a run's length."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, Protocol

import numpy as np
from scipy.special import gammaincc, gammaln, ndtr

from pace_app.base.arrays import Floats

Family = Literal["exponential", "weibull", "gamma", "lognormal", "empirical"]

_LEAST_VARIATION = 0.05  # runs that are all alike would make a family degenerate


class RunLength(Protocol):
    """The distribution of a working or failed run's length."""

    @property
    def mean_s(self) -> float: ...

    def survival(self, t_s: Floats) -> Floats:
        """Return P(X > t), the probability that a run lasts longer than t."""

    def excess_s(self, t_s: Floats) -> Floats:
        """Return E[(X − t)⁺], the integral of the survival function from t on."""


@dataclass(frozen=True)
class Gamma:
    """A gamma distribution of run lengths. Shape 1 is the exponential."""

    mean_s: float
    shape: float = 1

    def survival(self, t_s: Floats) -> Floats:
        return gammaincc(self.shape, t_s * self.shape / self.mean_s)

    def excess_s(self, t_s: Floats) -> Floats:
        return self.mean_s * gammaincc(self.shape + 1, t_s * self.shape / self.mean_s) - t_s * self.survival(t_s)


@dataclass(frozen=True)
class Weibull:
    """A Weibull distribution of run lengths."""

    mean_s: float
    shape: float

    def _hazard(self, t_s: Floats) -> Floats:
        return (t_s * math.gamma(1 + 1 / self.shape) / self.mean_s) ** self.shape

    def survival(self, t_s: Floats) -> Floats:
        return np.exp(-self._hazard(t_s))

    def excess_s(self, t_s: Floats) -> Floats:
        return self.mean_s * gammaincc(1 + 1 / self.shape, self._hazard(t_s)) - t_s * self.survival(t_s)


@dataclass(frozen=True)
class Lognormal:
    """A lognormal distribution of run lengths."""

    mean_s: float
    sigma: float  # of the logarithm

    def _score(self, t_s: Floats) -> Floats:
        return (math.log(self.mean_s) - np.log(np.maximum(t_s, 1e-300))) / self.sigma - self.sigma / 2

    def survival(self, t_s: Floats) -> Floats:
        return ndtr(self._score(t_s))

    def excess_s(self, t_s: Floats) -> Floats:
        return self.mean_s * ndtr(self._score(t_s) + self.sigma) - t_s * self.survival(t_s)


class Empirical:
    """The run lengths that were observed, as a distribution."""

    def __init__(self, lengths_s: Floats) -> None:
        self._sorted_s = np.sort(lengths_s)
        self._sums_from_s = np.append(np.cumsum(self._sorted_s[::-1])[::-1], 0)
        self.mean_s = float(lengths_s.mean())

    def survival(self, t_s: Floats) -> Floats:
        return 1 - np.searchsorted(self._sorted_s, t_s, side="right") / len(self._sorted_s)

    def excess_s(self, t_s: Floats) -> Floats:
        longer_s = self._sums_from_s[np.searchsorted(self._sorted_s, t_s, side="right")]
        return longer_s / len(self._sorted_s) - t_s * self.survival(t_s)


def _weibull_shape(variation: float) -> float:
    shapes = np.geomspace(30, 0.03, 2000)
    return float(np.interp(math.log1p(variation**2), gammaln(1 + 2 / shapes) - 2 * gammaln(1 + 1 / shapes), shapes))


def fitted(family: Family, lengths_s: Floats, mean_s: float) -> RunLength:
    """Return a distribution of a family, fitted to the lengths by moments.

    The mean is passed separately, since it allows for runs that the log cuts short. "empirical" does not use it.
    """
    variation = max(float(lengths_s.std() / lengths_s.mean()), _LEAST_VARIATION)
    makers: dict[Family, Callable[[], RunLength]] = {
        "exponential": lambda: Gamma(mean_s),
        "weibull": lambda: Weibull(mean_s, _weibull_shape(variation)),
        "gamma": lambda: Gamma(mean_s, variation**-2),
        "lognormal": lambda: Lognormal(mean_s, math.sqrt(math.log1p(variation**2))),
        "empirical": lambda: Empirical(lengths_s),
    }
    return makers[family]()
