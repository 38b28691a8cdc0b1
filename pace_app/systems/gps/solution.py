"""Solving a GPS scenario from its [gps] table. An almanac is read once, and again only when it changes."""

from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Self

import numpy as np

from pace_app.base.arrays import Ints
from pace_app.base.errors import suggestion
from pace_app.base.files import fingerprint
from pace_app.base.numbers import number_text
from pace_app.base.work import Progress
from pace_app.earth.sun import HOURS
from pace_app.models.gps.almanac import read_almanac
from pace_app.models.gps.approach import AVAILABILITY_GOAL, FAULT_FREE_URE_M, K_VPL, Aircraft, Approaches
from pace_app.models.gps.bundled import nominal_constellation
from pace_app.models.gps.footprint import Detection
from pace_app.models.gps.monitor import Monitor
from pace_app.models.gps.orbits import EPOCH_S, Satellite
from pace_app.models.gps.service import GpsModel, Service
from pace_app.scenario.gps.table import Gps
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.settings import SettingError
from pace_app.systems import statistics
from pace_app.systems.gps.layers import OF_A_DAY, gps_layer, requirement_titles
from pace_app.systems.gps.notices import setting_notices, untried_outage_notices
from pace_app.systems.layer import MOSTLY, Layer, Scale
from pace_app.systems.parts.solution import Case, PlaceRemark, Solution
from pace_app.systems.result import Result, solution_of
from pace_app.tables.text_table import TextTable


@lru_cache(maxsize=4)
def _almanac(path: Path, version: object) -> tuple[Satellite, ...]:
    return read_almanac(path)


def constellation(gps: Gps) -> tuple[Satellite, ...]:
    """Return every satellite of a [gps] table, including those that are unhealthy or switched off."""
    return _almanac(gps.almanac, fingerprint(gps.almanac)) if gps.almanac else nominal_constellation()


def service_for(gps: Gps) -> Service:
    """Build the model's monitor and aircraft from a [gps] table, with only the satellites and stations in use."""
    every = constellation(gps)
    names = [satellite.name for satellite in every]
    for name in gps.satellites_off:
        if name not in names:
            raise SettingError("gps.satellites_off", f"unknown satellite {name[:60]!r}; {suggestion(name, names)}")
    satellites = tuple(each for each in every if each.is_healthy and each.name not in gps.satellites_off)
    stations = tuple(station for station in gps.network if station.on)
    masks_deg = tuple(gps.mask_of(station.agency) for station in stations)
    detection = Detection(gps.k_t, gps.fault_probability, gps.range_error_m)
    monitor = Monitor(satellites, stations, masks_deg, gps.snapshots, detection, gps.station_clock_error_m)
    ure_m = FAULT_FREE_URE_M * detection.ure_scale
    aircraft = Aircraft(gps.mask_deg, gps.weighting, gps.alert_limit_m, ure_m, gps.satellite_outage_probability)
    return Service(monitor, aircraft)


def unhealthy_notices(gps: Gps) -> list[str]:
    names = [satellite.name for satellite in constellation(gps) if not satellite.is_healthy]
    return [f"Left out as unhealthy: {', '.join(names)}."] if names else []


def _notices(scenario: Scenario, model: GpsModel) -> list[str]:
    notices = [f"Availability is 0: there are {model.shortage}."] if model.shortage else []
    notices += unhealthy_notices(scenario.gps) + setting_notices(scenario.gps)
    return notices + untried_outage_notices(scenario.gps, int(model.approaches.used.max()))


def approach_remark(approaches: Approaches, place: int) -> PlaceRemark:
    """Say whether one place's availability reaches the paper's goal (§5.4), with its median and worst VPL."""
    vpl_m = K_VPL * approaches.bounding_sigma_m[place]
    median_m, highest_m = float(statistics.median(vpl_m[:, None])[0]), float(vpl_m.max())
    meets_goal = bool(approaches.availability[place].mean() > AVAILABILITY_GOAL)
    median, highest = (f"{number_text(m, 1)} m" if m < np.inf else "no position" for m in (median_m, highest_m))
    which = " with no satellite out" if approaches.counts_outages else ""
    verdict = "Meets" if meets_goal else "Misses"
    return PlaceRemark(
        f"{verdict} the goal of more than {AVAILABILITY_GOAL:g}. VPL{which}: median {median}, at worst {highest}.",
        {"meets_goal": meets_goal, "vpl_median_m": median_m, "vpl_max_m": highest_m},
    )


@dataclass(frozen=True, eq=False)
class GpsSolution(Solution):
    """The share of each hour in which LPV200 is available at each place, with the model that explains it."""

    model: GpsModel

    @property
    def shortage(self) -> str:
        return self.model.shortage

    def layer(self, name: str, progress: Progress) -> Layer:
        if name == "availability":
            return Layer("Availability of LPV200 over the day", "", self.values, OF_A_DAY, 4)
        return gps_layer(self.model, name)

    def cause_layers(self, hour_rows: Ints | None = None) -> list[Layer]:
        limit_m, layers = self.model.service.aircraft.alert_limit_m, []
        scale = Scale("categories", names=(f"met ≥ {MOSTLY:.0%}", "not met"))
        for name, chance in self.model.approaches.requirement_chances.items():
            by_hour = chance.reshape(len(chance), len(HOURS), -1).mean(axis=2).T
            share = (by_hour if hour_rows is None else np.take_along_axis(by_hour, hour_rows, axis=0)).mean(axis=0)
            layers.append(Layer(requirement_titles(limit_m)[name], "", (share < MOSTLY).astype(float), scale, 0))
        return layers

    def place_table(self, place: int) -> TextTable:
        titles = requirement_titles(self.model.service.aircraft.alert_limit_m)
        chances = self.model.approaches.requirement_chances
        rows = tuple((titles[name], f"{each[place].mean():.2%}") for name, each in chances.items())
        return TextTable(("Requirement", "Met"), rows, "<>")

    def remark(self, place: int) -> PlaceRemark:
        return approach_remark(self.model.approaches, place)

    def cause(self, before: Self, place: int) -> str:
        """Name the requirement that best explains the change at a place, and say for how long a day it does.

        It is the one that fails for longest in the worse solution, at times when the better one has an approach.
        """
        worse, better = sorted((self, before), key=lambda solution: solution.values[place])
        had, has = better.model.approaches, worse.model.approaches
        lost = (had.availability[place].astype(float) - has.availability[place]).clip(0)
        titles = requirement_titles(worse.model.service.aircraft.alert_limit_m)
        epochs = {titles[name]: np.minimum(lost, 1 - met[place]).sum() for name, met in has.requirement_chances.items()}
        title = max(epochs, key=epochs.__getitem__)
        verb = "fails" if worse is self else "holds"
        minutes = epochs[title] * EPOCH_S / 60  # as the finding has it
        amount = f"{minutes:,.0f} min" if minutes >= 1 else "under 1 min"
        return f"“{title}” {verb} for {amount} more a day" if minutes else ""


def solve_gps(case: Case, progress: Progress) -> GpsSolution:
    service = service_for(case.scenario.gps)
    model = GpsModel(service, service.at(case.places, progress))
    by_hour = model.approaches.availability.T.reshape(1, len(HOURS), -1, len(case.places)).mean(axis=2)
    return GpsSolution(case, by_hour, _notices(case.scenario, model), model)


def gps_model(result: Result) -> GpsModel:
    """Return the model behind a result, whose system must have `Topic.MONITOR`."""
    solution = solution_of(result)
    assert isinstance(solution, GpsSolution)
    return solution.model
