"""What a navigation system must say for itself, so that panes, exports and commands need not know which one it is."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from types import MappingProxyType
from typing import NamedTuple, Protocol, Self

from pace_app.base.arrays import Floats, Ints
from pace_app.base.work import Progress
from pace_app.earth.places import Places
from pace_app.scenario.scenario import GroundStation, Scenario, Statistic
from pace_app.systems import statistics
from pace_app.systems.layer import NINES, Layer
from pace_app.tables.text_table import TextTable

Phrase = tuple[object, str]
"""A setting's value, by which two scenarios are compared, and how to say it."""


class Topic(Enum):
    """Something that only some systems can be asked about. Commands, controls and report pages each name theirs."""

    TIMES = auto()  # the index is a statistic over the scenario's months and hours; otherwise it is one day's mean
    SIGNALS = auto()  # VLF transmitters, their signals and their position errors; the solution is an OmegaSolution
    MONITOR = auto()  # satellites and the stations that watch them; the solution is a GpsSolution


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
        """Why there is no availability anywhere, if there is one plain reason. It stands beside the index."""
        return ""

    def layer(self, name: str, progress: Progress) -> Layer:
        """One of the system's map layers, other than "weights"."""
        return Layer("Availability", "", self.values, NINES, 4)

    def cause_layers(self, hour_rows: Ints | None = None) -> list[Layer]:
        """For each station or requirement, a layer of categories: 0 where it holds, or else its main cause of loss.

        They cover all the times, or only `hour_rows`, which says by journey and place which of the hours are met.
        """
        return []

    def place_table(self, place: int) -> TextTable:
        """How each station or requirement fares at a place."""
        return TextTable(("", "State"), tuple((each.title, each.text(place)) for each in self.cause_layers()))

    def remark(self, place: int) -> PlaceRemark:
        return PlaceRemark()

    def cause(self, before: Self, place: int) -> str:
        """Why a place's value differs from another solution's of the same times, if the system can say."""
        return ""


class System(Protocol):
    """A navigation system. One that subclasses this gets the defaults, which suit a system with no stations."""

    title: str  # such as "Omega"
    measure: str  # what its index measures, to tell it from another system's
    topics: frozenset[Topic] = frozenset()
    # Settings whose effect is measured apart, by dotted key, under the name of their cause of loss.
    causes: Mapping[str, tuple[str, ...]] = MappingProxyType({})
    layer_names: tuple[str, ...] = ("availability", "weights")  # one that is made for each station ends in :STATION
    slow_layers: frozenset[str] = frozenset()  # those that take over a few frames, which the window's worker makes

    def solve(self, case: Case, progress: Progress) -> Solution: ...

    def prepare(self, scenario: Scenario, places: Places, progress: Progress) -> None:
        """Do the slow work for these places alone. Otherwise `solve` may do it for the whole globe at once."""
        return

    def is_prepared(self, scenario: Scenario) -> bool:
        """Whether the slow work for a fine grid is done. If not, the window shows the reports' cells first."""
        return True

    def index_name(self, scenario: Scenario) -> str:
        """What the index is called, such as P_SA."""
        ...

    def source_text(self, scenario: Scenario, layer: str) -> str:
        """What a layer's figures come from, and whether that is modelled or measured."""
        ...

    def index_kind(self, scenario: Scenario) -> str:
        """A word that two of this system's scenarios share only if their indices can be compared."""
        return self.index_name(scenario)

    def plain_index_name(self, scenario: Scenario) -> str:
        """The index in plain words, such as "chance of a fix"."""
        return "availability"

    def service_text(self, scenario: Scenario) -> str:
        """What a user has or lacks, such as "a fix"."""
        return "service"

    def caveats(self, scenario: Scenario) -> list[str]:
        """Sentences on settings that raise the index at a cost which it does not count."""
        return []

    def has_real_hours(self, scenario: Scenario) -> bool:
        """Whether the scenario could last through all its selected times, so that its index can be put as hours."""
        return True

    def layer_titles(self, scenario: Scenario) -> dict[str, str]:
        """The menu's title for each layer of this scenario, by name."""
        return {name: name.replace("-", " ").capitalize() for name in self.layer_names}

    def setting_phrases(self, scenario: Scenario) -> dict[str, Phrase]:
        """Every setting that the system uses, apart from the weights and the stations'."""
        return {}

    def leading_settings(self, scenario: Scenario) -> list[str]:
        """The keys of the phrases that open the line of conditions, whether or not they are at their defaults."""
        return ["system", "weights"]

    def source_settings(self) -> list[str]:
        """The keys of the phrases that `source_text` covers, and that the conditions therefore leave out."""
        return []

    def model_notes(self, scenarios: Sequence[Scenario], layers: Sequence[str]) -> list[str]:
        """A report's paragraphs on the model and its limits, for its own scenarios and the layers on show."""
        return []

    def sweep_ranges(self, scenario: Scenario) -> dict[str, tuple[float, float]]:
        """Dotted keys that are often swept, each with a range to start from."""
        return {}

    def stations(self, scenario: Scenario) -> tuple[GroundStation, ...]:
        """Its stations on the ground, on or off."""
        return ()

    def station_phrases(self, scenario: Scenario) -> dict[str, Phrase]:
        """Each station's settings, under keys that start with its id."""
        return {}

    def implied_stations(self, first: Scenario, second: Scenario) -> set[str]:
        """The ids of stations that come or go with some other setting, so that their coming needs no mention."""
        return set()

    def name_parts(self, scenario: Scenario) -> tuple[list[str], list[str]]:
        """For a scenario that the user has not named: words for its kind, and what is unusual about each station."""
        return [self.title], []

    def equipment_tables(self, scenario: Scenario, other: Scenario) -> dict[str, TextTable]:
        """A report's tables, under nouns such as "stations". Rows that differ from the other scenario are stressed."""
        return {}

    def switched(self, scenario: Scenario, station_id: str, on: bool) -> dict[str, object]:
        """The settings that switch a station on or off."""
        return {}

    def placed(self, scenario: Scenario, station_id: str, lat_deg: float, lon_deg: float) -> dict[str, object]:
        """The settings that move a station, or add it."""
        return {}

    def added(self, scenario: Scenario, free_id: str, name: str, lat_deg: float, lon_deg: float) -> dict[str, object]:
        """The settings that add a station. By default its name is its id."""
        return self.placed(scenario, name, lat_deg, lon_deg)
