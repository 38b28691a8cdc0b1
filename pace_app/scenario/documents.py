"""Settings as nested plain values, as a file holds them, and edits to those by dotted keys."""

import copy
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from pace_app.scenario.omega.defaults import with_flare_class_cleared
from pace_app.scenario.registry import DEFAULT_SYSTEM, SYSTEM_NAMES, transmitter_rules
from pace_app.scenario.settings import SettingError, Settings, canonical
from pace_app.scenario.transmitters.stations import station_id


def as_document(settings: Settings) -> dict[str, Any]:
    """Return some settings as nested plain values, without the ones that are unset."""

    def plain(value: object) -> object:
        if isinstance(value, Settings):
            return as_document(value)
        if isinstance(value, dict):
            return {key: plain(item) for key, item in value.items()}
        if isinstance(value, tuple):
            return [as_document(item) if isinstance(item, Settings) else item for item in value]
        return value

    return {key: plain(value) for key, value in settings if value is not None}


def system_in(*documents: Mapping[str, object]) -> str:
    """Return the system's name from some unchecked documents. The last one that has a `system` key decides.

    The default stands in for an unknown one, which the scenario's own check then refuses.
    """
    words = [value for document in documents for key, value in document.items() if str(key).lower() == "system"]
    name = canonical(words[-1], SYSTEM_NAMES) if words else None
    return name if isinstance(name, str) and name in SYSTEM_NAMES else DEFAULT_SYSTEM


def _station_spelling(system: str) -> Callable[[str], str]:
    """Return a function that gives the same word for a bundled station's id and for its name."""
    rules = transmitter_rules(system)
    bundled = [station for network in rules.networks.values() for station in network.stations]
    return cache(lambda word: station_id(word, bundled, rules).lower())  # a search sets every station, many times


def merged(document: dict[str, Any], settings: Mapping[str, object]) -> dict[str, Any]:
    """Return a copy of a scenario's document with dotted keys set, or removed where the value is None."""
    document = dict(document)
    station_spelling = _station_spelling(system_in(document, settings))
    for dotted, value in with_flare_class_cleared(settings).items():
        table, parts = document, dotted.split(".")
        for depth, word in enumerate(parts):
            if not isinstance(table, dict):
                raise SettingError(dotted, f"{'.'.join(parts[:depth])} is not a table of keys")
            is_station = depth == 1 and parts[0].lower() == "stations"
            spelling = station_spelling if is_station else str.lower
            key = next((held for held in table if spelling(held) == spelling(word)), word)
            if depth < len(parts) - 1:
                table[key] = copy.copy(table.get(key, {}))
                table = table[key]
            elif value is None:
                table.pop(key, None)
            else:
                table[key] = value
    return document
