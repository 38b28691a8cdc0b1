"""A network's service at some places and times. The work is done a group of places at a time, on all the cores."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.base.work import Progress, on_all_cores, silent
from pace_app.earth.places import Places
from pace_app.earth.sphere import ranges_km
from pace_app.groundwave.radials import Arrivals
from pace_app.models.loran.availability import availability
from pace_app.models.loran.network import USUAL_GRI
from pace_app.models.loran.noise import Noise, NoiseTable
from pace_app.models.loran.noise_limit import noise_limits_db
from pace_app.models.loran.range_errors import SAMPLING_LOSS_DB, Corrections, pulse_count, residual_asf_m
from pace_app.models.loran.reception import Group, grouped
from pace_app.models.loran.signals import Receiver, Signals
from pace_app.models.network.on_air import States, likely_states
from pace_app.models.network.reliability import MonthOutages
from pace_app.models.network.stations import Station


class Ranging(NamedTuple):
    """What sets the ranges' errors, apart from the stations and the atmosphere."""

    corrections: Corrections
    references_deg: tuple[tuple[float, float], ...]
    jitter_m: float
    integration_s: float
    loss_db: float  # of every signal
    noise_credit_db: float


class MonthKind(NamedTuple):
    """All that tells one month from another. Months of one kind are computed once."""

    season: int  # a column of the noise table
    outages: MonthOutages


@dataclass(frozen=True, eq=False)
class LoranModel:
    """Some stations, their signals at some places, and the noise there in the selected months and hours."""

    stations: Sequence[Station]  # on or off
    arrivals: Sequence[Arrivals]  # one for each station
    noise_table: NoiseTable
    months: Sequence[MonthKind]
    receiver: Receiver
    ranging: Ranging

    @property
    def places(self) -> Places:
        return self.noise_table.places

    @cached_property
    def kinds(self) -> list[MonthKind]:
        """The distinct kinds of month. A group's arrays are indexed by these in place of the months."""
        return list(dict.fromkeys(self.months))

    @cached_property
    def kind_of_month(self) -> Ints:
        return np.array([self.kinds.index(month) for month in self.months])

    @cached_property
    def counts_in_range(self) -> Ints:
        """How many of the stations that are switched on are in range of each place."""
        counts = np.zeros(len(self.places), dtype=int)
        for station, arrivals in zip(self.stations, self.arrivals, strict=True):
            counts[arrivals.places] += station.on
        return counts

    @cached_property
    def is_in_reach(self) -> Bools:
        """Whether each place has enough of those for a fix."""
        return self.counts_in_range >= self.receiver.fewest_signals

    @cached_property
    def peak_gain_db(self) -> Floats:
        """By station, what its power and the loss add to the field of 1 kW."""
        return 10 * np.log10([station.power_kw for station in self.stations]) - self.ranging.loss_db

    def only(self, place: int) -> "LoranModel":
        """Return the model of one of the places."""
        arrivals = [each.only(place) for each in self.arrivals]
        return replace(self, arrivals=arrivals, noise_table=self.noise_table.only(place))

    def for_each_group(self, work: Callable[[Group], object], fewest: int = 1, progress: Progress = silent) -> None:
        """Call `work` on every group of places that has at least `fewest` stations switched on and in range."""
        on = [number for number, station in enumerate(self.stations) if station.on]
        groups = [each for each in grouped(self.arrivals, on, len(self.places)) if len(each.stations) >= fewest]
        if groups:
            on_all_cores(work, groups, progress)

    def signals(self, group: Group) -> Signals:
        ranging, points = self.ranging, self.places.points[group.places]
        to_references_km = [ranges_km(place_deg, points) for place_deg in ranging.references_deg]
        reference_km = np.min(to_references_km, axis=0) if to_references_km else np.zeros(len(points))
        gri = np.array([self.stations[number].gri or USUAL_GRI for number in group.stations], dtype=float)
        return Signals(
            signal_db=group.field_db + self.peak_gain_db[group.stations] - SAMPLING_LOSS_DB,
            azimuth_rad=group.azimuth_rad,
            floor_m2=ranging.jitter_m**2 + residual_asf_m(ranging.corrections, group.asf_us, reference_km) ** 2,
            pulses=pulse_count(gri, ranging.integration_s),
        )

    def noise(self, places: Ints) -> Noise:
        """Return the noise that is left after any credit, by place, kind of month and hour."""
        median_db, spread_db = (each[:, [kind.season for kind in self.kinds]] for each in self.noise_table.at(places))
        return Noise(median_db - self.ranging.noise_credit_db, spread_db)

    def states(self, stations: Ints) -> States:
        """List the likely states of some of the stations, with their chances in each kind of month."""
        return likely_states([kind.outages.of(stations.tolist()) for kind in self.kinds])

    def by_month(self, by_kind: Floats) -> Floats:
        """Turn an array that ends in place, kind of month and hour into one that ends in month, hour and place."""
        return np.moveaxis(by_kind, -3, -1)[..., self.kind_of_month, :, :]

    def availability(self, progress: Progress = silent) -> tuple[Floats, float]:
        """Compute the availability by month, hour and place, and a bound on the error that sampling outages adds."""
        by_kind = np.zeros((len(self.kinds), len(self.noise_table.hours), len(self.places)))
        sampling_errors = [0.0]

        def fill(group: Group) -> None:
            states = self.states(group.stations)
            limits_db = noise_limits_db(self.signals(group), states.is_on_air, self.receiver)
            found = availability(limits_db, states.chances, self.noise(group.places))
            by_kind[..., group.places] = np.moveaxis(found, 0, -1)
            sampling_errors.append(states.sampling_error)

        self.for_each_group(fill, self.receiver.fewest_signals, progress)
        return by_kind[self.kind_of_month], max(sampling_errors)
