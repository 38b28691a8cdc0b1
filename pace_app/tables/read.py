"""Reading a table as people save it. Columns are found by name, and the table lists the others."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple, get_args

import numpy as np

from pace_app.base.archives import is_archive
from pace_app.base.arrays import Floats, Ints
from pace_app.base.errors import InputError
from pace_app.base.files import read_bytes
from pace_app.base.words import folded
from pace_app.base.work import Progress, silent
from pace_app.tables.columns import Column, shows_decimal_comma, tidy
from pace_app.tables.positions import AngleColumns, Axis, Sample, find_angle, find_position
from pace_app.tables.sources import readings
from pace_app.tables.unused import unused_notice
from pace_app.tables.workbook import MOST_COLUMNS, Rows

MOST_TITLE_LINES = 50
SNIFFING_LIMIT_MB, MOST_SNIFFED_ROWS = 100, 5_000_000
_ROWS_AT_ONCE, _SAMPLED_ROWS = 20_000, 20

_BEYOND_A_NUMBER = re.compile(r"[NSWnsw°º:'′]|\d \d|^ *[Ee]|[Ee] *$")

# Columns with these names may have any heading and notation that `positions` knows.
LAT, LON = Column("lat", -90, 90), Column("lon", -180, 360)


@dataclass(frozen=True)
class Table:
    """A table that has been read: its columns by name, and each row's line in the file."""

    path: Path
    lines: Ints
    numbers: dict[str, Floats]
    texts: dict[str, list[str]]
    headings: dict[str, str]  # of the wanted columns that it has, as they are written
    unused: tuple[str, ...]  # the headings of its other columns

    def __len__(self) -> int:
        return len(self.lines)

    def error(self, row: int, cause: str) -> InputError:
        """Return an error that names the file and a row's line."""
        return InputError(f"{self.path}, line {self.lines[row]}: {cause}")

    def unused_notice(self, harmless: Collection[str] = ()) -> str:
        """Return a sentence that names the columns that were not read, or "". `harmless` ones go unmentioned."""
        absent = [name for name in (*self.numbers, *self.texts) if name not in self.headings]
        return unused_notice(self.path, [each for each in self.unused if folded(each) not in harmless], absent)

    def refuse_duplicates(self, key: Ints, what: str) -> None:
        """Refuse a row that repeats another. `key` has a number for each row, and `what` names its columns."""
        _, first, group = np.unique(key, return_index=True, return_inverse=True)
        for row in np.flatnonzero(first[group] != np.arange(len(key)))[:1].tolist():
            raise self.error(row, f"duplicate row: the same {what} as line {self.lines[first[group[row]]]}")


class _Header(NamedTuple):
    """Where a table's header is, and which of its columns are the wanted ones."""

    fields: list[str]
    position: dict[str, int]
    angles: dict[str, AngleColumns]
    rows: Rows  # the rows after the header

    @property
    def unused(self) -> tuple[str, ...]:
        used = {*self.position.values(), *(at for angle in self.angles.values() for at in angle.used)}
        return tuple(tidy(field) for at, field in enumerate(self.fields) if at not in used and tidy(field))


def _check_length(lines: int, path: Path, most_rows: int) -> None:
    if lines > most_rows + MOST_TITLE_LINES:
        raise InputError(f"{path}: has more than the limit of {most_rows:,} rows")


def _column_names(headings: Sequence[str], columns: Sequence[Column]) -> list[str]:
    """Return the headings folded for comparison, with any of a column's `other_names` replaced by its `name`."""
    names = [folded(heading[:100]) for heading in headings[:MOST_COLUMNS]]
    for column in columns:
        other = next((name for name in column.other_names if name in names), None)
        if other and column.name not in names:
            names[names.index(other)] = column.name
    return names


class NoHeaderError(InputError):
    """The error for a file in which no line names all of the required columns."""


def _find_angles(headings: list[str], sample: Sample, columns: Sequence[Column]) -> dict[str, AngleColumns]:
    wanted = [axis for axis in get_args(Axis) if any(column.name == axis for column in columns)]
    position = find_position(headings[:MOST_COLUMNS], sample) if len(wanted) == 2 else None
    if position and not position.doubt:
        return {"lat": position.lat, "lon": position.lon}
    found = (find_angle(headings[:MOST_COLUMNS], sample, axis) for axis in wanted)
    return {each.axis: each for each in found if each}


def _header_at(line: int, fields: list[str], rows: Rows, columns: Sequence[Column], path: Path) -> _Header:
    names, first_rows = _column_names(fields, columns), list(islice(rows, _SAMPLED_ROWS))
    angles = _find_angles(fields, [row for _, row in first_rows], columns)
    for column in columns:
        if angles[column.name].rivals if column.name in angles else names.count(column.name) > 1:
            raise InputError(f"{path}, line {line}: there are two columns named {column.name}")
    position = {column.name: names.index(column.name) for column in columns if column.name in names}
    position |= {name: each.degrees for name, each in angles.items()}
    return _Header(fields, position, angles, chain(first_rows, rows))


def checked_readings(data: bytes, path: Path, most_rows: int) -> Iterator[Rows]:
    """Return the file's rows for each sheet or separator, after refusing a text that has too many lines."""
    _check_length(0 if is_archive(data) else max(data.count(b"\n"), data.count(b"\r")), path, most_rows)
    return readings(data, path)


def _find_header(data: bytes, path: Path, columns: Sequence[Column], most_rows: int) -> _Header:
    """Return the first line that names every required column, trying each sheet or separator in turn."""
    required = [column.name for column in columns if column.required]
    fewest_missing, nearest_line = required, 0
    for rows in checked_readings(data, path, most_rows):
        for line, fields in islice(rows, MOST_TITLE_LINES):
            names = [*_column_names(fields, columns), *_find_angles(fields, [], columns)]
            missing = [name for name in required if name not in names]
            if not missing:
                return _header_at(line, fields, rows, columns, path)
            if len(missing) < len(fewest_missing):
                fewest_missing, nearest_line = missing, line
    if nearest_line:
        raise NoHeaderError(f"{path}, line {nearest_line}: the header has no column {', '.join(fewest_missing)}")
    where = " on any sheet that is not hidden" if is_archive(data) else ""
    raise NoHeaderError(f"{path}: no header found{where}; expected the columns {', '.join(required)}")


def as_degrees(angle: AngleColumns, fields: Sequence[str]) -> str:
    """Return a row's latitude or longitude as the text of one number, in degrees."""
    text = fields[angle.degrees]
    is_number = angle.is_plain and not _BEYOND_A_NUMBER.search(text)
    return text if is_number or not text.strip() else repr(angle.angle_deg(fields))


def filled_rows(rows: Rows, headings: list[str], width: int, path: Path, most_rows: int) -> Rows:
    """Yield the rows under a header that are not blank, a comment or the header again. Refuse one that is too wide."""
    for line, fields in rows:
        _check_length(line, path, most_rows)
        is_comment = bool(fields) and fields[0].startswith("# ")
        if is_comment or fields == headings or not "".join(fields).strip():
            continue
        if len(fields) > width and "".join(fields[width:]).strip():
            raise InputError(
                f"{path}, line {line}: has {len(fields)} values, but the header has {width}; "
                "decimal commas need semicolons or tabs between the values"
            )
        yield line, fields


def header_width(headings: Sequence[str], used: Iterable[int]) -> int:
    """Return how many values a row may have: up to the last column that has a heading or is among those `used`."""
    return 1 + max([0, *used, *(at for at, heading in enumerate(headings) if heading.strip())])


def _data_rows(header: _Header, path: Path, most_rows: int) -> Rows:
    """Yield the rows under the header, with only the wanted columns, in the order of `header.position`."""
    wanted = list(header.position.values())
    width = header_width(header.fields, (at for angle in header.angles.values() for at in angle.used))
    for line, fields in filled_rows(header.rows, header.fields, width, path, most_rows):
        fields += [""] * (width - len(fields))
        for angle in header.angles.values():
            try:
                fields[angle.degrees] = as_degrees(angle, fields)
            except ValueError as error:
                raise InputError(f"{path}, line {line}: {angle.axis}: {error}") from None
        yield line, [fields[at] for at in wanted]


def _numbers(column: Column, cells: Sequence[str], lines: Sequence[int], comma: bool, path: Path) -> Floats:
    """Return a column's cells as numbers. `comma` says that the file has shown decimal commas."""
    if not comma and not column.only_words:
        with suppress(ValueError):
            values = np.array(cells, dtype=float)
            in_range = ((values >= column.lowest) & (values <= column.highest)).all()
            if in_range and not (column.whole and (values % 1).any()) and "_" not in "".join(cells):
                return values
    parsed: dict[str, float] = {}
    for line, cell in zip(lines, cells, strict=True):
        if cell not in parsed:
            try:
                parsed[cell] = column.parse(cell, comma)
            except ValueError as error:
                raise InputError(f"{path}, line {line}: {error}") from None
    return np.array([parsed[cell] for cell in cells])


def parse_table(
    data: bytes, path: Path, columns: Sequence[Column], most_rows: int, progress: Progress = silent
) -> Table:
    """Return the table in a file's bytes. An optional column that is absent is all NaN."""
    header = _find_header(data, path, columns, most_rows)
    rows = _data_rows(header, path, most_rows)
    line_count = max(data.count(b"\n"), 1)
    numeric = [column for column in columns if not column.text]
    all_lines: list[Ints] = []
    numbers: dict[str, list[Floats]] = {column.name: [] for column in numeric}
    texts: dict[str, list[str]] = {column.name: [] for column in columns if column.text}
    decimal_comma = False
    while block := list(islice(rows, _ROWS_AT_ONCE)):
        lines, fields = zip(*block, strict=True)
        cells = dict(zip(header.position, zip(*fields, strict=True), strict=True))
        decimal_comma = decimal_comma or any(
            shows_decimal_comma(cell) for name in numbers for cell in cells.get(name, ()) if "," in cell
        )
        all_lines.append(np.array(lines))
        for column in numeric:
            numbers[column.name].append(
                _numbers(column, cells[column.name], lines, decimal_comma, path)
                if column.name in cells
                else np.full(len(lines), np.nan)
            )
        for name, values in texts.items():
            values += map(tidy, cells.get(name, [""] * len(lines)))
        progress(min(lines[-1] / line_count, 1))
    if not all_lines:
        raise InputError(f"{path}: has a header but no rows")
    joined = {name: np.concatenate(numbers.pop(name)) for name in list(numbers)}  # popped, to save memory
    headings = {name: tidy(header.fields[at]) for name, at in header.position.items()}
    return Table(path, np.concatenate(all_lines), joined, texts, headings, header.unused)


def has_columns(path: Path, *names: str) -> bool:
    """Return whether a file's header has these columns. Its rows are not checked."""
    try:
        _find_header(read_bytes(path, SNIFFING_LIMIT_MB), path, [Column(name) for name in names], MOST_SNIFFED_ROWS)
    except InputError:
        return False
    return True
