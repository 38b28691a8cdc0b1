"""Adding, moving and removing stations, as settings for `Scenario.with_settings`."""

from collections.abc import Iterable

from pace_app.models.omega.network import NETWORKS
from pace_app.scenario.scenario import Scenario, as_document
from pace_app.scenario.settings import canonical
from pace_app.scenario.stations import free_id


def new_station_id(scenarios: Iterable[Scenario], also_taken: Iterable[str] = ()) -> str:
    """Free in all of them, so that one id is never two different stations."""
    scenarios = list(scenarios)
    taken = [
        key
        for s in scenarios
        for key in (*s.stations, *s.gps.stations, *(station.site.id for station in s.transmitters))
    ]
    return free_id([*taken, *also_taken])


def placed(key: str, lat_deg: float, lon_deg: float) -> dict[str, object]:
    return {f"stations.{key}.lat": lat_deg, f"stations.{key}.lon": lon_deg}


def placed_in(scenario: Scenario, key: str, lat_deg: float, lon_deg: float) -> dict[str, object]:
    """In the scenario's own system."""
    if scenario.system == "omega":
        return placed(key, lat_deg, lon_deg)
    stations = as_document(scenario.gps)["stations"]  # set whole, since a monitor station's name may hold a dot
    key = str(canonical(key, stations))
    return {"gps.stations": stations | {key: stations.get(key, {}) | {"lat": lat_deg, "lon": lon_deg}}}


def switched(scenario: Scenario, key: str, on: bool) -> dict[str, object]:
    if scenario.system == "omega":
        return {f"stations.{key}.on": on}
    return {"gps.stations_off": [s.label for s in scenario.gps.network if not (on if s.label == key else s.on)]}


def removed(scenario: Scenario, key: str) -> dict[str, object]:
    is_bundled = any(station.site.id == key for station in NETWORKS[scenario.network].stations)
    return {f"stations.{key}": {"removed": True} if is_bundled else None}


def switched_to(network: str) -> dict[str, object]:
    return {"network": network, "frequency_khz": NETWORKS[network].frequencies_khz[0], "stations": {}, "coverage": None}
