"""Two results side by side."""

from dataclasses import dataclass

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.scenario.scenario import Scenario
from pace_app.study.layer import NO_CHANGE
from pace_app.study.result import Result


@dataclass(frozen=True)
class Comparison:
    a: Result
    b: Result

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
        """The weighted cells that lose most, worst first."""
        return np.argsort(self._change_where_weighted(), kind="stable")[: min(most, self.worse_count)]

    @property
    def count_text(self) -> str:
        return (
            f"{self.worse_count} weighted cell{'' if self.worse_count == 1 else 's'} worse, {self.better_count} better"
        )


def opening_scenarios() -> tuple[Scenario, Scenario]:
    """The baseline, and a telling what-if."""
    return Scenario(), Scenario(name="Hawaii off", stations={"C": {"on": False}})


def share_times(a: Scenario, b: Scenario) -> bool:
    return a.system == b.system and (a.system == "gps" or (a.months, a.hours) == (b.months, b.hours))


def scope(scenario: Scenario) -> dict[str, object]:
    """The settings that say what the index is taken over."""
    times = () if scenario.system == "gps" else ("months", "hours", "statistic")
    return {key: getattr(scenario, key) for key in ("weights", "area_weighted", *times)}


def share_scope(a: Scenario, b: Scenario) -> bool:
    return all(scope(b).get(key, value) == value for key, value in scope(a).items())
