"""A region from the polygons in a GeoJSON, KML or KMZ file, such as a sea area or an airspace."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError
from pace_app.earth.outline import Outline
from pace_app.mapfiles.features import MOST_VERTICES, Contents, Feature, check_degrees, lon_lat_deg
from pace_app.mapfiles.rings import Doubt, settled_polygon

MOST_POLYGONS = 5000
_FEW_CORNERS = 12  # a longer ring that crosses itself is usually a coast with a tiny flaw, which does no harm


class Region(Outline):
    """The outline of a file's polygons, with notices on how they were read."""

    def __init__(self, polygons: Iterable[Sequence[Floats]], notices: Sequence[str]) -> None:
        super().__init__(polygons)
        self.notices = tuple(notices)


def _rings(polygon: Feature, path: Path) -> list[Floats]:
    if not isinstance(polygon.coordinates, list):
        raise InputError(f"{path}: has a polygon that is not a list of rings")
    rings = [lon_lat_deg(ring, path) for ring in polygon.coordinates]
    for ring in rings:
        check_degrees(ring, path)
    return rings


def _doubt_notice(doubt: Doubt, path: Path) -> str:
    low, high = (f"{each:g}".replace("-", "−") for each in doubt.edge_deg)
    edge = f"{path.name}: the edge between longitudes {low} and {high} is taken"
    width_deg, turned = doubt.edge_deg[1] - doubt.edge_deg[0], f"{doubt.edge_deg[0] + 360:g}"
    if doubt.taken == "as drawn":
        return f"{edge} as drawn, {width_deg:g}° long. For the short way, write {turned} for {low}, with no bbox."
    other = "For the other way round, add a vertex halfway along each edge that spans over 180°."
    if doubt.taken == "short way":
        across = "across 180°" if doubt.edge_deg[1] <= 180 else "across 0°"
        length = f", and so is {abs(360 - width_deg):g}° long" if abs(360 - width_deg) >= 1 else ""
        return f"{edge} the short way, {across}{length}. {other}"
    pole = "North" if doubt.taken == "north cap" else "South"
    return f"{edge} the short way, so its ring circles the globe and encloses the {pole} Pole. {other}"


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
    region = Region(polygons, notices)
    if not len(region.inner_points):
        raise contents.lacking(path, "the region is empty; expected a GeoJSON or KML polygon with some area")
    return region
