"""A region from a GeoJSON file, such as a sea area or an airspace."""

from itertools import chain
from pathlib import Path

from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError
from pace_app.earth.geojson import MOST_VERTICES, parse_geometries, positions_deg
from pace_app.earth.outline import Outline

MOST_POLYGONS = 5000


def _rings(coordinates: object, path: Path) -> list[Floats]:
    if not isinstance(coordinates, list):
        raise InputError(f"{path}: has a polygon that is not a list of rings")
    return [ring for ring in (positions_deg(each, path) for each in coordinates) if len(ring) >= 3]


def parse_region(data: bytes, path: Path) -> Outline:
    """Return one outline of all the polygons in a GeoJSON file. Its points and lines are ignored."""
    polygons = [_rings(coordinates, path) for kind, coordinates in parse_geometries(data, path) if kind == "polygon"]
    rings = list(chain.from_iterable(polygons))
    if len(rings) > MOST_POLYGONS:
        raise InputError(f"{path}: has more than the limit of {MOST_POLYGONS:,} polygons and holes; simplify it")
    if sum(map(len, rings)) > MOST_VERTICES:
        raise InputError(f"{path}: has more than the limit of {MOST_VERTICES:,} vertices; simplify it")
    outline = Outline(filter(None, polygons))
    if not len(outline.inner_points):
        raise InputError(f"{path}: the region is empty; expected a GeoJSON Polygon or MultiPolygon with some area")
    return outline
