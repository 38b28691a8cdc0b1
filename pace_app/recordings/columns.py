"""A text recording's lines as a header and columns of times and numbers, however a spreadsheet has saved them."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError, quoted
from pace_app.base.troubles import warn_once
from pace_app.base.words import folded
from pace_app.tables.columns import tidy
from pace_app.tables.date_order import settled_days
from pace_app.tables.dates import NO_DATE, WrittenDate
from pace_app.tables.sources import LONGEST_ROW
from pace_app.tables.splitting import SEPARATORS, split_keeping_times, split_lines, usual_separator
from pace_app.tables.times import DAY_S, date_and_seconds

_COMMENT = re.compile(r"""[\s"']*[#%]""")
_FILLING = f" {SEPARATORS}"  # what a spreadsheet pads a short line with
_ISO_TIME = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?Z?")
_MOST_HEADER_LINES, _SAMPLED_LINES = 500, 50
_MOST_BAD_SHARE = 0.1
_SPREADSHEET_DAY_OF_1970 = 25_569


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


def rows_of(lines: Sequence[str], path: Path) -> Rows:
    """Return the lines that are neither blank nor comments, split at the separator that most of the last ones have."""
    blank = _FILLING + '"'
    numbers = [number for number, line in enumerate(lines, 1) if line.strip(blank) and not _COMMENT.match(line)]
    kept = [lines[number - 1] for number in numbers]
    if max(map(len, kept), default=0) > LONGEST_ROW:
        raise InputError(f"{path}: has a line longer than the limit of {LONGEST_ROW:,} characters")
    if separator := usual_separator(kept[-_SAMPLED_LINES:]):
        return Rows(path, numbers, split_lines(kept, separator))
    return Rows(path, numbers, [split_keeping_times(line) for line in kept])


def number_in(text: str) -> float:
    """Return the number in a text, which may have a decimal comma, or NaN."""
    with suppress(ValueError):
        return float(tidy(text).replace(",", "."))
    return math.nan


def numbers_in(texts: Sequence[str]) -> Floats:
    """Return the number in each text, or NaN."""
    with suppress(ValueError):
        return np.array(texts, dtype=float)
    return np.array([number_in(text) for text in texts])


def _date_and_seconds(text: str) -> tuple[WrittenDate, float]:
    with suppress(ValueError, OverflowError):
        return date_and_seconds(tidy(text))
    return NO_DATE, math.nan


def seconds_in(texts: Sequence[str], path: Path) -> tuple[Floats, bool]:
    """Return written times as seconds, with NaN for a bad one, and whether they have dates.

    They count from 1970 if they have, and else from midnight. Dates in doubt are refused, or get a notice.
    """
    if all(_ISO_TIME.fullmatch(text) for text in texts):  # the usual case, in a tenth of the time
        with suppress(ValueError):
            return np.array([text.removesuffix("Z") for text in texts], "datetime64[us]").astype(np.int64) / 1e6, True
    if ":" not in "".join(texts[:_SAMPLED_LINES]) and (serial_s := spreadsheet_seconds(numbers_in(texts))) is not None:
        return serial_s, True
    dates, clocks_s = [], []
    for text in texts:
        date, clock_s = _date_and_seconds(text)
        dates.append(date)
        clocks_s.append(clock_s)
    days, doubt = settled_days(dates, is_series=True)
    if doubt and doubt.is_tolerated:
        warn_once(f"{path}: {doubt.notice(texts[doubt.row])}")
    elif doubt:
        raise InputError(f"{path}: {doubt.cause(texts[doubt.row])}")
    seconds = np.array(clocks_s)
    if np.isnan(days).all():
        return past_midnight(seconds), False
    return days * DAY_S + seconds, True


def spreadsheet_seconds(counts: Floats) -> Floats | None:
    """Return seconds from 1970 if some numbers look like a spreadsheet's days from 1899, or else None."""
    known = counts[np.isfinite(counts)]
    is_serial = (
        known.size and 25_000 < known.min() <= known.max() < min(known.min() + 400, 80_000) and (known % 1).any()
    )
    return np.round((counts - _SPREADSHEET_DAY_OF_1970) * DAY_S, 1) if is_serial else None


def past_midnight(seconds: Floats) -> Floats:
    """Return times of day with a day added at each midnight, so that they go on rising."""
    known = np.flatnonzero(~np.isnan(seconds))
    counted = seconds.copy()
    counted[known[1:]] += DAY_S * np.cumsum(np.diff(seconds[known]) < -DAY_S / 2)
    return counted


def untimed_doubts(rows: Rows, time_s: Floats, texts: Sequence[str]) -> tuple[str, ...]:
    """Return a notice of any rows whose time could not be read, or refuse the file if they are many."""
    if not (bad := np.flatnonzero(~np.isfinite(time_s))).size:
        return ()
    line = rows.lines[bad[0]]
    if len(bad) > max(_MOST_BAD_SHARE * len(time_s), 2) or len(bad) == len(time_s):
        raise InputError(
            f"{rows.path}, line {line}: expected a time such as 2024-06-24 08:20:00, found {quoted(texts[bad[0]])}"
        )
    return (f"Rows with no readable time are left out: {len(bad):,}, the first on line {line}.",)
