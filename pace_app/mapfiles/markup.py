"""The features in GPX, in KML, and in RTZ, the format of IEC 61174 in which ships' chart systems exchange routes."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from pace_app.base.errors import InputError, quoted
from pace_app.logs.xml_reader import XmlReader
from pace_app.mapfiles.features import MOST_VERTICES, Contents, Feature, Kind

MOST_ELEMENTS = 1_000_000
_CHARACTERS_AT_ONCE = 1 << 18
_LONGEST_VALUE = 200
_COMMA = re.compile(r" ?, ?")

# The element that holds each feature. Those of KML are within a Placemark, which holds their properties.
_GPX_KINDS: dict[str, Kind] = {"trk": "track", "rte": "route", "wpt": "point"}
_KML_KINDS: dict[str, Kind] = {"track": "track", "linestring": "line", "point": "point", "polygon": "polygon"}
_GPX_VERTICES: dict[str, Kind] = {"trkpt": "track", "rtept": "route", "wpt": "point"}
_WITH_TEXT = {"name", "time", "when", "begin", "fix", "coordinates", "coord", "value", "simpledata", "href"}


@dataclass
class _Draft:
    """A feature whose element is still open."""

    kind: Kind
    properties: dict[str, object]
    coordinates: list[object] = field(default_factory=list)
    times: list[str] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    is_rhumb: list[bool] = field(default_factory=list)


class _FeatureReader(XmlReader):
    """A reader of all three formats, whose elements have different names."""

    def __init__(self, path: Path) -> None:
        super().__init__(path, "GPX, KML or RTZ")
        self.drafts: list[_Draft] = []
        self.links: list[str] = []  # to other files, from KML's NetworkLinks
        self._texts: list[str] = []
        self._vertex_count = 0
        self._placemark: dict[str, object] = {}  # its properties, which may come after its geometry
        self._data_name = ""
        self._is_rhumb_by_default = True  # as in RTZ, unless the route's defaultWaypoint says otherwise

    def _draft(self, kind: Kind) -> _Draft:
        """Return the feature that is being read, or a new one if the file has left out the element that begins it."""
        if not self.drafts or self.drafts[-1].kind != kind:
            self.drafts.append(_Draft(kind, {}))
        return self.drafts[-1]

    def _check_room(self, vertices: int) -> None:
        if self._vertex_count + vertices > MOST_VERTICES:
            raise self.error(f"has more than the limit of {MOST_VERTICES:,} vertices; simplify it")

    def _count(self, vertices: int) -> None:
        self._check_room(vertices)
        self._vertex_count += vertices

    def _position(self, lon_text: str = "", lat_text: str = "", *_: str) -> tuple[float, float]:
        try:
            return float(lon_text.replace(",", ".")), float(lat_text.replace(",", "."))
        except ValueError:
            raise self.error(f"latitude {quoted(lat_text)} and longitude {quoted(lon_text)} are not a place") from None

    def _add_vertex(self, kind: Kind, attributes: dict[str, str]) -> None:
        self._count(1)
        draft = self._draft(kind)
        draft.coordinates.append(self._position(attributes.get("lon", ""), attributes.get("lat", "")))
        draft.times.append("")
        draft.names.append("")

    def _start_rtz(self, name: str, parent: str, attributes: dict[str, str]) -> None:
        if name == "routeinfo":
            self._draft("route").properties["name"] = attributes.get("routename", "")
        elif name == "waypoint":
            self._draft("route").names.append(attributes.get("name", "")[:_LONGEST_VALUE])
            self._draft("route").is_rhumb.append(self._is_rhumb_by_default)
        elif name == "position" and parent == "waypoint":
            self._count(1)
            self._draft("route").coordinates.append(
                self._position(attributes.get("lon", ""), attributes.get("lat", ""))
            )
        elif name == "leg" and (geometry := attributes.get("geometrytype", "").lower()):
            if parent == "defaultwaypoint":
                self._is_rhumb_by_default = geometry == "loxodrome"
            elif parent == "waypoint":
                self._draft("route").is_rhumb[-1] = geometry == "loxodrome"

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self._texts.clear()
        attributes = {key.lower(): value for key, value in attributes.items()}
        if "extensions" in self.open_elements:  # makers use any names there
            return
        if self.open_elements[0] == "route":
            self._start_rtz(name, "".join(self.open_elements[-2:-1]), attributes)
            return
        if name in _GPX_KINDS:
            self.drafts.append(_Draft(_GPX_KINDS[name], {}))
        if name in _GPX_VERTICES:
            self._add_vertex(_GPX_VERTICES[name], attributes)
        elif name in _KML_KINDS:
            self.drafts.append(_Draft(_KML_KINDS[name], self._placemark))
        elif name == "placemark":
            self._placemark = {}
        elif name in ("data", "simpledata"):
            self._data_name = attributes.get("name", "")

    def text(self, text: str) -> None:
        if self.open_elements[-1] in _WITH_TEXT:
            self._texts.append(text)

    def _kml_positions(self, text: str) -> list[tuple[float, float]]:
        # A position has at most two commas, and five words if there are spaces round those.
        self._check_room(text.count(",") // 2)
        self._check_room(len(words := text.split(maxsplit=5 * MOST_VERTICES + 5)) // 5)
        positions = _COMMA.sub(",", " ".join(words)).split()
        self._count(len(positions))
        return [self._position(*position.split(",", 2)) for position in positions]

    def _end_gpx(self, name: str, parent: str, text: str) -> None:
        draft = self.drafts[-1]
        if parent in _GPX_KINDS and name in ("name", "time"):
            draft.properties[name] = text
        elif parent in _GPX_KINDS or not draft.times:
            return
        elif name == "name":
            draft.names[-1] = text
        elif name == "time":
            draft.times[-1] = text
        elif name == "fix" and text.lower() == "none" and parent == "trkpt":
            draft.coordinates[-1] = (float("nan"), float("nan"))

    def _end_kml(self, name: str, parent: str, text: str) -> None:
        if name == "coordinates" and parent in ("point", "linestring"):
            self._draft(_KML_KINDS[parent]).coordinates += self._kml_positions(text)
        elif name == "coordinates" and "polygon" in self.open_elements:
            rings = self._draft("polygon").coordinates
            rings.insert(0 if "outerboundaryis" in self.open_elements else len(rings), self._kml_positions(text))
        elif name == "coordinates" and parent == "linearring":  # on its own, it is drawn as a closed line
            self.drafts.append(_Draft("line", self._placemark, [*self._kml_positions(text)]))
        elif name == "coord" and parent == "track":  # an empty one stands for a time with no position
            self._count(1)
            self._draft("track").coordinates.append(self._position(*(text or "nan nan").split(maxsplit=2)))
        elif name == "when" and parent == "track":
            self._draft("track").times.append(text[:_LONGEST_VALUE])
        elif name == "href" and "networklink" in self.open_elements:
            self.links.append(text[:_LONGEST_VALUE])
        elif "placemark" in self.open_elements:
            self._end_property(name, parent, text[:_LONGEST_VALUE])

    def _end_property(self, name: str, parent: str, text: str) -> None:
        if name == "name" and parent == "placemark":
            self._placemark["name"] = text
        elif parent in ("timestamp", "timespan") and name in ("when", "begin"):
            self._placemark["time"] = text
        elif name == "simpledata" or (name == "value" and parent == "data"):
            self._placemark.setdefault(self._data_name, text)

    def end(self, name: str) -> None:
        if name not in _WITH_TEXT or "extensions" in self.open_elements:
            return
        parent, text = "".join(self.open_elements[-1:]), "".join(self._texts).strip()
        if parent in (*_GPX_KINDS, *_GPX_VERTICES) and self.drafts:
            self._end_gpx(name, parent, text[:_LONGEST_VALUE])
        else:
            self._end_kml(name, parent, text)


def parse_markup(text: str, path: Path) -> tuple[Contents, list[str]]:
    """Return the features in a GPX, KML or RTZ text, and the addresses of any other files that it links to."""
    if text.count("<") > MOST_ELEMENTS:
        raise InputError(f"{path}: has more than the limit of {MOST_ELEMENTS:,} XML tags")
    reader = _FeatureReader(path)
    if not reader.read(text[at : at + _CHARACTERS_AT_ONCE] for at in range(0, len(text), _CHARACTERS_AT_ONCE)):
        raise reader.error("is cut short, so its end may be missing")
    features = []
    for draft in reader.drafts:
        if draft.is_rhumb and len(draft.is_rhumb) != len(draft.coordinates):
            raise InputError(f"{path}: expected one position in each waypoint")
        if draft.coordinates:
            features.append(
                Feature(draft.kind, draft.coordinates, draft.properties, draft.times, draft.names, draft.is_rhumb)
            )
    return Contents(features), reader.links
