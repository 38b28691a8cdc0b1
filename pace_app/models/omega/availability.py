"""The chance of a fix in each place at each time, from the sub-models put together."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

import numpy as np

from pace_app.base.arrays import Bools, Floats
from pace_app.base.work import Progress, on_all_cores, silent
from pace_app.coverage.database import Coverage
from pace_app.coverage.geometry import short_paths
from pace_app.earth.places import Places
from pace_app.earth.sites import Site
from pace_app.earth.sun import HOURS, MONTHS
from pace_app.models.omega import signal_models
from pace_app.models.omega.access import SignalLimits, maximal_set_snr_db
from pace_app.models.omega.accuracy.monitors import Monitors
from pace_app.models.omega.fix_table import FixRule, fix_probabilities
from pace_app.models.omega.network import Station
from pace_app.models.omega.reliability import Maintenance, MonthOutages, month_outages
from pace_app.models.omega.signal_models import SignalModel

Estimator = Literal["report", "unweighted", "weighted"]
_NEAREST_STATION_KM = 100


class Receiver(NamedTuple):
    """One class of receivers: Morris, Enhancement of the Omega System Availability Algorithm, Eq. 2.1-1."""

    share: float
    availability: float
    snr_db: float


class PhaseErrors(NamedTuple):
    """Where phase errors come from, and how a receiver turns them into a position."""

    estimator: Estimator
    monitors: Monitors | None
    constant_cec: float | None  # in place of the fitted model
    adds_noise: bool


@lru_cache(maxsize=4)
def _ranges_km(transmitters: tuple[Site, ...], receivers: Places) -> Floats:
    return short_paths(transmitters, receivers).length_km


@dataclass(frozen=True)
class OmegaModel:
    """Everything that P_SA and P_SAA depend on, apart from the weights."""

    coverage: Coverage
    stations: tuple[Station, ...]
    months: tuple[int, ...]
    hours: tuple[int, ...]
    signal_model: SignalModel
    maintenance: Maintenance
    limits: SignalLimits
    near_field_km: float
    rule: FixRule
    receivers: tuple[Receiver, ...]
    noise_offset_db: float
    phase_errors: PhaseErrors

    @property
    def places(self) -> Places:
        return self.coverage.places

    @cached_property
    def is_evaluated(self) -> Bools:
        """By place, whether it counts. With measured phase errors, only the cells that hold a monitor do."""
        monitors = self.phase_errors.monitors
        return np.isin(np.arange(len(self.places)), monitors.cells) if monitors else np.ones(len(self.places), bool)

    @property
    def _range_km(self) -> Floats:
        return _ranges_km(self.coverage.transmitters, self.rule.receivers)

    @property
    def too_near(self) -> Bools:
        """By station and place, whether the station is so near a monitor receiver that it has no usable bearing."""
        return self._range_km < (_NEAREST_STATION_KM if self.phase_errors.monitors else 0)

    @property
    def in_near_field(self) -> Bools:
        """By station and place, whether the place is in the near field, where the modes interfere."""
        return self._range_km < self.near_field_km

    @cached_property
    def is_used(self) -> Bools:
        """By station and place, whether its signal may count at all."""
        return np.array([station.on for station in self.stations])[:, None] & ~self.too_near & ~self.in_near_field

    @property
    def has_data(self) -> Bools:
        """Whether there is data, by selected month, selected hour and place."""
        return ~np.isnan(self.selected(self.coverage.noise_db)) & self.is_evaluated

    @property
    def offset_db(self) -> Floats:
        """What each station's power and the noise offset add to the database's SNR."""
        return np.array([station.gain_db for station in self.stations]) - self.noise_offset_db

    @property
    def working_shares(self) -> dict[float, float]:
        """For each SNR threshold, the share of all users who have a working receiver with it."""
        total = sum(receiver.share for receiver in self.receivers)
        shares = dict[float, float]()
        for receiver in self.receivers:
            shares[receiver.snr_db] = shares.get(receiver.snr_db, 0) + receiver.share / total * receiver.availability
        return shares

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
        snr_db = self.in_month(maximal_set_snr_db(self.coverage, self.limits), month)
        return snr_db + np.where(self.is_used, self.offset_db[:, None] - threshold_db, -np.inf)[:, None]

    def _access_probability(self, month: int, threshold_db: float) -> Floats:
        table = fix_probabilities(self.rule, self.outages(month))
        margin_db = self.margin_db(month, threshold_db)
        if self.signal_model == "deterministic":
            return signal_models.deterministic(margin_db, table)
        noise_sigma_db = self.in_month(self.coverage.noise_sigma_db, month)
        if self.signal_model == "random-noise":
            return signal_models.random_noise(margin_db, noise_sigma_db, table)
        from pace_app.models.omega.fading import random_signals  # only this model needs the compiler

        signal_sigma_db = self.in_month(self.coverage.signal_sigma_db, month)
        return random_signals(margin_db, signal_sigma_db, noise_sigma_db, table)

    def _month_availability(self, month: int) -> Floats:
        total = sum(share * self._access_probability(month, snr_db) for snr_db, share in self.working_shares.items())
        return np.where(np.isnan(self.in_month(self.coverage.noise_db, month)), np.nan, np.minimum(total, 1))

    def availability(self, progress: Progress = silent) -> Floats:
        """The chance of a fix by selected month, selected hour and place, with NaN where there is no data."""
        if self.signal_model == "deterministic":  # too quick to gain from threads
            return np.stack([self._month_availability(month) for month in self.months])
        maximal_set_snr_db(self.coverage, self.limits)  # once, and not in each thread
        return np.stack(on_all_cores(self._month_availability, self.months, progress))
