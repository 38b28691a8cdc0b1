"""The chance that a fault slips past the monitor: MMU_model (§2.4.1) and the over-bounding check (Appendix C)."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq
from scipy.special import ndtr, ndtri

from pace_app.base.arrays import Floats
from pace_app.models.gps import footprint
from pace_app.models.gps.footprint import (
    ALLOCATED_RISK,
    USUAL_FAULT_PROBABILITY,
    Detection,
    missed_detection_multiplier,
)
from pace_app.models.gps.range_errors import SIGMA_URE_M

_NODES, _NODE_WEIGHTS = np.polynomial.legendre.leggauss(48)
_REACH = 7.0  # standard deviations of the fault-free error
_MULTIPLIERS = np.arange(0, 9, 0.02)  # of the MMU; past these the risk falls far faster than the normal tail


class User(NamedTuple):
    """A user in the footprint: the σ of the monitor's measurement and of the fault-free range error seen there."""

    sigma_meas_m: float
    sigma_ure_m: float
    k_t: float = footprint.K_T

    @property
    def threshold_m(self) -> float:
        return self.k_t * math.hypot(self.sigma_meas_m, self.sigma_ure_m)

    def protection_level_mmu_m(self, k_md: float = footprint.K_MD) -> float:
        return (self.threshold_m + k_md * self.sigma_meas_m) / footprint.K_I


def highest_threshold_user(covariance_m2: Floats, detection: Detection) -> User:
    """Return the user on the footprint's grid for whom the monitor's alert threshold is highest."""
    covariances_m2 = covariance_m2, detection.broadcast_covariance_m2
    measured, broadcast = (footprint.variance_m2(each, footprint.grid()) for each in covariances_m2)
    at = np.argmax(measured + broadcast)
    return User(math.sqrt(measured.flat[at]), math.sqrt(broadcast.flat[at]), detection.k_t)


def integrity_risk(user: User, bound_m: ArrayLike, fault_m: ArrayLike) -> Floats:
    """Return the probability, given a fault of this size, that the error passes the bound with no alert.

    This is Eq. 9, as one integral over the fault-free error.
    """

    def above(fault_m: Floats) -> Floats:
        lowest = ((np.asarray(bound_m, dtype=float) - fault_m) / user.sigma_ure_m).clip(-_REACH, _REACH)[..., None]
        half_span = (_REACH - lowest) / 2
        z = lowest + half_span * (_NODES + 1)
        error_m = fault_m[..., None] + user.sigma_ure_m * z
        upper, lower = ((limit - error_m) / user.sigma_meas_m for limit in (user.threshold_m, -user.threshold_m))
        return (half_span * np.exp(-(z**2) / 2) * (ndtr(upper) - ndtr(lower))) @ _NODE_WEIGHTS / math.sqrt(2 * np.pi)

    return above(np.asarray(fault_m, dtype=float)) + above(-np.asarray(fault_m, dtype=float))


def peak_risk(user: User, bound_m: ArrayLike) -> Floats:
    """Return the highest `integrity_risk` over every size of fault (Eq. 12). The worst is a little beyond the bound."""
    bound = np.asarray(bound_m, dtype=float)[..., None]
    worst_m = bound + user.sigma_ure_m * _REACH / 2
    reach_m = user.sigma_ure_m * _REACH / 2
    for _ in range(4):
        faults_m = worst_m + reach_m * np.linspace(-1, 1, 9)
        risk = integrity_risk(user, bound, faults_m)
        worst_m = np.take_along_axis(faults_m, risk.argmax(axis=-1)[..., None], axis=-1)
        reach_m = reach_m / 4
    return risk.max(axis=-1)


def model_mmu_m(user: User, fault_probability: float = USUAL_FAULT_PROBABILITY) -> float:
    """Return MMU_model: the least MMU at which the risk of missing the worst fault is within its allocation."""
    required_risk = ALLOCATED_RISK / fault_probability
    highest_m = user.threshold_m + 10 * user.sigma_meas_m
    return brentq(lambda bound_m: peak_risk(user, bound_m) - required_risk, 0, highest_m, rtol=1e-7) / footprint.K_I


def unit_user(k_t: float = footprint.K_T) -> User:
    """Return the user of Appendix C, whose MMU is 1 m when the fault probability is 1."""
    k_md = missed_detection_multiplier(1)
    sigma_meas_m = brentq(lambda sigma_m: User(sigma_m, SIGMA_URE_M, k_t).protection_level_mmu_m(k_md) - 1, 0, 2)
    return User(sigma_meas_m, SIGMA_URE_M, k_t)


def over_bounding_margin(user: User, fault_probability: float) -> float:
    """Return the least ratio of the normal tail to P_ec (Eq. C-1 and C-2). Over-bounding holds if it is at least 1."""
    mmu_m = user.protection_level_mmu_m(-ndtri(ALLOCATED_RISK / fault_probability))
    return float(1 / np.max(fault_probability * peak_risk(user, _MULTIPLIERS * mmu_m) / (2 * ndtr(-_MULTIPLIERS))))
