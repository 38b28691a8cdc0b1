"""A text table on a page."""

from collections.abc import Callable, Sequence

from matplotlib.lines import Line2D

from pace_app.figures.colours import CURVE_COLOURS, INK, VERDICT_COLOURS
from pace_app.figures.page import MUTED, Page, line_height_in, text_width_in, wrapped
from pace_app.tables.text_table import TextTable

_TEXT_PT, _COLUMN_GAP_IN, _RULED_GAP_IN = 9, 0.3, 0.2


def _widest_in(texts: Sequence[str]) -> float:
    return max(text_width_in(text, _TEXT_PT, bold=True) for text in set(texts))


def _with_heading_wrapped_in(column: Sequence[str]) -> float:
    """Return the width of a column whose heading may take two or three lines."""
    heading, *cells = column
    return max(_widest_in([*heading.split(), *cells]), _widest_in([heading]) / 2)


class TableLayout:
    """A text table, measured first so that a page can be sized to it.

    One that `is_ruled` has a line under each row, and its failed cells in red. It wraps its headings first.
    """

    def __init__(self, table: TextTable, widest_in: float, is_ruled: bool = False) -> None:
        lines = [table.header, *table.rows]
        widths = [_widest_in(column) for column in zip(*lines, strict=True)]
        self._gap_in = min(_COLUMN_GAP_IN, 0.3 * widest_in / len(widths))
        if is_ruled:
            self._gap_in = min(self._gap_in, _RULED_GAP_IN)
            if sum(widths) + self._gap_in * (len(widths) - 1) > widest_in:
                widths = [_with_heading_wrapped_in(column) for column in zip(*lines, strict=True)]
        while sum(widths) + self._gap_in * (len(widths) - 1) > widest_in:
            widths[widths.index(max(widths))] *= 0.95
        self._table, self._widths_in, self._is_ruled = table, widths, is_ruled
        self._lines = [self._wrapped(number, line) for number, line in enumerate(lines)]
        self.heights_in = [max(map(len, cells)) * line_height_in(_TEXT_PT) for cells in self._lines]

    def _wrapped(self, number: int, line: Sequence[str]) -> list[list[str]]:
        cells = zip(line, self._widths_in, strict=True)
        return [wrapped(text, width_in + 0.01, _TEXT_PT, self._is_bold(number)) for text, width_in in cells]

    def _is_bold(self, line: int) -> bool:
        return line == 0 or line - 1 in self._table.stressed

    def draw_line(self, page: Page, left_in: float, y_in: float, number: int) -> None:
        """Draw the header, whose number is 0, or one of the rows, with its top at `y_in`."""
        x_in, is_bold = left_in, self._is_bold(number)
        for column, (cell, width) in enumerate(zip(self._lines[number], self._widths_in, strict=True)):
            at, side = (x_in + width, "right") if self._table.is_right_aligned(column) else (x_in, "left")
            is_marked = self._is_ruled and (number - 1, column) in self._table.failed
            page.lines(at, y_in, cell, _TEXT_PT, is_bold, ha=side, color=VERDICT_COLOURS[False] if is_marked else INK)
            x_in += width + self._gap_in
        if number == 0 or self._is_ruled:
            ends = left_in / page.width_in, (x_in - self._gap_in) / page.width_in
            level = 1 - (y_in + self.heights_in[number]) / page.height_in
            colour = CURVE_COLOURS["faint"] if number else MUTED
            page.figure.add_artist(Line2D(ends, [level, level], color=colour, linewidth=0.5))

    def draw(self, left_in: float, take: Callable[[float], tuple[Page, float]]) -> None:
        """Draw the table. `take` is called with each row's height, and returns the page and the y to draw it at."""
        for number, height_in in enumerate(self.heights_in):
            page, y_in = take(height_in)
            self.draw_line(page, left_in, y_in, number)
