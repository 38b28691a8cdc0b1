"""Omega's answers to the System protocol."""

from collections.abc import Sequence
from itertools import chain, product
from types import MappingProxyType

from pace_app.base.work import Progress
from pace_app.earth.places import Places
from pace_app.models.omega.network import NETWORKS
from pace_app.scenario import network_edits
from pace_app.scenario.scenario import GroundStation, Scenario, grid_of
from pace_app.systems.omega import assumptions, phrases
from pace_app.systems.omega.coverage_source import is_coverage_at_hand, prepare_coverage
from pace_app.systems.omega.layers import ERROR_TITLES, LAYER_TITLES, STATION_LAYER_TITLES
from pace_app.systems.omega.notices import caveats
from pace_app.systems.omega.solution import solve_omega
from pace_app.systems.system import Case, Phrase, Solution, System, Topic
from pace_app.tables.text_table import TextTable


class OmegaSystem(System):
    """A network of VLF transmitters, whose users need enough usable signals for a fix."""

    title = "Omega"
    measure = "Omega's chance of a fix"
    topics = frozenset({Topic.TIMES, Topic.SIGNALS})
    causes = MappingProxyType(
        {
            "signal model": ("signal_model", "spreads"),
            "signals needed": ("min_signals",),
            "geometry": ("gdop",),
            "receivers": ("receivers",),
            "accuracy": ("accuracy",),
            "other times": ("months", "hours", "statistic"),
        }
    )
    layer_names = (*LAYER_TITLES, *(f"{kind}:STATION" for kind in STATION_LAYER_TITLES))
    slow_layers = frozenset(ERROR_TITLES)

    def solve(self, case: Case, progress: Progress) -> Solution:
        return solve_omega(case, progress)

    def prepare(self, scenario: Scenario, places: Places, progress: Progress) -> None:
        prepare_coverage(scenario, places, progress)

    def is_prepared(self, scenario: Scenario) -> bool:
        return is_coverage_at_hand(scenario, grid_of(scenario))

    def index_name(self, scenario: Scenario) -> str:
        return "P_SAA" if scenario.accuracy else "P_SA"

    def index_kind(self, scenario: Scenario) -> str:
        return "hearing" if phrases.is_of_hearing(scenario) else self.index_name(scenario)

    def source_text(self, scenario: Scenario, layer: str) -> str:
        modelled = f"Modelled coverage ({scenario.ionosphere.title})"
        coverage = f"Coverage from {scenario.coverage.name}" if scenario.coverage else modelled
        if not NETWORKS[scenario.network].is_for_navigation:
            assumed = f"Needs {scenario.min_signals} stations · powers nominal or assumed · outages assumed"
            coverage = f"{assumed} · {coverage} of signals that are not for navigation"
        has_errors = scenario.accuracy or layer in ERROR_TITLES
        return f"{coverage}, {phrases.phase_error_text(scenario)}" if has_errors else coverage

    def plain_index_name(self, scenario: Scenario) -> str:
        return (
            "chance of hearing enough stations"
            if phrases.is_of_hearing(scenario)
            else f"chance of {self.service_text(scenario)}"
        )

    def service_text(self, scenario: Scenario) -> str:
        if phrases.is_of_hearing(scenario):
            return "reception of enough stations"
        return f"a fix within {scenario.accuracy.radius_nmi:g} nmi" if scenario.accuracy else "a fix"

    def caveats(self, scenario: Scenario) -> list[str]:
        return caveats(scenario)

    def has_real_hours(self, scenario: Scenario) -> bool:
        """An event is held at its peak, and "off-air" makes a few days' maintenance last a month."""
        return scenario.ionosphere.event == "quiet" and scenario.maintenance != "off-air"

    def layer_titles(self, scenario: Scenario) -> dict[str, str]:
        titles = dict(LAYER_TITLES)
        for (kind, title), station in product(STATION_LAYER_TITLES.items(), scenario.transmitters):
            titles[f"{kind}:{station.site.id}"] = f"{station.site.name}: {title}"
        return titles

    def setting_phrases(self, scenario: Scenario) -> dict[str, Phrase]:
        return phrases.setting_phrases(scenario)

    def leading_settings(self, scenario: Scenario) -> list[str]:
        network = [] if scenario.network == "omega" else ["network"]
        return [*network, "weights", "months", "hours", "frequency", "signal model"]

    def source_settings(self) -> list[str]:
        return ["coverage", "ionosphere", "phase errors"]

    def model_notes(self, scenarios: Sequence[Scenario], layers: Sequence[str]) -> list[str]:
        return assumptions.model_notes(scenarios, layers)

    def sweep_ranges(self, scenario: Scenario) -> dict[str, tuple[float, float]]:
        return {
            "noise_offset_db": (-10, 10),
            **{f"stations.{station.site.id}.power_kw": (1, 21) for station in scenario.transmitters},
            "criteria.snr_db": (-30, -10),
            "criteria.phase_deviation_cec": (5, 45),
            "criteria.long_path_db": (-20, 0),
            "criteria.terminator_deg": (0, 30),
            "min_signals": (1, 8),
            "gdop.max": (1, 6),
            "accuracy.radius_nmi": (1, 11),
            "spreads.signal_scale": (0, 2),
            "spreads.noise_scale": (0, 2),
            "frequency_khz": (10, 15),
            "ionosphere.day_h_prime_km": (66, 76),
        }

    def stations(self, scenario: Scenario) -> tuple[GroundStation, ...]:
        return scenario.transmitters

    def station_phrases(self, scenario: Scenario) -> dict[str, Phrase]:
        return dict(chain.from_iterable(phrases.station_phrases(each).items() for each in scenario.transmitters))

    def implied_stations(self, first: Scenario, second: Scenario) -> set[str]:
        if first.network == second.network:
            return set()
        return {station.site.id for station in NETWORKS[first.network].stations + NETWORKS[second.network].stations}

    def name_parts(self, scenario: Scenario) -> tuple[list[str], list[str]]:
        kind = [] if scenario.network == "omega" else [NETWORKS[scenario.network].title.partition(" (")[0]]
        return kind, phrases.unusual_transmitters(scenario)

    def equipment_tables(self, scenario: Scenario, other: Scenario) -> dict[str, TextTable]:
        stations = {"stations": assumptions.stations_table(scenario, other)}
        return stations | {"receivers": assumptions.receivers_table(scenario)} if scenario.receivers else stations

    def switched(self, scenario: Scenario, station_id: str, on: bool) -> dict[str, object]:
        return {f"stations.{station_id}.on": on}

    def placed(self, scenario: Scenario, station_id: str, lat_deg: float, lon_deg: float) -> dict[str, object]:
        return network_edits.placed(station_id, lat_deg, lon_deg)

    def added(self, scenario: Scenario, free_id: str, name: str, lat_deg: float, lon_deg: float) -> dict[str, object]:
        return network_edits.placed(free_id, lat_deg, lon_deg) | {f"stations.{free_id}.name": name}


SYSTEM = OmegaSystem()
