"""Places that a user names: typed one by one, or in a table with `lat` and `lon`, or with only `name`."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pace_app.base.errors import InputError
from pace_app.base.files import check_size, read_bytes
from pace_app.earth.gazetteer import Found, find_place
from pace_app.earth.places import Places
from pace_app.scenario.values import LONGEST_NAME, one_line
from pace_app.tables.columns import Column
from pace_app.tables.read import LAT, LON, NoHeaderError, Table, parse_table

MOST_PLACES = 50_000
_LIMIT_MB = 20
_NAME = Column("name", text=True, required=False, other_names=("place", "city", "airport", "waypoint", "site", "icao"))


class PlaceList(NamedTuple):
    """Some named places, with notices on any whose name could have meant another."""

    places: Places
    notices: tuple[str, ...] = ()

    @classmethod
    def of(cls, found: Sequence[Found]) -> "PlaceList":
        names, lat_deg, lon_deg, notices = zip(*found, strict=True)
        west_negative_deg = np.where(np.array(lon_deg) > 180, np.subtract(lon_deg, 360), lon_deg)
        places = Places(lat_deg, west_negative_deg, names=[str(one_line(name))[:LONGEST_NAME] for name in names])
        return cls(places, tuple(dict.fromkeys(filter(None, notices))))


def typed_places(texts: Sequence[str], source: str) -> PlaceList:
    """Find the places that some texts name. `source` says in errors where they were typed."""
    if len(texts) > MOST_PLACES:
        raise InputError(f"{source}: expected at most {MOST_PLACES:,} places, found {len(texts):,}")
    try:
        return PlaceList.of(list(map(find_place, texts)))
    except InputError as error:
        raise InputError(f"{source}: {error}") from None


def _table_of(data: bytes, path: Path, most_rows: int) -> Table:
    optional = replace(LAT, required=False), replace(LON, required=False)
    try:
        return parse_table(data, path, (replace(_NAME, required=True), *optional), most_rows)
    except NoHeaderError:
        pass
    try:
        return parse_table(data, path, (_NAME, LAT, LON), most_rows)
    except NoHeaderError as error:
        raise InputError(f"{error}; a table of places needs lat and lon, or else name") from None


def _row_place(table: Table, row: int, find: Callable[[str], Found]) -> Found:
    name, lat_deg, lon_deg = table.texts["name"][row], table.numbers["lat"][row], table.numbers["lon"][row]
    if np.isnan(lat_deg) != np.isnan(lon_deg):
        raise table.error(row, "expected both lat and lon, or else neither and a name that PACE knows")
    if not np.isnan(lat_deg):
        return Found(name, float(lat_deg), float(lon_deg))
    try:
        return find(name)
    except InputError as error:
        raise table.error(row, str(error)) from None


def parse_places(
    data: bytes, path: Path, most: int = MOST_PLACES, noun: str = "places", find: Callable[[str], Found] = find_place
) -> PlaceList:
    """Read the places in a table's bytes. A row without coordinates is looked up by its name."""
    check_size(len(data), path, _LIMIT_MB)
    table = _table_of(data, path, max(most, 1000))
    if len(table) > most:
        raise table.error(most, f"expected at most {most:,} {noun}, found {len(table):,}, which is past the limit")
    return PlaceList.of([_row_place(table, row, find) for row in range(len(table))])


def read_places(path: Path) -> PlaceList:
    return parse_places(read_bytes(path, _LIMIT_MB), path)
