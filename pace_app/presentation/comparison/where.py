"""Where a change falls, in words: by the areas that hold most of it."""

from collections.abc import Callable, Sequence
from itertools import accumulate, takewhile
from typing import NamedTuple

from pace_app.analysis.areas import Area
from pace_app.base.words import joined_by_and

_MOST_NAMED = 3
_SHARES_IN_WORDS = {"mostly": 0.6, "over half of it": 0.5}  # each needs more than this share of the change
_CONCENTRATED = 0.1  # and that share must be this much above the same areas' share of the weight
_NOTABLE_PART = 0.1  # changes against the trend are mentioned if they total over this share of those with it

IsOnMap = Callable[[float, float], bool]
"""Says whether the map that goes with some words shows a latitude and longitude."""


class Where(NamedTuple):
    """A clause to end a finding with, and the areas that it names."""

    clause: str = ""
    named: tuple[Area, ...] = ()


def _with_the_trend(areas: Sequence[Area], sign: int) -> Where:
    """Name the fewest areas that hold most of the change, or if it is not concentrated, the largest two.

    The names stop short of an area whose change is one coarse cell's. If that area is the largest, they say so.
    """
    leading = [area for area in areas if sign * area.change > 0]
    whole = sum(area.change for area in leading)
    firm = list(takewhile(lambda area: not area.is_one_cell, leading[:_MOST_NAMED]))
    if not firm:
        return Where(f", with the largest part in one map cell in {leading[0].phrase}", (leading[0],))
    for words, least_share in _SHARES_IN_WORDS.items():
        for count, held in enumerate(accumulate(area.change / whole for area in firm), 1):
            named = tuple(firm[:count])
            if held > max(least_share, sum(area.weight_share for area in named) + _CONCENTRATED):
                return Where(f", {words} in {joined_by_and([area.phrase for area in named])}", named)
    named = tuple(firm[:2])
    spread = " spread widely," if firm == leading[:_MOST_NAMED] else ""
    parts = "parts" if len(named) > 1 else "part"
    return Where(f",{spread} with the largest {parts} in {joined_by_and([area.phrase for area in named])}", named)


def where_it_falls(areas: Sequence[Area] | None) -> Where:
    """Say which areas hold most of a change, and where it goes the other way if it notably does."""
    if not areas or len(areas) == 1:
        return Where()
    gain, loss = sum(area.gain for area in areas), -sum(area.loss for area in areas)
    clause, named = _with_the_trend(areas, 1 if gain > loss else -1)
    if min(gain, loss) <= _NOTABLE_PART * max(gain, loss):
        return Where(clause, named)
    if gain > loss:
        against, verb = min(areas, key=lambda area: area.loss), "lose"
    else:
        against, verb = max(areas, key=lambda area: area.gain), "gain"
    return Where(f"{clause}; but parts of {against.phrase} {verb}", tuple(dict.fromkeys([*named, against])))
