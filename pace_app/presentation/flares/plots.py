"""Plots of fitted flares: the misfit, the density profile, and h′ and β against X-ray flux."""

import math
from collections.abc import Sequence

import numpy as np

from pace_app.analysis.flares.fit import Fit
from pace_app.analysis.flares.fitted import Fitted
from pace_app.analysis.flares.regions import (
    FlareSolution,
    is_at_limit,
    profile_of,
)
from pace_app.analysis.flares.response import BETA_PER_KM, BETA_SPAN_PER_KM, H_PRIME_KM, H_PRIME_SPAN_KM
from pace_app.base.arrays import Floats
from pace_app.presentation.flares.wording import power_text
from pace_app.presentation.plot import Curve, Plot, Role, Style
from pace_app.systems.layer import Layer, Scale
from pace_app.vlf.ionosphere.profile import WaitProfile

H_PRIME_LABEL, BETA_LABEL = "h′, km", "β, per km"
_HEIGHTS_KM = np.arange(55.0, 85.1)
_SOLUTION_ROLES: tuple[Role, ...] = ("A", "B", "third")
_CLASSES = {-8: "A", -7: "B", -6: "C", -5: "M", -4: "X"}


def _outline(chi_squared: Floats, most: float) -> tuple[Floats, Floats]:
    """Return the h′ and β of the edges of the regions that fit, with NaN between one and the next."""
    from contourpy import contour_generator

    lines = contour_generator(H_PRIME_KM, BETA_PER_KM, chi_squared, line_type="Separate").lines(most)
    points = np.vstack([np.empty((0, 2)), *(np.vstack([np.asarray(line), [np.nan] * 2]) for line in lines)])
    return points[:, 0], points[:, 1].clip(*BETA_SPAN_PER_KM)  # rounding could put it off the plot


def _marks(label: str, profiles: Sequence[WaitProfile | FlareSolution], role: Role, style: Style) -> Curve:
    h_prime_km, beta_per_km = np.reshape([(each.h_prime_km, each.beta_per_km) for each in profiles], (-1, 2)).T
    return Curve(label, h_prime_km, beta_per_km, role, style=style)


def misfit_plot(fit: Fit) -> Plot:
    """Return the picture of χ² over h′ and β, with the regions that fit outlined. The fit must have a response."""
    assert fit.quiet
    has_phase = not math.isnan(fit.flare.delta_deg)
    chi_squared, most = fit.chi_squared(), fit.flare.most_chi_squared
    curves = (
        Curve("Fits" if has_phase else "Possible pairs", *_outline(chi_squared, most), "third"),
        _marks("Best point", fit.fitting, "third", "dots"),
        _marks("Nearest: no fit", [each for each in fit.solutions if not each.fits], "third", "points"),
        _marks("Quiet", [fit.quiet], "A", "triangles"),
    )
    scale = Scale("amount", (0, most, 25, 100, 400, 1600, np.inf), more_is_better=False)
    return Plot(
        title="Misfit, χ²" if has_phase else "Misfit of the level alone, χ²",
        x_label=H_PRIME_LABEL,
        y_label=BETA_LABEL,
        curves=tuple(each for each in curves if each.x.size),
        x_range=H_PRIME_SPAN_KM,
        y_range=BETA_SPAN_PER_KM,
        legend="beside",
        width=1.5,
        picture=Layer("Misfit, χ²", "", chi_squared[::2, ::2], scale, 0),
    )


def density_plot(fit: Fit) -> Plot:
    """Return the electron density against height: the quiet profile, and each that fits the flare."""
    assert fit.quiet
    curves = [Curve("Quiet", fit.quiet.electron_density_m3(_HEIGHTS_KM), _HEIGHTS_KM, "reference", is_dashed=True)]
    for number, each in enumerate(fit.fitting):
        label = "At the peak" if len(fit.fitting) == 1 else f"h′ {each.h_prime_km:.1f} km"
        role = _SOLUTION_ROLES[number % len(_SOLUTION_ROLES)]
        curves.append(Curve(label, profile_of(each).electron_density_m3(_HEIGHTS_KM), _HEIGHTS_KM, role))
    drawn = [Curve(each.label, np.log10(each.x), each.y, each.role, each.is_dashed) for each in curves]
    powers = range(math.floor(min(each.x.min() for each in drawn)), math.ceil(max(each.x.max() for each in drawn)) + 1)
    return Plot(
        title="Electron density",
        x_label="Electrons per m³",
        y_label="Height, km",
        curves=tuple(drawn),
        x_range=(powers[0], powers[-1]),
        legend="beside",
        x_ticks=tuple((power, power_text(power)) for power in powers[:: len(powers) // 7 + 1]),
        csv_curves=tuple(curves),
    )


def flux_plots(fitted: Fitted, shown: int) -> tuple[Plot, ...]:
    """Return h′ and β against X-ray flux, for the flares that have one solution. There are none without fluxes."""
    if not (fits := fitted.with_flux):
        return ()
    flux_w_m2, trend = np.array([fit.flare.flux_w_m2 for fit in fits]), fitted.flux_trend()
    decades, is_shown = np.log10(flux_w_m2), np.array([fit is fitted.fits[shown] for fit in fits])
    is_bound = np.array([is_at_limit(fit.fitting[0]) for fit in fits])
    powers = range(math.floor(decades.min()), math.floor(decades.max()) + 2)
    ticks = tuple(
        (power, power_text(power) + (f" {_CLASSES[power]}1" if power in _CLASSES else "")) for power in powers
    )
    plots = []
    for name, label in (("h_prime_km", H_PRIME_LABEL), ("beta_per_km", BETA_LABEL)):
        values = np.array([getattr(fit.fitting[0], name) for fit in fits])
        curves = [Curve("Flares", decades[~is_bound], values[~is_bound], style="dots" if len(fits) > 30 else "points")]
        if is_bound.any():
            curves.append(Curve("At the limit", decades[is_bound], values[is_bound], "B", style="crosses"))
        if trend:
            ends = np.array([decades.min(), decades.max()])
            curves.append(Curve("Least squares", ends, getattr(trend, name)(ends), "reference", is_dashed=True))
        if is_shown.any():
            curves.append(Curve(f"No. {shown + 1}", decades[is_shown], values[is_shown], "alert", style="points"))
        plots.append(
            Plot(
                title="",
                x_label="Peak X-ray flux, W/m²",
                y_label=label,
                curves=tuple(curves),
                x_range=(powers[0], powers[-1]),
                legend="below",
                x_ticks=ticks,
                csv_curves=(Curve("Flares", flux_w_m2, values),),
            )
        )
    return tuple(plots)


def flare_nearest(fitted: Fitted, plot: Plot, x: float, y: float) -> int:
    """Return the number of the flare whose point is nearest to a place on one of `flux_plots`."""
    (points,) = plot.csv_curves
    decades = np.log10(points.x)
    apart = np.hypot((decades - x) / (np.ptp(decades) or 1), (points.y - y) / (np.ptp(points.y) or 1))
    nearest = fitted.with_flux[int(apart.argmin())]
    return next(number for number, fit in enumerate(fitted.fits) if fit is nearest)
