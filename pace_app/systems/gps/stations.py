"""GPS's monitor stations: listed, worded and edited."""

from collections.abc import Collection

from pace_app.earth.coordinates import place_text
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.earth.sites import Site
from pace_app.models.gps.bundled import MonitorStation, monitor_stations
from pace_app.scenario.documents import as_document
from pace_app.scenario.scenario import Scenario, grid_of
from pace_app.scenario.settings import canonical
from pace_app.systems.parts.wording import Phrase
from pace_app.tables.text_table import TextTable

# The passes that one evaluation takes: for the monitor, and for the approaches at each 444 cells.
_MONITOR_PASSES = 19
_APPROACH_PASSES, _APPROACH_PASSES_WITH_OUTAGES = 10, 40


def _station_phrases(station: MonitorStation) -> dict[str, Phrase]:
    name, place = station.label, station.site.place_deg
    return {
        f"{name} on": (station.on, f"{name} {'on' if station.on else 'off'}"),
        f"{name} place": ((place, station.height_m), f"{name} at {place_text(*place)}, {station.height_m:.0f} m"),
        f"{name} agency": (station.agency, f"{name} under {station.agency}"),
    }


class MonitorStations:
    """The `Stations` of GPS. A monitor station's id is its name."""

    def of(self, scenario: Scenario) -> tuple[MonitorStation, ...]:
        return scenario.gps.network

    def phrases(self, scenario: Scenario) -> dict[str, Phrase]:
        return {key: phrase for each in scenario.gps.network for key, phrase in _station_phrases(each).items()}

    def unusual(self, scenario: Scenario) -> list[str]:
        bundled = {station.label: station.site for station in monitor_stations()}
        texts = []
        for station in scenario.gps.network:
            if not station.on:
                texts.append(f"{station.label} off")
            elif station.label not in bundled:
                texts.append(f"{station.label} added")
            elif station.site != bundled[station.label]:
                texts.append(f"{station.label} moved")
        return texts

    def implied(self, first: Scenario, second: Scenario) -> set[str]:
        return set()  # there is one bundled network

    def tables(self, scenario: Scenario, other: Scenario) -> dict[str, TextTable]:
        stations, others = scenario.gps.network, other.gps.network
        rows = tuple(
            (s.label, s.agency, *map("{:.3f}".format, s.site.place_deg), f"{s.height_m:.0f}", "on" if s.on else "off")
            for s in stations
        )
        differing = frozenset(row for row, station in enumerate(stations) if station not in others)
        header = ("Station", "Agency", "°N", "°E", "Height, m", "State")
        return {"stations": TextTable(header, rows, "<<>>>", stressed=differing)}

    def switched(self, scenario: Scenario, station_id: str, on: bool) -> dict[str, object]:
        is_on = {station.label: on if station.label == station_id else station.on for station in scenario.gps.network}
        return {"gps.stations_off": [name for name in is_on if not is_on[name]]}

    def closed(self, scenario: Scenario, station_ids: Collection[str]) -> dict[str, object]:
        off = [station.label for station in scenario.gps.network if station.label in station_ids or not station.on]
        return {"gps.stations_off": off}

    def placed(self, scenario: Scenario, station_id: str, lat_deg: float, lon_deg: float) -> dict[str, object]:
        stations = as_document(scenario.gps)["stations"]  # set whole, since a monitor station's name may hold a dot
        name = str(canonical(station_id, stations))
        return {"gps.stations": stations | {name: stations.get(name, {}) | {"lat": lat_deg, "lon": lon_deg}}}

    def added(self, scenario: Scenario, site: Site) -> dict[str, object]:
        return self.placed(scenario, site.name, site.lat_deg, site.lon_deg)

    def fewest_on(self, scenario: Scenario) -> int:
        return 1

    def evaluation_passes(self, scenario: Scenario) -> float:
        approach_passes = (
            _APPROACH_PASSES_WITH_OUTAGES if scenario.gps.satellite_outage_probability else _APPROACH_PASSES
        )
        return _MONITOR_PASSES + approach_passes * len(grid_of(scenario)) / len(REPORT_CELLS)
