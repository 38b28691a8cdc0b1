"""GPS settings and results in plain words."""

from collections.abc import Sequence

from pace_app.models.gps.bundled import AGENCIES
from pace_app.models.gps.orbits import EPOCH_S
from pace_app.scenario.gps.table import Gps
from pace_app.scenario.scenario import Scenario
from pace_app.systems.gps.notices import caveats
from pace_app.systems.parts.wording import Measure, Phrase

_MODEL_NOTES = (
    "LPV200 availability is the share of a day's 288 epochs at which an approach meets all four vertical "
    "requirements, when each satellite's range accuracy is the least that the monitor stations can vouch for (MMU). "
    "The model is that of Braff, Bian and Shively, Independent Control Segment URA Monitor for GPS IIIC with "
    "Application to LPV200 (2010). It is modelled, not measured, and no station fails during the day. "
    "Nor does a satellite, unless it is given a chance of being out.",
    "The paper prints neither its constellation nor its stations, so public tables stand in; the six USAF sites are "
    "nearby airfields. The sign of the clock term and the start of a satellite's tracking age were chosen by their fit "
    "to the paper's tables. Each of the 444 cells stands for its centre, at height 0.",
)
TABLE_TITLES = {
    2: "Worldwide MMU percentiles, m (monitored only)",
    3: "MMU percentiles at US cities, m (monitored only)",
    4: "MMU percentiles at other cities, m (monitored only)",
    5: "Median MMU from one snapshot and from four, m (monitored only)",
    6: "Availability at US cities",
    7: "Availability at other cities and the poles",
    8: "Fault-free availability with integrity weights (W_I) and fault-free weights (W_ff)",
    9: "K_md, and the relative MMU, for each chance of a fault in an hour",
}


def clock_text(epoch: int) -> str:
    """Format an epoch's time since t = 0 as HH:MM."""
    return "{:02}:{:02}".format(*divmod(int(epoch * EPOCH_S / 60), 60))


def orbits_text(gps: Gps) -> str:
    return f"orbits from {gps.almanac.name}" if gps.almanac else "nominal 27 satellites"


def _station_masks_text(gps: Gps) -> str:
    used = {station.agency for station in gps.network}
    masks = {agency: gps.mask_of(agency) for agency in AGENCIES if agency in used}
    if len(set(masks.values())) == 1:
        return f"station mask {max(masks.values()):g}°"
    return "station masks " + ", ".join(f"{agency} {mask:g}°" for agency, mask in masks.items())


def _setting_phrases(gps: Gps) -> dict[str, Phrase]:
    off = sorted(set(gps.satellites_off), key=lambda name: (len(name), name))
    texts = {
        "snapshots": f"{gps.snapshots} snapshot{'s' if gps.snapshots > 1 else ''} per check",
        "user mask": f"user mask {gps.mask_deg:g}°",
        "station mask": _station_masks_text(gps),
        "satellites": f"satellite{'s' if len(off) > 1 else ''} {', '.join(off)} off" if off else "all satellites on",
        "threshold": f"k_T {gps.k_t:g}",
        "alert limit": f"alert limit {gps.alert_limit_m:g} m",
        "weighting": f"{gps.weighting} weighting",
        "fault probability": f"fault probability {gps.fault_probability:g} an hour",
        "range error": f"range error {gps.range_error_m:g} m",
        "station clocks": f"station clock error {gps.station_clock_error_m:g} m",
        "satellite outages": f"each satellite out {100 * gps.satellite_outage_probability:g}% of the time",
    }
    return {"orbits": (gps.almanac, orbits_text(gps)), **{key: (text, text) for key, text in texts.items()}}


class GpsIndex:
    """LPV200 availability in words."""

    summary = "GPS precision approaches"

    def measure(self, scenario: Scenario) -> Measure:
        return Measure(
            symbol="LPV200 availability",
            plain_name="chance of a precision approach",
            service="a precision approach",
            kind="LPV200",
            caveats=tuple(caveats(scenario.gps)),
        )

    def source_text(self, scenario: Scenario, layer: str) -> str:
        return f"Modelled monitor, {orbits_text(scenario.gps)}"

    def model_notes(self, scenarios: Sequence[Scenario], layers: Sequence[str]) -> list[str]:
        return list(_MODEL_NOTES)


class GpsSettings:
    """The [gps] table in words."""

    covered_by_source: Sequence[str] = ("orbits",)

    def phrases(self, scenario: Scenario) -> dict[str, Phrase]:
        return _setting_phrases(scenario.gps)

    def leading(self, scenario: Scenario) -> list[str]:
        return ["system", "weights", "snapshots"]

    def name_prefix(self, scenario: Scenario) -> str:
        return "GPS"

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
