"""The assumptions that files of format 1 were made under. Such a file keeps them, and is offered today's."""

from typing import Any

from pace_app.scenario.documents import merged
from pace_app.scenario.omega.defaults import NEAR_FIELD_KM
from pace_app.scenario.scenario import Scenario, schema_of

_ASSUMPTIONS = {"ionosphere.model": "lwpc", "criteria.min_range_km": 0, "year": 1990}
TODAYS_ASSUMPTIONS = dict.fromkeys(_ASSUMPTIONS)  # as settings: each goes back to its default
OFFER = (
    "This keeps the assumptions of an earlier PACE: LWPC's ionosphere and no near field. "
    "The empirical ionosphere is closer to measurements of Omega."
)


def _can_take(document: object, dotted: str) -> bool:
    """Return whether a dotted key is missing from a document, and could be added without replacing a value."""
    if not isinstance(document, dict):
        return False
    word, _, rest = dotted.partition(".")
    held = [value for key, value in document.items() if key.lower() == word]
    return not held or (bool(rest) and _can_take(held[0], rest))


def with_format_1_assumptions(document: dict[str, Any]) -> dict[str, Any]:
    """Return a scenario's document with format 1's assumptions for the keys that it does not set."""
    return merged(document, {key: value for key, value in _ASSUMPTIONS.items() if _can_take(document, key)})


def _holds_them(scenario: Scenario) -> bool:
    held = scenario.ionosphere.model, scenario.criteria.min_range_km, scenario.year
    return held == tuple(_ASSUMPTIONS.values())


def keeps_format_1_assumptions(scenario: Scenario) -> bool:
    """Return whether a scenario's signals are modelled under format 1's assumptions.

    Those from a coverage file are not modelled.
    """
    return "ionosphere" in schema_of(scenario).keys and not scenario.coverage and _holds_them(scenario)


def without_format_1_assumptions(scenario: Scenario) -> Scenario:
    """Return the scenario with today's assumptions if it holds all of format 1's, or else as it is."""
    return scenario.with_settings(TODAYS_ASSUMPTIONS) if _holds_them(scenario) else scenario


def format_1_notice(scenario: Scenario) -> str:
    """Return the notice for a scenario that keeps format 1's assumptions, or else an empty string."""
    if not keeps_format_1_assumptions(scenario):
        return ""
    settings = f"ionosphere.model = empirical and criteria.min_range_km = {NEAR_FIELD_KM:g}"
    return f"{OFFER} Today's defaults are {settings}."
