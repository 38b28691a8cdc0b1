"""A scenario of each system, to stand side by side at some places."""

from collections.abc import Sequence

import numpy as np

from pace_app.earth.places import Places
from pace_app.scenario.reach import networks_reaching
from pace_app.scenario.scenario import Scenario, is_regional
from pace_app.scenario.schema import TIME_KEYS
from pace_app.systems.registry import can_ask, every_system, system_named
from pace_app.systems.system import Topic


def _usual_scenario(name: str, given: Sequence[Scenario], places: Places) -> Scenario:
    """Return a system as a new study has it, at the given scenarios' times, on the best network for the places."""
    system = system_named(name)
    scenario = Scenario(system=name).with_settings(system.opening_settings)
    timed = next((each for each in given if can_ask(each, Topic.TIMES)), None)
    if timed and Topic.TIMES in system.topics:
        scenario = scenario.with_settings({key: getattr(timed, key) for key in TIME_KEYS})
    if is_regional(scenario) and (reaching := networks_reaching(scenario, places, np.ones(len(places)))):
        scenario = scenario.with_settings({"network": reaching[0]})
    return scenario if is_regional(scenario) else scenario.with_settings({"name": system.title})


def one_of_each_system(given: Sequence[Scenario], places: Places) -> list[Scenario]:
    """Return a scenario for each system in turn: the first that is given of it, or else its usual one."""
    firsts = {scenario.system: scenario for scenario in reversed(given)}
    return [firsts.get(name) or _usual_scenario(name, given, places) for name in every_system()]
