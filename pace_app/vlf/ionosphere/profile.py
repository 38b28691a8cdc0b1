"""The lower ionosphere above one place: Wait's exponential profile of electrons."""

from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats

BETA_RANGE_PER_KM, H_PRIME_RANGE_KM = (0.2, 2), (50, 100)


class WaitProfile(NamedTuple):
    """A profile by its sharpness β and its reflection height h′."""

    beta_per_km: float
    h_prime_km: float

    @property
    def top_km(self) -> float:
        """The height where the integration starts. Night modes shift a little with it; this choice agrees with LWPC."""
        return self.h_prime_km + 5 / self.beta_per_km

    def electron_density_m3(self, height_km: Floats) -> Floats:
        above_km = height_km - self.h_prime_km
        return 1.43e13 * np.exp(-0.15 * self.h_prime_km + (self.beta_per_km - 0.15) * above_km)

    def collisions_per_s(self, height_km: Floats) -> Floats:
        """Return the frequency of an electron's collisions with neutral molecules, at each height."""
        return 1.816e11 * np.exp(-0.15 * height_km)
