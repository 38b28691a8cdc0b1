"""The error measures of §2.3.2, for a user who has a fix, over every set of signals and every selected time."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass
from typing import NamedTuple

import numpy as np
from scipy.interpolate import PchipInterpolator

from pace_app.base.arrays import Floats, Ints
from pace_app.base.work import Progress
from pace_app.models.omega.accuracy.fixes import Fixes, over_fixes
from pace_app.models.omega.accuracy.position import Ellipses
from pace_app.models.omega.availability import OmegaModel

RADII_NMI = np.geomspace(1e-3, 1e5, 193)
SIGMAS_NMI = np.geomspace(1e-3, 1e5, 241)


class _Sums(NamedTuple):
    """Running sums of the errors, by place. Each is weighted by the probability of the fix."""

    fix: Floats
    bias: Floats
    square: Floats
    within: Floats  # by place and RADII_NMI
    cross_track: Floats  # by place and SIGMAS_NMI


@dataclass(frozen=True)
class ErrorMeasures:
    """The measures of position error by place, in nautical miles. They are infinite where there is never a fix."""

    bias: Floats
    rms: Floats
    mean_radial: Floats
    cep: Floats
    radius_95: Floats
    radius: Floats  # at the probability that was asked for
    cross_track_shares: Floats  # by place and SIGMAS_NMI
    weighted_within: Floats  # Σ weight × P_SAA over the places, by month, hour and RADII_NMI

    @classmethod
    def joined(cls, blocks: "Sequence[ErrorMeasures]") -> "ErrorMeasures":
        """Join the measures of several blocks of places into one."""
        *by_place, weighted_within = zip(*map(astuple, blocks), strict=True)
        return cls(*map(np.concatenate, by_place), weighted_within=np.sum(weighted_within, axis=0))  # type: ignore[misc]


def _cross_track_histogram(fixes: Fixes, place: Ints, heading_deg: float) -> Floats:
    """Return the probability of a fix with each cross-track σ in SIGMAS_NMI, by place and σ.

    Each fix is shared between the two nearest spreads. Its cross-track bias counts as spread.
    """
    square = fixes.errors.mean_square_along(np.radians(heading_deg + 90))
    position = np.interp(square, SIGMAS_NMI**2, np.arange(len(SIGMAS_NMI)))
    below = np.minimum(position.astype(int), len(SIGMAS_NMI) - 2)
    at = place * len(SIGMAS_NMI) + below
    size = fixes.shape[1] * len(SIGMAS_NMI)
    above = fixes.probability * (position - below)
    sums = np.bincount(at, fixes.probability - above, size) + np.bincount(at + 1, above, size)
    return sums.astype(float).reshape(fixes.shape[1], -1)


def _quantile(shares: Floats, share: float) -> float:
    if not shares[-1] > share:
        return np.inf
    if shares[0] >= share:
        return float(RADII_NMI[0])
    return float(np.exp(PchipInterpolator(np.log(RADII_NMI), shares).solve(share, extrapolate=False)[0]))


def error_measures(
    model: OmegaModel, places: Ints, weights: Floats, heading_deg: float, probability: float, progress: Progress
) -> ErrorMeasures:
    """Compute the measures of position error at these places, over all the selected times.

    `heading_deg` is the track for the cross-track errors, and `probability` the share of fixes that `radius` holds.
    """

    def summarise(fixes: Fixes) -> tuple[_Sums, Floats]:
        place = fixes.point % len(places)
        errors = fixes.errors
        within = fixes.within(RADII_NMI)
        bias = np.hypot(errors.major_bias_nmi, errors.minor_bias_nmi)
        square = errors.major_nmi**2 + errors.minor_nmi**2 + bias**2
        moments = (np.bincount(place, fixes.probability * each, len(places)) for each in (1, bias, square))
        sums = _Sums._make([*moments, within.sum(axis=0), _cross_track_histogram(fixes, place, heading_deg)])
        return sums, np.einsum("hcr,c->hr", within, weights[places])

    periods, by_time = zip(*over_fixes(model, places, summarise, progress), strict=True)
    sums = _Sums._make(map(sum, zip(*periods, strict=True)))
    has_fix = sums.fix > 0
    fix = np.where(sums.fix > 0, sums.fix, 1)
    shares = sums.within / fix[:, None]
    # E(r) = ∫ (1 − F) dr, taken in ln r. Far out, where F is 1, its rounding error must not count.
    beyond = np.where(shares < 1 - 1e-12, 1 - shares, 0)
    mean_radial = RADII_NMI[0] + np.trapezoid(beyond * RADII_NMI, np.log(RADII_NMI))
    cep, radius_95, radius = (np.array([_quantile(row, share) for row in shares]) for share in (0.5, 0.95, probability))
    bias, rms, mean_radial = (
        np.where(has_fix, each, np.inf) for each in (sums.bias / fix, np.sqrt(sums.square / fix), mean_radial)
    )
    within = np.concatenate(by_time).reshape(len(model.months), len(model.hours), -1)
    return ErrorMeasures(bias, rms, mean_radial, cep, radius_95, radius, sums.cross_track / fix[:, None], within)


class TypicalFix(NamedTuple):
    """One fix that stands for a place: its time, its stations as a bit mask, and its error."""

    month: int
    hour: int
    stations: int
    error: Ellipses


def typical_fix(model: OmegaModel, place: int, progress: Progress) -> TypicalFix | None:
    """Return a place's typical fix, or None if it never has one.

    Each time's likeliest fix is taken, and of those the one with the median RMS error.
    """

    def likeliest(fixes: Fixes) -> list[TypicalFix]:
        order = np.lexsort((-fixes.probability, fixes.point))
        month, hours = model.months[fixes.period.month], model.hours[fixes.period.hours]
        chosen = []
        for row in order[np.unique(fixes.point[order], return_index=True)[1]]:
            error = Ellipses(*(values[row] for values in fixes.errors))
            chosen.append(TypicalFix(month, hours[fixes.point[row]], int(fixes.stations[row]), error))
        return chosen

    found = [fix for period in over_fixes(model, np.array([place]), likeliest, progress) for fix in period]
    found.sort(key=lambda fix: float(fix.error.mean_square_along(0) + fix.error.mean_square_along(np.pi / 2)))
    return found[len(found) // 2] if found else None
