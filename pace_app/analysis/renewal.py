"""Availability over time from a failure rate and a renewal rate alone, with no log."""

import math
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from pace_app.base.arrays import Floats
from pace_app.models.renewal.process import exponential_availability
from pace_app.scenario.settings import SettingError, Settings, number_from, one_of

UNIT_NAMES = {"s": "second", "min": "minute", "h": "hour", "d": "day"}
MOST_PAIRS = 6
_Rate = Annotated[float, number_from(0, 1e9)]


class Rates(Settings):
    """One pair of rates, such as those at one bound on the error. Both kinds of run are exponential."""

    failure_rate: _Rate
    renewal_rate: _Rate

    @model_validator(mode="after")
    def _something_happens(self) -> Self:
        if self.failure_rate + self.renewal_rate < 1e-12:
            raise SettingError("failure_rate", "expected this or the renewal rate to be at least 1e-12")
        return self

    @property
    def limit(self) -> float:
        """The availability in the long run: μ/(λ + μ)."""
        return self.renewal_rate / (self.failure_rate + self.renewal_rate)

    @property
    def settling_time(self) -> float:
        """The time in which the availability's distance from its limit falls by a factor of e."""
        return 1 / (self.failure_rate + self.renewal_rate)

    def availability(self, times: Floats) -> Floats:
        return exponential_availability(self.failure_rate, self.renewal_rate, times)

    def job_chance(self, job: float) -> float:
        """Return the probability of working throughout a job of this length that starts at a random time."""
        return self.limit * math.exp(-self.failure_rate * job)


class RenewalQuestion(Settings):
    """Some pairs of rates, and the times to give their availability at. Times are in `unit`, and rates per `unit`."""

    pairs: Annotated[tuple[Rates, ...], Field(min_length=1, max_length=MOST_PAIRS)]
    unit: Annotated[Literal["s", "min", "h", "d"], one_of(*UNIT_NAMES)] = "s"
    times: Annotated[tuple[Annotated[float, number_from(0, 1e15)], ...], Field(max_length=1000)] = ()
    job: Annotated[float, number_from(0, 1e15)] | None = None

    @property
    def shown_times(self) -> Floats:
        """The times that were asked for, or else round ones from 0 until the availability has settled."""
        if self.times:
            return np.array(self.times)
        settling = [pair.settling_time for pair in self.pairs]
        decades = 10.0 ** np.arange(math.floor(math.log10(min(settling))) - 1, math.log10(max(settling)) + 2)
        times = np.outer(decades, [1, 2, 5] if max(settling) < 100 * min(settling) else [1]).ravel()
        return np.append(0.0, times[(times >= min(settling) / 10) & (times <= 20 * max(settling))])
