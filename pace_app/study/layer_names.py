"""The names by which layers are asked for."""

from collections.abc import Iterable

from pace_app.base.errors import InputError, quoted, suggestion
from pace_app.study.scenario import Scenario
from pace_app.study.settings import canonical

ERROR_TITLES = {
    "bias": "Position bias",
    "rms": "RMS error",
    "mean-radial": "Mean radial error",
    "cep": "Median error (CEP)",
    "radius-95": "95% error radius",
    "track-separation": "Safe track separation",
}
_TITLES = {
    "availability": "Availability",
    "usable-signals": "Usable signals",
    "s-gdop": "Geometry (S′)",
    "v-gdop": "Geometry (V′)",
    "noise": "Noise",
    "weights": "Weights",
    **ERROR_TITLES,
}
_STATION_TITLES = {"snr": "signal to noise", "cause": "cause of loss"}
LAYER_HELP = ", ".join([*_TITLES, *(f"{kind}:STATION" for kind in _STATION_TITLES)])


def layer_titles(scenarios: Iterable[Scenario]) -> dict[str, str]:
    stations = [station for scenario in scenarios for station in scenario.transmitters]
    return _TITLES | {f"{kind}:{s.site.id}": f"{s.label}: {t}" for kind, t in _STATION_TITLES.items() for s in stations}


def checked_layer(name: str, scenarios: Iterable[Scenario]) -> str:
    """The name as PACE spells it, which must be a layer of one of the scenarios."""
    known = layer_titles(scenarios)
    if (spelled := canonical(name, known)) not in known:
        raise InputError(f"unknown layer {quoted(name)}; {suggestion(name, known)}")
    return str(spelled)


def is_layer_name(name: str) -> bool:
    kind, colon, _ = name.partition(":")
    return kind in (_STATION_TITLES if colon else _TITLES)
