"""The scenario's tables for the physics: the ionosphere, and the spreads of signal and noise."""

from typing import Annotated, get_args

from pace_app.study.settings import Settings, number_from, one_of
from pace_app.vlf.environment import EVENT_IONOSPHERES, Environment, Event
from pace_app.vlf.ground import GroundMap
from pace_app.vlf.ionosphere import BETA_RANGE_PER_KM, H_PRIME_RANGE_KM, Ionosphere, day_to_night, quiet_ionospheres

_Beta = Annotated[float, number_from(*BETA_RANGE_PER_KM)]
_Height = Annotated[float, number_from(*H_PRIME_RANGE_KM)]
_Spread = Annotated[float, number_from(0, 100)]


class IonosphereSettings(Settings):
    """What is unset takes its usual value, which for the night's β depends on the frequency."""

    day_beta_per_km: _Beta | None = None
    day_h_prime_km: _Height | None = None
    night_beta_per_km: _Beta | None = None
    night_h_prime_km: _Height | None = None
    event: Annotated[Event, one_of(*get_args(Event))] = "quiet"
    event_beta_per_km: _Beta | None = None
    event_h_prime_km: _Height | None = None

    def resolved(self, frequency_khz: float) -> dict[str, Ionosphere]:
        """For "day", "night", and "event" if there is one."""
        usual = dict(zip(("day", "night"), quiet_ionospheres(frequency_khz), strict=True))
        usual |= {} if self.event == "quiet" else {"event": EVENT_IONOSPHERES[self.event]}
        return {
            when: Ionosphere(*(getattr(self, f"{when}_{name}") or value for name, value in default._asdict().items()))
            for when, default in usual.items()
        }

    def environment(self, frequency_khz: float, ground: GroundMap) -> Environment:
        chosen = self.resolved(frequency_khz)
        quiet = Environment(frequency_khz, day_to_night(chosen["day"], chosen["night"]), ground)
        return quiet.disturbed(self.event, chosen["event"]) if "event" in chosen else quiet


class Spreads(Settings):
    """A fixed spread replaces the coverage's own, and the scale then multiplies whichever is used."""

    signal_scale: _Spread = 1.0
    noise_scale: _Spread = 1.0
    signal_db: _Spread | None = None
    noise_db: _Spread | None = None
