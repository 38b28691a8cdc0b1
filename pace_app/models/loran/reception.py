"""Places in groups that are within range of the same stations, so that work grows with those and not the network."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.groundwave.radials import Arrivals

_MOST_PLACES = 1024  # in a group, which is one core's task
_MOST_WORK = 2**18  # a group's places times the cube of its stations, as the likely states grow with their square


class Group(NamedTuple):
    """Some places, the stations that are in range of all of them, and their signals by place and station."""

    places: Ints
    stations: Ints  # ascending
    azimuth_rad: Floats
    field_db: Floats  # of 1 kW
    asf_us: Floats


def grouped(arrivals: Sequence[Arrivals], stations: Sequence[int], place_count: int) -> Iterator[Group]:
    """Yield groups that hold every place in range of any of some stations. `stations` index `arrivals`."""
    if not stations:
        return
    heard = [arrivals[station] for station in stations]
    group_of = np.zeros(place_count, dtype=np.int64)
    for each in heard:  # each station splits the groups that it reaches, and 0 stays with the places that none does
        parts = np.unique(group_of[each.places], return_inverse=True)[1]
        group_of[each.places] = group_of.max() + 1 + parts
    place = np.concatenate([each.places for each in heard])
    order = np.argsort(group_of[place] * place_count + place, kind="stable")
    station = np.repeat(stations, [len(each.places) for each in heard])
    figures = [np.concatenate([getattr(each, name) for each in heard]) for name in Group._fields[2:]]
    for rows in np.split(order, np.flatnonzero(np.diff(group_of[place[order]])) + 1) if len(order) else ():
        rows = rows.reshape(-1, np.count_nonzero(place[rows] == place[rows[0]]))
        size = min(max(_MOST_WORK // rows.shape[1] ** 3, 8), _MOST_PLACES)
        for start in range(0, len(rows), size):
            some = rows[start : start + size]
            yield Group(place[some[:, 0]], station[some[0]], *(each[some] for each in figures))
