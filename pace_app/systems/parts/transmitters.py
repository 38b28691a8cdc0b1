"""Stations that are transmitters, with powers and outages.

A system that has these gets the station list, outage tables, the ranking and the searches, with no code of its own.
"""

from collections.abc import Collection

from pace_app.earth.coordinates import place_text
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.earth.sites import Site
from pace_app.earth.sun import HOURS, MONTHS, month_text
from pace_app.models.network.outages import Monthly
from pace_app.models.network.stations import Station
from pace_app.scenario.scenario import Scenario, grid_of, network_of, rules_of, schema_of, signals_needed
from pace_app.scenario.transmitters import edits
from pace_app.systems.parts.wording import Phrase
from pace_app.tables.text_table import TextTable

MAINTENANCE_PHRASES = {"probabilistic": "by its probability", "off-air": "station off air", "on-air": "station on air"}
_HEADER = ("Station", "°N", "°E", "Power", "Unscheduled off air", "Scheduled off air", "Annual maintenance")


def frequency_text(scenario: Scenario) -> str:
    """Say the frequency of the stations that have none of their own, if there are any."""
    if all(station.frequency_khz for station in scenario.transmitters):
        return "each station's own frequency"
    return f"{scenario.frequency_khz:g} kHz"


def network_phrases(scenario: Scenario) -> dict[str, Phrase]:
    """Return phrases for the settings of the whole network."""
    frequency, needed = frequency_text(scenario), signals_needed(scenario)
    return {
        "network": (scenario.network, f"{network_of(scenario).title} network"),
        "frequency": (frequency, frequency),
        "maintenance": (scenario.maintenance, f"maintenance: {MAINTENANCE_PHRASES[scenario.maintenance]}"),
        "signals": (needed, f"at least {needed} signal{'s' if needed > 1 else ''}"),
    }


def power_ranges_kw(scenario: Scenario) -> dict[str, tuple[float, float]]:
    """Return a range to sweep for each station's power, from a tenth of the system's usual one to about twice it."""
    usual_kw = rules_of(scenario).usual_power_kw
    return {f"stations.{each.site.id}.power_kw": (usual_kw / 10, usual_kw * 21 / 10) for each in scenario.transmitters}


def _station_phrases(station: Station) -> dict[str, Phrase]:
    label, site = station.site.name, station.site  # by name, since an id of A or B could be taken for a pane
    month, khz, gri = station.outages.maintenance_month, station.frequency_khz, station.gri
    return {
        f"{site.id} on": (station.on, f"{label} {'on' if station.on else 'off'}"),
        f"{site.id} power": (station.power_kw, f"{label} {station.power_kw:g} kW"),
        f"{site.id} frequency": (khz, f"{label} at {khz:g} kHz" if khz else f"{label} at the network's frequency"),
        f"{site.id} rate": (gri, f"{label} at GRI {gri}" if gri else f"{label} at the usual rate"),
        f"{site.id} place": (site.place_deg, f"{label} at {place_text(site.lat_deg, site.lon_deg)}"),
        f"{site.id} outages": (station.outages._replace(maintenance_month=0), f"{label} outages changed"),
        f"{site.id} maintenance": (month, f"{label} maintenance in {month_text(month) if month else 'no month'}"),
    }


def _main_change(station: Station, bundled: Station | None) -> str:
    """Say the main way in which a station differs from the bundled one, apart from its outages, or nothing."""
    if bundled is None:
        return "added"
    if station.site.place_deg != bundled.site.place_deg:
        return "moved"
    if not station.state and station.frequency_khz != bundled.frequency_khz:
        return f"at {station.frequency_khz:g} kHz"
    if not station.state and station.gri != bundled.gri:
        return f"at GRI {station.gri}"
    if not bundled.on:
        return (station.state or "on") if station.on else ""
    return station.state


def _monthly_text(figure: Monthly) -> str:
    return f"{min(figure):.5f} to {max(figure):.5f}" if isinstance(figure, tuple) else f"{figure:.5f}"


def _power_text(station: Station) -> str:
    if not station.on:  # one with a rate is of a network whose closed stations may be in question
        return f"off ({station.power_kw:g} kW, GRI {station.gri})" if station.gri else "off"
    text = f"{station.power_kw:g} kW"
    if station.has_assumed_power:
        text += " (assumed)"
    if station.frequency_khz:
        text += f", {station.frequency_khz:g} kHz"
    return f"{text}, GRI {station.gri}" if station.gri else text


def _row(station: Station) -> tuple[str, ...]:
    outages = station.outages
    month = month_text(outages.maintenance_month) if outages.maintenance else ""
    return (
        station.site.name,
        f"{station.site.lat_deg:.3f}",
        f"{station.site.lon_deg:.3f}",
        _power_text(station),
        _monthly_text(outages.unscheduled),
        _monthly_text(outages.scheduled),
        f"{outages.maintenance:.5f} in {month}" if month else "none",
    )


class Transmitters:
    """The `Stations` part of any system whose schema has transmitters. That protocol describes the methods."""

    def of(self, scenario: Scenario) -> tuple[Station, ...]:
        return scenario.transmitters

    def phrases(self, scenario: Scenario) -> dict[str, Phrase]:
        return {key: phrase for each in scenario.transmitters for key, phrase in _station_phrases(each).items()}

    def unusual(self, scenario: Scenario) -> list[str]:
        bundled = {station.site.id: station for station in network_of(scenario).stations}
        texts, with_other_outages = [], []
        for station in scenario.transmitters:
            usual = bundled.pop(station.site.id, None)
            if change := _main_change(station, usual):
                texts.append(f"{station.site.name} {change}")
            if usual and station.outages != usual.outages:
                with_other_outages.append(station.site.name)
        texts += [f"no {removed.site.name}" for removed in bundled.values()]
        if len(with_other_outages) == 1:
            texts.append(f"{with_other_outages[0]} outages changed")
        elif with_other_outages:
            texts.append(f"outages changed at {len(with_other_outages)} stations")
        return texts

    def implied(self, first: Scenario, second: Scenario) -> set[str]:
        if first.network == second.network:
            return set()
        return {station.site.id for station in network_of(first).stations + network_of(second).stations}

    def tables(self, scenario: Scenario, other: Scenario) -> dict[str, TextTable]:
        stations = scenario.transmitters
        # A system without transmitters may hold changes to some, which have never been checked.
        others = other.transmitters if schema_of(other).transmitters else network_of(other).stations
        differing = frozenset(row for row, station in enumerate(stations) if station not in others)
        return {"stations": TextTable(_HEADER, tuple(map(_row, stations)), "<>>>>>>", stressed=differing)}

    def switched(self, scenario: Scenario, station_id: str, on: bool) -> dict[str, object]:
        return {f"stations.{station_id}.on": on}

    def closed(self, scenario: Scenario, station_ids: Collection[str]) -> dict[str, object]:
        return {f"stations.{station_id}.on": False for station_id in station_ids}

    def placed(self, scenario: Scenario, station_id: str, lat_deg: float, lon_deg: float) -> dict[str, object]:
        return edits.placed(station_id, lat_deg, lon_deg)

    def added(self, scenario: Scenario, site: Site) -> dict[str, object]:
        return edits.placed(site.id, site.lat_deg, site.lon_deg) | {f"stations.{site.id}.name": site.name}

    def fewest_on(self, scenario: Scenario) -> int:
        return signals_needed(scenario)

    def evaluation_passes(self, scenario: Scenario) -> float:
        cell_times = len(grid_of(scenario)) * len(scenario.months) * len(scenario.hours)
        return self.model_passes(scenario) * cell_times / (len(REPORT_CELLS) * len(MONTHS) * len(HOURS))

    def model_passes(self, scenario: Scenario) -> float:
        """Estimate the passes that a scenario's model takes for the 444 cells at every month and hour."""
        return 1

    def more_power_never_hurts(self, scenario: Scenario) -> bool:
        """Return whether more power is known never to lower the index, which lets a search prove its answer sooner."""
        return False

    def power_trials(self, scenario: Scenario) -> int:
        """Return how many scenarios a search for the least power may evaluate. A slow model allows fewer."""
        return 600
