"""Everything about the world that a signal depends on, apart from its path and the sun."""

from typing import Literal, NamedTuple

from pace_app.vlf.ground import GroundMap, climate_ground_map
from pace_app.vlf.ionosphere import STEP_COUNT, Ionosphere, day_to_night, quiet_ionospheres

Event = Literal["quiet", "solar-flare", "polar-cap"]
# docs/propagation.md gives their sources.
EVENT_IONOSPHERES = {"solar-flare": Ionosphere(0.49, 63.0), "polar-cap": Ionosphere(0.3, 55.0)}
POLAR_EVENT_DIP_DEG = 74  # a dipole's dip at L = 4


class Environment(NamedTuple):
    frequency_khz: float
    ionospheres: tuple[Ionosphere, ...]  # each step from day to night, and then that of any polar-cap event
    ground: GroundMap
    guide_cache: str = ""  # if given, solved guides are kept on disk under keys that start with it

    @classmethod
    def quiet(cls, frequency_khz: float) -> "Environment":
        return cls(frequency_khz, day_to_night(*quiet_ionospheres(frequency_khz)), climate_ground_map())

    @property
    def has_polar_event(self) -> bool:
        return len(self.ionospheres) > STEP_COUNT

    def disturbed(self, event: Event, ionosphere: Ionosphere) -> "Environment":
        """A flare lowers only the sunlit ionosphere. Protons lower the polar caps by day and night."""
        steps = (ionosphere, *self.ionospheres[1:]) if event == "solar-flare" else (*self.ionospheres, ionosphere)
        return self._replace(ionospheres=steps)

    @property
    def key(self) -> str:
        return repr(
            (float(self.frequency_khz), [tuple(map(float, each)) for each in self.ionospheres], self.ground.digest)
        )
