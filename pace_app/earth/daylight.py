"""Which hours are night in a region."""

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.earth.places import Places
from pace_app.earth.sun import HOURS, sun_direction


def night_hours(places: Places, weights: Floats, months: tuple[int, ...]) -> tuple[int, ...]:
    """Return the UT hours at which it is night over more than half of the places' weight, averaged over the months."""
    is_dark = sun_direction(np.array(months)[:, None], HOURS) @ places.points.T < 0
    return tuple(np.array(HOURS)[is_dark.mean(axis=0) @ weights > weights.sum() / 2].tolist())


def has_one_night(places: Places, weights: Floats) -> bool:
    """Return whether the weighted places are close enough in longitude to have night at about the same hours."""
    return bool(abs(weights @ np.exp(1j * np.radians(places.lon_deg))) > 0.3 * weights.sum())
