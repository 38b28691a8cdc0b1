"""What a scenario is called, until the user names it: by its changes."""

from pace_app.presentation import describe
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.values import LONGEST_NAME
from pace_app.systems.naming import automatic_name
from pace_app.systems.registry import system_of

_UNNAMED = Scenario.model_fields["name"].default
_SCOPE = ("weights", "area", "grid", "extent", "months", "hours", "statistic")
_MOST_LISTED = 3


def automatic_title(scenario: Scenario, other: Scenario | None = None) -> str:
    """A title from all that is unusual in a scenario. Its region and times count only where another's differ."""
    system, default = system_of(scenario), describe.default_scenario(scenario.system, scenario.network)
    kind, parts = system.name_parts(scenario)
    usual, theirs = describe.setting_phrases(default), describe.setting_phrases(other or scenario)
    for key, (value, text) in describe.setting_phrases(scenario).items():
        if value != (theirs.get(key, (value,)) if key in _SCOPE else usual[key])[0]:
            parts.append(describe.spoken(text))
    if len(parts) > _MOST_LISTED:
        parts = [*parts[: _MOST_LISTED - 1], f"{len(parts) - _MOST_LISTED + 1} more changes"]
    return describe.capitalised(", ".join(kind + parts))[:LONGEST_NAME] or _UNNAMED


def is_unnamed(scenario: Scenario, other: Scenario | None = None) -> bool:
    """Whether a scenario's name is one that PACE gave it."""
    return scenario.name in (
        _UNNAMED,
        automatic_name(scenario),
        automatic_title(scenario),
        automatic_title(scenario, other),
    )


def title_of(scenario: Scenario, other: Scenario | None = None) -> str:
    """What stands over a scenario's results. Only the true baseline is called Baseline."""
    return automatic_title(scenario, other) if scenario.name == _UNNAMED else scenario.name
