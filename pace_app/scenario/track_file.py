"""A route from a file: GPX, KML, KMZ, RTZ, GeoJSON or a table, told apart by their content."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from pace_app.base.errors import InputError
from pace_app.base.files import read_bytes
from pace_app.earth import sphere
from pace_app.earth.route import Route
from pace_app.mapfiles.read import LIMIT_MB
from pace_app.mapfiles.track import Choice, SeveralVesselsError, track_in
from pace_app.scenario.place_list import PlaceList

_LEAST_PASSAGE_KM = 2


class Track(NamedTuple):
    """A route that was read from a file, with notices on how it was read."""

    route: Route
    notices: tuple[str, ...]
    choices: tuple[Choice, ...]  # the file's vessels or lines, if it has several


def read_track(path: Path, vessel: str | None = None) -> Track:
    """Read a file's route. `vessel` picks one of its vessels or lines by name.

    Raise SeveralVesselsError if it has several vessels and none is picked.
    """
    found = track_in(read_bytes(path, LIMIT_MB), path, vessel)
    waypoints, notices = PlaceList.of(found.waypoints, found.notices)
    try:
        return Track(Route(waypoints), notices, found.choices)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def is_track(path: Path) -> bool:
    """Return whether a file can be read as waypoints, if need be once a vessel is picked."""
    try:
        track_in(read_bytes(path, LIMIT_MB), path)
    except InputError as error:
        return isinstance(error, SeveralVesselsError)
    return True


def is_under_way(path: Path) -> bool:
    """Return whether a file holds several vessels, or one that goes somewhere, and so is no log of a fixed receiver.

    Half of its positions must be well away from their middle, which a few wild fixes cannot bring about.
    """
    try:
        _, lat_deg, lon_deg, _ = zip(*track_in(read_bytes(path, LIMIT_MB), path).waypoints, strict=True)
    except InputError as error:
        return isinstance(error, SeveralVesselsError)
    points = sphere.unit_vector(lat_deg, lon_deg)
    chords = np.linalg.norm(points - np.median(points, axis=0), axis=1)
    return bool(sphere.RADIUS_KM * np.median(chords) > _LEAST_PASSAGE_KM)
