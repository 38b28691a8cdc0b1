"""The fault-free errors of monitor receivers, of airborne receivers, and of what the satellites broadcast."""

import numpy as np

from pace_app.base.arrays import Floats

_MULTIPATH_PERIOD_S, _MULTIPATH_M, _FLOOR_M, _K_CNMP, _CARRIER_M = 1600.0, 10.0, 0.4, 3.29, 0.03  # Eq. A-3
_DUAL_FREQUENCY_FACTOR, _AIRBORNE_NOISE_M = 2.59, 0.15
SIGMA_URE_M = 0.25

# Eq. 36, in H, C, L and clock.
TYPICAL_COVARIANCE_M2 = np.array(
    [
        [0.0608, -0.0104, -0.0820, 0.2724],
        [-0.0104, 0.2216, -0.2415, -0.0495],
        [-0.0820, -0.2415, 0.9456, -0.4499],
        [0.2724, -0.0495, -0.4499, 1.5495],
    ]
)


def _footprint_variance_m2(c: Floats) -> float:
    """Return the range error's variance averaged over the footprint, for a covariance in H, C, L and clock: Eq. 37."""
    return float((c[1, 1] + c[2, 2]) / 49 + 0.959 * c[0, 0] + c[3, 3] + 1.959 * c[0, 3])


BROADCAST_COVARIANCE_M2 = TYPICAL_COVARIANCE_M2 * SIGMA_URE_M**2 / _footprint_variance_m2(TYPICAL_COVARIANCE_M2)


def code_sigma_m(age_s: Floats) -> Floats:
    """Return the σ of a monitor's code noise and multipath, which falls with time spent tracking: Eq. A-1 to A-3."""
    phase = 2 * np.pi * np.maximum(age_s, 1e-9) / _MULTIPATH_PERIOD_S
    return np.maximum(_MULTIPATH_M * np.sin(np.minimum(phase, np.pi / 2)) / phase, _FLOOR_M) / _K_CNMP + _CARRIER_M


def troposphere_variance_m2(sin_elevation: Floats) -> Floats:
    """Return the variance of the troposphere's delay: Eq. 43 and A-4."""
    return (0.12 * 1.001) ** 2 / (0.002001 + sin_elevation**2)


def airborne_variance_m2(sin_elevation: Floats) -> Floats:
    """Return the variance of an aircraft's range from multipath, noise and the troposphere: Eq. 41 to 45."""
    multipath_m = 0.13 + 0.53 * np.exp(np.arcsin(sin_elevation.clip(0, 1)) * (-18 / np.pi))
    return _DUAL_FREQUENCY_FACTOR**2 * (multipath_m**2 + _AIRBORNE_NOISE_M**2) + troposphere_variance_m2(sin_elevation)
