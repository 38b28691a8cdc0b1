"""The names by which layers are asked for."""

from collections.abc import Iterable

from pace_app.base.errors import InputError, quoted, suggestion
from pace_app.scenario.scenario import SYSTEM_TITLES, Scenario, System
from pace_app.scenario.settings import canonical

ERROR_TITLES = {
    "bias": "Position bias",
    "rms": "RMS error",
    "mean-radial": "Mean radial error",
    "cep": "Median error (CEP)",
    "radius-95": "95% error radius",
    "track-separation": "Safe track separation",
}
_OMEGA_TITLES = {
    "availability": "Availability",
    "usable-signals": "Usable signals",
    "s-gdop": "Geometry (S′)",
    "v-gdop": "Geometry (V′)",
    "noise": "Noise",
    "weights": "Weights",
    **ERROR_TITLES,
}
_GPS_TITLES = {
    "availability": "Availability",
    "vpl": "VPL within its limit",
    "fault-present": "Fault present, 15 m",
    "fault-free-4m": "Fault free, 4 m",
    "fault-free-10m": "Fault free, 10 m",
    "monitored-satellites": "Monitored satellites",
    "median-vpl": "Median VPL",
    "weights": "Weights",
}
_STATION_TITLES = {"snr": "signal to noise", "cause": "cause of loss"}
LAYER_HELP = ", ".join([*_OMEGA_TITLES | _GPS_TITLES, *(f"{kind}:STATION" for kind in _STATION_TITLES)])


def _own_titles(scenario: Scenario) -> dict[str, str]:
    if scenario.system == "gps":
        return _GPS_TITLES
    stations, kinds = scenario.transmitters, _STATION_TITLES.items()
    return _OMEGA_TITLES | {f"{kind}:{s.site.id}": f"{s.label}: {title}" for kind, title in kinds for s in stations}


def layer_titles(scenarios: Iterable[Scenario]) -> dict[str, str]:
    return {name: title for scenario in scenarios for name, title in _own_titles(scenario).items()}


def checked_layer(name: str, scenarios: Iterable[Scenario]) -> str:
    """The name as PACE spells it, which must be a layer of one of the scenarios."""
    known = layer_titles(scenarios)
    if (spelled := canonical(name, known)) not in known:
        raise InputError(f"unknown layer {quoted(name)}; {suggestion(name, known)}")
    return str(spelled)


def has_layer(system: System, name: str) -> bool:
    kind, colon, _ = name.partition(":")
    return name in _GPS_TITLES if system == "gps" else kind in (_STATION_TITLES if colon else _OMEGA_TITLES)


def is_layer_name(name: str) -> bool:
    return any(has_layer(system, name) for system in SYSTEM_TITLES)
