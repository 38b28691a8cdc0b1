"""A decision as an .xlsx workbook, whose figures are numbers and whose words are never formulas."""

import io
import math
import re
from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from pace_app.analysis.options.decision import Decision
from pace_app.presentation.slides import decision as words
from pace_app.presentation.slides import worksheets
from pace_app.scenario.values import one_line
from pace_app.tables.text_table import TextTable

_SHARE, _CHANGE = "0.000%", "+0.000%;-0.000%;0.000%"
_BOOLEAN = '"TRUE";"TRUE";"FALSE"'  # or LibreOffice may show 1 and 0
_FORMATS = {"index": _SHARE, "covered_share": _SHARE, "change": _CHANGE, "change_low": _CHANGE, "change_high": _CHANGE}
_WIDEST_NAME, _WIDEST_HEADING, _MOST_COST_DECIMALS = 60, 18, 6
_LINE_PT, _TALLEST_ROW_PT = 13.5, 409
_FILLED = 0.9  # of a column's width in characters, by a wrapped line
_NUMBER = re.compile(r"-?\d+(\.\d+)?")


class _Sheet:
    """A worksheet that is filled row by row."""

    def __init__(self, book: Any, title: str, widths: Sequence[float]) -> None:
        self.cells, self._widths, self._count = book.create_sheet(title), widths, 0
        for column, width in enumerate(widths, 1):
            self.cells.column_dimensions[get_column_letter(column)].width = width
        self.cells.page_setup.orientation, self.cells.page_setup.fitToHeight = "landscape", 0
        self.cells.sheet_properties.pageSetUpPr.fitToPage = True

    def _add(self, values: Sequence[object], widths: Sequence[float], bold_count: int, alignment: str) -> list[Any]:
        self._count += 1
        cells, lines = [], 1
        for column, value in enumerate(values):
            cells.append(cell := self.cells.cell(self._count, column + 1))
            cell.value = one_line(value) if isinstance(value, str) else value
            cell.font = Font(name="Arial", size=10, bold=column < bold_count)
            side = "right" if alignment[column : column + 1] == ">" else "left"
            cell.alignment = Alignment(horizontal=side, vertical="top", wrap_text=True)
            if isinstance(value, str):
                cell.data_type = "s"  # openpyxl takes "=A1" for a formula, and "#N/A" for an error
                cell.quotePrefix = True  # which keeps it text when it is edited
                lines = max(lines, math.ceil(len(value) / (_FILLED * widths[column])))
        # Not every program fits a row to its text by itself.
        self.cells.row_dimensions[self._count].height = min(lines * _LINE_PT, _TALLEST_ROW_PT)
        return cells

    def row(self, values: Sequence[object], bold_count: int = 0, alignment: str = "") -> list[Any]:
        """Add a row whose first `bold_count` cells are bold, and return its cells. `alignment` is as in a TextTable."""
        return self._add(values, self._widths, bold_count, alignment)

    def paragraph(self, text: str, is_bold: bool = False) -> None:
        """Add a row that is one cell, across all the columns."""
        self._add([text], [sum(self._widths)], int(is_bold), "")
        self.cells.merge_cells(start_row=self._count, end_row=self._count, start_column=1, end_column=len(self._widths))


def _add_figures(
    book: Any, title: str, header: Sequence[str], rows: Sequence[Sequence[object]], formats: Sequence[str]
) -> None:
    """Add a sheet with a header, and a row for each option that starts with its name."""
    name_width = min(max(len(str(row[0])) for row in rows), _WIDEST_NAME) / _FILLED
    widths = [max(name_width + 1, 12), *(min(max(len(each) + 5, 12), _WIDEST_HEADING) for each in header[1:])]
    sheet, alignment = _Sheet(book, title, widths), "<" + ">" * len(header)
    sheet.row(header, len(header), alignment)
    for row in rows:
        for cell, number_format in zip(sheet.row(row, 0, alignment), formats, strict=True):
            cell.number_format = _BOOLEAN if isinstance(cell.value, bool) else number_format
    sheet.cells.freeze_panes = "B2"


def _cost_format(decision: Decision) -> str:
    """Return a format with as many decimals as any of the costs has."""
    costs = [each.option.cost for each in decision.standings if each.option.cost is not None]
    for decimals in range(_MOST_COST_DECIMALS + 1):
        if all(round(cost, decimals) == cost and cost < 1e10 for cost in costs):
            return f"#,##0.{'0' * decimals}".rstrip(".")
    return "General"


def _add_options(book: Any, decision: Decision) -> None:
    records, formats = worksheets.option_rows(decision), _FORMATS | {"cost": _cost_format(decision)}
    header, rows = list(records[0]), [list(record.values()) for record in records]
    _add_figures(book, "Options", header, rows, [formats.get(field, "General") for field in header])


def _add_facts(book: Any, title: str, rows: Sequence[tuple[str, object]]) -> None:
    """Add a sheet with a label and its value in each row. Any number is a share."""
    sheet = _Sheet(book, title, [34, 110])
    for row in rows:
        _, cell = sheet.row(row, bold_count=1)
        if isinstance(cell.value, int | float):
            cell.number_format = _SHARE


def _with_numbers(table: TextTable, row: Sequence[str]) -> list[object]:
    """Return a table's row with its plain figures as numbers. A name is never in a column of figures."""
    return [
        float(text) if table.is_right_aligned(column) and _NUMBER.fullmatch(text) else text
        for column, text in enumerate(row)
    ]


def _add_assumptions(book: Any, decision: Decision) -> None:
    chapters = words.assumption_chapters(decision, has_variants=False)
    columns = max(len(chapter.table.header) for chapter in chapters if chapter.table)
    sheet = _Sheet(book, "Assumptions", [22, 44, 44, *[22] * (columns - 3)])
    for heading, paragraphs, table in chapters:
        sheet.paragraph(heading, is_bold=True)
        for paragraph in paragraphs:
            sheet.paragraph(paragraph)
        if table:
            sheet.row(table.header, len(table.header))
            for row in table.rows:
                sheet.row(_with_numbers(table, row))
        sheet.row([])


def decision_xlsx(decision: Decision, headline: str) -> bytes:
    """Return the bytes of a decision's workbook."""
    book = Workbook()
    book.remove(book.active)
    book.properties.creator, book.properties.title = "PACE", words.systems_text(decision)
    _add_options(book, decision)
    _add_facts(book, "Answer", worksheets.answer_rows(decision, headline))
    header, rows = worksheets.variant_rows(decision)
    _add_figures(book, "Variants", header, rows, ["General", *[_SHARE] * (len(header) - 1)])
    _add_assumptions(book, decision)
    _add_facts(book, "Columns", worksheets.column_rows(decision))
    book.save(data := io.BytesIO())
    return data.getvalue()
