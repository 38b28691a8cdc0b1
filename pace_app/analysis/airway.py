"""Questions about two parallel tracks. `pace airway` and the window's tool both ask them here."""

import math
from dataclasses import dataclass
from typing import Annotated, get_args

import numpy as np

from pace_app.models.airway.collision import (
    SAFE_K,
    USUAL_PILOTAGE_NMI,
    USUAL_SEPARATION_NMI,
    Aircraft,
    Shape,
    collision_coefficient,
)
from pace_app.models.airway.limits import first_crossing
from pace_app.scenario.settings import Settings, number_from, one_of

_Shape = Annotated[Shape, one_of(*get_args(Shape))]
_Distance = Annotated[float, number_from(1e-6, 1e6)]
_Pilotage = Annotated[float, number_from(0, 1e6)]


class AirwayQuestion(Settings):
    """Two aircraft on parallel tracks, and the largest K that is safe.

    The other aircraft is like the first in whatever is not given for it.
    """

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
    """The largest navigation error that keeps K within the limit; or None, and a sentence on why there is none.

    K rises with σ and then falls, so this is its first crossing of the limit.
    """
    separation_nmi = question.separation_nmi
    if question.k(0, separation_nmi) > question.limit:
        cause = "pilotage error" + (" and the other aircraft's error" if question.other_sigma_nmi else "")
        return None, f"No navigation error is small enough: {cause} alone would put K over the limit."
    trials = np.append(0, np.geomspace(0.02, 3, 60)) * separation_nmi
    sigma_nmi = first_crossing(lambda sigma: question.k(sigma, separation_nmi), trials, question.limit)
    return sigma_nmi, "" if sigma_nmi is not None else "K never reaches the limit, however large the error."


def reach_nmi(aircraft: Aircraft, sigmas: float) -> float:
    if aircraft.is_bounded:
        return aircraft.bound_nmi + sigmas * aircraft.pilotage_nmi
    return sigmas * math.hypot(aircraft.sigma_nmi, aircraft.pilotage_nmi)


def smallest_separation_nmi(question: AirwayQuestion, sigma_nmi: float) -> float | None:
    """The track separation beyond which K stays within the limit. None if it is within it at every separation."""
    farthest_nmi = 1.01 * sum(reach_nmi(aircraft, 40) for aircraft in question.pair(sigma_nmi))
    trials = np.geomspace(farthest_nmi, 1e-5 * farthest_nmi, 120)
    return first_crossing(lambda separation: question.k(sigma_nmi, separation), trials, question.limit)


@dataclass(frozen=True)
class AirwayAnswer:
    """What was found for a question: the navigation error, the smallest safe separation, and any notice."""

    question: AirwayQuestion
    sigma_nmi: float | None  # the one given, or else the largest
    smallest_separation_nmi: float | None
    notice: str

    @property
    def k(self) -> float | None:
        return None if self.sigma_nmi is None else self.question.k(self.sigma_nmi, self.question.separation_nmi)


def answer(question: AirwayQuestion) -> AirwayAnswer:
    if question.sigma_nmi is None:
        sigma_nmi, notice = largest_sigma_nmi(question)
        return AirwayAnswer(question, sigma_nmi, None, notice)
    separation_nmi = smallest_separation_nmi(question, question.sigma_nmi)
    notice = "" if separation_nmi is not None else "K is within the limit at every separation."
    return AirwayAnswer(question, question.sigma_nmi, separation_nmi, notice)
