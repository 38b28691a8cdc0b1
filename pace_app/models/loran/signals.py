"""What a fix is made from: the signals at places that hear the same stations, and what the receiver needs of them."""

from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.models.loran.range_errors import FEWEST_SIGNALS, ONE_PULSE_ERROR_M


class Receiver(NamedTuple):
    """What a receiver needs for a fix."""

    limit_m: float  # of the 95% error
    threshold_db: float  # a station is usable while its SNR is above this
    fewest_signals: int = FEWEST_SIGNALS


class Signals(NamedTuple):
    """Some stations' signals. Each array is by place and station, or broadcasts to that."""

    signal_db: Floats  # at the sampling point, above 1 µV/m
    azimuth_rad: Floats
    floor_m2: Floats  # J² + r², the variance of a range with no noise
    pulses: Floats

    @property
    def tracking_m2(self) -> Floats:
        """What noise of 0 dB adds to each range's variance, in proportion to its power."""
        return ONE_PULSE_ERROR_M**2 / (self.pulses * 10 ** (self.signal_db / 10))

    @property
    def strongest_first(self) -> Ints:
        """The order of the stations at each place, which is that in which falling noise lets them in."""
        return np.argsort(-self.signal_db, axis=1, kind="stable")

    def variance_m2(self, noise_db: Floats) -> Floats:
        """Return each range's variance in each place's noise."""
        return self.floor_m2 + self.tracking_m2 * 10 ** (noise_db[:, None] / 10)
