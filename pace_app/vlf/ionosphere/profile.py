"""The lower ionosphere above one place: Wait's exponential profile of electrons."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats

BETA_RANGE_PER_KM, H_PRIME_RANGE_KM = (0.2, 2), (50, 100)
_HIGHEST_TOP_KM = 125  # above this, collisions are too few for the integration to follow the plasma's resonance
# With few collisions, the last wave that can be turned back is cut off where X/Y = Ne/(ε₀ωB) reaches 1. That takes this
# density for each kHz, in the earth's strongest field of 66 µT.
_CUT_OFF_M3_PER_KHZ = 2.29e7
_LEAST_SHARE, _AMPLE_SHARE = 0.65, 3  # of that density. The least turns back the steepest mode that is searched for.


def electron_density_m3(beta_per_km: Floats | float, h_prime_km: Floats | float, height_km: Floats | float) -> Floats:
    return np.asarray(1.43e13 * np.exp(-0.15 * h_prime_km + (beta_per_km - 0.15) * (height_km - h_prime_km)))


class WaitProfile(NamedTuple):
    """A profile by its sharpness β and its reflection height h′."""

    beta_per_km: float
    h_prime_km: float

    @property
    def usual_top_km(self) -> float:
        """Where the integration usually starts. Night modes shift a little with it; this choice agrees with LWPC."""
        return self.h_prime_km + 5 / self.beta_per_km

    def _cut_off_km(self, frequency_khz: float, share: float) -> float:
        """Return the height where the electrons reach a share of the density that cuts off a wave."""
        at_h_prime_m3 = float(self.electron_density_m3(np.array(self.h_prime_km)))
        growth = share * _CUT_OFF_M3_PER_KHZ * frequency_khz / at_h_prime_m3
        return self.h_prime_km + math.log(growth) / (self.beta_per_km - 0.15)

    def is_thin(self, frequency_khz: float) -> bool:
        """Return whether the electrons at the usual top are too few to have turned back every mode."""
        return self._cut_off_km(frequency_khz, _LEAST_SHARE) > self.usual_top_km

    def is_too_thin(self, frequency_khz: float) -> bool:
        """Return whether some waves are turned back only above the greatest height where the integration can start."""
        return self.is_thin(frequency_khz) and self._cut_off_km(frequency_khz, 1) > _HIGHEST_TOP_KM

    def top_km(self, frequency_khz: float) -> float:
        """Return the height where the integration starts: well above a thin ionosphere's cut-off, if it can be."""
        if self.is_thin(frequency_khz) and not self.is_too_thin(frequency_khz):
            return min(self._cut_off_km(frequency_khz, _AMPLE_SHARE), _HIGHEST_TOP_KM)
        return self.usual_top_km

    def electron_density_m3(self, height_km: Floats) -> Floats:
        return electron_density_m3(self.beta_per_km, self.h_prime_km, height_km)

    def collisions_per_s(self, height_km: Floats) -> Floats:
        """Return the frequency of an electron's collisions with neutral molecules, at each height."""
        return 1.816e11 * np.exp(-0.15 * height_km)


def thinness_notice(profiles: Iterable[WaitProfile], frequency_khz: float) -> str:
    """Return a notice that names the highest of the profiles that are too thin to solve well, or an empty string."""
    too_thin = [profile for profile in profiles if profile.is_too_thin(frequency_khz)]
    if not too_thin:
        return ""
    beta_per_km, h_prime_km = max(too_thin, key=lambda profile: profile.h_prime_km)
    return (
        f"With h′ {h_prime_km:.1f} km and β {beta_per_km:.2f}, the ionosphere reflects part of a signal at "
        f"{frequency_khz:g} kHz only above {_HIGHEST_TOP_KM} km. That part is left out and modes may be missed, "
        "so a level may be tens of dB out."
    )
