"""A GPS scenario solved, from its [gps] table. An almanac is read once, and again only when it changes."""

from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Self

import numpy as np

from pace_app.base.arrays import Bools, Ints
from pace_app.base.errors import suggestion
from pace_app.base.files import fingerprint
from pace_app.base.numbers import span_text
from pace_app.base.work import Progress
from pace_app.earth.sun import HOURS
from pace_app.models.gps.almanac import read_almanac
from pace_app.models.gps.approach import Approaches
from pace_app.models.gps.bundled import nominal_constellation
from pace_app.models.gps.monitor import Monitor
from pace_app.models.gps.orbits import EPOCH_S, Satellite
from pace_app.models.gps.service import GpsModel, Service
from pace_app.scenario.gps import Gps
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.settings import SettingError
from pace_app.systems.gps.layers import OF_A_DAY, gps_layer, requirement_titles
from pace_app.systems.layer import MOSTLY, Layer, Scale
from pace_app.systems.result import Result, solution_of
from pace_app.systems.system import Case, Solution


@lru_cache(maxsize=4)
def _almanac(path: Path, version: object) -> tuple[Satellite, ...]:
    return read_almanac(path)


def constellation(gps: Gps) -> tuple[Satellite, ...]:
    """Every satellite of a [gps] table, with those that are unhealthy or switched off."""
    return _almanac(gps.almanac, fingerprint(gps.almanac)) if gps.almanac else nominal_constellation()


def service_for(gps: Gps) -> Service:
    every = constellation(gps)
    names = [satellite.name for satellite in every]
    for name in gps.satellites_off:
        if name not in names:
            raise SettingError("gps.satellites_off", f"unknown satellite {name[:60]!r}; {suggestion(name, names)}")
    satellites = tuple(each for each in every if each.is_healthy and each.name not in gps.satellites_off)
    stations = tuple(station for station in gps.network if station.on)
    masks_deg = tuple(gps.mask_of(station.agency) for station in stations)
    monitor = Monitor(satellites, stations, masks_deg, gps.snapshots, gps.k_t)
    return Service(monitor, gps.mask_deg, gps.weighting, gps.alert_limit_m)


def unhealthy_notices(gps: Gps) -> list[str]:
    names = [satellite.name for satellite in constellation(gps) if not satellite.is_healthy]
    return [f"Left out as unhealthy: {', '.join(names)}."] if names else []


def _notices(scenario: Scenario, model: GpsModel) -> list[str]:
    notices = [f"Availability is 0: there are {model.shortage}."] if model.shortage else []
    if any(getattr(scenario, key) != Scenario.model_fields[key].default for key in ("months", "hours", "statistic")):
        notices.append("GPS is always the mean over one whole day; months, hours and statistic belong to Omega.")
    return notices + unhealthy_notices(scenario.gps)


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
        limit_m, layers = self.model.service.alert_limit_m, []
        scale = Scale("categories", names=(f"met ≥ {MOSTLY:.0%}", "not met"))
        for name, is_met in self.model.approaches.requirements_met(limit_m).items():
            by_hour = is_met.reshape(len(is_met), len(HOURS), -1).mean(axis=2).T
            share = (by_hour if hour_rows is None else np.take_along_axis(by_hour, hour_rows, axis=0)).mean(axis=0)
            layers.append(Layer(requirement_titles(limit_m)[name], "", (share < MOSTLY).astype(float), scale, 0))
        return layers

    def requirements_met(self, place: int) -> dict[str, Bools]:
        at_place = Approaches(*(values[place] for values in self.model.approaches))
        return at_place.requirements_met(self.model.service.alert_limit_m)

    def cause(self, before: Self, place: int) -> str:
        """The requirement that fails for longest in the worse of the two, at times when the better has an approach."""
        worse, better = sorted((self, before), key=lambda solution: solution.values[place])
        lost = better.model.is_available[place] & ~worse.model.is_available[place]
        titles = requirement_titles(worse.model.service.alert_limit_m)
        epochs = {titles[name]: np.sum(lost & ~met) for name, met in worse.requirements_met(place).items()}
        title = max(epochs, key=epochs.__getitem__)
        verb = "fails" if worse is self else "holds"
        return f"“{title}” {verb} for {span_text(epochs[title] * EPOCH_S / 3600)} more a day" if epochs[title] else ""


def solve_gps(case: Case, progress: Progress) -> GpsSolution:
    service = service_for(case.scenario.gps)
    model = GpsModel(service, service.at(case.places, progress))
    by_hour = model.is_available.T.reshape(1, len(HOURS), -1, len(case.places)).mean(axis=2)
    return GpsSolution(case, by_hour, _notices(case.scenario, model), model)


def gps_model(result: Result) -> GpsModel:
    """The model behind a result whose system can be asked about a monitor."""
    solution = solution_of(result)
    assert isinstance(solution, GpsSolution)
    return solution.model
