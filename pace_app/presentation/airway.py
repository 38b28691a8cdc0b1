"""An airway's safety as words, JSON and plots."""

from typing import Any

import numpy as np

from pace_app.analysis.airway import AirwayAnswer, reach_nmi
from pace_app.base.arrays import Floats
from pace_app.base.work import Progress, silent
from pace_app.models.airway.collision import Aircraft, error_density, vor_coefficient
from pace_app.presentation.plot import Curve, Plot, PlotSheet

_LOWEST_PLOTTED_K = 1e-30


def _aircraft_text(aircraft: Aircraft) -> str:
    bound = f" (bound {aircraft.bound_nmi:.4g})" if aircraft.is_bounded else ""
    return f"{aircraft.shape} error of σ {aircraft.sigma_nmi:.4g}{bound} and pilotage {aircraft.pilotage_nmi:g} nmi"


def airway_fields(found: AirwayAnswer) -> dict[str, Any]:
    question, k = found.question, found.k
    first = question.pair(found.sigma_nmi or 0)[0]
    return {
        "k": k,
        "is_safe": None if k is None else k <= question.limit,
        "limit": question.limit,
        "shape": question.shape,
        "sigma_nmi": found.sigma_nmi,
        "bound_nmi": first.bound_nmi if first.is_bounded else None,
        "pilotage_nmi": question.pilotage_nmi,
        "separation_nmi": question.separation_nmi,
        "smallest_separation_nmi": found.smallest_separation_nmi,
        "vor_k": vor_coefficient(question.separation_nmi),
        "notice": found.notice or None,
    }


def airway_lines(found: AirwayAnswer) -> list[str]:
    question, lines = found.question, []
    if found.sigma_nmi is not None and (k := found.k) is not None:
        first, second = map(_aircraft_text, question.pair(found.sigma_nmi))
        verdict = "within" if k <= question.limit else "over"
        lines += [f"K = {k:.4g} at {question.separation_nmi:g} nmi, {verdict} the limit of {question.limit:g}."]
        lines += [f"Both aircraft: {first}."] if first == second else [f"First: {first}.", f"Second: {second}."]
        if question.sigma_nmi is None:
            lines.insert(0, f"The largest safe navigation error is σ = {found.sigma_nmi:.4g} nmi.")
        elif found.smallest_separation_nmi is not None:
            lines += [f"The smallest safe separation is {found.smallest_separation_nmi:.4g} nmi."]
    vor = f"An idealised VOR airway has a mean K of {vor_coefficient(question.separation_nmi):.3g} there."
    return [*lines, *filter(None, [found.notice]), vor]


def airway_sheet(found: AirwayAnswer, progress: Progress = silent) -> PlotSheet:
    """The two densities across the tracks, and K against separation."""
    question, sigma_nmi = found.question, found.sigma_nmi or 0
    apart_nmi = question.separation_nmi
    pair = question.pair(sigma_nmi)
    densities = []
    for aircraft, side, label in zip(pair, (-1, 1), ("First aircraft", "Second aircraft"), strict=True):
        x_nmi = np.linspace(-1.05, 1.05, 300) * reach_nmi(aircraft, 4)
        density = np.array([error_density([aircraft], x) for x in x_nmi.tolist()])
        densities.append(Curve(label, x_nmi + side * apart_nmi / 2, density, "A" if side < 0 else "B"))
    separations_nmi = np.linspace(0.02, 1.5, 120) * max(apart_nmi, found.smallest_separation_nmi or 0)
    ours = np.empty_like(separations_nmi)
    for i, separation_nmi in enumerate(separations_nmi.tolist()):
        progress(i / len(ours))
        ours[i] = question.k(sigma_nmi, separation_nmi)

    def shown(k: Floats) -> Floats:
        return np.where(k >= min(_LOWEST_PLOTTED_K, question.limit), k, np.nan)

    curves = (
        Curve("These aircraft", separations_nmi, shown(ours)),
        Curve("VOR airway", separations_nmi, shown(np.array(list(map(vor_coefficient, separations_nmi)))), "reference"),
        Curve("Limit", separations_nmi[[0, -1]], np.full(2, question.limit), "reference", is_dashed=True),
    )
    plots = (
        Plot("Where the aircraft are", "Across the tracks, nmi", "Probability density, per nmi", tuple(densities)),
        Plot("Collision coefficient", "Track separation, nmi", "K, per nmi", curves, log_y=True),
    )
    return PlotSheet(
        "Airway safety", (*airway_lines(found), "Modelled, with the two aircraft's errors independent."), plots
    )
