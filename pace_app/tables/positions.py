"""Finding and reading a table's latitudes and longitudes, for logs, places, routes and monitor sites alike."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from statistics import median
from typing import Literal, NamedTuple

from pace_app.base.errors import quoted
from pace_app.earth.coordinates import parse_angle_deg, with_hemisphere
from pace_app.tables.columns import tidy
from pace_app.tables.headings import column_text, heading_words

Axis = Literal["lat", "lon"]
AngleUnit = Literal["degrees", "ddmm", "radians", "e7", "e6", "semicircles"]
Sample = Sequence[Sequence[str]]  # the first rows under a header

UNIT_TEXTS: dict[AngleUnit, str] = {
    "degrees": "degrees",
    "ddmm": "degrees and minutes, ddmm.mm",
    "radians": "radians",
    "e7": "degrees × 10⁷",
    "e6": "degrees × 10⁶",
    "semicircles": "semicircles",
}
_DEGREES_IN = {"degrees": 1, "radians": 180 / math.pi, "e7": 1e-7, "e6": 1e-6, "semicircles": 180 / 2**31}
_LETTERS = {"lat": "NS", "lon": "EW"}
_SIDE_NAMES = {"lat": ("north", "south"), "lon": ("east", "west")}
_AXIS_WORDS = {
    "lat": {"lat", "latitude", "latitud", "latitudine", "breite", "breitengrad"},
    "lon": {"lon", "long", "lng", "longitude", "longitud", "longitudine", "lange", "laenge", "langengrad"},
}
_UNIT_WORDS: dict[str, AngleUnit] = {
    **dict.fromkeys(("rad", "radian", "radians"), "radians"),
    **dict.fromkeys(("e7", "1e7"), "e7"),
    **dict.fromkeys(("e6", "1e6", "microdegrees", "udeg"), "e6"),
    **dict.fromkeys(("ddmm", "dddmm", "nmea"), "ddmm"),
    "semicircles": "semicircles",
}
_MINUTE_WORDS = {"min", "mins", "minute", "minutes", "m", "mm", "mn", "minuten"}
_SECOND_WORDS = {"sec", "secs", "second", "seconds", "s", "ss", "sc", "sek", "sekunden"}
_SIDE_WORDS = {"dir", "direction", "hem", "hemi", "hemisphere", "ref", "indicator", "ind", "ns", "ew"}
# A place may well be called North or S, so a column with one of these in its heading is never taken for hemispheres.
_LABEL_WORDS = {"name", "id", "label", "site", "place", "station", "waypoint", "city", "region", "area", "zone"}
_LABEL_WORDS |= {"sector", "coast", "type", "code", "status", "note", "notes", "comment", "description", "wind"}
_DEGREE_WORDS = {"deg", "degs", "degree", "degrees", "d", "dd", "dg", "grad"}
_PLAIN_WORDS = {*_DEGREE_WORDS, "dec", "decimal", "dms", "in", "wgs", "wgs84", "84"}
_PLAIN_WORDS |= {"gps", "gnss", "field", "pos", "position", "location", *"nsew", "north", "south", "east", "west"}
_OF_OTHER_THINGS = {"err", "error", "sd", "std", "stddev", "dev", "sigma", "acc", "accuracy", "var", "rms", "max"}
_OF_OTHER_THINGS |= {"delta", "diff", "offset", "rate", "vel", "speed", "metres", "meters", "home", "base", "target"}
_NUMBER = re.compile(r"[NSEW]? *[-+]?(\d+)([.,]\d*)? *[NSEW]?")
_WHOLE, _UNDER_SIXTY = re.compile(r"[-+−]?\d{1,3}([.,]0*)?"), re.compile(r"[0-5]?\d([.,]\d*)?")
_PADDED_DIGITS = {"lat": 4, "lon": 5}


@dataclass(frozen=True)
class AngleColumns:
    """The columns that hold a latitude or a longitude, counted from 0, and how it is written there."""

    axis: Axis
    degrees: int
    minutes: int | None = None
    seconds: int | None = None
    hemisphere: int | None = None
    unit: AngleUnit = "degrees"
    is_reversed: bool = False  # its heading says that south or west is positive
    rivals: tuple[int, ...] = ()  # columns whose headings would do as well

    @property
    def used(self) -> list[int]:
        return [at for at in (self.degrees, self.minutes, self.seconds, self.hemisphere) if at is not None]

    @property
    def is_plain(self) -> bool:
        """Whether the angle is in one column, in degrees, with north or east positive."""
        return len(self.used) == 1 and self.unit == "degrees" and not self.is_reversed

    def _in_degrees(self, text: str) -> tuple[float, str]:
        """Return the angle in the degrees' column, and the hemisphere's letter if one is written with it."""
        letters = _LETTERS[self.axis]
        try:
            number, side = float(text.replace(",", ".")), ""
        except ValueError:
            text = tidy(text).upper()
            if self.unit == "degrees" and (angle_deg := parse_angle_deg(text, letters)) is not None:
                return angle_deg, "".join(letter for letter in letters if letter in text)
            if not _NUMBER.fullmatch(text) or not set(side := re.sub("[^NSEW]", "", text)) <= set(letters):
                raise ValueError(f"expected {UNIT_TEXTS[self.unit]}, found {quoted(text, 30)}") from None
            number = float(text.strip(letters).replace(",", "."))
        if self.unit != "ddmm":
            return number * _DEGREES_IN[self.unit], side
        whole, minutes = divmod(abs(number), 100)
        return math.copysign(whole + _sixtieths(minutes) / 60, number), side

    def angle_deg(self, fields: Sequence[str]) -> float:
        """Return a row's angle, north or east positive. A ValueError says what is wrong with it."""
        angle_deg, side = self._in_degrees(fields[self.degrees])
        for at, in_a_degree in ((self.minutes, 60), (self.seconds, 3600)):
            if at is not None and (text := fields[at].strip(" '\"′″")):
                # A minus sign may be on the minutes, since a spreadsheet cannot hold −0 degrees.
                part = float(text.replace(",", "."))
                angle_deg = math.copysign(abs(angle_deg) + _sixtieths(abs(part)) / in_a_degree, angle_deg)
                angle_deg = -abs(angle_deg) if part < 0 else angle_deg
        letters = _LETTERS[self.axis]
        if self.hemisphere is not None and (text := fields[self.hemisphere].strip()):
            if (side := text[0].upper()) not in letters:
                raise ValueError(f"expected the hemisphere {' or '.join(letters)}, found {quoted(text, 30)}")
        elif self.is_reversed and not side and angle_deg > 0:
            side = letters[1]
        return with_hemisphere(angle_deg, side, letters)

    def text(self, headings: list[str]) -> str:
        """Describe the columns and their unit, for the user to check."""
        parts = {"minutes": self.minutes, "seconds": self.seconds, "hemisphere": self.hemisphere}
        others = [f"{name} in {column_text(headings, at)}" for name, at in parts.items() if at is not None]
        if self.is_reversed:
            others.append(f"{_SIDE_NAMES[self.axis][1]} positive")
        return ", ".join([column_text(headings, self.degrees), f"as {UNIT_TEXTS[self.unit]}", *others])


def _sixtieths(part: float) -> float:
    if not part <= 60:
        raise ValueError(f"expected minutes and seconds under 60, found {part:g}")
    return part


class Position(NamedTuple):
    """The columns of a table's latitudes and longitudes."""

    lat: AngleColumns
    lon: AngleColumns
    doubt: str = ""  # a notice, if the unit was guessed from the size of the values


def _other_words(heading: str, axis: Axis) -> set[str] | None:
    """Return a heading's words apart from the axis's name, or None if it does not name the axis."""
    words = set(heading_words(heading))
    return words - _AXIS_WORDS[axis] if words & _AXIS_WORDS[axis] else None


def _candidates(headings: Sequence[str], axis: Axis) -> dict[int, frozenset[str]]:
    """Return the columns that may hold an axis's degrees, each with the unknown words in its heading."""
    found = {}
    for at, heading in enumerate(headings):
        words = _other_words(heading, axis)
        if words is not None and not words & (_OF_OTHER_THINGS | _SIDE_WORDS | _MINUTE_WORDS - {"mm"}):
            found[at] = frozenset(words - _PLAIN_WORDS - set(_UNIT_WORDS) - {"mm", "mmmm"})
    return found


def _is_all_letters(sample: Sample, at: int, axis: Axis) -> bool:
    """Return whether at least half of a column's different values name a hemisphere of the axis."""
    texts = {row[at].strip().upper() for row in sample if at < len(row)} - {""}
    names = {*_LETTERS[axis], *map(str.upper, _SIDE_NAMES[axis])}
    return bool(texts) and 2 * len(texts & names) >= len(texts)


def _holds_sixtieths(headings: Sequence[str], sample: Sample, axis: Axis, at: int) -> bool:
    """Return whether a column's values show it to be the minutes or seconds of the whole numbers on its left.

    Its heading must name the axis too, as Lat2 does, or have no words, as ′ and the rest of a merged cell have none.
    """
    heading = headings[at] if at < len(headings) else ""
    words = set(heading_words(heading))
    is_of_the_axis = heading.strip().lower().startswith(axis) and not words & (_OF_OTHER_THINGS | _DEGREE_WORDS)
    if words and not is_of_the_axis:
        return False
    pairs = [(row[at - 1].strip(" °'′"), row[at].strip(" '\"′″")) for row in sample if at < len(row)]
    pairs = [(whole, part) for whole, part in pairs if part]
    is_split = all(_WHOLE.fullmatch(whole) and _UNDER_SIXTY.fullmatch(part) for whole, part in pairs)
    return is_split and any(whole.lstrip("-") != part.partition(".")[0] for whole, part in pairs)


def _with_parts(headings: Sequence[str], sample: Sample, axis: Axis, degrees: int) -> AngleColumns:
    """Return an axis's columns: that of its degrees, and any of minutes, seconds and hemispheres."""
    own = [_other_words(heading, axis) for heading in headings]
    bare = [set(heading_words(heading)) for heading in headings]

    def part(names: set[str], after: int) -> int | None:
        """Return the column of minutes or seconds, headed by one of `names`. It is usually next to `after`."""
        at = after + 1
        if at < len(headings):
            rest = (own[at] or bare[at]) - (own[degrees] or set()) - {"decimal"}  # so site_lat_min is min
            if len(rest) == 1 and rest <= names:
                return at
        # It may stand apart, as in lat_deg, lon_deg, lat_min, lon_min. But beside a lat_max, that is a minimum.
        if (own[degrees] or set()) & _DEGREE_WORDS and {"max"} not in own:
            for other, words in enumerate(own):
                if words and len(words) == 1 and words <= names - {"m", "s"}:
                    return other
        return at if _holds_sixtieths(headings, sample, axis, at) else None

    first = next((row[degrees].strip() for row in sample if degrees < len(row) and row[degrees].strip()), "")
    is_whole = not re.search(r"[.,]\d*[1-9]", first)  # or else lat_min is a minimum, and lat_m is in metres
    minutes = part(_MINUTE_WORDS, degrees) if is_whole else None
    seconds = None if minutes is None else part(_SECOND_WORDS, minutes)
    letters = _LETTERS[axis].lower()
    names = [set(letters), {letters}, {letters[::-1]}, set(_SIDE_NAMES[axis])]
    named = [
        at
        for at, words in enumerate(bare)
        if words - _SIDE_WORDS - {"or"} in names or letters in words or (own[at] or set()) & _SIDE_WORDS
    ]
    beside = [
        at
        for at in ((seconds or minutes or degrees) + 1, degrees - 1)
        if at < len(bare) and not bare[at] & _LABEL_WORDS
    ]
    lettered = (at for at in (*named, *beside) if 0 <= at < len(headings) and _is_all_letters(sample, at, axis))
    words = own[degrees] or set()
    positive, negative = ({letter, name} for letter, name in zip(letters, _SIDE_NAMES[axis], strict=True))
    return AngleColumns(
        axis,
        degrees,
        minutes,
        seconds,
        hemisphere=next(lettered, next((at for at in named if bare[at] in names), None)),
        unit=next((unit for word, unit in _UNIT_WORDS.items() if word in words), "degrees"),
        is_reversed=bool(words & negative and not words & positive),
    )


def find_angle(headings: Sequence[str], sample: Sample, axis: Axis) -> AngleColumns | None:
    """Return the columns of one axis, or None.

    A heading with unknown words, such as site_lat, counts only if the other axis has one with the same words.
    """
    of_other = set(_candidates(headings, "lon" if axis == "lat" else "lat").values())
    ranks = {
        at: (len(strange), len(heading_words(headings[at])) > 1, headings[at].strip().lower() != axis)
        for at, strange in _candidates(headings, axis).items()
        if not strange or strange in of_other
    }
    if not ranks:
        return None
    found = _with_parts(headings, sample, axis, best := min(ranks, key=ranks.__getitem__))
    return replace(found, rivals=tuple(at for at in ranks if ranks[at] == ranks[best] and at not in found.used))


def _unit_by_size(lat: AngleColumns, lon: AngleColumns, sample: Sample) -> AngleUnit:
    """Return the unit that the size of the values suggests, for headings that give none."""
    sizes, is_padded = [], True
    for row in sample:
        with suppress(IndexError):
            found = [_NUMBER.fullmatch(row[each.degrees].strip()) for each in (lat, lon)]
            if found[0] and found[1] and any(int(each[1][:12]) for each in found if each):
                sizes.append((int(found[0][1][:12]), int(found[1][1][:12]), bool(found[0][2])))
                is_padded &= (len(found[0][1]), len(found[1][1])) == tuple(_PADDED_DIGITS.values())
    if not sizes:
        return "degrees"
    lat_size, lon_size, has_fraction = (median(each) for each in zip(*sizes, strict=True))
    could_be_ddmm = lat_size <= 9000 and lon_size <= 18000 and lat_size % 100 < 60 and lon_size % 100 < 60
    if could_be_ddmm and has_fraction and (is_padded or lat_size > 180 or lon_size > 360):
        return "ddmm"
    return "e7" if max(lat_size, lon_size) > 1e5 and not has_fraction else "degrees"


def find_position(
    headings: Sequence[str],
    sample: Sample,
    given_columns: tuple[int | None, int | None] = (None, None),
    given_unit: AngleUnit | None = None,
) -> Position | None:
    """Return the columns of both axes, or None if either is missing.

    The unit is the user's, or else the heading's, or else is told from the values.
    """
    axes: tuple[Axis, Axis] = ("lat", "lon")
    lat, lon = (
        find_angle(headings, sample, axis) if at is None else _with_parts(headings, sample, axis, at)
        for axis, at in zip(axes, given_columns, strict=True)
    )
    if not (lat and lon):
        return None
    if lat.minutes is None and lon.minutes is not None and not "".join(headings[lon.minutes :][:1]).strip():
        lon = replace(lon, minutes=None, seconds=None)  # the latitude has none, so this column is something else
    if not given_unit and (lat.unit != "degrees" or lat.minutes is not None):
        return Position(lat, lon)
    unit, doubt = given_unit or _unit_by_size(lat, lon, sample), ""
    if unit == "e7" and not given_unit:
        unit = "semicircles" if heading_words(headings[lat.degrees])[-2:] == ("position", "lat") else unit  # Garmin's
        doubt = f"The positions are whole numbers with no unit, and were taken as {UNIT_TEXTS[unit]}."
    return Position(replace(lat, unit=unit), replace(lon, unit=unit), doubt)
