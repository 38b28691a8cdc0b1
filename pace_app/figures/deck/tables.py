"""A text table as a real table, on as many slides as it needs."""

import math
from collections.abc import Sequence
from itertools import pairwise, zip_longest
from typing import NamedTuple

import numpy as np
from pptx.enum.text import MSO_ANCHOR, PP_ALIGN
from pptx.util import Inches

from pace_app.base.work import Progress
from pace_app.figures.deck import text
from pace_app.figures.deck.deck import Canvas, Deck, Heading, describe, room_under
from pace_app.figures.deck.master import TABLE_STYLE, Box, Layout
from pace_app.figures.deck.text import BAD, Paragraph
from pace_app.tables.text_table import TextTable

_SIZES_PT = (16, 14, 13, 12, 11)
_SIDE_IN, _END_IN = 0.08, 0.04  # a cell's margins
_INDENT_IN = 0.1  # of words that come after a column of figures
_MOST_PADDING_IN = 0.2  # of each row, where a slide has room to spare
_WIDEST_UNWRAPPED_IN, _MOST_HEADER_LINES = 2.2, 3
_MOST_ROW_LINES = 12  # a taller row is divided, so that it can run on to the next slide


class _Row(NamedTuple):
    """A row's cells, with the height that they need."""

    cells: list[Paragraph]
    height_in: float


def _left_margins_in(table: TextTable) -> list[float]:
    is_right = [table.is_right_aligned(column) for column in range(len(table.header))]
    return [_SIDE_IN + _INDENT_IN if before and not own else _SIDE_IN for before, own in pairwise([False, *is_right])]


def _widths_in(table: TextTable, room_in: float, size_pt: float) -> list[float]:
    """Share the room among the columns: first to short cells, then to long ones, and last to the headings."""
    of_cells, of_headings, least = np.zeros((3, len(table.header)))
    for column, heading in enumerate(table.header):
        cells = [text.width_in(row[column], size_pt, number in table.stressed) for number, row in enumerate(table.rows)]
        of_cells[column], of_headings[column] = max(cells, default=0), text.width_in(heading, size_pt, True)
        longest_word = max((text.width_in(word, size_pt, True) for word in heading.split()), default=0)
        least[column] = max(of_cells[column], longest_word, of_headings[column] / _MOST_HEADER_LINES)
    margins_in = np.array(_left_margins_in(table)) + _SIDE_IN + 0.01
    widths = np.minimum(least, _WIDEST_UNWRAPPED_IN) + margins_in
    for wanted in (of_cells, of_headings):
        lacking, spare_in = np.maximum(wanted + margins_in - widths, 0), room_in - widths.sum()
        if lacking.any() and spare_in > 0:
            widths += lacking * min(spare_in / lacking.sum(), 1)
    return (widths * room_in / widths.sum()).tolist()


def _rows(cells: Sequence[Paragraph], widths_in: Sequence[float], size_pt: float) -> list[_Row]:
    """Measure a row, and return it as one row, or as several if it is very tall. The widths are of its text."""
    pairs = zip(cells, widths_in, strict=True)
    wrapped = [text.lines_of(cell.text, width, size_pt, cell.is_bold) for cell, width in pairs]
    rows = []
    for start in range(0, max(map(len, wrapped)), _MOST_ROW_LINES):
        parts = [lines[start : start + _MOST_ROW_LINES] for lines in wrapped]
        texts = [cell._replace(text="".join(part)) for cell, part in zip(cells, parts, strict=True)]
        rows.append(_Row(texts, max(text.lines_in(part, size_pt) for part in parts) + 2 * _END_IN + 0.01))
    return rows


class _Measured:
    """A table at one size of type, divided among slides that each repeat its header."""

    def __init__(self, table: TextTable, room: Box, size_pt: float) -> None:
        self.size_pt, self.widths_in = size_pt, _widths_in(table, room.width_in, size_pt)
        self.table, self.margins_in = table, _left_margins_in(table)
        rooms_in = [width - margin - _SIDE_IN for width, margin in zip(self.widths_in, self.margins_in, strict=True)]
        self.header = _rows([Paragraph(each, is_bold=True) for each in table.header], rooms_in, size_pt)
        rows = []
        for number, row in enumerate(table.rows):
            cells = [
                Paragraph(each, number in table.stressed, BAD if (number, column) in table.failed else None)
                for column, each in enumerate(row)
            ]
            rows += _rows(cells, rooms_in, size_pt)
        self.is_wrapped = any(row.height_in > 2 * text.line_in(size_pt) + _END_IN for row in rows)
        most_in = room.height_in - sum(row.height_in for row in self.header)
        self.pages = _paged(rows, most_in, len(rows))
        # Rows are shared out evenly where that takes no more slides, so that the last has not one row alone.
        even = _paged(rows, most_in, math.ceil(len(rows) / len(self.pages)))
        if len(even) == len(self.pages):
            self.pages = even
        spare_in = min((most_in - sum(row.height_in for row in page)) / (len(page) + 1) for page in self.pages)
        self.padding_in = min(max(spare_in, 0), _MOST_PADDING_IN)


def _paged(rows: Sequence[_Row], most_in: float, most_rows: int) -> list[list[_Row]]:
    pages: list[list[_Row]] = [[]]
    for row in rows:
        is_full = len(pages[-1]) == most_rows or sum(each.height_in for each in [*pages[-1], row]) > most_in
        if pages[-1] and is_full:
            pages.append([])
        pages[-1].append(row)
    return pages


def _in_two_halves(table: TextTable) -> TextTable:
    """Return a table with the second half of its rows beside the first. It must have no highlights."""
    half, blank = math.ceil(len(table.rows) / 2), ("",) * len(table.header)
    rows = zip_longest(table.rows[:half], table.rows[half:], fillvalue=blank)
    return TextTable(table.header * 2, tuple(left + right for left, right in rows))


def _best_measured(table: TextTable, room: Box) -> _Measured:
    """Choose the largest type that takes the fewest slides and, if it can, wraps no cell."""
    forms = [table]
    if len(table.header) == 2 and not (table.alignment or table.failed or table.stressed):
        forms.append(_in_two_halves(table))
    ways = [_Measured(form, room, size_pt) for form in forms for size_pt in _SIZES_PT]
    return min(ways, key=lambda each: (len(each.pages), each.is_wrapped))


def _draw(canvas: Canvas, measured: _Measured, rows: Sequence[_Row], name: str) -> None:
    table, box = measured.table, canvas.room
    shape = canvas.slide.shapes.add_table(len(rows), len(table.header), *box.lengths())
    describe(shape, "Table", name)
    shape.element.xpath(".//a:tableStyleId")[0].text = TABLE_STYLE
    shape.table.horz_banding = False
    for column, width_in in zip(shape.table.columns, measured.widths_in, strict=True):
        column.width = Inches(width_in)
    for number, (drawn, row) in enumerate(zip(shape.table.rows, rows, strict=True)):
        drawn.height = Inches(row.height_in + (measured.padding_in if number else 0))
        for column, (cell, paragraph) in enumerate(zip(drawn.cells, row.cells, strict=True)):
            cell.margin_left, cell.margin_right = Inches(measured.margins_in[column]), Inches(_SIDE_IN)
            cell.margin_top = cell.margin_bottom = Inches(_END_IN)
            cell.vertical_anchor = MSO_ANCHOR.MIDDLE if number else MSO_ANCHOR.BOTTOM
            cell.text_frame.paragraphs[0].alignment = (
                PP_ALIGN.RIGHT if table.is_right_aligned(column) else PP_ALIGN.LEFT
            )
            text.write(cell.text_frame, [paragraph], measured.size_pt)


def add_table_slides(deck: Deck, heading: Heading, table: TextTable, progress: Progress) -> None:
    """Add a table, on as many slides as it needs, each with the heading and the table's header."""
    measured = _best_measured(table, room_under(heading))
    for number, rows in enumerate(measured.pages, 1):
        with deck.slide(Layout.FIGURE, heading.numbered(number, len(measured.pages))) as canvas:
            _draw(canvas, measured, [*measured.header, *rows], heading.headline)
        progress(number / len(measured.pages))
