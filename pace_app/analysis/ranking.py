"""How much the index owes to each station."""

from dataclasses import dataclass

from pace_app.base.work import Progress, silent
from pace_app.systems.evaluation import indices_of
from pace_app.systems.parts.stations import GroundStation
from pace_app.systems.registry import require_stations
from pace_app.systems.result import Result


@dataclass(frozen=True)
class Loss:
    """What the index comes to without one station."""

    station: GroundStation
    index: float  # with the station off
    change: float


def rank_stations(result: Result, progress: Progress = silent) -> list[Loss]:
    """Switch off each station that is on, in turn, and list the losses with the greatest first."""
    scenario = result.scenario
    stations = require_stations(scenario, "a ranking of stations")
    on = [station for station in stations.of(scenario) if station.on]
    without_each = [scenario.with_settings(stations.switched(scenario, station.site.id, False)) for station in on]
    indices = indices_of(without_each, progress)
    losses = [Loss(station, index, index - result.index) for station, index in zip(on, indices, strict=True)]
    return sorted(losses, key=lambda loss: loss.index)
