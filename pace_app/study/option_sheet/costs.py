"""A table's column of costs, and the one unit that they share."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from pace_app.base.errors import quoted
from pace_app.study.option_sheet.cells import Cell
from pace_app.study.option_sheet.values import two_readings
from pace_app.study.options import HIGHEST_COST, checked_cost_unit
from pace_app.tables.amounts import Amount

_DOLLARS = {"US$": "USD", "A$": "AUD", "AU$": "AUD", "C$": "CAD", "CA$": "CAD", "NZ$": "NZD", "HK$": "HKD", "S$": "SGD"}
_CODES_OF = _DOLLARS | {"€": "EUR", "EURO": "EUR", "£": "GBP", "₹": "INR", "₩": "KRW", "₽": "RUB", "DOLLAR": "$"}
_OTHER_CODES = "AED|ARS|BRL|CHF|CNY|CZK|DKK|ILS|ISK|JPY|MXN|NOK|PLN|RMB|SAR|SEK|TRY|TWD|ZAR|KR|ZŁ|KČ|R\\$|[$¥₠-₿]"
_CURRENCY = "|".join([*map(re.escape, [*_CODES_OF, *_CODES_OF.values()]), _OTHER_CODES])
_POWERS_OF_TEN = {
    **dict.fromkeys(("k", "thousand", "000", "'000", "’000"), 3),
    **dict.fromkeys(("m", "mm", "mn", "mio", "million"), 6),
    **dict.fromkeys(("b", "bn", "billion"), 9),
}
_MULTIPLE = "|".join(_POWERS_OF_TEN)
# One word of a unit, such as "$", "M", "$M", "kEUR" or "millions".
_MONEY_WORD = re.compile(
    rf"(?P<first>{_MULTIPLE})??(?P<currency>{_CURRENCY})?(?P<last>{_MULTIPLE})?s?\.?", re.IGNORECASE
)


class Costs(NamedTuple):
    """The cost in each row, or None for a blank; their unit; and notices on how they were read."""

    values: list[float | None]
    unit: str
    notices: list[str]


class _Money(NamedTuple):
    """What the words beside a number, or in a heading, say of its unit."""

    currencies: list[str]  # as they were typed
    powers_of_ten: list[int]
    has_other_words: bool


def _money_in(text: str) -> _Money:
    currencies, powers_of_ten, has_other_words = [], [], False
    for word in re.findall(r"[^\s,/()_]+", text):
        parts = _MONEY_WORD.fullmatch(word)
        if not parts or not any(parts.groups()):
            has_other_words = True
            continue
        if parts["currency"]:
            currencies.append(parts["currency"])
        multiples = filter(None, (parts["first"], parts["last"]))
        powers_of_ten += [_POWERS_OF_TEN.get(multiple.casefold(), 0) for multiple in multiples]
    return _Money(currencies, powers_of_ten, has_other_words)


def is_cost_unit(text: str) -> bool:
    """Return whether the words after "cost" in a heading are a unit. In "Cost saving" they make it another thing."""
    first = text.partition(" ")[0]
    return first.lower() in ("in", "per", "a") or first.startswith("/") or not _money_in(first).has_other_words


def _code(currency: str) -> str:
    return _CODES_OF.get(currency.upper(), currency.upper())


def _parts_of(cell: Cell) -> tuple[Amount, _Money]:
    """Split a cost into its number and its unit, or refuse one that is negative or is no sum of money."""
    amount = cell.amount
    if not amount:
        raise cell.error(f"expected a cost from 0 to {HIGHEST_COST:g}, or a blank, found {quoted(cell.text)}")
    if "-" in amount.before or amount.after == "-" or ("(" in amount.before and ")" in amount.after):
        raise cell.error(f"a cost cannot be negative, found {quoted(cell.text)}")
    money = _money_in(f"{amount.before.strip('+')} {amount.after}")
    if money.has_other_words or len(money.powers_of_ten) > 1:
        raise cell.error(
            f"expected a number, with perhaps a currency and k or M, found {quoted(cell.text)}; "
            "any other unit goes in the heading, as in 'Cost ($M a year)'"
        )
    return amount, money


def _one_currency(named: Sequence[tuple[Cell, str]], notices: list[str]) -> str:
    """Return the currency that some cells name, as the first spells it. Refuse two, since PACE knows no rates."""
    firsts: dict[str, tuple[Cell, str]] = {}
    for cell, currency in named:
        firsts.setdefault(_code(currency), (cell, currency))
    dollars = [code for code in firsts if code in _DOLLARS.values()]
    if "$" in firsts and dollars:
        notices.append(firsts.pop("$")[0].notice(f"$ is taken as {dollars[0]}, which the table also names."))
    if not firsts:
        return ""
    (first_cell, first), *others = firsts.values()
    if others:
        cell, other = others[0]
        raise cell.error(f"is in {other}, but row {first_cell.row} is in {first}; expected one currency for all costs")
    return first


def _size(cell: Cell, amount: Amount, decimal_marks: set[str], has_semicolons: bool, notices: list[str]) -> Decimal:
    """Return a cost's number. If the file does not settle one such as 1,200, say how it is taken, or refuse it."""
    if len(decimal_marks) == 1 or not amount.is_ambiguous:
        return amount.size("," if decimal_marks == {","} else ".")
    if decimal_marks or has_semicolons:  # semicolons hint at decimal commas, but do not prove them
        raise cell.error(two_readings(cell, amount))
    taken, other = (f"{amount.size(mark).normalize():f}" for mark in ".,")
    notices.append(cell.notice(f"{quoted(cell.text)} is taken as {taken}, not {other}, and others like it likewise."))
    return amount.size(".")


def read_costs(
    heading: Cell, heading_unit: str, cells: Sequence[Cell], decimal_marks: set[str], has_semicolons: bool
) -> Costs:
    """Read a column of costs. They are in the heading's unit, so under "Cost ($M)" a cell of 500k is 0.5."""
    of_heading, notices = _money_in(heading_unit), list[str]()
    parts = {cell: _parts_of(cell) for cell in cells if cell.text}
    named = [(heading, currency) for currency in of_heading.currencies[:1]]
    named += [(cell, currency) for cell, (_, money) in parts.items() for currency in money.currencies]
    currency = _one_currency(named, notices)
    with heading.blamed():
        unit = checked_cost_unit(heading_unit if of_heading.currencies else f"{currency} {heading_unit}")

    values, doubts = {}, list[str]()
    for cell, (amount, money) in parts.items():
        size = _size(cell, amount, decimal_marks, has_semicolons, doubts)
        if money.powers_of_ten:
            size = size.scaleb(money.powers_of_ten[0] - sum(of_heading.powers_of_ten))
        if size > HIGHEST_COST:
            raise cell.error(f"expected a cost from 0 to {HIGHEST_COST:g}, found {quoted(cell.text)}")
        values[cell] = float(size)
    notices += doubts[:1]

    bare = [cell for cell, (_, money) in parts.items() if values[cell] and not money.powers_of_ten]
    if bare and not of_heading.powers_of_ten and any(money.powers_of_ten for _, money in parts.values()):
        taken = f"{quoted(bare[0].text)} is taken as it stands"
        notices.append(bare[0].notice(f"{taken}, though other costs are in thousands or millions."))
    return Costs([values.get(cell) for cell in cells], unit, notices)
