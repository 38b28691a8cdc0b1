"""Each of a scenario's settings as a phrase, from which its name, its conditions and its differences are made."""

import re
from functools import lru_cache
from pathlib import Path

from pace_app.base.recent import remembered
from pace_app.earth.coordinates import place_text
from pace_app.scenario.regions import preset_title
from pace_app.scenario.scenario import Scenario, grid_of, is_regional
from pace_app.scenario.weights import is_of_waters
from pace_app.systems.parts.transmitters import network_phrases
from pace_app.systems.parts.wording import Phrase
from pace_app.systems.registry import can_ask, system_of
from pace_app.systems.system import Topic
from pace_app.systems.times import time_phrases


def _weights_text(scenario: Scenario) -> str:
    weights = scenario.weights
    if weights == "globe" and is_regional(scenario):
        return "the grid's area"
    if isinstance(weights, str):
        return preset_title(weights)
    if isinstance(weights, Path):
        return f"weights from {weights.name}"
    return "chosen waters" if is_of_waters(weights) else "painted weights"


def extent_text(scenario: Scenario) -> str:
    """Format the south-west and north-east corners of a scenario's grid."""
    if not scenario.extent:
        return "no extent"
    south, north, west, east = grid_of(scenario).extent
    west, east = (lon - 360 if lon > 180 else lon for lon in (west, east % 360))
    return f"{place_text(south, west, 2)} to {place_text(north, east, 2)}"


@remembered  # every heading asks for these at every frame of a drag
def setting_phrases(scenario: Scenario) -> dict[str, Phrase]:
    """Return each setting's value and its wording, by heading. The stations' settings are left out."""
    system = system_of(scenario)
    phrases: dict[str, Phrase] = {
        "system": (system, system.title_for(scenario)),
        "weights": (scenario.weights, _weights_text(scenario)),
        "area": (scenario.area_weighted, "weighted by area" if scenario.area_weighted else "not weighted by area"),
        "grid": (scenario.grid_deg, f"{scenario.grid_deg:g}° grid" if scenario.grid_deg else "the reports' cells"),
        "extent": (scenario.extent, extent_text(scenario)),
        **system.settings.phrases(scenario),
    }
    shared: dict[str, Phrase] = {}
    if can_ask(scenario, Topic.TIMES):
        shared |= time_phrases(scenario)
    if can_ask(scenario, Topic.TRANSMITTERS):
        shared |= network_phrases(scenario)
    return phrases | {heading: phrase for heading, phrase in shared.items() if heading not in phrases}


def spoken(phrase: str) -> str:
    """Reword a setting's phrase to read within a sentence, such as "Norway at 5 kW" for "Norway 5 kW"."""
    models = {"random fading": "random signals", "deterministic": "the deterministic model"}
    return models.get(phrase) or re.sub(r" ([\d.e+-]+ kW)$", r" at \1", phrase)


def spelt_out(phrase: str) -> str:
    """Reword a setting's phrase for a headline, whose reader may not know its symbols."""
    return re.sub(r"^(?=[SV]′ ≤ )", "a geometry limit of ", spoken(phrase))


@lru_cache(maxsize=8)
def default_scenario(system: str, network: str, coverage: Path | None = None) -> Scenario:
    """Return the scenario of defaults for a system and a network, against which settings count as unusual."""
    return Scenario(system=system, network=network, coverage=coverage)
