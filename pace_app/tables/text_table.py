"""A small table of text, which the window, the report and the terminal each draw in their own way."""

from collections.abc import Sequence
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class TextTable:
    """A header and rows of text, with the columns' alignment and the cells and rows to be highlighted."""

    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...] = ()
    alignment: str = ""  # "<" or ">" for each column; those beyond it are to the left
    failed: frozenset[tuple[int, int]] = frozenset()  # by row and column
    stressed: frozenset[int] = frozenset()  # rows

    def is_right_aligned(self, column: int) -> bool:
        return self.alignment[column : column + 1] == ">"

    def __str__(self) -> str:
        lines = [self.header, *self.rows]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        forms = [f"{'>' if self.is_right_aligned(column) else '<'}{width}" for column, width in enumerate(widths)]
        return "\n".join("   ".join(map(format, line, forms)).rstrip() for line in lines)


def reordered(table: TextTable, order: Sequence[int]) -> TextTable:
    """Return a table with only these of its rows, in this order, each with its highlights."""
    moved_to = {given: shown for shown, given in enumerate(order)}
    return replace(
        table,
        rows=tuple(table.rows[given] for given in order),
        failed=frozenset((moved_to[row], column) for row, column in table.failed if row in moved_to),
        stressed=frozenset(moved_to[row] for row in table.stressed if row in moved_to),
    )
