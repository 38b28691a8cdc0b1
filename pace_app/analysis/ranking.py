"""How much the index owes to each station."""

from dataclasses import dataclass

from pace_app.base.work import Progress, part, silent
from pace_app.scenario.scenario import GroundStation
from pace_app.systems.evaluation import evaluate
from pace_app.systems.registry import ground_stations, system_of
from pace_app.systems.result import Result


@dataclass(frozen=True)
class Loss:
    """What the index comes to without one station."""

    station: GroundStation
    index: float  # with the station off
    change: float


def rank_stations(result: Result, progress: Progress = silent) -> list[Loss]:
    """Each station that is on, switched off in turn; the greatest loss first."""
    stations = [station for station in ground_stations(result.scenario) if station.on]
    losses = []
    for done, station in enumerate(stations):
        progress(done / len(stations))
        without = result.scenario.with_settings(
            system_of(result.scenario).switched(result.scenario, station.site.id, False)
        )
        index = evaluate(without, progress=part(progress, done / len(stations), (done + 1) / len(stations))).index
        losses.append(Loss(station, index, index - result.index))
    return sorted(losses, key=lambda loss: loss.index)
