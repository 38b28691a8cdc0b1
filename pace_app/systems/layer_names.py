"""The names by which layers are asked for."""

from collections.abc import Iterable
from itertools import product

from pace_app.base.errors import InputError, quoted, suggestion
from pace_app.scenario.registry import SYSTEM_NAMES
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.settings import canonical
from pace_app.systems.registry import every_system, ground_stations, system_named, system_of
from pace_app.systems.system import System


def layer_help() -> str:
    """Return every system's layer names, joined by commas for a message."""
    names = dict.fromkeys(name for system in every_system().values() for name in system.layers.names)
    return ", ".join(sorted(names, key=lambda name: ":" in name))


def layer_titles(scenarios: Iterable[Scenario]) -> dict[str, str]:
    """Return the title of every layer that any of the scenarios has, by name."""
    titles: dict[str, str] = {}
    for scenario in scenarios:
        layers = system_of(scenario).layers
        titles |= layers.titles
        for (kind, title), station in product(layers.station_titles.items(), ground_stations(scenario)):
            titles[f"{kind}:{station.site.id}"] = f"{station.site.name}: {title}"
    return titles


def checked_layer(name: str, scenarios: Iterable[Scenario]) -> str:
    """Return a layer's name as PACE spells it. Raise InputError if none of the scenarios has that layer."""
    known = layer_titles(scenarios)
    if (spelled := canonical(name, known)) not in known:
        raise InputError(f"unknown layer {quoted(name)}; {suggestion(name, known)}")
    return str(spelled)


def has_layer(system: System, name: str) -> bool:
    """Return whether the system has a layer of this kind. Any station's id will do in a name such as snr:A."""
    kind, colon, _ = name.partition(":")
    return (f"{kind}:STATION" if colon else name) in system.layers.names


def is_layer_name(name: str) -> bool:
    return any(has_layer(system_named(system), name) for system in SYSTEM_NAMES)


def is_slow_layer(name: str) -> bool:
    """Return whether any system takes more than a few of the window's frames to compute this layer."""
    return any(name in system.layers.slow for system in every_system().values())
