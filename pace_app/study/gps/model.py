"""From a [gps] table to the model. An almanac is read once, and again only when it changes."""

from functools import lru_cache
from pathlib import Path

from pace_app.base.errors import suggestion
from pace_app.base.files import fingerprint
from pace_app.models.gps.almanac import read_almanac
from pace_app.models.gps.bundled import nominal_constellation
from pace_app.models.gps.monitor import Monitor
from pace_app.models.gps.orbits import Satellite
from pace_app.models.gps.service import GpsModel, Service
from pace_app.scenario.gps import Gps
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.settings import SettingError


@lru_cache(maxsize=4)
def _almanac(path: Path, version: object) -> tuple[Satellite, ...]:
    return read_almanac(path)


def constellation(gps: Gps) -> tuple[Satellite, ...]:
    """With those that are unhealthy or switched off."""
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


def gps_notices(scenario: Scenario, model: GpsModel) -> list[str]:
    notices = [f"Availability is 0: there are {model.shortage}."] if model.shortage else []
    if any(getattr(scenario, key) != Scenario.model_fields[key].default for key in ("months", "hours", "statistic")):
        notices.append("GPS is always the mean over one whole day; months, hours and statistic belong to Omega.")
    return notices + unhealthy_notices(scenario.gps)
