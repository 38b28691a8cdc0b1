"""Phase errors away from any monitor. The report has no such model, so this one is ours."""

from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import nnls
from scipy.special import spence

from pace_app.base.arrays import Floats
from pace_app.base.folders import resource
from pace_app.earth import sphere
from pace_app.earth.sites import site_positions_deg
from pace_app.earth.sun import sun_direction
from pace_app.models.omega.accuracy.monitors import read_phase_table
from pace_app.models.omega.network import OMEGA

MEASURED_1988 = resource("examples") / "monitors_1988.csv"
_MEASURED_KHZ, _REFERENCE_KM = 10.2, 10_000
# A 100 s time constant, with the signal on for a tenth of it, has a noise bandwidth of 0.025 Hz (§2.2.1).
RECEIVER_GAIN_DB = 10 * np.log10(100 / 0.025)


def phase_noise_cec(output_snr_db: Floats) -> Floats:
    """Return the σ of the phase error that noise causes, at the receiver's output SNR: Eq. A-2.

    The phase is Σ ±ρⁿ sin(nφ)/n for a noise ρ times the signal, so its variance is Li₂(ρ²)/2.
    """
    dilogarithm = spence(1 - 10 ** (-np.abs(output_snr_db) / 10))
    # Under 0 dB the phase is the noise's own, uniform round the circle, but drawn towards the signal.
    towards_signal = spence(1 - 10 ** (-np.abs(output_snr_db) / 20))
    variance = np.where(output_snr_db >= 0, dilogarithm / 2, np.pi**2 / 3 - 2 * towards_signal + dilogarithm / 2)
    return np.sqrt(variance) * 100 / (2 * np.pi)


def path_terms(station: Floats, place: Floats, sun: Floats) -> Floats:
    """Return the terms (..., 3) that a path's phase variance is fitted to, in units of 10,000 km.

    They are its length, its length in darkness, and its length again if it crosses the terminator. The arguments are
    unit vectors.

    Variance is assumed to grow in proportion to length, as it would if stretches of path varied independently.
    """
    angle = np.arccos(sphere.dot(station, place).clip(-1, 1))
    at_station, at_place = sphere.dot(station, sun), sphere.dot(place, sun)
    is_crossed = (at_station > 0) != (at_place > 0)
    to_crossing = np.arctan2(np.abs(at_station) * np.sin(angle), np.abs(at_station) * np.cos(angle) + np.abs(at_place))
    like_station = np.where(is_crossed, to_crossing, angle)
    lit = np.where(at_station > 0, like_station, angle - like_station)
    terms = np.broadcast_arrays(angle, angle - lit, angle * is_crossed)
    return np.stack(terms, axis=-1) * sphere.RADIUS_KM / _REFERENCE_KM


class PhaseModel(NamedTuple):
    """The spread of a signal's phase as a function of its path, fitted to the measurements of 1988."""

    variance_cec2: Floats  # for each of the path terms
    constant_cec: float
    bias_rms_cec: float
    # RMS errors in the spread, with each reciprocal pair of paths predicted from the other.
    held_out_error_cec: Floats
    constant_held_out_error_cec: Floats

    @property
    def beats_constant(self) -> bool:
        return bool(np.sum(self.held_out_error_cec**2) < np.sum(self.constant_held_out_error_cec**2))

    def total_sigma_cec(self, terms: Floats, frequency_khz: float | Floats) -> Floats:
        """Return the total σ of the phase along paths with these `path_terms`.

        The bias has no known sign, so its RMS is added in quadrature. Errors are assumed to be the same in kilometres
        at every frequency.
        """
        variance = (
            terms @ self.variance_cec2 if self.beats_constant else np.full(terms.shape[:-1], self.constant_cec**2)
        )
        return np.sqrt(variance + self.bias_rms_cec**2) * frequency_khz / _MEASURED_KHZ


@cache
def fitted_model() -> PhaseModel:
    """Fit the phase model to Tables 2.2-1 and 2.2-2, and return it.

    No coefficient may be negative, since darkness can only add error.
    """
    transmitters = tuple(station.site for station in OMEGA)
    rows = read_phase_table(MEASURED_1988, transmitters).numbers
    stations = sphere.unit_vector(*site_positions_deg(transmitters))[rows["station"].astype(int)]
    sun = sun_direction(rows["month"].astype(int), rows["hour"])
    terms = path_terms(stations, sphere.unit_vector(rows["lat"], rows["lon"]), sun)
    sigma = rows["sigma_cec"]
    length = terms[:, 0].round(2)
    errors = []
    for out in (length == pair for pair in np.unique(length)):
        predictions = np.sqrt(terms[out] @ nnls(terms[~out], sigma[~out] ** 2)[0]), np.sqrt(np.mean(sigma[~out] ** 2))
        errors.append([np.sqrt(np.mean((predicted - sigma[out]) ** 2)) for predicted in predictions])
    constant_cec, bias_rms_cec = (float(np.sqrt(np.mean(rows[name] ** 2))) for name in ("sigma_cec", "bias_cec"))
    return PhaseModel(nnls(terms, sigma**2)[0], constant_cec, bias_rms_cec, *np.transpose(errors))
