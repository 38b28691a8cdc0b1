"""The features in a user's GeoJSON file, as RFC 7946 describes it and as programs really write it."""

import json
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from pace_app.base.errors import InputError
from pace_app.base.files import check_size, decoded, opening_text
from pace_app.mapfiles.features import MOST_VERTICES, Contents, Feature, Kind

LIMIT_MB = 30
_DEEPEST = 20  # collections within collections
_KINDS: dict[str, Kind] = {"point": "point", "linestring": "line", "polygon": "polygon"}


def is_json(data: bytes, path: Path) -> bool:
    """Return whether the text starts with `{` or the suffix is JSON's.

    The suffix counts so that a broken file is reported as broken JSON.
    """
    return opening_text(data).startswith("{") or path.suffix.lower() in (".json", ".geojson")


def _span_deg(bbox: object) -> tuple[float, float] | None:
    """Return the west and the east of a bbox, which may have heights too, or None if it is not one."""
    if not isinstance(bbox, list) or len(bbox) not in (4, 6):
        return None
    west, east = bbox[0], bbox[len(bbox) // 2]
    is_sound = all(isinstance(each, int | float) and abs(each) <= 540 for each in (west, east))
    return (west, east) if is_sound else None


def _times(properties: Mapping[str, Any], part: int, is_multi: bool) -> list[str]:
    """Return the times of a line's vertices. RFC 7946 has no place for them, so converters from GPX use a property."""
    nested = properties.get("coordinateProperties")
    times = nested.get("times") if isinstance(nested, dict) else properties.get("coordTimes", properties.get("times"))
    if is_multi and isinstance(times, list):
        times = times[part] if part < len(times) else None
    return ["" if each is None else str(each)[:100] for each in times] if isinstance(times, list) else []


def _each_feature(item: object, around: Feature, path: Path, depth: int = 0) -> Iterator[Feature]:
    """Yield the features in a JSON value. `around` holds the properties and the bbox of whatever encloses it."""
    if depth > _DEEPEST:
        raise InputError(f"{path}: is nested deeper than the limit of {_DEEPEST} collections")
    if not isinstance(item, dict):  # a feature may have no geometry
        return
    keys = {key.lower(): value for key, value in item.items()}
    properties = keys["properties"] if isinstance(keys.get("properties"), dict) else around.properties
    own = around._replace(properties=properties, span_deg=_span_deg(keys.get("bbox")) or around.span_deg)
    name, coordinates = str(keys.get("type")).lower(), keys.get("coordinates")
    if isinstance(coordinates, list) and (kind := _KINDS.get(name.removeprefix("multi"))):
        is_multi = name.startswith("multi")
        for number, part in enumerate(coordinates if is_multi else [coordinates]):
            times = _times(properties, number, is_multi) if kind == "line" else ()
            yield own._replace(kind=kind, coordinates=[part] if kind == "point" else part, times=times)
    for members in (keys.get("features"), keys.get("geometries"), [keys.get("geometry")]):
        for member in members if isinstance(members, list) else ():
            yield from _each_feature(member, own, path, depth + 1)


def parse_geojson(data: bytes, path: Path) -> Contents:
    """Return every point, line and polygon in a GeoJSON file. A MultiPolygon or the like gives one for each part."""
    check_size(len(data), path, LIMIT_MB)
    if data.count(b"[") > 1.5 * MOST_VERTICES or data.count(b"{") > MOST_VERTICES:
        raise InputError(f"{path}: has more than the limit of {MOST_VERTICES:,} vertices; simplify it")
    try:
        document = json.loads(decoded(data, path))
    except json.JSONDecodeError as error:
        raise InputError(f"{path}, line {error.lineno}: is not valid JSON ({error.msg})") from error
    except (RecursionError, ValueError) as error:
        raise InputError(f"{path}: is nested too deeply, or holds a number past the limit of its digits") from error
    return Contents(list(_each_feature(document, Feature("point", [], {}), path)))
