"""The rows of an outage table, as each station's probabilities of being off air in a month."""

import calendar
import math
import re
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from pace_app.base.archives import is_archive
from pace_app.base.errors import InputError, quoted, suggestion
from pace_app.base.words import first_few, folded
from pace_app.earth.sun import DAYS_IN_MONTHS
from pace_app.models.network.stations import Station
from pace_app.scenario.transmitters.outage_columns import (
    KINDS,
    UNIT_WORDS,
    Figure,
    OutageColumns,
    find_outage_columns,
    kind_named,
)
from pace_app.tables.columns import LABELS, Column, shows_decimal_comma
from pace_app.tables.dates import full_year
from pace_app.tables.months import Month, MonthError, read_months
from pace_app.tables.number_formats import shown_numbers
from pace_app.tables.read import Table, parse_table
from pace_app.tables.sources import readings
from pace_app.tables.unused import unused_notice
from pace_app.tables.workbook import MOST_COLUMNS, Rows

MOST_ROWS, _MOST_TITLE_LINES = 1000, 50
EXPECTED = (
    "expected the columns station, month, and any of unscheduled_hours, scheduled_hours and maintenance_hours, as in: "
    "Norway, March, 200, 2, 0; or else station, month, hours and type, as in: Norway, March, 200, unscheduled"
)
_LONGEST_MONTH_H = 744
_HOURS_IN = {"seconds": 1 / 3600, "minutes": 1 / 60, "hours": 1, "days": 24}
_WITH_A_UNIT = re.compile(r"(.*\d) ?([a-z]+|%)", re.IGNORECASE)
_AS_A_CLOCK = re.compile(r"(?:(\d\d?) days?, )?(\d{1,3}):([0-5]\d)(?::([0-5]\d))?")  # as a workbook's durations come


class Entry(NamedTuple):
    """One station's probabilities in one month, in the order of KINDS, with NaN for any that is not given."""

    line: int
    station: int
    month: Month
    figures: Sequence[float]


class Entries(NamedTuple):
    """All of a table's entries, and the notices of how it was read."""

    rows: list[Entry]
    notices: list[str]
    is_by_spell: bool = False  # so that the entries of a station and month add up


class Header(NamedTuple):
    """The header of a table that has a column of stations."""

    columns: OutageColumns
    fields: list[str]
    sheet: int


def hours_in(month: Month) -> float:
    """Return the hours in a month. Without a year, February has 28¼ days."""
    return 24 * (calendar.monthrange(month.year, month.number)[1] if month.year else DAYS_IN_MONTHS[month.number - 1])


def _numbers_by_name(stations: Sequence[Station]) -> dict[str, int]:
    return {folded(word): number for number, each in enumerate(stations) for word in (*each.site[:2], each.label)}


def find_header(data: bytes, path: Path) -> Header | None:
    """Return the first line that names a station, a month and some figures; or else the first that names those two."""
    bare = None
    for sheet, rows in enumerate(readings(data, path)):
        for _, fields in islice(rows, _MOST_TITLE_LINES):
            if columns := find_outage_columns(fields[:MOST_COLUMNS]):
                header = Header(columns, fields, sheet)
                if columns.figures:
                    return header
                bare = bare or header
    return bare


def _probability(text: str, figure: Figure, month: Month, has_decimal_comma: bool) -> float:
    """Return the share of a month that a cell stands for, or NaN for a blank. A cell's own unit wins."""
    unit = figure.unit or "hours"
    if (clock := _AS_A_CLOCK.fullmatch(text)) and unit in ("hours", "probability"):
        days, hours, minutes, seconds = (int(part or 0) for part in clock.groups())
        return (24 * days + hours + minutes / 60 + seconds / 3600) / hours_in(month)
    if (parts := _WITH_A_UNIT.fullmatch(text)) and (word := parts[2].lower().replace("%", "pct")) in UNIT_WORDS:
        text, unit = parts[1], UNIT_WORDS[word]
    if unit in _HOURS_IN:
        whole, highest = hours_in(month) / _HOURS_IN[unit], _LONGEST_MONTH_H / _HOURS_IN[unit]
    else:
        whole = highest = 100 if unit == "percent" else 1
    try:
        return Column(folded(figure.heading), 0, highest, required=False).parse(text, has_decimal_comma) / whole
    except ValueError as error:
        hint = "; if it is in hours, end its heading in _hours" if unit == "probability" else ""
        raise ValueError(f"{error}{hint}") from None


class _Listed:
    """A reader of a table that has a column of stations and one of months."""

    def __init__(self, data: bytes, path: Path, header: Header) -> None:
        self._columns = columns = header.columns
        wanted = [Column(name, text=True) for name in dict.fromkeys(folded(each[:100]) for each in columns.used)]
        self._table: Table = parse_table(data, path, wanted, MOST_ROWS)
        self._notices = list(columns.notices)
        if is_archive(data):
            self._take_percent_signs(data, header)
        cells = (cell for figure in columns.figures for cell in self._cells(figure.heading))
        self._has_decimal_comma = any(map(shows_decimal_comma, cells))

    def _cells(self, heading: str) -> list[str]:
        return self._table.texts[folded(heading[:100])]

    def _take_percent_signs(self, data: bytes, header: Header) -> None:
        """Put back the signs of a workbook's percentages, since a cell that shows 25% holds only 0.25."""
        table = self._table
        in_percent = [figure.heading for figure in self._columns.figures if figure.unit == "percent"]
        if not in_percent:
            return
        shown = shown_numbers(data, table.path, header.sheet, int(table.lines[-1]), len(header.fields))
        for heading in in_percent:
            at = header.fields.index(heading)
            for row, line in enumerate(table.lines.tolist()):
                if (text := shown.get((line, at), "")).endswith("%"):
                    self._cells(heading)[row] = text

    def _months(self) -> list[Month]:
        try:
            months, notices = read_months(self._cells(self._columns.month))
        except MonthError as error:
            raise self._table.error(error.row, f"month: {error}") from None
        self._notices += notices
        for row, text in enumerate(self._cells(self._columns.year) if self._columns.year else ()):
            if parts := re.fullmatch(r"(\d\d|\d{4})([.,]0)?", text):
                months[row] = Month(months[row].number, months[row].year or full_year(int(parts[1])))
            elif text:
                self._notices.append(f"the year {quoted(text)} is not used, since it is not such as 1989.")
        return months

    def _kind(self, row: int) -> str:
        text = self._cells(self._columns.kind)[row]
        kind, is_misspelt = kind_named(text)
        if not kind:
            expected = "unscheduled or unplanned, scheduled or planned, or maintenance"
            raise ValueError(f"{folded(self._columns.kind)}: expected {expected}; found {quoted(text)}")
        if is_misspelt:
            self._notices.append(f"{quoted(text)} is read as {kind}.")
        return kind

    def _figures(self, row: int, month: Month) -> list[float]:
        figures: dict[str, float] = {}
        for figure in self._columns.figures:
            text = self._cells(figure.heading)[row]
            if not text and not figure.kind:
                self._notices.append(f"rows with a blank under {quoted(figure.heading, 40)} add no time.")
            if not text:
                continue
            if not figure.unit and text[-1].isdecimal() and ":" not in text:
                self._notices.append(f"the column {quoted(figure.heading, 40)} has no unit, and is read as hours.")
            kind = figure.kind or self._kind(row)
            if kind in figures:
                raise ValueError(f"{kind} is given in two units")
            figures[kind] = _probability(text, figure, month, self._has_decimal_comma)
            if figures[kind] > 1:
                raise ValueError(f"{kind} is longer than the month's {hours_in(month):g} hours")
        return [figures.get(kind, math.nan) for kind in KINDS]

    def entries(self, stations: Sequence[Station]) -> Entries:
        table, numbers, months = self._table, _numbers_by_name(stations), self._months()
        entries = []
        for row, word in enumerate(self._cells(self._columns.station)):
            if folded(word) not in numbers:
                hint = suggestion(word, [each.site.name for each in stations])
                raise table.error(row, f"unknown station {quoted(word)}; {hint}")
            try:
                figures = self._figures(row, months[row])
            except ValueError as error:
                raise table.error(row, str(error)) from None
            entries.append(Entry(int(table.lines[row]), numbers[folded(word)], months[row], figures))
        given = {figure.kind for figure in self._columns.figures}
        absent = [
            f"{kind}{end}" for kind in KINDS if kind not in given for end in ("", "_hours", "_minutes", "_percent")
        ]
        unused = unused_notice(table.path, [each for each in table.unused if folded(each) not in LABELS], absent)
        notices = [*(f"{table.path.name}: {notice}" for notice in self._notices), unused]
        return Entries(entries, list(filter(None, notices)), self._columns.is_by_spell)


def _crossed_entries(rows: Rows, columns: dict[int, int], path: Path) -> Entries:
    """Return the entries of a table laid out as the report's: months down, stations across, three figures in a cell."""
    kept = list(islice(rows, MOST_ROWS + 2))
    if len(kept) > MOST_ROWS + 1:
        raise InputError(f"{path}: has more than the limit of {MOST_ROWS:,} rows")
    kept = [(line, fields) for line, fields in kept if "".join(fields).strip()]
    try:
        months, notices = read_months([fields[0] for _, fields in kept])
    except MonthError as error:
        raise InputError(f"{path}, line {kept[error.row][0]}: month: {error}") from None
    entries = []
    for (line, fields), month in zip(kept, months, strict=True):
        try:
            for column, station in columns.items():
                if len(texts := "".join(fields[column : column + 1]).split()) != len(KINDS):
                    raise ValueError(f"column {column + 1}: expected three figures: {', '.join(KINDS)}")
                figures = [Column(kind, 0, 1).parse(text, True) for kind, text in zip(KINDS, texts, strict=True)]
                entries.append(Entry(line, station, month, figures))
        except ValueError as error:
            raise InputError(f"{path}, line {line}: {error}") from None
    return Entries(entries, [f"{path.name}: {notice}" for notice in notices])


def _crossed_headers(data: bytes, path: Path, stations: Sequence[Station]) -> Iterator[tuple[Rows, dict[int, int]]]:
    """Yield the rows under each line that has stations across it, and the station of each column."""
    numbers = _numbers_by_name(stations)
    for rows in readings(data, path):
        for _, fields in islice(rows, _MOST_TITLE_LINES):
            names = {at: folded(field) for at, field in enumerate(fields) if at and field.strip()}
            if names and all(name in numbers for name in names.values()):
                yield rows, {at: numbers[name] for at, name in names.items()}


def read_entries(data: bytes, path: Path, stations: Sequence[Station]) -> Entries:
    """Return the entries of an outage table in any of its layouts."""
    header = find_header(data, path)
    if header and header.columns.figures:
        return _Listed(data, path, header).entries(stations)
    if header:
        others = [each for each in header.fields[:MOST_COLUMNS] if each.strip() and each not in header.columns.used]
        found = f" under {first_few([quoted(each, 40) for each in others])}" if others else ""
        raise InputError(f"{path}: has no figures that PACE can place{found}; {EXPECTED}")
    for rows, columns in _crossed_headers(data, path, stations):
        return _crossed_entries(rows, columns, path)
    where = " on any sheet that is not hidden" if is_archive(data) else ""
    raise InputError(f"{path}: no header found{where}; {EXPECTED}")
