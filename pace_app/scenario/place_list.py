"""Places that a user names: typed one by one, in a table, or as the points of a map's file."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pace_app.base.errors import InputError
from pace_app.base.files import read_bytes
from pace_app.earth.gazetteer import Found, find_place
from pace_app.earth.places import Places
from pace_app.mapfiles.lookup import Finder
from pace_app.mapfiles.places import places_in
from pace_app.mapfiles.read import LIMIT_MB
from pace_app.scenario.values import LONGEST_NAME, one_line

MOST_PLACES = 50_000


class PlaceList(NamedTuple):
    """Some named places, with notices on how their file was read, and on any name that could have meant another."""

    places: Places
    notices: tuple[str, ...] = ()

    @classmethod
    def of(cls, found: Sequence[Found], file_notices: Sequence[str] = ()) -> "PlaceList":
        names, lat_deg, lon_deg, notices = zip(*found, strict=True)
        west_negative_deg = np.where(np.abs(lon_deg) > 180, lon_deg - np.copysign(360, lon_deg), lon_deg)
        places = Places(lat_deg, west_negative_deg, names=[str(one_line(name))[:LONGEST_NAME] for name in names])
        return cls(places, tuple(dict.fromkeys(filter(None, (*file_notices, *notices)))))


def typed_places(texts: Sequence[str], source: str) -> PlaceList:
    """Find the places that some texts name. `source` says in errors where they were typed."""
    if len(texts) > MOST_PLACES:
        raise InputError(f"{source}: expected at most {MOST_PLACES:,} places, found {len(texts):,}")
    try:
        return PlaceList.of(list(map(find_place, texts)))
    except InputError as error:
        raise InputError(f"{source}: {error}") from None


def parse_places(
    data: bytes, path: Path, most: int = MOST_PLACES, noun: str = "places", find: Finder = find_place
) -> PlaceList:
    """Read the places in a table or a map's file. A row without coordinates is looked up by its name."""
    return PlaceList.of(*places_in(data, path, most, noun, find))


def read_places(path: Path) -> PlaceList:
    return parse_places(read_bytes(path, LIMIT_MB), path)
