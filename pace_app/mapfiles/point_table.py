"""A table of places or of a track's positions, as text or in a workbook."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pace_app.base.archives import is_archive
from pace_app.base.errors import InputError, quoted
from pace_app.base.files import check_size, read_bytes
from pace_app.base.words import first_few
from pace_app.mapfiles.points import Points, padded
from pace_app.mapfiles.position_columns import NOWHERE, PositionColumns, position_columns, x_and_y
from pace_app.mapfiles.roles import place_columns
from pace_app.mapfiles.totals import Totals
from pace_app.tables.columns import tidy
from pace_app.tables.positions import find_angle
from pace_app.tables.read import (
    MOST_SNIFFED_ROWS,
    MOST_TITLE_LINES,
    SNIFFING_LIMIT_MB,
    checked_readings,
    filled_rows,
    header_width,
)
from pace_app.tables.workbook import MOST_COLUMNS, Rows

LIMIT_MB = 20
_SAMPLED_ROWS = 20


class _Header(NamedTuple):
    """A line that could be the table's header."""

    line: int
    headings: list[str]
    position: PositionColumns | None
    rows: Rows  # those after it
    fits: bool  # the first rows have no more values than it has

    @property
    def is_sure(self) -> bool:
        """Whether it cannot be a title, or a line that was split at the wrong separator."""
        return sum(bool(heading.strip()) for heading in self.headings) > 1


def _headers(rows: Rows, path: Path, is_track: bool) -> Iterator[_Header]:
    """Yield each of the first lines that has the headings of coordinates or of names."""
    first = list(islice(rows, MOST_TITLE_LINES + _SAMPLED_ROWS))
    for at, (line, fields) in enumerate(first[:MOST_TITLE_LINES]):
        headings = [tidy(field) for field in fields[:MOST_COLUMNS]]
        sample = [row for _, row in first[at + 1 :][:_SAMPLED_ROWS] if row != fields]
        try:
            position = position_columns(headings, sample, is_track)
        except ValueError as error:
            raise InputError(f"{path}, line {line}: {error}") from None
        if position or place_columns(headings).name is not None or x_and_y(headings):
            fits = all(not "".join(row[len(fields) :]).strip() for row in sample)
            yield _Header(line, fields, position, chain(first[at + 1 :], rows), fits)


def _find_header(data: bytes, path: Path, most_rows: int, is_track: bool) -> _Header:
    """Return the header of the first sheet that has one, or of a text under the separator that suits it."""
    unsure: list[_Header] = []
    for rows in checked_readings(data, path, most_rows):
        with suppress(*([InputError] if unsure else [])):  # under another separator, quotation marks may be left open
            for header in _headers(rows, path, is_track):
                if header.is_sure and (header.position or not unsure or not unsure[-1].fits):
                    return header
                unsure.append(header)
        if unsure and is_archive(data):
            break
    if not unsure:
        where = " on any sheet that is not hidden" if is_archive(data) else ""
        raise InputError(f"{path}: no header found{where}; a table of places needs lat and lon, or else name")
    return max(unsure, key=lambda header: (header.fits, header.position is not None))


def _check_without_position(header: _Header, path: Path) -> str:
    """Refuse a header that has half of a position, or nothing to go by. Return a notice if X and Y are passed over."""
    found = [axis for axis in ("lat", "lon") if find_angle(header.headings[:MOST_COLUMNS], [], axis)]
    if len(found) == 1:
        raise InputError(f"{path}, line {header.line}: the header has no column {'lon' if 'lat' in found else 'lat'}")
    if not (columns := x_and_y(header.headings[:MOST_COLUMNS])):
        return ""
    cause = " and ".join(quoted(header.headings[at].strip()) for at in columns) + " are not degrees"
    if place_columns(header.headings).name is None:
        raise InputError(f"{path}, line {header.line}: {cause}; expected WGS 84, and not projected coordinates")
    return f"{cause}, so the places go by their names."


def _totals_notice(labels: list[str], lines: list[int]) -> str:
    rows = first_few([f"{line} ({quoted(label, 30)})" for line, label in zip(lines, labels, strict=True)], 3)
    if len(lines) == 1:
        return f"line {rows} is taken as a row of totals, and is left out."
    return f"lines {rows} are taken as rows of totals, and are left out."


def parse_point_table(data: bytes, path: Path, most_rows: int, is_track: bool = False) -> Points:
    """Return a table's rows, but for any totals. A row without coordinates has NaN for them."""
    check_size(len(data), path, LIMIT_MB)
    header = _find_header(data, path, most_rows, is_track)
    headings, position = [tidy(each) for each in header.headings[:MOST_COLUMNS]], header.position
    width = header_width(header.headings, position.used if position else ())
    numbered = list(filled_rows(header.rows, header.headings, width, path, most_rows))
    if not numbered:
        raise InputError(f"{path}: has a header but no rows")
    # A column of coordinates may be blank in all of the first rows.
    position = position or position_columns(headings, [row for _, row in numbered], is_track)
    notices = [position.notice if position else _check_without_position(header, path)]
    used = position.used if position else ()
    totals = Totals([row for _, row in numbered], place_columns(headings, used).name, used)
    if left_out := totals.rows():
        notices.append(_totals_notice([totals.labels[at] for at in left_out], [numbered[at][0] for at in left_out]))
        numbered = [numbered[at] for at in sorted(set(range(len(numbered))) - set(left_out))]
    places_deg = []
    for line, row in numbered:
        try:
            places_deg.append(position.read(padded(row, max(used) + 1)) if position else NOWHERE)
        except ValueError as error:
            raise InputError(f"{path}, line {line}: {error}") from None
    lat_deg, lon_deg = np.reshape(places_deg, (-1, 2)).T
    lines, rows = [line for line, _ in numbered], [row for _, row in numbered]
    said = tuple(f"{path.name}: {notice}" for notice in notices if notice)
    return Points(path, headings, rows, lat_deg, lon_deg, lines, used, said)


def is_point_table(path: Path) -> bool:
    """Return whether a file has the header of a table of places or positions. Its rows are not checked."""
    with suppress(InputError):
        _find_header(read_bytes(path, SNIFFING_LIMIT_MB), path, MOST_SNIFFED_ROWS, is_track=True)
        return True
    return False
