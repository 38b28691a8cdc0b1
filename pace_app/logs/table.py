"""Tables with a time, a latitude and a longitude, as text or in a workbook."""

import csv
import re
from itertools import chain, islice
from typing import NamedTuple

from pace_app.base.archives import is_archive
from pace_app.base.errors import InputError, quoted
from pace_app.base.words import folded
from pace_app.base.work import Progress
from pace_app.logs.records import NO_FIX, Records, checked_place
from pace_app.logs.source import Source
from pace_app.logs.times import day_and_seconds, settle_serial_dates
from pace_app.tables.columns import tidy
from pace_app.tables.workbook import MOST_COLUMNS, Rows, sheets

_DELIMITERS = ",;\t| "
_MOST_TITLE_LINES, _WORKBOOK_LIMIT_MB = 200, 100
_NAMES = {
    "time": r"((date|gps|unix|utc|local)_?)?time(_?stamp)?(_(utc|gps|gpst|local|s|sec|seconds|ms))?"
    r"|utc|gpst|t(_s)?|seconds",
    "date": r"((gps|utc|local)_)?date(_utc)?",
    "lat": r"(gps_)?lat(itude)?(_?(deg|degrees|dd|n))?",
    "lon": r"(gps_)?(lon|long|lng|longitude)(_?(deg|degrees|dd|e))?",
    "fix": r"fix|fix_(type|quality|status)|quality|status|valid",
    "type": r"type",
}
_NO_FIX_WORDS = ("0", "0_0", "v", "false", "no", "none", "no_fix", "nofix", "invalid")
_BLANKS = ("", "nan", "na", "n/a", "#n/a", "null", "none", "-")
_WAYPOINTS = ("w", "r", "waypoint", "route")
_ANGLE = re.compile(
    r"([NSEW]?) *([-+]?\d{1,3}(?:\.\d+)?)°? *(?:(\d\d?(?:\.\d+)?)['′] *(?:([\d.]{1,20})(?:\"|″|''))?)? *([NSEW]?)"
)


class _Header(NamedTuple):
    """Which columns of a table hold what."""

    at: dict[str, int]
    width: int

    @property
    def is_timed(self) -> bool:
        return "time" in self.at or "date" in self.at


def _header(fields: list[str]) -> _Header | None:
    names = [folded(field[:100]) for field in fields[:MOST_COLUMNS]]
    at = {
        key: n for key, form in _NAMES.items() for n, name in reversed([*enumerate(names)]) if re.fullmatch(form, name)
    }
    return _Header(at, len(fields)) if "lat" in at and "lon" in at else None


def _fields(text: str, delimiter: str) -> list[str]:
    """Each line's fields. A line at a time, so that a stray quotation mark cannot swallow the rest of the log."""
    if '"' in text or delimiter == " ":
        return next(csv.reader([text.strip(" ")], delimiter=delimiter, skipinitialspace=True), [])
    return text.split(delimiter)


def _has_timed_header(rows: Rows) -> bool:
    return any((header := _header(fields)) and header.is_timed for _, fields in islice(rows, _MOST_TITLE_LINES))


def _delimiter(head: str) -> str:
    lines = [line[:10_000] for line in head.split("\n") if "lat" in line.lower()]
    for delimiter in _DELIMITERS:
        if _has_timed_header((0, _fields(line, delimiter)) for line in lines):
            return delimiter
    return ""


def _timed_sheet(source: Source) -> Rows | None:
    for rows in sheets(source.whole(_WORKBOOK_LIMIT_MB), source.path):
        if _has_timed_header(iter(head := list(islice(rows, _MOST_TITLE_LINES)))):
            return chain(head, rows)
    return None


def is_table(source: Source) -> bool:
    return _timed_sheet(source) is not None if is_archive(source.head_bytes) else bool(_delimiter(source.head))


def _rows(source: Source, progress: Progress) -> Rows:
    if not is_archive(source.head_bytes):
        delimiter = _delimiter(source.head)
        yield from ((line, _fields(text, delimiter)) for line, text in source.lines(progress))
        return
    for row in _timed_sheet(source) or ():
        progress(0)
        yield row


def _degrees(text: str) -> float:
    try:
        return float(text := text.replace(",", "."))
    except ValueError:
        if not (parts := _ANGLE.fullmatch(tidy(text).upper())):
            raise ValueError(f"expected degrees, found {quoted(text, 30)}") from None
    angle = abs(float(parts[2])) + float(parts[3] or 0) / 60 + float(parts[4] or 0) / 3600
    return -angle if parts[2].startswith("-") or (parts[1] or parts[5]) in ("S", "W") else angle


def _take(records: Records, line: int, fields: list[str], header: _Header) -> None:
    cells = {key: fields[at].strip() for key, at in header.at.items() if at < len(fields)}
    if cells.get("type", "").lower() in _WAYPOINTS or not header.is_timed:
        if _header(fields):
            raise ValueError("it is a header")
        records.other_count += 1
        return
    if len(fields) <= max(at for key, at in header.at.items() if key not in ("fix", "type")):
        raise ValueError("it is cut short")
    if "".join(fields[header.width :]).strip():
        raise ValueError("it has more values than the header; decimal commas need semicolons or tabs between values")
    is_blank = cells["lat"].lower() in _BLANKS or cells["lon"].lower() in _BLANKS
    has_fix = not is_blank and folded(cells.get("fix", "")[:20]) not in _NO_FIX_WORDS
    place = checked_place(_degrees(cells["lat"]), _degrees(cells["lon"])) if has_fix else NO_FIX
    time = cells.get("time", cells.get("date", ""))
    if "time" in cells and cells.get("date") and ":" in time[:3]:
        time = f"{cells['date'].split()[0]} {time}"
    if time:
        records.add(line, *day_and_seconds(tidy(time)), *place)
    else:
        records.untimed_count += 1


def read_table(source: Source, progress: Progress) -> Records:
    """Read a table's rows as records.

    The header may come again, and differently, as it does between an export's waypoints and its tracks.
    """
    records = Records(source.path, "table")
    header = None
    records.clock = "as written"
    for line, fields in _rows(source, progress):
        if not "".join(fields).strip():
            continue
        if header is None or fields[0].startswith("#"):
            header = _header(fields) or header
            continue
        try:
            _take(records, line, fields, header)
        except InputError:
            raise
        except ValueError as error:
            if new := _header(fields):
                header = new
            else:
                records.reject(line, str(error)[:120])
    settle_serial_dates(*records.columns[1:3])
    return records
