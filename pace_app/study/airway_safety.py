"""Questions about two parallel tracks. `pace airway` and the window's tool both ask them here."""

import math
from dataclasses import dataclass
from typing import Annotated, Any, get_args

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.work import Progress, silent
from pace_app.models.airway.collision import (
    SAFE_K,
    USUAL_PILOTAGE_NMI,
    USUAL_SEPARATION_NMI,
    Aircraft,
    Shape,
    collision_coefficient,
    error_density,
    vor_coefficient,
)
from pace_app.models.airway.limits import first_crossing
from pace_app.scenario.settings import Settings, number_from, one_of
from pace_app.study.plot import Curve, Plot, PlotSheet

_Shape = Annotated[Shape, one_of(*get_args(Shape))]
_Distance = Annotated[float, number_from(1e-6, 1e6)]
_Pilotage = Annotated[float, number_from(0, 1e6)]
_LOWEST_PLOTTED_K = 1e-30


class AirwayQuestion(Settings):
    """The other aircraft is like the first in whatever is not given for it."""

    shape: _Shape = "gaussian"
    sigma_nmi: _Distance | None = None  # None asks for the largest
    pilotage_nmi: _Pilotage = USUAL_PILOTAGE_NMI
    other_shape: _Shape | None = None
    other_sigma_nmi: _Distance | None = None
    other_pilotage_nmi: _Pilotage | None = None
    separation_nmi: _Distance = USUAL_SEPARATION_NMI
    limit: Annotated[float, number_from(0, 1e6, above=True)] = SAFE_K

    def pair(self, sigma_nmi: float) -> tuple[Aircraft, Aircraft]:
        pilotage_nmi = self.pilotage_nmi if self.other_pilotage_nmi is None else self.other_pilotage_nmi
        other = Aircraft(self.other_shape or self.shape, self.other_sigma_nmi or sigma_nmi, pilotage_nmi)
        return Aircraft(self.shape, sigma_nmi, self.pilotage_nmi), other

    def k(self, sigma_nmi: float, separation_nmi: float) -> float:
        return collision_coefficient(*self.pair(sigma_nmi), separation_nmi)


def largest_sigma_nmi(question: AirwayQuestion) -> tuple[float | None, str]:
    """K rises with σ and then falls, so this is its first crossing of the limit. Or None, and why."""
    separation_nmi = question.separation_nmi
    if question.k(0, separation_nmi) > question.limit:
        cause = "pilotage error" + (" and the other aircraft's error" if question.other_sigma_nmi else "")
        return None, f"No navigation error is small enough: {cause} alone would put K over the limit."
    trials = np.append(0, np.geomspace(0.02, 3, 60)) * separation_nmi
    sigma_nmi = first_crossing(lambda sigma: question.k(sigma, separation_nmi), trials, question.limit)
    return sigma_nmi, "" if sigma_nmi is not None else "K never reaches the limit, however large the error."


def _reach_nmi(aircraft: Aircraft, sigmas: float) -> float:
    if aircraft.is_bounded:
        return aircraft.bound_nmi + sigmas * aircraft.pilotage_nmi
    return sigmas * math.hypot(aircraft.sigma_nmi, aircraft.pilotage_nmi)


def smallest_separation_nmi(question: AirwayQuestion, sigma_nmi: float) -> float | None:
    """That beyond which K stays within the limit. None if it is within it at every separation."""
    farthest_nmi = 1.01 * sum(_reach_nmi(aircraft, 40) for aircraft in question.pair(sigma_nmi))
    trials = np.geomspace(farthest_nmi, 1e-5 * farthest_nmi, 120)
    return first_crossing(lambda separation: question.k(sigma_nmi, separation), trials, question.limit)


def _aircraft_text(aircraft: Aircraft) -> str:
    bound = f" (bound {aircraft.bound_nmi:.4g})" if aircraft.is_bounded else ""
    return f"{aircraft.shape} error of σ {aircraft.sigma_nmi:.4g}{bound} and pilotage {aircraft.pilotage_nmi:g} nmi"


@dataclass(frozen=True)
class AirwayAnswer:
    question: AirwayQuestion
    sigma_nmi: float | None  # the one given, or else the largest
    smallest_separation_nmi: float | None
    notice: str

    @property
    def k(self) -> float | None:
        return None if self.sigma_nmi is None else self.question.k(self.sigma_nmi, self.question.separation_nmi)

    def fields(self) -> dict[str, Any]:
        question, k = self.question, self.k
        first = question.pair(self.sigma_nmi or 0)[0]
        return {
            "k": k,
            "is_safe": None if k is None else k <= question.limit,
            "limit": question.limit,
            "shape": question.shape,
            "sigma_nmi": self.sigma_nmi,
            "bound_nmi": first.bound_nmi if first.is_bounded else None,
            "pilotage_nmi": question.pilotage_nmi,
            "separation_nmi": question.separation_nmi,
            "smallest_separation_nmi": self.smallest_separation_nmi,
            "vor_k": vor_coefficient(question.separation_nmi),
            "notice": self.notice or None,
        }

    def lines(self) -> list[str]:
        question, lines = self.question, []
        if self.sigma_nmi is not None and (k := self.k) is not None:
            first, second = map(_aircraft_text, question.pair(self.sigma_nmi))
            verdict = "within" if k <= question.limit else "over"
            lines += [f"K = {k:.4g} at {question.separation_nmi:g} nmi, {verdict} the limit of {question.limit:g}."]
            lines += [f"Both aircraft: {first}."] if first == second else [f"First: {first}.", f"Second: {second}."]
            if question.sigma_nmi is None:
                lines.insert(0, f"The largest safe navigation error is σ = {self.sigma_nmi:.4g} nmi.")
            elif self.smallest_separation_nmi is not None:
                lines += [f"The smallest safe separation is {self.smallest_separation_nmi:.4g} nmi."]
        vor = f"An idealised VOR airway has a mean K of {vor_coefficient(question.separation_nmi):.3g} there."
        return [*lines, *filter(None, [self.notice]), vor]


def answer(question: AirwayQuestion) -> AirwayAnswer:
    if question.sigma_nmi is None:
        sigma_nmi, notice = largest_sigma_nmi(question)
        return AirwayAnswer(question, sigma_nmi, None, notice)
    separation_nmi = smallest_separation_nmi(question, question.sigma_nmi)
    notice = "" if separation_nmi is not None else "K is within the limit at every separation."
    return AirwayAnswer(question, question.sigma_nmi, separation_nmi, notice)


def airway_sheet(found: AirwayAnswer, progress: Progress = silent) -> PlotSheet:
    """The two densities across the tracks, and K against separation."""
    question, sigma_nmi = found.question, found.sigma_nmi or 0
    apart_nmi, pair = question.separation_nmi, question.pair(sigma_nmi)
    densities = []
    for aircraft, side, label in zip(pair, (-1, 1), ("First aircraft", "Second aircraft"), strict=True):
        x_nmi = np.linspace(-1.05, 1.05, 300) * _reach_nmi(aircraft, 4)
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
    return PlotSheet("Airway safety", (*found.lines(), "Modelled, with the two aircraft's errors independent."), plots)
