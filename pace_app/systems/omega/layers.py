"""The map layers of an Omega result."""

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.models.omega.diagnosis import CAUSES, Diagnosis
from pace_app.models.omega.gdop import Measure
from pace_app.scenario.scenario import Statistic
from pace_app.systems import statistics
from pace_app.systems.layer import MOSTLY, Layer, Scale
from pace_app.systems.times import STATISTIC_PHRASES

ERROR_TITLES = {
    "bias": "Position bias",
    "rms": "RMS error",
    "mean-radial": "Mean radial error",
    "cep": "Median error (CEP)",
    "radius-95": "95% error radius",
    "radius": "Chosen error radius",
    "track-separation": "Safe track separation",
}
LAYER_TITLES = {
    "availability": "Availability",
    "usable-signals": "Usable signals",
    "s-gdop": "Geometry (S′)",
    "v-gdop": "Geometry (V′)",
    "noise": "Noise",
    "weights": "Weights",
    **ERROR_TITLES,
}
STATION_LAYER_TITLES = {"snr": "signal to noise", "cause": "cause of loss"}

_SIGNALS = Scale("amount", (*range(9), np.inf), palette=1)
_MANY_SIGNALS = Scale("amount", (0, 3, *range(5, 12), np.inf), palette=1)
_GDOP = Scale("amount", (0.5, 0.75, 1, 1.25, 1.5, 2, 3, 5, 10, np.inf), more_is_better=False, palette=1)
_NOISE = Scale("amount", (-np.inf, *range(25, 60, 5), np.inf), more_is_better=False, palette=1)
_SNR = Scale("amount", (-np.inf, *range(-40, 30, 10), np.inf), palette=1)
_STRONG_SNR = Scale("amount", (-np.inf, *range(-20, 50, 10), np.inf), palette=1)  # for signals of hundreds of kW


def _is_one_time(diagnosis: Diagnosis) -> bool:
    return diagnosis.snr_db.shape[1:3] == (1, 1)


def _qualified(title: str, diagnosis: Diagnosis, statistic: Statistic, mean: str = "mean") -> str:
    qualifier = mean if statistic == "mean" else STATISTIC_PHRASES[statistic]
    return title if _is_one_time(diagnosis) else f"{title} ({qualifier})"


def gdop_statistic(statistic: Statistic) -> Statistic:
    """Return the statistic to show geometry by: min, max or mean. A mixed one has a mean in it, so it is mean."""
    return statistic if statistic in ("min", "max") else "mean"


def gdop_over_time(diagnosis: Diagnosis, measure: Measure, statistic: Statistic) -> Floats:
    """Compute each place's S′ or V′ by a statistic over time. Min and max mean the worst and the best time.

    The median stands in for the mean, which one time without a fix would make infinite.
    """
    values = diagnosis.gdop(measure)
    return statistics.median(values) if gdop_statistic(statistic) == "mean" else -statistics.reduce(-values, statistic)


def cause_layer(diagnosis: Diagnosis, station: int, title: str) -> Layer:
    """Return a layer of one station's main cause of loss at each place, with 0 where it is mostly usable."""
    times = diagnosis.signals.has_data.sum(axis=(0, 1))
    usable = statistics.ratio(diagnosis.passing()[station].sum(axis=(0, 1)), times)
    values = np.where(usable >= MOSTLY, 0, 1 + diagnosis.main_cause()[station]) + 0 * usable
    names = ("usable" if _is_one_time(diagnosis) else f"usable ≥ {MOSTLY:.0%}", *CAUSES.values())
    return Layer(title, "", values, Scale("categories", names=names), 0)


def omega_layer(diagnosis: Diagnosis, name: str, statistic: Statistic) -> Layer:
    """Compute a layer of Omega's usable signals, geometry or noise, or of one station's SNR or cause of loss.

    The name must be valid. The statistics min and max mean the worst and the best time.
    """
    model, signals = diagnosis.model, diagnosis.signals
    if name == "usable-signals":
        counts = statistics.reduce(np.where(signals.has_data, diagnosis.passing().sum(axis=0), np.nan), statistic)
        return Layer(
            _qualified("Usable signals", diagnosis, statistic),
            "",
            counts,
            _SIGNALS if len(model.stations) < 11 else _MANY_SIGNALS,
            1,
        )
    if name in ("s-gdop", "v-gdop"):
        measure: Measure = "S" if name == "s-gdop" else "V"
        title = _qualified(f"Geometry {measure}′ of the usable signals", diagnosis, gdop_statistic(statistic), "median")
        return Layer(title, "", gdop_over_time(diagnosis, measure, statistic), _GDOP, 2)
    if name == "noise":
        # With several frequencies, that of the station in the middle of the band stands for them all.
        middle = np.argsort(signals.frequencies_khz)[len(signals.frequencies_khz) // 2]
        own_db = signals.noise_db if signals.shares_noise else signals.noise_db[middle]
        noise_db = model.noise_offset_db - statistics.reduce(-own_db, statistic)  # the worst is the highest
        title = "Noise in 100 Hz" + ("" if signals.shares_noise else f" at {signals.frequencies_khz[middle]:g} kHz")
        return Layer(_qualified(title, diagnosis, statistic), "dB above 1 µV/m", noise_db, _NOISE, 1)
    kind, _, station_id = name.partition(":")
    for number, station in enumerate(model.stations):
        if station.site.id == station_id and kind == "cause":
            return cause_layer(diagnosis, number, f"{station.site.name}: main cause of loss")
        if station.site.id == station_id:
            snr_db = statistics.reduce(diagnosis.snr_db[number], statistic) + (0 if station.on else np.nan)
            title = _qualified(f"{station.site.name}: signal to noise", diagnosis, statistic)
            return Layer(title, "dB", snr_db, _STRONG_SNR if station.frequency_khz else _SNR, 1)
    return Layer(f"No station {station_id} in this scenario", "", np.full(len(diagnosis.places), np.nan), _SNR, 1)
