"""Which columns name a place, say where it is, or name a vessel, as told by their headings."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from pace_app.tables.headings import heading_words

# Each list has the likeliest heading first.
_NAMES = ("", "place", "city", "airport", "waypoint", "site", "icao", "iata", "town", "port", "harbour", "harbor")
_MORE_NAMES = (
    "station",
    "wpt",
    "location",
    "label",
    "title",
    "facility",
    "base",
    "destination",
    "nom",
    "nombre",
    "ort",
)
_CITIES = ("city", "town", "municipality", "locality", "stadt", "ville", "ciudad")
_AIRPORTS = ("icao", "iata", "airport", "aerodrome", "apt")
_COUNTRIES = (
    "country",
    "nation",
    "ctry",
    "cntry",
    "land",
    "pays",
    "pais",
    "cc",
    "iso",
    "iso2",
    "iso3",
    "adm0",
    "adm0name",
)
_PROVINCES = ("province", "state", "prov", "admin", "admin1", "adm1", "adm1name", "subdivision", "bundesland", "canton")
_REGIONS = ("region", "territory", "prefecture", "county", "area", "continent", "location")
_VESSELS = ("mmsi", "ssvid", "imo", "icao24", "hex", "registration", "tail", "vessel", "ship", "boat", "aircraft")
_MORE_VESSELS = ("callsign", "call", "flight", "vehicle", "buoy", "platform", "device")
_GROUPS = ("track", "trk", "trip", "voyage", "unit", "tag", "individual", "user", "", "id")

_LABELS = {"name", "names", "code", "id", "ident", "identifier", "number", "no", "nr", "sign", "abbr", "abbreviation"}
_FILLERS = {"or", "of", "the", "main", "official", "english", "en", "ascii", "full", "local", "a2", "a3", "3166", "fid"}
_GLUED_ENDS = ("name", "code", "id")


def _subjects(heading: str) -> set[str]:
    """Return what a heading is about: "Country code" and "countryname" give country, and a bare "Name" gives ""."""
    words = set(heading_words(heading)) - _FILLERS
    if words <= _LABELS:
        return {""} if words & {"name", "names"} else {"id"} if words & {"id", "ident", "identifier"} else set()
    subjects = words - _LABELS
    for end in _GLUED_ENDS:
        subjects = {word.removesuffix(end) if word.removesuffix(end) in _KNOWN else word for word in subjects}
    return subjects


_KNOWN = {*_NAMES, *_MORE_NAMES, *_CITIES, *_COUNTRIES, *_PROVINCES, *_REGIONS, *_VESSELS, *_MORE_VESSELS, *_GROUPS}


def _about(headings: Sequence[str], wanted: Sequence[str], taken: Collection[int | None] = ()) -> list[int]:
    """Return the columns whose headings are about nothing but some subjects, in the order of those."""
    ranks = {}
    for at, heading in enumerate(headings):
        subjects = _subjects(heading)
        if subjects and subjects <= set(wanted) and at not in taken:
            is_a_code = bool(set(heading_words(heading)) & _LABELS - {"name"}) and not subjects <= set(_AIRPORTS)
            ranks[at] = is_a_code and wanted[0] == "", min(map(wanted.index, subjects))
    return sorted(ranks, key=ranks.__getitem__)


class PlaceColumns(NamedTuple):
    """The columns that name a table's places and say where they are, counted from 0."""

    name: int | None
    city: int | None
    airports: list[int]  # of their codes
    countries: list[int]
    provinces: list[int]
    regions: list[int]  # these may hold a country, a province, or a name of the user's own, such as North


def place_columns(headings: Sequence[str], taken: Collection[int] = ()) -> PlaceColumns:
    """Find the columns that name places, among those that are not `taken` by coordinates."""
    name = next(iter(_about(headings, (*_NAMES, *_MORE_NAMES, *_CITIES), taken)), None)
    return PlaceColumns(
        name=name,
        city=next(iter(_about(headings, _CITIES, taken)), None),
        airports=_about(headings, _AIRPORTS, taken),
        countries=_about(headings, _COUNTRIES, taken),
        provinces=_about(headings, _PROVINCES, taken),
        regions=_about(headings, _REGIONS, [*taken, name]),
    )


def vessel_columns(headings: Sequence[str]) -> list[int]:
    """Return the columns that identify a ship or an aircraft, the surest first."""
    return _about(headings, (*_VESSELS, *_MORE_VESSELS))


def is_surely_of_vessels(heading: str) -> bool:
    """Return whether a heading can only be a vessel's. A flight or a platform may be each waypoint's own."""
    return _subjects(heading) <= set(_VESSELS)


def group_columns(headings: Sequence[str]) -> list[int]:
    """Return the columns, such as id and name, that may tell one vessel from another or may only label each row."""
    return _about(headings, _GROUPS)
