"""A text table on a page."""

from collections.abc import Callable, Sequence

from matplotlib.lines import Line2D

from pace_app.figures.page import MUTED, Page, line_height_in, text_width_in, wrapped
from pace_app.tables.text_table import TextTable

_TEXT_PT, _COLUMN_GAP_IN = 9, 0.3


def _widest_in(texts: Sequence[str]) -> float:
    return max(text_width_in(text, _TEXT_PT, bold=True) for text in texts)


class TableLayout:
    """A text table, measured first so that a page can be sized to it."""

    def __init__(self, table: TextTable, widest_in: float) -> None:
        lines = [table.header, *table.rows]
        widths = [_widest_in(column) for column in zip(*lines, strict=True)]
        self._gap_in = min(_COLUMN_GAP_IN, 0.3 * widest_in / len(widths))
        while sum(widths) + self._gap_in * (len(widths) - 1) > widest_in:
            widths[widths.index(max(widths))] *= 0.95
        self._table, self._widths_in = table, widths
        self._lines = [self._wrapped(number, line) for number, line in enumerate(lines)]
        self.heights_in = [max(map(len, cells)) * line_height_in(_TEXT_PT) for cells in self._lines]

    def _wrapped(self, number: int, line: Sequence[str]) -> list[list[str]]:
        cells = zip(line, self._widths_in, strict=True)
        return [wrapped(text, width_in + 0.01, _TEXT_PT, self._is_bold(number)) for text, width_in in cells]

    def _is_bold(self, line: int) -> bool:
        return line == 0 or line - 1 in self._table.stressed

    def draw(self, left_in: float, take: Callable[[float], tuple[Page, float]]) -> None:
        """Draw the table. `take` is called with each row's height, and returns the page and the y to draw it at."""
        for number, (cells, height_in) in enumerate(zip(self._lines, self.heights_in, strict=True)):
            (page, y_in), x_in = take(height_in), left_in
            for column, (cell, width) in enumerate(zip(cells, self._widths_in, strict=True)):
                at, side = (x_in + width, "right") if self._table.is_right_aligned(column) else (x_in, "left")
                for row, text in enumerate(cell):
                    page.text(at, y_in + row * line_height_in(_TEXT_PT), text, _TEXT_PT, self._is_bold(number), ha=side)
                x_in += width + self._gap_in
            if number == 0:
                ends = left_in / page.width_in, (x_in - self._gap_in) / page.width_in
                level = 1 - (y_in + height_in) / page.height_in
                page.figure.add_artist(Line2D(ends, [level, level], color=MUTED, linewidth=0.5))
