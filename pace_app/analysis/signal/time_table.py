"""Finding the times in a table: their column, and any of dates or of zones."""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from pace_app.base.archives import is_archive
from pace_app.base.errors import InputError, quoted
from pace_app.base.files import decoded, read_bytes
from pace_app.base.words import folded
from pace_app.recordings.recording import MODELLED_COLUMNS
from pace_app.tables.columns import LABELS, Column
from pace_app.tables.dates import NO_DATE
from pace_app.tables.headings import heading_words
from pace_app.tables.read import Table, parse_table
from pace_app.tables.sources import readings
from pace_app.tables.splitting import SEPARATORS
from pace_app.tables.times import WrittenTime, with_date, written_time
from pace_app.tables.workbook import MOST_COLUMNS
from pace_app.tables.zones.names import is_utc
from pace_app.tables.zones.written import find_zones, is_zone_heading, zone_in_heading

MOST_TIMES = 100_000
_LIMIT_MB, _MOST_TITLE_LINES = 20, 50
_OWN_HEADINGS = ("time_utc", "peak_utc")
_TIME_WORDS = {"time", "peak", "zeit", "uhrzeit", "heure", "hora"}
_DATE_WORDS = {"date", "datum", "fecha"}
_PLAIN_WORDS = {"stamp", "local", "in", "and"}
_DAY_NUMBER_WITH_A_COMMA = re.compile(r"^\d{5,7},\d+$", re.MULTILINE)
_HARMLESS = (*LABELS, *MODELLED_COLUMNS, "amplitude_db", "phase_deg", "recorded_db", "recorded_phase_deg")


class TimeTable(NamedTuple):
    """A table's times as text, with the zone that the table gives for each."""

    table: Table
    heading: str  # of the times, in lower case
    texts: list[str]
    zones: list[str]
    notices: list[str]


def _words(heading: str) -> set[str]:
    return set(heading_words(zone_in_heading(heading)[1])) - _PLAIN_WORDS


def _rank(heading: str) -> int | None:
    """Return how sure a heading is to be that of the times, where 0 is surest. It is None for any other heading."""
    name, zone, words = folded(heading[:100]), zone_in_heading(heading)[0], _words(heading)
    if name in _OWN_HEADINGS:
        return _OWN_HEADINGS.index(name)
    if any(each in heading for each in SEPARATORS) or not words <= _TIME_WORDS | _DATE_WORDS:
        return None
    if words & _TIME_WORDS:
        return 2 if is_utc(zone) else 3 if zone else 5 if "local" in name else 4
    return 6 if words or is_utc(zone) else None


def _header(data: bytes, path: Path) -> tuple[list[str], str]:
    """Return the line with the surest heading of times, and that heading."""
    best: tuple[int, list[str], str] | None = None
    for rows in readings(data, path):
        for _, fields in islice(rows, _MOST_TITLE_LINES):
            ranks = {heading: rank for heading in fields[:MOST_COLUMNS] if (rank := _rank(heading)) is not None}
            if not ranks:
                continue
            heading = min(ranks, key=ranks.__getitem__)
            if ranks[heading] < len(_OWN_HEADINGS):
                return fields[:MOST_COLUMNS], heading
            if not best or ranks[heading] < best[0]:
                best = ranks[heading], fields[:MOST_COLUMNS], heading
    if not best:
        where = " on any sheet that is not hidden" if is_archive(data) else ""
        raise InputError(f"{path}: no header found{where}; expected a column such as time_utc, or Time (CEST)")
    return best[1:]


def _date_heading(fields: Sequence[str], time: str) -> str | None:
    return next((each for each in fields if each != time and _words(each) and _words(each) <= _DATE_WORDS), None)


def _written_or_none(text: str) -> WrittenTime | None:
    with suppress(ValueError):
        return written_time(text)
    return None


def read_time_table(path: Path, others: Sequence[Column] = (), most_rows: int = MOST_TIMES) -> TimeTable:
    """Return the times of a table, in the order of its rows. A time of day is joined to its row's date.

    Any `others` are read too.
    """
    data = read_bytes(path, _LIMIT_MB)
    fields, time = _header(data, path)
    if len(fields) == 1 and not is_archive(data):  # with no separator to avoid, a spreadsheet leaves commas bare
        data = _DAY_NUMBER_WITH_A_COMMA.sub(r'"\g<0>"', decoded(data, path)).encode()
    date = _date_heading(fields, time)
    headings = [time, *([date] if date else []), *filter(is_zone_heading, fields)]
    columns = [Column(name, text=True) for name in dict.fromkeys(folded(each[:100]) for each in headings)]
    table = parse_table(data, path, [*columns, *others], most_rows)
    rows = list(zip(*(table.texts[folded(each[:100])] for each in headings), strict=True))
    zones = find_zones(headings, rows, [0, 1] if date else [0])
    notices = [table.unused_notice(LABELS if others else _HARMLESS)]
    if zones.notice:
        notices.append(f"{path.name}: {zones.notice}")
    written = [_written_or_none(row[0]) for row in rows]
    row_zones = [zones.of(row) for row in rows]
    if not any(row_zones) and not any(each and each.zone for each in written):
        if "local" in folded(time[:100]):
            raise InputError(f"{path}: {quoted(time)} does not say which zone; head it such as Time (UTC+02:00)")
        notices.append(f"{path.name}: {quoted(time)} names no zone, so its times are taken as UTC.")
    texts = [
        with_date(row[1], row[0]) if date and each and each.date is NO_DATE else row[0]
        for row, each in zip(rows, written, strict=True)
    ]
    return TimeTable(table, columns[0].name, texts, row_zones, list(filter(None, notices)))
