"""Telling the rows of totals in a table of places, where Sum is also an airport and Total may be an oil rig."""

import math
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.words import folded
from pace_app.earth.gazetteer import is_iata_code
from pace_app.tables.columns import tidy

_TOTAL_WORDS = {"total", "totals", "subtotal", "subtotals", "gesamt", "summe", "totaal", "totale", "totalt", "totaux"}
_SUMMARY_WORDS = {*_TOTAL_WORDS, "sum", "sums", "summa", "all", "overall", "average", "avg", "mean", "median", "count"}
_FILLERS = {"grand", "sub", "of"}
_MOST_COLUMNS = 30
_ROUNDING = 1e-4
_FEWEST_UNLABELLED_SUMS = 3


def _number(text: str) -> float:
    with suppress(ValueError):
        return float(tidy(text).replace(",", "."))
    return math.nan


class Totals:
    """A table's rows, with each one's label, which is its name or else its first value."""

    def __init__(self, rows: Sequence[Sequence[str]], name: int | None, position_columns: Sequence[int]) -> None:
        self._rows, self._position_columns = rows, position_columns
        self.labels = [self._label(row, name) for row in rows]
        self._words = [
            {word for word in folded(label).split("_") if word.isalpha()} - _FILLERS for label in self.labels
        ]
        self._is_suspect = np.array([bool(words & _SUMMARY_WORDS) for words in self._words])

    @staticmethod
    def _label(row: Sequence[str], name: int | None) -> str:
        cells = row if name is None else [*row[name : name + 1], *row]
        return next((text[:100] for cell in cells if (text := tidy(cell))), "")

    @cached_property
    def _numbers(self) -> Floats:
        numbers = np.full((len(self._rows), _MOST_COLUMNS), np.nan)
        for at, row in enumerate(self._rows):
            numbers[at, : len(row)] = [_number(cell) for cell in row[:_MOST_COLUMNS]]
        return np.where(np.abs(numbers) < 1e100, numbers, np.nan)

    @cached_property
    def _sums_above(self) -> tuple[Floats, Floats]:
        """The sum and the count of each column's numbers above each row and then in all, without the suspects'."""
        counts = ~np.isnan(self._numbers) & ~self._is_suspect[:, None]
        sums, counted = (np.cumsum(each, axis=0) for each in (np.where(counts, self._numbers, 0), counts))
        return np.vstack([np.zeros(_MOST_COLUMNS), sums]), np.vstack([np.zeros(_MOST_COLUMNS), counted])

    def _columns_that_add_up(self, row: int, first: int) -> int:
        """Count a row's numbers that are the sum or the mean of their column, or of its part from `first` on."""
        numbers, most = self._numbers[row], 0
        for start, end in ((0, len(self._rows)), (first, row)):
            sums, counts = (each[end] - each[start] for each in self._sums_above)
            is_sum = np.abs(numbers - sums) < _ROUNDING * np.abs(sums)
            is_mean = (np.abs(numbers * counts - sums) < _ROUNDING * np.abs(sums)) & (numbers % 1 > 0)
            most = max(most, int(((is_sum | is_mean) & (counts > 1)).sum()))
        return most

    def _has_position(self, row: int) -> bool:
        cells = "".join("".join(self._rows[row][at : at + 1]) for at in self._position_columns)
        return any(character.isdigit() for character in cells)

    @cached_property
    def _is_list_of_codes(self) -> bool:
        return 2 * sum(map(is_iata_code, self.labels)) > len(self.labels) + 1

    def _is_labelled_total(self, row: int, first: int) -> bool:
        words, is_last = self._words[row], row == len(self._rows) - 1
        is_bare = words <= _SUMMARY_WORDS and not any(map(str.isdigit, self.labels[row].partition("(")[0]))
        if is_iata_code(self.labels[row]) and self._is_list_of_codes:
            return self._columns_that_add_up(row, first) > 0
        is_a_total_of = bool(words & _TOTAL_WORDS) or folded(self.labels[row]).startswith(("all_", "sum_"))
        if not self._has_position(row):
            return is_bare or is_a_total_of
        if is_bare:
            return is_last or self._columns_that_add_up(row, first) > 0
        return is_a_total_of and self._columns_that_add_up(row, first) > 1  # one could be chance

    def _is_unlabelled_total(self) -> bool:
        """Return whether the last row has several numbers, not all coordinates, that are their columns' sums."""
        last = [_number(cell) for cell in self._rows[-1][:_MOST_COLUMNS]]
        columns = [at for at, number in enumerate(last) if number and not math.isnan(number)]
        if len(self._rows) < 3 or len(columns) < _FEWEST_UNLABELLED_SUMS or set(columns) <= set(self._position_columns):
            return False
        sums = (sum(_number("".join(row[at : at + 1])) for row in self._rows[:-1]) for at in columns)
        return all(math.isclose(total, last[at], rel_tol=1e-6) for at, total in zip(columns, sums, strict=True))

    def rows(self) -> list[int]:
        """Return the rows that are totals, counted from 0."""
        found, first = [], 0
        for row in np.flatnonzero(self._is_suspect).tolist():
            if self._is_labelled_total(row, first):
                found.append(row)
                first = row + 1
        if first < len(self._rows) and self._is_unlabelled_total():
            found.append(len(self._rows) - 1)
        return found
