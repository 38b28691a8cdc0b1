"""The one unit in which a change is given: in the sentence, the difference's legend, the tables and the charts."""

from typing import NamedTuple

from pace_app.analysis.sensitivity import LEAST_CHANGE
from pace_app.scenario.scenario import Scenario
from pace_app.systems.registry import measure_of, same_system, statistic_of
from pace_app.systems.times import period_of, share_times, when_text

_LONGEST_PERIOD_IN_MINUTES_H = 48  # a change within a day, or within one hour of a month, is usually under an hour
LEAST_FIGURE = 0.01


def figure_text(size: float) -> str:
    """Format the size of a change, to about three figures. It is at least 0."""
    if size >= 0.995:
        return f"{size:,.{0 if size >= 19.95 else 1}f}"
    return f"{size:.2f}" if size else "0"


class ChangeUnit(NamedTuple):
    """A unit for changes in an index: real time, a share of the time, or points of a percentage."""

    symbol: str  # "h", "min", "%" or "points"
    in_the_whole: float  # how many of them a change from 0 to 1 is
    span: str = ""  # what follows an amount of time, such as "a year"; empty if the index is not a share of time

    @property
    def caption(self) -> str:
        """The unit as a legend gives it, such as "h a year"."""
        return f"{self.symbol} {self.span}" if self.span else "percentage points"

    @property
    def is_real_time(self) -> bool:
        return self.symbol in ("h", "min")

    def _with_symbol(self, figure: str) -> str:
        return f"{figure}%" if self.symbol == "%" else f"{figure} {self.symbol}"

    def _size(self, change: float) -> float:
        return 0 if abs(change) < LEAST_CHANGE else abs(change) * self.in_the_whole

    def amount(self, change: float) -> str:
        """Format the size of a change, such as "213 h"."""
        if 0 < self._size(change) < LEAST_FIGURE / 2:
            return f"under {self._with_symbol(figure_text(LEAST_FIGURE))}"
        return self._with_symbol(figure_text(self._size(change)))

    def signed(self, change: float) -> str:
        """Format a change with its sign, such as "−213 h" for a loss. A very small one keeps one figure."""
        size = self._size(change)
        figure = f"{size:.1g}" if 1e-4 <= size < LEAST_FIGURE / 2 else figure_text(size)
        sign = "+" if change > 0 else "−"
        return self._with_symbol(sign + figure if size else figure)

    def signed_range(self, low: float, high: float) -> str:
        """Format the range of a change, such as "−442 to −165 h"."""
        return f"{self.signed(low).removesuffix(self.symbol).rstrip()} to {self.signed(high)}"

    def signed_with_span(self, change: float) -> str:
        """Format a change with its sign and any span, such as "−213 h a year"."""
        return f"{self.signed(change)} {self.span}".rstrip()


POINTS = ChangeUnit("points", 100)


def time_unit(period_h: float, span: str) -> ChangeUnit:
    """Return the unit for changes in a share of a period, such as "a year": minutes if it is short, and else hours."""
    if period_h <= _LONGEST_PERIOD_IN_MINUTES_H:
        return ChangeUnit("min", 60 * period_h, span)
    return ChangeUnit("h", period_h, span)


def change_unit(a: Scenario, b: Scenario) -> ChangeUnit:
    """Return the unit for changes from A to B. It depends on the question alone, and not on the size of a change."""
    if not (same_system(a, b) and share_times(a, b) and measure_of(a).kind == measure_of(b).kind):
        return POINTS
    if not statistic_of(a) == statistic_of(b) == "mean":
        return POINTS
    period = period_of(b)
    if not period or period != period_of(a):
        return ChangeUnit("%", 100, f"of the time ({when_text(b)})")
    return time_unit(period.hours, period.text)
