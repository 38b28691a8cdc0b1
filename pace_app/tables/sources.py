"""The rows of a delimited text file or a workbook, as numbered lists of text."""

import csv
import io
import warnings
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from pace_app.base.archives import checked_members, is_archive
from pace_app.base.errors import InputError
from pace_app.base.files import text_encoding

Rows = Iterator[tuple[int, list[str]]]

_DELIMITERS = ",;\t|"
_WORKBOOK_LIMIT_MB = 200


def _delimited_rows(data: bytes, encoding: str, delimiter: str, path: Path) -> Rows:
    # The added blank lines come back as an empty row unless an open quotation mark has swallowed them.
    lines = chain(io.TextIOWrapper(io.BytesIO(data), encoding), ["\n", "\n"])
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    line, row = 1, [""]
    try:
        for row in reader:
            if row:
                yield line, row
            last_line, line = line, reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{path}, line {line}: {error}; is a quotation mark left open?") from error
    if row:
        raise InputError(f"{path}, line {last_line}: a quotation mark is never closed")


def _sheets(data: bytes, path: Path) -> Iterator[Rows]:
    import openpyxl  # slow to import, and seldom needed

    def unreadable(error: Exception) -> InputError:
        return InputError(f"{path}: is not a readable .xlsx workbook ({error})")

    def rows_of(sheet: "openpyxl.worksheet.worksheet.Worksheet") -> Rows:
        try:
            sheet.reset_dimensions()  # some programs record them wrongly
            for line, row in enumerate(sheet.iter_rows(values_only=True), 1):
                yield line, ["" if value is None else str(value) for value in row]
        except Exception as error:  # openpyxl has no error class of its own for damage
            raise unreadable(error) from error

    checked_members(data, path, _WORKBOOK_LIMIT_MB)
    try:
        with warnings.catch_warnings(action="ignore"):
            workbook = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    except Exception as error:
        raise unreadable(error) from error
    return (rows_of(sheet) for sheet in workbook.worksheets)


def readings(data: bytes, path: Path) -> Iterator[Rows]:
    """Each way in which the file might hold a table: by sheet, or by delimiter."""
    if is_archive(data):
        return _sheets(data, path)
    encoding = text_encoding(data, path)
    if not data[:4096].decode(encoding, errors="ignore").strip() and len(data) <= 4096:
        raise InputError(f"{path}: is empty")
    return (_delimited_rows(data, encoding, delimiter, path) for delimiter in _DELIMITERS)
