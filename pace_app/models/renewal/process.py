"""Working and failed runs in turn, starting with a working run at t = 0."""

from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.models.renewal.lengths import RunLength

_STEPS = 2048
_SPAN = 8  # one lattice serves times that differ by up to this factor
_PADDED = 4 * _STEPS
_DAMPING = 1e-12 ** (np.arange(_PADDED) / _PADDED)  # so that the transform's wrap-round is negligible


def exponential_availability(failure_rate_per_s: float, renewal_rate_per_s: float, t_s: Floats) -> Floats:
    """Return the availability at each time when working and failed runs are both exponential: Eq. 24."""
    total = failure_rate_per_s + renewal_rate_per_s
    return (renewal_rate_per_s + failure_rate_per_s * np.exp(-total * t_s)) / total


def _lattice_tail(length: RunLength, step_s: float, from_s: float = 0) -> Floats:
    """Return the survival function's mean over each step of time, starting at `from_s`.

    From 0, that is the survival function of a run of whole steps that has exactly the same mean length.
    """
    return -np.diff(length.excess_s(from_s + step_s * np.arange(_STEPS + 1))) / step_s


def _transform(series: Floats) -> Floats:
    return np.fft.rfft(series * _DAMPING[: len(series)], _PADDED)  # type: ignore[return-value]


class Process(NamedTuple):
    """An alternating renewal process, by the lengths of its working and its failed runs."""

    working: RunLength
    failed: RunLength

    @property
    def limit(self) -> float:
        """The availability in the long run."""
        return self.working.mean_s / (self.working.mean_s + self.failed.mean_s)

    def interval_limit(self, interval_s: float) -> float:
        """Return the probability of working throughout an interval that starts at a random time."""
        return self.limit * max(float(self.working.excess_s(np.array(interval_s))), 0) / self.working.mean_s

    def _after_a_renewal(self, step_s: float, interval_s: float) -> Floats:
        """Return the integral of Eq. 19 at the middle of each step of time.

        Eq. 20's sum of convolutions is a geometric series in the Fourier transform.
        """
        up = _lattice_tail(self.working, step_s)
        down = _lattice_tail(self.failed, step_s)
        lasts = _lattice_tail(self.working, step_s, interval_s)
        difference = _transform(np.array([1.0, -1]))
        up_tail = _transform(up)
        # 1 − f·g, written with the tails so that nothing cancels.
        no_cycle = difference * (up_tail + (1 - difference * up_tail) * _transform(down))
        return np.fft.irfft(_transform(lasts) / no_cycle)[:_STEPS] / _DAMPING[:_STEPS] - lasts

    def availability(self, t_s: Floats, interval_s: float = 0) -> Floats:
        """Return D(t) of Eq. 19, or with an interval, the probability of working from t to t + `interval_s`."""
        answer = np.array(self.working.survival(t_s + interval_s), dtype=float)
        left = t_s > 0
        while left.any():
            horizon_s = t_s[left].max()
            step_s = horizon_s / (_STEPS - 1)
            served = left & (t_s * _SPAN > horizon_s)
            answer[served] += np.interp(
                t_s[served] / step_s - 0.5, range(_STEPS), self._after_a_renewal(step_s, interval_s)
            )
            left &= ~served
        return answer.clip(0, 1)
