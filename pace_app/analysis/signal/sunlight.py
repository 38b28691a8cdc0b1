"""When the sun rises and sets at a link's two ends, and when its whole path is lit or dark."""

from typing import NamedTuple

import numpy as np

from pace_app.analysis.signal.link import Link
from pace_app.base.arrays import Floats, Times
from pace_app.earth import sphere
from pace_app.earth.sun import sun_direction_at

_SUNRISE_DEG = -0.833  # the height of the sun's centre when its rim is seen, as almanacs take it


class SunEvent(NamedTuple):
    """A sunrise or a sunset on the ground."""

    time_utc: np.datetime64
    is_at_receiver: bool
    is_sunrise: bool


def sun_heights_deg(link: Link, time_utc: Times) -> Floats:
    """Compute the sun's height above its height at sunrise, by end (transmitter, receiver) and time.

    An end is lit where this is positive, and the whole path is lit if both ends are.
    """
    ends = sphere.unit_vector(*np.transpose([link.transmitter.site.place_deg, link.receiver.place_deg]))
    return np.degrees(np.arcsin((ends @ sun_direction_at(time_utc).T).clip(-1, 1))) - _SUNRISE_DEG


def lowest_sun_deg(link: Link, time_utc: Times) -> Floats:
    """Compute the height of the sun's centre at whichever end of a link it is lower, at each time.

    While this is positive the sun is no lower anywhere between the ends.
    """
    return np.asarray(sun_heights_deg(link, time_utc).min(axis=0) + _SUNRISE_DEG)


def sun_events(link: Link, start_utc: np.datetime64, end_utc: np.datetime64) -> list[SunEvent]:
    """List every sunrise and sunset at either end between two moments, in order, to the nearest minute."""
    half_minute = np.timedelta64(30, "s")
    time_utc = np.arange(start_utc - half_minute, end_utc + half_minute, 2 * half_minute)
    is_lit = sun_heights_deg(link, time_utc) > 0
    changes = np.argwhere(is_lit[:, 1:] != is_lit[:, :-1]).tolist()
    return sorted(SunEvent(time_utc[at] + half_minute, bool(end), not is_lit[end, at]) for end, at in changes)
