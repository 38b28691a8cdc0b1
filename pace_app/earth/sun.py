"""Where the sun is. A month stands for its 15th day in 1990, and hours run from 1 to 24 UT."""

import numpy as np
from numpy.typing import ArrayLike

from pace_app.base.arrays import Floats
from pace_app.earth.sphere import unit_vector

MONTHS = tuple(range(1, 13))
HOURS = tuple(range(1, 25))
MONTH_NAMES = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
MONTH_NUMBERS = {name[:size]: n for n, name in enumerate(MONTH_NAMES, 1) for size in (3, 4, None)}

_MID_MONTH = np.array([f"1990-{month:02}-15" for month in MONTHS], dtype="datetime64[h]")
_DAYS_SINCE_J2000 = (_MID_MONTH - np.datetime64("2000-01-01T12")).astype(float) / 24


def sun_direction(month: ArrayLike, hour: ArrayLike) -> Floats:
    """The subsolar point, to about 0.01°, from the sun's mean orbital elements."""
    days = _DAYS_SINCE_J2000[np.asarray(month) - 1] + np.asarray(hour) / 24
    anomaly = np.radians(357.528 + 0.9856003 * days)
    ecliptic_lon = np.radians(280.460 + 0.9856474 * days + 1.915 * np.sin(anomaly) + 0.020 * np.sin(2 * anomaly))
    obliquity = np.radians(23.44)
    declination = np.arcsin(np.sin(obliquity) * np.sin(ecliptic_lon))
    right_ascension = np.arctan2(np.cos(obliquity) * np.sin(ecliptic_lon), np.cos(ecliptic_lon))
    sidereal_deg = 280.46061837 + 360.98564736629 * days
    return unit_vector(np.degrees(declination), np.degrees(right_ascension) - sidereal_deg)
