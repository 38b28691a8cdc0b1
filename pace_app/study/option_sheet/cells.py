"""One cell of a table of options, which knows where it is."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from pace_app.base.errors import InputError
from pace_app.tables.amounts import Amount, amount_in


class Cell(NamedTuple):
    """A cell's text, without padding, and its place."""

    text: str
    path: Path
    row: int  # as a spreadsheet numbers it
    column: str  # such as "column 2 (cost)"
    is_number: bool = False  # a workbook holds it as a number, so its decimal mark is not in doubt

    @property
    def place(self) -> str:
        return f"row {self.row}, {self.column}"

    @property
    def amount(self) -> Amount | None:
        """The number in the cell, with whatever is beside it."""
        return amount_in(self.text, "." if self.is_number else ".,")

    def error(self, cause: object) -> InputError:
        """Return an error that names the file, the row and the column."""
        return InputError(f"{self.path}, {self.place}: {cause}")

    def notice(self, sentence: str) -> str:
        """Return a notice that names the file, the row and the column."""
        return f"{self.path.name}, {self.place}: {sentence}"

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Put the cell's place before the message of any ValueError that is raised in the block."""
        try:
            yield
        except ValueError as error:
            raise self.error(error) from None
