"""The fault test of §2.8: one satellite's errors are simulated, with a fault added, and the monitor estimates them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.models.gps import footprint
from pace_app.models.gps.monitor import Monitor, ranges


class Snapshot(NamedTuple):
    """One set of simulated range measurements, by station in view."""

    lines: Floats
    weights: Floats
    residuals_m: Floats  # Eq. 1


def least_squares(snapshots: Sequence[Snapshot]) -> tuple[Floats, Floats]:
    """Return the weighted least-squares estimate of a satellite's error from all the snapshots, and its covariance.

    Summing the normal equations gives the same result as the recursion of Eq. 22 to 27.
    """
    lines, weights, residuals_m = map(np.concatenate, zip(*snapshots, strict=True))
    covariance_m2 = np.linalg.inv(lines.T * weights @ lines)
    return covariance_m2 @ (lines.T * weights) @ residuals_m, covariance_m2


class FaultTest(NamedTuple):
    """A satellite's simulated error, and the monitor's estimate of it."""

    error_m: Floats  # in H, C, L and clock
    estimate_m: Floats
    covariance_m2: Floats
    detection: footprint.Detection

    def threshold_m(self, lines: Floats) -> Floats:
        measured_m2 = footprint.variance_m2(self.covariance_m2, lines)
        broadcast_m2 = footprint.variance_m2(self.detection.broadcast_covariance_m2, lines)
        return footprint.threshold_m(measured_m2, broadcast_m2, self.detection.k_t)

    @property
    def raises_alert(self) -> bool:
        return bool(np.any(np.abs(footprint.grid() @ self.estimate_m) > self.threshold_m(footprint.grid())))

    @property
    def worst_error_m(self) -> float:
        return float(np.abs(footprint.grid() @ self.error_m).max())


def inject_fault(monitor: Monitor, satellite: int, epoch: int, fault_m: Sequence[float], seed: int = 0) -> FaultTest:
    """Simulate a fault in one satellite, and return its error with the monitor's estimate of it.

    `fault_m` is in H, C, L and clock. The satellite must be monitored at the epoch.
    """
    random = np.random.default_rng([seed, satellite, epoch])
    error_m = np.linalg.cholesky(monitor.detection.broadcast_covariance_m2) @ random.standard_normal(4) + fault_m
    seen = ranges(monitor._replace(satellites=(monitor.satellites[satellite],)))
    snapshots = []
    for time in monitor.window(epoch):
        in_view = seen.weights[time, 0] > 0
        lines, weights = seen.lines[time, 0][in_view], seen.weights[time, 0][in_view]
        snapshots.append(Snapshot(lines, weights, lines @ error_m + random.normal(0, weights**-0.5)))
    return FaultTest(error_m, *least_squares(snapshots), monitor.detection)
