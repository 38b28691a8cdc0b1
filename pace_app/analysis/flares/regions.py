"""The regions of h′ and β that give a measured change in level and phase."""

import math
from dataclasses import dataclass

import numpy as np

from pace_app.analysis.flares.response import BETA_PER_KM, BETA_SPAN_PER_KM, H_PRIME_KM, H_PRIME_SPAN_KM
from pace_app.base.arrays import Floats
from pace_app.vlf.ionosphere.profile import WaitProfile, electron_density_m3

ERROR_DB, ERROR_DEG = 0.3, 3  # assumed, for a measured change
# These hold 95.4% of χ² for two measurements, and for the level alone.
MOST_CHI_SQUARED, MOST_CHI_SQUARED_OF_LEVEL = 6.18, 4
DENSITY_HEIGHT_KM = 74
_EXACT_CHI_SQUARED = 0.05  # less than this is only the spacing of the fine grid


@dataclass(frozen=True)
class FlareSolution:
    """One ionosphere for a flare's peak: the best point of a connected region of h′ and β, with the region's ranges.

    >>> from pace_app import fit_flare
    >>> best = fit_flare("DHO38", "Belgrade", "2010-05-05T11:52", 3.46, 40, quiet_day=(74, 0.3))[0]
    >>> best.fits, round(best.h_prime_km), best.h_prime_low_km < best.h_prime_km < best.h_prime_high_km
    (True, 67, True)
    """

    h_prime_km: float
    beta_per_km: float
    density_74_km_m3: float
    """Electrons in a cubic metre at a height of 74 km, by Wait's profile."""
    h_prime_low_km: float
    h_prime_high_km: float
    beta_low_per_km: float
    beta_high_per_km: float
    chi_squared: float
    """The misfit, for errors of 0.3 dB and 3°. A region is where this is at most 6.18."""
    fits: bool
    """False if there is no region. This is then only the nearest point, and its ranges have no width."""
    touches_edge: bool
    """The region reaches the edge of what was searched, so its ranges are cut short."""


def profile_of(solution: FlareSolution) -> WaitProfile:
    return WaitProfile(solution.beta_per_km, solution.h_prime_km)


def is_at_limit(solution: FlareSolution) -> bool:
    """Return whether a solution's best point is on the edge of the search, so that a better one may lie outside."""
    return solution.h_prime_km in H_PRIME_SPAN_KM or solution.beta_per_km in BETA_SPAN_PER_KM


def misfit(changes: tuple[Floats, Floats], delta_db: float, delta_deg: float) -> Floats:
    """Return χ² for each modelled change in level and phase. If `delta_deg` is NaN it is of the level alone."""
    of_level = np.square((changes[0] - delta_db) / ERROR_DB)
    return of_level if math.isnan(delta_deg) else of_level + np.square((changes[1] - delta_deg) / ERROR_DEG)


def density_range_m3(chi_squared: Floats) -> tuple[float, float]:
    """Return the least and the greatest density at DENSITY_HEIGHT_KM among the profiles that fit. Some must."""
    row, column = np.nonzero(chi_squared <= MOST_CHI_SQUARED)
    density_m3 = electron_density_m3(BETA_PER_KM[row], H_PRIME_KM[column], DENSITY_HEIGHT_KM)
    return float(density_m3.min()), float(density_m3.max())


def _range(axis: Floats, box: slice, is_widened: bool) -> list[float]:
    """Return the ends of a stretch of an axis, widened if asked to the halfway points beyond them."""
    margin = (axis[1] - axis[0]) / 2 if is_widened else 0
    return list(np.clip([axis[box.start] - margin, axis[box.stop - 1] + margin], axis[0], axis[-1]).round(3).tolist())


def _solution(chi_squared: Floats, row: int, column: int, box: tuple[slice, ...]) -> FlareSolution:
    profile = WaitProfile(round(float(BETA_PER_KM[row]), 3), round(float(H_PRIME_KM[column]), 2))
    least, (rows, columns) = float(chi_squared[row, column]), chi_squared.shape
    fits = least <= MOST_CHI_SQUARED
    (h_prime_low_km, h_prime_high_km), (beta_low_per_km, beta_high_per_km) = (
        _range(axis, side, fits) for axis, side in ((H_PRIME_KM, box[1]), (BETA_PER_KM, box[0]))
    )
    return FlareSolution(
        h_prime_km=profile.h_prime_km,
        beta_per_km=profile.beta_per_km,
        density_74_km_m3=float(profile.electron_density_m3(np.array(DENSITY_HEIGHT_KM))),
        h_prime_low_km=h_prime_low_km,
        h_prime_high_km=h_prime_high_km,
        beta_low_per_km=beta_low_per_km,
        beta_high_per_km=beta_high_per_km,
        chi_squared=0.0 if least < _EXACT_CHI_SQUARED else round(least, 4),
        fits=fits,
        touches_edge=0 in (box[0].start, box[1].start) or box[0].stop == rows or box[1].stop == columns,
    )


def solutions_in(chi_squared: Floats, quiet: WaitProfile) -> list[FlareSolution]:
    """Return a solution for each connected region that fits, or else for the nearest point alone.

    The least χ² comes first. Of regions that fit equally, the one whose h′ is nearest the quiet one's does.
    """
    from scipy import ndimage

    labels, count = ndimage.label(chi_squared <= MOST_CHI_SQUARED, np.ones((3, 3)))
    if not count:
        row, column = divmod(int(chi_squared.argmin()), chi_squared.shape[1])
        return [_solution(chi_squared, row, column, (slice(row, row + 1), slice(column, column + 1)))]
    found = []
    for label, box in enumerate(ndimage.find_objects(labels), 1):
        inside = np.where(labels[box] == label, chi_squared[box], np.inf)
        row, column = divmod(int(inside.argmin()), inside.shape[1])
        found.append(_solution(chi_squared, box[0].start + row, box[1].start + column, box))
    return sorted(found, key=lambda each: (each.chi_squared, abs(each.h_prime_km - quiet.h_prime_km)))
