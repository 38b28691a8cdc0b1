"""The five access criteria, which say whether one signal is usable. All are strict inequalities."""

from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Bools, Floats
from pace_app.coverage.database import Coverage

# A value that equals its limit in decimals must fail, whichever way binary rounding took it.
TIE = 1e-9


class SignalLimits(NamedTuple):
    """The criteria other than SNR. They define the maximal coverage set."""

    phase_deviation_cec: float
    require_mode_1: bool
    long_path_db: float
    terminator_deg: float


def criteria_met(coverage: Coverage, limits: SignalLimits) -> dict[str, Bools]:
    """Return where each signal passes each criterion other than SNR, keyed by the name of the coverage's column."""
    return {
        "phase_deviation_cec": coverage.phase_deviation_cec < limits.phase_deviation_cec - TIE,
        "dominant_mode": coverage.dominant_mode <= (1 if limits.require_mode_1 else np.inf),
        "long_path_db": coverage.long_path_db < limits.long_path_db - TIE,
        "terminator_deg": coverage.terminator_deg > limits.terminator_deg + TIE,
    }


def maximal_set_snr_db(coverage: Coverage, limits: SignalLimits) -> Floats:
    """Return the SNR at 10 kW of each signal in the maximal coverage set, and −∞ for the others."""
    in_set = np.logical_and.reduce(list(criteria_met(coverage, limits).values()))
    return np.where(in_set, coverage.signal_db - coverage.noise_db, -np.inf)
