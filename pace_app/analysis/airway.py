"""Questions about two parallel tracks. `pace airway` and the window's tool both ask them here."""

from dataclasses import dataclass
from typing import Annotated, Self, get_args

import numpy as np
from pydantic import Field, model_validator
from scipy.optimize import minimize_scalar

from pace_app.base.arrays import Floats
from pace_app.base.words import joined_by_and
from pace_app.models.airway.collision import SAFE_K, USUAL_PILOTAGE_NMI, USUAL_SEPARATION_NMI, collision_coefficient
from pace_app.models.airway.errors import BOUND_IN_SIGMAS, Aircraft, NavigationError, Shape
from pace_app.models.airway.limits import first_crossing
from pace_app.scenario.settings import SettingError, Settings, number_from, one_of

MOST_FURTHER_ERRORS = 6
_Shape = Annotated[Shape, one_of(*get_args(Shape))]
_Distance = Annotated[float, number_from(1e-6, 1e6)]
_Pilotage = Annotated[float, number_from(0, 1e6)]


def _sigma_nmi(shape: Shape, sigma_nmi: float | None, bound_nmi: float | None, key: str = "bound_nmi") -> float | None:
    """Return an error's σ, as given or from its bound, or None if neither is given. `key` is named in errors."""
    if bound_nmi is None:
        return sigma_nmi
    if sigma_nmi is not None:
        raise SettingError(key, "expected an error's bound or its standard deviation, not both")
    if shape == "gaussian":
        raise SettingError(key, "a Gaussian error has no bound; expected another shape, or its standard deviation")
    return bound_nmi / BOUND_IN_SIGMAS[shape]


class FurtherError(Settings):
    """A navigation error that adds to an aircraft's main one, given by its standard deviation or its bound."""

    shape: _Shape
    sigma_nmi: _Distance | None = None
    bound_nmi: _Distance | None = None

    @property
    def error(self) -> NavigationError:
        return NavigationError(self.shape, _sigma_nmi(self.shape, self.sigma_nmi, self.bound_nmi, "further") or 0)


class AirwayQuestion(Settings):
    """Two aircraft on parallel tracks, and the largest K that is safe.

    Each `other_` setting that is not given is the same as the first aircraft's. If the other aircraft has its own σ or
    bound, that is its whole navigation error, and the further errors do not apply to it.
    """

    shape: _Shape = "gaussian"
    sigma_nmi: _Distance | None = None  # if neither this nor the bound is given, the largest safe σ is sought
    bound_nmi: _Distance | None = None
    further: Annotated[tuple[FurtherError, ...], Field(max_length=MOST_FURTHER_ERRORS)] = ()
    pilotage_nmi: _Pilotage = USUAL_PILOTAGE_NMI
    other_shape: _Shape | None = None
    other_sigma_nmi: _Distance | None = None
    other_bound_nmi: _Distance | None = None
    other_pilotage_nmi: _Pilotage | None = None
    separation_nmi: _Distance = USUAL_SEPARATION_NMI
    limit: Annotated[float, number_from(0, 1e6, above=True)] = SAFE_K

    @model_validator(mode="after")
    def _possible_sizes(self) -> Self:
        self.pair(self.given_sigma_nmi or 0)
        return self

    @property
    def given_sigma_nmi(self) -> float | None:
        return _sigma_nmi(self.shape, self.sigma_nmi, self.bound_nmi)

    def pair(self, sigma_nmi: float) -> tuple[Aircraft, Aircraft]:
        """Return the two aircraft, with this standard deviation for the first's main error."""
        first = Aircraft(self.shape, sigma_nmi, self.pilotage_nmi, tuple(each.error for each in self.further))
        other = first._replace(shape=self.other_shape or self.shape)
        if self.other_pilotage_nmi is not None:
            other = other._replace(pilotage_nmi=self.other_pilotage_nmi)
        if own_nmi := _sigma_nmi(other.shape, self.other_sigma_nmi, self.other_bound_nmi, "other_bound_nmi"):
            other = other._replace(sigma_nmi=own_nmi, further=())
        return first, other

    def k(self, sigma_nmi: float, separation_nmi: float) -> float:
        return collision_coefficient(*self.pair(sigma_nmi), separation_nmi)


def largest_sigma_nmi(question: AirwayQuestion) -> tuple[float | None, str]:
    """Return the largest σ of navigation error that keeps K within the limit, and ""; or else None, and the reason.

    K rises with σ and then falls, so this is its first crossing of the limit.
    """
    separation_nmi = question.separation_nmi
    if question.k(0, separation_nmi) > question.limit:
        causes = ["pilotage error"]
        if question.further:
            causes.append("the further errors")
        if question.pair(0)[1].sigma_nmi:
            causes.append("the other aircraft's error")
        return None, f"No navigation error is small enough: {joined_by_and(causes)} alone would put K over the limit."
    trials = np.append(0, np.geomspace(0.02, 3, 60)) * separation_nmi
    sigma_nmi = first_crossing(lambda sigma: question.k(sigma, separation_nmi), trials, question.limit)
    return sigma_nmi, "" if sigma_nmi is not None else "K never reaches the limit, however large the error."


def _separations_nmi(question: AirwayQuestion, sigma_nmi: float) -> Floats:
    """Return separations to try, from one beyond the reach of both aircraft's errors down to almost zero."""
    farthest_nmi = 1.01 * sum(aircraft.reach_nmi(40) for aircraft in question.pair(sigma_nmi))
    return np.geomspace(farthest_nmi, 1e-5 * farthest_nmi, 120)


def peak_separation_nmi(question: AirwayQuestion, sigma_nmi: float) -> float:
    """Return the separation at which scaling all the errors up or down would lower K.

    On closer tracks the errors are past K's peak: wider ones would give a lower K.

    Scaling every error by a turns K(s) into K(s/a)/a, so the peak over a is where s·K(s) is greatest.
    """

    def falling(separation_nmi: float) -> float:
        return -separation_nmi * question.k(sigma_nmi, separation_nmi)

    trials = _separations_nmi(question, sigma_nmi)
    best = int(np.argmin([falling(each) for each in trials[1:-1]])) + 1
    tolerance = {"xatol": 1e-7 * trials[best]}
    return float(minimize_scalar(falling, bounds=(trials[best + 1], trials[best - 1]), options=tolerance).x)


@dataclass(frozen=True)
class AirwayAnswer:
    """What was found for a question: the navigation error, the smallest safe separation, and any notice."""

    question: AirwayQuestion
    sigma_nmi: float | None  # the one given, or else the largest
    smallest_separation_nmi: float | None
    notice: str
    is_past_peak: bool = False  # K is then low only because the aircraft are seldom near either track

    @property
    def k(self) -> float | None:
        return None if self.sigma_nmi is None else self.question.k(self.sigma_nmi, self.question.separation_nmi)

    @property
    def is_safe(self) -> bool | None:
        return None if (k := self.k) is None else k <= self.question.limit and not self.is_past_peak


def answer(question: AirwayQuestion) -> AirwayAnswer:
    """Answer a question: with the smallest safe separation if it gives the error's size, or else the largest safe σ."""
    if (sigma_nmi := question.given_sigma_nmi) is None:
        sigma_nmi, notice = largest_sigma_nmi(question)
        if sigma_nmi is not None and question.separation_nmi < 0.999 * peak_separation_nmi(question, sigma_nmi):
            return AirwayAnswer(question, None, None, "No navigation error is safe: the other errors are too wide.")
        return AirwayAnswer(question, sigma_nmi, None, notice)
    trials = _separations_nmi(question, sigma_nmi)
    crossing_nmi = first_crossing(lambda separation: question.k(sigma_nmi, separation), trials, question.limit)
    peak_nmi = peak_separation_nmi(question, sigma_nmi)
    is_past_peak = question.separation_nmi < peak_nmi
    if crossing_nmi is None:
        notice = "K is within the limit at every separation, even on one track, so it cannot give a safe separation."
        return AirwayAnswer(question, sigma_nmi, None, notice, is_past_peak)
    return AirwayAnswer(question, sigma_nmi, max(crossing_nmi, peak_nmi), "", is_past_peak)


def answers_by_shape(question: AirwayQuestion) -> dict[Shape, tuple[AirwayAnswer, AirwayAnswer | None]]:
    """Return two answers for each shape of the main error: the largest safe σ, as in Table 2, and that at the given σ.

    The second is None if the question gives no size.
    """
    sigma_nmi = question.given_sigma_nmi
    other_sigma_nmi = question.pair(0)[1].sigma_nmi or None
    fixed: dict[str, object] = {"bound_nmi": None, "other_bound_nmi": None, "other_sigma_nmi": other_sigma_nmi}
    if other_sigma_nmi:
        fixed["other_shape"] = question.other_shape or question.shape

    def answer_for(shape: Shape, sigma_nmi: float | None) -> AirwayAnswer:
        return answer(question.model_copy(update={**fixed, "shape": shape, "sigma_nmi": sigma_nmi}))

    return {s: (answer_for(s, None), answer_for(s, sigma_nmi) if sigma_nmi else None) for s in get_args(Shape)}
