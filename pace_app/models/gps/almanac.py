"""YUMA and SEM almanacs, told apart by their content."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from pace_app.base.errors import InputError, quoted
from pace_app.base.files import read_text
from pace_app.base.words import folded
from pace_app.models.gps.orbits import EARTH_RATE_RAD_S, Satellite
from pace_app.tables.columns import Column, tidy

LIMIT_MB = 1
_WEEK_S, _ROLLOVER_WEEKS = 604_800, 1024
_HIGHEST_PRN = 255  # augmentation satellites and QZSS have numbers from 120 to 210
_TURNS = 2 * math.tau

# In YUMA's order and units, by the start of its label. The limits admit any navigation satellite's orbit.
_FIELDS = {
    "id": Column("PRN", 1, _HIGHEST_PRN, whole=True),
    "health": Column("health", 0, 999, whole=True),
    "ecc": Column("eccentricity", 0, 0.3),
    "time_of_app": Column("time of applicability", 0, _WEEK_S),
    "orbital_inc": Column("inclination", 0, math.pi),
    "rate_of_right": Column("rate of right ascension", -1e-6, 1e-6),
    "sqrt": Column("square root of the semi-major axis", 4000, 7000),
    "right_asc": Column("right ascension", -_TURNS, _TURNS),
    "argument_of": Column("argument of perigee", -_TURNS, _TURNS),
    "mean_anom": Column("mean anomaly", -_TURNS, _TURNS),
    "af0": Column("clock bias", -1, 1),
    "af1": Column("clock drift", -1, 1),
    "week": Column("week", 0, 9999, whole=True),
}
# SEM's records, a line at a time. Its angles are in semicircles.
_SEM_LINES = (
    ("id",),
    ("svn",),
    ("ura",),
    ("ecc", "inclination_offset", "rate_of_right"),
    ("sqrt", "right_asc", "argument_of"),
    ("mean_anom", "af0", "af1"),
    ("health",),
    ("configuration",),
)
_SEM_FIELDS = _FIELDS | {
    "svn": Column("SVN", 0, 999, whole=True),
    "ura": Column("URA number", 0, 15, whole=True),
    "inclination_offset": Column("inclination offset", -0.3, 0.7),
    "configuration": Column("configuration", 0, 15, whole=True),
    "count": Column("number of satellites", 1, _HIGHEST_PRN, whole=True),
}


class _Line(NamedTuple):
    """One line of an almanac."""

    path: Path
    number: int
    text: str

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.path}, line {self.number}: {cause}")

    def value(self, text: str, field: str) -> float:
        try:
            return _SEM_FIELDS[field].parse(re.sub(r"(?<=\d)[dD](?=[-+]?\d)", "e", text), decimal_comma="," in text)
        except ValueError as error:
            raise self.error(str(error)) from None

    def values(self, *fields: str) -> dict[str, float]:
        words = self.text.split()
        if len(words) != len(fields):
            expected = ", ".join(_SEM_FIELDS[field].name for field in fields)
            raise self.error(f"expected {expected}; found {quoted(self.text)}")
        return {field: self.value(word, field) for word, field in zip(words, fields, strict=True)}


_Record = tuple[_Line, dict[str, float]]


def _yuma_records(lines: list[_Line]) -> Iterator[_Record]:
    fields = list(_FIELDS)
    record = dict[str, float]()
    announced = False
    first = lines[0]
    for line in lines:
        field = fields[len(record)]
        if line.text.startswith(("*", "#")) and not record:
            announced = line.text.startswith("*")
            continue
        label, colon, text = line.text.partition(":")
        if not colon or not folded(label[:100]).startswith(field):
            raise line.error(f"expected the {_FIELDS[field].name}, found {quoted(line.text)}")
        first = first if record else line
        announced = False
        record[field] = line.value(text, field)
        if len(record) == len(fields):
            yield first, record
            record = {}
    if record or announced:
        raise lines[-1].error(f"the file is cut short; expected the {_FIELDS[fields[len(record)]].name} next")


def _sem_records(lines: list[_Line]) -> Iterator[_Record]:
    count = int(lines[0].value(lines[0].text.split()[0], "count"))
    body = lines[2:]
    shared = lines[1].values("week", "time_of_app")
    size = len(_SEM_LINES)
    for start in range(0, count * size, size):
        record = dict(shared)
        for line, fields in zip(body[start : start + size], _SEM_LINES, strict=False):
            record |= line.values(*fields)
        if len(body) < start + size:
            raise lines[-1].error(f"the file is cut short in satellite {start // size + 1} of {count}")
        record["orbital_inc"] = 0.3 + record["inclination_offset"]
        for angle in ("orbital_inc", "rate_of_right", "right_asc", "argument_of", "mean_anom"):
            record[angle] *= math.pi
        yield body[start], record
    if len(body) > count * size:
        raise body[count * size].error(f"expected the file to end after the {count} satellites that it announces")


def _first_record(lines: list[_Line]) -> tuple[int, bool] | None:
    """Return the index of an almanac's first line, past any title, and whether it is YUMA; None if there is none."""
    for at, line in enumerate(lines[:20]):
        if re.match(r"\*+\s*week|id\s*:", line.text, re.IGNORECASE):
            return at, True
        if at and re.fullmatch(r"\d+\s+\d+", line.text) and re.match(r"\d+(\s|$)", lines[at - 1].text):
            return at - 1, False
    return None


def _lines(path: Path) -> list[_Line]:
    texts = map(tidy, read_text(path, LIMIT_MB).replace("\x1a", "").split("\n"))
    return [_Line(path, number, text) for number, text in enumerate(texts, 1) if text]


def is_almanac(path: Path) -> bool:
    """Return whether a file starts like a YUMA or SEM almanac. The rest of it is not checked."""
    try:
        return _first_record(_lines(path)) is not None
    except InputError:
        return False


def _records(path: Path) -> Iterator[_Record]:
    lines = _lines(path)
    if first := _first_record(lines):
        return (_yuma_records if first[1] else _sem_records)(lines[first[0] :])
    place = f"{path}, line {lines[0].number}" if lines else path
    raise InputError(f"{place}: is not an almanac; expected YUMA's 'ID:' lines, or SEM's count and then week and time")


def prn_name(prn: int) -> str:
    return f"PRN {prn}"


def read_almanac(path: Path) -> tuple[Satellite, ...]:
    """Read a YUMA or SEM almanac, and return its satellites in order of PRN.

    Their t = 0 is the time of applicability, or the commonest one if the records differ.
    """
    records: dict[float, _Record] = {}
    for line, record in _records(path):
        if record["id"] in records:
            raise line.error(f"PRN {record['id']:g} is also on line {records[record['id']][0].number}")
        records[record["id"]] = line, record
    times = Counter((record["week"], record["time_of_app"]) for _, record in records.values())
    (week, time_s) = times.most_common(1)[0][0]
    satellites = []
    for prn, (line, record) in sorted(records.items()):
        weeks = (week - record["week"] + _ROLLOVER_WEEKS // 2) % _ROLLOVER_WEEKS - _ROLLOVER_WEEKS // 2
        if abs(weeks) > 1:
            raise line.error(f"PRN {prn:g} is for week {record['week']:g}, but the others are for week {week:g}")
        satellite = Satellite(
            name=prn_name(int(prn)),
            axis_m=record["sqrt"] ** 2,
            eccentricity=record["ecc"],
            inclination_rad=record["orbital_inc"],
            node_lon_rad=record["right_asc"] - EARTH_RATE_RAD_S * record["time_of_app"],  # given for the week's start
            mean_anomaly_rad=record["mean_anom"],
            perigee_rad=record["argument_of"],
            node_rate_rad_s=record["rate_of_right"],
            is_healthy=record["health"] == 0,
        )
        satellites.append(satellite.later(weeks * _WEEK_S + time_s - record["time_of_app"]))
    return tuple(satellites)
