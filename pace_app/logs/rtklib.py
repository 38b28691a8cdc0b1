"""RTKLIB's .pos solutions: degrees, degrees with minutes and seconds, earth-fixed x, y and z, or baselines."""

import math
import re
from array import array
from typing import Literal

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError
from pace_app.base.work import Progress
from pace_app.earth import ellipsoid
from pace_app.logs.counts import GPS_FIRST_DAY
from pace_app.logs.overrides import PositionUnit
from pace_app.logs.records import NO_FIX, Records, checked_place
from pace_app.logs.source import Source
from pace_app.tables.dates import WrittenDate
from pace_app.tables.times import DAY_S, date_and_seconds

_Form = Literal["degrees", "degrees, minutes and seconds", "earth-fixed metres", "baselines"]
_FORMS: dict[str, _Form] = {
    "latitude(deg": "degrees",
    "latitude(d'": "degrees, minutes and seconds",
    "x-ecef": "earth-fixed metres",
    "e-baseline": "baselines",
}
_HEADER = re.compile(rf"^%[ ,;\t]*(\w+)[ ,;\t]+({'|'.join(map(re.escape, _FORMS))})", re.IGNORECASE | re.MULTILINE)
_BASE = re.compile(r"% *ref pos *:(.*)", re.IGNORECASE)
_BARE_ROW = re.compile(
    r"(\d{4}/\d\d/\d\d \d\d:\d\d:[\d.]+|\d{3,4} \d+\.\d+)"
    r"(( -?\d+ \d\d? \d\d?\.\d+){2}|( -?\d+\.\d+){2}) -?\d+\.\d+ \d \d+ "
)
_SOLVED = range(1, 7)  # Q from fixed to PPP; 0 is none and 7 is dead reckoning
_SEPARATORS = str.maketrans(",;", "  ")
_DECIMAL_COMMAS = str.maketrans(",;", ". ")
_DECIMALS_OF_METRES = 4  # RTKLIB gives degrees nine
_MADE_UP_BASE_DEG = 45, 45


def _fields(text: str) -> list[str]:
    return text.translate(_SEPARATORS if "." in text else _DECIMAL_COMMAS).split()


def is_rtklib(head: str) -> bool:
    """Return whether a file's first text has RTKLIB's header, or starts with a line like one of its solutions."""
    first = next((line for line in head.split("\n") if line.strip() and not line.startswith("%")), "")
    return bool(_HEADER.search(head) or _BARE_ROW.match(" ".join(_fields(first[:500]))))


def _time(first: str, second: str) -> tuple[WrittenDate, float]:
    if "/" in first:
        return date_and_seconds(f"{first} {second}")
    week, seconds = int(first), float(second)
    if not (0 <= week < 10_000 and 0 <= seconds <= 7 * DAY_S):
        raise ValueError("its time is not a GPS week and seconds")
    return GPS_FIRST_DAY + 7 * week, seconds


def _from_sexagesimal(degrees: float, minutes: float, seconds: float) -> float:
    return math.copysign(abs(degrees) + minutes / 60 + seconds / 3600, degrees)


def _place(numbers: list[float]) -> tuple[float, float]:
    if len(numbers) > 3:
        return checked_place(_from_sexagesimal(*numbers[:3]), _from_sexagesimal(*numbers[3:6]))
    return checked_place(*numbers[:2])


def _is_earth_fixed(numbers: list[float]) -> bool:
    return len(numbers) == 3 and abs(math.hypot(*numbers) - ellipsoid.EQUATORIAL_RADIUS_M) < 1e5


def _bare_form(fields: list[str]) -> _Form:
    """Return the form of a solution that has no header, as told from its numbers."""
    if "." not in fields[2]:
        return "degrees, minutes and seconds"
    if _is_earth_fixed([float(field) for field in fields[2:5]]):
        return "earth-fixed metres"
    return "baselines" if len(fields[2].partition(".")[2]) <= _DECIMALS_OF_METRES else "degrees"


def _base_m(text: str) -> Floats | None:
    """Return the base station's earth-fixed position from the header's `ref pos`, or None if it is unreadable."""
    try:
        numbers = [float(field) for field in _fields(text)]
        base_m = np.array(numbers) if _is_earth_fixed(numbers) else ellipsoid.position_m(*_place(numbers), numbers[-1])
    except (ValueError, TypeError, IndexError):
        return None
    return base_m if np.isfinite(base_m).all() else None


class _Reader:
    """A reader of solutions, a line at a time. Those in metres are converted all at once, by `settle`."""

    def __init__(self, records: Records, position_as: PositionUnit | None) -> None:
        self._records, self._position_as = records, position_as
        self._form: _Form | None = None
        self._base_m: Floats | None = None
        self._width = 0
        self._in_metres = array("d")  # for each: its record, whether it is a baseline, and three coordinates

    def take_comment(self, text: str) -> None:
        if header := _HEADER.match(text):
            self._records.clock = header[1].upper()[:8]
            self._form, self._width = _FORMS[header[2].lower()], 0
        elif base := _BASE.match(text):
            self._base_m = _base_m(base[1])

    def _form_of(self, fields: list[str]) -> _Form:
        """Return the header's form, or else that of the first line with a solution."""
        if self._form or len(fields) < 6 or fields[5] == "0":
            return self._form or "degrees"
        self._form = _bare_form(fields)
        if self._position_as and self._form in ("baselines", "degrees"):
            self._form = "baselines" if self._position_as == "baselines" else "degrees"
        elif self._form == "baselines":
            self._records.doubts.append(
                "The file has no header. Its positions have four decimals, so they were taken as baselines in metres."
            )
        return self._form

    def take(self, line: int, fields: list[str]) -> None:
        form = self._form_of(fields)
        quality_at = 9 if form == "degrees, minutes and seconds" else 5
        if len(fields) < max(self._width, quality_at + 1):
            raise ValueError("it is cut short, or is not a solution")
        numbers = [float(field) for field in fields[2:quality_at]] if int(fields[quality_at]) in _SOLVED else []
        is_in_metres = bool(numbers) and (form == "baselines" or _is_earth_fixed(numbers))
        place = _place(numbers) if numbers and not is_in_metres else NO_FIX
        time = _time(*fields[:2])
        if is_in_metres and all(abs(number) < 1e8 for number in numbers):
            self._in_metres.extend((len(self._records), form == "baselines", *numbers))
        self._records.add(line, *time, *place)
        self._width = self._width or len(fields)

    def settle(self) -> None:
        """Convert the positions that are in metres to degrees, and note how the file was understood."""
        records, rows = self._records, np.frombuffer(self._in_metres).reshape(-1, 5)
        is_baseline, position_m = rows[:, 1] == 1, rows[:, 2:].copy()
        records.is_relative = bool(is_baseline.any()) and self._base_m is None
        base_m = ellipsoid.position_m(*_MADE_UP_BASE_DEG) if self._base_m is None else self._base_m
        position_m[is_baseline] = base_m + position_m[is_baseline] @ ellipsoid.local_axes(
            *ellipsoid.lat_lon_deg(base_m)
        )
        records.columns[3:, rows[:, 0].astype(int)] = ellipsoid.lat_lon_deg(position_m)
        source = ""
        if is_baseline.any():
            source = " from an unknown base" if records.is_relative else " from the ref pos"
        records.understood += [f"position: {self._form}{source}", "fix: Q from 1 to 6"]


def read_rtklib(source: Source, progress: Progress, position_as: PositionUnit | None = None) -> Records:
    records = Records(source.path, "RTKLIB .pos")
    records.clock = "GPST"
    reader = _Reader(records, position_as)
    for line, text in source.lines(progress):
        if text.startswith("%"):
            reader.take_comment(text)
        elif fields := _fields(text):
            try:
                reader.take(line, fields)
            except InputError:
                raise
            except ValueError as error:
                records.reject(line, str(error)[:80])
    reader.settle()
    return records
