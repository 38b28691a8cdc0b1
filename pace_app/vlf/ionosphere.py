"""Wait's exponential ionosphere, and how it changes from day to night."""

from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats, Ints

# Steps run from 0 (day) to 6 (night). Each of these solar zenith angles begins the next one.
STEP_ZENITH_DEG = np.linspace(90, 99, 6)
STEP_COUNT = len(STEP_ZENITH_DEG) + 1
BETA_RANGE_PER_KM, H_PRIME_RANGE_KM = (0.2, 2), (50, 100)
_POLAR_CAP_DIP_DEG = (70, 72, 74)


class Ionosphere(NamedTuple):
    beta_per_km: float
    h_prime_km: float

    @property
    def top_km(self) -> float:
        """Where the integration starts. Night modes shift a little with it; this agrees with LWPC."""
        return self.h_prime_km + 5 / self.beta_per_km


def quiet_ionospheres(frequency_khz: float) -> tuple[Ionosphere, Ionosphere]:
    """By day and by night."""
    return Ionosphere(0.3, 74.0), Ionosphere(0.3 + 0.5 * (frequency_khz - 10) / 50, 87.0)


def day_to_night(day: Ionosphere, night: Ionosphere) -> tuple[Ionosphere, ...]:
    """The ionosphere at each step."""
    return tuple(Ionosphere(*step) for step in np.linspace(day, night, STEP_COUNT).tolist())


def darkest_step(dip_deg: Floats) -> Ints:
    """Particles keep the polar caps ionised, so night there stops short of the last steps."""
    return STEP_COUNT - 1 - np.searchsorted(_POLAR_CAP_DIP_DEG, np.abs(dip_deg), side="right")
