"""A scenario's [stations] tables together: which station each is for, and the network that they make."""

import re
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from pace_app.base.errors import suggestion
from pace_app.base.words import joined_by_and
from pace_app.earth.sites import Site
from pace_app.earth.sun import MONTH_NAMES, MONTHS
from pace_app.models.network.reliability import month_outages, scheduled_load
from pace_app.models.network.stations import Listed, Network, Station
from pace_app.scenario.settings import SettingError, canonical, within_table
from pace_app.scenario.transmitters.rules import TransmitterRules
from pace_app.scenario.transmitters.station_table import StationChange
from pace_app.scenario.values import with_place_resolved


def station_id(word: str, known: Iterable[Station], rules: TransmitterRules, added: Iterable[str] = ()) -> str:
    """Return the id of the known or added station that a word names, by id or by name; or else the word itself."""
    ids = {name: station.site.id for station in known for name in station.site[:2]} | {name: name for name in added}
    listed = rules.listed(word)
    spelled = listed.station.site.id if listed and listed.station.site.id in ids else word
    return ids.get(str(canonical(spelled, ids)), word)


def _known_figures(listed: Listed, given: Collection[str], rules: TransmitterRules) -> dict[str, Any]:
    """Return the settings that add a listed station. Refuse it if the `given` keys lack a figure that is unknown."""
    if lacking := [key for key in listed.unknown if key not in given]:
        name = listed.station.site.name
        raise SettingError(lacking[0], f"none is known for {name}; expected your own {joined_by_and(lacking)}")
    return rules.station_table.adding(listed.station)


def _with_listed_figures(key: str, table: object, network: Network, rules: TransmitterRules) -> tuple[str, object]:
    """Return a station's id and table. A listed name with no place of its own brings that station's figures."""
    listed = rules.listed(key)
    if not listed or not isinstance(table, Mapping):
        return key, table
    if any(station.site == listed.station.site for station in network.stations):
        return key, table
    given = {str(word).lower() for word in table}
    if given & {"lat", "lon", "place"}:
        return key, table
    with within_table(key):
        figures = {word: value for word, value in _known_figures(listed, given, rules).items() if word not in given}
    return listed.station.site.id, figures | dict(table)


def _with_coordinates(table: Mapping[str, object], rules: TransmitterRules) -> Any:
    """Return a station's table with any `place` turned into `lat` and `lon`. A listed name brings its figures too."""
    lowered = {str(key).lower(): value for key, value in table.items()}
    if listed := rules.listed(lowered.pop("place", "")):
        site = listed.station.site
        return _known_figures(listed, lowered, rules) | lowered | {"lat": site.lat_deg, "lon": site.lon_deg}
    return with_place_resolved(table, takes_its_name=True)


def station_changes(given: Mapping[str, object], network: Network, rules: TransmitterRules) -> dict[str, object]:
    """Check each [stations] table as the system's own kind, and return them by their stations' ids."""
    if len(given) > rules.most_stations + len(network.stations):
        raise SettingError("", f"expected at most {rules.most_stations} stations, found {len(given)}")
    tables: dict[str, object] = {}
    for word, table in (_with_listed_figures(*each, network, rules) for each in given.items()):
        if station_id(word, network.stations, rules, tables) in tables:
            raise SettingError(word, "is given twice")
        tables[station_id(word, network.stations, rules)] = table
    for key, table in tables.items():
        if isinstance(table, StationChange) and type(table) is not rules.station_table:
            table = table.model_dump(exclude_none=True)
        if isinstance(table, Mapping):
            with within_table(key):
                tables[key] = rules.station_table(**_with_coordinates(table, rules))
    return tables


def _new_station(key: str, change: StationChange, network: Network, rules: TransmitterRules) -> Station:
    if change.lat is None or change.lon is None:
        known = [word for station in network.stations for word in station.site[:2]]
        known += dict.fromkeys(each.station.site.id for each in rules.catalogue.values())
        hint = f"a new station needs lat and lon or a place, or else {suggestion(key, known)}"
        raise SettingError(f"stations.{key}", f"is not a station of {network.title}; {hint}")
    if not (re.fullmatch(r"[^\W_][\w-]{0,19}", key) or rules.listed(key)):
        raise SettingError(f"stations.{key[:60]}", "expected an id of up to 20 letters and digits")
    return Station.at(Site(key, key, change.lat, change.lon), rules.usual_power_kw)


def changed_network(
    network: Network, changes: Mapping[str, StationChange], rules: TransmitterRules
) -> tuple[Station, ...]:
    """Return the network's own stations with their changes, and then the added ones."""
    stations = {station.site.id: station for station in network.stations}
    for key, change in changes.items():
        stations[key] = change.applied_to(stations.get(key) or _new_station(key, change, network, rules))
        if change.removed:
            del stations[key]
    return tuple(stations.values())


def _restated_keys(change: StationChange, station: Station) -> list[str]:
    """List the keys of a table that would each leave a station as it is."""
    alone = {key: change.model_construct(**{key: value}) for key, value in change}
    return [key for key, table in alone.items() if not table.removed and table.applied_to(station) == station]


def without_restated_figures(changes: Mapping[str, StationChange], network: Network) -> dict[str, StationChange]:
    """Return the tables without the keys that repeat the network's own figures, such as `on = true`."""
    tables = dict(changes)
    for station in network.stations:
        if change := tables.get(station.site.id):
            tables[station.site.id] = change.model_copy(update=dict.fromkeys(_restated_keys(change, station)))
    return {key: table for key, table in tables.items() if table.model_dump(exclude_none=True)}


def check_network(stations: tuple[Station, ...], rules: TransmitterRules) -> None:
    """Refuse a network with too many stations or too few, or with outages that cannot all happen."""
    if len(stations) > rules.most_stations:
        extra = stations[rules.most_stations].site.id
        raise SettingError(
            "stations",
            f"expected at most {rules.most_stations}, found {len(stations)}; {extra} is one too many. "
            "Make room with removed = true on another",
        )
    if len(stations) < rules.fewest_stations:
        raise SettingError(
            "stations", f"expected at least {rules.fewest_stations}, found {len(stations)}; set on = false instead"
        )
    _check_outages(stations)


def _check_outages(network: tuple[Station, ...]) -> None:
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
