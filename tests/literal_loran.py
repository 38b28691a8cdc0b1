"""Loran's fix and availability as they are defined: slow, plain, and sharing no code with PACE."""

import math

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq

from tests.literal import reliability_factor, subsets


def gain_matrix(azimuths_deg, variances):
    """Return the covariance of the weighted fix, and the matrix that turns the ranges' errors into the fix's."""
    azimuths = np.radians(azimuths_deg)
    h, weights = (
        np.column_stack([-np.cos(azimuths), -np.sin(azimuths), np.ones(len(azimuths))]),
        1 / np.array(variances),
    )
    covariance = np.linalg.inv(h.T * weights @ h)
    return covariance, covariance @ (h.T * weights)


def chance_outside(radius_m, azimuths_deg, variances):
    if len({azimuth % 360 for azimuth in azimuths_deg}) < 3:
        return 1.0
    least, most = np.linalg.eigvalsh(gain_matrix(azimuths_deg, variances)[0][:2, :2])

    def outside(angle):
        return math.exp(-(radius_m**2) / (2 * (most * math.cos(angle) ** 2 + least * math.sin(angle) ** 2)))

    return 2 / math.pi * quad(outside, 0, math.pi / 2)[0]


def radius_95_m(azimuths_deg, variances):
    return brentq(lambda radius_m: chance_outside(radius_m, azimuths_deg, variances) - 0.05, 0, 1e6)


def is_served(case, on_air, noise_db):
    """Whether there is a fix within the limit, with the noise this far above its median."""
    usable = [i for i in on_air if case["snr_db"][i] - noise_db > case["threshold_db"]]
    variances = [
        case["floor_m"][i] ** 2 + 337.4**2 / (case["pulses"][i] * 10 ** ((case["snr_db"][i] - noise_db) / 10))
        for i in usable
    ]
    return chance_outside(case["limit_m"], [case["azimuth_deg"][i] for i in usable], variances) <= 0.05


def enumerated(case):
    """Sum over every set of stations off air, each with the most noise that it stands, found by halving."""
    stations, total = range(len(case["snr_db"])), 0.0
    for off in subsets(stations):
        low_db, high_db = -150.0, 150.0
        for _ in range(30):
            middle_db = (low_db + high_db) / 2
            is_within = is_served(case, [i for i in stations if i not in off], middle_db)
            low_db, high_db = (middle_db, high_db) if is_within else (low_db, middle_db)
        total += reliability_factor(off, *case["outages"]) * math.erfc(-low_db / case["spread_db"] / 2**0.5) / 2
    return total


def simulated(case, draws, seed):
    """Draw the noise and the unscheduled outages, and count the draws that are served."""
    random, count = np.random.default_rng(seed), len(case["snr_db"])
    is_on_air, noises_db = (
        random.random((draws, count)) >= case["outages"][0],
        random.normal(0, case["spread_db"], draws),
    )
    return np.mean([is_served(case, np.flatnonzero(on), db) for on, db in zip(is_on_air, noises_db, strict=True)])
