"""The best site for one more station, out of a list of candidates."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from pace_app.analysis.planning.plan import Plan, searchable_transmitters, starting_point
from pace_app.base.files import read_bytes
from pace_app.base.troubles import warn_once
from pace_app.base.work import Progress, part, silent
from pace_app.earth.coordinates import place_text
from pace_app.earth.sites import Site
from pace_app.scenario.place_list import parse_places
from pace_app.scenario.registry import DEFAULT_SYSTEM, transmitter_rules
from pace_app.scenario.scenario import Scenario, rules_of
from pace_app.systems.evaluation import indices_of
from pace_app.systems.naming import name_by_stations
from pace_app.systems.registry import new_station_id, system_of

MOST_CANDIDATES = 20


class Candidate(NamedTuple):
    """A place where one more station could be built."""

    name: str
    lat_deg: float
    lon_deg: float


@dataclass(frozen=True)
class SitePlan(Plan):
    """The best of some candidates for one more station."""

    ranking: tuple[tuple[Candidate, float], ...]  # each with its index, the best first
    scenarios: tuple[Scenario, ...]  # in the same order


def parse_candidates(data: bytes, path: Path, system: str = DEFAULT_SYSTEM) -> list[Candidate]:
    """Read the candidates in a table of places, in which a system's listed stations may go by name.

    A name that could mean more than one place raises a warning.
    """
    places, notices = parse_places(data, path, MOST_CANDIDATES, "candidates", transmitter_rules(system).find_site)
    for notice in notices:
        warn_once(notice)
    rows = zip(places.names, places.lat_deg.tolist(), places.lon_deg.tolist(), strict=True)
    return [Candidate(name or place_text(lat, lon), lat, lon) for name, lat, lon in rows]


def read_candidates(path: Path, system: str = DEFAULT_SYSTEM) -> list[Candidate]:
    return parse_candidates(read_bytes(path, 1), path, system)


def best_site(
    scenario: Scenario, candidates: Sequence[Candidate], power_kw: float | None = None, progress: Progress = silent
) -> SitePlan:
    """Try a new station at every candidate, and rank them by the index. Its power defaults to the system's usual."""
    transmitters = searchable_transmitters(scenario)
    key = new_station_id([scenario])
    sites = [Site(key, *candidate) for candidate in candidates]
    power = {f"stations.{key}.power_kw": rules_of(scenario).usual_power_kw if power_kw is None else power_kw}
    options = [scenario.with_settings(transmitters.added(scenario, site) | power) for site in sites]
    before = starting_point(scenario, part(progress, 0, 0.05))
    if preparation := system_of(scenario).preparation:
        preparation.for_new_sites(scenario, sites, part(progress, 0.05, 0.9))
    indices = indices_of(options, part(progress, 0.9, 1))
    order = sorted(range(len(options)), key=lambda n: -indices[n])
    named = tuple(options[n].with_settings({"name": name_by_stations(options[n])}) for n in order)
    return SitePlan(before, named[0], True, tuple((candidates[n], indices[n]) for n in order), named)
