"""Estimates of a renewal process from a record of working and failed runs. NaN marks one that cannot be made."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import betaincinv, ndtri, stdtrit

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.models.renewal.lengths import Family, fitted
from pace_app.models.renewal.process import Process

CONFIDENCE = 0.95
FEWEST_RUNS = 20
_BATCHES = 20
_KOLMOGOROV_1_PERCENT = 1.308  # Stephens's, times √n, for an exponential whose mean is estimated


def _ratio(above: float, below: float) -> float:
    return above / below if below else math.nan


def _geometric_distance(epochs: Ints) -> float:
    """Return Kolmogorov's distance of run lengths from a geometric distribution, which is a sampled exponential."""
    lengths, counts = np.unique(epochs, return_counts=True)
    longer = 1 - np.cumsum(counts) / len(epochs)
    stays = 1 - 1 / epochs.mean()
    return float(np.abs([longer - stays**lengths, longer + counts / len(epochs) - stays ** (lengths - 1)]).max())


@dataclass(frozen=True, eq=False)
class Runs:
    """A record's working and failed runs, in order. The first and the last are cut short by its ends."""

    epochs: Ints  # in each run
    is_working: Bools
    interval_s: float

    @classmethod
    def of(cls, is_working: Bools, ends: Ints, interval_s: float) -> "Runs":
        """Merge neighbouring stretches of the same state into runs. `ends` counts the epochs to each stretch's end."""
        last = np.append(np.flatnonzero(is_working[1:] != is_working[:-1]), len(ends) - 1)
        return cls(np.diff(ends[last], prepend=0), is_working[last], interval_s)

    @cached_property
    def epoch_count(self) -> int:
        return int(self.epochs.sum())

    @cached_property
    def working_epochs(self) -> Ints:
        return self.epochs[int(not self.is_working[0]) :: 2]

    @cached_property
    def failed_epochs(self) -> Ints:
        return self.epochs[int(self.is_working[0]) :: 2]

    @property
    def failures(self) -> int:
        return len(self.working_epochs) - int(self.is_working[-1])

    @property
    def renewals(self) -> int:
        return len(self.epochs) - 1 - self.failures

    @property
    def availability(self) -> float:
        return int(self.working_epochs.sum()) / self.epoch_count

    @property
    def failure_rate_per_s(self) -> float:
        return _ratio(self.failures, int(self.working_epochs.sum()) * self.interval_s)

    @property
    def renewal_rate_per_s(self) -> float:
        return _ratio(self.renewals, int(self.failed_epochs.sum()) * self.interval_s)

    @property
    def mean_working_s(self) -> float:
        return _ratio(1, self.failure_rate_per_s)

    @property
    def mean_failed_s(self) -> float:
        return _ratio(1, self.renewal_rate_per_s)

    @property
    def longest_failed_s(self) -> float:
        return int(self.failed_epochs.max(initial=0)) * self.interval_s

    def mean_seen_s(self, is_working: bool) -> float:
        """Return the observed mean length of the working or the failed runs.

        Unlike 1/λ and 1/μ, it makes no allowance for runs that the record cuts short.
        """
        epochs = self.working_epochs if is_working else self.failed_epochs
        return _ratio(int(epochs.sum()) * self.interval_s, len(epochs))

    def cut_epochs(self, is_working: bool) -> list[int]:
        """Return the lengths of the working or the failed runs that an end of the record cuts short."""
        return [int(self.epochs[at]) for at in {0, len(self.epochs) - 1} if self.is_working[at] == is_working]

    @property
    def is_longest_failed_cut(self) -> bool:
        return self.failed_epochs.max(initial=0) in self.cut_epochs(False)

    @property
    def are_enough(self) -> bool:
        return min(self.failures, self.renewals) >= FEWEST_RUNS

    def failed_before(self, epochs: Floats) -> Floats:
        """Return how many of the record's first n epochs failed, for each n in `epochs`."""
        ends, failed = (np.append(0, np.cumsum(each)) for each in (self.epochs, self.epochs * ~self.is_working))
        return np.interp(epochs, ends, failed)

    @cached_property
    def confidence_interval(self) -> tuple[float, float]:
        """The 95% confidence interval of the availability, or NaN if there is only one run.

        It is Clopper and Pearson's, for the number of independent epochs that would give this record's variance.

        That variance is the greater of two estimates: between cycles of a working and a failed run, and between equal
        batches of epochs. The second adds the covariance of neighbouring batches, so it also catches slow drifts.
        """
        share, count = self.availability, self.epoch_count
        if len(self.epochs) == 1:
            return math.nan, math.nan
        surplus = np.add.reduceat(self.epochs * (self.is_working - share), np.arange(0, len(self.epochs), 2))
        batches = np.diff(self.failed_before(np.linspace(0, count, _BATCHES + 1))) * _BATCHES / count
        by_cycle = surplus @ surplus / count**2 * len(surplus) / max(len(surplus) - 1, 1)
        apart = batches - batches.mean()
        by_batch = (apart @ apart + 2 * max(apart[1:] @ apart[:-1], 0)) / (_BATCHES - 1) / _BATCHES
        variance = max(by_cycle, by_batch, share * (1 - share) / count)
        tail = (1 - CONFIDENCE) / 2
        freedom = min(max(len(self.epochs) // 2 - 1, 1), _BATCHES - 1)
        worth = share * (1 - share) / variance * (ndtri(tail) / stdtrit(freedom, tail)) ** 2
        good, bad = worth * share, worth * (1 - share)
        return float(betaincinv(good, bad + 1, tail)), float(betaincinv(good + 1, bad, 1 - tail))

    @cached_property
    def exponential_fits(self) -> bool | None:
        """Whether the finished runs of both kinds look exponential, each at the 1% level. None with too few of them."""
        if not self.are_enough:
            return None
        kinds = self.epochs[1:-1:2], self.epochs[2:-1:2]
        return all(_geometric_distance(each) * math.sqrt(len(each)) <= _KOLMOGOROV_1_PERCENT for each in kinds)

    def share_of_clear_intervals(self, interval_s: float) -> float:
        """Return the share of the record's intervals of this length in which every epoch works."""
        needed = max(math.ceil(round(interval_s / self.interval_s, 6)), 1)
        return _ratio(int(np.maximum(self.working_epochs - needed + 1, 0).sum()), max(self.epoch_count - needed + 1, 0))

    def process(self, family: Family) -> Process | None:
        """Return the process fitted to these runs, or None unless both a failure and a renewal were seen."""
        if not (self.failures and self.renewals):
            return None
        return Process(
            fitted(family, self.working_epochs * self.interval_s, self.mean_working_s),
            fitted(family, self.failed_epochs * self.interval_s, self.mean_failed_s),
        )
