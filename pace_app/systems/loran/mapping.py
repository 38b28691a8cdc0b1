"""Making Loran's map layers from a diagnosis."""

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.earth.sphere import ranges_km
from pace_app.groundwave.radials import NEAREST_KM
from pace_app.models.loran.losses import CAUSES
from pace_app.systems.layer import MOSTLY, Layer, Scale
from pace_app.systems.loran import layers
from pace_app.systems.loran.diagnosis import NOISE_SHARE, Diagnosis
from pace_app.systems.times import STATISTIC_PHRASES

_WELL_SERVED = 0.999  # the highest availability that any of the requirements asks for
_STATES = Scale("categories", names=(f"usable ≥ {MOSTLY:.0%}", *CAUSES, "switched off", "too near"))


def mapped_noise_text(diagnosis: Diagnosis) -> str:
    """Name the level of noise at which errors and SNRs are given."""
    when = "" if diagnosis.statistic == "mean" else f", {STATISTIC_PHRASES[diagnosis.statistic]}"
    return f"{100 * NOISE_SHARE:g}th-percentile noise{when}"


def _main_causes(diagnosis: Diagnosis, enough: float) -> Floats:
    """Return 0 where the availability is `enough`, and elsewhere the number of the main cause, counted from 1."""
    return np.where(1 - diagnosis.losses.sum(axis=0) >= enough, 0.0, 1 + diagnosis.losses.argmax(axis=0))


def _station_states(diagnosis: Diagnosis, station: int, title: str) -> Layer:
    model, code = diagnosis.model, _STATES.names.index
    is_too_near = ranges_km(model.stations[station].site.place_deg, model.places.points) < NEAREST_KM
    values = np.where(is_too_near, code("too near"), code("out of range")).astype(float)
    if model.stations[station].on:
        strong, on_air = diagnosis.station_chances(station)
        lost = np.where(strong < on_air, code("weak signal"), code("outage"))
        values[model.arrivals[station].places] = np.where(strong * on_air >= MOSTLY, 0, lost)
    else:
        values[model.arrivals[station].places] = code("switched off")
    return Layer(title, "", values, _STATES, 0)


def cause_layers(diagnosis: Diagnosis) -> list[Layer]:
    """Return a layer of causes for the fix, and one for each station that is in range of any of the places."""
    model = diagnosis.model
    in_range = [number for number, each in enumerate(model.arrivals) if len(each.places)]
    stations = [_station_states(diagnosis, number, model.stations[number].site.name) for number in in_range]
    return [Layer(f"{model.receiver.limit_m:g} m fix", "", _main_causes(diagnosis, MOSTLY), _STATES, 0), *stations]


def _station_layer(diagnosis: Diagnosis, kind: str, station_id: str) -> Layer:
    model = diagnosis.model
    values = np.full(len(model.places), np.nan)
    number = next((n for n, station in enumerate(model.stations) if station.site.id == station_id), None)
    if number is None:
        return Layer(f"There is no station {station_id}", "", values, layers.SNR, 1)
    station, arrivals = model.stations[number], model.arrivals[number]
    name = station.site.name
    if kind == "cause":
        return _station_states(diagnosis, number, f"{name}: main cause of loss")
    if kind == "asf":
        values[arrivals.places] = arrivals.asf_us
        return Layer(f"{name}: ASF, the delay beyond that over sea", "µs", values, layers.ASF, 2)
    if kind == "field":
        values[arrivals.places] = diagnosis.peak_field_db(number) if station.on else np.nan
        return Layer(f"{name}: field at the pulse's peak", "dB above 1 µV/m", values, layers.FIELD, 1)
    values[arrivals.places] = diagnosis.signal_db(number) if station.on else np.nan
    title = f"{name}: signal to noise ({mapped_noise_text(diagnosis)})"
    return Layer(title, "dB", values - diagnosis.mapped_noise_db, layers.SNR, 1)


def loran_layer(diagnosis: Diagnosis, name: str) -> Layer:
    """Compute a layer other than the availability and the weights. The name must be valid."""
    kind, is_of_a_station, station_id = name.partition(":")
    if is_of_a_station:
        return _station_layer(diagnosis, kind, station_id)
    if name == "cause":
        scale = Scale("categories", names=(f"available ≥ {_WELL_SERVED:.1%}", *CAUSES))
        return Layer("Main cause of loss", "", _main_causes(diagnosis, _WELL_SERVED), scale, 0)
    noise = mapped_noise_text(diagnosis)
    if name == "noise":
        return Layer(f"{noise} in 30 kHz", "dB above 1 µV/m", diagnosis.mapped_noise_db, layers.NOISE, 1)
    fix = diagnosis.fix
    if name == "usable-stations":
        return Layer(f"Usable stations ({noise})", "", fix.usable, layers.STATIONS, 0)
    if name == "hdop":
        return Layer(f"HDOP of the usable stations ({noise}; ∞ is no fix)", "", fix.hdop, layers.HDOP, 2)
    if name == "error-95":
        return Layer(f"95% error ({noise}; ∞ is no fix)", "m", fix.radius_95_m, layers.ERROR, 1)
    bias_m = np.where(np.isfinite(fix.bias_m), fix.bias_m, np.nan)
    return Layer("Bias of a fix with no ASF corrections, where there is one", "m", bias_m, layers.BIAS, 0)
