"""An ionosphere from profiles that were measured at VLF: a day that follows the sun, and a sharp night.

The day is from McRae and Thomson, VLF phase and amplitude: daytime ionospheric parameters (2000), without its small
odd terms for morning and afternoon. The night is from Thomson, Clilverd and McRae, Nighttime ionospheric D region
parameters from VLF phase and amplitude (2007). Both were read second-hand. The twilight between them is our own.
"""

from functools import partial

import numpy as np
from numpy.polynomial.polynomial import polyval

from pace_app.base.arrays import Floats
from pace_app.vlf.ionosphere.model import DayAndNight, IonosphereModel, Steps
from pace_app.vlf.ionosphere.profile import BETA_RANGE_PER_KM, H_PRIME_RANGE_KM, WaitProfile

_USUAL = DayAndNight(WaitProfile(0.395, 70.55), WaitProfile(0.63, 85.1))
# The change in β and h′ as the sun sinks: polynomials in χ², for the solar zenith angle χ in radians.
_BETA_TERMS = (0, -0.043, -0.0191)
_H_PRIME_TERMS = (0, 1.270, 3.115, -1.491, 0.268)
_DAY_ENDS_DEG, _SUNSET_DEG = 75, 90
NIGHT_BEGINS_DEG = 100  # the one figure here that is fitted to recordings
_AT_SUNSET = WaitProfile(0.27, 79.0)
# Each of these zenith angles begins a step of about 1.3 km in h′. docs/validation.md gives the error this causes.
_SUNLIT_STEPS_DEG = (32, 45, 55, 64, 73, 82)
_TWILIGHT_STEPS = 3
CURVE_FINENESS = 5  # one path can afford 55 steps, and with 11 its level would jump from minute to minute


def profile_at(zenith_deg: Floats, ends: DayAndNight, night_begins_deg: float) -> tuple[Floats, Floats]:
    """Return β and h′ at each solar zenith angle, from the continuous curve that `steps` samples."""
    chi_squared = np.radians(np.minimum(zenith_deg, _DAY_ENDS_DEG)) ** 2
    dusk = np.interp(zenith_deg, (_DAY_ENDS_DEG, _SUNSET_DEG), (0, 1))
    dark = np.interp(zenith_deg, (_SUNSET_DEG, night_begins_deg), (0, 1))

    def through_twilight(by_day: Floats, at_sunset: float, by_night: float) -> Floats:
        until_sunset = (1 - dusk) * by_day + dusk * at_sunset
        return (1 - dark) * until_sunset + dark * by_night

    day_beta_per_km = ends.day.beta_per_km + polyval(chi_squared, _BETA_TERMS)
    day_h_prime_km = ends.day.h_prime_km + polyval(chi_squared, _H_PRIME_TERMS)
    beta_per_km = through_twilight(day_beta_per_km, _AT_SUNSET.beta_per_km, ends.night.beta_per_km)
    h_prime_km = through_twilight(day_h_prime_km, _AT_SUNSET.h_prime_km, ends.night.h_prime_km)
    # A scenario's own day shifts the curve, which may take it past what the solver accepts.
    return beta_per_km.clip(*BETA_RANGE_PER_KM), h_prime_km.clip(*H_PRIME_RANGE_KM)


def steps(ends: DayAndNight, night_begins_deg: float = NIGHT_BEGINS_DEG, fineness: int = 1) -> Steps:
    """Return the empirical ionosphere as steps from an overhead sun to full night.

    Each step has the profile of its middle angle. `fineness` divides each step into that many.
    """
    width_deg = (night_begins_deg - _SUNSET_DEG) / (_TWILIGHT_STEPS + 0.5)  # the last half step goes with the night
    twilight_deg = _SUNSET_DEG + width_deg * np.arange(_TWILIGHT_STEPS + 1)
    edges_deg = np.array([0, *_SUNLIT_STEPS_DEG, *twilight_deg, night_begins_deg + width_deg / 2])
    edges_deg = np.interp(np.arange((len(edges_deg) - 1) * fineness + 1) / fineness, range(len(edges_deg)), edges_deg)
    beta_per_km, h_prime_km = profile_at((edges_deg[:-1] + edges_deg[1:]) / 2, ends, night_begins_deg)
    ionospheres = map(WaitProfile, beta_per_km.round(6).tolist(), h_prime_km.round(6).tolist())
    zenith_deg = tuple(edges_deg[1:-1].round(6).tolist())
    # All steps but night are coarse: the magnetic field matters little by day, and a twilight step is only 300 km wide.
    return Steps(tuple(ionospheres), zenith_deg, coarse_steps=len(zenith_deg))


EMPIRICAL = IonosphereModel(
    title="empirical",
    source=(
        "The empirical ionosphere takes its day from McRae and Thomson (2000) and its night from Thomson, Clilverd and "
        "McRae (2007), both read second-hand. Its twilight is our own, and it has no separate polar night."
    ),
    usual=lambda frequency_khz: _USUAL,
    steps=steps,
    fine_steps=partial(steps, fineness=CURVE_FINENESS),
)
