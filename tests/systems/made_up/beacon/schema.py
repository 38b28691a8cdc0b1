from typing import Annotated

from pace_app.earth.sites import Site
from pace_app.models.network.outages import Outages
from pace_app.models.network.stations import Listed, Network, Station
from pace_app.scenario.schema import Schema
from pace_app.scenario.settings import Settings, number_from
from pace_app.scenario.transmitters.rules import TransmitterRules
from pace_app.scenario.transmitters.station_table import StationChange
from pace_app.scenario.values import File

USUAL_POWER_KW = 100
SQUARE = (
    Station.at(Site("Z", "Zero", 0, 0), USUAL_POWER_KW, Outages(0.02, 0, 8, 0.5)),  # in Norway's month
    Station.at(Site("N", "North", 40, 0), USUAL_POWER_KW, Outages(0.1, 0, 3, 0.25)),
    Station.at(Site("E", "East", 0, 50), USUAL_POWER_KW, Outages(0.05)),
    Station.at(Site("NE", "Corner", 40, 50), USUAL_POWER_KW, Outages(0.01)),
)


class Beacon(Settings):
    reach_deg: Annotated[float, number_from(1, 180)] = 70  # of a station at the usual power, before noon
    chart: File = None


class BeaconChange(StationChange):
    mast_m: Annotated[float, number_from(1, 500)] | None = None


SCHEMA = Schema(
    has_times=True,
    transmitters=TransmitterRules(
        networks={"square": Network("Square", SQUARE, (100,)), "lone": Network("Lone", SQUARE[:1], (100,))},
        band_khz=(90, 110),
        usual_power_kw=USUAL_POWER_KW,
        fewest_stations=1,
        most_stations=14,
        station_table=BeaconChange,
        catalogue={"Spare": Listed(Station.at(Site("Spare", "Spare", -20, 25), 400), "Botswana")},
    ),
    table=Beacon,
    file_keys=("beacon.chart",),
)
