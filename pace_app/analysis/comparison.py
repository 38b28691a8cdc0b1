"""Two results side by side."""

from dataclasses import dataclass

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.base.errors import InputError
from pace_app.scenario.scenario import Scenario
from pace_app.study.question import share_question
from pace_app.systems.layer import NO_CHANGE
from pace_app.systems.registry import measure_of
from pace_app.systems.result import Result, places_of, solution_of
from pace_app.systems.times import worst_time


def check_same_places(a: Result, b: Result) -> None:
    if places_of(a) != places_of(b):
        raise InputError(
            "grid_deg: A and B are on different grids, so their cells cannot be compared; "
            "expected the same grid_deg and extent in both"
        )


@dataclass(frozen=True)
class Comparison:
    """Two results at the same places: A, the reference, and B, the option that is set against it."""

    a: Result
    b: Result

    def __post_init__(self) -> None:
        check_same_places(self.a, self.b)

    @property
    def cell_change(self) -> Floats:
        return self.b.values - self.a.values

    def _change_where_weighted(self) -> Floats:
        weighted = (self.a.weights > 0) | (self.b.weights > 0)
        return np.where(weighted | (not weighted.any()), self.cell_change, np.nan)

    @property
    def better_count(self) -> int:
        return int(np.sum(self._change_where_weighted() > NO_CHANGE))

    @property
    def worse_count(self) -> int:
        return int(np.sum(self._change_where_weighted() < -NO_CHANGE))

    def worst_cells(self, most: int) -> Ints:
        """Return up to `most` of the weighted cells that lose from A to B, the worst first."""
        return np.argsort(self._change_where_weighted(), kind="stable")[: min(most, self.worse_count)]

    def best_cells(self, most: int) -> Ints:
        """Return up to `most` of the weighted cells that gain from A to B, the best first."""
        return np.argsort(-self._change_where_weighted(), kind="stable")[: min(most, self.better_count)]

    @property
    def index_change(self) -> float:
        return self.b.index - self.a.index

    def worst_time(self, cell: int) -> tuple[int, int] | None:
        """Return the month and hour at which B loses most in a cell, or None if neither has months and hours."""
        return worst_time(solution_of(self.a), solution_of(self.b), cell)


def measure_the_same_thing(a: Scenario, b: Scenario) -> bool:
    """Return whether two indices are of one system and one kind of fix, over the same places and times."""
    kinds = {measure_of(each).kind for each in (a, b)}
    return share_question(a, b) and len(kinds) == 1
