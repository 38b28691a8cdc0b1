"""Where a table of options is within its file: the sheet or the separator, the header, and the rows under it."""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import islice, pairwise
from pathlib import Path
from typing import NamedTuple

from pace_app.base.archives import is_archive
from pace_app.base.errors import InputError
from pace_app.base.files import read_bytes
from pace_app.study.option_sheet.cells import Cell
from pace_app.study.option_sheet.headings import Role, Vocabulary
from pace_app.study.options import MOST_OPTIONS
from pace_app.tables.headings import column_text
from pace_app.tables.number_formats import shown_numbers
from pace_app.tables.sources import readings
from pace_app.tables.splitting import SEPARATORS
from pace_app.tables.workbook import MOST_COLUMNS, Rows

_LIMIT_MB = 5
_MOST_TITLE_LINES, _LAST_ROW = 50, 10_000
_MOST_READ = 2 * MOST_OPTIONS  # rows, which leaves room for those that turn out to be only notes
_PADDING = " \t\r\n\xa0\u202f\u200b\ufeff"
_GUARD_AGAINST_A_FORMULA = re.compile(r"^'(?=\s*[=+\-@])")
_BLANK_OR_RULED = re.compile(r"([-=_`~*]{3,})?")
_SEPARATOR_LINE = re.compile(r"sep=.?")  # a spreadsheet obeys it, and does not show it


class Header(NamedTuple):
    """The line of a file that is most like the header of a table of options."""

    data: bytes  # the whole file
    reading: int  # which of its sheets or separators
    row: int
    fields: list[str]
    known: int  # how many of them are known headings
    has_a_rival: bool = False  # a later sheet has such a table too

    @property
    def separator(self) -> str:
        """What divides its fields, or nothing in a workbook."""
        return "" if is_archive(self.data) else SEPARATORS[self.reading]


class Sheet(NamedTuple):
    """The cells of a table. Every row is as wide as the header."""

    header: list[Cell]
    rows: list[list[Cell]]
    separator: str
    notices: list[str]


def _numbered(lines: Rows, is_workbook: bool) -> Rows:
    """Yield rows of bare text under a spreadsheet's numbers, for which a cell of several lines is still in one row."""
    extra_lines = 0
    for line, fields in lines:
        if not is_workbook and line == 1 and _SEPARATOR_LINE.fullmatch("".join(fields)):
            extra_lines = 1
            continue
        yield line - extra_lines, [_GUARD_AGAINST_A_FORMULA.sub("", each.strip(_PADDING)) for each in fields]
        if not is_workbook:
            extra_lines += sum(each.count("\n") for each in fields)


def _known_count(fields: Sequence[str], vocabulary: Vocabulary) -> int:
    headings = map(vocabulary.heading, fields[:MOST_COLUMNS])
    return sum(1 for heading in headings if heading and heading.role != Role.NOTES)


def find_header(path: Path, vocabulary: Vocabulary) -> Header:
    """Return the line that has the most known headings. In a workbook, it is on the first sheet that has two."""
    data = read_bytes(path, _LIMIT_MB)
    bests, failures = [], []
    for reading, lines in enumerate(readings(data, path)):
        candidates = []
        try:
            for row, fields in islice(_numbered(lines, is_archive(data)), _MOST_TITLE_LINES + 1):
                candidates.append(Header(data, reading, row, fields, _known_count(fields, vocabulary)))
        except InputError as error:  # it may come only of trying the wrong separator
            failures.append(error)
        with suppress(ValueError):
            bests.append(max(candidates, key=_likeness))
    tables = [header for header in bests if header.known >= 2]
    if tables and is_archive(data):
        return tables[0]._replace(has_a_rival=len(tables) > 1)
    if any(header.known for header in bests):
        return max(bests, key=_likeness)
    if failures:
        raise failures[0]
    raise InputError(f"{path}: no header found; expected the columns name and cost, and keys such as stations.C.on")


def _likeness(header: Header) -> tuple[int, bool]:
    """Rank a line as a header. A title such as "Options" may be one known word, but it stands alone."""
    return header.known, sum(map(bool, header.fields)) > 1


def too_many_error(path: Path, row: int) -> InputError:
    return InputError(f"{path}, row {row}: is past the limit of {MOST_OPTIONS} options")


def _rows_under(header: Header, path: Path, notices: list[str]) -> dict[int, list[str]]:
    """Return the rows under the header by their numbers, without blanks, rules, comments or repeated headers."""
    lines = next(islice(readings(header.data, path), header.reading, None))
    rows = {}
    for row, fields in _numbered(lines, is_archive(header.data)):
        if row <= header.row or _BLANK_OR_RULED.fullmatch("".join(fields)) or fields == header.fields:
            continue
        if row > _LAST_ROW:
            raise InputError(f"{path}, row {row}: is past the limit of {_LAST_ROW:,} rows, counting blank ones")
        if not fields[0].startswith("# "):
            rows[row] = fields[:MOST_COLUMNS]
        elif any(fields[1:]):
            notices.append(f"{path.name}, row {row}: starts with '# ', so it is taken as a comment.")
        if len(rows) > _MOST_READ:
            raise too_many_error(path, list(rows)[MOST_OPTIONS])
    return rows


def _refuse_split_numbers(header: Header, rows: dict[int, list[str]], path: Path) -> None:
    """Refuse a row that is too long because a comma within a number has moved its later cells along."""
    are_all_as_long = len({len(fields) for fields in rows.values()}) == 1  # as when each ends in a separator
    split_number = re.compile(r"\d,\d{3}(?!\d)" if are_all_as_long else r"\d,\d")
    for row, fields in rows.items():
        if len(fields) <= len(header.fields):
            continue
        joins = (f"{left[-1:]},{right[:4]}" for left, right in pairwise(fields))
        if any(fields[len(header.fields) :]) or any(map(split_number.match, joins)):
            raise InputError(
                f"{path}, row {row}: has {len(fields)} values, but the header has {len(header.fields)}; "
                'a value with a comma in it needs quotation marks, as in "1,200"'
            )


def read_sheet(path: Path, vocabulary: Vocabulary) -> Sheet:
    """Read the cells of the table of options in a file."""
    header, notices = find_header(path, vocabulary), []
    if header.has_a_rival:
        notices.append(f"{path.name}: several sheets have a table of options, and only the first is read.")
    rows = _rows_under(header, path, notices)
    if header.separator == ",":
        _refuse_split_numbers(header, rows, path)
    rows = {header.row: header.fields[:MOST_COLUMNS], **rows}
    width = max(at + 1 for fields in rows.values() for at, text in enumerate(fields) if text)
    numbers = {} if header.separator else shown_numbers(header.data, path, header.reading, max(rows), width)
    columns = [column_text(header.fields, at) for at in range(width)]
    table = []
    for row, fields in rows.items():
        texts = fields + [""] * (width - len(fields))
        table.append(
            [
                Cell(numbers.get((row, at), texts[at]), path, row, columns[at], (row, at) in numbers)
                for at in range(width)
            ]
        )
    return Sheet(table[0], table[1:], header.separator, notices)
