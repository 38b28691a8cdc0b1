"""Which hours are night in a region."""

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.earth.places import Places
from pace_app.earth.sun import HOURS, sun_direction


def night_hours(places: Places, weights: Floats, months: tuple[int, ...]) -> tuple[int, ...]:
    """The UT hours at which the sun is down over most of the weight, in these months."""
    is_dark = sun_direction(np.array(months)[:, None], HOURS) @ places.points.T < 0
    return tuple(np.array(HOURS)[is_dark.mean(axis=0) @ weights > weights.sum() / 2].tolist())


def has_one_night(places: Places, weights: Floats) -> bool:
    """Whether the weight is gathered enough in longitude to share a night."""
    return bool(abs(weights @ np.exp(1j * np.radians(places.lon_deg))) > 0.3 * weights.sum())
