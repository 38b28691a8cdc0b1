"""The geometries in a user's GeoJSON file, as RFC 7946 describes it and as programs really write it."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError
from pace_app.base.files import check_size, decoded, opening_text

LIMIT_MB, MOST_VERTICES = 30, 500_000
_DEEPEST = 20  # collections within collections

Geometry = tuple[str, Any]
"""A geometry's type, such as "polygon", and its coordinates as read. A MultiPolygon or the like gives one per part."""


def is_json(data: bytes, path: Path) -> bool:
    """Return whether the text starts with `{` or the suffix is JSON's.

    The suffix counts so that a broken file is reported as broken JSON.
    """
    return opening_text(data).startswith("{") or path.suffix.lower() in (".json", ".geojson")


def _each_geometry(item: object, path: Path, depth: int = 0) -> Iterator[Geometry]:
    if depth > _DEEPEST:
        raise InputError(f"{path}: is nested deeper than the limit of {_DEEPEST} collections")
    if not isinstance(item, dict):  # a feature may have no geometry
        return
    keys = {key.lower(): value for key, value in item.items()}
    kind, coordinates = str(keys.get("type")).lower(), keys.get("coordinates")
    if isinstance(coordinates, list):
        parts = coordinates if kind.startswith("multi") else [coordinates]
        yield from ((kind.removeprefix("multi"), part) for part in parts)
    for members in (keys.get("features"), keys.get("geometries"), [keys.get("geometry")]):
        for member in members if isinstance(members, list) else ():
            yield from _each_geometry(member, path, depth + 1)


def parse_geometries(data: bytes, path: Path) -> list[Geometry]:
    """Parse a GeoJSON file's bytes, and return every geometry in it, in order."""
    check_size(len(data), path, LIMIT_MB)
    if data.count(b"[") > 1.5 * MOST_VERTICES or data.count(b"{") > MOST_VERTICES:
        raise InputError(f"{path}: has more than the limit of {MOST_VERTICES:,} vertices; simplify it")
    try:
        document = json.loads(decoded(data, path))
    except json.JSONDecodeError as error:
        raise InputError(f"{path}, line {error.lineno}: is not valid JSON ({error.msg})") from error
    except (RecursionError, ValueError) as error:
        raise InputError(f"{path}: is nested too deeply, or holds a number past the limit of its digits") from error
    return list(_each_geometry(document, path))


def positions_deg(coordinates: Any, path: Path) -> Floats:
    """Check a list of GeoJSON positions, and return it as rows of longitude and latitude. Heights are dropped."""
    try:
        rows = np.array([position[:2] for position in coordinates], dtype=float).reshape(len(coordinates), 2)
    except (TypeError, ValueError, KeyError, OverflowError) as error:
        raise InputError(f"{path}: has coordinates that are not pairs of longitude and latitude") from error
    for lon, lat in rows[~((np.abs(rows[:, 1]) <= 90) & (np.abs(rows[:, 0]) <= 540))][:1]:
        raise InputError(
            f"{path}: [{lon:g}, {lat:g}] is not a longitude and then a latitude from -90 to 90; "
            "expected degrees of WGS 84, and not projected coordinates"
        )
    return rows
