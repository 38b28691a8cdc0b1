"""A link: a transmitter, a receiver, and the settings for the world between them."""

import difflib
from typing import NamedTuple

from pace_app.base.errors import InputError, quoted, suggestion
from pace_app.base.troubles import warn_once
from pace_app.earth import sphere
from pace_app.earth.coordinates import parse_coordinates
from pace_app.earth.gazetteer import find_place
from pace_app.earth.sites import Site
from pace_app.models.omega.network import OMEGA, Station
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.stations import station_id
from pace_app.systems.registry import require
from pace_app.systems.system import Topic
from pace_app.vlf.waveguide import HIGHEST_KHZ, LOWEST_KHZ

_NEAREST_KM = 1  # to the transmitter or its antipode
_HIGHEST_KW = 1e9


class Link(NamedTuple):
    """One transmitter and one receiver, under a scenario's ionosphere and ground."""

    transmitter: Station
    receiver: Site
    scenario: Scenario  # its frequency, ionosphere, ground, year and noise offset are used

    @property
    def arc(self) -> sphere.Arc:
        """The short path, in an array of one."""
        ends = (sphere.unit_vector([site.lat_deg], [site.lon_deg]) for site in (self.transmitter.site, self.receiver))
        return sphere.Arc.between(*ends)

    @property
    def length_km(self) -> float:
        return float(self.arc.length_km[0])

    @property
    def to_antipode_km(self) -> float:
        return sphere.CIRCUMFERENCE_KM / 2 - self.length_km


def _coordinates_name(lat_deg: float, lon_deg: float) -> str:
    return f"{abs(lat_deg):.5g}°{'S' if lat_deg < 0 else 'N'} {abs(lon_deg):.5g}°{'W' if lon_deg < 0 else 'E'}"


def _station_or_place(text: str, option: str, scenario: Scenario) -> Station | Site:
    try:
        place = parse_coordinates(text)
    except ValueError as error:
        raise InputError(f"{option} {quoted(text)}: {error}") from None
    if place:
        return Site("", _coordinates_name(*place), *place)
    stations = {station.site.id: station for station in (*OMEGA, *scenario.transmitters)}
    if station := stations.get(station_id(text, stations.values())):
        return station
    try:
        found = find_place(text)
    except InputError as error:
        names = [each.site.name for each in stations.values()]
        is_misspelt = difflib.get_close_matches(text.title(), names, n=1, cutoff=0.75)
        cause = f"{quoted(text)} is not a station; {suggestion(text, names)}" if is_misspelt else error
        raise InputError(f"{option}: {cause}") from None
    if found.notice:
        warn_once(found.notice)
    return Site("", found.name, found.lat_deg, found.lon_deg)


def link_between(
    transmitter: str, receiver: str, scenario: Scenario, frequency_khz: float | None, power_kw: float | None
) -> Link:
    """The link between two ends as a user typed them.

    Each end is a station's name, a city, an airport's code or coordinates.
    A station has its own power and its network's frequency.
    """
    require(scenario, Topic.SIGNALS, "a signal")
    start = _station_or_place(transmitter, "--from", scenario)
    end = _station_or_place(receiver, "--to", scenario)
    if isinstance(start, Site):
        if frequency_khz is None:
            raise InputError(f"--frequency: expected one in kHz, because --from {quoted(transmitter)} is only a place")
        start = Station(start)
    if frequency_khz is not None:
        if not LOWEST_KHZ <= frequency_khz <= HIGHEST_KHZ:
            raise InputError(f"--frequency: expected {LOWEST_KHZ} to {HIGHEST_KHZ} kHz, found {frequency_khz:g}")
        scenario = scenario.with_settings({"frequency_khz": frequency_khz})
    if power_kw is not None:
        if not 0 < power_kw <= _HIGHEST_KW:
            raise InputError(f"--power: expected kW above 0 and at most {_HIGHEST_KW:g}, found {power_kw:g}")
        start = start._replace(power_kw=power_kw)
    link = Link(start, end if isinstance(end, Site) else end.site, scenario)
    if link.length_km < _NEAREST_KM:
        raise InputError(
            f"--to: {quoted(receiver)} is the transmitter's own place; expected at least 1 km between them"
        )
    if link.to_antipode_km < _NEAREST_KM:
        raise InputError(
            f"--to: {quoted(receiver)} is the transmitter's antipode, where paths arrive from every side and none is "
            "the short one"
        )
    return link
