"""The chance of a fix in each cell at each time, from the sub-models put together."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.work import Progress, on_all_cores, silent
from pace_app.coverage.database import Coverage
from pace_app.earth.sun import HOURS, MONTHS
from pace_app.omega import signal_models
from pace_app.omega.access import SignalLimits, maximal_set_snr_db
from pace_app.omega.fix_table import FixRule, fix_probabilities
from pace_app.omega.network import Station
from pace_app.omega.reliability import Maintenance, MonthOutages, month_outages
from pace_app.omega.signal_models import SignalModel


class Receiver(NamedTuple):
    """One class of Morris, Enhancement of the Omega System Availability Algorithm, Eq. 2.1-1."""

    share: float
    availability: float
    snr_db: float


@dataclass(frozen=True)
class OmegaModel:
    """Everything that P_SA depends on, apart from the weights."""

    coverage: Coverage
    stations: tuple[Station, ...]
    months: tuple[int, ...]
    hours: tuple[int, ...]
    signal_model: SignalModel
    maintenance: Maintenance
    limits: SignalLimits
    rule: FixRule
    receivers: tuple[Receiver, ...]
    noise_offset_db: float

    @property
    def usual_snr_db(self) -> float:
        """The threshold of the largest receiver class."""
        return max(self.receivers, key=lambda receiver: receiver.share).snr_db

    def _in_hours(self, values: Floats) -> Floats:
        return values if len(self.hours) == len(HOURS) else values.take(np.array(self.hours) - 1, axis=-2)

    def in_month(self, values: Floats, month: int) -> Floats:
        """The selected hours of one month of a coverage array."""
        return self._in_hours(values[..., month - 1, :, :])

    def selected(self, values: Floats) -> Floats:
        """The selected months and hours of a coverage array."""
        every_month = len(self.months) == len(MONTHS)
        return self._in_hours(values if every_month else values.take(np.array(self.months) - 1, axis=-3))

    def outages(self, month: int) -> MonthOutages:
        return month_outages([station.outages for station in self.stations], month, self.maintenance)

    def margin_db(self, month: int, threshold_db: float) -> Floats:
        gain_db = np.array([station.gain_db if station.on else -np.inf for station in self.stations])
        snr_db = self.in_month(maximal_set_snr_db(self.coverage, self.limits), month)
        return snr_db + (gain_db - self.noise_offset_db - threshold_db)[:, None, None]

    def _access_probability(self, month: int, threshold_db: float) -> Floats:
        table, margin_db = fix_probabilities(self.rule, self.outages(month)), self.margin_db(month, threshold_db)
        if self.signal_model == "deterministic":
            return signal_models.deterministic(margin_db, table)
        noise_sigma_db = self.in_month(self.coverage.noise_sigma_db, month)
        if self.signal_model == "random-noise":
            return signal_models.random_noise(margin_db, noise_sigma_db, table)
        from pace_app.omega.fading import random_signals  # only this model needs the compiler

        signal_sigma_db = self.in_month(self.coverage.signal_sigma_db, month)
        return random_signals(margin_db, signal_sigma_db, noise_sigma_db, table)

    def _month_availability(self, month: int) -> Floats:
        shares = sum(receiver.share for receiver in self.receivers)
        total = sum(
            r.share / shares * r.availability * self._access_probability(month, r.snr_db) for r in self.receivers
        )
        return np.where(np.isnan(self.in_month(self.coverage.noise_db, month)), np.nan, np.minimum(total, 1))

    def availability(self, progress: Progress = silent) -> Floats:
        """By selected month, selected hour and cell, with NaN where there is no data."""
        if self.signal_model == "deterministic":  # too quick to gain from threads
            return np.stack([self._month_availability(month) for month in self.months])
        maximal_set_snr_db(self.coverage, self.limits)  # once, and not in each thread
        return np.stack(on_all_cores(self._month_availability, self.months, progress))
