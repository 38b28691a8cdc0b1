"""Settings' keys in plain words, for the window, whose users never see a scenario's file."""

import re

from pace_app.base.words import capitalised
from pace_app.scenario.registry import SYSTEM_NAMES
from pace_app.scenario.scenario import Scenario, network_of, schema_of
from pace_app.systems.registry import ground_stations

_NAMES = {
    "grid_deg": "grid",
    "weights": "region",
    "min_signals": "signals needed",
    "noise_offset_db": "extra noise, dB",
    "direct_months": "compute all 12 months",
    "criteria.snr_db": "signal to noise limit, dB",
    "criteria.min_range_km": "near field, km",
    "gdop.max": "geometry limit",
    "accuracy.radius_nmi": "accuracy radius, nmi",
    "spreads.signal_scale": "signal spread ×",
    "spreads.noise_scale": "noise spread ×",
    "ionosphere.model": "ionosphere",
    "gps.mask_deg": "user mask, °",
    "gps.k_t": "threshold (k_T)",
    "loran.limit_m": "limit of the 95% error, m",
    "loran.snr_db": "signal to noise limit, dB",
    "loran.integration_s": "integration, s",
    "loran.max_range_km": "greatest range, km",
    "loran.loss_db": "further loss, dB",
    "loran.land_cap_s_m": "land's conductivity at most, S/m",
}
_UNITS = {"db": "dB", "kw": "kW", "khz": "kHz", "km": "km", "nmi": "nmi", "cec": "cec", "deg": "°", "m": "m"}
_FILE_SUFFIXES = ("csv", "tsv", "txt", "xlsx", "npz", "json", "geojson", "kml", "kmz")


def _station_names(scenario: Scenario) -> dict[str, str]:
    sites = [each.site for each in network_of(scenario).stations] + [each.site for each in ground_stations(scenario)]
    return {site.id: site.name for site in sites}


def plain_name(key: str, scenario: Scenario | None = None) -> str:
    """Return a dotted key in words, such as "Norway power, kW" for stations.A.power_kw."""
    *tables, last = key.split(".")
    if key in _NAMES:
        return _NAMES[key]
    stem, _, unit = last.rpartition("_")
    words = f"{stem}, {_UNITS[unit]}" if stem and unit in _UNITS else last
    words = words.replace("h_prime", "h′").replace("beta_per", "β per").replace("_", " ")
    if "stations" in tables[:-1]:
        names = _station_names(scenario) if scenario else {}
        station = names.get(tables[-1], tables[-1])
        if scenario and tables[0] == "stations" and not schema_of(scenario).transmitters:
            station += " transmitter"  # the system may have another kind of station of the same name
        return f"{station} {'on or off' if last == 'on' else words}"
    return f"station {last}" if tables[-1:] == ["stations"] else words


def without_keys(text: str, scenario: Scenario | None = None) -> str:
    """Return a message with each dotted key in it replaced by its plain name."""

    def in_words(match: re.Match[str]) -> str:
        is_a_file = match[0].rpartition(".")[2] in _FILE_SUFFIXES
        return match[0] if is_a_file or (match[0].isalpha() and match.start()) else plain_name(match[0], scenario)

    top_level = "|".join([*Scenario.model_fields, *SYSTEM_NAMES])
    spaced_ids = [re.escape(each) for each in (_station_names(scenario) if scenario else ()) if " " in each]
    word = "|".join([*spaced_ids, r"[\w-]+"])
    plain = re.sub(rf"(?<![\w./\\'-])(?:{top_level})(?:\.(?:{word}))*(?![\w/\\])", in_words, text)
    return plain if plain == text else capitalised(plain)
