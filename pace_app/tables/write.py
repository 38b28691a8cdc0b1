"""Writing UTF-8 CSV, in which a spreadsheet will not take users' text for a formula."""

import csv
import io
import math
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from pace_app.base.writing import write_bytes

_FORMULA = re.compile(r"(?![-+]?[\d.]+$)\s*[=+\-@]")


def _cell(value: object) -> object:
    if isinstance(value, str):
        return "'" + value if _FORMULA.match(value) else value  # or a spreadsheet would run it
    return "" if isinstance(value, float) and math.isnan(value) else value


def csv_text(header: Sequence[str], rows: Iterable[Sequence[object]], delimiter: str = ",") -> str:
    """Return a table as CSV, with NaN as a blank and an apostrophe before text that looks like a formula."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, lineterminator="\n")
    writer.writerow(header)
    writer.writerows(map(_cell, row) for row in rows)
    return text.getvalue()


def spreadsheet_bytes(text: str) -> bytes:
    """Return CSV as bytes, with a byte-order mark unless it is ASCII, since Excel would garble its accents."""
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def write_csv(path: Path, text: str) -> None:
    write_bytes(path, spreadsheet_bytes(text))
