"""The question that a study's options share: which system, where, when and on which grid."""

from pace_app.scenario.scenario import Scenario, schema_of
from pace_app.scenario.schema import PLACE_KEYS, TIME_KEYS
from pace_app.systems.registry import same_system

QUESTION_KEYS = ("system", *PLACE_KEYS, *TIME_KEYS)


def question_of(scenario: Scenario) -> dict[str, object]:
    """Return the settings that make another scenario ask the same question as this one."""
    return {key: getattr(scenario, key) for key in QUESTION_KEYS}


def scope(scenario: Scenario) -> dict[str, object]:
    """Return the settings that say what the index is taken over: the places, and the times if its system has any."""
    keys = (*PLACE_KEYS, *TIME_KEYS) if schema_of(scenario).has_times else PLACE_KEYS
    return {key: getattr(scenario, key) for key in keys}


def share_scope(a: Scenario, b: Scenario) -> bool:
    """Return whether two indices are over the same places, and over the same times if both have times."""
    of_b = scope(b)
    return all(of_b.get(key, value) == value for key, value in scope(a).items())


def share_question(a: Scenario, b: Scenario) -> bool:
    return same_system(a, b) and share_scope(a, b)
