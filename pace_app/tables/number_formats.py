"""The units that a workbook keeps in its cells' formats. A cell that is typed as $88 or 50% holds only 88 or 0.5."""

import re
import warnings
from decimal import Decimal
from io import BytesIO
from pathlib import Path

from pace_app.base.errors import InputError

_CURRENCY = re.compile(r"\[\$([^-\]]*)[^\]]*\]")  # as in [$€-407]
_TOKEN = re.compile(r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|[_*].|\[[^\]]*\]|(?P<digits>General|[#0?][#0?.,]*)|.')
_MULTIPLIER = re.compile(r"(?<![a-z])(k|mm?|bn?)(?![a-z])", re.IGNORECASE)


def shown_text(number: float, number_format: str) -> str:
    """Return a number in full, with the signs and words that its format puts before and after it."""
    sides, side = ["", ""], 0
    size, is_scaled = Decimal(repr(number)), False
    for token in _TOKEN.finditer(_CURRENCY.sub(r'"\1"', number_format)):
        if token[0] == ";":  # the formats of negative numbers and of zero follow
            break
        if token["digits"]:
            side = 1
            is_scaled = token[0].endswith(",")
        elif token[0] == "%":
            size = (100 * size).normalize()
            sides[side] += "%"
        elif token[0] in "$£€¥":
            sides[side] += token[0]
        else:
            sides[side] += token["quoted"] or token["escaped"] or ""
    if is_scaled:  # it is shown in thousands or millions, but is held whole
        sides = [_MULTIPLIER.sub("", each) for each in sides]
    return f"{sides[0]}{size:f}{sides[1]}".strip()


def shown_numbers(data: bytes, path: Path, sheet: int, last_row: int, width: int) -> dict[tuple[int, int], str]:
    """Return the text of each true number in a visible sheet, by its row from 1 and its column from 0.

    The workbook must already have passed the checks of `workbook.sheets`.
    """
    import openpyxl  # slow to import, and seldom needed

    try:
        with warnings.catch_warnings(action="ignore"):
            workbook = openpyxl.load_workbook(BytesIO(data), read_only=True, data_only=True, keep_links=False)
            visible = [each for each in workbook.worksheets if each.sheet_state == "visible"]
            return {
                (cell.row, cell.column - 1): shown_text(cell.value, cell.number_format)
                for cells in visible[sheet].iter_rows(max_row=last_row, max_col=width)
                for cell in cells
                if type(cell.value) in (int, float)
            }
    except Exception as error:  # openpyxl has no error class of its own for damage
        raise InputError(f"{path}: the formats of its cells cannot be read ({str(error)[:200]})") from error
