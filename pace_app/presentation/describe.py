"""Scenarios in plain words, the same in the window, the exports and the terminal."""

from pathlib import Path

import numpy as np

from pace_app.base.recent import remembered
from pace_app.base.words import capitalised
from pace_app.earth import sphere
from pace_app.earth.coordinates import place_text
from pace_app.earth.countries import countries
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.earth.sites import Site
from pace_app.scenario.regions import CONTINENTS, is_wholly_on, preset_title, sea_or_country
from pace_app.scenario.scenario import Scenario, grid_of
from pace_app.scenario.schema import PLACE_KEYS
from pace_app.scenario.weights import is_of_waters
from pace_app.systems.parts.wording import Phrase
from pace_app.systems.phrases import default_scenario, setting_phrases
from pace_app.systems.registry import measure_of, same_system, source_text, system_of

_GATHERED = 0.75  # the length of the cells' mean as unit vectors, above which a region has a middle


@remembered
def _phrases(scenario: Scenario) -> dict[str, Phrase]:
    stations = system_of(scenario).stations
    return stations.phrases(scenario) | setting_phrases(scenario) if stations else setting_phrases(scenario)


def _stations_only_in(scenario: Scenario, other: Scenario) -> list[Site]:
    if not (stations := system_of(scenario).stations):
        return []
    accounted_for = {station.site.id for station in stations.of(other)} | stations.implied(scenario, other)
    return [station.site for station in stations.of(scenario) if station.site.id not in accounted_for]


def differences(first: Scenario, second: Scenario) -> list[str]:
    """List phrases for the second scenario's settings that differ from the first's. The names do not count."""
    before, after = _phrases(first), _phrases(second)
    changed = [text for key, (value, text) in after.items() if key in before and before[key][0] != value]
    if same_system(first, second):
        changed += [f"{new.name} added at {place_text(*new.place_deg)}" for new in _stations_only_in(second, first)]
        changed += [f"no {gone.name}" for gone in _stations_only_in(first, second)]
    return changed


def option_differences(first: Scenario, second: Scenario) -> list[str]:
    """List the settings that differ, ignoring the region and the grid, which change no place's own value."""
    places = {key: getattr(first, key) for key in PLACE_KEYS}
    return differences(first, second.model_copy(update=places))


def _in_region(name: str) -> str:
    """Return a named region with its preposition, such as "in France", "in the North Sea" or "on land"."""
    if area := sea_or_country(name):
        return f"in {area.spoken_name}"
    usual = f"in {'' if name in CONTINENTS else 'the '}{preset_title(name)}"
    return {"globe": "worldwide", "oceans": "at sea", "land": "on land", "tropics": "in the tropics"}.get(name, usual)


def _in_own_region(weights: tuple[float, ...]) -> str:
    """Say where painted weights are. Waters whose middle is on land are named by that country."""
    if not is_of_waters(weights):
        return "in the chosen region"
    middle = np.array(weights) @ REPORT_CELLS.points / sum(weights)
    if (nearness := np.linalg.norm(middle)) > _GATHERED:
        country = countries().number_at(*sphere.lat_lon_deg(middle[None] / nearness))[0]
        if country:
            return f"in the chosen waters round {countries().names[country]}"
    return "in the chosen waters"


def region_text(scenario: Scenario) -> str:
    """Say where the index is taken, such as "in the North Atlantic"."""
    weights = scenario.weights
    if isinstance(weights, Path):
        return f"in {weights.stem}"
    if isinstance(weights, tuple):
        return _in_own_region(weights)
    if not scenario.extent or is_wholly_on(weights, grid_of(scenario)):
        return _in_region(weights)
    return "in the grid's area" if weights == "globe" else f"{_in_region(weights)} (within the grid's area)"


@remembered
def conditions(scenario: Scenario) -> str:
    """Describe a scenario in a line: where, when and by which model, and then each setting that is not the default."""
    system, phrases = system_of(scenario), _phrases(scenario)
    leading = [phrases[key][1] for key in system.settings.leading(scenario)]
    sources = [phrases[key][1] for key in system.settings.covered_by_source]  # they have a line of their own
    default = default_scenario(scenario.system, scenario.network, scenario.coverage)
    unusual = [text for text in differences(default, scenario) if text not in leading + sources]
    return " · ".join(leading + unusual)


def standing_line(scenario: Scenario, layer: str = "availability") -> str:
    """Return a scenario's conditions and a layer's source in one line, so that a plot of it can stand alone."""
    return f"{conditions(scenario)}. {source_text(scenario, layer)}."


def _summary(scenario: Scenario) -> str:
    """Say what a scenario's index measures, naming its network if that is not the system's own."""
    system = system_of(scenario)
    if (title := system.title_for(scenario)) == system.title:
        return system.index.summary
    return f"the {measure_of(scenario).plain_name} with {title}"


def unlike_text(a: Scenario, b: Scenario) -> str:
    """Return a warning if A and B are of different systems, or else an empty string."""
    if same_system(a, b):
        return ""
    return f"A and B measure different things: {_summary(a)} and {_summary(b)}."


def index_name(*scenarios: Scenario) -> str:
    """Return the symbol of the scenarios' index, such as "P_SA", or "the index" if their symbols differ."""
    names = {measure_of(scenario).symbol for scenario in scenarios}
    return names.pop() if len(names) == 1 else "the index"


def plain_index_name(scenario: Scenario) -> str:
    """Name the index in plain words and then by its symbol, such as "Chance of a fix (P_SA)"."""
    symbol = index_name(scenario).removesuffix(" availability")
    return f"{capitalised(measure_of(scenario).plain_name)} ({symbol})"
