"""What a system is asked to solve, and what it gives back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from types import MappingProxyType
from typing import NamedTuple, Self

from pace_app.base.arrays import Floats, Ints
from pace_app.base.work import Progress
from pace_app.earth.places import Places
from pace_app.scenario.scenario import Scenario, Statistic
from pace_app.systems import statistics
from pace_app.systems.layer import NINES, Layer
from pace_app.tables.text_table import TextTable


class Case(NamedTuple):
    """What a system is asked to solve."""

    scenario: Scenario
    places: Places
    index_weights: Floats  # each place's part in the index, after any weighting by area
    statistic: Statistic  # how the times are summed up


class PlaceRemark(NamedTuple):
    """What a system has to add about one place: a sentence or two, and their figures under names for the JSON."""

    text: str = ""
    figures: Mapping[str, float | bool] = MappingProxyType({})
    lists: Mapping[str, Sequence[Mapping[str, object]]] = MappingProxyType({})  # of records, which a table cannot hold


@dataclass(frozen=True, eq=False)
class Solution:
    """A system's availability for a case. A subclass adds its own model, and makes layers and causes from it."""

    case: Case
    cell_times: Floats  # by month, hour and place, with NaN for no data; without TIMES, one month of 24 hours
    notices: Sequence[str]

    @cached_property
    def values(self) -> Floats:
        """Each place's availability, by the case's statistic."""
        return statistics.reduce(self.cell_times, self.case.statistic)

    @property
    def shortage(self) -> str:
        """Why there is little or no availability, if there is one plain reason. It stands beside the index."""
        return ""

    @property
    def remaining_cause(self) -> str:
        """The kind of loss that is left when `cause` finds nothing to blame, such as "geometry", if there is one."""
        return ""

    def layer(self, name: str, progress: Progress) -> Layer:
        """Compute one of the system's map layers, other than "weights"."""
        return Layer("Availability", "", self.values, NINES, 4)

    def cause_layers(self, hour_rows: Ints | None = None) -> list[Layer]:
        """Return a layer of categories for each station or requirement: 0 where it holds, or else its cause of loss.

        The layers cover all the selected times, unless `hour_rows` is given. That holds, by journey and place, the
        index of the hour at which a journey along a route passes the place.
        """
        return []

    def place_table(self, place: int) -> TextTable:
        """Return a table of how each station or requirement fares at a place."""
        return TextTable(("", "State"), tuple((each.title, each.text(place)) for each in self.cause_layers()))

    def remark(self, place: int) -> PlaceRemark:
        """Return anything that the system has to add about one place."""
        return PlaceRemark()

    def main_loss(self, place: int) -> str:
        """Return a sentence on why a place is without service when it is, if the system can tell."""
        return ""

    def cause(self, before: Self, place: int) -> str:
        """Say why a place's value differs from that in `before`, a solution for the same times. It may be empty."""
        return ""
