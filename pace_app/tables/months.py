"""Months as they are written: 3, March, 1989-03, Mar-89, 03/89, or any date in the month."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from pace_app.base.errors import quoted
from pace_app.earth.sun import MONTH_NAMES
from pace_app.tables.columns import tidy
from pace_app.tables.date_order import settled_days
from pace_app.tables.dates import NO_DATE, OpenDate, Order, WrittenDate, calendar_date, day_number, full_year
from pace_app.tables.times import DAY_S, WrittenTime, day_number_notices, time_or_midnight
from pace_app.tables.zones.names import ZoneError
from pace_app.tables.zones.rows import RowZones, zone_offsets_s

_NAME, _YEAR, _GAP = r"(?P<month>[^\W\d]{3,})\.?", r"['’]?(?P<year>\d{4}|\d\d)", "[-/., ]"
_FORMS = [
    re.compile(form)
    for form in (
        r"(?P<month>\d\d?)([.,]0?)?",
        rf"{_NAME}({_GAP}*{_YEAR})?",
        rf"{_YEAR}{_GAP}*{_NAME}",
        rf"(?P<month>\d\d?){_GAP}+(?P<year>\d{{4}})",
        rf"(?P<year>\d{{4}})({_GAP}+|M)(?P<month>\d\d?)",
        r"(?P<year>19\d\d|20\d\d)(?P<month>0[1-9]|1[0-2])",
    )
]
_TWO_SHORT_NUMBERS = re.compile(r"(\d\d?)[-/. ](\d\d?)")


class Month(NamedTuple):
    """A month from 1 to 12, and its year if that is given."""

    number: int
    year: int | None


class MonthError(ValueError):
    """The error for a row whose month cannot be read."""

    def __init__(self, cause: str, row: int) -> None:
        super().__init__(cause)
        self.row = row


def _plain_month(text: str) -> Month | None:
    """Return the month of a text whose form leaves no doubt and has no day in it, or None."""
    for parts in filter(None, (form.fullmatch(text) for form in _FORMS)):
        word, year = parts["month"].title(), parts.groupdict().get("year")
        for number, name in enumerate(MONTH_NAMES, 1):
            if name.startswith(word) or word.lstrip("0") == str(number):
                return Month(number, full_year(int(year)) if year else None)
    return None


def _first_day(month_text: str, year_text: str) -> float:
    is_real = len(year_text) == 2 and 1 <= int(month_text) <= 12
    return day_number(int(year_text), int(month_text), 1) if is_real else math.nan


def _written_day(text: str) -> WrittenTime | None:
    """Return a date or a time, or None. A month such as 03/89 stands as its first day, in each order that it allows."""
    if parts := _TWO_SHORT_NUMBERS.fullmatch(text):
        days = _first_day(parts[1], parts[2]), _first_day(parts[2], parts[1])
        real = [day for day in days if not math.isnan(day)]
        return WrittenTime(OpenDate(("month", "year"), days, real[0]), 0) if real else None
    with suppress(ValueError, OverflowError):
        if (time := time_or_midnight(text)).date is not NO_DATE:
            return time
    return None


def _month_of(day: float) -> Month:
    date = calendar_date(day)
    return Month(date.month, date.year)


def _order_of_first_days(dates: Sequence[OpenDate]) -> Order | None:
    """Return the order that makes every date the first of a month, or None. Of several, take the shortest span."""
    spans = {}
    for at, order in enumerate(dates[0].orders):
        days = [date.days[at] for date in dates]
        if not np.isnan(days).any() and all(calendar_date(day).day == 1 for day in days):
            spans[order] = max(days) - min(days)
    return min(spans, key=spans.__getitem__, default=None)


def _as_first_days(dates: list[WrittenDate], texts: Sequence[str]) -> list[str]:
    """Settle in place the open dates that can all be the first of a month, as a spreadsheet keeps months.

    Return a notice for each form in which another order would have given other months.
    """
    by_form: dict[tuple[Order, ...], dict[int, OpenDate]] = {}
    for row, date in enumerate(dates):
        if isinstance(date, OpenDate):
            by_form.setdefault(date.orders, {})[row] = date
    notices = []
    for orders, by_row in by_form.items():
        if not (order := _order_of_first_days(list(by_row.values()))):
            continue
        readings = np.array([date.days for date in by_row.values()])
        taken = readings[:, orders.index(order)].tolist()
        possible = readings[:, ~np.isnan(readings).any(axis=0)].tolist()
        doubted = []
        for row, day, rivals in zip(by_row, taken, possible, strict=True):
            dates[row] = day
            if any(_month_of(rival).number != _month_of(day).number for rival in rivals):
                doubted.append(f"{quoted(texts[row])} was read as {calendar_date(day):%Y-%m}; write it so, to be sure.")
        notices += doubted[:1]
    return notices


def read_months(texts: Sequence[str]) -> tuple[list[Month], list[str]]:
    """Return the month in each of a column's texts, and any notices.

    A time with a zone is in its month in UTC. Midnight is taken as a mere date, since it stands for that whole day.
    """
    texts = [tidy(text)[:100] for text in texts]
    plain = [_plain_month(text) for text in texts]
    times = []
    for row, (text, month) in enumerate(zip(texts, plain, strict=True)):
        if not (time := WrittenTime(NO_DATE, 0) if month else _written_day(text)):
            raise MonthError(f"expected 1 to 12, a month's name, or such as 1989-03; found {quoted(text)}", row)
        times.append(time)
    dates = [time.date for time in times]
    notices = _as_first_days(dates, texts)
    days, doubt = settled_days(dates, is_series=False)
    if doubt and not doubt.is_tolerated:
        raise MonthError(doubt.cause(texts[doubt.row]), doubt.row)
    if doubt:
        notices.append(doubt.notice(texts[doubt.row]))
    for row in np.flatnonzero(~np.isnan(days))[:1].tolist():
        notices += day_number_notices(texts[row], days[row])
    seconds = np.array([time.seconds or math.nan for time in times])
    try:
        rows_by_zone = RowZones(time.zone for time in times).rows_by_zone(seconds, is_series=False)
        offsets_s, of_zones = zone_offsets_s(rows_by_zone, days * DAY_S + seconds, is_series=False)
    except ZoneError as error:
        raise MonthError(str(error), error.row) from None
    days += (np.nan_to_num(seconds) - offsets_s) // DAY_S
    days = days.clip(day_number(100, 1, 1), day_number(9999, 12, 31))
    return [month or _month_of(day) for month, day in zip(plain, days.tolist(), strict=True)], notices + of_zones
