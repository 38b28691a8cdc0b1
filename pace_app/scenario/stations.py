"""A scenario's [stations] tables, and the network that they make."""

import re
from collections.abc import Iterable, Mapping
from typing import Annotated, Any

import numpy as np
from pydantic import BeforeValidator, PlainValidator, StrictBool, model_validator

from pace_app.base.errors import suggestion
from pace_app.earth.gazetteer import Found, find_place
from pace_app.earth.sites import Site
from pace_app.earth.sun import MONTH_NAMES, MONTHS
from pace_app.models.network.outages import Monthly, Outages, monthly
from pace_app.models.network.reliability import month_outages, scheduled_load
from pace_app.models.omega.network import (
    FEWEST_STATIONS,
    MOST_STATIONS,
    NETWORKS,
    TRANSMITTERS,
    Listed,
    Network,
    Station,
    listed_transmitter,
)
from pace_app.scenario.settings import SettingError, Settings, canonical, number_from
from pace_app.scenario.values import Name, Probability, month_number, with_place_resolved
from pace_app.vlf.waveguide import HIGHEST_KHZ, LOWEST_KHZ

_BUNDLED = tuple(station for network in NETWORKS.values() for station in network.stations)
OUTAGE_KEYS = ("unscheduled_off_air", "scheduled_off_air", "maintenance_month", "maintenance_off_air")


def _one_or_twelve(given: Any) -> Monthly:
    check: Any = number_from(0, 1).func
    if not isinstance(given, list | tuple | np.ndarray):
        return float(check(given))
    if len(given) != len(MONTHS):
        raise ValueError("expected one probability, or twelve from January on")
    return monthly(map(check, given))


_MonthlyProbability = Annotated[Monthly, PlainValidator(_one_or_twelve)]


class StationChange(Settings):
    """How a station differs from the network's own, or all that is known of a new one."""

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
    frequency_khz: Annotated[float, number_from(LOWEST_KHZ, HIGHEST_KHZ)] | None = None

    @model_validator(mode="before")
    @classmethod
    def _by_place(cls, given: object) -> object:
        lowered = {str(key).lower(): value for key, value in given.items()} if isinstance(given, Mapping) else {}
        if listed := listed_transmitter(lowered.pop("place", "")):
            return (
                listed_settings(listed)
                | lowered
                | dict(zip(("lat", "lon"), listed.station.site.place_deg, strict=True))
            )
        return with_place_resolved(given, takes_its_name=True)


def find_transmitter_site(text: str) -> Found:
    """The place that a text names, where a transmitter is meant. A call sign then wins over an airport's code."""
    listed = listed_transmitter(text)
    return Found(listed.station.site.name, *listed.station.site.place_deg) if listed else find_place(text)


def listed_settings(listed: Listed) -> dict[str, Any]:
    """The settings that make a station one of today's transmitters."""
    settings = station_settings(listed.station)
    return {key: settings[key] for key in ("name", "lat", "lon", "power_kw", "frequency_khz")}


def with_call_sign_resolved(key: str, change: object, network: Network) -> tuple[str, object]:
    """A station's id and table. A call sign with no place of its own brings its transmitter's figures."""
    listed = listed_transmitter(key)
    given = {str(word).lower() for word in change} if isinstance(change, Mapping) else {"place"}
    if not listed or given & {"lat", "lon", "place"} or listed.station in network.stations:
        return key, change
    assert isinstance(change, Mapping)
    return listed.station.site.id, {k: v for k, v in listed_settings(listed).items() if k not in given} | dict(change)


def station_settings(station: Station) -> dict[str, Any]:
    """A station under the keys of `StationChange`."""
    site = station.site
    values = (
        site.name,
        station.on,
        station.power_kw,
        site.lat_deg,
        site.lon_deg,
        *station.outages,
        False,
        station.frequency_khz,
    )
    return dict(zip(StationChange.model_fields, values, strict=True))


def _changed_station(station: Station, change: StationChange) -> Station:
    settings = station_settings(station) | {key: value for key, value in change if value is not None}
    name, on, power_kw, lat, lon, *outages, _, frequency_khz = settings.values()
    return Station(Site(station.site.id, name, lat, lon), Outages(*outages), power_kw, on, frequency_khz)


def station_id(word: str, known: Iterable[Station] = _BUNDLED, added: Iterable[str] = ()) -> str:
    """The id of the station that a word names: by its id in any letter case, or a bundled one by its name."""
    ids = {name: station.site.id for station in known for name in station.site[:2]} | {name: name for name in added}
    listed = listed_transmitter(word)
    spelled = listed.station.site.id if listed and listed.station.site.id in ids else word
    return ids.get(str(canonical(spelled, ids)), word)


def changed_network(network: Network, changes: Mapping[str, StationChange]) -> tuple[Station, ...]:
    """The network's own stations with their changes, and then the added ones."""
    stations = {station.site.id: station for station in network.stations}
    for key, change in changes.items():
        if key not in stations:
            if change.lat is None or change.lon is None:
                known = [word for station in network.stations for word in station.site[:2]] + list(TRANSMITTERS)
                hint = f"a new station needs lat and lon or a place, or else {suggestion(key, known)}"
                raise SettingError(f"stations.{key}", f"is not a station of {network.title}; {hint}")
            if not re.fullmatch(r"[^\W_][\w-]{0,19}", key):
                raise SettingError(f"stations.{key[:60]}", "expected an id of up to 20 letters and digits")
            stations[key] = Station(Site(key, key, change.lat, change.lon))
        stations[key] = _changed_station(stations[key], change)
        if change.removed:
            del stations[key]
    if len(stations) > MOST_STATIONS:
        extra = list(stations)[MOST_STATIONS]
        raise SettingError(
            "stations",
            f"expected at most {MOST_STATIONS}, found {len(stations)}; {extra} is one too many. "
            "Make room with removed = true on another",
        )
    if len(stations) < FEWEST_STATIONS:
        raise SettingError(
            "stations", f"expected at least {FEWEST_STATIONS}, found {len(stations)}; set on = false instead"
        )
    return tuple(stations.values())


def free_id(taken: Iterable[str]) -> str:
    """An id for a new station that is none of these."""
    used = {name.casefold() for name in taken}
    candidates = [*"XYZW", *(f"X{n}" for n in range(1, 99))]
    return next(name for name in candidates if name.casefold() not in used)


def check_outages(network: tuple[Station, ...]) -> None:
    for month, month_name in zip(MONTHS, MONTH_NAMES, strict=True):
        down = [s.site.id for s in network if s.outages.maintenance_month == month and s.outages.maintenance]
        if len(down) > 1:
            raise SettingError(
                f"stations.{down[1]}.maintenance_month",
                f"{down[0]} and {down[1]} both have maintenance in {month_name}; expected one station a month",
            )
        outages = month_outages([station.outages for station in network], month, "probabilistic")
        if scheduled_load(outages) > 1 + 1e-12:
            worst = network[outages.scheduled.index(max(outages.scheduled))].site.id
            raise SettingError(
                f"stations.{worst}.scheduled_off_air",
                f"scheduled outages and maintenance never overlap, but in {month_name} they do not fit in the "
                "month; expected smaller figures",
            )
    for station in network:
        if station.outages.maintenance and not station.outages.maintenance_month:
            raise SettingError(
                f"stations.{station.site.id}.maintenance_month", "expected 1 to 12, unless maintenance_off_air is 0"
            )
