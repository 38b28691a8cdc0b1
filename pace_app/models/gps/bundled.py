"""The constellation, monitor stations and cities that stand in for the paper's, which it does not print."""

from collections.abc import Sequence
from functools import cache
from math import radians
from typing import Any, NamedTuple

from pace_app.base.folders import resource
from pace_app.earth.places import Places
from pace_app.earth.sites import Site
from pace_app.models.gps.orbits import Satellite
from pace_app.tables.columns import Column
from pace_app.tables.read import parse_table

AGENCIES = ("USAF", "NGA", "other")


class MonitorStation(NamedTuple):
    """A ground station that measures the satellites' ranges."""

    site: Site  # its id is its name
    height_m: float = 0.0
    agency: str = "other"
    on: bool = True

    @property
    def label(self) -> str:
        return self.site.name

    def map_label(self, is_roomy: bool = True) -> str:
        """Return the station's label on a map.

        A small map has no room for them all, so it names only those that are off.
        """
        return f"{self.label} off" if not self.on else self.label if is_roomy else ""


class City(NamedTuple):
    """A place in the paper's tables."""

    name: str
    group: str  # "US", "non-US" or "pole"
    lat_deg: float
    lon_deg: float
    height_m: float


def _rows(name: str, texts: str, numbers: str) -> list[tuple[Any, ...]]:
    path = resource(f"gps/{name}.csv")
    columns = [*(Column(each, text=True) for each in texts.split()), *map(Column, numbers.split())]
    table = parse_table(path.read_bytes(), path, columns, 100)
    return list(zip(*table.texts.values(), *(values.tolist() for values in table.numbers.values()), strict=True))


@cache
def nominal_constellation() -> tuple[Satellite, ...]:
    rows = _rows("constellation_27", "slot", "a_m ecc inc_deg node_lon_deg arg_lat_deg")
    return tuple(
        Satellite(slot, axis_m, eccentricity, radians(inclination), radians(node_lon), radians(from_node))
        for slot, axis_m, eccentricity, inclination, node_lon, from_node in rows
    )


@cache
def monitor_stations() -> tuple[MonitorStation, ...]:
    rows = _rows("monitor_stations", "name agency", "lat_deg lon_deg height_m")
    return tuple(MonitorStation(Site(name, name, lat, lon), height, agency) for name, agency, lat, lon, height in rows)


@cache
def cities() -> tuple[City, ...]:
    return tuple(City(*row) for row in _rows("cities", "name group", "lat_deg lon_deg height_m"))


def city_places(chosen: Sequence[City]) -> Places:
    names, _, lat_deg, lon_deg, height_m = zip(*chosen, strict=True)
    return Places(lat_deg, lon_deg, height_m, names)
