"""Transmitting stations, and the bundled networks."""

import csv
from typing import NamedTuple

import numpy as np

from pace_app.base.folders import resource
from pace_app.earth.sites import Site
from pace_app.earth.sun import REPORTS_YEAR, TODAYS_YEAR
from pace_app.models.network.outages import Outages

NOMINAL_POWER_KW = 10.0
ASSUMED_POWER_KW = 100.0  # for one of today's transmitters whose power is not published
FEWEST_STATIONS, MOST_STATIONS = 3, 12


class Station(NamedTuple):
    """A transmitter: where it stands, how often it is off air, its power, and whether it is switched on."""

    site: Site
    outages: Outages = Outages()
    power_kw: float = NOMINAL_POWER_KW
    on: bool = True
    frequency_khz: float | None = None  # if it has its own

    @property
    def gain_db(self) -> float:
        """What its power adds to the database's signal."""
        return float(10 * np.log10(self.power_kw / NOMINAL_POWER_KW))

    @property
    def label(self) -> str:
        return self.site.id if self.site.name == self.site.id else f"{self.site.id} {self.site.name}"

    @property
    def state(self) -> str:
        """How it differs from normal, such as "off" or "5 kW". Empty for a station as it normally is."""
        return "off" if not self.on else "" if self.power_kw == usual_power_kw(self) else f"{self.power_kw:g} kW"

    def map_label(self, is_roomy: bool = True) -> str:
        """Its label on a map. A small one names only the stations that are unusual."""
        return f"{self.site.name} {self.state}".rstrip() if is_roomy or self.state else ""


# Outages are from Morris, Enhancement of the Omega System Availability Algorithm, Table 2.1-1.
OMEGA = (
    Station(Site("A", "Norway", 66.420, 13.137), Outages(0.001, 0.00269, 8, 0.11057)),
    Station(Site("B", "Liberia", 6.305, -10.662), Outages(0.001, 0.00037, 2, 0.34569)),
    Station(Site("C", "Hawaii", 21.405, -157.831), Outages(0.001, 0.03604, 6, 0.28628)),
    Station(Site("D", "North Dakota", 46.366, -98.336), Outages(0.001, 0.00024, 7, 0.07895)),
    Station(Site("E", "La Réunion", -20.974, 55.290), Outages(0.001, 0.00163, 9, 0.61490)),
    Station(Site("F", "Argentina", -43.053, -65.191), Outages(0.001, 0.00030, 3, 0.20511)),
    Station(Site("G", "Australia", -38.481, 146.935), Outages(0.001, 0.00061, 11, 0.01726)),
    Station(Site("H", "Japan", 34.615, 129.453), Outages(0.001, 0.00005, 10, 0.32515)),
)
# The places are from one amateur source. The powers and outages are unknown, and take the defaults.
ALPHA = (
    Station(Site("NO", "Novosibirsk", 55.756, 84.448)),
    Station(Site("KR", "Krasnodar", 45.405, 38.158)),
    Station(Site("KH", "Khabarovsk", 50.073, 136.607)),
    Station(Site("RE", "Revda", 68.036, 34.683)),
    Station(Site("SE", "Seyda", 39.471, 62.719)),
)


class Listed(NamedTuple):
    """One of today's transmitters, from the bundled list. Its id and its name are its call sign."""

    station: Station
    region: str
    is_power_known: bool  # second-hand at best; otherwise it is ASSUMED_POWER_KW
    is_in_network: bool


def _listed(row: dict[str, str]) -> Listed:
    site = Site(row["call"], row["call"], float(row["lat"]), float(row["lon"]))
    station = Station(
        site, power_kw=float(row["power_kw"] or ASSUMED_POWER_KW), frequency_khz=float(row["frequency_khz"])
    )
    return Listed(station, row["place"], bool(row["power_kw"]), row["in_network"] == "1")


TRANSMITTERS = {
    row["call"]: _listed(row) for row in csv.DictReader(resource("transmitters.csv").read_text("utf-8").splitlines())
}


def listed_transmitter(word: object) -> Listed | None:
    """The transmitter that a call sign names, in any letter case. DHO38 is often written DHO."""
    call = str(word).strip().upper()
    return TRANSMITTERS.get({"DHO": "DHO38"}.get(call, call))


def usual_power_kw(station: Station) -> float:
    listed = TRANSMITTERS.get(station.site.id)
    return listed.station.power_kw if listed and station.frequency_khz else NOMINAL_POWER_KW


def has_assumed_power(station: Station) -> bool:
    listed = TRANSMITTERS.get(station.site.id)
    return bool(listed and not listed.is_power_known and station.power_kw == ASSUMED_POWER_KW)


class Network(NamedTuple):
    """A bundled set of transmitters, with their frequencies and their year."""

    title: str
    stations: tuple[Station, ...]
    frequencies_khz: tuple[float, ...]
    year: int  # of the magnetic field, unless a scenario has its own
    caveat: str = ""
    is_for_navigation: bool = True  # if not, a signal need only be heard: its modes and its phase do not matter


NETWORKS = {
    "omega": Network("Omega", OMEGA, (10.2, 13.6), REPORTS_YEAR),
    "alpha": Network(
        "Alpha (RSDN-20)",
        ALPHA,
        (11.905, 12.649, 14.881),
        TODAYS_YEAR,
        "Alpha's powers and outages are assumptions, and its sites are from one amateur source.",
    ),
    "today": Network(
        "Today's transmitters",
        tuple(each.station for each in TRANSMITTERS.values() if each.is_in_network),
        (24.0,),  # for a station that is added without a frequency
        TODAYS_YEAR,
        is_for_navigation=False,
    ),
}
