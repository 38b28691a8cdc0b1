"""A list of places from a table, or from the points in a map's file."""

from collections.abc import Collection
from pathlib import Path

import numpy as np

from pace_app.base.errors import InputError
from pace_app.base.words import first_few
from pace_app.earth.gazetteer import Found
from pace_app.mapfiles.features import Contents, check_degrees
from pace_app.mapfiles.lookup import Finder, Lookup
from pace_app.mapfiles.point_table import parse_point_table
from pace_app.mapfiles.points import Points, points_of, vertices_of
from pace_app.mapfiles.read import parse_contents
from pace_app.tables.unused import unused_notice


def unused_columns_notice(points: Points, used: Collection[int | None]) -> str:
    """Return a notice that names a table's columns that were not used. A map's properties go unmentioned."""
    unused = [heading for at, heading in enumerate(points.headings) if heading and at not in used]
    return (
        unused_notice(points.path, unused, [] if points.position_columns else ["latitude", "longitude", "country"])
        if points.lines
        else ""
    )


def _mapped_points(contents: Contents, path: Path, most: int, noun: str) -> tuple[list[Points], list[str]]:
    """Return a map's points, or if it has none the waypoints of its planned routes, and notices on the rest."""
    features = contents.of_kind("point") or contents.of_kind("route")
    if not features:
        raise contents.lacking(path, "holds no places; expected points or waypoints")
    if (count := sum(len(feature.coordinates) for feature in features)) > most:
        raise InputError(f"{path}: expected at most {most:,} {noun}, found {count:,}, which is past the limit")
    kind = features[0].kind
    groups = [points_of(features, path)] if kind == "point" else [vertices_of(each, path) for each in features]
    for points in groups:
        check_degrees(np.column_stack([points.lon_deg, points.lat_deg]), path)
    return groups, contents.left_out_notices(path, kind)


def _places_in(points: Points, find: Finder) -> tuple[list[Found], list[str]]:
    lookup = Lookup(points, find)
    is_known = [lookup.can_find(row) for row in range(len(points))]
    found = [lookup.place(row) for row in range(len(points)) if is_known[row]]
    notices = [*points.notices, *lookup.notices(), unused_columns_notice(points, lookup.used)]
    if blank := [points.where(row) for row in range(len(points)) if not is_known[row]]:
        notices.append(f"{points.path.name}: left out, with neither a name nor coordinates: {first_few(blank)}.")
    if zeros := [points.where(row) for row in np.flatnonzero((points.lat_deg == 0) & (points.lon_deg == 0)).tolist()]:
        notices.append(f"{points.path.name}: 0°N 0°E is taken as a real place, and not as unknown: {first_few(zeros)}.")
    return found, notices


def places_in(data: bytes, path: Path, most: int, noun: str, find: Finder) -> tuple[list[Found], list[str]]:
    """Return the places in a file's bytes, and notices on how it was read. `noun` says what they are, in errors."""
    if contents := parse_contents(data, path):
        groups, notices = _mapped_points(contents, path, most, noun)
    else:
        groups, notices = [parse_point_table(data, path, max(most, 1000))], []
        if (count := len(groups[0])) > most:
            raise groups[0].error(most, f"expected at most {most:,} {noun}, found {count:,}, which is past the limit")
    places = []
    for points in groups:
        found, its_notices = _places_in(points, find)
        places += found
        notices += its_notices
    if not places:
        raise InputError(f"{path}: holds no places; expected rows with coordinates or a name")
    return places, notices
