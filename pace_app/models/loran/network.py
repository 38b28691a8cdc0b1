"""The bundled Loran stations, and the networks that they make. Powers are at the pulse's peak."""

import csv
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from pace_app.base.folders import resource
from pace_app.earth.sites import Site
from pace_app.groundwave import FREQUENCY_KHZ
from pace_app.models.network.stations import Listed, Network, Station

USUAL_POWER_KW, USUAL_GRI = 250.0, 6731  # of a new station; they are Lessay's and Sylt's
LOWEST_GRI, HIGHEST_GRI = 4000, 9999
MOST_STATIONS = 100
_OWN_SPELLINGS = {"Berlevåg": "Berlevag", "Bø": "Bo", "Eiði": "Ejde", "Værlandet": "Vaerlandet", "Kwangju": "Gwangju"}


class _Entry(NamedTuple):
    """A row of the bundled list."""

    listed: Listed
    is_on_air: bool
    assumed: tuple[str, ...]  # those of "place", "power" and "rate" for which no source was at hand


def _entry(row: dict[str, str]) -> _Entry:
    site, assumed = Site(row["name"], row["name"], float(row["lat"]), float(row["lon"])), tuple(row["assumed"].split())
    station = Station.at(site, float(row["peak_kw"] or 0))._replace(
        gri=int(row["gri"].split()[0]) if row["gri"] else None,  # a dual-rated station counts once, at its first
        is_usual_power_assumed="power" in assumed,
    )
    unknown = tuple(key for key, column in (("power_kw", "peak_kw"), ("gri", "gri")) if not row[column])
    return _Entry(Listed(station, row["region"], unknown), row["status"] == "on air", assumed)


_ROWS = csv.DictReader(resource("loran_stations.csv").read_text("utf-8").splitlines())
_ENTRIES = {row["name"]: _entry(row) for row in _ROWS}
STATIONS = {name: entry.listed for name, entry in _ENTRIES.items()}
"""Every bundled station by its name, which is also its id."""
STATIONS_BY_ANY_NAME = (
    STATIONS
    | {name.replace(" ", joint): listed for name, listed in STATIONS.items() for joint in "-_"}
    | {spelling: STATIONS[name] for spelling, name in _OWN_SPELLINGS.items()}
)


def assumed_figures(station: Station) -> list[str]:
    """List those of a station's place, power and rate that are still the bundled ones, and have no source."""
    if not (entry := _ENTRIES.get(station.site.id)):
        return []
    bundled = entry.listed.station
    is_unchanged = {
        "place": station.site.place_deg == bundled.site.place_deg,
        "power": station.power_kw == bundled.power_kw,
        "rate": station.gri == bundled.gri,
    }
    return [figure for figure in entry.assumed if is_unchanged[figure]]


@dataclass(frozen=True)
class LoranNetwork(Network):
    """A bundled Loran network, with what its user must know of it."""

    caveat: str = ""
    left_out: tuple[Listed, ...] = ()  # on air, but with no known power or rate


def _network(title: str, belongs: Callable[[_Entry], bool], caveat: str = "") -> LoranNetwork:
    members = [entry.listed for entry in _ENTRIES.values() if belongs(entry)]
    known = tuple(each.station for each in members if not each.unknown)
    return LoranNetwork(title, known, (FREQUENCY_KHZ,), caveat, tuple(each for each in members if each.unknown))


def _on_air_in(*regions: str) -> Callable[[_Entry], bool]:
    return lambda entry: entry.is_on_air and bool({entry.listed.region, entry.listed.station.site.id} & set(regions))


_DATED = "The stations are those heard on air in about 2016 to 2020, most with their powers of 2004."
_EUROPE = _network(
    "Europe 2015",
    lambda entry: entry.listed.region == "North-west Europe",
    "This is the network of 2015. All of it but Anthorn has since closed.",
)
NETWORKS = {
    "europe": _EUROPE,
    "europe-today": LoranNetwork(
        "Europe today (Anthorn)",
        tuple(station._replace(on=_ENTRIES[station.site.id].is_on_air) for station in _EUROPE.stations),
        _EUROPE.frequencies_khz,
        "A closed station that is switched on has its old site, power and rate. Its mast may no longer stand.",
    ),
    "north-america": _network(
        "North America 2009",
        lambda entry: entry.listed.region == "North America",
        "This is the network of 2009, which closed in 2010. Where sources give two powers, the lower is taken.",
    ),
    "east-asia": _network("East Asia", _on_air_in("Korea", "China", "Ussuriisk"), _DATED),
    "saudi-arabia": _network("Saudi Arabia", _on_air_in("Saudi Arabia"), _DATED),
    "chayka": _network("Russia (Chayka)", _on_air_in("Chayka"), _DATED),
    "none": _network("Own stations", lambda _: False),
}
