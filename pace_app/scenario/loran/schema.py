"""The settings that Loran reads, and what its transmitters may be."""

from typing import Annotated, Any

from pace_app.groundwave import FREQUENCY_KHZ
from pace_app.models.loran.network import (
    HIGHEST_GRI,
    LOWEST_GRI,
    MOST_STATIONS,
    NETWORKS,
    STATIONS,
    STATIONS_BY_ANY_NAME,
    USUAL_POWER_KW,
)
from pace_app.models.loran.range_errors import FEWEST_SIGNALS
from pace_app.models.network.stations import Station
from pace_app.scenario.loran.table import Loran
from pace_app.scenario.schema import Regional, Schema
from pace_app.scenario.settings import Settings, number_from
from pace_app.scenario.transmitters.rules import TransmitterRules
from pace_app.scenario.transmitters.station_table import StationChange


class LoranStationChange(StationChange):
    """A [stations.ID] table of a Loran network, in which a station has a rate."""

    gri: Annotated[int, number_from(LOWEST_GRI, HIGHEST_GRI, whole=True)] | None = None

    @classmethod
    def adding(cls, station: Station) -> dict[str, Any]:
        return super().adding(station) | {"gri": station.gri}

    def applied_to(self, station: Station) -> Station:
        """Return the station with this table's changes. A listed one's usual power is the list's, if it has one."""
        changed = super().applied_to(station)._replace(gri=self.gri or station.gri)
        if not (listed := STATIONS.get(changed.site.id)) or "power_kw" in listed.unknown:
            return changed
        usual = listed.station
        return changed._replace(usual_power_kw=usual.power_kw, is_usual_power_assumed=usual.is_usual_power_assumed)


def _reach_km(table: Settings) -> float:
    assert isinstance(table, Loran)
    return table.max_range_km


SCHEMA = Schema(
    has_times=True,
    transmitters=TransmitterRules(
        networks=NETWORKS,
        band_khz=(FREQUENCY_KHZ, FREQUENCY_KHZ),
        usual_power_kw=USUAL_POWER_KW,
        fewest_stations=0,
        most_stations=MOST_STATIONS,
        station_table=LoranStationChange,
        catalogue=STATIONS_BY_ANY_NAME,
        fewest_signals=FEWEST_SIGNALS,
        power_step_kw=25.0,
        power_meaning="Power at the pulse's peak",
    ),
    table=Loran,
    other_keys=("ground",),
    file_keys=("ground",),
    regional=Regional(step_deg=0.5, reach_km=_reach_km),
)
