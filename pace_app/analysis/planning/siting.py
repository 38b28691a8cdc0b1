"""The best site for one more station, out of a list of candidates."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from pace_app.analysis.planning.plan import Plan, starting_point
from pace_app.base.errors import InputError
from pace_app.base.files import read_bytes
from pace_app.base.troubles import warn_once
from pace_app.base.work import Progress, part, silent
from pace_app.coverage.on_demand import signals_for
from pace_app.coverage.physics_version import keeping_waveguides
from pace_app.earth.coordinates import place_text
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.models.omega.network import NOMINAL_POWER_KW
from pace_app.scenario.network_edits import new_station_id
from pace_app.scenario.place_list import parse_places
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.stations import find_transmitter_site
from pace_app.systems import naming
from pace_app.systems.evaluation import evaluate
from pace_app.systems.omega.coverage_source import computed_months, environment_of, transmitter_sites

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


def parse_candidates(data: bytes, path: Path) -> list[Candidate]:
    """The candidates in a table of places. A notice on a shared name goes out as a warning."""
    places, notices = parse_places(data, path, MOST_CANDIDATES, "candidates", find_transmitter_site)
    for notice in notices:
        warn_once(notice)
    rows = zip(places.names, places.lat_deg.tolist(), places.lon_deg.tolist(), strict=True)
    return [Candidate(name or place_text(lat, lon), lat, lon) for name, lat, lon in rows]


def read_candidates(path: Path) -> list[Candidate]:
    return parse_candidates(read_bytes(path, 1), path)


def best_site(
    scenario: Scenario, candidates: Sequence[Candidate], power_kw: float = NOMINAL_POWER_KW, progress: Progress = silent
) -> SitePlan:
    """Try a new station at every candidate, and rank them by the index."""
    if scenario.coverage:
        raise InputError("coverage: a file has no signals for a new site; expected the modelled coverage")
    key = new_station_id([scenario])
    options = [
        scenario.with_settings({f"stations.{key}": {"name": name, "lat": lat, "lon": lon, "power_kw": power_kw}})
        for name, lat, lon in candidates
    ]
    before = starting_point(scenario, part(progress, 0, 0.05))
    # Together, so that they share their guides. The results wait in the cache.
    new_sites = [transmitter_sites(option)[-1] for option in options]
    if not scenario.grid_deg:
        signals_for(
            new_sites,
            REPORT_CELLS,
            computed_months(scenario),
            keeping_waveguides(environment_of(scenario)),
            part(progress, 0.05, 0.9),
        )
    indices = []
    for done, option in enumerate(options):
        stage = part(progress, 0.9 + 0.1 * done / len(options), 0.9 + 0.1 * (done + 1) / len(options))
        stage(0)
        indices.append(evaluate(option, progress=stage).index)
    order = sorted(range(len(options)), key=lambda n: -indices[n])
    best = options[order[0]]
    planned = best.with_settings({"name": naming.automatic_name(best)})
    return SitePlan(before, planned, True, tuple((candidates[n], indices[n]) for n in order))
