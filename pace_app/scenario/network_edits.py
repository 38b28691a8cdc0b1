"""Adding, moving and removing stations, as settings for `Scenario.with_settings`."""

from collections.abc import Iterable

from pace_app.models.omega.network import NETWORKS
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.stations import free_id


def new_station_id(scenarios: Iterable[Scenario], also_taken: Iterable[str] = ()) -> str:
    """An id that is free in all of the scenarios, so that one id is never two different stations."""
    taken = list(also_taken)
    for scenario in scenarios:
        taken += [*scenario.stations, *scenario.gps.stations]
        taken += [station.site.id for station in scenario.transmitters]
    return free_id(taken)


def placed(key: str, lat_deg: float, lon_deg: float) -> dict[str, object]:
    return {f"stations.{key}.lat": lat_deg, f"stations.{key}.lon": lon_deg}


def removed(scenario: Scenario, key: str) -> dict[str, object]:
    is_bundled = any(station.site.id == key for station in NETWORKS[scenario.network].stations)
    return {f"stations.{key}": {"removed": True} if is_bundled else None}


def switched_to(network: str) -> dict[str, object]:
    return {"network": network, "frequency_khz": NETWORKS[network].frequencies_khz[0], "stations": {}, "coverage": None}
