"""A route's waypoints from a file: GPX, KML, GeoJSON or a table, told apart by their content."""

import re
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from pace_app.base.archives import is_archive
from pace_app.base.errors import InputError, quoted
from pace_app.base.files import decoded, opening_text, read_bytes
from pace_app.earth.gazetteer import Found
from pace_app.earth.geojson import is_json, parse_geometries, positions_deg
from pace_app.earth.route import MOST_WAYPOINTS
from pace_app.logs.records import checked_place
from pace_app.logs.xml_reader import XmlReader
from pace_app.scenario.place_list import PlaceList, parse_places

_LIMIT_MB = 50
_CHARACTERS_AT_ONCE = 1 << 18
_LONGEST_POSITION = 100  # characters
_COMMA = re.compile(r"\s*,\s*")


class _TrackReader(XmlReader):
    """Collects the points of GPX and KML, by the kind of element that holds them."""

    # The route is the first of these kinds of which the file has at least two points.
    KINDS = ("trkpt", "rtept", "linestring", "track", "wpt", "point")

    def __init__(self, path: Path) -> None:
        super().__init__(path, "GPX or KML")
        self.points: dict[str, list[Found]] = {kind: [] for kind in self.KINDS}
        self._texts: list[str] = []
        self._placemark_name = ""

    def _add(self, kind: str, lat_text: str, lon_text: str, name: str = "") -> None:
        try:
            place_deg = checked_place(*(float(text.replace(",", ".")) for text in (lat_text, lon_text)))
        except ValueError:
            cause = f"latitude {quoted(lat_text)} and longitude {quoted(lon_text)} are not a place"
            raise self.error(cause) from None
        self.points[kind].append(Found(name, *place_deg))
        if len(self.points[kind]) > MOST_WAYPOINTS:
            raise self.error(f"has more than the limit of {MOST_WAYPOINTS:,} waypoints")

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self._texts.clear()
        if name in ("trkpt", "rtept", "wpt"):
            given = {key.lower(): value for key, value in attributes.items()}
            self._add(name, given.get("lat", ""), given.get("lon", ""))
        elif name == "placemark":
            self._placemark_name = ""

    def text(self, text: str) -> None:
        if self.open_elements[-1] in ("name", "coordinates", "coord"):
            self._texts.append(text)

    def _add_kml(self, kind: str, positions: Iterable[list[str]]) -> None:
        for lon_text, lat_text, *_ in ([*position, ""] for position in positions):
            self._add(kind, lat_text, lon_text, self._placemark_name if kind == "point" else "")

    def end(self, name: str) -> None:
        parent, text = "".join(self.open_elements[-1:]), "".join(self._texts).strip()
        if name == "name" and parent in ("rtept", "wpt"):
            self.points[parent][-1] = self.points[parent][-1]._replace(name=text)
        elif name == "name" and parent == "placemark":
            self._placemark_name = text
        elif name == "coordinates" and parent in ("linestring", "point"):
            if len(text) > _LONGEST_POSITION * MOST_WAYPOINTS:
                raise self.error(f"has more than the limit of {MOST_WAYPOINTS:,} waypoints")
            self._add_kml(parent, (position.split(",") for position in _COMMA.sub(",", " ".join(text.split())).split()))
        elif name == "coord" and parent == "track" and text:
            self._add_kml(parent, [text.split()])


def _xml_waypoints(text: str, path: Path) -> list[Found]:
    if text.count("<") > 20 * MOST_WAYPOINTS:
        raise InputError(f"{path}: has more elements than the limit of {MOST_WAYPOINTS:,} waypoints could need")
    reader = _TrackReader(path)
    if not reader.read(text[at : at + _CHARACTERS_AT_ONCE] for at in range(0, len(text), _CHARACTERS_AT_ONCE)):
        raise reader.error("is cut short, so the end of the route may be missing")
    return next((points for points in reader.points.values() if len(points) > 1), [])


def _geojson_waypoints(data: bytes, path: Path) -> list[Found]:
    geometries = parse_geometries(data, path)
    lines = [positions_deg(coordinates, path) for kind, coordinates in geometries if kind == "linestring"]
    points = positions_deg([coordinates for kind, coordinates in geometries if kind == "point"], path)
    positions = np.concatenate(lines or [points])
    if len(positions) > MOST_WAYPOINTS:
        raise InputError(f"{path}: has more than the limit of {MOST_WAYPOINTS:,} waypoints")
    return [Found("", lat_deg, lon_deg) for lon_deg, lat_deg in positions.tolist()]


def read_track(path: Path) -> PlaceList:
    """Read a file's waypoints in order.

    Several lines are joined end to end. Lone points are used only if the file has no line.
    """
    data = read_bytes(path, _LIMIT_MB)
    if is_json(data, path):
        waypoints = _geojson_waypoints(data, path)
    elif opening_text(data).startswith("<"):
        waypoints = _xml_waypoints(decoded(data, path), path)
    elif is_archive(data) and path.suffix.lower() == ".kmz":
        raise InputError(f"{path}: is a KMZ archive; expected the same route saved as KML")
    else:
        return parse_places(data, path, MOST_WAYPOINTS, "waypoints")
    if len(waypoints) < 2:
        raise InputError(f"{path}: holds no route; expected a track, a route or a line, or at least two points")
    return PlaceList.of(waypoints)


def is_track(path: Path) -> bool:
    """Return whether a file can be read as waypoints."""
    try:
        return len(read_track(path).places) > 1
    except InputError:
        return False
