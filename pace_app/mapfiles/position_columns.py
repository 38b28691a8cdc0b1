"""Where a table of places keeps its coordinates: under lat and lon, under X and Y, or both in one column."""

import math
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice
from statistics import median_low
from typing import NamedTuple

from pace_app.base.errors import quoted
from pace_app.earth.coordinates import EXAMPLES, parse_coordinates
from pace_app.mapfiles.roles import place_columns
from pace_app.tables.columns import Column, tidy
from pace_app.tables.headings import heading_words
from pace_app.tables.positions import AngleColumns, Position, Sample, find_position
from pace_app.tables.read import LAT, LON, as_degrees

NOWHERE = math.nan, math.nan
AIS_NO_POSITION = 91, 181  # ITU-R M.1371's latitude and longitude for "not available"
_BLANKS = {"", "nan", "na", "n/a", "#n/a", "null", "none", "-", "point empty"}
_AXIS_WORDS = {"x": {"x", "xcoord", "easting"}, "y": {"y", "ycoord", "northing"}}
_BESIDE_AN_AXIS = {"point", "coord", "coordinate", "coordinates", "pos", "position", "geom", "geometry", "shape", "st"}
_BESIDE_AN_AXIS |= {"deg", "degrees", "dd", "wgs", "wgs84", "84", "gps", "location", "centroid", "lat", "lon", "long"}
_POSITION_WORDS = {"position", "pos", "location", "coordinates", "coordinate", "coords", "coord", "geometry", "geom"}
_POSITION_WORDS |= {"wkt", "gps", "geo", "latlon", "latlng", "latlong", "lonlat", "lnglat", "lat", "latitude"}
_LONGITUDE_FIRST = re.compile(r"(lon|lng).*lat|^x_?y$", re.IGNORECASE)
_NUMBER = r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)"
# Well-known text, and a GeoJSON point within a cell. Both have the longitude first.
_GEOMETRY = re.compile(
    rf"""(?:SRID=\d+; ?)?(?:MULTI)?POINT ?Z?M? ?\(+ ?{_NUMBER},? +{_NUMBER}[-+.\de ]*\)+"""
    rf"""|\{{.*"coordinates": ?\[ ?{_NUMBER}, ?{_NUMBER}[-+.\de, ]*\].*\}}""",
    re.IGNORECASE,
)
_PAIR = re.compile(rf"[(\[]? ?{_NUMBER} ?[,; ] ?{_NUMBER}(?: ?[, ] ?{_NUMBER})? ?[)\]]?")  # perhaps with a height
_PLAINLY_COORDINATES = re.compile(r"\d\.\d.*\d\.\d|[°NSns].*[°EWew]|point", re.IGNORECASE)
_LONGEST_TEXT, _SAMPLED_VALUES = 200, 20


class PositionColumns(NamedTuple):
    """The columns of a table's coordinates, and how to read them."""

    used: tuple[int, ...]
    read: Callable[[Sequence[str]], tuple[float, float]]  # a row's latitude and longitude; may raise a ValueError
    notice: str = ""  # on a reading that was chosen


def _is_blank(text: str) -> bool:
    return tidy(text).lower() in _BLANKS


def _angle_deg(angle: AngleColumns, column: Column, fields: Sequence[str]) -> float:
    if _is_blank(fields[angle.degrees]):
        return math.nan
    try:
        text = as_degrees(angle, fields)
    except ValueError as error:
        raise ValueError(f"{angle.axis}: {error}") from None
    return column.parse(text, decimal_comma=False)


def _is_placeholder(position: Position, fields: Sequence[str]) -> bool:
    with suppress(ValueError):
        lat_deg, lon_deg = position.lat.angle_deg(fields), position.lon.angle_deg(fields)
        return is_placeholder(lat_deg, lon_deg)
    return False


def is_placeholder(lat_deg: float, lon_deg: float) -> bool:
    """Return whether a position is a code for none: that of AIS, or two of a logger's 99 or 999."""
    is_of_ais = abs(lat_deg) == AIS_NO_POSITION[0] and (abs(lon_deg) == AIS_NO_POSITION[1] or abs(lon_deg) <= 180)
    return is_of_ais or (abs(lat_deg) == abs(lon_deg) and math.floor(min(abs(lat_deg), 1e6)) in (99, 999, 9999))


def _in_two_columns(position: Position, is_track: bool, fields: Sequence[str]) -> tuple[float, float]:
    try:
        lat_deg, lon_deg = _angle_deg(position.lat, LAT, fields), _angle_deg(position.lon, LON, fields)
    except ValueError:
        if is_track and _is_placeholder(position, fields):
            return NOWHERE
        raise
    if is_track and math.isnan(lat_deg + lon_deg):
        return NOWHERE
    if math.isnan(lat_deg) != math.isnan(lon_deg):
        raise ValueError("expected both lat and lon, or else neither and a name that PACE knows")
    return lat_deg, lon_deg


def _of_position(position: Position, is_track: bool, notice: str) -> PositionColumns:
    used = (*position.lat.used, *position.lon.used)
    return PositionColumns(used, partial(_in_two_columns, position, is_track), notice)


def _texts(sample: Sample, at: int) -> list[str]:
    """Return the first few values of a column that are not blank."""
    cells = (row[at] for row in sample if at < len(row) and not _is_blank(row[at]))
    return [tidy(cell)[:_LONGEST_TEXT] for cell in islice(cells, _SAMPLED_VALUES)]


def _usual_size(sample: Sample, at: int) -> float:
    """Return the middle size of a column's numbers, or 0 if it has none."""
    sizes = []
    for text in _texts(sample, at):
        with suppress(ValueError):
            sizes.append(abs(float(text.replace(",", "."))))
    return median_low(sizes) if sizes else 0


def x_and_y(headings: Sequence[str]) -> tuple[int, int] | None:
    """Return the columns headed X and Y, as GIS programs write them, or None."""
    subjects = [set(heading_words(heading)) - _BESIDE_AN_AXIS for heading in headings]
    x, y = (
        next((at for at, words in enumerate(subjects) if words and words <= _AXIS_WORDS[axis]), None) for axis in "xy"
    )
    return None if x is None or y is None else (x, y)


def _under_x_and_y(headings: Sequence[str], sample: Sample, is_track: bool) -> PositionColumns | None:
    """Return the columns X and Y, or None if there are none or they are not degrees."""
    if not (columns := x_and_y(headings)):
        return None
    lon, lat = columns
    if max(_usual_size(sample, lon), _usual_size(sample, lat)) > 360:
        return None
    if _usual_size(sample, lon) <= 90 < _usual_size(sample, lat) - 1:  # as surveyors have them
        lat, lon = lon, lat
    notice = f"{quoted(headings[lon])} is taken as the longitude and {quoted(headings[lat])} as the latitude."
    return _of_position(Position(AngleColumns("lat", lat), AngleColumns("lon", lon)), is_track, notice)


def _two_numbers(text: str) -> tuple[float, float, bool] | None:
    """Return a text's two coordinates as written, and whether its form puts the longitude first; or None."""
    if found := _GEOMETRY.fullmatch(text):
        first, second = (float(number) for number in found.groups() if number)
        return first, second, True
    found = _PAIR.fullmatch(text.removeprefix("geo:"))
    if found and (not found[3] or "." in found[1]):  # without a point, three numbers may hold decimal commas
        return float(found[1]), float(found[2]), False
    return None


def _in_one_column(at: int, is_lon_first: bool, is_track: bool, fields: Sequence[str]) -> tuple[float, float]:
    if _is_blank(text := " ".join(tidy(fields[at])[:_LONGEST_TEXT].split())):
        return NOWHERE
    if numbers := _two_numbers(text):
        lat_deg, lon_deg = numbers[1::-1] if is_lon_first or numbers[2] else numbers[:2]
        if is_track and is_placeholder(lat_deg, lon_deg):
            return NOWHERE
        return LAT.parse(repr(lat_deg), decimal_comma=False), LON.parse(repr(lon_deg), decimal_comma=False)
    if place_deg := parse_coordinates(text):
        return place_deg[::-1] if is_lon_first and not re.search("[NSns]", text) else place_deg
    raise ValueError(f"expected coordinates such as {EXAMPLES}, found {quoted(text)}")


def _is_position(text: str) -> bool:
    numbers = _two_numbers(" ".join(text.split()))
    with suppress(ValueError):
        return max(map(abs, numbers[:2])) <= 360 if numbers else parse_coordinates(text) is not None
    return True  # it has the form of coordinates, and its row will say what is wrong with them


def _is_heading_of_positions(headings: Sequence[str], sample: Sample, at: int, name: int | None) -> bool:
    """Return whether most of a column is coordinates, and the line is its header and not one of its rows or a title.

    Under a heading that does not say so, they must be unlike anything else: 12,5 is more likely one number.
    """
    words, texts = set(heading_words(headings[at])), _texts(sample, at)
    if not (words and texts) or _is_position(headings[at][:_LONGEST_TEXT]):
        return False
    if at == name:  # its coordinates, if they are mixed with names, are read as typed places
        return bool(words & _POSITION_WORDS) and all(map(_is_position, texts))
    if words & _POSITION_WORDS:
        return 2 * sum(map(_is_position, texts)) >= len(texts)
    are_plain = (bool(_PLAINLY_COORDINATES.search(text)) and _is_position(text) for text in texts)
    return next(are_plain) and 2 * (1 + sum(are_plain)) > len(texts)


def _under_one_heading(headings: Sequence[str], sample: Sample, is_track: bool) -> PositionColumns | None:
    """Return the column that holds both coordinates, or None."""
    name = place_columns(headings).name
    found = [at for at in range(len(headings)) if _is_heading_of_positions(headings, sample, at, name)]
    if not found:
        return None
    at = max(found, key=lambda at: bool(set(heading_words(headings[at])) & _POSITION_WORDS))
    pairs = [numbers for text in _texts(sample, at) if (numbers := _two_numbers(text)) and not numbers[2]]
    is_too_large = any(abs(first) > AIS_NO_POSITION[0] and abs(second) <= 90 for first, second, _ in pairs)
    is_lon_first = bool(_LONGITUDE_FIRST.search(headings[at][:100])) or is_too_large
    notice = f"{quoted(headings[at])} is read with the {'longitude' if is_lon_first else 'latitude'} first."
    return PositionColumns((at,), partial(_in_one_column, at, is_lon_first, is_track), notice if pairs else "")


def position_columns(headings: Sequence[str], sample: Sample, is_track: bool) -> PositionColumns | None:
    """Find a table's coordinates, or return None. In a track, a code for no position is read as NaN.

    Raise a ValueError if two columns would do equally well.
    """
    if position := find_position(headings, sample):
        for angle in position[:2]:
            if angle.rivals:
                raise ValueError(f"there are two columns named {angle.axis}")
        return _of_position(position, is_track, position.doubt)
    return _under_x_and_y(headings, sample, is_track) or _under_one_heading(headings, sample, is_track)
