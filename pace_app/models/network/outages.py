"""How often a station is off air."""

from collections.abc import Iterable
from typing import NamedTuple

Monthly = float | tuple[float, ...]
"""One figure for every month, or twelve from January on."""


def in_month(figure: Monthly, month: int) -> float:
    """Return the figure that applies in a month from 1 to 12."""
    return figure[month - 1] if isinstance(figure, tuple) else figure


def monthly(figures: Iterable[float]) -> Monthly:
    """Return twelve monthly figures as a tuple, or as one number if they are all equal."""
    every = tuple(map(float, figures))
    return every if len(set(every)) > 1 else every[0]


class Outages(NamedTuple):
    """The probabilities that a station is off air."""

    unscheduled: Monthly = 0.001
    scheduled: Monthly = 0.0
    maintenance_month: int = 0  # 0 for none
    maintenance: float = 0.0  # during that month
