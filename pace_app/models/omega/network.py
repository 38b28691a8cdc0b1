"""The bundled VLF networks: Omega, Alpha and today's transmitters."""

import csv
from dataclasses import dataclass

import numpy as np

from pace_app.base.folders import resource
from pace_app.earth.sites import Site
from pace_app.earth.sun import REPORTS_YEAR, TODAYS_YEAR
from pace_app.models.network.outages import Outages
from pace_app.models.network.stations import Listed, Network, Station

NOMINAL_POWER_KW = 10.0
ASSUMED_POWER_KW = 100.0  # for one of today's transmitters whose power is not published
FEWEST_STATIONS, MOST_STATIONS = 3, 12


def gain_db(station: Station) -> float:
    """Return the dB that a station's power adds to the coverage's signals, which are for 10 kW."""
    return float(10 * np.log10(station.power_kw / NOMINAL_POWER_KW))


def nominal_station(site: Site, outages: Outages | None = None) -> Station:
    """Return a station of Omega's nominal 10 kW."""
    return Station.at(site, NOMINAL_POWER_KW, outages)


# Outages are from Morris, Enhancement of the Omega System Availability Algorithm, Table 2.1-1.
OMEGA = (
    nominal_station(Site("A", "Norway", 66.420, 13.137), Outages(0.001, 0.00269, 8, 0.11057)),
    nominal_station(Site("B", "Liberia", 6.305, -10.662), Outages(0.001, 0.00037, 2, 0.34569)),
    nominal_station(Site("C", "Hawaii", 21.405, -157.831), Outages(0.001, 0.03604, 6, 0.28628)),
    nominal_station(Site("D", "North Dakota", 46.366, -98.336), Outages(0.001, 0.00024, 7, 0.07895)),
    nominal_station(Site("E", "La Réunion", -20.974, 55.290), Outages(0.001, 0.00163, 9, 0.61490)),
    nominal_station(Site("F", "Argentina", -43.053, -65.191), Outages(0.001, 0.00030, 3, 0.20511)),
    nominal_station(Site("G", "Australia", -38.481, 146.935), Outages(0.001, 0.00061, 11, 0.01726)),
    nominal_station(Site("H", "Japan", 34.615, 129.453), Outages(0.001, 0.00005, 10, 0.32515)),
)
# The places are from one amateur source. The powers and outages are unknown, and take the defaults.
ALPHA = (
    nominal_station(Site("NO", "Novosibirsk", 55.756, 84.448)),
    nominal_station(Site("KR", "Krasnodar", 45.405, 38.158)),
    nominal_station(Site("KH", "Khabarovsk", 50.073, 136.607)),
    nominal_station(Site("RE", "Revda", 68.036, 34.683)),
    nominal_station(Site("SE", "Seyda", 39.471, 62.719)),
)


def _listed(row: dict[str, str]) -> Listed:
    site = Site(row["call"], row["call"], float(row["lat"]), float(row["lon"]))
    station = Station.at(site, float(row["power_kw"] or ASSUMED_POWER_KW))
    return Listed(
        station._replace(frequency_khz=float(row["frequency_khz"]), is_usual_power_assumed=not row["power_kw"]),
        row["place"],
    )


_ROWS = list(csv.DictReader(resource("transmitters.csv").read_text("utf-8").splitlines()))
TRANSMITTERS = {row["call"]: _listed(row) for row in _ROWS}
"""Today's VLF transmitters, by call sign, which is also their id and their name. Powers are second-hand at best."""
TRANSMITTERS_BY_ANY_NAME = TRANSMITTERS | {"DHO": TRANSMITTERS["DHO38"]}


def listed_transmitter(word: object) -> Listed | None:
    """Return the transmitter that a call sign names, in any letter case. DHO38 is often written DHO."""
    return TRANSMITTERS_BY_ANY_NAME.get(str(word).strip().upper())


@dataclass(frozen=True)
class VlfNetwork(Network):
    """A bundled network of VLF transmitters, with its year and what it is used for."""

    year: int  # of the magnetic field, unless a scenario has its own
    caveat: str = ""
    is_for_navigation: bool = True  # if not, a signal need only be heard: its modes and its phase do not matter


NETWORKS = {
    "omega": VlfNetwork("Omega", OMEGA, (10.2, 13.6), REPORTS_YEAR),
    "alpha": VlfNetwork(
        "Alpha (RSDN-20)",
        ALPHA,
        (11.905, 12.649, 14.881),
        TODAYS_YEAR,
        "Alpha's powers and outages are assumptions, and its sites are from one amateur source.",
    ),
    "today": VlfNetwork(
        "Today's transmitters",
        tuple(TRANSMITTERS[row["call"]].station for row in _ROWS if row["in_network"] == "1"),
        (24.0,),  # for a station that is added without a frequency
        TODAYS_YEAR,
        is_for_navigation=False,
    ),
}
