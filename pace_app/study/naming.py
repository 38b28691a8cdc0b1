"""The name of a scenario that the user has not named."""

from pace_app.models.omega.network import NETWORKS
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.values import LONGEST_NAME
from pace_app.study.gps import wording as gps_wording


def _unusual_transmitters(scenario: Scenario) -> list[str]:
    own = {station.site.id: station.site for station in NETWORKS[scenario.network].stations}
    unusual = []
    for station in scenario.transmitters:
        site = own.pop(station.site.id, None)
        change = "added" if site is None else "moved" if site.place_deg != station.site.place_deg else station.state
        unusual += [f"{station.site.name} {change}"] if change else []
    return unusual + [f"no {site.name}" for site in own.values()]


def automatic_name(scenario: Scenario) -> str:
    """A name from what is unusual about its stations."""
    if scenario.system == "gps":
        kind, unusual = ["GPS"], gps_wording.unusual_stations(scenario.gps)
    else:
        kind, unusual = (
            [] if scenario.network == "omega" else [scenario.network.title()],
            _unusual_transmitters(scenario),
        )
    parts = [f"{len(unusual)} stations changed"] if len(unusual) > 3 else unusual
    return ", ".join(kind + parts)[:LONGEST_NAME] or "Baseline"
