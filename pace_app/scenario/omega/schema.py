"""The settings that Omega reads, and what its transmitters may be."""

from typing import Annotated, Any

from pace_app.models.network.stations import Station
from pace_app.models.omega.network import (
    FEWEST_STATIONS,
    MOST_STATIONS,
    NETWORKS,
    NOMINAL_POWER_KW,
    TRANSMITTERS,
    TRANSMITTERS_BY_ANY_NAME,
)
from pace_app.scenario.schema import Schema
from pace_app.scenario.settings import number_from
from pace_app.scenario.transmitters.rules import TransmitterRules
from pace_app.scenario.transmitters.station_table import StationChange
from pace_app.vlf.waveguide import HIGHEST_KHZ, LOWEST_KHZ


class VlfStationChange(StationChange):
    """A [stations.ID] table of a VLF network, in which a station may have a frequency of its own."""

    frequency_khz: Annotated[float, number_from(LOWEST_KHZ, HIGHEST_KHZ)] | None = None

    @classmethod
    def adding(cls, station: Station) -> dict[str, Any]:
        return super().adding(station) | {"frequency_khz": station.frequency_khz}

    def applied_to(self, station: Station) -> Station:
        """Return the station with this table's changes. A call sign with a frequency has its listed usual power."""
        changed = super().applied_to(station)._replace(frequency_khz=self.frequency_khz or station.frequency_khz)
        if not (changed.frequency_khz and changed.site.id in TRANSMITTERS):
            return changed
        listed = TRANSMITTERS[changed.site.id].station
        return changed._replace(usual_power_kw=listed.power_kw, is_usual_power_assumed=listed.is_usual_power_assumed)


VLF_TRANSMITTERS = TransmitterRules(
    networks=NETWORKS,
    band_khz=(LOWEST_KHZ, HIGHEST_KHZ),
    usual_power_kw=NOMINAL_POWER_KW,
    fewest_stations=FEWEST_STATIONS,
    most_stations=MOST_STATIONS,
    station_table=VlfStationChange,
    catalogue=TRANSMITTERS_BY_ANY_NAME,
)

# Omega has no table of its own name, because its keys were released at the top of the file.
SCHEMA = Schema(
    has_times=True,
    transmitters=VLF_TRANSMITTERS,
    other_keys=(
        "year",
        "signal_model",
        "noise_offset_db",
        "coverage",
        "ground",
        "direct_months",
        "ionosphere",
        "spreads",
        "criteria",
        "gdop",
        "accuracy",
        "radius_probability",
        "airway",
        "receivers",
    ),
    file_keys=("coverage", "ground", "accuracy.phase_errors"),
)
