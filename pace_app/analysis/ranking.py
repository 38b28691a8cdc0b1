"""How much the index owes to each station."""

from dataclasses import dataclass

from pace_app.base.work import Progress, silent
from pace_app.scenario.scenario import Scenario
from pace_app.systems.evaluation import indices_of
from pace_app.systems.parts.stations import GroundStation
from pace_app.systems.registry import require_stations
from pace_app.systems.result import Result

_QUESTION = "a ranking of stations"


@dataclass(frozen=True)
class Loss:
    """What the index comes to without one station."""

    station: GroundStation
    index: float  # with the station off
    change: float


def without_station(scenario: Scenario, station_id: str) -> Scenario:
    """Return a scenario with one of its stations switched off."""
    return scenario.with_settings(require_stations(scenario, _QUESTION).switched(scenario, station_id, False))


def rank_stations(result: Result, progress: Progress = silent) -> list[Loss]:
    """Switch off each station that is on, in turn, and list the losses with the greatest first."""
    scenario = result.scenario
    on = [station for station in require_stations(scenario, _QUESTION).of(scenario) if station.on]
    indices = indices_of([without_station(scenario, station.site.id) for station in on], progress)
    losses = [Loss(station, index, index - result.index) for station, index in zip(on, indices, strict=True)]
    return sorted(losses, key=lambda loss: loss.index)
