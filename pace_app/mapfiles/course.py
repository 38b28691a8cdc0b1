"""A run of waypoints, and the steps that make it a route: in order of time, without dropouts, along its rhumb lines."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pace_app.base.angles import wrapped_deg
from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.earth import sphere
from pace_app.earth.route import LONGEST_STEP_KM
from pace_app.tables.times import DAY_S

_MUCH_SHORTER = 0.7  # of the length in the file's order
_MOST_DETOUR, _MOST_PLANNED_REACH = 1.5, 10
LEAST_RHUMB_OFFSET_KM = 10  # nearer than this to its great circle, a leg gives the same figures
_HIGHEST_RHUMB_DEG = 89.9  # Mercator's map has no poles


class Course(NamedTuple):
    """Waypoints in order. Each field has one entry for each."""

    lat_deg: Floats
    lon_deg: Floats
    time_s: Floats  # NaN where there is none
    names: np.ndarray
    is_rhumb: Bools  # whether the leg that ends here keeps one course

    @classmethod
    def joined(cls, courses: Sequence["Course"]) -> "Course":
        return cls(*map(np.concatenate, zip(*courses, strict=True)))

    @property
    def size(self) -> int:
        return len(self.lat_deg)

    def taken(self, which: Ints | Bools) -> "Course":
        return Course._make(each[which] for each in self)

    @property
    def points(self) -> Floats:
        return sphere.unit_vector(self.lat_deg, self.lon_deg)

    @property
    def legs_km(self) -> Floats:
        return distances_km(self.points[:-1], self.points[1:])

    @property
    def is_at_zero(self) -> Bools:
        return (self.lat_deg == 0) & (self.lon_deg == 0)


def distances_km(starts: Floats, ends: Floats) -> Floats:
    return sphere.Arc.between(starts, ends).length_km


def time_order(course: Course, is_dated: bool) -> Ints:
    """Return the order of the waypoints by time. One that has no time stays after the one before it.

    Times without dates may pass midnight, so they are followed only where that undoes a zigzag or they run backwards.
    """
    as_given, timed = np.arange(course.size), np.flatnonzero(~np.isnan(course.time_s))
    if len(timed) < 2:
        return as_given
    time_s = course.time_s[timed[(np.searchsorted(timed, as_given, side="right") - 1).clip(0)]]
    order = np.argsort(time_s, kind="stable")
    steps_s = np.diff(course.time_s[timed])
    if (steps_s <= 0).all() and (steps_s < 0).any() and (is_dated or (len(timed) > 2 and steps_s.min() > -DAY_S / 2)):
        return as_given[::-1]  # the newest first, and so too among those with one time
    if is_dated:
        return order
    is_real = ~course.is_at_zero
    given_km, sorted_km = (course.taken(each[is_real[each]]).legs_km.sum() for each in (as_given, order))
    return order if sorted_km < _MUCH_SHORTER * given_km else as_given


def is_dropout(course: Course, is_recorded: bool) -> Bools:
    """Return which waypoints are at 0°N 0°E only because a receiver had no position.

    In a recording, that is every one which is not on the way between its neighbours. In a list that may be a plan, it
    must have no name, and be ten times as far off as the longest leg among three or more others.
    """
    is_zero = course.is_at_zero
    zeros, others = np.flatnonzero(is_zero), np.flatnonzero(~is_zero)
    if len(others) < (2 if is_recorded else 3):
        return is_zero if is_recorded and not len(others) else np.zeros_like(is_zero)
    points, origin = course.points[others], sphere.unit_vector(0, 0)
    following = np.searchsorted(others, zeros)
    leg = following.clip(1, len(others) - 1) - 1
    legs_km, from_origin_km = distances_km(points[:-1], points[1:]), distances_km(origin, points)
    before_km, after_km = from_origin_km[leg], from_origin_km[leg + 1]
    if is_recorded:
        is_at_an_end = (following == 0) | (following == len(others))
        way_km = np.where(is_at_an_end, np.where(following == 0, before_km, after_km), before_km + after_km)
        is_far = way_km > _MOST_DETOUR * legs_km[leg]
    else:
        is_far = (np.minimum(before_km, after_km) > _MOST_PLANNED_REACH * legs_km.max()) & (course.names[zeros] == "")
    is_zero[zeros] = is_far
    return is_zero


def _on_rhumb_line(start_deg: Floats, end_deg: Floats, shares: Floats) -> tuple[Floats, Floats]:
    """Return the places at some shares of the way along a rhumb line, which is straight on Mercator's map."""
    lat_deg = start_deg[0] + shares * (end_deg[0] - start_deg[0])
    ends_deg = np.concatenate([[start_deg[0], end_deg[0]], lat_deg]).clip(-_HIGHEST_RHUMB_DEG, _HIGHEST_RHUMB_DEG)
    first, last, *between = np.arctanh(np.sin(np.radians(ends_deg)))
    across = (np.array(between) - first) / (last - first) if abs(last - first) > 1e-9 else shares
    return lat_deg, wrapped_deg(start_deg[1] + across * wrapped_deg(end_deg[1] - start_deg[1]))


def along_rhumb_lines(course: Course) -> tuple[Course, int]:
    """Return a course with waypoints added along each rhumb line that leaves its great circle, and a count of those."""
    places_deg, points, legs_km = np.column_stack([course.lat_deg, course.lon_deg]), course.points, course.legs_km
    pieces, done = [], 0
    for end in (np.flatnonzero(course.is_rhumb[1:] & (legs_km > LONGEST_STEP_KM)) + 1).tolist():
        shares = np.linspace(0, 1, math.ceil(legs_km[end - 1] / LONGEST_STEP_KM) + 1)[1:-1]
        lat_deg, lon_deg = _on_rhumb_line(places_deg[end - 1], places_deg[end], shares)
        pole = sphere.Arc.between(points[end - 1], points[end]).pole
        offsets_km = sphere.RADIUS_KM * np.abs(sphere.dot(sphere.unit_vector(lat_deg, lon_deg), pole))
        if offsets_km.max() > LEAST_RHUMB_OFFSET_KM:
            blanks = np.full(len(shares), np.nan), np.full(len(shares), "", dtype=object), np.zeros(len(shares), bool)
            pieces += [course.taken(np.arange(done, end)), Course(lat_deg, lon_deg, *blanks)]
            done = end
    return Course.joined([*pieces, course.taken(np.arange(done, course.size))]), len(pieces) // 2
