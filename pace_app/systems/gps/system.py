"""GPS with a network of monitor stations, whose users fly LPV200 approaches."""

from pace_app.scenario.gps.schema import SCHEMA
from pace_app.systems.gps.layers import LAYER_TITLES
from pace_app.systems.gps.phrases import GpsIndex, GpsSettings
from pace_app.systems.gps.solution import solve_gps
from pace_app.systems.gps.stations import MonitorStations
from pace_app.systems.parts.layers import Layers
from pace_app.systems.system import System, Topic

SYSTEM = System(
    title="GPS",
    schema=SCHEMA,
    solve=solve_gps,
    index=GpsIndex(),
    settings=GpsSettings(),
    layers=Layers(LAYER_TITLES),
    stations=MonitorStations(),
    causes={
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
    },
    standing="a model of a proposed network of ground monitors, and not of today's service",
    loss_meanings={
        "monitoring": "The less well a satellite is watched, the larger the fault that aircraft must allow for.",
    },
    why_closures_gain=(
        "A few places gain: an aircraft relies most on the best-watched satellites, and the new mix can happen to be "
        "more accurate."
    ),
    own_topics=frozenset({Topic.MONITOR}),
)
