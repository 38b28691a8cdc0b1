"""Why a fix within the limit is lost: the chance of each cause. They add up to 1 less the availability."""

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.models.loran.availability import chance_below
from pace_app.models.loran.fix import LEAST_VARIANCE_M2, fixes, radius_table
from pace_app.models.loran.noise import Noise
from pace_app.models.loran.noise_limit import noise_limits_db
from pace_app.models.loran.signals import Receiver, Signals

CAUSES = ("out of range", "weak signal", "outage", "geometry", "accuracy")
POOR_HDOP = 2.0  # three stations 120° apart give 1.15


def _well_spread_below_db(signals: Signals, drop_out_db: Floats, receiver: Receiver) -> Floats:
    """Return the noise under which the usable stations' bearings are not to blame. `drop_out_db` is descending."""
    azimuth_rad = np.take_along_axis(signals.azimuth_rad, signals.strongest_first, axis=1)
    level_db = np.full(len(azimuth_rad), -np.inf)
    for count in range(azimuth_rad.shape[1], receiver.fewest_signals - 1, -1):
        hdop = fixes(np.ones((len(azimuth_rad), count)), azimuth_rad[:, :count]).rms_m
        level_db = np.where(hdop <= POOR_HDOP, drop_out_db[:, count - 1], level_db)
    # Nor are they where the limit would be missed with no noise and the best of bearings.
    best_m2 = 2 * radius_table()[-1] / np.sum(1 / np.maximum(signals.floor_m2, LEAST_VARIANCE_M2), axis=1)
    return np.where(best_m2 > receiver.limit_m**2, drop_out_db[:, receiver.fewest_signals - 1], level_db)


def losses(signals: Signals, receiver: Receiver, noise: Noise, available: Floats) -> Floats:
    """Split what is lost among `CAUSES`, by cause, place, month and hour. The places must have enough in range.

    An outage is the cause if there would be a fix with every station on air. Otherwise it is a weak signal if too few
    are usable, geometry if their HDOP is poor, and accuracy if it is the ranges' errors that are too large.
    """
    drop_out_db = -np.sort(-signals.signal_db, axis=1) - receiver.threshold_db
    within_db = noise_limits_db(signals, np.ones((1, drop_out_db.shape[1]), dtype=bool), receiver)[:, 0]
    spread_db = np.maximum(_well_spread_below_db(signals, drop_out_db, receiver), within_db)
    levels_db = drop_out_db[:, receiver.fewest_signals - 1], spread_db, within_db
    enough, well_spread, within = (chance_below(level_db, noise) for level_db in levels_db)
    return np.array([0 * enough, 1 - enough, within - available, enough - well_spread, well_spread - within]).clip(0)
