"""The columns of a table of options, each with a heading that is known and is given only once."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from pace_app.base.errors import quoted
from pace_app.base.words import folded, joined_by_and
from pace_app.study.option_sheet.cells import Cell
from pace_app.study.option_sheet.headings import Heading, Role, Vocabulary
from pace_app.study.option_sheet.layout import Sheet
from pace_app.study.option_sheet.units import in_own_unit

PLACING_WORDS = ("place", "lat", "lon")


class Column(NamedTuple):
    """A column's meaning, the cell that gives it, and the cells under that."""

    heading: Heading
    top: Cell
    cells: list[Cell]


def _only_counts_the_rows(cells: Sequence[Cell]) -> bool:
    texts = [cell.text for cell in cells]
    return any(texts == [str(first + n) for n in range(len(texts))] for first in (0, 1))


def placed_stations(columns: Sequence[Column]) -> set[str]:
    """Return the folded names of the stations whose place some column gives, and which may therefore be new."""
    return {folded(each.heading.station) for each in columns if each.heading.key.last_word in PLACING_WORDS}


def _refuse_unknown_stations(columns: Sequence[Column], vocabulary: Vocabulary) -> None:
    """Refuse a station that is not known, unless some column places it."""
    placed = placed_stations(columns)
    for heading, top, _ in columns:
        if heading.role != Role.STATION_SETTING or vocabulary.station_id(heading.station):
            continue
        if folded(heading.station) not in placed:
            cause = f"{quoted(heading.station)} is not a known station, and no column gives its place"
            raise top.error(f"{cause}; {vocabulary.hint(top.text)}")


def _refuse_repeats(columns: Sequence[Column], vocabulary: Vocabulary) -> None:
    firsts: dict[tuple[str, str], Cell] = {}
    for heading, top, _ in columns:
        station = vocabulary.station_id(heading.station) or folded(heading.station)
        first = firsts.setdefault((station, heading.key.dotted.casefold() or heading.role.name), top)
        if first is not top:
            raise top.error(f"is given twice, the first time as {first.column}")


def columns_of(sheet: Sheet, vocabulary: Vocabulary, notices: list[str]) -> list[Column]:
    """Return the columns that give a name, a cost or a setting. Those of notes are left out, with a notice."""
    columns, ignored = [], []
    for at, top in enumerate(sheet.header):
        heading, cells = vocabulary.heading(top.text), [row[at] for row in sheet.rows]
        if heading and heading.role != Role.NOTES:
            columns.append(Column(heading, top, cells))
        elif heading or (at == 0 and not top.text and cells and _only_counts_the_rows(cells)):
            ignored.append(top.column)
        elif top.text:
            raise top.error(f"unknown column; {vocabulary.hint(top.text)}")
        elif filled := [cell for cell in cells if cell.text]:
            raise filled[0].error(f"{quoted(filled[0].text)} is in a column that has no heading")
    _refuse_unknown_stations(columns, vocabulary)
    _refuse_repeats(columns, vocabulary)
    for heading, top, _ in columns:
        if heading.role != Role.COST:
            with top.blamed():
                in_own_unit(Decimal(1), heading.unit, heading.key.dotted)
    if ignored:
        verb = "is" if len(ignored) == 1 else "are"
        notices.append(f"{sheet.header[0].path.name}: {joined_by_and(ignored)} {verb} ignored.")
    return columns
