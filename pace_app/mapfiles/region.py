"""A region from the polygons in a GeoJSON, KML or KMZ file, such as a sea area or an airspace."""

import json
from collections.abc import Iterable, Sequence
from pathlib import Path

from pace_app.base.angles import wrapped_deg
from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError
from pace_app.earth.outline import Outline
from pace_app.mapfiles.features import MOST_VERTICES, Contents, Feature, check_degrees, lon_lat_deg
from pace_app.mapfiles.rings import Doubt, settled_polygon

MOST_POLYGONS = 5000
_FEW_CORNERS = 12  # a longer ring that crosses itself is usually a coast with a tiny flaw, which does no harm


class Region(Outline):
    """The outline of a file's polygons, with notices on how they were read."""

    def __init__(self, polygons: Iterable[Sequence[Floats]], notices: Sequence[str], has_other_way: bool) -> None:
        super().__init__(polygons)
        self.notices = tuple(notices)
        self.has_other_way = has_other_way  # an edge was taken the short way, but could be meant as drawn


def _rings(polygon: Feature, path: Path) -> list[Floats]:
    if not isinstance(polygon.coordinates, list):
        raise InputError(f"{path}: has a polygon that is not a list of rings")
    rings = [lon_lat_deg(ring, path) for ring in polygon.coordinates]
    for ring in rings:
        check_degrees(ring, path)
    return rings


def _longitude_text(lon_deg: float) -> str:
    return f"{abs(wrapped_deg(lon_deg)):g}°{'W' if wrapped_deg(lon_deg) < 0 else 'E'}".replace("180°W", "180°")


def _doubt_notice(doubt: Doubt, path: Path) -> str:
    low_deg, high_deg = doubt.edge_deg
    low, high = _longitude_text(low_deg), _longitude_text(high_deg)
    if doubt.taken == "as drawn":
        return (
            f"{path.name}: an edge is taken as drawn, {high_deg - low_deg:g}° long, east from {low} to {high}. "
            f"For the short way, write {low_deg + 360:g} for {low_deg:g}, with no bbox."
        )
    other = "For the other way round, add a vertex halfway along each edge that spans over 180°."
    if doubt.taken != "short way":
        pole = "North" if doubt.taken == "north cap" else "South"
        return (
            f"{path.name}: a ring is taken to circle the globe across 180°, and so to enclose the {pole} Pole. {other}"
        )
    across = "180°" if high_deg <= 180 else "0°"
    if not doubt.can_be_as_drawn:
        return f"{path.name}: a ring is taken to go the short way, across {across}. {other}"
    way = f"east from {high} across {across} to {low}, and not from {low} to {high}"
    return f"{path.name}: an edge is taken the short way, {way}. {other}"


def _crosses_itself(ring: Floats) -> bool:
    return len(ring) <= _FEW_CORNERS and Outline([[ring]]).crosses_itself


def region_of(contents: Contents, path: Path) -> Region:
    """Return one outline of all of a file's polygons."""
    features = contents.of_kind("polygon")
    if sum(len(each.coordinates) for each in features if isinstance(each.coordinates, list)) > MOST_POLYGONS:
        raise InputError(f"{path}: has more than the limit of {MOST_POLYGONS:,} polygons and holes; simplify it")
    given = [_rings(feature, path) for feature in features]
    if sum(len(ring) for rings in given for ring in rings) > MOST_VERTICES:
        raise InputError(f"{path}: has more than the limit of {MOST_VERTICES:,} vertices; simplify it")
    polygons, doubts = [], []
    for feature, rings in zip(features, given, strict=True):
        if sound := [ring for ring in rings if len(ring) >= 3]:
            polygon, its_doubts = settled_polygon(sound, feature.span_deg)
            polygons.append(polygon)
            doubts += its_doubts
    firsts = {doubt.taken: doubt for doubt in reversed(doubts)}
    notices = [_doubt_notice(doubt, path) for doubt in firsts.values()] + contents.left_out_notices(path, "polygon")
    if stubs := sum(len(ring) < 3 for rings in given for ring in rings):
        notices.append(f"{path.name}: rings with fewer than three corners are left out: {stubs:,}.")
    if any(_crosses_itself(rings[0]) for rings in polygons):
        notices.append(f"{path.name}: a polygon crosses itself. Check that its corners are listed in order round it.")
    region = Region(polygons, notices, any(doubt.can_be_as_drawn for doubt in doubts))
    if not len(region.inner_points):
        raise contents.lacking(path, "the region is empty; expected a GeoJSON or KML polygon with some area")
    return region


def other_way_geojson(contents: Contents, path: Path) -> str:
    """Return a file's polygons as GeoJSON in which their long edges are as drawn, with the vertices that settle it."""
    polygons = []
    for feature in contents.of_kind("polygon"):
        if sound := [ring for ring in _rings(feature, path) if len(ring) >= 3]:
            rings, _ = settled_polygon(sound, feature.span_deg, is_meant_as_drawn=True)
            polygons.append([ring.tolist() for ring in rings])
    return json.dumps({"type": "MultiPolygon", "coordinates": polygons})
