"""The order of a text table's rows by one column: figures and times by their value, and words by the alphabet."""

import math
import re
from collections.abc import Sequence

from pace_app.base.words import folded
from pace_app.earth.sun import MONTHS, month_text
from pace_app.tables.text_table import TextTable

_MONTH_NUMBERS = {month_text(month): month for month in MONTHS}
_MONTH = "|".join(_MONTH_NUMBERS)
_CLOCK = re.compile(rf"(?:(?P<month>{_MONTH}) |(?P<date>\d{{4}}-\d\d-\d\d) )?(?P<hour>\d\d):(?P<minute>\d\d)")
_FIGURE = re.compile(
    r"[✓✗*]? ?(?P<sign>[-+]?)(?P<bound>under |over |at least |[<>≤≥] ?)?(?P<inner_sign>[-+]?)"
    r"(?P<size>∞|endless|\d[\d,]*(?:\.\d+)?(?:e[-+]?\d+)?) ?(?P<unit>°[SW]|%|[a-z]+)?"
)
_UNIT_SIZES = {"min": 60, "h": 3600, "d": 86_400, "%": 0.01, "point": 0.01, "points": 0.01, "°S": -1, "°W": -1}
_PLAIN_FIGURES = str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789")
_BELOW = ("under ", "<", "< ")

_Value = tuple[float, float]


def _value(text: str) -> _Value | None:
    """Return what a cell that holds a figure, a month or a time sorts by, or None if it holds only words."""
    if text in _MONTH_NUMBERS:
        return _MONTH_NUMBERS[text], 0
    if clock := _CLOCK.search(text):
        day = int(clock["date"].replace("-", "")) if clock["date"] else _MONTH_NUMBERS.get(clock["month"], 0)
        return day, 60 * int(clock["hour"]) + int(clock["minute"])
    if not (figure := _FIGURE.match(text.replace("×10", "e").translate(_PLAIN_FIGURES))):
        return None
    size = math.inf if figure["size"] in ("∞", "endless") else float(figure["size"].replace(",", ""))
    if figure["inner_sign"] == "-":
        size = -size
    nudge = 0  # it puts "under 1 min" just before "1 min"
    if figure["bound"]:
        nudge = -1 if figure["bound"] in _BELOW else 1
    sign = -1 if figure["sign"] == "-" else 1
    return sign * size * _UNIT_SIZES.get(figure["unit"], 1), sign * nudge


def _spelling(text: str) -> list[str]:
    """Return what words sort by. Case and accents do not count, and "PRN 9" comes before "PRN 10"."""
    return [piece.zfill(20) if piece.isdecimal() else piece for piece in re.split(r"(\d+)", folded(text))]


def _ordered(texts: Sequence[str], is_of_figures: bool, is_falling: bool) -> list[int]:
    """Return the texts' numbers in order. Words among figures, such as "none", and blanks come last either way."""
    values = {text: value for text in texts if (value := _value(text))}
    if not is_of_figures and 2 * len(values) < len(set(texts) - {""}):
        values = {}  # they are names, of which a few look like figures or months
    valued = [number for number, text in enumerate(texts) if text in values]
    worded = [number for number, text in enumerate(texts) if text and text not in values]
    blank = [number for number, text in enumerate(texts) if not text]
    valued.sort(key=lambda number: values[texts[number]], reverse=is_falling)
    worded.sort(key=lambda number: _spelling(texts[number]), reverse=is_falling)
    return valued + worded + blank


def row_order(table: TextTable, column: int, is_falling: bool) -> list[int]:
    """Return the rows' numbers in the order of a column. Ties keep their order, and indented rows their heading row."""
    groups: list[list[int]] = []
    for number, row in enumerate(table.rows):
        if groups and row[0].startswith(" "):
            groups[-1].append(number)
        else:
            groups.append([number])
    texts = [table.rows[group[0]][column].strip() for group in groups]
    return [number for group in _ordered(texts, table.is_right_aligned(column), is_falling) for number in groups[group]]
