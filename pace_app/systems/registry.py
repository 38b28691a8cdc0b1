"""From a system's name to the system, and the questions that code above may put to a scenario about it."""

from importlib import import_module

from pace_app.base.errors import quoted
from pace_app.scenario.scenario import GroundStation, Scenario, Statistic
from pace_app.scenario.settings import SettingError
from pace_app.scenario.system_names import SYSTEM_NAMES
from pace_app.systems.system import System, Topic


def system_named(name: str) -> System:
    """The `SYSTEM` in that folder's system.py. It is imported on first use, so that no system pays for another."""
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
    """The systems that can be asked about a topic, for a message."""
    return " or ".join(system.title for system in every_system().values() if topic in system.topics)


def require(scenario: Scenario, topic: Topic, what: str) -> None:
    """Refuse a scenario whose system cannot be asked about the topic. `what` names the question in the error."""
    if not can_ask(scenario, topic):
        its_own = f"{quoted(scenario.name)} is a {system_of(scenario).title} scenario"
        raise SettingError("system", f"{what} is for {titles_with(topic)}, and {its_own}")


def statistic_of(scenario: Scenario) -> Statistic:
    """The statistic in force. A system without months and hours always takes the mean."""
    return scenario.statistic if can_ask(scenario, Topic.TIMES) else "mean"


def ground_stations(scenario: Scenario) -> tuple[GroundStation, ...]:
    return system_of(scenario).stations(scenario)


def source_text(scenario: Scenario, layer: str = "availability") -> str:
    """What a scenario's layer comes from, such as "Modelled coverage (empirical ionosphere)"."""
    return system_of(scenario).source_text(scenario, layer)
