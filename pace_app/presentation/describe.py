"""Scenarios in plain words, the same in the window, the exports and the terminal."""

import re
from functools import lru_cache
from pathlib import Path

from pace_app.analysis.comparison import SCOPE_KEYS, TIME_KEYS
from pace_app.base.recent import remembered
from pace_app.earth.coordinates import place_text
from pace_app.earth.sites import Site
from pace_app.scenario.regions import preset_title
from pace_app.scenario.scenario import Scenario, grid_of
from pace_app.systems.registry import ground_stations, same_system, source_text, system_of
from pace_app.systems.system import Phrase


def _weights_text(scenario: Scenario) -> str:
    weights = scenario.weights
    if isinstance(weights, str):
        return preset_title(weights)
    return f"weights from {weights.name}" if isinstance(weights, Path) else "painted weights"


def extent_text(scenario: Scenario) -> str:
    """The corners of a scenario's grid, from the south-west to the north-east."""
    if not scenario.extent:
        return "no extent"
    south, north, west, east = grid_of(scenario).extent
    west, east = (lon - 360 if lon > 180 else lon for lon in (west, east % 360))
    return f"{place_text(south, west, 2)} to {place_text(north, east, 2)}"


@remembered  # every heading asks for these at every frame of a drag
def setting_phrases(scenario: Scenario) -> dict[str, Phrase]:
    """Each setting's value, and how to say it, apart from the stations'."""
    system = system_of(scenario)
    return {
        "system": (system, system.title),
        "weights": (scenario.weights, _weights_text(scenario)),
        "area": (scenario.area_weighted, "weighted by area" if scenario.area_weighted else "not weighted by area"),
        "grid": (scenario.grid_deg, f"{scenario.grid_deg:g}° grid" if scenario.grid_deg else "the reports' cells"),
        "extent": (scenario.extent, extent_text(scenario)),
        **system.setting_phrases(scenario),
    }


@remembered
def _phrases(scenario: Scenario) -> dict[str, Phrase]:
    return system_of(scenario).station_phrases(scenario) | setting_phrases(scenario)


def _stations_only_in(scenario: Scenario, other: Scenario) -> list[Site]:
    accounted_for = {station.site.id for station in ground_stations(other)}
    accounted_for |= system_of(scenario).implied_stations(scenario, other)
    return [station.site for station in ground_stations(scenario) if station.site.id not in accounted_for]


def differences(first: Scenario, second: Scenario) -> list[str]:
    """The second's settings wherever they differ from the first's. Names do not count."""
    before, after = _phrases(first), _phrases(second)
    changed = [text for key, (value, text) in after.items() if key in before and before[key][0] != value]
    if same_system(first, second):
        changed += [f"{new.name} added at {place_text(*new.place_deg)}" for new in _stations_only_in(second, first)]
        changed += [f"no {gone.name}" for gone in _stations_only_in(first, second)]
    return changed


def option_differences(first: Scenario, second: Scenario) -> list[str]:
    """The same, without the region and the grid, which change no place's own value."""
    places = {key: getattr(first, key) for key in SCOPE_KEYS if key not in TIME_KEYS}
    return differences(first, second.model_copy(update=places))


def spoken(phrase: str) -> str:
    """A setting's phrase as it reads within a sentence."""
    models = {"random": "random signals", "deterministic": "the deterministic model"}
    return models.get(phrase) or re.sub(r" ([\d.e+-]+ kW)$", r" at \1", phrase)


def region_text(scenario: Scenario) -> str:
    """Where the index is taken, such as "in the North Atlantic"."""
    weights = scenario.weights
    if not isinstance(weights, str):
        return f"in {weights.stem}" if isinstance(weights, Path) else "in the chosen region"
    if weights == "globe":
        return "in the grid's area" if scenario.extent else "worldwide"
    is_a_land = weights.endswith(("america", "europe", "africa", "asia", "australia", "antarctica"))
    usual = f"in {'' if is_a_land else 'the '}{preset_title(weights)}"
    where = {"oceans": "at sea", "land": "on land", "tropics": "in the tropics"}.get(weights, usual)
    return f"{where} (within the grid's area)" if scenario.extent else where


@lru_cache(maxsize=8)
def default_scenario(system: str, network: str, coverage: Path | None = None) -> Scenario:
    """The scenario that a given one's settings are unusual against."""
    return Scenario(system=system, network=network, coverage=coverage)


@remembered
def conditions(scenario: Scenario) -> str:
    """A scenario in a line: where, when and by which model, and then every setting that is not the default."""
    system, phrases = system_of(scenario), _phrases(scenario)
    leading = [phrases[key][1] for key in system.leading_settings(scenario)]
    sources = [phrases[key][1] for key in system.source_settings()]  # they have a line of their own
    default = default_scenario(scenario.system, scenario.network, scenario.coverage)
    unusual = [text for text in differences(default, scenario) if text not in leading + sources]
    return " · ".join(leading + unusual)


def standing_line(scenario: Scenario, layer: str = "availability") -> str:
    """A scenario's conditions and sources, which let a plot of that layer stand alone."""
    return f"{conditions(scenario)}. {source_text(scenario, layer)}."


def unlike_text(a: Scenario, b: Scenario) -> str:
    """The warning that A and B are of different systems, or nothing if they are not."""
    if same_system(a, b):
        return ""
    return f"A and B measure different things: {system_of(a).measure} and {system_of(b).measure}."


def index_name(*scenarios: Scenario) -> str:
    """What the scenarios' index is called, such as P_SA; or "the index" if they differ in that."""
    names = {system_of(scenario).index_name(scenario) for scenario in scenarios}
    return names.pop() if len(names) == 1 else "the index"


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def plain_index_name(scenario: Scenario) -> str:
    """The index in plain words, and then by its symbol, such as "Chance of a fix (P_SA)"."""
    symbol = index_name(scenario).removesuffix(" availability")
    return f"{capitalised(system_of(scenario).plain_index_name(scenario))} ({symbol})"
