"""A small table of text, which the window, the report and the terminal each draw in their own way."""

from dataclasses import dataclass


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
