"""Finding a table of timed positions in a file: its separator or its sheet, and its header."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

from pace_app.base.archives import is_archive
from pace_app.base.work import Progress
from pace_app.logs.layout import Layout, layout_of
from pace_app.logs.nmea import is_nmea
from pace_app.logs.overrides import Overrides
from pace_app.logs.source import Source
from pace_app.tables.positions import find_angle
from pace_app.tables.splitting import SEPARATORS, SPACES, split_line
from pace_app.tables.workbook import MOST_COLUMNS, Rows, sheets

_MOST_TITLE_LINES, _SAMPLED_ROWS, _WORKBOOK_LIMIT_MB = 200, 2000, 100
_MOST_TRIED_HEADERS = 10
_MAY_NAME_A_LATITUDE = re.compile("lat|breite", re.IGNORECASE)


class FoundTable(NamedTuple):
    """A table that is ready to be read."""

    layout: Layout
    header_line: int  # its rows come after this
    rows: Callable[[Progress], Rows]  # of the whole file


def may_be_header(fields: list[str], overrides: Overrides) -> bool:
    """Return whether a line names a latitude. Any line may be the header if the user gave that column."""
    if overrides.lat_column:
        return True
    is_worth_a_look = any(map(_MAY_NAME_A_LATITUDE.search, fields[:MOST_COLUMNS]))
    return is_worth_a_look and find_angle(fields[:MOST_COLUMNS], [], "lat") is not None


def _first_layout(head: list[tuple[int, list[str]]], overrides: Overrides) -> tuple[Layout, int] | None:
    """Return the first layout with a time among a file's first rows, and the line after which its rows begin."""
    rows = [(line, fields) for line, fields in head if "".join(fields).strip()]
    headers = (at for at, (_, fields) in enumerate(rows) if may_be_header(fields, overrides))
    for at in islice(headers, _MOST_TITLE_LINES if overrides.lat_column else _MOST_TRIED_HEADERS):
        (line, fields), sample = rows[at], [row for _, row in rows[at + 1 :][:_SAMPLED_ROWS]]
        if (layout := layout_of(fields, sample, overrides)) and layout.time:
            if layout.has_place(fields):  # the user gave the columns by number, and the table has no header
                bare = layout_of([""] * len(fields), [fields, *sample], overrides)
                return (bare, line - 1) if bare and bare.time else None
            return layout, line
    return None


def _text_rows(source: Source, separator: str, progress: Progress) -> Rows:
    return ((line, split_line(text, separator)) for line, text in source.lines(progress))


def _sheet_rows(source: Source, number: int, progress: Progress) -> Rows:
    for row in next(islice(sheets(source.whole(_WORKBOOK_LIMIT_MB), source.path), number, None)):
        progress(0)
        yield row


def _readings(source: Source) -> Iterator[tuple[list[tuple[int, list[str]]], Callable[[Progress], Rows]]]:
    """Yield, for each sheet or separator, the file's first rows and a function that reads all of them."""
    if is_archive(source.head_bytes):
        for number, rows in enumerate(sheets(source.whole(_WORKBOOK_LIMIT_MB), source.path)):
            yield list(islice(rows, _MOST_TITLE_LINES + _SAMPLED_ROWS)), partial(_sheet_rows, source, number)
        return
    filled = ((line, text[:10_000]) for line, text in enumerate(source.head.split("\n"), 1) if text.strip())
    # A comment may list the fields of the NMEA under it, which are no table's rows.
    lines = [(line, text) for line, text in filled if not is_nmea(text)]
    for separator in SEPARATORS + SPACES:
        yield [(line, split_line(text, separator)) for line, text in lines], partial(_text_rows, source, separator)


def find_table(source: Source, overrides: Overrides) -> FoundTable | None:
    """Return the file's table, or None. In a file with NMEA sentences, a header needs a row with a position."""
    for head, rows in _readings(source):
        if found := _first_layout(head, overrides):
            layout, line = found
            if not is_nmea(source.head) or any(layout.has_place(fields) for at, fields in head if at > line):
                return FoundTable(layout, line, rows)
    return None
