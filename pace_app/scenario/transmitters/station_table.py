"""One [stations.ID] table: how a station differs from its network's own."""

from typing import Annotated, Any

import numpy as np
from pydantic import BeforeValidator, PlainValidator, StrictBool

from pace_app.earth.sites import Site
from pace_app.earth.sun import MONTHS
from pace_app.models.network.outages import Monthly, Outages, monthly
from pace_app.models.network.stations import Station
from pace_app.scenario.settings import Settings, number_from
from pace_app.scenario.values import Name, Probability, month_number

OUTAGE_KEYS = ("unscheduled_off_air", "scheduled_off_air", "maintenance_month", "maintenance_off_air")


def _one_or_twelve(given: Any) -> Monthly:
    check: Any = number_from(0, 1).func
    if not isinstance(given, list | tuple | np.ndarray):
        return float(check(given))
    if len(given) != len(MONTHS):
        raise ValueError("expected one probability, or twelve from January on")
    return monthly(map(check, given))


_MonthlyProbability = Annotated[Monthly, PlainValidator(_one_or_twelve)]


def outage_settings(outages: Outages) -> dict[str, Any]:
    """Return a station's outages under the keys of its table."""
    return dict(zip(OUTAGE_KEYS, outages, strict=True))


class StationChange(Settings):
    """How a station differs from the network's own, or all that is known of a new one.

    A system whose stations have more keys subclasses this.
    """

    name: Name | None = None
    on: StrictBool | None = None
    power_kw: Annotated[float, number_from(0, 1e9, above=True)] | None = None
    lat: Annotated[float, number_from(-90, 90)] | None = None
    lon: Annotated[float, number_from(-180, 360)] | None = None
    unscheduled_off_air: _MonthlyProbability | None = None
    scheduled_off_air: _MonthlyProbability | None = None
    maintenance_month: Annotated[int, number_from(0, 12, whole=True), BeforeValidator(month_number)] | None = None
    maintenance_off_air: Probability | None = None
    removed: StrictBool | None = None

    @classmethod
    def adding(cls, station: Station) -> dict[str, Any]:
        """Return the settings that add a listed station to a network."""
        site = station.site
        return {"name": site.name, "lat": site.lat_deg, "lon": site.lon_deg, "power_kw": station.power_kw}

    def applied_to(self, station: Station) -> Station:
        """Return the station with this table's changes."""
        given = {key: value for key, value in self if value is not None}
        settings: dict[str, Any] = {
            **self.adding(station),
            "on": station.on,
            **outage_settings(station.outages),
            **given,
        }
        return station._replace(
            site=Site(station.site.id, settings["name"], settings["lat"], settings["lon"]),
            outages=Outages(*(settings[key] for key in OUTAGE_KEYS)),
            power_kw=settings["power_kw"],
            on=settings["on"],
        )
