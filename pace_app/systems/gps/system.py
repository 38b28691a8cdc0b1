"""GPS's answers to the System protocol."""

from collections.abc import Sequence
from itertools import chain
from types import MappingProxyType

from pace_app.base.work import Progress
from pace_app.scenario.scenario import GroundStation, Scenario, as_document
from pace_app.scenario.settings import canonical
from pace_app.systems.gps import phrases
from pace_app.systems.gps.layers import LAYER_TITLES
from pace_app.systems.gps.notices import caveats
from pace_app.systems.gps.solution import solve_gps
from pace_app.systems.system import Case, Phrase, Solution, System, Topic
from pace_app.tables.text_table import TextTable


class GpsSystem(System):
    """GPS with a network of monitor stations, whose users fly LPV200 approaches."""

    title = "GPS"
    measure = "GPS precision approaches"
    topics = frozenset({Topic.MONITOR})
    causes = MappingProxyType(
        {
            "monitoring": (
                "gps.stations",
                "gps.stations_off",
                "gps.station_mask_deg",
                "gps.snapshots",
                "gps.k_t",
                "gps.station_clock_error_m",
            ),
            "geometry": ("gps.satellites_off", "gps.almanac", "gps.mask_deg"),
            "range errors": ("gps.range_error_m", "gps.fault_probability"),
            "satellite outages": ("gps.satellite_outage_probability",),
            "approach": ("gps.alert_limit_m", "gps.weighting"),
        }
    )
    layer_names = tuple(LAYER_TITLES)

    def solve(self, case: Case, progress: Progress) -> Solution:
        return solve_gps(case, progress)

    def index_name(self, scenario: Scenario) -> str:
        return "LPV200 availability"

    def plain_index_name(self, scenario: Scenario) -> str:
        return "chance of a precision approach"

    def service_text(self, scenario: Scenario) -> str:
        return "a precision approach"

    def source_text(self, scenario: Scenario, layer: str) -> str:
        return f"Modelled monitor, {phrases.orbits_text(scenario.gps)}"

    def caveats(self, scenario: Scenario) -> list[str]:
        return caveats(scenario.gps)

    def layer_titles(self, scenario: Scenario) -> dict[str, str]:
        return LAYER_TITLES

    def setting_phrases(self, scenario: Scenario) -> dict[str, Phrase]:
        return phrases.setting_phrases(scenario.gps)

    def leading_settings(self, scenario: Scenario) -> list[str]:
        return ["system", "weights", "snapshots"]

    def source_settings(self) -> list[str]:
        return ["orbits"]

    def model_notes(self, scenarios: Sequence[Scenario], layers: Sequence[str]) -> list[str]:
        return list(phrases.MODEL_NOTES)

    def sweep_ranges(self, scenario: Scenario) -> dict[str, tuple[float, float]]:
        return {
            "gps.station_mask_deg": (0, 20),
            "gps.mask_deg": (0, 20),
            "gps.snapshots": (1, 4),
            "gps.k_t": (4, 8),
            "gps.alert_limit_m": (10, 40),
            "gps.range_error_m": (0.25, 1),
            "gps.station_clock_error_m": (0, 1),
            "gps.satellite_outage_probability": (0, 0.05),
        }

    def stations(self, scenario: Scenario) -> tuple[GroundStation, ...]:
        return scenario.gps.network

    def station_phrases(self, scenario: Scenario) -> dict[str, Phrase]:
        return dict(chain.from_iterable(phrases.station_phrases(each).items() for each in scenario.gps.network))

    def name_parts(self, scenario: Scenario) -> tuple[list[str], list[str]]:
        return [self.title], phrases.unusual_stations(scenario.gps)

    def equipment_tables(self, scenario: Scenario, other: Scenario) -> dict[str, TextTable]:
        return {"stations": phrases.stations_table(scenario.gps, other.gps)}

    def switched(self, scenario: Scenario, station_id: str, on: bool) -> dict[str, object]:
        is_on = {station.label: on if station.label == station_id else station.on for station in scenario.gps.network}
        return {"gps.stations_off": [name for name in is_on if not is_on[name]]}

    def placed(self, scenario: Scenario, station_id: str, lat_deg: float, lon_deg: float) -> dict[str, object]:
        stations = as_document(scenario.gps)["stations"]  # set whole, since a monitor station's name may hold a dot
        name = str(canonical(station_id, stations))
        return {"gps.stations": stations | {name: stations.get(name, {}) | {"lat": lat_deg, "lon": lon_deg}}}


SYSTEM = GpsSystem()
