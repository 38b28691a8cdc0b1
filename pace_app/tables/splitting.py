"""The separators that a text table may have, and the splitting of its lines into fields.

A reader that knows its headings tries each of SEPARATORS until a header appears. One whose files may have no header
calls `usual_separator`.
"""

import csv
import re
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from _csv import Reader

SEPARATORS = ",;\t|"
SPACES = " "  # as a separator, this stands for a run of any length

_COMMA_LAST = sorted(SEPARATORS, key=lambda each: each == ",")  # beside another separator, commas are decimal
_ANY_SEPARATOR = re.compile(f"[{re.escape(SEPARATORS)}]")
_SPACED_DECIMAL_COMMAS = re.compile(r"\s*(-?\d+,\d+\s+)+-?\d+,\d+\s*")
_BLANKS_NOT_BEFORE_A_TIME = re.compile(r"\s+(?!\d\d?:\d\d)")
_SPACED_COMMENT_MARK = re.compile(r"^([#%]) +")


def csv_reader(lines: Iterable[str], separator: str) -> "Reader":
    """Return a reader of the rows in some lines. A field in quotation marks may hold separators and line ends."""
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def _split_quoted(line: str, separator: str) -> list[str]:
    """Split one line on its own, so that a stray quotation mark cannot swallow the lines after it."""
    return next(csv_reader([line], separator), [])


def split_line(line: str, separator: str) -> list[str]:
    """Return the fields of one line, split at one of SEPARATORS or at SPACES.

    Between spaces, the comment mark of a header such as "% time lat lon" stays with the first heading.
    """
    if separator == SPACES:
        return _split_quoted(_SPACED_COMMENT_MARK.sub(r"\1", line.strip(" ")), separator)
    if '"' in line:
        return _split_quoted(line.strip(" "), separator)
    return line.split(separator)


def split_lines(lines: Sequence[str], separator: str) -> list[list[str]]:
    """Return the fields of each line, split at one of SEPARATORS."""
    if any('"' in line for line in lines):
        return [_split_quoted(line, separator) for line in lines]
    return [line.split(separator) for line in lines]


def split_keeping_times(line: str) -> list[str]:
    """Return the fields of a line, split at white space, but with a date and the time after it as one field."""
    return _BLANKS_NOT_BEFORE_A_TIME.split(line.replace('"', "").strip())


def split_list(text: str) -> list[str]:
    """Return the items of a list such as "NAA, DHO", whichever of SEPARATORS is between them."""
    return [item.strip() for item in _ANY_SEPARATOR.split(text)]


def usual_separator(lines: Sequence[str]) -> str | None:
    """Return the separator that over half of some lines have, or None if only white space divides their fields."""
    separator = next((each for each in _COMMA_LAST if 2 * sum(each in line for line in lines) > len(lines)), None)
    whole_lines = lines[:-1] or lines  # the last may be cut short
    if separator == "," and all(_SPACED_DECIMAL_COMMAS.fullmatch(line) for line in whole_lines):
        return None
    return separator
