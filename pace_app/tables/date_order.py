"""Whether a column's dates have the day, the month or the year first. This one rule serves every reader.

1. The order must make a real date of every row, so that 13/04/2024 settles 03/04/2024.
2. If several orders do, a series of samples takes the one in which it spans the fewest days. A list of separate
   times has no such reason to be short.
3. If several are still left, and their days differ, the likeliest is taken and a `Doubt` goes back to the reader.

A date such as 24-06-10 is never refused for being in doubt, because released versions read such tables. A list of them
takes the shortest span too, and its reader always says which order that was. Nor is a date refused for a reading that
is rare in its form: the year first in 24/06/10, 24.06.10 or 24-Jun-10, or a day number in 40699. A list takes that
reading only if it spans the fewest days, and under a year.

If no order suits every row, a list is in doubt. In a series, a date that is real in only one order is read in that,
and the rest go on to step 2. A date is no evidence for one of another form, which another program may have written.
"""

from array import array
from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.base.errors import quoted
from pace_app.earth.sun import MONTH_NAMES
from pace_app.tables.dates import (
    DIGITS_ALONE,
    MONTH_IN_THE_MIDDLE,
    SHORT_WITH_DASHES,
    WITH_SLASHES,
    OpenDate,
    Order,
    WrittenDate,
    calendar_date,
)

_RARE_ORDERS: dict[tuple[Order, ...], Order] = {
    WITH_SLASHES: "year",
    MONTH_IN_THE_MIDDLE: "year",
    DIGITS_ALONE: "count",
}
_YEAR_DAYS = 365


def _in_words(day: date) -> str:
    return f"{day.day} {MONTH_NAMES[day.month - 1]} {day.year}"


class Doubt(NamedTuple):
    """The first date of a column whose order nothing settles."""

    row: int
    days: dict[Order, float]  # what it means in each order that is left; the first was taken
    is_mixed: bool = False  # none of these orders suits the dates above it
    is_tolerated: bool = False  # the reader is to go on with a notice, and not refuse

    @property
    def taken(self) -> Order:
        return next(iter(self.days))

    def notice(self, text: str) -> str:
        """Return a sentence that says how the date was read, and what else it could mean."""
        taken, *others = (_in_words(calendar_date(day)) for day in dict.fromkeys(self.days.values()))
        how = "as a day number," if self.taken == "count" else f"with the {self.taken} first, as"
        return (
            f"{quoted(text)} was read {how} {taken}. It could be {' or '.join(others)}; "
            "write the year in full to be sure."
        )

    def cause(self, text: str) -> str:
        """Return the reason to refuse the date, with each thing it could mean and how to write that."""
        parts = " or ".join(f"the {order}" for order in self.days if order != "count")
        shapes = [f"{parts} first"] if parts else []
        if "count" in self.days:
            shapes.append("a count of days")
        orders = ", or ".join(shapes)
        dates = [calendar_date(day) for day in dict.fromkeys(self.days.values())]
        spellings = ", or ".join(f"{each} for {_in_words(each)}" for each in dates)
        if self.is_mixed:
            return f"{quoted(text)} has {orders}, unlike the dates above it; write {spellings}"
        return f"{quoted(text)} could have {orders}; write {spellings}"


def _first_misfit(rows: Ints, readings: dict[Order, Floats]) -> Doubt:
    """Return the doubt about the date that rules out the last order, in a column that no order suits."""
    at = max(int(np.isnan(reading).argmax()) for reading in readings.values())
    real = {order: float(reading[at]) for order, reading in readings.items() if not np.isnan(reading[at])}
    return Doubt(int(rows[at]), real, is_mixed=True)


def _shortest(readings: dict[Order, Floats], other_days: Floats) -> dict[Order, Floats]:
    """Return the readings that span the fewest days, together with the column's other days."""
    spans = {order: np.ptp(np.append(reading, other_days)) for order, reading in readings.items()}
    return {order: readings[order] for order, span in spans.items() if span == min(spans.values())}


def _settle_order(days: Floats, rows: Ints, readings: dict[Order, Floats], is_series: bool) -> Doubt | None:
    """Write the days of some rows, whose dates have one form, by the rule above. Return any doubt.

    `readings` has those rows' days in each order, the likeliest first. `days` starts with each row's likeliest.
    """
    left = {order: reading for order, reading in readings.items() if not np.isnan(reading).any()}
    if not left and not is_series:
        return _first_misfit(rows, readings)
    if not left:
        left = {order: np.where(np.isnan(reading), days[rows], reading) for order, reading in readings.items()}
    form = tuple(readings)
    rare = _RARE_ORDERS.get(form)
    if len(left) > 1:
        other_days = np.delete(days, rows)
        shortest = _shortest(left, other_days[~np.isnan(other_days)])
        is_rare_shown = rare is not None and list(shortest) == [rare] and np.ptp(shortest[rare]) < _YEAR_DAYS
        if is_series:
            left = shortest
        elif form == SHORT_WITH_DASHES or is_rare_shown:  # in a list, a short span is only a hint
            left = shortest | left
    usual = [reading for order, reading in left.items() if order != rare]
    is_tolerated = form == SHORT_WITH_DASHES or all(np.array_equal(reading, usual[0]) for reading in usual)
    taken = next(iter(left.values()))
    days[rows] = taken
    differs = np.any([reading != taken for reading in left.values()], axis=0)
    if not differs.any():
        return None
    at = differs.argmax()
    return Doubt(
        int(rows[at]), {order: float(reading[at]) for order, reading in left.items()}, is_tolerated=is_tolerated
    )


class OpenDates:
    """The dates of one column whose order is open, held until all of the column has been read."""

    def __init__(self) -> None:
        # By form: the rows, and each row's day in each order. These are flat, since a log may have ten million rows.
        self._forms: dict[tuple[Order, ...], tuple[array[int], array[float]]] = defaultdict(
            lambda: (array("i"), array("f"))  # single precision holds any day up to the year 9999
        )

    def add(self, row: int, written: OpenDate) -> None:
        rows, days = self._forms[written.orders]
        rows.append(row)
        days.extend(written.days)

    def clear(self) -> None:
        self._forms.clear()

    def settle(self, days: Floats, is_series: bool) -> Doubt | None:
        """Correct the column's `days` in place, and return the first doubt, preferring one that is not tolerated.

        Until then, the row of each open date must hold its likeliest day.
        """
        doubts = []
        for orders, (rows, flat_days) in self._forms.items():
            by_order = np.asarray(flat_days).reshape(-1, len(orders)).T
            if doubt := _settle_order(days, np.asarray(rows), dict(zip(orders, by_order, strict=True)), is_series):
                doubts.append(doubt)
        self.clear()
        return min(doubts, key=lambda doubt: (doubt.is_tolerated, doubt.row), default=None)


def settled_days(dates: Sequence[WrittenDate], is_series: bool) -> tuple[Floats, Doubt | None]:
    """Return the days of a whole column of dates, and any doubt about their order."""
    open_dates = OpenDates()
    for row, written in enumerate(dates):
        if isinstance(written, OpenDate):
            open_dates.add(row, written)
    days = np.array([each.likeliest_day if isinstance(each, OpenDate) else each for each in dates], dtype=float)
    doubt = open_dates.settle(days, is_series)
    return days, doubt
