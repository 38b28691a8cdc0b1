"""What a table's column may hold, and how people write it."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from pace_app.base.errors import quoted, suggestion
from pace_app.base.words import folded

LABELS = ("id", "index", "name", "label", "note", "notes", "comment", "comments", "remarks", "description", "source")
"""Headings of columns that are only for people to read, so that no notice need say that they are not used."""

_PLAIN = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}(?P<group>[,.'’ ])\d{3}((?P=group)\d{3})*(?P<fraction>[.,]\d+)?")
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "\xa0": " ", "\u202f": " ", "\u200b": None, "\ufeff": None})


def tidy(text: str) -> str:
    """Return the text without padding or invisible characters, and with plain minus signs and spaces."""
    if text.isascii():  # as nearly every cell is, and translating is slow
        return text.strip()
    return text.translate(_TYPOGRAPHY).strip()


def shows_decimal_comma(text: str) -> bool:
    """Return whether the text is a number whose comma can only be decimal: 1,5 but not 1,500."""
    text = tidy(text)
    return "," in text and bool(_PLAIN.fullmatch(text.replace(",", "."))) and not _GROUPED.fullmatch(text)


@dataclass(frozen=True)
class Column:
    """A wanted column: its name, and the limits of its numbers unless it is `text`. `words` may stand for numbers."""

    name: str
    lowest: float = -math.inf
    highest: float = math.inf
    whole: bool = False
    required: bool = True
    text: bool = False
    words: Mapping[str, float] = field(default_factory=dict)
    only_words: bool = False
    other_names: tuple[str, ...] = ()  # headings that stand for it where its own is absent

    def parse(self, text: str, decimal_comma: bool) -> float:
        """Return a cell's value, or NaN for a blank that is allowed. A ValueError says what was expected."""
        text = tidy(text)
        if not text and not self.required:
            return math.nan
        value = math.nan if self.only_words else self._number(text, decimal_comma)
        if math.isnan(value):
            for word, meaning in self.words.items():
                if folded(word) == folded(text):
                    return meaning
        if self.only_words:
            raise ValueError(f"unknown {self.name} {quoted(text)}; {suggestion(text, self.words)}")
        if not self.lowest <= value <= self.highest or (self.whole and value % 1):
            kind = "a whole number" if self.whole else "a number"
            found = quoted(text) if text else "nothing"
            raise ValueError(f"{self.name}: expected {kind} from {self.lowest:g} to {self.highest:g}, found {found}")
        return value

    def _number(self, text: str, decimal_comma: bool) -> float:
        """Return the number in a text, or NaN. Raise a ValueError if its mark could be decimal or for thousands."""
        dotted = text.replace(",", ".")
        as_decimal = float(dotted) if _PLAIN.fullmatch(dotted) else math.nan
        grouped = _GROUPED.fullmatch(text)
        if not grouped or (grouped["fraction"] or " ")[0] == grouped["group"] != " ":
            return as_decimal
        as_thousands = float(text.replace(grouped["group"], "").replace(",", "."))
        if math.isnan(as_decimal):
            return as_thousands
        if grouped["group"] == ("," if decimal_comma else ".") or not self.lowest <= as_thousands <= self.highest:
            return as_decimal
        raise ValueError(
            f"{self.name}: {text!r} could be {as_decimal:g} or {as_thousands:g}; leave out thousands separators"
        )
