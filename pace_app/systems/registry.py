"""From a scenario to its system, and to those of the system's parts that the code above needs."""

from collections.abc import Iterable
from importlib import import_module

from pace_app.base.errors import quoted
from pace_app.base.words import joined_by_and
from pace_app.scenario.registry import SYSTEM_NAMES
from pace_app.scenario.scenario import Scenario, Statistic
from pace_app.scenario.settings import SettingError
from pace_app.scenario.transmitters.edits import free_id
from pace_app.systems.parts.stations import GroundStation, Stations
from pace_app.systems.parts.transmitters import Transmitters
from pace_app.systems.parts.variants import Variants
from pace_app.systems.parts.wording import Measure
from pace_app.systems.system import System, Topic


def system_named(name: str) -> System:
    """Return the `SYSTEM` in that folder's system.py. It is imported on first use, so no system pays for another."""
    return import_module(f"{__package__}.{name}.system").SYSTEM


def system_of(scenario: Scenario) -> System:
    return system_named(scenario.system)


def every_system() -> dict[str, System]:
    return {name: system_named(name) for name in SYSTEM_NAMES}


def same_system(a: Scenario, b: Scenario) -> bool:
    return system_of(a) is system_of(b)


def can_ask(scenario: Scenario, topic: Topic) -> bool:
    return topic in system_of(scenario).topics


def titles_with(topic: Topic) -> str:
    """Name the systems that can be asked about a topic, for a message."""
    return joined_by_and([system.title for system in every_system().values() if topic in system.topics], "or")


def _refusal(scenario: Scenario, topic: Topic, what: str) -> SettingError:
    its_own = f"{quoted(scenario.name)} is a {system_of(scenario).title} scenario"
    return SettingError("system", f"{what} is for {titles_with(topic)}, and {its_own}")


def require(scenario: Scenario, topic: Topic, what: str) -> None:
    """Refuse a scenario whose system cannot be asked about the topic. `what` names the question in the error."""
    if not can_ask(scenario, topic):
        raise _refusal(scenario, topic, what)


def require_stations(scenario: Scenario, what: str) -> Stations:
    """Return the part that handles a scenario's stations, or refuse a system that has none."""
    if not (stations := system_of(scenario).stations):
        raise _refusal(scenario, Topic.STATIONS, what)
    return stations


def require_transmitters(scenario: Scenario, what: str) -> Transmitters:
    """Return the part that handles a scenario's transmitters, or refuse a system that has none."""
    if not isinstance(stations := system_of(scenario).stations, Transmitters):
        raise _refusal(scenario, Topic.TRANSMITTERS, what)
    return stations


def require_variants(scenario: Scenario, what: str) -> Variants:
    """Return the part that chooses other assumptions for a scenario, or refuse a system that has none."""
    if not (variants := system_of(scenario).variants):
        raise _refusal(scenario, Topic.VARIANTS, what)
    return variants


def statistic_of(scenario: Scenario) -> Statistic:
    """Return the statistic in force. A system without months and hours always takes the mean."""
    return scenario.statistic if can_ask(scenario, Topic.TIMES) else "mean"


def measure_of(scenario: Scenario) -> Measure:
    """Return what a scenario's index measures, in words."""
    return system_of(scenario).index.measure(scenario)


def source_text(scenario: Scenario, layer: str = "availability") -> str:
    """Say what a scenario's layer comes from, such as "Modelled coverage (empirical ionosphere)"."""
    return system_of(scenario).index.source_text(scenario, layer)


def ground_stations(scenario: Scenario) -> tuple[GroundStation, ...]:
    """Return a scenario's stations, on or off, if its system has any."""
    stations = system_of(scenario).stations
    return stations.of(scenario) if stations else ()


def mapped_stations(scenario: Scenario) -> tuple[GroundStation, ...]:
    """Return all that a scenario's map marks: its stations, and then any references."""
    references = system_of(scenario).references
    return ground_stations(scenario) + (references.of(scenario) if references else ())


def new_station_id(scenarios: Iterable[Scenario], also_taken: Iterable[str] = ()) -> str:
    """Return an id that is free in all of the scenarios, so that one id is never two different stations."""
    taken = list(also_taken)
    for scenario in scenarios:
        taken += scenario.stations  # a removed station keeps its id
        taken += [station.site.id for station in ground_stations(scenario)]
    return free_id(taken)
