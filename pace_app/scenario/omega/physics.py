"""The scenario's tables for the physics: the ionosphere, and the spreads of signal and noise."""

from typing import Annotated, Literal, Self, get_args

import numpy as np
from pydantic import BeforeValidator, Field, ValidationInfo, field_validator, model_validator

from pace_app.base.arrays import Floats
from pace_app.scenario.settings import SettingError, Settings, named_in, number_from, one_of
from pace_app.vlf import igrf
from pace_app.vlf.environment import Environment
from pace_app.vlf.ground import GroundMap, climate_ground_map
from pace_app.vlf.ionosphere import DEFAULT_MODEL, MODELS
from pace_app.vlf.ionosphere.events import (
    EVENT_IONOSPHERES,
    Event,
    flare_class_of,
    flare_ionosphere,
    under_flare,
    with_sunlit_changed,
)
from pace_app.vlf.ionosphere.model import DayAndNight, Steps
from pace_app.vlf.ionosphere.profile import BETA_RANGE_PER_KM, H_PRIME_RANGE_KM, WaitProfile, thinness_notice

NoiseModel = Literal["ccir", "report"]

_Beta = Annotated[float, number_from(*BETA_RANGE_PER_KM)]
_Height = Annotated[float, number_from(*H_PRIME_RANGE_KM)]
HIGHEST_SPREAD = 100
_Spread = Annotated[float, number_from(0, HIGHEST_SPREAD)]


def year_notice(year: int) -> str:
    """Return the notice for a year that IGRF does not cover, or else an empty string."""
    if igrf.nearest_year(year) == year:
        return ""
    covered = f"IGRF covers {igrf.FIRST_YEAR} to {igrf.LAST_YEAR}"
    return f"{covered}, so the magnetic field of {igrf.nearest_year(year)} stands for that of {year}."


class IonosphereSettings(Settings):
    """A model of the ionosphere, any figures that replace its own, and any event."""

    model: Annotated[str, named_in(MODELS)] = DEFAULT_MODEL
    day_beta_per_km: _Beta | None = None
    day_h_prime_km: _Height | None = None
    night_beta_per_km: _Beta | None = None
    night_h_prime_km: _Height | None = None
    flare_class: Annotated[str, BeforeValidator(flare_class_of)] | None = None
    event: Annotated[Event, one_of(*get_args(Event))] = Field(default="quiet", validate_default=True)
    event_beta_per_km: _Beta | None = None
    event_h_prime_km: _Height | None = None
    h_prime_km: _Height | None = None  # these two, in place of any model: the same everywhere, by day and night
    beta_per_km: _Beta | None = None

    @model_validator(mode="after")
    def _uniform_stands_alone(self) -> Self:
        if (self.h_prime_km is None) != (self.beta_per_km is None):
            lacking = "h_prime_km" if self.h_prime_km is None else "beta_per_km"
            raise SettingError(lacking, "expected h_prime_km and beta_per_km together")
        own = [key for key, value in self if key.startswith(("day_", "night_")) and value is not None]
        if self.uniform and (own or self.event != "quiet"):
            raise SettingError(
                "h_prime_km", f"holds everywhere and always, so it cannot go with {own[0] if own else 'an event'}"
            )
        return self

    @property
    def uniform(self) -> WaitProfile | None:
        """The profile given by `h_prime_km` and `beta_per_km`, which holds everywhere and always, or None."""
        return WaitProfile(self.beta_per_km, self.h_prime_km) if self.beta_per_km and self.h_prime_km else None

    @field_validator("event")
    @classmethod
    def _a_class_implies_a_flare(cls, event: Event, info: ValidationInfo) -> Event:
        if not info.data.get("flare_class"):
            return event
        if event == "polar-cap":
            raise ValueError("expected solar-flare, because there is a flare_class")
        return "solar-flare"

    @property
    def title(self) -> str:
        if self.uniform:
            return f"uniform ionosphere, h′ {self.h_prime_km:g} km, β {self.beta_per_km:g}"
        return f"{MODELS[self.model].title} ionosphere"

    def _with_own_figures(self, when: str, usual: WaitProfile) -> WaitProfile:
        own = {name: getattr(self, f"{when}_{name}") for name in WaitProfile._fields}
        return usual._replace(**{name: value for name, value in own.items() if value is not None})

    def _under_event(self, quiet: WaitProfile) -> WaitProfile:
        if self.flare_class:
            return self._with_own_figures("event", under_flare(quiet, flare_ionosphere(self.flare_class)))
        return self._with_own_figures("event", EVENT_IONOSPHERES[self.event])

    def resolved(self, frequency_khz: float) -> dict[str, WaitProfile]:
        """Return the profiles for "day", "night", and "event" if there is one. Those by day are for an overhead sun."""
        usual = DayAndNight(self.uniform, self.uniform) if self.uniform else MODELS[self.model].usual(frequency_khz)
        chosen = {when: self._with_own_figures(when, profile) for when, profile in usual._asdict().items()}
        return chosen if self.event == "quiet" else chosen | {"event": self._under_event(chosen["day"])}

    def environment(self, frequency_khz: float, ground: GroundMap, year: int, is_fine: bool = False) -> Environment:
        """Build the propagation environment from this ionosphere, a ground map and a year's magnetic field.

        If it `is_fine`, the ionosphere has the model's steps for one path's curve, and not those for maps.
        """
        if self.uniform:
            return Environment(frequency_khz, Steps((self.uniform,), ()), ground, year)
        chosen = self.resolved(frequency_khz)
        model = MODELS[self.model]
        steps_between = model.fine_steps if is_fine and model.fine_steps else model.steps
        steps = steps_between(DayAndNight(chosen["day"], chosen["night"]))
        quiet = Environment(frequency_khz, steps, ground, year)
        if self.event == "solar-flare":
            disturbed = with_sunlit_changed(steps, self._under_event)
            return quiet._replace(steps=disturbed, quiet_ceiling_km=quiet.ceiling_km)
        return quiet._replace(polar_event=chosen.get("event"))

    def profiles_under(self, cos_zenith: Floats, frequency_khz: float) -> Floats:
        """Return β and h′, on a new last axis, under each sun. They are in a curve's steps, outside the polar caps."""
        steps = self.environment(frequency_khz, climate_ground_map(), igrf.LAST_YEAR, is_fine=True).steps
        return np.asarray(np.array(steps.ionospheres)[steps.step_at(cos_zenith, np.zeros(()))])

    def thinness_notice(self, frequency_khz: float) -> str:
        """Return the notice for an ionosphere that the solver cannot follow to its top, or else an empty string."""
        environment = self.environment(frequency_khz, climate_ground_map(), igrf.LAST_YEAR)
        return thinness_notice(environment.ionospheres, frequency_khz)


class Spreads(Settings):
    """The [spreads] table: how much signals and noise vary from day to day.

    A fixed spread replaces the coverage's or the noise model's, and the scale multiplies whichever is used.
    """

    noise_model: Annotated[NoiseModel, one_of(*get_args(NoiseModel))] = "ccir"
    signal_scale: _Spread = 1.0
    noise_scale: _Spread = 1.0
    signal_db: _Spread | None = None
    noise_db: _Spread | None = None
