"""The registry of navigation systems, and each one's schema."""

from importlib import import_module

from pace_app.scenario.schema import Schema
from pace_app.scenario.transmitters.rules import TransmitterRules

SYSTEM_NAMES = ["omega", "gps", "loran"]
"""The values of the key `system`. Each is a folder of pace_app/scenario, and another of pace_app/systems."""
DEFAULT_SYSTEM = SYSTEM_NAMES[0]


def schema_named(system: str) -> Schema:
    """Return the `SCHEMA` in that system's schema.py."""
    return import_module(f"{__package__}.{system}.schema").SCHEMA


def transmitter_rules(system: str) -> TransmitterRules:
    """Return the rules by which a system's scenarios read `network` and `stations`.

    A system without transmitters keeps the default system's, so that switching to it and back loses nothing.
    """
    rules = schema_named(system).transmitters or schema_named(DEFAULT_SYSTEM).transmitters
    assert rules
    return rules
