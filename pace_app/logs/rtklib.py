"""RTKLIB's .pos solutions: degrees, degrees with minutes and seconds, or earth-fixed x, y and z."""

import math
import re
from array import array

import numpy as np

from pace_app.base.errors import InputError
from pace_app.base.work import Progress
from pace_app.earth import ellipsoid
from pace_app.logs.records import DAY_S, NO_FIX, Records, checked_place
from pace_app.logs.source import Source
from pace_app.logs.times import day_and_seconds, day_number

_HEADER = re.compile(
    r"^%[ ,;\t]*(\w+)[ ,;\t]+(latitude\(deg|latitude\(d'|x-ecef|e-baseline)", re.IGNORECASE | re.MULTILINE
)
_BARE_ROW = re.compile(r"\s*(\d{4}/\d\d/\d\d \d\d:\d\d:[\d.]+|\d{3,4} +\d+\.\d+)( +-?\d+\.\d+){3} +\d +\d+ ")
_GPS_FIRST_DAY = day_number(1980, 1, 6)
_SOLVED = range(1, 7)  # Q from fixed to PPP; 0 is none and 7 is dead reckoning
_SEPARATORS = str.maketrans(",;", "  ")
_DECIMAL_COMMAS = str.maketrans(",;", ". ")


def is_rtklib(head: str) -> bool:
    return bool(_HEADER.search(head) or _BARE_ROW.match(head))


def _time(first: str, second: str) -> tuple[float, float]:
    if "/" in first:
        return day_and_seconds(f"{first} {second}")
    week, seconds = int(first), float(second)
    if not (0 <= week < 10_000 and 0 <= seconds <= 7 * DAY_S):
        raise ValueError("its time is not a GPS week and seconds")
    return _GPS_FIRST_DAY + 7 * week, seconds


def _from_sexagesimal(degrees: float, minutes: float, seconds: float) -> float:
    return math.copysign(abs(degrees) + minutes / 60 + seconds / 3600, degrees)


def _place(numbers: list[float]) -> tuple[float, float]:
    if len(numbers) > 3:
        return checked_place(_from_sexagesimal(*numbers[:3]), _from_sexagesimal(*numbers[3:6]))
    return checked_place(*numbers[:2])


def _is_earth_fixed(numbers: list[float]) -> bool:
    return len(numbers) == 3 and abs(math.hypot(*numbers) - ellipsoid.EQUATORIAL_RADIUS_M) < 1e5


def read_rtklib(source: Source, progress: Progress) -> Records:
    records = Records(source.path, "RTKLIB .pos")
    quality_at = 5
    width = 0
    records.clock = "GPST"
    earth_fixed = array("d")  # record, x, y and z, to be converted all at once
    for line, text in source.lines(progress):
        if header := _HEADER.match(text):
            if header[2].lower() == "e-baseline":
                raise InputError(f"{source.path}, line {line}: has baselines; expected latitude and longitude, or ECEF")
            records.clock = header[1].upper()[:8]
            quality_at = 9 if header[2].endswith("'") else 5
            width = 0
        fields = text.translate(_SEPARATORS if "." in text else _DECIMAL_COMMAS).split()
        if not fields or text.startswith("%"):
            continue
        try:
            if len(fields) < max(width, quality_at + 1):
                raise ValueError("it is cut short, or is not a solution")
            numbers = [float(field) for field in fields[2:quality_at]] if int(fields[quality_at]) in _SOLVED else []
            place = _place(numbers) if numbers and not _is_earth_fixed(numbers) else NO_FIX
            time = _time(*fields[:2])
        except ValueError as error:
            records.reject(line, str(error)[:80])
        else:
            if _is_earth_fixed(numbers):
                earth_fixed.extend((len(records), *numbers))
            records.add(line, *time, *place)
            width = width or len(fields)
    rows = np.frombuffer(earth_fixed).reshape(-1, 4)
    records.columns[3:, rows[:, 0].astype(int)] = ellipsoid.lat_lon_deg(rows[:, 1:])
    return records
