"""GPS settings and results in plain words."""

from pace_app.earth.coordinates import place_text
from pace_app.models.gps.bundled import AGENCIES, MonitorStation, monitor_stations
from pace_app.models.gps.orbits import EPOCH_S
from pace_app.scenario.gps import Gps
from pace_app.systems.system import Phrase
from pace_app.tables.text_table import TextTable

MODEL_NOTES = (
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
    """An epoch's time since t = 0, as hours and minutes."""
    return "{:02}:{:02}".format(*divmod(int(epoch * EPOCH_S / 60), 60))


def orbits_text(gps: Gps) -> str:
    return f"orbits from {gps.almanac.name}" if gps.almanac else "nominal 27 satellites"


def _station_masks_text(gps: Gps) -> str:
    used = {station.agency for station in gps.network}
    masks = {agency: gps.mask_of(agency) for agency in AGENCIES if agency in used}
    if len(set(masks.values())) == 1:
        return f"station mask {max(masks.values()):g}°"
    return "station masks " + ", ".join(f"{agency} {mask:g}°" for agency, mask in masks.items())


def setting_phrases(gps: Gps) -> dict[str, Phrase]:
    off = sorted(set(gps.satellites_off), key=lambda name: (len(name), name))
    texts = {
        "snapshots": f"{gps.snapshots} snapshot{'s' if gps.snapshots > 1 else ''}",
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


def station_phrases(station: MonitorStation) -> dict[str, Phrase]:
    name, place = station.label, station.site.place_deg
    return {
        f"{name} on": (station.on, f"{name} {'on' if station.on else 'off'}"),
        f"{name} place": ((place, station.height_m), f"{name} at {place_text(*place)}, {station.height_m:.0f} m"),
        f"{name} agency": (station.agency, f"{name} under {station.agency}"),
    }


def unusual_stations(gps: Gps) -> list[str]:
    own = {station.label: station.site for station in monitor_stations()}
    texts = []
    for station in gps.network:
        site = own.get(station.label)
        change = "off" if not station.on else "added" if not site else "moved" if site != station.site else ""
        texts += [f"{station.label} {change}"] if change else []
    return texts


def stations_table(gps: Gps, other: Gps) -> TextTable:
    rows = tuple(
        (s.label, s.agency, *map("{:.3f}".format, s.site.place_deg), f"{s.height_m:.0f}", "on" if s.on else "off")
        for s in gps.network
    )
    others = other.network
    differing = frozenset(row for row, station in enumerate(gps.network) if station not in others)
    return TextTable(("Station", "Agency", "°N", "°E", "Height, m", "State"), rows, "<<>>>", stressed=differing)
