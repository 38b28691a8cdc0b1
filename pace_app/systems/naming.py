"""The name of a scenario that the user has not named."""

from pace_app.scenario.scenario import Scenario
from pace_app.scenario.values import LONGEST_NAME
from pace_app.systems.registry import system_of


def automatic_name(scenario: Scenario) -> str:
    """A name from what is unusual about its stations."""
    kind, unusual = system_of(scenario).name_parts(scenario)
    parts = [f"{len(unusual)} stations changed"] if len(unusual) > 3 else unusual
    return ", ".join(kind + parts)[:LONGEST_NAME] or "Baseline"
