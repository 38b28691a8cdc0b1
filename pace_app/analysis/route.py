"""Availability along a route, and with a speed, for each time of departure."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from pace_app.analysis.places import at_places
from pace_app.base.arrays import Bools, Floats
from pace_app.base.errors import InputError
from pace_app.base.work import Progress, silent
from pace_app.earth.route import FASTEST_KT, SLOWEST_KT, Route
from pace_app.earth.sun import HOURS
from pace_app.scenario.scenario import Scenario, is_regional
from pace_app.systems import statistics
from pace_app.systems.layer import Layer
from pace_app.systems.registry import statistic_of
from pace_app.systems.result import Result, solution_of
from pace_app.systems.times import selected_times

KM_PER_H_IN_A_KNOT = 1.852
GAP_BELOW = 0.5  # the chance of a fix
_MOST_SUBDIVISIONS, _MOST_FINE_POINTS = 10, 4000
_TIED = 1e-9


class Departure(NamedTuple):
    """One time of leaving, and how the journey then goes."""

    month: int | None  # None for a system that has no months
    hour: int
    route_index: float  # the mean over the route's length
    longest_gap_min: float


@dataclass(frozen=True, eq=False)
class Journey:
    """A scenario's availability along a route. With a speed, each point is taken at the hour nearest its passing."""

    route: Route
    result: Result  # at the route's points, for the selected times
    speed_kt: float | None
    met: Floats  # the chance of a fix by month, hour of departure and point
    causes: list[Layer]  # each station's usable stretches, over those times

    @cached_property
    def values(self) -> Floats:
        """Each point's availability, by the scenario's statistic over the times."""
        return statistics.reduce(self.met, statistic_of(self.result.scenario))

    @property
    def index(self) -> float:
        """The mean of the points' values over the route's length."""
        return float(statistics.weighted_mean(self.values, self.route.stretch_km))

    @property
    def duration_h(self) -> float | None:
        return self.route.length_km / (KM_PER_H_IN_A_KNOT * self.speed_kt) if self.speed_kt else None

    @cached_property
    def departures(self) -> list[Departure]:
        """Every selected time of leaving, or none without a speed."""
        if not self.speed_kt:
            return []
        indices = statistics.weighted_mean(self.met, self.route.stretch_km)
        gaps_min = 60 * _longest_run_km(self.met < GAP_BELOW, self.route) / (KM_PER_H_IN_A_KNOT * self.speed_kt)
        times = product(*selected_times(self.result.scenario))
        return list(map(Departure, *zip(*times, strict=True), indices.ravel().tolist(), gaps_min.ravel().tolist()))

    def best_departures(self) -> list[Departure]:
        """List the departures that tie for the highest index."""
        highest = max(each.route_index for each in self.departures)
        return [each for each in self.departures if each.route_index >= highest - _TIED]

    def worst_departures(self) -> list[Departure]:
        """List the departures that tie for the lowest index."""
        lowest = min(each.route_index for each in self.departures)
        return [each for each in self.departures if each.route_index <= lowest + _TIED]


def _longest_run_km(is_in_gap: Bools, route: Route) -> Floats:
    """Return the length of the longest unbroken run of points that are in a gap. Points are on the last axis."""
    in_gaps_km = np.cumsum(is_in_gap * route.stretch_km, axis=-1)
    before_this_gap_km = np.maximum.accumulate(np.where(is_in_gap, 0, in_gaps_km), axis=-1)
    return (in_gaps_km - before_this_gap_km).max(axis=-1)


def check_speed(speed_kt: float | None, source: str) -> None:
    if speed_kt is not None and not SLOWEST_KT <= speed_kt <= FASTEST_KT:
        raise InputError(f"{source}: expected a speed from {SLOWEST_KT} to {FASTEST_KT:,} knots, found {speed_kt:g}")


def travel(scenario: Scenario, route: Route, speed_kt: float | None = None, progress: Progress = silent) -> Journey:
    """Evaluate a scenario along a route, and with a speed, for each departure.

    A journey stays in the month in which it left. A regional system's service changes within tens of km, so its
    journey has more points than the route, and they include the route's own.
    """
    check_speed(speed_kt, "speed")
    if is_regional(scenario):
        route = Route(route.waypoints, min(_MOST_SUBDIVISIONS, max(_MOST_FINE_POINTS // len(route.km), 1)))
    result = at_places(scenario, route.points, route.stretch_km, progress)
    if speed_kt is None:
        return Journey(route, result, None, result.cell_times, solution_of(result).cause_layers())
    hours = selected_times(scenario)[1]
    whole_day = result if hours == HOURS else at_places(scenario.with_settings({"hours": None}), route.points)
    hours_on_the_way = np.floor(route.km / (KM_PER_H_IN_A_KNOT * speed_kt) + 0.5).astype(int)
    hour_rows = (np.array(hours)[:, None] - 1 + hours_on_the_way) % len(HOURS)
    met = whole_day.cell_times[:, hour_rows, np.arange(len(route.km))]
    return Journey(route, result, speed_kt, met, solution_of(whole_day).cause_layers(hour_rows))
