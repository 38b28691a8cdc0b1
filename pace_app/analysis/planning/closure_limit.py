"""How many closures a search may try, and what to ask for in place of too many. No closure is listed here."""

import math
from collections.abc import Iterable

from pace_app.base.errors import InputError

MOST_SETS = 5000  # by either way; 12 stations have at most 4,094 closures
MOST_PASSES = 20_000  # for all the closures that are evaluated directly


class TooManyClosuresError(InputError):
    """A search with more sets than its limit. The message names flags, and `for_window` says the same without them."""

    def __init__(self, message: str, for_window: str) -> None:
        super().__init__(message)
        self.for_window = for_window


def set_count(free: int, sizes: Iterable[int]) -> int:
    """Return the number of closures of these sizes, when `free` stations may close."""
    return sum(math.comb(free, size) for size in sizes)


def most_direct_sets(passes_each: float, stations_on: int) -> int:
    """Return how many closures may be evaluated directly. Each station alone is always allowed, as in the ranking."""
    return max(min(int(MOST_PASSES / passes_each), MOST_SETS), stations_on)


def _count_text(count: int) -> str:
    return f"{count:,}" if count < 10**12 else f"about {count:.1e}".replace("e+", "e")


def check_set_count(free: int, sizes: range, limit: int) -> None:
    """Refuse a search of more than `limit` closures, and name a count, and a number of stations to keep, that fit."""
    sets = set_count(free, sizes)
    if sets <= limit:
        return
    count = 1
    while count < sizes[-1] and math.comb(free, count + 1) <= limit:
        count += 1
    more = next(more for more in range(free) if set_count(free - more, sizes) <= limit)
    cause = f"{_count_text(sets)} closures are too many to try; the limit for this scenario is {limit:,}"
    or_fewer = " or fewer" if count > 1 else ""
    stations = "1 more station" if more == 1 else f"{more} more stations"
    raise TooManyClosuresError(
        f"{cause}. Try --count {count}{or_fewer}, or name {stations} with --keep.",
        f"{cause}. Ask for closures of {count}{or_fewer} at a time, or keep {stations} on.",
    )
