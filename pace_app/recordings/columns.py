"""A text recording's lines as a header and columns of texts and numbers, however a spreadsheet has saved them."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError, quoted
from pace_app.base.words import folded
from pace_app.tables.columns import tidy
from pace_app.tables.sources import LONGEST_ROW
from pace_app.tables.splitting import SEPARATORS, split_keeping_times, split_lines, usual_separator
from pace_app.tables.zones.written import is_like_a_zone, is_zone_heading

_COMMENT = re.compile(r"""[\s"']*[#%]""")
_FILLING = f" {SEPARATORS}"  # what a spreadsheet pads a short line with
_BLANKS = ("", "nan", "-nan", "na", "n/a", "#n/a", "null")
_MOST_HEADER_LINES, _SAMPLED_LINES = 500, 50


class Rows(NamedTuple):
    """A file's rows of text, each with its line."""

    path: Path
    lines: list[int]
    fields: list[list[str]]

    def column(self, at: int) -> list[str]:
        """Return one field of every row, with a blank for a row that is too short."""
        return [row[at] if at < len(row) else "" for row in self.fields]

    def after(self, count: int) -> "Rows":
        """Return the rows without the first `count`."""
        return Rows(self.path, self.lines[count:], self.fields[count:])


def header_of(lines: Sequence[str]) -> dict[str, str]:
    """Return the values of comments such as "# Key = value" or "% Key: value".

    The keys are in lower case, without punctuation.
    """
    header: dict[str, str] = {}
    for line in lines[:_MOST_HEADER_LINES]:
        if (mark := _COMMENT.match(line)) and (parts := re.match(r"([^=:]{1,40})[=:](.*)", line[mark.end() : 2000])):
            header.setdefault(folded(parts[1]).replace("_", ""), parts[2].replace('"', "").strip(_FILLING))
    return header


def _with_zone_in_its_time(fields: list[str]) -> list[str]:
    """Return the fields of a line that is split at spaces, with a zone's name joined to the time before it."""
    if len(fields) > 1 and fields[1][:1].isalpha() and ":" in fields[0] and is_like_a_zone(fields[1]):
        return [f"{fields[0]} {fields[1]}", *fields[2:]]
    return fields


def rows_of(lines: Sequence[str], path: Path) -> Rows:
    """Return the lines that are neither blank nor comments, split at the separator that most of the last ones have."""
    blank = _FILLING + '"'
    numbers = [number for number, line in enumerate(lines, 1) if line.strip(blank) and not _COMMENT.match(line)]
    kept = [lines[number - 1] for number in numbers]
    if max(map(len, kept), default=0) > LONGEST_ROW:
        raise InputError(f"{path}: has a line longer than the limit of {LONGEST_ROW:,} characters")
    if separator := usual_separator(kept[-_SAMPLED_LINES:]):
        return Rows(path, numbers, split_lines(kept, separator))
    fields = [split_keeping_times(line) for line in kept]
    if any(is_zone_heading(field) for row in fields[:_SAMPLED_LINES] for field in row[:2]):
        return Rows(path, numbers, fields)
    return Rows(path, numbers, list(map(_with_zone_in_its_time, fields)))


def number_in(text: str) -> float:
    """Return the number in a text, which may have a decimal comma, or NaN."""
    with suppress(ValueError):
        return float(tidy(text).replace(",", "."))
    return math.nan


def unread_notice(rows: Rows, at: int, values: Floats) -> str:
    """Return a sentence on the cells of a column of levels that hold text and no number, or "" if there are none."""
    texts = rows.column(at)
    unread = [row for row in np.flatnonzero(np.isnan(values)).tolist() if texts[row].strip().lower() not in _BLANKS]
    if not unread:
        return ""
    first = f"{quoted(texts[unread[0]], 30)} on line {rows.lines[unread[0]]}"
    return f"Levels that are not numbers count as gaps: {len(unread):,}, the first being {first}."


def numbers_in(texts: Sequence[str]) -> Floats:
    """Return the number in each text, or NaN."""
    with suppress(ValueError):
        return np.array(texts, dtype=float)
    return np.array([number_in(text) for text in texts])
