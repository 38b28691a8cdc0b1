"""A file's separate runs of positions: each vessel in a table, or each track, route and line in a map's file."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pace_app.base.errors import InputError
from pace_app.earth.gazetteer import Found, find_place
from pace_app.earth.route import MOST_WAYPOINTS
from pace_app.mapfiles.course import Course
from pace_app.mapfiles.features import Contents, Feature, Kind, check_degrees
from pace_app.mapfiles.lookup import Lookup
from pace_app.mapfiles.places import unused_columns_notice
from pace_app.mapfiles.points import Points, attributes_of, points_of, vertices_of
from pace_app.mapfiles.position_columns import is_placeholder
from pace_app.mapfiles.roles import group_columns, is_surely_of_vessels, place_columns, vessel_columns
from pace_app.mapfiles.timing import Timing, timing_of

_LONGEST_NAME = 60
_ZIGZAG = 2  # times the groups' own lengths, when their rows are joined as one


class Trace(NamedTuple):
    """One run of positions, which is NaN where it has none."""

    kind: Kind
    names: tuple[str, ...]  # any of them picks it; the first is its own
    course: Course
    is_dated: bool
    vessel_heading: str = ""  # that of the column or the property which shows it to be a vessel's, such as MMSI

    @property
    def is_recorded(self) -> bool:
        """Whether a receiver logged it. Otherwise it may be a plan."""
        return self.kind == "track" or bool(self.vessel_heading) or not np.isnan(self.course.time_s).all()


def _identity(text: str) -> str:
    """Return a vessel's name or number on one line, and without the .0 that a spreadsheet may add."""
    text = "".join(character if character.isprintable() else " " for character in text[:_LONGEST_NAME])
    return text.removesuffix(".0") if text[:1].isdigit() else text


def _course(points: Points, timing: Timing, names: Sequence[str], is_rhumb: Sequence[bool] = ()) -> Course:
    """Return some rows as a course, with NaN for each code that means no position. Refuse any other impossible one."""
    lat_deg, lon_deg = points.lat_deg.copy(), points.lon_deg.copy()
    for row in np.flatnonzero(np.isnan(lon_deg) | ~(np.abs(lat_deg) <= 90)).tolist():
        if np.isnan(lat_deg[row] + lon_deg[row]) or is_placeholder(lat_deg[row], lon_deg[row]):
            lat_deg[row] = lon_deg[row] = np.nan
    check_degrees(np.column_stack([lon_deg, lat_deg])[~np.isnan(lat_deg)], points.path)
    rhumbs = np.array(is_rhumb or [False] * len(points), dtype=bool)
    return Course(lat_deg, lon_deg, timing.time_s, np.array(names, dtype=object), rhumbs)


def _rows_by_value(texts: Sequence[str]) -> dict[str, list[int]]:
    groups: dict[str, list[int]] = {}
    for row, text in enumerate(texts):
        groups.setdefault(_identity(text), []).append(row)
    return groups


def _vessel_column(points: Points, are_lines: bool = False) -> int | None:
    """Return the surest of the columns that identify vessels and are mostly filled in, or None."""
    for at in vessel_columns(points.headings):
        values = list(filter(None, points.column(at)))
        is_of_each_row = not are_lines and len(set(values)) == len(values)
        if 2 * len(values) > len(points) and (is_surely_of_vessels(points.headings[at]) or not is_of_each_row):
            return at
    return None


def _is_zigzag(course: Course, groups: dict[str, list[int]]) -> bool:
    """Return whether some groups of rows each move, and lie so far apart that they cannot be one vessel's."""
    if not 1 < len(groups) <= course.size / 2:
        return False
    is_placed = ~np.isnan(course.lat_deg) & ~course.is_at_zero
    lengths_km = []
    for rows in map(np.array, (range(course.size), *groups.values())):
        rows = rows[is_placed[rows]]
        lengths_km.append(course.taken(rows[np.argsort(course.time_s[rows], kind="stable")]).legs_km.sum())
    return lengths_km[0] > _ZIGZAG * sum(lengths_km[1:]) > 0


def _named_places(points: Points, lookup: Lookup) -> list[Found | None]:
    """Look up the rows that have no coordinates, or give None for one whose name is only that of the whole track."""
    placed = {name for name, lat_deg in zip(lookup.names, points.lat_deg, strict=True) if not np.isnan(lat_deg)}
    placed.discard("")
    return [
        lookup.place(row) if lookup.can_find(row) and lookup.names[row] not in placed else None
        for row in np.flatnonzero(np.isnan(points.lat_deg)).tolist()
    ]


def traces_of(points: Points) -> tuple[list[Trace], list[str]]:
    """Return some rows as one trace, or as one for each vessel that they name, and notices on how they were read."""
    timing, lookup, vessel = timing_of(points), Lookup(points, find_place), _vessel_column(points)
    course, notices = _course(points, timing, lookup.names), [*points.notices, timing.notice]
    if points.lines and (vessel is None or not points.position_columns):
        for row, found in zip(np.flatnonzero(np.isnan(points.lat_deg)), _named_places(points, lookup), strict=True):
            if found:
                course.names[row], course.lat_deg[row], course.lon_deg[row], notice = found
                notices.append(notice)
    others = group_columns(points.headings)
    if vessel is None and timing.is_dated:
        vessel = next((at for at in others if _is_zigzag(course, _rows_by_value(points.column(at)))), None)
    labels = [] if vessel is None else list(dict.fromkeys([vessel, *vessel_columns(points.headings), *others]))
    notices += [*lookup.notices(), unused_columns_notice(points, {*lookup.used, *timing.columns, *labels})]
    if vessel is None:
        return [Trace("point", (), course, timing.is_dated)], notices
    groups, heading = _rows_by_value(points.column(vessel)), points.headings[vessel][:_LONGEST_NAME]
    placed = [identity for identity, rows in groups.items() if identity and not np.isnan(course.lat_deg[rows]).all()]
    if len(placed) == 1:  # the other rows are its messages that lack its name, or have no position
        groups = {placed[0]: list(range(len(points)))}
    columns, traces = [points.column(at) for at in labels[1:]], []
    for identity, rows in groups.items():
        values = ({_identity(column[row]) for row in rows} - {""} for column in columns)
        names = (identity or "unnamed", *(min(each) for each in values if len(each) == 1))
        traces.append(Trace("point", names, course.taken(np.array(rows)), timing.is_dated, heading))
    return traces, notices


def _line_traces(lines: Sequence[Feature], path: Path) -> tuple[list[Trace], list[str]]:
    headings, rows = attributes_of(lines)
    attributes = Points(path, headings, rows, np.zeros(len(rows)), np.zeros(len(rows)))
    vessel = _vessel_column(attributes, are_lines=True)
    labels = zip(attributes.column(vessel), attributes.column(place_columns(headings).name), strict=True)
    traces, notices = [], []
    for number, (line, names) in enumerate(zip(lines, labels, strict=True), 1):
        points = vertices_of(line, path)
        timing = timing_of(points) if any(line.times) else Timing(np.full(len(points), np.nan))
        course = _course(points, timing, points.column(0), line.is_rhumb)
        heading = headings[vessel][:_LONGEST_NAME] if vessel is not None and names[0] else ""
        own_names = tuple(map(_identity, filter(None, names))) or (f"{line.kind} {number}",)
        traces.append(Trace(line.kind, own_names, course, timing.is_dated, heading))
        notices.append(timing.notice)
    return traces, list(filter(None, notices))[:1]


def traces_in(contents: Contents, kind: Kind, path: Path) -> tuple[list[Trace], list[str]]:
    """Return the traces of one kind of feature in a map's file, and notices on how they were read."""
    features = contents.of_kind(kind)
    if sum(len(each.coordinates) for each in features if isinstance(each.coordinates, list)) > MOST_WAYPOINTS:
        raise InputError(f"{path}: has more than the limit of {MOST_WAYPOINTS:,} waypoints")
    return traces_of(points_of(features, path)) if kind == "point" else _line_traces(features, path)
