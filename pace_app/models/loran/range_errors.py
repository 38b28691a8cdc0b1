"""A station's range error: v = J² + r² + (c/ω)²/(2·N·SNR), after Rhee and others, arXiv:2108.06008."""

from typing import Literal

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.groundwave import LIGHT_M_PER_US

Corrections = Literal["repeatable", "differential", "modelled", "none"]

FEWEST_SIGNALS = 3  # for two coordinates and a clock
SAMPLING_LOSS_DB = 5.91  # the envelope (t/65)²·exp(2 − 2t/65) at 25 µs, before the sky wave arrives
ONE_PULSE_ERROR_M = 337.4  # c/(ω√2), at an SNR of 0 dB
MODELLED_ASF_ERROR_M = 110.0  # our miss of 0.53 µs on published differences of two paths, over √2
SURVEY_ERROR_M, DRIFT_M_PER_KM = 2.0, 0.1  # both assumed; the drift is with distance from the nearest reference
_PULSES_IN_A_GROUP = 8
_S_IN_A_GRI_UNIT = 1e-5


def pulse_count(gri: Floats, integration_s: float) -> Floats:
    """Return how many pulses a receiver averages, at each group repetition interval."""
    return _PULSES_IN_A_GROUP * integration_s / (gri * _S_IN_A_GRI_UNIT)


def residual_asf_m(corrections: Corrections, asf_us: Floats, reference_km: Floats) -> Floats:
    """Return r, the part of the ASF that corrections leave, by place and station.

    `reference_km` is each place's distance from its nearest differential reference.
    """
    if corrections == "none":
        return LIGHT_M_PER_US * asf_us
    if corrections == "differential":
        return np.broadcast_to(np.hypot(SURVEY_ERROR_M, DRIFT_M_PER_KM * reference_km)[:, None], asf_us.shape)
    return np.full(asf_us.shape, MODELLED_ASF_ERROR_M if corrections == "modelled" else 0.0)
