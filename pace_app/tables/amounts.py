"""A number as people type it in a cell: with a sign or a unit beside it, and with either decimal mark."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from pace_app.tables.columns import tidy

_LONGEST_TEXT = 100
_AMOUNT = re.compile(r"(?P<before>[^\d.,]*)(?P<digits>[.,]?\d([\d.,'’ ]*\d)?([eE][-+]?\d{1,3})?)(?P<after>\D*)")


def _number_pattern(decimal_mark: str, group_marks: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?P<group>[{group_marks}])\d{{3}}((?P=group)\d{{3}})*"
    return re.compile(rf"({grouped}|\d*)([{decimal_mark}]\d+)?([eE][-+]?\d+)?")


_PATTERNS = {".": _number_pattern(".", ",'’ "), ",": _number_pattern(",", ".'’ ")}


class Amount(NamedTuple):
    """A number without its sign, and the text on each side of it."""

    before: str
    sizes: dict[str, Decimal]  # under each decimal mark that its digits allow
    after: str

    @property
    def is_ambiguous(self) -> bool:
        """Whether its size depends on the decimal mark, as that of 1,200 does."""
        return len(set(self.sizes.values())) > 1

    def size(self, decimal_mark: str) -> Decimal:
        """Return its size under a decimal mark, or under the other if its digits allow only that."""
        return self.sizes.get(decimal_mark, next(iter(self.sizes.values())))


def amount_in(text: str, decimal_marks: str = ".,") -> Amount | None:
    """Return the one number in a text such as "$1,200" or "−3 dB", or None if it does not hold exactly one."""
    parts = _AMOUNT.fullmatch(tidy(text).replace("\u2009", " ")) if len(text) <= _LONGEST_TEXT else None
    if not parts:
        return None
    sizes = {}
    for mark in decimal_marks:
        if number := _PATTERNS[mark].fullmatch(parts["digits"]):
            ungrouped = number[0].replace(number["group"] or " ", "")
            sizes[mark] = Decimal(ungrouped.replace(mark, "."))
    return Amount(parts["before"].strip(), sizes, parts["after"].strip()) if sizes else None


def decimal_marks_shown(amounts: Iterable[Amount]) -> set[str]:
    """Return the decimal marks that some numbers prove to be in use: 2.5 proves the point, and 1.200.000 the comma."""
    return {mark for amount in amounts if len(amount.sizes) == 1 for mark in amount.sizes}
