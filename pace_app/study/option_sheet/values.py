"""The value that a cell gives to a setting, from the ways in which people type it. A ValueError says what is wrong."""

import os
import re
from decimal import Decimal
from pathlib import Path

from pace_app.base.errors import quoted
from pace_app.base.words import folded
from pace_app.earth.sun import HOURS, MONTH_NUMBERS, MONTHS
from pace_app.scenario.file import parse_toml
from pace_app.scenario.region_names import is_file_name
from pace_app.study.option_sheet.cells import Cell
from pace_app.study.option_sheet.keys import Key, Kind
from pace_app.study.option_sheet.units import in_own_unit
from pace_app.tables.amounts import Amount, amount_in
from pace_app.tables.columns import tidy

# A spreadsheet saves its TRUE and FALSE in its own language.
_SWITCH_WORDS = {
    **dict.fromkeys(("on", "yes", "y", "true", "open", "keep", "wahr", "vrai", "verdadero", "vero", "waar"), True),
    **dict.fromkeys(("off", "no", "n", "false", "closed", "close", "falsch", "faux", "falso", "onwaar"), False),
}
_SWITCH_DIGIT = re.compile(r"([01])([.,]0{1,2})?")
_ALL = ("all", "all_year", "all_months", "all_hours", "all_day")
_RANGE_MARK = re.compile(r" ?(?:-|—|\.\.|\bto\b) ?")
_BETWEEN_ITEMS = re.compile(r"[,;|/+&\n]|\band\b")
_LONGEST_LIST = 2000  # characters


def switch_word(text: str) -> bool | None:
    """Return whether a word means on or off, or None if it means neither."""
    return _SWITCH_WORDS.get(tidy(text).casefold())


def switch_in(text: str) -> bool | None:
    """Return whether a word, a 1 or a 0 means on or off, or None if it is none of those."""
    digit = _SWITCH_DIGIT.fullmatch(tidy(text))
    return digit[1] == "1" if digit else switch_word(text)


def two_readings(cell: Cell, amount: Amount) -> str:
    """Say what an ambiguous number might be, and how to settle it."""
    small, large = sorted(amount.sizes.values())
    return f"{quoted(cell.text)} could be {small.normalize():f} or {large:f}; leave out thousands separators"


def _plain(number: Decimal) -> float:
    return int(number) if number == number.to_integral_value() and abs(number) < 1e15 else float(number)


def _signed(amount: Amount, decimal_mark: str, heading_unit: str, key: Key) -> float:
    size = amount.size(decimal_mark)
    return _plain(in_own_unit(-size if amount.before == "-" else size, amount.after or heading_unit, key.dotted))


def _number(cell: Cell, key: Key, heading_unit: str, decimal_marks: set[str]) -> float:
    amount = cell.amount
    if not amount or amount.before not in ("", "+", "-"):
        raise ValueError(f"expected a number, or a blank for the base's value, found {quoted(cell.text)}")
    # As in PACE's other tables, a point is decimal unless the file has shown decimal commas.
    is_in_doubt = len(decimal_marks) == 2 or (not decimal_marks and "," in cell.text)
    if amount.is_ambiguous and is_in_doubt:
        raise ValueError(two_readings(cell, amount))
    return _signed(amount, "," if decimal_marks == {","} else ".", heading_unit, key)


def _numbers(cell: Cell, key: Key, heading_unit: str, decimal_marks: set[str]) -> float | list[float]:
    """Read one number, or a list. A comma divides its items only if nothing else does."""
    text = tidy(cell.text).strip("[]() ")
    items = re.split(r", +|[;|] *|(?<=\d) +(?=[-+\d])", text)
    if len(items) == 1 and text.count(",") <= 1:
        return _number(cell, key, heading_unit, decimal_marks)
    numbers = []
    for item in items if len(items) > 1 else text.split(","):
        amount = amount_in(item.replace(",", "."), ".")
        if not amount or amount.before not in ("", "+", "-"):
            raise ValueError(f"expected a list of numbers, found {quoted(cell.text)}")
        numbers.append(_signed(amount, ".", heading_unit, key))
    return numbers


def _month(word: str) -> int | None:
    month = int(word) if re.fullmatch(r"\d\d?", word) else MONTH_NUMBERS.get(word.title().rstrip("."))
    return month if month in MONTHS else None


def _hour(word: str) -> int | None:
    digits = re.fullmatch(r"(\d\d?)(:00){0,2}", word)
    return int(digits[1]) if digits and int(digits[1]) in (0, *HOURS) else None


def _times(text: str, key: Key) -> list[int]:
    """Read months or hours, singly or in ranges. A range includes both its ends, and may wrap round."""
    are_months = key.dotted == "months"
    every, number_of = (MONTHS, _month) if are_months else (HOURS, _hour)
    if folded(text) in _ALL:
        return list(every)
    examples = "months such as 6, 7, 8 or Jun-Aug" if are_months else "UT hours such as 6, 12, 18 or 20-06"
    refusal = ValueError(f"expected {examples}, found {quoted(text)}")
    bare = re.sub(r"""[\[\]"']| ?\butc?$""", "", " ".join(tidy(text).lower().split()))
    chosen = []
    for item in _BETWEEN_ITEMS.sub(" ", _RANGE_MARK.sub("-", bare)).split():
        words = item.split("-")
        first, last = number_of(words[0]), number_of(words[-1])
        # A spreadsheet turns 6-8 into a date, which it may save as 8-Jun.
        if first is None or last is None or len(words) > 2 or words[0][0].isdigit() != words[-1][0].isdigit():
            raise refusal
        steps = last - first if last >= first else last - first + len(every)
        chosen += [(first + step - 1) % len(every) + 1 for step in range(steps + 1)]
    if not chosen or re.search(r"\d/\d+/\d", bare):  # that is a date too
        raise refusal
    return chosen


def _file_or_region(text: str, key: Key, folder: Path) -> Path | str:
    if key.dotted == "weights" and not is_file_name(text):
        return text
    path = Path(os.path.normpath(folder.resolve() / text.replace("\\", "/")))
    if not os.path.isfile(path):  # noqa: PTH113, since a Path raises an error for a name that is too long
        raise ValueError(f"there is no file {quoted(text)}; its name is taken from the table's own folder")
    return path


def _toml_value(text: str) -> object:
    if not text.startswith(("{", "[")):
        raise ValueError(f"expected a table such as {{key = value}}, or a column for each key, found {quoted(text)}")
    return parse_toml(f"value = {text}", "the cell")["value"]


def value_of(cell: Cell, key: Key, heading_unit: str, decimal_marks: set[str]) -> object:
    """Return the value that a cell which is not blank gives to a key. None takes away the key's value.

    `heading_unit` is that of a number with none of its own. `decimal_marks` are those that the file has shown.
    """
    text = cell.text
    if len(text) > _LONGEST_LIST:
        raise ValueError(f"is longer than the limit of {_LONGEST_LIST:,} characters")
    if key.kind == Kind.SWITCH:
        if (is_on := switch_in(text)) is None:
            raise ValueError(f"expected on or off, yes or no, TRUE or FALSE, or 1 or 0, found {quoted(text)}")
        return is_on
    if folded(text) == "none" or (key.kind == Kind.TABLE and switch_word(text) is False):
        if key.kind == Kind.NAMES:
            return []
        if key.last_word.endswith("month"):
            return 0
        if key.is_optional and not key.dotted.startswith("stations."):  # there, no value means the network's own
            return None
    if key.dotted in ("months", "hours"):
        return _times(text, key)
    if key.last_word.endswith("month") and (month := _month(text)):
        return month
    if key.kind == Kind.TABLE or (key.kind == Kind.NUMBER and text.startswith("{")):
        return _toml_value(text)
    if key.kind == Kind.NUMBER:
        return _number(cell, key, heading_unit, decimal_marks)
    if key.kind == Kind.NUMBERS:
        return _numbers(cell, key, heading_unit, decimal_marks)
    if key.kind == Kind.NAMES:
        names = (name.strip("\"' ") for name in _BETWEEN_ITEMS.split(tidy(text).strip("[]")))
        return [name for name in names if name]
    if key.kind == Kind.FILE:
        return _file_or_region(text, key, cell.path.parent)
    return text
