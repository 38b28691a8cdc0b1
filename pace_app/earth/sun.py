"""Where the sun is, at any moment. On the maps a month stands for its 15th day, and hours run from 1 to 24 UT."""

import numpy as np
from numpy.typing import ArrayLike

from pace_app.base.arrays import Floats, Times
from pace_app.earth.sphere import unit_vector

MONTHS = tuple(range(1, 13))
HOURS = tuple(range(1, 25))
MONTH_NAMES = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
TODAYS_YEAR = 2025  # of the magnetic field and the sun, for networks that are on air today
DAYS_IN_MONTHS = (31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
MONTH_NUMBERS = {name[:size]: n for n, name in enumerate(MONTH_NAMES, 1) for size in (3, 4, None)}
REPORTS_YEAR = 1990

_J2000 = np.datetime64("2000-01-01T12:00:00")


def sun_direction(month: ArrayLike, hour: ArrayLike, year: int = REPORTS_YEAR) -> Floats:
    """Return the subsolar point at a UT hour on the 15th of a month, as a unit vector."""
    first_day = (np.datetime64(f"{year:04}-01") + (np.asarray(month) - 1)).astype("datetime64[D]")
    seconds = np.rint(3600 * np.asarray(hour)).astype("timedelta64[s]")
    return sun_direction_at(first_day + 14 + seconds)


def sun_direction_at(time_utc: Times) -> Floats:
    """Return the subsolar point at each time as a unit vector, to about 0.01°, from the sun's mean orbital elements."""
    days = (time_utc - _J2000) / np.timedelta64(1, "D")
    anomaly = np.radians(357.528 + 0.9856003 * days)
    ecliptic_lon = np.radians(280.460 + 0.9856474 * days + 1.915 * np.sin(anomaly) + 0.020 * np.sin(2 * anomaly))
    obliquity = np.radians(23.44)
    declination = np.arcsin(np.sin(obliquity) * np.sin(ecliptic_lon))
    right_ascension = np.arctan2(np.cos(obliquity) * np.sin(ecliptic_lon), np.cos(ecliptic_lon))
    sidereal_deg = 280.46061837 + 360.98564736629 * days
    return unit_vector(np.degrees(declination), np.degrees(right_ascension) - sidereal_deg)


def month_text(month: int) -> str:
    """Return the three-letter name of a month from 1 to 12, such as "Jan"."""
    return MONTH_NAMES[month - 1][:3]
