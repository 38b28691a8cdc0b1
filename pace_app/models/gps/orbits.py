"""Keplerian orbits, in the earth-fixed frame."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats

GM_M3_S2 = 3.986005e14
EARTH_RATE_RAD_S = 7.2921151467e-5
NOMINAL_RADIUS_M = 26_559_710.0
EPOCH_S, EPOCH_COUNT = 300.0, 288
EPOCHS_S: Floats = EPOCH_S * np.arange(EPOCH_COUNT)


class Satellite(NamedTuple):
    """A satellite's orbital elements at t = 0."""

    name: str
    axis_m: float
    eccentricity: float
    inclination_rad: float
    node_lon_rad: float  # earth-fixed
    mean_anomaly_rad: float
    perigee_rad: float = 0.0
    node_rate_rad_s: float = 0.0  # inertial
    is_healthy: bool = True

    def later(self, seconds: float) -> "Satellite":
        """Return the satellite's elements with t = 0 moved later by this many seconds."""
        return self._replace(
            node_lon_rad=self.node_lon_rad + (self.node_rate_rad_s - EARTH_RATE_RAD_S) * seconds,
            mean_anomaly_rad=self.mean_anomaly_rad + (GM_M3_S2 / self.axis_m**3) ** 0.5 * seconds,
        )


class Orbits(NamedTuple):
    """The satellites' positions and axes, by time and satellite."""

    position_m: Floats
    axes: Floats  # rows H (radial), C (the orbit's normal) and L = C × H


def _eccentric_anomaly(mean: Floats, eccentricity: Floats) -> Floats:
    anomaly = mean
    for _ in range(6):  # Newton's method, ample for the eccentricities that an almanac may have
        anomaly = anomaly - (anomaly - eccentricity * np.sin(anomaly) - mean) / (1 - eccentricity * np.cos(anomaly))
    return anomaly


def orbits(satellites: Sequence[Satellite], times_s: Floats) -> Orbits:
    """Compute the satellites' earth-fixed positions and axes at each time."""
    elements = np.array([each[1:-1] for each in satellites]).reshape(-1, 7).T
    axis_m, eccentricity, inclination, node_lon, mean_anomaly, perigee, node_rate = elements
    time_s = times_s[:, None]
    anomaly = _eccentric_anomaly(mean_anomaly + np.sqrt(GM_M3_S2 / axis_m**3) * time_s, eccentricity)
    from_node = perigee + np.arctan2(np.sqrt(1 - eccentricity**2) * np.sin(anomaly), np.cos(anomaly) - eccentricity)
    node = node_lon + (node_rate - EARTH_RATE_RAD_S) * time_s

    to_node = np.stack([np.cos(node), np.sin(node), np.zeros_like(node)], axis=-1)
    tilt = np.broadcast_to(inclination, node.shape)
    normal = np.stack([np.sin(tilt) * np.sin(node), -np.sin(tilt) * np.cos(node), np.cos(tilt)], axis=-1)
    radial = np.cos(from_node)[..., None] * to_node + np.sin(from_node)[..., None] * np.cross(normal, to_node)
    radius_m = axis_m * (1 - eccentricity * np.cos(anomaly))
    return Orbits(radius_m[..., None] * radial, np.stack([radial, normal, np.cross(normal, radial)], axis=-2))
