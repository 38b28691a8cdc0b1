"""The rows of a delimited text file or a workbook, as numbered lists of text."""

import csv
import io
from collections.abc import Iterator
from pathlib import Path

from pace_app.base.archives import is_archive
from pace_app.base.errors import InputError
from pace_app.base.files import text_encoding
from pace_app.tables.splitting import SEPARATORS, csv_reader
from pace_app.tables.workbook import Rows, sheets

LONGEST_ROW = 100_000


def _delimited_rows(data: bytes, encoding: str, separator: str, path: Path) -> Rows:
    """Yield each row of a text file with the line on which it starts. A quoted field may span lines."""
    line, row, row_length = 1, [""], 0

    def lines() -> Iterator[str]:
        nonlocal row_length
        stream = io.TextIOWrapper(io.BytesIO(data), encoding)
        while text := stream.readline(LONGEST_ROW + 1):
            if (row_length := row_length + len(text)) > LONGEST_ROW:
                raise csv.Error(f"the row is longer than the limit of {LONGEST_ROW:,} characters")
            yield text
        yield from "\n\n"  # these come back as an empty row, unless an open quotation mark has swallowed them

    reader = csv_reader(lines(), separator)
    try:
        for row in reader:
            if row:
                yield line, row
            last_line = line
            line = reader.line_num + 1
            row_length = 0
    except csv.Error as error:
        raise InputError(f"{path}, line {line}: {error}; is a quotation mark left open?") from error
    if row:
        raise InputError(f"{path}, line {last_line}: a quotation mark is never closed")


def readings(data: bytes, path: Path) -> Iterator[Rows]:
    """Return the file's rows in each way that it might hold a table: for each sheet, or for each separator."""
    if is_archive(data):
        return sheets(data, path)
    encoding = text_encoding(data, path)
    if not data[:4096].decode(encoding, errors="ignore").strip() and len(data) <= 4096:
        raise InputError(f"{path}: is empty")
    return (_delimited_rows(data, encoding, separator, path) for separator in SEPARATORS)
