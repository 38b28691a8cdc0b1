"""A navigation system as the sum of its parts, so that panes, exports and commands need not know which one it is."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property

from pace_app.base.work import Progress
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.schema import Schema
from pace_app.systems.parts.layers import Layers
from pace_app.systems.parts.preparation import Preparation
from pace_app.systems.parts.references import References
from pace_app.systems.parts.solution import Case, Solution
from pace_app.systems.parts.split import Split
from pace_app.systems.parts.standards import Standard
from pace_app.systems.parts.stations import Stations
from pace_app.systems.parts.transmitters import Transmitters
from pace_app.systems.parts.variants import Variants
from pace_app.systems.parts.wording import IndexWording, SettingWording


class Topic(Enum):
    """Something that only some systems can be asked about. Commands, controls and report pages each name theirs."""

    # A system has these if it has the part that serves them.
    TIMES = auto()  # the index is a statistic over the scenario's months and hours; otherwise it is one day's mean
    STATIONS = auto()  # stations that can be switched, moved and ranked
    TRANSMITTERS = auto()  # those stations have powers and outages
    VARIANTS = auto()  # other assumptions to try
    # A system claims these, for pages that are drawn from its own model.
    VLF = auto()  # waveguide modes, coverage files and phase errors; the solution is an OmegaSolution
    MONITOR = auto()  # satellites and the stations that watch them; the solution is a GpsSolution
    GROUND_WAVE = auto()  # ranging on pulses at 100 kHz, by the settings of a [loran] table


@dataclass(frozen=True, eq=False, kw_only=True)
class System:
    """A navigation system. A part that it lacks is None, and what needs that part is refused or not offered."""

    title: str  # such as "Omega"
    schema: Schema
    solve: Callable[[Case, Progress], Solution]
    index: IndexWording
    settings: SettingWording
    layers: Layers
    stations: Stations | None = None
    references: References | None = None
    variants: Variants | None = None
    standards: tuple[Standard, ...] = ()
    preparation: Preparation | None = None
    split: Split | None = None
    # Settings whose effect is measured apart, by dotted key, under the name of their cause of loss.
    causes: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    # Dotted keys with which a new study starts, where the defaults that files rely on are not what we would defend.
    opening_settings: Mapping[str, object] = field(default_factory=dict)
    standing: str = ""  # follows its title on a slide, if a reader could take its model for the real service
    # A sentence for a slide's reader on what a cause of loss means, by words that the cause's text holds.
    loss_meanings: Mapping[str, str] = field(default_factory=dict)
    why_closures_gain: str = ""  # a sentence, if some places can gain when stations are only switched off
    own_topics: frozenset[Topic] = frozenset()
    # What it is called with a network that is not its own, such as "Alpha", by the network's key.
    titles_by_network: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if isinstance(self.stations, Transmitters) != bool(self.schema.transmitters):
            raise TypeError(f"{self.title}: its stations must be Transmitters if, and only if, its schema has them")

    def title_for(self, scenario: Scenario) -> str:
        """Return what to call the system when it has this scenario's network."""
        return self.titles_by_network.get(scenario.network, self.title)

    @cached_property
    def topics(self) -> frozenset[Topic]:
        """All that the system can be asked about."""
        has = {
            Topic.TIMES: self.schema.has_times,
            Topic.STATIONS: self.stations is not None,
            Topic.TRANSMITTERS: self.schema.transmitters is not None,
            Topic.VARIANTS: self.variants is not None,
        }
        return self.own_topics | {topic for topic in has if has[topic]}
