"""Adding, moving and removing transmitters, as settings for `Scenario.with_settings`."""

from collections.abc import Iterable

from pace_app.scenario.scenario import Scenario, network_of


def free_id(taken: Iterable[str]) -> str:
    """Return an id for a new station that is none of these, in any letter case."""
    used = {name.casefold() for name in taken}
    candidates = [*"XYZW", *(f"X{n}" for n in range(1, 999))]
    return next(name for name in candidates if name.casefold() not in used)


def placed(key: str, lat_deg: float, lon_deg: float) -> dict[str, object]:
    """Return the settings that move a station, or add it."""
    return {f"stations.{key}.lat": lat_deg, f"stations.{key}.lon": lon_deg}


def removed(scenario: Scenario, key: str) -> dict[str, object]:
    """Return the settings that take a station out of a scenario's network."""
    is_bundled = any(station.site.id == key for station in network_of(scenario).stations)
    return {f"stations.{key}": {"removed": True} if is_bundled else None}


def switched_to(network: str) -> dict[str, object]:
    """Return the settings that start again from a bundled network."""
    return {"network": network, "frequency_khz": None, "stations": {}, "coverage": None}
