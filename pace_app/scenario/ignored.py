"""The settings that a scenario holds, but that its system does not read."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from pace_app.scenario.documents import as_document
from pace_app.scenario.omega.format_1 import without_format_1_assumptions
from pace_app.scenario.scenario import Scenario, network_of, rules_of, schema_of
from pace_app.scenario.settings import Settings
from pace_app.scenario.transmitters.stations import without_restated_figures

_MOST_NAMED_IN_A_TABLE = 3


@lru_cache(maxsize=8)
def _defaults(system: str, network: str) -> Scenario:
    return Scenario(system=system, network=network)


def _as_tables(value: object) -> dict[str, Any]:
    if isinstance(value, Settings):
        return as_document(value)
    return value if isinstance(value, dict) else {}


def _changed_keys(key: str, value: object, default: object) -> Iterator[str]:
    """Yield the dotted keys within a setting that differ from their defaults, or its own key if it has no parts."""
    if isinstance(value, Settings) and default is None:
        default = type(value)()
    table, usual = _as_tables(value), _as_tables(default)
    changed = [word for word in table if table[word] != usual.get(word)]
    if not changed:
        yield key
    for word in changed:
        yield from _changed_keys(f"{key}.{word}", table[word], usual.get(word))


def ignored_keys(scenario: Scenario) -> list[str]:
    """List the dotted keys that a scenario's system ignores, apart from those at their defaults.

    A table with many such keys is named as a whole.
    """
    read = schema_of(scenario).keys | {scenario.system}
    if "ionosphere" not in read:
        scenario = without_format_1_assumptions(scenario)  # reading an old file sets them, and its user never did
    defaults = dict(_defaults(scenario.system, scenario.network)) | {"network": rules_of(scenario).default_network}
    ignored = []
    for key, value in scenario:
        if key == "stations" and key not in read:
            value = without_restated_figures(scenario.stations, network_of(scenario))
        if key not in read and value != defaults.get(key):
            keys = list(_changed_keys(key, value, defaults.get(key)))
            ignored += keys if len(keys) <= _MOST_NAMED_IN_A_TABLE else [key]
    return ignored
