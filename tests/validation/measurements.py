"""Against what was measured of Omega: by four monitors in April 1988, at Dunedin in 1996, and in service."""

from collections import defaultdict

import numpy as np

from pace_app.earth import sphere
from pace_app.earth.sun import HOURS, sun_direction
from pace_app.models.omega.accuracy.phase_model import fitted_model
from pace_app.models.omega.network import OMEGA
from pace_app.vlf.environment import Environment
from pace_app.vlf.globe import propagate
from pace_app.vlf.noise import atmospheric_noise
from tests.validation import MODELS, Figure, reference, side_by_side

SITES = {station.site.id: station.site for station in OMEGA}
DUNEDIN, MIAMI = (-45.8, 170.5), (25.8, -80.2)
# Night less day, from Thomson, Clilverd and McRae (2007), read second-hand: station, kHz, dB and degrees.
DUNEDIN_CHANGES = (("F", 10.2, 13.8, -358), ("F", 13.6, 6.6, -338), ("E", 13.6, 9, -395))
# The sun's zenith angle at sunset, and where the night that the same authors measured begins.
SUNSET_DEG, NIGHT_DEG = 90, 98


def path_to(station, place):
    return sphere.Arc.between(sphere.unit_vector(*SITES[station].place_deg), sphere.unit_vector(*np.c_[list(place)]))


def wrapped_deg(angle_deg):
    return (angle_deg + 180) % 360 - 180


def _cos_zenith(arc, sun):
    """The cosine of the sun's zenith angle at each time, and at 50 points from end to end of the path."""
    return sun @ arc[np.zeros(50, int)].point(np.linspace(0, arc.angle_rad[0], 50)).T


def _light_on(arc, sun):
    """At each time, whether all of the path is "sunlit", all of it is "dark", or it is "mixed"."""
    zenith_deg = np.degrees(np.arccos(_cos_zenith(arc, sun)))
    is_sunlit = zenith_deg.max(axis=1) < SUNSET_DEG
    is_dark = zenith_deg.min(axis=1) > NIGHT_DEG
    return np.select([is_sunlit, is_dark], ["sunlit", "dark"], "mixed")


def _monitored_paths():
    paths = defaultdict(list)
    for row in reference("measured_1988.csv"):
        paths[row["station"], row["site"], (row["lat"], row["lon"])].append(row)
    return paths


def _snr_db(station, place, month, hours, model):
    """At 10.2 kHz in 1988, with what arrives by the short path."""
    arrival = propagate(
        path_to(station, place), sun_direction(month, hours, 1988), Environment.quiet(10.2, model, 1988)
    )
    return arrival.amplitude_db[0] - atmospheric_noise(*np.c_[list(place)], month, hours, 10.2)[0][:, 0], arrival


def _means_by_light(name, errors_db, light):
    """The mean error over the sunlit hours, the mixed ones and the dark ones."""
    return [
        side_by_side(f"{name}, {kind}, dB", errors_db[:, light == kind].mean(1), remark=f"{sum(light == kind)} hours")
        for kind in ("sunlit", "mixed", "dark")
    ]


def measured_snr_agreement():
    """Predicted less measured SNR on the four monitored paths of April 1988."""
    errors_db, light = {}, {}
    for (station, site, place), measured in _monitored_paths().items():
        hours, measured_db = [row["hour"] for row in measured], [row["snr_db"] for row in measured]
        name = f"{SITES[station].name} at {site}"
        errors_db[name] = np.array([_snr_db(station, place, 4, hours, model)[0] - measured_db for model in MODELS])
        light[name] = _light_on(path_to(station, place), sun_direction(4, hours, 1988))
    every_db = np.hstack(list(errors_db.values()))
    return [
        side_by_side("Predicted less measured SNR: RMS, dB", np.sqrt(np.mean(every_db**2, axis=1)), 7.2),
        side_by_side("Mean, dB", every_db.mean(axis=1), remark="poor: too weak on every path"),
        *_means_by_light("Mean", every_db, np.hstack(list(light.values()))),
        *(side_by_side(f"Mean, {name}, dB", error.mean(axis=1)) for name, error in errors_db.items()),
        *(each for name in errors_db for each in _means_by_light(f"Mean, {name}", errors_db[name], light[name])),
        *(side_by_side(f"Spread about that, {name}, dB", error.std(axis=1)) for name, error in errors_db.items()),
    ]


def _is_modal(arrival):
    return (arrival.phase_deviation_cec[0] >= 20) | (arrival.dominant_mode[0] != 1)


def _usable_hours(station, place, model):
    snr_db, arrival = _snr_db(station, place, 4, HOURS, model)
    return np.sum((snr_db > -20) & ~_is_modal(arrival))


def usable_hours():
    """By SNR, phase deviation and mode. Each monitor held its signal all day."""
    figures = []
    for station, site, place in _monitored_paths():
        hours = [_usable_hours(station, place, model) for model in MODELS]
        remark = "poor" if hours[0] < 22 else ""
        figures.append(side_by_side(f"{SITES[station].name} at {site}: hours of 24", hours, remark=remark))
    in_phase = [_snr_db("A", SITES["B"].place_deg, 4, HOURS, model) for model in MODELS]
    hours = [np.sum((snr_db > -20) & (arrival.phase_deviation_cec[0] < 20)) for snr_db, arrival in in_phase]
    figures.append(side_by_side("Norway at Liberia, whichever mode is strongest", hours, at_least=24))
    night = (2, 3, 4, 5, 6)  # UT, when the whole path is dark
    modal = [_is_modal(_snr_db("B", MIAMI, 2, night, model)[1]).mean() for model in MODELS]
    remark = "as is reported of North America"
    return [*figures, side_by_side("Liberia at Miami: share of February's night that is modal", modal, None, 1, remark)]


def _night_less_day(station, frequency_khz, model):
    """From the moment when the path is most wholly sunlit to that when it is most wholly dark, on 5 March 1996."""
    arc, sun = path_to(station, DUNEDIN), sun_direction(3, np.arange(-240, -216, 0.25), 1996)
    cos_zenith = _cos_zenith(arc, sun)
    moments = [cos_zenith.min(axis=1).argmax(), cos_zenith.max(axis=1).argmin()]
    day, night = propagate(arc, sun[moments], Environment.quiet(frequency_khz, model, 1996)).field_uv_m[0]
    return 20 * np.log10(abs(night / day)), np.degrees(np.angle(night / day))


def dunedin_agreement():
    figures = []
    for station, khz, measured_db, measured_deg in DUNEDIN_CHANGES:
        change_db, change_deg = np.transpose([_night_less_day(station, khz, model) for model in MODELS])
        name = f"{SITES[station].name} at {khz} kHz"
        figures.append(side_by_side(f"{name}: level, dB", abs(change_db - measured_db), 2.5))
        figures.append(side_by_side(f"{name}: phase, degrees", abs(wrapped_deg(change_deg - measured_deg)), 40))
    return figures


def phase_model_figures():
    model = fitted_model()
    held_out = zip(
        ("Norway-Liberia", "Réunion-Argentina"),
        model.held_out_error_cec,
        model.constant_held_out_error_cec,
        strict=True,
    )
    variances = zip(("length", "darkness", "a crossing"), model.variance_cec2, strict=True)
    return [
        *(
            Figure(f"Error in the spread of {pair}, left out", ours, constant, remark="the limit is a constant's error")
            for pair, ours, constant in held_out
        ),
        *(Figure(f"Fitted variance by {cause}", variance) for cause, variance in variances),
        Figure("RMS bias", model.bias_rms_cec),
    ]
