"""A table of options, as people type it in a spreadsheet. docs/option-tables.md describes it."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from pace_app.base.errors import InputError, quoted
from pace_app.base.words import folded, joined_by_and
from pace_app.scenario.scenario import Scenario
from pace_app.study.option_sheet.cells import Cell
from pace_app.study.option_sheet.changes import Change, changed, changes_in, holds_numbers, refuse_doubtful_ones
from pace_app.study.option_sheet.columns import Column, columns_of, placed_stations
from pace_app.study.option_sheet.costs import Costs, read_costs
from pace_app.study.option_sheet.headings import Role, Vocabulary
from pace_app.study.option_sheet.layout import find_header, read_sheet, too_many_error
from pace_app.study.option_sheet.rows import row_scenario
from pace_app.study.options import MOST_OPTIONS, Option, free_name, name_key, options_from
from pace_app.systems.ignored import ignored_notices
from pace_app.systems.naming import automatic_name
from pace_app.tables.amounts import decimal_marks_shown
from pace_app.tables.headings import heading_words

_NEVER_TABLES = (
    ".toml",
    ".pace",
    ".json",
    ".geojson",
    ".gpx",
    ".kml",
    ".kmz",
    ".rtz",
    ".rtzp",
    ".npz",
    ".png",
    ".gz",
    ".mat",
)
# An unknown heading with one of these words shows a table of places, of times or of cells.
_OTHER_TABLES_WORDS = {"lat", "latitude", "lon", "longitude", "time", "date", "utc", "cell", "month", "hour", "icao"}
_SUMS = ("total", "totals", "sum", "grand_total")


class OptionTable(NamedTuple):
    """The options in a table, the unit of their costs, and sentences on whatever was assumed or left out."""

    options: tuple[Option, ...]
    cost_unit: str
    notices: tuple[str, ...]


def _column_for(role: Role, columns: Sequence[Column]) -> Column | None:
    return next((column for column in columns if column.heading.role == role), None)


def _option_rows(columns: Sequence[Column], path: Path, notices: list[str]) -> list[Column]:
    """Return the columns without the rows that are no options: those with only notes, and a sum at the foot."""
    rows = [cells for cells in zip(*(each.cells for each in columns), strict=True) if any(cell.text for cell in cells)]
    if len(rows) > 1 and folded((label := next(cell for cell in rows[-1] if cell.text)).text) in _SUMS:
        notices.append(label.notice("this row is taken as the sum of the others, and not as an option."))
        del rows[-1]
    if not rows:
        raise InputError(f"{path}: has a header but no rows")
    if len(rows) > MOST_OPTIONS:
        raise too_many_error(path, rows[MOST_OPTIONS][0].row)
    return [column._replace(cells=[cells[at] for cells in rows]) for at, column in enumerate(columns)]


def _decimal_marks(columns: Sequence[Column]) -> set[str]:
    """Return the decimal marks that the typed numbers prove. A workbook's true numbers prove nothing of its texts."""
    typed = [cell for column in filter(holds_numbers, columns) for cell in column.cells if not cell.is_number]
    return decimal_marks_shown(filter(None, (cell.amount for cell in typed)))


def _named(scenarios: Sequence[Scenario], cells: Sequence[Cell]) -> list[Scenario]:
    """Give each scenario the name in its cell, or for a blank one an automatic name. A repeat is refused."""
    firsts: dict[str, Cell] = {}
    for cell in cells:
        if cell.text and (first := firsts.setdefault(name_key(cell.text), cell)) is not cell:
            raise cell.error(f"{quoted(cell.text)} is the name of row {first.row} too; expected a different name")
    named, taken = list[Scenario](), [cell.text for cell in cells]
    for number, (scenario, cell) in enumerate(zip(scenarios, cells, strict=True)):
        counterpart = scenarios[0 if number else min(1, len(scenarios) - 1)]
        name = cell.text or free_name(automatic_name(scenario, counterpart), taken)
        named.append(changed(scenario, [Change(cell, "name", name)]))
        if name_key(named[-1].name) in (name_key(each.name) for each in named[:-1]):  # they differed only in controls
            raise cell.error(f"{quoted(named[-1].name)} is the name of an earlier row too; expected a different name")
        taken.append(name)
    return named


def _sameness_notices(scenarios: Sequence[Scenario], cells: Sequence[Cell]) -> list[str]:
    """Note the rows that have the same settings, since a stray line of text would otherwise pass for an option."""
    rows_by_first: dict[int, list[str]] = {}
    for scenario, cell in zip(scenarios, cells, strict=True):
        rows_by_first.setdefault(scenarios.index(scenario), []).append(str(cell.row))
    alike = [rows for rows in rows_by_first.values() if len(rows) > 1]
    return [f"{cells[0].path.name}: rows {joined_by_and(rows)} have the same settings." for rows in alike]


def read_option_table(path: str | os.PathLike[str], base: Scenario) -> OptionTable:
    """Read a CSV file or a workbook in which each row is an option: the base, with the changes that its cells give.

    A bad cell raises an InputError that names its row and its column.
    """
    path, vocabulary = Path(path), Vocabulary(base)
    sheet = read_sheet(path, vocabulary)
    notices = list(sheet.notices)
    columns = _option_rows(columns_of(sheet, vocabulary, notices), path, notices)
    decimal_marks, placed = _decimal_marks(columns), placed_stations(columns)
    refuse_doubtful_ones(columns)

    scenarios = []
    for cells in zip(*(column.cells for column in columns), strict=True):
        by_cell = (changes_in(cell, column, decimal_marks) for cell, column in zip(cells, columns, strict=True))
        changes = [change for each in by_cell for change in each]
        scenarios.append(row_scenario(base, changes, vocabulary, placed, notices))
    costs = Costs([None] * len(scenarios), "", [])
    if of_costs := _column_for(Role.COST, columns):
        costs = read_costs(of_costs.top, of_costs.heading.unit, of_costs.cells, decimal_marks, sheet.separator == ";")
    of_names = _column_for(Role.NAME, columns)
    name_cells = of_names.cells if of_names else [cell._replace(text="") for cell in columns[0].cells]

    notices += costs.notices + _sameness_notices(scenarios, name_cells)
    notices += [
        each for scenario in scenarios for each in ignored_notices(scenario) if each not in ignored_notices(base)
    ]
    options = options_from(_named(scenarios, name_cells), costs.values)
    return OptionTable(options, costs.unit, tuple(dict.fromkeys(notices)))


def is_option_table(path: str | os.PathLike[str]) -> bool:
    """Return whether a file's header is that of a table of options, and of no other table. Its rows are not checked."""
    path = Path(path)
    if path.suffix.lower() in _NEVER_TABLES or not os.path.isfile(path):  # noqa: PTH113, which never raises
        return False
    vocabulary = Vocabulary(Scenario())
    try:
        texts = [text for text in find_header(path, vocabulary).fields if text]
    except InputError:
        return False
    known = {text: heading for text in texts if (heading := vocabulary.heading(text))}
    unknown = [text for text in texts if text not in known]
    roles = [heading.role for heading in known.values() if heading.role != Role.NOTES]
    if len(texts) < 2:
        return False
    if any("." in text and (heading.station or "." in heading.key.dotted) for text, heading in known.items()):
        return True  # no other table has dotted keys
    if len(roles) < 2 or any(_OTHER_TABLES_WORDS.intersection(heading_words(text)) for text in unknown):
        return False
    return Role.COST in roles or (Role.NAME in roles and len(roles) > len(unknown))
