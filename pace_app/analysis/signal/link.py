"""A link: a transmitter, a receiver, and the settings for the world between them."""

import difflib
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import NamedTuple

from pace_app.base.errors import InputError, quoted, suggestion
from pace_app.base.troubles import warn_once
from pace_app.base.words import folded
from pace_app.earth import sphere
from pace_app.earth.coordinates import parse_coordinates
from pace_app.earth.gazetteer import find_place
from pace_app.earth.sites import Site
from pace_app.models.network.stations import Station
from pace_app.models.omega.network import NETWORKS, OMEGA, TRANSMITTERS, listed_transmitter, nominal_station
from pace_app.scenario.scenario import Scenario
from pace_app.systems.registry import require
from pace_app.systems.system import Topic
from pace_app.vlf.waveguide import HIGHEST_KHZ, LOWEST_KHZ

_NEAREST_KM = 1  # to the transmitter or its antipode
_HIGHEST_KW = 1e9


class Link(NamedTuple):
    """One transmitter and one receiver, under a scenario's ionosphere and ground."""

    transmitter: Station
    receiver: Site
    scenario: Scenario  # its ionosphere, ground, year and noise offset are used

    @property
    def frequency_khz(self) -> float:
        return self.transmitter.frequency_khz or self.scenario.frequency_khz

    def with_settings(self, settings: Mapping[str, object]) -> "Link":
        return self._replace(scenario=self.scenario.with_settings(settings))

    @property
    def arc(self) -> sphere.Arc:
        """The short great-circle path, as an `Arc` that holds one path."""
        ends = (sphere.unit_vector([site.lat_deg], [site.lon_deg]) for site in (self.transmitter.site, self.receiver))
        return sphere.Arc.between(*ends)

    @property
    def length_km(self) -> float:
        return float(self.arc.length_km[0])

    @property
    def to_antipode_km(self) -> float:
        return sphere.CIRCUMFERENCE_KM / 2 - self.length_km


def coordinates_name(lat_deg: float, lon_deg: float) -> str:
    return f"{abs(lat_deg):.6g}°{'S' if lat_deg < 0 else 'N'} {abs(lon_deg):.6g}°{'W' if lon_deg < 0 else 'E'}"


class Options(NamedTuple):
    """The names by which error messages refer to a link's parts: flags, arguments or labels."""

    transmitter: str = "--from"
    receiver: str = "--to"
    frequency: str = "--frequency"
    power: str = "--power"


_FLAGS = Options()


def _stations_by_name(scenario: Scenario) -> dict[str, Station]:
    """Return today's, Omega's and the scenario's stations, each with its frequency, by folded id and name.

    Where they share a name the scenario's station wins, and then Omega's.
    """
    omega_khz = scenario.frequency_khz if scenario.network == "omega" else NETWORKS["omega"].frequencies_khz[0]
    stations = [
        *(each.station for each in TRANSMITTERS.values()),
        *(each._replace(frequency_khz=omega_khz) for each in OMEGA),
        *(each._replace(frequency_khz=each.frequency_khz or scenario.frequency_khz) for each in scenario.transmitters),
    ]
    return {folded(word): each for each in stations for word in each.site[:2]}


def _place(text: str, option: str, stations: Iterable[Station]) -> Site:
    try:
        if place := parse_coordinates(text):
            return Site("", coordinates_name(*place), *place)
    except ValueError as error:
        raise InputError(f"{option} {quoted(text)}: {error}") from None
    try:
        found = find_place(text)
    except InputError as error:
        names = list(dict.fromkeys(each.site.name for each in stations))
        is_misspelt = difflib.get_close_matches(text.upper(), [name.upper() for name in names], n=1, cutoff=0.65)
        cause = f"{quoted(text)} is not a station or a place; {suggestion(text, names)}" if is_misspelt else error
        raise InputError(f"{option}: {cause}") from None
    if found.notice:
        warn_once(found.notice)
    return Site("", found.name, found.lat_deg, found.lon_deg)


def find_transmitter(text: str, scenario: Scenario, option: str = _FLAGS.transmitter) -> Station:
    """Find the transmitter that a call sign or a station's name means.

    Any other text is taken as a place, and gives a 10 kW transmitter there that has no frequency yet.
    """
    stations, listed = _stations_by_name(scenario), listed_transmitter(text)
    found = stations.get(folded(listed.station.site.id if listed else text))
    return found or nominal_station(_place(text, option, stations.values()))


def find_receiver(text: str, scenario: Scenario, option: str = _FLAGS.receiver) -> Site:
    """Find the site of a station, or any place. Many call signs are airports' codes too, and here the airport wins."""
    stations = _stations_by_name(scenario)
    if not (station := stations.get(folded(text))):
        return _place(text, option, stations.values())
    if listed_transmitter(text):
        with suppress(InputError):
            return _place(text, option, ())
    return station.site


def link_of(
    transmitter: Station,
    receiver: Site,
    scenario: Scenario,
    frequency_khz: float | None = None,
    power_kw: float | None = None,
    options: Options = _FLAGS,
) -> Link:
    """Build and check the link between two ends.

    The transmitter keeps its own frequency and power, unless others are given.
    """
    require(scenario, Topic.VLF, "a signal")
    frequency_khz = transmitter.frequency_khz if frequency_khz is None else frequency_khz
    power_kw = transmitter.power_kw if power_kw is None else power_kw
    if frequency_khz is None:
        cause = f"because {options.transmitter} {quoted(transmitter.site.name)} is only a place"
        raise InputError(f"{options.frequency}: expected one in kHz, {cause}")
    if not LOWEST_KHZ <= frequency_khz <= HIGHEST_KHZ:
        raise InputError(f"{options.frequency}: expected {LOWEST_KHZ} to {HIGHEST_KHZ} kHz, found {frequency_khz:g}")
    if not 0 < power_kw <= _HIGHEST_KW:
        raise InputError(f"{options.power}: expected kW above 0 and at most {_HIGHEST_KW:g}, found {power_kw:g}")
    link = Link(transmitter._replace(power_kw=power_kw, frequency_khz=frequency_khz), receiver, scenario)
    where = f"{options.receiver}: {quoted(receiver.name)} is the transmitter's"
    if link.length_km < _NEAREST_KM:
        raise InputError(f"{where} own place; expected at least 1 km between them")
    if link.to_antipode_km < _NEAREST_KM:
        raise InputError(f"{where} antipode, where paths arrive from every side and none is the short one")
    return link


def link_between(
    transmitter: str,
    receiver: str,
    scenario: Scenario,
    frequency_khz: float | None = None,
    power_kw: float | None = None,
    options: Options = _FLAGS,
) -> Link:
    """Build the link between two typed ends: call signs, stations' names, cities, airports or coordinates."""
    start = find_transmitter(transmitter, scenario, options.transmitter)
    return link_of(
        start, find_receiver(receiver, scenario, options.receiver), scenario, frequency_khz, power_kw, options
    )
