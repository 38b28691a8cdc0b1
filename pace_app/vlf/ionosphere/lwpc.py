"""The default ionosphere of LWPC 2.1, the US Navy's Long Wavelength Propagation Capability."""

import numpy as np

from pace_app.vlf.ionosphere.model import DayAndNight, IonosphereModel, Steps
from pace_app.vlf.ionosphere.profile import WaitProfile

_STEP_ZENITH_DEG = (90, 91.8, 93.6, 95.4, 97.2, 99)
_POLAR_CAP_DIP_DEG = (70, 72, 74)  # particles keep the polar caps ionised at night


def _usual(frequency_khz: float) -> DayAndNight:
    night_beta_per_km = 0.3 + 0.5 * (frequency_khz - 10) / 50
    return DayAndNight(WaitProfile(0.3, 74.0), WaitProfile(night_beta_per_km, 87.0))


def _steps(ends: DayAndNight) -> Steps:
    """Return LWPC's steps: one profile for the whole day, and equal steps through twilight to the night's."""
    states = np.linspace(ends.day, ends.night, len(_STEP_ZENITH_DEG) + 1).tolist()
    return Steps(tuple(WaitProfile(*state) for state in states), _STEP_ZENITH_DEG, _POLAR_CAP_DIP_DEG)


LWPC = IonosphereModel(
    title="LWPC",
    source="The LWPC ionosphere is the default of the US Navy's LWPC 2.1: one profile all day, and a soft night.",
    usual=_usual,
    steps=_steps,
)
