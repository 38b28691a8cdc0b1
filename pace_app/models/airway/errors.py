"""An aircraft's cross-track errors, in the report's four shapes."""

import math
from typing import Literal, NamedTuple

import numpy as np

from pace_app.base.arrays import Floats

Shape = Literal["gaussian", "triangular", "uniform", "arcsine"]

BOUND_IN_SIGMAS = {"gaussian": math.inf, "triangular": math.sqrt(6), "uniform": math.sqrt(3), "arcsine": math.sqrt(2)}


class NavigationError(NamedTuple):
    """One source of cross-track error, centred on the track."""

    shape: Shape
    sigma_nmi: float

    @property
    def bound_nmi(self) -> float:
        return BOUND_IN_SIGMAS[self.shape] * self.sigma_nmi

    @property
    def is_bounded(self) -> bool:
        return self.shape != "gaussian" and self.sigma_nmi > 0

    def bounded_density(self, x_nmi: Floats) -> Floats:
        inside = np.maximum(1 - np.abs(x_nmi) / self.bound_nmi, 0)
        if self.shape == "arcsine":  # Eq. 1
            root = np.pi * np.sqrt(inside * (2 - inside))
            return np.divide(1 / self.bound_nmi, root, out=np.zeros_like(root), where=root > 0)
        return (inside if self.shape == "triangular" else (inside > 0) / 2) / self.bound_nmi

    def bounded_tail(self, x_nmi: Floats) -> Floats:
        """Return the probability that a bounded error is beyond x on one side, for x of 0 or more."""
        reached = np.minimum(x_nmi / self.bound_nmi, 1)
        if self.shape == "arcsine":
            return np.arccos(reached) / np.pi
        return (1 - reached) ** (2 if self.shape == "triangular" else 1) / 2


class Aircraft(NamedTuple):
    """An aircraft's cross-track error: navigation error of some shape, any further ones, and Gaussian pilotage error.

    They are all independent.
    """

    shape: Shape
    sigma_nmi: float
    pilotage_nmi: float
    further: tuple[NavigationError, ...] = ()

    @property
    def navigation_errors(self) -> tuple[NavigationError, ...]:
        return NavigationError(self.shape, self.sigma_nmi), *self.further

    @property
    def bounded_errors(self) -> tuple[NavigationError, ...]:
        return tuple(each for each in self.navigation_errors if each.is_bounded)

    @property
    def gaussian_sigma_nmi(self) -> float:
        """The standard deviation of the pilotage error and the Gaussian navigation errors together."""
        return math.hypot(self.pilotage_nmi, *(e.sigma_nmi for e in self.navigation_errors if not e.is_bounded))

    def reach_nmi(self, sigmas: float) -> float:
        """Return how far the aircraft may stray: its errors' bounds, plus `sigmas` times its Gaussian error's σ."""
        return sum(each.bound_nmi for each in self.bounded_errors) + sigmas * self.gaussian_sigma_nmi
