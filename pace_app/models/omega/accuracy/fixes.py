"""Every fix that a user may get, with its probability and its error; and P_SAA from them (Eq. B.7-2)."""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeVar

import numpy as np

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.base.work import Progress, on_all_cores
from pace_app.earth import sphere
from pace_app.earth.sites import site_positions_deg
from pace_app.earth.sun import sun_direction
from pace_app.models.omega.accuracy import phase_model
from pace_app.models.omega.accuracy.position import Ellipses, error_ellipses, nmi_per_cec
from pace_app.models.omega.accuracy.radial import sum_within
from pace_app.models.omega.accuracy.usable_sets import usable_sets
from pace_app.models.omega.availability import OmegaModel
from pace_app.models.omega.fading import heard_sets
from pace_app.models.omega.fix_table import bearings_rad, gives_fix

Summary = TypeVar("Summary")
_SETS_AT_ONCE = 1_600_000  # half a day of one block


class Period(NamedTuple):
    """One selected month and some selected hours, by their positions in the model's lists."""

    month: int
    hours: slice


class Fixes(NamedTuple):
    """The possible fixes in a period, one for each point and set of signals.

    A point is an hour and a place, numbered as hour × number of places + place, each counted from 0.
    """

    period: Period
    shape: tuple[int, int]  # hours and places
    point: Ints
    stations: Ints
    probability: Floats  # of this set, and of a receiver that works
    errors: Ellipses

    def within(self, radii_nmi: Floats) -> Floats:
        """Return the probability of a fix within each radius, by hour, place and radius."""
        sums = sum_within(self.point, self.probability, self.errors, radii_nmi, self.shape[0] * self.shape[1])
        return sums.reshape(*self.shape, -1)


def _range_errors_nmi(model: OmegaModel, period: Period, places: Ints, of: Callable[[Floats], Floats]) -> Floats:
    """Return the range errors' bias and σ, as (2, stations, hours, places).

    `of` picks the period and the places out of a coverage array.
    """
    errors, coverage = model.phase_errors, model.coverage
    frequency_khz = np.array(coverage.frequencies_khz)[:, None, None]
    snr_db = model.reception.snr_db(of) + model.offset_db[:, None, None]
    if errors.constant_cec is None:
        stations = sphere.unit_vector(*site_positions_deg(coverage.transmitters))[:, None, None]
        sun = sun_direction(model.months[period.month], model.hours[period.hours])[:, None]
        terms = phase_model.path_terms(stations, model.rule.receivers.points[places], sun)
        sigma_cec = phase_model.fitted_model().total_sigma_cec(terms, frequency_khz)
    else:
        sigma_cec = np.full(snr_db.shape, errors.constant_cec)
    if errors.adds_noise:  # a measured spread has its noise in it already
        sigma_cec = np.hypot(sigma_cec, phase_model.phase_noise_cec(snr_db + phase_model.RECEIVER_GAIN_DB))
    bias_cec = np.zeros(snr_db.shape)
    if errors.monitors:
        measured = of(errors.monitors.sigma_cec)
        bias_cec = np.nan_to_num(of(errors.monitors.bias_cec))
        sigma_cec = np.where(np.isnan(measured), sigma_cec, measured)
    return np.array([bias_cec, sigma_cec]) * nmi_per_cec(frequency_khz)


def _fixes(model: OmegaModel, period: Period, places: Ints, accepted: Bools, needs_bearing: bool) -> Fixes:
    month = model.months[period.month]
    station_count = len(model.stations)

    def of(values: Floats) -> Floats:
        return model.in_month(values, month)[..., period.hours, :][..., places]

    classes = []
    for threshold_db, share in model.working_shares.items():
        margin_db, signal_sigma_db, noise_sigma_db = (
            each[..., period.hours, :][..., places] for each in model.fading(month, threshold_db)
        )
        signal_sigma_db = signal_sigma_db * (model.signal_model == "random")
        noise_sigma_db = noise_sigma_db * (model.signal_model != "deterministic")
        sets = usable_sets(*heard_sets(margin_db, signal_sigma_db, noise_sigma_db), model.outages(month), accepted)
        classes.append(sets._replace(probability=sets.probability * share))
    point, stations, probability = map(np.concatenate, zip(*classes, strict=True))
    bearing_rad = bearings_rad(model.coverage.transmitters, model.rule.receivers)[:, places]
    bias_nmi, sigma_nmi = _range_errors_nmi(model, period, places, of).reshape(2, station_count, -1)
    errors = error_ellipses(
        point, stations, bearing_rad, bias_nmi, sigma_nmi, model.phase_errors.estimator, needs_bearing
    )
    return Fixes(period, (len(noise_sigma_db), len(places)), point, stations, probability, errors)


def _periods(model: OmegaModel, place_count: int) -> Iterator[Period]:
    hours = max(_SETS_AT_ONCE // (place_count * len(model.working_shares) << len(model.stations)), 1)
    for month in range(len(model.months)):
        for first in range(0, len(model.hours), hours):
            yield Period(month, slice(first, first + hours))


def over_fixes(
    model: OmegaModel,
    places: Ints,
    summarise: Callable[[Fixes], Summary],
    progress: Progress,
    needs_bearing: bool = True,
) -> list[Summary]:
    """Return `summarise(fixes)` for the fixes at these places in each period, in order of time.

    The work goes a period at a time, since a year of fixes would fill the memory.
    """
    accepted = gives_fix(model.rule._replace(needs_position=True))[places]
    periods = list(_periods(model, len(places)))
    return on_all_cores(
        lambda period: summarise(_fixes(model, period, places, accepted, needs_bearing)), periods, progress
    )


def accuracy_availability(model: OmegaModel, radius_nmi: float, progress: Progress) -> Floats:
    """Return the probability of a fix within the radius, by selected month, selected hour and place.

    P_SAA is its weighted mean. It is NaN where there is no data.
    """
    places = np.flatnonzero(model.is_evaluated)
    radii_nmi = np.array([radius_nmi])
    values = np.zeros((len(model.months), len(model.hours), len(model.places)))
    periods = over_fixes(model, places, lambda fixes: fixes.within(radii_nmi), progress, needs_bearing=False)
    values[..., places] = np.concatenate(periods).reshape(*values.shape[:2], -1)
    return np.where(model.has_data, np.minimum(values, 1), np.nan)
