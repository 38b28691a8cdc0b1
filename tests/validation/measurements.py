"""Against what four monitors measured in April 1988."""

from collections import defaultdict

import numpy as np

from pace_app.earth import sphere
from pace_app.earth.sun import sun_direction
from pace_app.omega.accuracy.phase_model import fitted_model
from pace_app.omega.network import OMEGA
from pace_app.vlf.environment import Environment
from pace_app.vlf.globe import propagate
from pace_app.vlf.noise import atmospheric_noise
from tests.validation import Figure, reference


def measured_snr_agreement():
    """Predicted less measured SNR on the four monitored paths of April 1988."""
    paths, sites = defaultdict(list), {station.site.id: station.site for station in OMEGA}
    for row in reference("measured_1988.csv"):
        paths[row["station"], row["lat"], row["lon"]].append(row)
    errors = {}
    for (station, lat, lon), measured in paths.items():
        hours = [row["hour"] for row in measured]
        arc = sphere.Arc.between(sphere.unit_vector(*sites[station][2:]), sphere.unit_vector([lat], [lon]))
        signal_db = propagate(arc, sun_direction(4, hours), Environment.quiet(10.2)).amplitude_db[0]
        noise_db = atmospheric_noise(np.array([lat]), np.array([lon]), 4, hours, 10.2)[0][:, 0]
        errors[f"{station} at {measured[0]['site']}"] = signal_db - noise_db - [row["snr_db"] for row in measured]
    every = np.concatenate(list(errors.values()))
    return [
        Figure("Predicted less measured SNR: mean, dB", every.mean(), remark="poor, as LWPC is; not tuned"),
        Figure("RMS, dB", np.sqrt(np.mean(every**2)), remark="poor"),
        *(Figure(f"Spread about its own mean, {path}, dB", error.std()) for path, error in errors.items()),
    ]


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
