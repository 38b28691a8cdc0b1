"""A route's waypoints from a file: one vessel's positions, in order of time, without those that are missing."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pace_app.base.errors import InputError, quoted
from pace_app.base.words import first_few, folded
from pace_app.earth.gazetteer import Found
from pace_app.earth.route import LONGEST_ROUTE_KM, MOST_WAYPOINTS
from pace_app.mapfiles.course import Course, along_rhumb_lines, is_dropout, time_order
from pace_app.mapfiles.features import Contents, Kind, counted
from pace_app.mapfiles.point_table import parse_point_table
from pace_app.mapfiles.read import parse_contents
from pace_app.mapfiles.traces import Trace, traces_in, traces_of

_KINDS: tuple[Kind, ...] = ("track", "route", "line", "point")  # the route is the first of these that a file has
_FARTHEST_AT_ONE_TIME_KM = 50
_MOST_IN_AN_ERROR, _MOST_IN_A_NOTICE = 30, 4


class Choice(NamedTuple):
    """One of a file's vessels or lines."""

    name: str  # what picks it
    title: str  # with its other names and its size


class SeveralVesselsError(InputError):
    """The error for a file that holds the positions of several vessels, of which the user must pick one."""

    def __init__(self, message: str, choices: Sequence[Choice]) -> None:
        super().__init__(message)
        self.choices = tuple(choices)


class FoundTrack(NamedTuple):
    """A file's waypoints in order, with notices on how they were read."""

    waypoints: list[Found]
    notices: list[str]
    choices: tuple[Choice, ...]  # its vessels or lines, if it has several


def _choices(traces: Sequence[Trace]) -> tuple[Choice, ...]:
    """Return what may be picked among some traces. Those with one name are picked together."""
    by_name: dict[str, list[Trace]] = {}
    for trace in traces:
        if trace.names:
            by_name.setdefault(trace.names[0], []).append(trace)
    choices = []
    for name, its_traces in by_name.items():
        size = sum(trace.course.size for trace in its_traces)
        others = sorted(dict.fromkeys(its_traces[0].names[1:]), key=lambda other: -sum(map(str.isalpha, other)))
        details = ", ".join([*others[:1], f"{size:,} position{'s' if size > 1 else ''}"])
        choices.append(Choice(name, f"{name} ({details})"))
    return tuple(choices)


def _listed(traces: Sequence[Trace], most: int = _MOST_IN_AN_ERROR) -> str:
    return first_few([choice.title for choice in _choices(traces)], most)


def _overlap_in_time(traces: Sequence[Trace]) -> bool:
    spans_s = sorted((np.nanmin(each.course.time_s), np.nanmax(each.course.time_s)) for each in traces if each.is_dated)
    return any(later[0] < earlier[1] for earlier, later in pairwise(spans_s))


def _refuse_several_vessels(traces: Sequence[Trace], path: Path) -> None:
    choices, vessels = _choices(traces), [trace for trace in traces if trace.vessel_heading]
    if len({trace.names[0] for trace in vessels}) > 1:
        cause = f"holds {len(choices):,} vessels, by {vessels[0].vessel_heading}"
    elif len(choices) > 1 and _overlap_in_time(traces):
        cause = f"holds {len(choices):,} tracks that overlap in time, as those of several vessels do"
    else:
        return
    raise SeveralVesselsError(f"{path}: {cause}: {_listed(traces)}; pick one", choices)


def _picked(traces: Sequence[Trace], vessel: str, path: Path) -> list[Trace]:
    """Return the traces that go by a name, in any letter case, or by a part of a name that only they have.

    One's own name wins over another's second name.
    """
    wanted = folded(vessel) or vessel
    for names in (slice(1), slice(None)):
        for is_same in (vessel.strip().__eq__, lambda name: (folded(name) or name) == wanted):
            if picked := [trace for trace in traces if any(map(is_same, trace.names[names]))]:
                return [trace for trace in picked if trace.kind == picked[0].kind]
    holders = [trace for trace in traces if wanted and any(wanted in folded(name) for name in trace.names)]
    if len(_choices(holders)) == 1:
        return [trace for trace in holders if trace.kind == holders[0].kind]
    if holders:
        raise InputError(f"{path}: {quoted(vessel)} is part of several names: {_listed(holders)}; pick one")
    expected = f"expected one of {_listed(traces)}" if _choices(traces) else "it names none"
    raise InputError(f"{path}: has no vessel or track {quoted(vessel)}; {expected}")


def _mapped_traces(contents: Contents, path: Path) -> tuple[list[Trace], dict[Kind, list[str]]]:
    """Return a map's traces, those of the best kind first, and the notices on reading each kind."""
    traces: list[Trace] = []
    notices = {}
    for kind in _KINDS:
        if contents.of_kind(kind):
            with suppress(*([InputError] if traces else [])):  # it is left out, so its faults do no harm
                found, notices[kind] = traces_in(contents, kind, path)
                traces += found if sum(trace.course.size for trace in found) > 1 else []
    if not traces:
        raise contents.lacking(path, "holds no route; expected a track, a route or a line, or at least two points")
    return traces, notices


def _joining_notice(traces: Sequence[Trace]) -> str:
    """Return a notice that several lines are joined. For one line, return ""."""
    if len(traces) < 2:
        return ""
    order = "in order of time" if all(trace.is_dated for trace in traces) else "end to end"
    return f"{counted(len(traces), traces[0].kind)} are joined {order}: {_listed(traces, _MOST_IN_A_NOTICE)}."


def _in_order(course: Course, is_dated: bool) -> tuple[Course, list[str]]:
    order, notices = time_order(course, is_dated), []
    if (np.diff(order) < 0).all() and course.size > 1:
        notices.append("it has the newest position first, so the route runs from its end.")
    elif (np.diff(order) < 0).any():
        notices.append("its positions are not in order of time, and have been sorted by it.")
    elif not is_dated and (np.diff(course.time_s) < 0).any():
        notices.append("its times have no dates and do not always rise, so the order of the file is kept.")
    return course.taken(order), notices


def _made_a_route(traces: Sequence[Trace]) -> tuple[Course, list[str]]:
    """Return some traces as one course that can be followed, and a notice for each change that this took."""
    given = Course.joined([trace.course for trace in traces])
    is_dated = any(trace.is_dated for trace in traces)
    course, notices = _in_order(given.taken(~np.isnan(given.lat_deg)), is_dated)
    if missing := given.size - course.size:
        notices.append(f"positions that are blank, or coded as missing like AIS's 91, 181, are left out: {missing:,}.")
    if traces[0].kind != "route" and (dropouts := is_dropout(course, any(each.is_recorded for each in traces))).any():
        course = course.taken(~dropouts)
        notices.append(f"positions at 0°N 0°E are taken as missing, and are left out: {dropouts.sum():,}.")
    if course.is_at_zero.any():
        notices.append("0°N 0°E is taken as a real waypoint, and not as a missing position.")
    if is_dated and ((np.diff(course.time_s) == 0) & (course.legs_km > _FARTHEST_AT_ONE_TIME_KM)).any():
        notices.append("some positions have the same time but are far apart. Check that they are all one vessel's.")
    if course.is_rhumb.any() and course.legs_km.sum() <= LONGEST_ROUTE_KM:
        course, count = along_rhumb_lines(course)
        if count:
            notices.append(f"waypoints are added along {count:,} of its legs, to follow their rhumb lines (Loxodrome).")
    return course, notices


def track_in(data: bytes, path: Path, vessel: str | None = None) -> FoundTrack:
    """Return the waypoints in a file's bytes. `vessel` picks one of its vessels or lines by name."""
    contents = parse_contents(data, path)
    if contents:
        every_trace, by_kind = _mapped_traces(contents, path)
    else:
        points = parse_point_table(data, path, MOST_WAYPOINTS, is_track=True)
        if len(points) > MOST_WAYPOINTS:
            raise points.error(MOST_WAYPOINTS, f"is past the limit of {MOST_WAYPOINTS:,} waypoints")
        every_trace, table_notices = traces_of(points)
        by_kind = {"point": table_notices}
    if vessel is None:
        traces = [trace for trace in every_trace if trace.kind == every_trace[0].kind]
    else:
        traces = _picked(every_trace, vessel, path)
    _refuse_several_vessels(traces, path)
    kind, choices = traces[0].kind, _choices(every_trace)
    course, changes = _made_a_route(traces)
    if course.size < 2:
        raise InputError(" ".join([f"{path}: holds no route; expected at least two positions.", *changes]))
    notices = [*by_kind[kind], *(f"{path.name}: {each}" for each in (_joining_notice(traces), *changes) if each)]
    if vessel is not None and len(choices) > 1:
        notices.insert(0, f"{path.name}: the route is {_listed(traces)} alone, of {len(choices):,} in the file.")
    elif contents:
        notices += contents.left_out_notices(path, kind)
    rows = zip(course.names.tolist(), course.lat_deg.tolist(), course.lon_deg.tolist(), strict=True)
    return FoundTrack([Found(*row) for row in rows], notices, choices if len(choices) > 1 else ())
