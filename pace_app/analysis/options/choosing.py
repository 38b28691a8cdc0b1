"""Ranking options that can be compared, and choosing among them, under one set of assumptions."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from pace_app.analysis.options.verdict import Verdict
from pace_app.analysis.sensitivity import LEAST_CHANGE


@dataclass(frozen=True)
class Entry:
    """What counts in the choice of an option."""

    key: int
    index: float
    cost: float | None
    verdict: Verdict | None

    @property
    def is_eligible(self) -> bool:
        """Whether it meets the requirement, or there is none."""
        return self.verdict is None or self.verdict.meets


class Choice(NamedTuple):
    """The best option, by its key, and any that are as good."""

    key: int
    is_by_cost: bool  # or else by index
    tied: tuple[int, ...]  # the others with the same cost, or the same index, whichever decided


def _is_higher(entry: Entry, other: Entry) -> bool:
    """Return whether one index is above another by more than the models' own accuracy."""
    return entry.index - other.index >= LEAST_CHANGE


def rank_of(entry: Entry, entries: Sequence[Entry]) -> int:
    """Return an option's place by index, from 1. Options that tie share the higher place."""
    return 1 + sum(_is_higher(other, entry) for other in entries)


def is_beaten(entry: Entry, entries: Sequence[Entry]) -> bool | None:
    """Return whether another option is no dearer and no lower, and is better in one of those. None without a cost."""
    if entry.cost is None:
        return None
    for other in entries:
        is_as_good = other.cost is not None and other.cost <= entry.cost and not _is_higher(entry, other)
        if is_as_good and (other.cost != entry.cost or _is_higher(other, entry)):
            return True
    return False


def _highest(entries: Sequence[Entry]) -> list[Entry]:
    return [entry for entry in entries if rank_of(entry, entries) == 1]


def choose(entries: Sequence[Entry]) -> Choice | None:
    """Return the cheapest option that meets the requirement, or None if none meets it.

    Without a requirement, or if none that meets it has a cost, the highest index is chosen. A tie in cost goes to the
    higher index, a tie in index to the lower cost, and a tie in both to the first.
    """
    eligible = [entry for entry in entries if entry.is_eligible]
    if not eligible:
        return None
    costs = [entry.cost for entry in eligible if entry.verdict and entry.cost is not None]
    if costs:
        leaders = [entry for entry in eligible if entry.cost == min(costs)]
        best = _highest(leaders)[0]
    else:
        leaders = _highest(eligible)
        best = min(leaders, key=lambda entry: math.inf if entry.cost is None else entry.cost)
    return Choice(best.key, bool(costs), tuple(entry.key for entry in leaders if entry is not best))


def nearest(entries: Sequence[Entry]) -> Choice | None:
    """Return the option that falls least short of the requirement, in the part that it misses by most."""
    margins = {entry.key: entry.verdict.least_margin for entry in entries if entry.verdict}
    if not margins:
        return None
    leaders = _highest([entry for entry in entries if max(margins.values()) - margins[entry.key] < LEAST_CHANGE])
    return Choice(leaders[0].key, False, tuple(entry.key for entry in leaders[1:]))
