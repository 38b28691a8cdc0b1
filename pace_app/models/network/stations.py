"""Transmitting stations, and the networks that they make."""

from dataclasses import dataclass
from typing import NamedTuple

from pace_app.earth.sites import Site
from pace_app.models.network.outages import Outages


class Station(NamedTuple):
    """A transmitter: where it stands, how often it is off air, its power, and whether it is switched on."""

    site: Site
    outages: Outages
    power_kw: float
    on: bool = True
    frequency_khz: float | None = None  # if it has its own
    usual_power_kw: float | None = None  # before any change by the user
    is_usual_power_assumed: bool = False  # because we found none published
    gri: int | None = None  # the group repetition interval of a pulsed signal, in tens of µs

    @classmethod
    def at(cls, site: Site, power_kw: float, outages: Outages | None = None) -> "Station":
        """Return a station that is on, at its usual power, and by default with the usual outages."""
        return cls(site, outages or Outages(), power_kw, usual_power_kw=power_kw)

    @property
    def label(self) -> str:
        """The station's id, followed by its name if that is different."""
        return self.site.id if self.site.name == self.site.id else f"{self.site.id} {self.site.name}"

    @property
    def has_usual_power(self) -> bool:
        return self.power_kw == self.usual_power_kw

    @property
    def has_assumed_power(self) -> bool:
        return self.is_usual_power_assumed and self.has_usual_power

    @property
    def state(self) -> str:
        """How the station differs from normal, such as "off" or "5 kW". It is empty for a normal station."""
        if not self.on:
            return "off"
        return "" if self.has_usual_power else f"{self.power_kw:g} kW"

    def map_label(self, is_roomy: bool = True) -> str:
        """Return the station's label on a map. A small map names only those that are off or at an unusual power."""
        return f"{self.site.name} {self.state}".rstrip() if is_roomy or self.state else ""


class Listed(NamedTuple):
    """A real station from a bundled list, which a user can add to any network by its name."""

    station: Station
    region: str
    unknown: tuple[str, ...] = ()  # the keys of the figures that the user must give, such as "power_kw"


class Reference(NamedTuple):
    """A differential reference station, which listens and sends corrections. Maps draw it beside the transmitters."""

    site: Site

    @property
    def on(self) -> bool:
        return True

    @property
    def label(self) -> str:
        return f"{self.site.name} reference"

    def map_label(self, is_roomy: bool = True) -> str:
        return self.label if is_roomy else ""


@dataclass(frozen=True)
class Network:
    """A bundled set of transmitters, with the frequencies that they use. The first frequency is the default."""

    title: str
    stations: tuple[Station, ...]
    frequencies_khz: tuple[float, ...]
