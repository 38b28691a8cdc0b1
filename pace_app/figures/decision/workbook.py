"""A decision as an .xlsx workbook, whose figures are numbers and whose words are never formulas."""

import io
from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from pace_app.analysis.options.decision import Decision
from pace_app.presentation.options.records import option_records
from pace_app.presentation.slides import decision as words
from pace_app.presentation.slides import worksheets
from pace_app.scenario.values import one_line

_SHARE, _CHANGE = "0.000%", "+0.000%;-0.000%;0.000%"
_FORMATS = {"index": _SHARE, "covered_share": _SHARE, "change": _CHANGE, "change_low": _CHANGE, "change_high": _CHANGE}
_WIDEST_NAME, _MOST_COST_DECIMALS = 60, 6


def _add_row(sheet: Any, number: int, values: Sequence[object], is_bold: bool = False, wraps: bool = True) -> None:
    for column, value in enumerate(values, 1):
        cell = sheet.cell(number, column)
        cell.value = one_line(value) if isinstance(value, str) else value
        cell.font, cell.alignment = (
            Font(name="Arial", size=10, bold=is_bold),
            Alignment(vertical="top", wrap_text=wraps),
        )
        if isinstance(value, str):
            cell.data_type = "s"  # openpyxl takes "=A1" for a formula, and "#N/A" for an error
            cell.quotePrefix = True  # which keeps it text when it is edited


def _set_widths(sheet: Any, widths: Sequence[float]) -> None:
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True


def _fill_figures(sheet: Any, header: Sequence[str], rows: Sequence[Sequence[object]], formats: Sequence[str]) -> None:
    """Fill a sheet with a header, and a row for each option that starts with its name."""
    _add_row(sheet, 1, header, is_bold=True)
    for number, row in enumerate(rows, 2):
        _add_row(sheet, number, row)
        for cell, number_format in zip(sheet[number], formats, strict=True):
            cell.number_format = number_format
    name_width = min(max(len(str(row[0])) for row in rows), _WIDEST_NAME)
    _set_widths(sheet, [max(name_width, 10) + 2, *[17] * (len(header) - 1)])
    sheet.freeze_panes, sheet.auto_filter.ref = "B2", sheet.dimensions


def _cost_format(decision: Decision) -> str:
    """Return a format with as many decimals as any of the costs has."""
    costs = [each.option.cost for each in decision.standings if each.option.cost is not None]
    for decimals in range(_MOST_COST_DECIMALS + 1):
        if all(round(cost, decimals) == cost and cost < 1e10 for cost in costs):
            return f"#,##0.{'0' * decimals}".rstrip(".")
    return "General"


def _fill_options(sheet: Any, decision: Decision) -> None:
    records, formats = option_records(decision), _FORMATS | {"cost": _cost_format(decision)}
    header, rows = list(records[0]), [list(record.values()) for record in records]
    _fill_figures(sheet, header, rows, [formats.get(field, "General") for field in header])


def _fill_facts(sheet: Any, rows: Sequence[tuple[str, object]]) -> None:
    """Fill a sheet with a label and its value in each row. Any number is a share."""
    for number, row in enumerate(rows, 1):
        _add_row(sheet, number, row)
        sheet.cell(number, 1).font = Font(name="Arial", size=10, bold=True)
        if isinstance(row[1], float):
            sheet.cell(number, 2).number_format, sheet.cell(number, 2).alignment = _SHARE, Alignment(horizontal="left")
    _set_widths(sheet, [28, 110])


def _fill_assumptions(sheet: Any, decision: Decision) -> None:
    number, columns = 1, 6
    for chapter in words.assumption_chapters(decision, has_variants=False):
        _add_row(sheet, number, [chapter.heading], is_bold=True, wraps=False)
        number += 1
        for paragraph in chapter.paragraphs:
            _add_row(sheet, number, [paragraph])
            sheet.merge_cells(start_row=number, end_row=number, start_column=1, end_column=columns)
            sheet.row_dimensions[number].height = 13.5 * (len(paragraph) // 150 + 1)  # merged cells do not grow
            number += 1
        for row in (chapter.table.header, *chapter.table.rows) if chapter.table else ():
            _add_row(sheet, number, row, is_bold=bool(chapter.table and row is chapter.table.header))
            number += 1
        number += 1
    _set_widths(sheet, [26, 40, 46, *[18] * max(sheet.max_column - 3, columns - 3)])


def decision_xlsx(decision: Decision, headline: str) -> bytes:
    """Return the bytes of a decision's workbook."""
    book = Workbook()
    book.properties.creator, book.properties.title = "PACE", words.systems_text(decision)
    book.active.title = "Options"
    _fill_options(book.active, decision)
    _fill_facts(book.create_sheet("Answer"), worksheets.answer_rows(decision, headline))
    header, rows = worksheets.variant_rows(decision)
    _fill_figures(book.create_sheet("Variants"), header, rows, ["General", *[_SHARE] * (len(header) - 1)])
    _fill_assumptions(book.create_sheet("Assumptions"), decision)
    _fill_facts(book.create_sheet("Columns"), worksheets.column_rows(decision))
    book.save(data := io.BytesIO())
    return data.getvalue()
