"""Disturbances that apply to any model of the ionosphere: solar flares by day, and protons over the polar caps."""

import math
import re
from collections.abc import Callable
from typing import Literal

from pace_app.vlf.ionosphere.model import Steps
from pace_app.vlf.ionosphere.profile import WaitProfile

Event = Literal["quiet", "solar-flare", "polar-cap"]
# For an event whose strength is not given. docs/models/ionosphere.md has their sources.
EVENT_IONOSPHERES = {"solar-flare": WaitProfile(0.49, 63.0), "polar-cap": WaitProfile(0.3, 55.0)}
POLAR_EVENT_DIP_DEG = 74  # a dipole's dip at L = 4

_CLASS_FLUX_W_M2 = {"A": 1e-8, "B": 1e-7, "C": 1e-6, "M": 1e-5, "X": 1e-4}
_FLARE_CLASS = re.compile(r"([ABCMX]) ?([0-9]{1,2}(?:\.[0-9]{1,3})?)")
_LARGEST_X = 50  # the largest flare on record is put at about X45
_SHARPEST_FLARE_PER_KM = 0.5


def flare_class_of(text: object) -> str:
    """Return a GOES flare class in standard form, such as M5 for "m5,0". Raise ValueError if it is not one."""
    parts = _FLARE_CLASS.fullmatch(text.strip().upper().replace(",", ".")) if isinstance(text, str) else None
    if parts:
        letter, size = parts[1], float(parts[2])
        if 1 <= size < 10 or (letter == "X" and 10 <= size <= _LARGEST_X):
            return f"{letter}{size:g}"
    raise ValueError(f"expected a class such as C3, M5.2 or X1: A, B, C or M from 1 to 9.9, or X1 to X{_LARGEST_X}")


def flare_flux_w_m2(flare_class: str) -> float:
    """Return the peak X-ray flux that a class in standard form stands for."""
    return _CLASS_FLUX_W_M2[flare_class[0]] * float(flare_class[1:])


def flare_ionosphere(flare_class: str) -> WaitProfile:
    """Return the sunlit profile at a flare's peak, from lines fitted to the flarED project's 212 flares at Belgrade."""
    decades = math.log10(flare_flux_w_m2(flare_class) / 1e-6)
    return WaitProfile(min(0.327 + 0.095 * decades, _SHARPEST_FLARE_PER_KM), 72.9 - 5.18 * decades)


def under_flare(quiet: WaitProfile, flare: WaitProfile) -> WaitProfile:
    """Return the profile during a flare: the larger β and the lower h′ of the quiet profile and the flare's.

    X-rays only add electrons, so a weak flare changes nothing where the sun already ionises more.
    """
    return WaitProfile(max(quiet.beta_per_km, flare.beta_per_km), min(quiet.h_prime_km, flare.h_prime_km))


def with_sunlit_changed(steps: Steps, change: Callable[[WaitProfile], WaitProfile]) -> Steps:
    """Return the steps, with `change` applied to the profile of each step that begins while the sun is up."""
    sunlit = 1 + sum(zenith_deg < 90 for zenith_deg in steps.zenith_deg)
    return steps._replace(ionospheres=(*map(change, steps.ionospheres[:sunlit]), *steps.ionospheres[sunlit:]))
