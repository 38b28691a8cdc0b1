"""The days that a written date can mean. Every reader's dates come through `read_date`, so a new form goes there.

Days count from 1970. A bad date is a ValueError that says what was expected.
"""

import math
import re
from datetime import date, timedelta
from functools import lru_cache
from typing import Literal, NamedTuple

from pace_app.base.errors import quoted
from pace_app.earth.sun import MONTH_NUMBERS

Order = Literal["day", "month", "year"]  # the part that is written first: day-month-year, month-day-year or ISO's

_FIRST_DATE = date(1970, 1, 1)
_NUMBERS = re.compile(r"(\d{1,4})([-/.: _])(\d\d?)\2(\d{1,4})")
_SLASH_AND_DASH = re.compile(r"(\d\d?)([-/])(\d\d?)[-/](\d{4}|\d\d)")  # as in 24/6-2024
_NAMED_MONTH = re.compile(r"(\d{1,4})?[-/. ]*([A-Za-z]{3,9})[-/., ]*(\d{1,4})(?:[-/., ]+(\d{2,4}))?")
_WEEKDAY = re.compile(r"\b(mon|tue|wed|thu|fri|sat|sun)[a-z]*\b", re.IGNORECASE)


class OpenDate(NamedTuple):
    """A date whose form leaves the order of its parts open, such as 03/04/2024. `OpenDates` settles it."""

    orders: tuple[Order, ...]  # those that its form allows, the likeliest first
    days: tuple[float, ...]  # in each of the orders; NaN if that makes no real date
    likeliest_day: float


WrittenDate = float | OpenDate  # the day itself, if the date's form has only one order
NO_DATE = math.nan


def day_number(year: int, month: int, day: int) -> int:
    """Return a date as days from 1970. A year of two digits is from 1980 to 2079."""
    if year <= 99:
        year = 1980 + (year - 80) % 100
    return (date(year, month, day) - _FIRST_DATE).days


def calendar_date(day: float) -> date:
    """Return the date that is so many days from 1970."""
    return _FIRST_DATE + timedelta(days=day)


def _day_in_order(order: Order, first: int, second: int, third: int) -> int:
    if order == "year":
        return day_number(first, second, third)
    if order == "day":
        return day_number(third, second, first)
    return day_number(third, first, second)


def _open_date(orders: tuple[Order, ...], first: int, second: int, third: int) -> OpenDate:
    """Read three numbers in each of some orders. If none makes a date, raise the error of the likeliest."""
    days: list[float] = []
    errors = []
    for order in orders:
        try:
            days.append(_day_in_order(order, first, second, third))
        except ValueError as error:
            days.append(math.nan)
            errors.append(error)
    if len(errors) == len(orders):
        raise errors[0]
    return OpenDate(orders, tuple(days), next(day for day in days if not math.isnan(day)))


def _day_with_named_month(text: str) -> int | None:
    """Return the day of a date such as 24 June 2024, Jun 24, 2024 or 2024-Jun-24, or None for any other form."""
    parts = _NAMED_MONTH.fullmatch(text)
    if not parts or not (month := MONTH_NUMBERS.get(parts[2].title())):
        return None
    numbers = [each for each in (parts[1], parts[3], parts[4]) if each]
    if len(numbers) != 2:
        return None
    day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
    return day_number(int(year), month, int(day))


@lru_cache(maxsize=64)
def read_date(text: str) -> WrittenDate:
    """Return a date's day, or an OpenDate if its form allows several orders."""
    text = _WEEKDAY.sub("", text).strip(" ,T_-[]")
    if text.isdecimal() and len(text) == 8:
        return day_number(int(text[:4]), int(text[4:6]), int(text[6:]))
    if text.isdecimal() and len(text) in (5, 6):  # a spreadsheet drops the first zero
        return _open_date(("day", "year"), int(text[:-4]), int(text[-4:-2]), int(text[-2:]))
    if (day := _day_with_named_month(text)) is not None:
        return day
    if not (parts := _NUMBERS.fullmatch(text) or _SLASH_AND_DASH.fullmatch(text)):
        raise ValueError(f"expected a date such as 2024-06-24, found {quoted(text)}")
    numbers = int(parts[1]), int(parts[3]), int(parts[4])
    if len(parts[1]) == 4:
        return _day_in_order("year", *numbers)
    if parts[2] == ".":
        return _day_in_order("day", *numbers)
    if text.count("-") == 2 and len(parts[4]) == 2:
        return _open_date(("year", "day", "month"), *numbers)
    return _open_date(("day", "month"), *numbers)
