"""The sheets of an .xlsx workbook, as numbered rows of text."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from typing import Any
from xml.parsers import expat

from pace_app.base.archives import checked_archive
from pace_app.base.errors import InputError
from pace_app.base.files import MEGABYTE

Rows = Iterator[tuple[int, list[str]]]

MOST_COLUMNS = 1000
_DEEPEST, _MOST_RECORDS, _MOST_LOOSE_ELEMENTS, _MOST_IN_A_RECORD = 100, 2_000_000, 500_000, 100_000
_NEVER_OPENED = re.compile(r"calcChain|pivotCache", re.IGNORECASE)


class _Census:
    """A count of the XML elements in one part of a workbook, which refuses a part that would take too much memory.

    openpyxl streams rows and shared strings, here called records, but holds every other element in memory.
    """

    def __init__(self, path: Path) -> None:
        self._path = path
        self._depth = self._record_depth = self._records = self._loose = self._in_record = 0

    def refuse(self, what: str) -> None:
        raise InputError(f"{self._path}: is past the limit of {what} for a workbook")

    def refuse_entities(self, *_: object) -> None:
        raise InputError(f"{self._path}: declares XML entities, which could expand without limit")

    def start(self, name: str, attributes: object) -> None:
        self._depth += 1
        if self._depth > _DEEPEST:
            self.refuse(f"{_DEEPEST} levels of XML")
        if self._record_depth:
            self._in_record += 1
            if self._in_record > _MOST_IN_A_RECORD:
                self.refuse(f"{_MOST_IN_A_RECORD:,} XML elements in a row")
        elif name.rpartition(":")[2] in ("row", "si"):
            self._record_depth = self._depth
            self._in_record = 0
            self._records = self._records + 1
            if self._records > _MOST_RECORDS:
                self.refuse(f"{_MOST_RECORDS:,} rows or texts")
        else:
            self._loose += 1
            if self._loose > _MOST_LOOSE_ELEMENTS:
                self.refuse(f"{_MOST_LOOSE_ELEMENTS:,} XML elements outside the rows")

    def end(self, name: str) -> None:
        if self._depth == self._record_depth:
            self._record_depth = 0
        self._depth -= 1


def _check_part(archive: zipfile.ZipFile, name: str, path: Path) -> None:
    parser = expat.ParserCreate()
    census = _Census(path)
    fed = 0
    parser.StartElementHandler, parser.EndElementHandler = census.start, census.end
    parser.EntityDeclHandler = census.refuse_entities
    with archive.open(name) as part:
        while block := part.read(MEGABYTE):
            parser.Parse(block)
            if (fed := fed + len(block)) - parser.CurrentByteIndex > 2 * MEGABYTE:
                census.refuse("2 MB in an XML tag")


@contextmanager
def _blaming(path: Path) -> Iterator[None]:
    """Turn any failure within the block into an InputError that names the workbook."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error class of its own for damage
        raise InputError(f"{path}: is not a readable .xlsx workbook ({str(error)[:200]})") from error


def _rows(sheet: Any, path: Path) -> Rows:
    with _blaming(path):
        sheet.reset_dimensions()  # some programs record them wrongly
        for line, row in enumerate(sheet.iter_rows(values_only=True), 1):
            if line > _MOST_RECORDS:  # openpyxl yields an empty row for each one that the file skips
                raise InputError(f"{path}: is past the limit of {_MOST_RECORDS:,} rows for a workbook")
            yield line, ["" if value is None else str(value) for value in row[:MOST_COLUMNS]]


def sheets(data: bytes, path: Path) -> Iterator[Rows]:
    """Return the rows of each visible sheet. A hidden one is often an old copy or a template's workings."""
    import openpyxl  # slow to import, and seldom needed

    archive = checked_archive(data, path)
    with _blaming(path), warnings.catch_warnings(action="ignore"):
        for name in archive.namelist():
            if name.endswith((".xml", ".rels")) and not _NEVER_OPENED.search(name):
                _check_part(archive, name, path)
        workbook = openpyxl.load_workbook(BytesIO(data), read_only=True, data_only=True, keep_links=False)
    return (_rows(sheet, path) for sheet in workbook.worksheets if sheet.sheet_state == "visible")
