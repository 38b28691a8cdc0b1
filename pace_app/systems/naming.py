"""What a scenario is called until the user names it: by its changes."""

import re
from functools import lru_cache
from itertools import product

from pace_app.base.words import capitalised, joined_by_and
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.values import LONGEST_NAME
from pace_app.systems.parts.wording import Phrase
from pace_app.systems.phrases import default_scenario, setting_phrases, spoken
from pace_app.systems.registry import system_of

_UNNAMED = Scenario.model_fields["name"].default
_QUESTION_HEADINGS = ("weights", "area", "grid", "extent", "months", "hours", "statistic", "limit")
_MOST_LISTED, _MOST_CLOSURES_LISTED = 3, 7
_COUNT_OF_STATIONS = re.compile(r"([^,]+, )?\d+ stations changed")  # an automatic name in stored files
_SEARCH_NAME = re.compile(
    r"((.+ off, l|L)east power, [\d.e+]+ kW|Best maintenance months|.+ \(best of [\d,]+ sets\))( \(\d+\))?"
)


@lru_cache(maxsize=8)
def _opening_phrases(system: str, network: str) -> dict[str, Phrase]:
    default = default_scenario(system, network)
    return setting_phrases(default.with_settings(system_of(default).opening_settings))


def _unusual_settings(scenario: Scenario, other: Scenario, names_the_model: bool) -> list[str]:
    """List the settings that are not the defaults.

    The region and times count only where the other's differ. So does the model that a new study starts on, unless
    `names_the_model`.
    """
    usual, theirs = setting_phrases(default_scenario(scenario.system, scenario.network)), setting_phrases(other)
    opening = _opening_phrases(scenario.system, scenario.network)
    texts = []
    for heading, phrase in setting_phrases(scenario).items():
        reference = theirs if heading in _QUESTION_HEADINGS else usual
        is_shared_model = phrase == opening.get(heading) == theirs.get(heading) and not names_the_model
        if heading in reference and reference[heading][0] != phrase[0] and not is_shared_model:
            texts.append(spoken(phrase[1]))
    return texts


def _together(parts: list[str], state: str) -> list[str]:
    """Join the stations that are "off", or "on", into one part, as in "Liberia, Hawaii and Japan off"."""
    names = [part.removesuffix(f" {state}") for part in parts if part.endswith(f" {state}")]
    if not 1 < len(names) <= _MOST_CLOSURES_LISTED:
        return parts
    return [f"{joined_by_and(names)} {state}", *(part for part in parts if not part.endswith(f" {state}"))]


def _name_from(scenario: Scenario, settings: list[str], joins_closures: bool = True) -> str:
    """Name a scenario by its unusual stations, and then by these other settings."""
    system = system_of(scenario)
    stations = _together(system.stations.unusual(scenario), "on") if system.stations else []
    if joins_closures and len(stations) + len(settings) > _MOST_LISTED:
        stations = _together(stations, "off")
    parts = [*stations, *settings]
    if len(parts) > _MOST_LISTED:
        parts = [*parts[: _MOST_LISTED - 1], f"{len(parts) - _MOST_LISTED + 1} more changes"]
    if prefix := system.settings.name_prefix(scenario):
        parts = [prefix, *parts]
    return capitalised(", ".join(parts))[:LONGEST_NAME] or _UNNAMED


def automatic_name(scenario: Scenario, other: Scenario | None = None) -> str:
    """Name a scenario by what is unusual in it, as in "Hawaii off, noise +3 dB".

    `other` is the scenario that it stands beside.
    """
    return _name_from(scenario, _unusual_settings(scenario, other or scenario, names_the_model=False))


def name_by_stations(scenario: Scenario) -> str:
    """Name a scenario by its unusual stations alone."""
    return _name_from(scenario, [])


def is_unnamed(scenario: Scenario, other: Scenario | None = None) -> bool:
    """Return whether a scenario's name is one that PACE gave it, and so may follow its changes.

    Stored files have names that give the stations alone, that always give the model, and that list closures apart.
    """
    name = scenario.name
    if name == _UNNAMED or _COUNT_OF_STATIONS.fullmatch(name):
        return True
    if any(capitalised(name) == _name_from(scenario, [], joins) for joins in (True, False)):
        return True
    ways = product((True, False), (scenario, other or scenario), (False, True))
    return any(
        name == _name_from(scenario, _unusual_settings(scenario, beside, names_the_model), joins)
        for joins, beside, names_the_model in ways
    )


def is_named_by_a_search(scenario: Scenario) -> bool:
    """Return whether a scenario's name says that it is a search's answer, which an edit would make untrue."""
    return bool(_SEARCH_NAME.fullmatch(scenario.name))


def title_of(scenario: Scenario, other: Scenario | None = None) -> str:
    """Return the name to put over a scenario's results. Only the true baseline is called Baseline."""
    return automatic_name(scenario, other) if scenario.name == _UNNAMED else scenario.name


def automatically_named(scenario: Scenario, other: Scenario | None = None) -> Scenario:
    """Return a copy of a scenario under its `automatic_name`, which follows later edits."""
    return scenario.model_copy(update={"name": automatic_name(scenario, other)})
