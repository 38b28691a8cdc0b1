"""What lies behind Loran's availability at each place: the noise, the fix's errors, and the causes of loss."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.base.work import on_all_cores
from pace_app.groundwave import LIGHT_M_PER_US
from pace_app.models.loran.availability import chance_below
from pace_app.models.loran.fix import fixes
from pace_app.models.loran.losses import CAUSES, losses
from pace_app.models.loran.range_errors import SAMPLING_LOSS_DB
from pace_app.models.loran.reception import Group
from pace_app.models.loran.service import LoranModel
from pace_app.scenario.scenario import Statistic
from pace_app.systems import statistics

NOISE_SHARE = 0.95  # of the time that the noise is under the level at which errors and SNRs are mapped
_PLACES_AT_ONCE = 2048


class FixFigures(NamedTuple):
    """The fix at each place, in the mapped noise and with no outage. With no fix, its errors are infinite."""

    usable: Floats  # the number of stations
    radius_95_m: Floats
    hdop: Floats
    bias_m: Floats  # of a receiver that corrects no ASF


@dataclass(frozen=True, eq=False)
class Diagnosis:
    """A model with its availability. Each further figure is computed for all the places when it is first wanted."""

    model: LoranModel
    cell_times: Floats
    statistic: Statistic
    hour_rows: Ints | None = None  # by journey and place, the only hours that count

    def only(self, place: int) -> "Diagnosis":
        return Diagnosis(self.model.only(place), self.cell_times[..., [place]], self.statistic)

    def _noise_figures_db(self, places: Ints) -> Floats:
        noise, weights = self.model.noise(places), np.bincount(self.model.kind_of_month).astype(float)
        if self.statistic == "mean":
            level_db = noise.level_overall_db(NOISE_SHARE, weights)
        else:  # the worst is the highest
            by_time_db = self.model.by_month(noise.level_at_each_time_db(NOISE_SHARE))
            level_db = -statistics.reduce(-by_time_db, self.statistic)
        means_db = (np.average(each.mean(axis=2, dtype=float), axis=1, weights=weights) for each in noise)
        return np.array([level_db, *means_db])

    @cached_property
    def _noise_db(self) -> Floats:
        count = len(self.model.places)
        pieces = np.array_split(np.arange(count), 1 + count // _PLACES_AT_ONCE)
        return np.hstack(on_all_cores(self._noise_figures_db, pieces))

    @property
    def mapped_noise_db(self) -> Floats:
        """The level that the noise is under for `NOISE_SHARE` of the times, or of the time that the statistic picks."""
        return self._noise_db[0]

    @property
    def median_noise_db(self) -> Floats:
        """The noise's median, averaged over the selected times."""
        return self._noise_db[1]

    @property
    def noise_spread_db(self) -> Floats:
        """The noise's standard deviation, averaged over the selected times."""
        return self._noise_db[2]

    @cached_property
    def fix(self) -> FixFigures:
        model, noise_db = self.model, self.mapped_noise_db
        found = np.full((len(FixFigures._fields), len(model.places)), np.inf)
        found[0] = 0

        def fill(group: Group) -> None:
            signals, level_db = model.signals(group), noise_db[group.places]
            is_usable = signals.signal_db - level_db[:, None] > model.receiver.threshold_db
            found[0, group.places] = counts = is_usable.sum(axis=1)
            unused = np.where(is_usable & (counts[:, None] >= model.receiver.fewest_signals), 0, np.inf)
            uncorrected = signals._replace(floor_m2=np.array(model.ranging.jitter_m**2))
            found[1:, group.places] = (
                fixes(signals.variance_m2(level_db) + unused, group.azimuth_rad).radius_95_m,
                fixes(1 + unused, group.azimuth_rad).rms_m,
                fixes(
                    uncorrected.variance_m2(level_db) + unused, group.azimuth_rad, LIGHT_M_PER_US * group.asf_us
                ).bias_m,
            )

        model.for_each_group(fill)
        return FixFigures(*found)

    def _over_time(self, by_time: Floats, places: Ints) -> Floats:
        """Average an array that ends in month, hour and place, over the times that the statistic counts at each."""
        available = self.cell_times[..., places]
        if self.hour_rows is not None:
            met = ..., self.hour_rows[:, places], np.arange(len(places))
            by_time, available = by_time[met], available[met]
        if self.statistic == "mean":
            return by_time.mean(axis=(-3, -2))
        return (by_time * statistics.time_shares(available, self.statistic)).sum(axis=(-3, -2))

    @cached_property
    def losses(self) -> Floats:
        """The chance of each of `CAUSES`, by cause and place. With the place's availability they add up to 1."""
        model = self.model
        found = np.zeros((len(CAUSES), len(model.places)))
        found[CAUSES.index("out of range")] = 1
        firsts = np.unique(model.kind_of_month, return_index=True)[1]

        def fill(group: Group) -> None:
            available = np.moveaxis(self.cell_times[..., group.places][firsts], -1, 0)
            lost = losses(model.signals(group), model.receiver, model.noise(group.places), available)
            found[:, group.places] = self._over_time(model.by_month(lost), group.places)

        model.for_each_group(fill, model.receiver.fewest_signals)
        return found

    def peak_field_db(self, station: int, rows: int | slice = slice(None)) -> Floats:
        """Return a station's field at the pulse's peak, at the places in its range or at some rows of those."""
        return self.model.arrivals[station].field_db[rows] + self.model.peak_gain_db[station]

    def signal_db(self, station: int, rows: int | slice = slice(None)) -> Floats:
        """Return a station's field at the sampling point, for the same places as `peak_field_db`."""
        return self.peak_field_db(station, rows) - SAMPLING_LOSS_DB

    def station_chances(self, station: int) -> tuple[Floats, Floats]:
        """Return the chances that a station is strong enough, and that it is on air, at the places in its range."""
        model, places = self.model, self.model.arrivals[station].places
        on_air = np.array([1 - sum(each[station] for each in kind.outages) for kind in model.kinds])
        most_noise_db = self.signal_db(station) - model.receiver.threshold_db
        chances = np.empty((2, len(places)))
        for rows in np.array_split(np.arange(len(places)), 1 + len(places) // _PLACES_AT_ONCE):
            strong = chance_below(most_noise_db[rows], model.noise(places[rows]))
            both = np.array(np.broadcast_arrays(strong, on_air[:, None]))
            chances[:, rows] = self._over_time(model.by_month(both), places[rows])
        return chances[0], chances[1]
