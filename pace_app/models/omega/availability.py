"""The chance of a fix in each place at each time, from the sub-models put together."""

from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pace_app.base.arrays import Bools, Floats
from pace_app.base.work import Progress, on_all_cores, silent, stages
from pace_app.coverage.geometry import short_paths
from pace_app.coverage.packed import CoverageBlock
from pace_app.earth.places import Places
from pace_app.earth.sites import Site
from pace_app.earth.sun import HOURS, MONTHS
from pace_app.models.network.reliability import Maintenance, MonthOutages, chances_after_outages, month_outages
from pace_app.models.network.stations import Station
from pace_app.models.omega import signal_models
from pace_app.models.omega.access import SignalLimits
from pace_app.models.omega.accuracy.monitors import Monitors
from pace_app.models.omega.fix_table import FixRule, fix_probabilities
from pace_app.models.omega.network import gain_db
from pace_app.models.omega.reception import Reception, reception_of
from pace_app.models.omega.signal_models import SignalModel
from pace_app.models.omega.spreads import SpreadRule

Estimator = Literal["report", "unweighted", "weighted"]
_NEAREST_STATION_KM = 100
_LEAST_SPREAD_DB = 1e-6


class Receiver(NamedTuple):
    """One class of receivers: Morris, Enhancement of the Omega System Availability Algorithm, Eq. 2.1-1."""

    share: float
    availability: float
    snr_db: float


class Fading(NamedTuple):
    """What the random models need of the signals, by station, selected hour and place."""

    margin_db: Floats  # the median SNR above a threshold, or −∞ for an unusable signal
    signal_sigma_db: Floats
    noise_sigma_db: Floats  # common to all the stations, so it has no axis for them


class PhaseErrors(NamedTuple):
    """Where phase errors come from, and how a receiver turns them into a position."""

    estimator: Estimator
    monitors: Monitors | None
    constant_cec: float | None  # in place of the fitted model
    adds_noise: bool


@lru_cache(maxsize=512)  # every block of the largest grid, for both panes
def _ranges_km(transmitters: tuple[Site, ...], receivers: Places) -> Floats:
    return short_paths(transmitters, receivers).length_km


@dataclass(frozen=True)
class OmegaModel:
    """Everything that P_SA and P_SAA depend on at one block of places, apart from the weights."""

    coverage: CoverageBlock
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
    spreads: SpreadRule

    @property
    def reception(self) -> Reception:
        return reception_of(self.coverage, self.limits)

    @property
    def places(self) -> Places:
        return self.coverage.places

    @cached_property
    def is_evaluated(self) -> Bools:
        """Whether each place is evaluated. With measured phase errors, only the cells that hold a monitor are."""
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
        """By station and place, whether the station is on and is far enough away for its signal to be used."""
        return np.array([station.on for station in self.stations])[:, None] & ~self.too_near & ~self.in_near_field

    @property
    def has_data(self) -> Bools:
        """Whether there is data, by selected month, selected hour and place."""
        return self.selected(self.reception.has_data) & self.is_evaluated

    @property
    def offset_db(self) -> Floats:
        """By station, what its power and the noise offset add to the database's SNR."""
        return np.array([gain_db(station) for station in self.stations]) - self.noise_offset_db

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

    def _in_hours(self, values: NDArray[Any]) -> NDArray[Any]:
        return values if len(self.hours) == len(HOURS) else values.take(np.array(self.hours) - 1, axis=-2)

    def in_month(self, values: NDArray[Any], month: int) -> NDArray[Any]:
        """Return the selected hours of one month (1 to 12) from an array whose last axes are month, hour and place."""
        return self._in_hours(values[..., month - 1, :, :])

    def selected(self, values: NDArray[Any]) -> NDArray[Any]:
        """Return the selected months and hours from an array whose last axes are month, hour and place."""
        every_month = len(self.months) == len(MONTHS)
        return self._in_hours(values if every_month else values.take(np.array(self.months) - 1, axis=-3))

    def outages(self, month: int) -> MonthOutages:
        return month_outages([station.outages for station in self.stations], month, self.maintenance)

    def _needed_db(self, threshold_db: float) -> Floats:
        """Return the SNR at 10 kW that would just meet a threshold, by station and place; ∞ for an unused signal."""
        return np.where(self.is_used, threshold_db - self.offset_db[:, None], np.inf)

    def fading(self, month: int, threshold_db: float) -> Fading:
        """Return one month's SNR margins above a threshold, with the spreads of the signals and of the noise."""
        select = partial(self.in_month, month=month)
        margin_db = self.reception.snr_db(select) - self._needed_db(threshold_db)[:, None]
        signal_db = self.spreads.signal.applied(self.reception.signal_sigma_db(select))
        noise_db = self.spreads.noise_db(select(self.reception.noise_sigma_db).astype(float), self.places)
        if noise_db.ndim < margin_db.ndim:
            return Fading(margin_db, signal_db, noise_db)
        # The same lightning is heard at every frequency, so each signal's noise is as many of its own spreads from its
        # median. Scaling a signal's margin and spread alike changes nothing for it, and gives all one noise spread.
        own_db = np.maximum(noise_db, _LEAST_SPREAD_DB)
        common_db = np.fmax.reduce(own_db, axis=0)
        scale = np.nan_to_num(common_db / own_db, nan=1)
        return Fading(margin_db * scale, signal_db * scale, common_db * (np.fmax.reduce(noise_db, axis=0) > 0))

    def _random_access(self, month: int, threshold_db: float) -> Floats:
        table = fix_probabilities(self.rule, self.outages(month))
        fading = self.fading(month, threshold_db)
        if self.signal_model == "random-noise":
            return signal_models.random_noise(fading.margin_db, fading.noise_sigma_db, table)
        from pace_app.models.omega.fading import random_signals  # only this model needs the compiler

        return random_signals(*fading, table)

    def _access_probability(self, threshold_db: float, progress: Progress) -> Floats:
        """Return P_A at one SNR threshold, by selected month, selected hour and place."""
        if self.signal_model != "deterministic":
            return np.stack(on_all_cores(lambda month: self._random_access(month, threshold_db), self.months, progress))
        sets = self.reception.coverage_sets(self.selected, self._needed_db(threshold_db))
        tables = [fix_probabilities(self.rule, self.outages(month)) for month in self.months]
        return np.stack(list(map(signal_models.deterministic, sets, tables)))

    def availability(self, progress: Progress = silent) -> Floats:
        """Return the probability of a fix by selected month, selected hour and place, with NaN for no data."""
        shares = self.working_shares
        total = np.zeros((len(self.months), len(self.hours), len(self.places)))
        for (threshold_db, share), stage in zip(shares.items(), stages(progress, len(shares)), strict=True):
            total += share * self._access_probability(threshold_db, stage)
        np.minimum(total, 1, out=total)
        if not self.coverage.has_every_signal:
            total[~self.selected(self.reception.has_data)] = np.nan
        return total

    def _heard_sets(self, month: int, threshold_db: float, weights: Floats) -> Floats:
        """Return the weighted sum of the chances that exactly each set is heard, were every station on air."""
        if self.signal_model == "deterministic":
            sets = self.reception.coverage_sets(partial(self.in_month, month=month), self._needed_db(threshold_db))
            return signal_models.deterministic_sets(sets, weights, len(self.stations))
        fading = self.fading(month, threshold_db)
        if self.signal_model == "random-noise":
            return signal_models.random_noise_sets(fading.margin_db, fading.noise_sigma_db, weights)
        from pace_app.models.omega.fading_sets import random_signal_sets  # only this model needs the compiler

        return random_signal_sets(*fading, weights)

    def usable_sets(self, month: int, weights: Floats) -> Floats:
        """Return the weighted sum of the chances that a receiver works and has exactly each set of usable signals.

        It is for one month, and is indexed by bit mask. The weights are by selected hour and place, and must be 0 where
        there is no data.
        """
        heard = np.zeros(1 << len(self.stations))
        for threshold_db, share in self.working_shares.items():
            heard += share * self._heard_sets(month, threshold_db, weights)
        return chances_after_outages(heard, self.outages(month))
