"""Which of a regional system's bundled networks can serve some places."""

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.earth import sphere
from pace_app.earth.places import Places
from pace_app.scenario.scenario import Scenario, rules_of, signals_needed, station_reach_km


def networks_reaching(scenario: Scenario, places: Places, weights: Floats) -> list[str]:
    """List the networks that have enough stations, on or off, within reach of some of the weighted places.

    The one that reaches most weight comes first. The scenario's system must be regional.
    """
    points, reached = places.points[weights > 0], {}
    for name, network in rules_of(scenario).networks.items():
        counts = np.zeros(len(points))
        for station in network.stations:
            counts += sphere.ranges_km(station.site.place_deg, points) <= station_reach_km(scenario)
        reached[name] = weights[weights > 0][counts >= signals_needed(scenario)].sum()
    return sorted(filter(reached.__getitem__, reached), key=lambda name: -reached[name])
