"""What a scenario is called until the user names it: by its changes."""

import re

from pace_app.base.words import capitalised
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.values import LONGEST_NAME
from pace_app.systems.phrases import default_scenario, setting_phrases, spoken
from pace_app.systems.registry import system_of

_UNNAMED = Scenario.model_fields["name"].default
_QUESTION_HEADINGS = ("weights", "area", "grid", "extent", "months", "hours", "statistic")
_MOST_LISTED = 3
_COUNT_OF_STATIONS = re.compile(r"([^,]+, )?\d+ stations changed")  # an automatic name in stored files


def _unusual_settings(scenario: Scenario, other: Scenario) -> list[str]:
    """List the settings that are not the defaults. The region and times count only where the other's differ."""
    usual, theirs = setting_phrases(default_scenario(scenario.system, scenario.network)), setting_phrases(other)
    texts = []
    for heading, (value, text) in setting_phrases(scenario).items():
        reference = theirs if heading in _QUESTION_HEADINGS else usual
        if heading in reference and reference[heading][0] != value:
            texts.append(spoken(text))
    return texts


def automatic_name(scenario: Scenario, other: Scenario | None = None, *, stations_only: bool = False) -> str:
    """Name a scenario by what is unusual in it, as in "Hawaii off, noise +3 dB".

    `other` is the scenario that it stands beside. With `stations_only`, its other settings are left out.
    """
    system = system_of(scenario)
    parts = system.stations.unusual(scenario) if system.stations else []
    if not stations_only:
        parts += _unusual_settings(scenario, other or scenario)
    if len(parts) > _MOST_LISTED:
        parts = [*parts[: _MOST_LISTED - 1], f"{len(parts) - _MOST_LISTED + 1} more changes"]
    if prefix := system.settings.name_prefix(scenario):
        parts = [prefix, *parts]
    return capitalised(", ".join(parts))[:LONGEST_NAME] or _UNNAMED


def is_unnamed(scenario: Scenario, other: Scenario | None = None) -> bool:
    """Return whether a scenario's name is one that PACE gave it, and so may follow its changes."""
    name = scenario.name
    return (
        name in (_UNNAMED, automatic_name(scenario), automatic_name(scenario, other))
        or capitalised(name) == automatic_name(scenario, stations_only=True)
        or bool(_COUNT_OF_STATIONS.fullmatch(name))
    )


def title_of(scenario: Scenario, other: Scenario | None = None) -> str:
    """Return the name to put over a scenario's results. Only the true baseline is called Baseline."""
    return automatic_name(scenario, other) if scenario.name == _UNNAMED else scenario.name
