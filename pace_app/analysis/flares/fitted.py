"""A set of fitted flares with where they came from: one that was typed, a table, or a recording."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pace_app.analysis.flares.fit import Fit, Flare, fit_flares, require_quiet
from pace_app.analysis.flares.recorded import recorded_flares
from pace_app.analysis.flares.regions import is_at_limit
from pace_app.analysis.flares.table import FlareTable, table_flares
from pace_app.analysis.signal.link import Link
from pace_app.analysis.signal.screened import Screened
from pace_app.base.work import Progress, silent
from pace_app.recordings.candidates import Candidate
from pace_app.vlf.ionosphere.profile import WaitProfile

_FEWEST_FOR_A_TREND, _LEAST_DECADES = 5, 0.5


class FluxTrend(NamedTuple):
    """Straight lines of h′ and β against the logarithm of X-ray flux, through the flares that have one solution."""

    flare_count: int
    h_prime_km: np.polynomial.Polynomial
    beta_per_km: np.polynomial.Polynomial
    slope_error_km: float  # the standard error of h′'s slope, from the scatter about its line

    @property
    def km_per_decade(self) -> float:
        return float(self.h_prime_km.coef[1])


class Fitted(NamedTuple):
    """Some flares' fits."""

    link: Link
    fits: list[Fit]
    notices: tuple[str, ...] = ()  # on how a table was read
    screened: Screened | None = None  # the recording, if there is one
    marks: tuple[Candidate, ...] = ()  # where each flare lies in it

    @property
    def strongest(self) -> int | None:
        """The number of the flare with the largest advance, or else change in level. Those with a firm fit go first."""
        sizes = [
            (
                fit.flare.is_significant and any(not is_at_limit(each) for each in fit.fitting),
                *np.nan_to_num(np.abs([fit.flare.delta_deg, fit.flare.delta_db])),
            )
            for fit in self.fits
        ]
        return sizes.index(max(sizes)) if sizes else None

    @property
    def with_flux(self) -> list[Fit]:
        """The fits that have an X-ray flux and just one solution. Dropping the smallest changes would bias a trend."""
        return [fit for fit in self.fits if len(fit.fitting) == 1 and not math.isnan(fit.flare.flux_w_m2)]

    def flux_trend(self) -> FluxTrend | None:
        """Fit the lines by least squares. There are none for too few flares, or for fluxes that are too alike."""
        fits = self.with_flux
        decades = np.log10([fit.flare.flux_w_m2 for fit in fits])
        if len(fits) < _FEWEST_FOR_A_TREND or np.ptp(decades) < _LEAST_DECADES:
            return None
        h_prime_km, beta_per_km = np.transpose(
            [(fit.fitting[0].h_prime_km, fit.fitting[0].beta_per_km) for fit in fits]
        )
        height, sharpness = (
            np.polynomial.Polynomial(np.polyfit(decades, y, 1)[::-1]) for y in (h_prime_km, beta_per_km)
        )
        variance = np.square(h_prime_km - height(decades)).sum() / (len(fits) - 2) / (len(fits) * decades.var())
        return FluxTrend(len(fits), height, sharpness, math.sqrt(variance))


def fit_one(flare: Flare, quiet: WaitProfile | None = None, progress: Progress = silent) -> Fitted:
    return Fitted(flare.link, fit_flares([flare], quiet, progress))


def fit_table(table: FlareTable, link: Link, quiet: WaitProfile | None = None, progress: Progress = silent) -> Fitted:
    flares, notices = table_flares(table, link)
    return Fitted(link, fit_flares(flares, quiet, progress), tuple(notices))


def fit_recording(
    screened: Screened,
    link: Link,
    marks: Sequence[Candidate] | None = None,
    quiet: WaitProfile | None = None,
    progress: Progress = silent,
) -> Fitted:
    """Fit the flares that a user has marked in a recording, or else its candidates."""
    require_quiet(link)
    marks = tuple(screened.search.candidates if marks is None else marks)
    fits = fit_flares(recorded_flares(screened, link, marks), quiet, progress)
    return Fitted(link, fits, screened=screened, marks=marks)
