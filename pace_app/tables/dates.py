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

# The part that is written first: day-month-year, month-day-year or ISO's. A count has no parts, but is a day number.
Order = Literal["day", "month", "year", "count"]

# The forms whose order is open, as the orders that each allows, the likeliest first.
WITH_SLASHES: tuple[Order, ...] = ("day", "month", "year")  # 10/06/24, 10/06/2024 and 10-06-2024
SHORT_WITH_DASHES: tuple[Order, ...] = ("year", "day", "month")  # 24-06-10
MONTH_IN_THE_MIDDLE: tuple[Order, ...] = ("day", "year")  # 10.06.24 and 10-Jun-24
DIGITS_ALONE: tuple[Order, ...] = ("day", "year", "count")  # 100624 and 45447

WEEKDAY = re.compile(r"\b(mon|tue|wed|thu|fri|sat|sun)[a-z]*\b", re.IGNORECASE)

_FIRST_DATE = date(1970, 1, 1)
_NUMBERS = re.compile(r"(\d{1,4})([-/.: _])(\d\d?)\2(\d{1,4})")
_SLASH_AND_DASH = re.compile(r"(\d\d?)([-/])(\d\d?)[-/](\d{4}|\d\d)")  # as in 24/6-2024
_NAMED_MONTH = re.compile(r"(\d{1,4})?[-/. ]*([A-Za-z]{3,9})[-/., ]*(\d{1,4})(?:[-/., ]+(\d{2,4}))?")
_WHOLE_DAY_NUMBER = re.compile(r"(\d{5})[.,]0+")


class OpenDate(NamedTuple):
    """A date whose form leaves the order of its parts open, such as 03/04/2024. `OpenDates` settles it."""

    orders: tuple[Order, ...]  # those that its form allows, the likeliest first
    days: tuple[float, ...]  # in each of the orders; NaN if that makes no real date
    likeliest_day: float


WrittenDate = float | OpenDate  # the day itself, if the date's form has only one order
NO_DATE = math.nan


def full_year(year: int) -> int:
    """Return a year in full. One of two digits is from 1980 to 2079."""
    return 1980 + (year - 80) % 100 if year <= 99 else year


def day_number(year: int, month: int, day: int) -> int:
    """Return a date as days from 1970. The year may have two digits."""
    return (date(full_year(year), month, day) - _FIRST_DATE).days


class DayCount(NamedTuple):
    """A way to number the days, and the numbers that are taken to be in it."""

    name: str
    first_day: float  # its day 0, in days from 1970
    lowest: float
    highest: float


_DAY_COUNTS = (
    DayCount("a spreadsheet's day number", day_number(1899, 12, 30), 25_000, 55_000),  # 1968 to 2050
    DayCount("a modified Julian date", day_number(1858, 11, 17), 55_000, 70_000),  # 2009 to 2050
    DayCount("a Julian date", -2_440_587.5, 2_378_000, 2_525_000),  # 1798 to 2201
)


def day_count_of(number: float) -> DayCount | None:
    """Return the count of days that a number belongs to by its size, or None."""
    return next((count for count in _DAY_COUNTS if count.lowest < number <= count.highest), None)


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


def _from_digits(text: str) -> OpenDate:
    """Read six digits as a date. Five are a day number, or a date whose first zero a spreadsheet has dropped."""
    count = day_count_of(int(text)) if len(text) == 5 else None
    counted_day = int(text) + count.first_day if count else math.nan
    try:
        in_parts = _open_date(("day", "year"), int(text[:-4]), int(text[-4:-2]), int(text[-2:]))
    except ValueError:
        if not count:
            raise
        return OpenDate(DIGITS_ALONE, (math.nan, math.nan, counted_day), counted_day)
    return OpenDate(DIGITS_ALONE, (*in_parts.days, counted_day), in_parts.likeliest_day)


def _day_with_named_month(text: str) -> WrittenDate | None:
    """Return the day of a date such as 24 June 2024, Jun 24, 2024 or 2024-Jun-24, or None for any other form."""
    parts = _NAMED_MONTH.fullmatch(text)
    if not parts or not (month := MONTH_NUMBERS.get(parts[2].title())):
        return None
    numbers = [each for each in (parts[1], parts[3], parts[4]) if each]
    if len(numbers) != 2:
        return None
    if parts[1] and max(map(len, numbers)) == 2 == min(map(len, numbers)):
        return _open_date(MONTH_IN_THE_MIDDLE, int(numbers[0]), month, int(numbers[1]))
    day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
    return day_number(int(year), month, int(day))


@lru_cache(maxsize=64)
def read_date(text: str) -> WrittenDate:
    """Return a date's day, or an OpenDate if its form allows several orders."""
    text = WEEKDAY.sub("", text).strip(" ,T_-[]()")
    if (whole := _WHOLE_DAY_NUMBER.fullmatch(text)) and (count := day_count_of(int(whole[1]))):
        return int(whole[1]) + count.first_day
    if text.isdecimal() and len(text) == 8:
        return day_number(int(text[:4]), int(text[4:6]), int(text[6:]))
    if text.isdecimal() and len(text) in (5, 6):
        return _from_digits(text)
    if (day := _day_with_named_month(text)) is not None:
        return day
    if not (parts := _NUMBERS.fullmatch(text) or _SLASH_AND_DASH.fullmatch(text)):
        raise ValueError(f"expected a date such as 2024-06-24, found {quoted(text)}")
    numbers = int(parts[1]), int(parts[3]), int(parts[4])
    if len(parts[1]) == 4:
        return _day_in_order("year", *numbers)
    if parts[2] == "." and len(parts[1]) == len(parts[4]) == 2:
        return _open_date(MONTH_IN_THE_MIDDLE, *numbers)
    if parts[2] == ".":
        return _day_in_order("day", *numbers)
    if text.count("-") == 2 and len(parts[4]) == 2:
        return _open_date(SHORT_WITH_DASHES, *numbers)
    return _open_date(WITH_SLASHES, *numbers)
