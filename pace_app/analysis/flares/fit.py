"""Fitting flares: the quiet ionosphere that each starts from, and every profile that gives its change."""

import math
from collections.abc import Sequence
from numbers import Real
from typing import NamedTuple, cast

import numpy as np

from pace_app.analysis.flares.regions import (
    MOST_CHI_SQUARED,
    MOST_CHI_SQUARED_OF_LEVEL,
    FlareSolution,
    misfit,
    solutions_in,
)
from pace_app.analysis.flares.response import BETA_SPAN_PER_KM, H_PRIME_SPAN_KM, Response, response_of
from pace_app.analysis.signal.link import Link
from pace_app.analysis.signal.sunlight import lowest_sun_deg
from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError, quoted
from pace_app.base.work import Progress, part, silent, stages
from pace_app.earth.sun import sun_direction_at
from pace_app.vlf.ionosphere.profile import WaitProfile

MOST_CHANGE_DB, MOST_CHANGE_DEG = 60, 1440
_PATH_POINTS = 41


class Flare(NamedTuple):
    """A flare's change in one link's signal, from before it to its peak."""

    link: Link
    peak_utc: np.datetime64
    delta_db: float  # NaN if it could not be measured
    delta_deg: float  # an advance, not wrapped; NaN if there is no phase
    flux_w_m2: float = math.nan  # of X-rays at the peak
    start_utc: np.datetime64 | None = None  # if it was measured in a recording
    doubts: tuple[str, ...] = ()  # about the measurement

    @property
    def most_chi_squared(self) -> float:
        """The largest misfit that still fits, which is less with no phase."""
        return MOST_CHI_SQUARED_OF_LEVEL if math.isnan(self.delta_deg) else MOST_CHI_SQUARED

    @property
    def is_within_error(self) -> bool:
        """Whether no change at all would fit what was measured."""
        return bool(misfit((np.zeros(1), np.zeros(1)), self.delta_db, self.delta_deg)[0] <= self.most_chi_squared)

    @property
    def is_significant(self) -> bool:
        return not (math.isnan(self.delta_db) or self.is_within_error)


class Fit(NamedTuple):
    """What a flare's change says of the ionosphere."""

    flare: Flare
    sun_deg: float  # the sun's height at the end of the path where it is lower
    quiet: WaitProfile | None  # None if the sun is down and none was given
    is_quiet_given: bool
    quiet_spread_km: float  # of the model's quiet h′ along the path
    response: Response | None  # None if the sun is down or the level could not be measured
    solutions: tuple[FlareSolution, ...]  # none if there is no response or no phase

    @property
    def fitting(self) -> tuple[FlareSolution, ...]:
        return tuple(each for each in self.solutions if each.fits)

    def changes(self) -> tuple[Floats, Floats]:
        """Return the modelled change in level and in phase, on the fine grid. There must be a response."""
        assert self.response and self.quiet
        return self.response.change_from(self.quiet)

    def chi_squared(self) -> Floats:
        """Return the misfit on the fine grid. There must be a response."""
        return misfit(self.changes(), self.flare.delta_db, self.flare.delta_deg)

    def from_quiet(self, quiet: WaitProfile) -> "Fit":
        """Return the fit of the same flare from another quiet ionosphere."""
        other = self._replace(quiet=quiet)
        if not self.response or math.isnan(self.flare.delta_deg):
            return other
        return other._replace(solutions=tuple(solutions_in(other.chi_squared(), quiet)))


def checked_change(value: object, option: str, is_phase: bool = False) -> float:
    """Return a change in dB or in degrees as a number, or raise an InputError that names `option`."""
    most, unit = (MOST_CHANGE_DEG, "degrees") if is_phase else (MOST_CHANGE_DB, "dB")
    if isinstance(value, bool) or not isinstance(value, Real) or not -most <= cast(float, value) <= most:
        raise InputError(f"{option}: expected a change of −{most} to {most} {unit}, found {quoted(value)}")
    return float(value)


def checked_quiet(h_prime_km: float, beta_per_km: float, option: str) -> WaitProfile:
    """Return a quiet profile, or raise an InputError that names `option` if it is not among those searched."""
    (lowest_km, highest_km), (softest, sharpest) = H_PRIME_SPAN_KM, BETA_SPAN_PER_KM
    if not (lowest_km <= h_prime_km <= highest_km and softest <= beta_per_km <= sharpest):
        expected = f"a quiet h′ from {lowest_km} to {highest_km} km, and then β from {softest} to {sharpest}"
        raise InputError(f"{option}: expected {expected}; found {h_prime_km:g} and {beta_per_km:g}")
    return WaitProfile(float(beta_per_km), float(h_prime_km))


def _quiet_along(link: Link, time_utc: np.ndarray) -> Floats:
    """Return the model's β and h′ at even steps along a sunlit path, by time and step."""
    arc = link.arc
    points = arc.point((np.arange(_PATH_POINTS) + 0.5) / _PATH_POINTS * arc.angle_rad)
    return link.scenario.ionosphere.profiles_under(sun_direction_at(time_utc) @ points.T, link.frequency_khz)


def _fit_on_one_path(flares: Sequence[Flare], given: WaitProfile | None, progress: Progress) -> list[Fit]:
    link, time_utc = flares[0].link, np.array([each.peak_utc for each in flares], dtype="datetime64[s]")
    sun_deg, along = lowest_sun_deg(link, time_utc), _quiet_along(link, time_utc)
    can_fit = (sun_deg > 0) & ~np.isnan([each.delta_db for each in flares])
    response = response_of(link, part(progress, 0, 0.8)) if can_fit.any() else None
    is_given = bool(given or link.scenario.ionosphere.uniform)
    fits = []
    for number, flare in enumerate(flares):
        beta_per_km, h_prime_km = along[number].mean(axis=0).tolist()  # which is the nearest uniform profile
        quiet = given
        if not given and (sun_deg[number] > 0 or is_given):
            quiet = checked_quiet(round(h_prime_km, 2), round(beta_per_km, 3), "ionosphere")
        spread_km = float(np.ptp(along[number, :, 1]))
        fit = Fit(flare, float(sun_deg[number]), quiet, is_given, spread_km, response if can_fit[number] else None, ())
        fits.append(fit.from_quiet(quiet) if quiet else fit)
        progress(0.8 + 0.2 * (number + 1) / len(flares))
    return fits


def require_quiet(link: Link) -> None:
    if link.scenario.ionosphere.event != "quiet":
        raise InputError("A fit starts from the quiet ionosphere, so choose one with no flare or other event.")


def fit_flares(flares: Sequence[Flare], quiet: WaitProfile | None = None, progress: Progress = silent) -> list[Fit]:
    """Fit each flare, from a given quiet profile or else from the mean of the model's along its path at its peak.

    The flares share a receiver and a scenario.
    """
    by_transmitter: dict[object, list[int]] = {}
    for number, flare in enumerate(flares):
        require_quiet(flare.link)
        by_transmitter.setdefault((flare.link.transmitter.site, flare.link.frequency_khz), []).append(number)
    fits: dict[int, Fit] = {}
    for numbers, stage in zip(by_transmitter.values(), stages(progress, len(by_transmitter)), strict=True):
        fits |= zip(numbers, _fit_on_one_path([flares[number] for number in numbers], quiet, stage), strict=True)
    return [fits[number] for number in range(len(flares))]
