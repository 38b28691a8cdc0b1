"""Everything about the world that a signal depends on, apart from its path and the sun."""

from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.earth.sun import REPORTS_YEAR
from pace_app.vlf.ground import GroundMap, climate_ground_map
from pace_app.vlf.ionosphere import DEFAULT_MODEL, MODELS
from pace_app.vlf.ionosphere.events import POLAR_EVENT_DIP_DEG
from pace_app.vlf.ionosphere.model import Steps
from pace_app.vlf.ionosphere.profile import WaitProfile


class Environment(NamedTuple):
    """The frequency, the ionosphere, the ground and the year of the magnetic field."""

    frequency_khz: float
    steps: Steps
    ground: GroundMap
    year: int
    polar_event: WaitProfile | None = None  # over both caps, by day and night
    quiet_ceiling_km: float = 0  # `ceiling_km` before any flare lowered the sunlit profiles
    waveguide_cache: str = ""  # if given, solved waveguides are kept on disk under keys that start with it

    @classmethod
    def quiet(cls, frequency_khz: float, model: str = DEFAULT_MODEL, year: int = REPORTS_YEAR) -> "Environment":
        """Return the environment with a model's undisturbed ionosphere, over the ground inferred from climate."""
        steps = MODELS[model].steps(MODELS[model].usual(frequency_khz))
        return cls(frequency_khz, steps, climate_ground_map(), year)

    @property
    def ionospheres(self) -> tuple[WaitProfile, ...]:
        """The profile of each step from day to night, followed by that of the polar-cap event if there is one."""
        return (*self.steps.ionospheres, self.polar_event) if self.polar_event else self.steps.ionospheres

    @property
    def ceiling_km(self) -> float:
        """The height up to which modes are tabulated. A flare does not lower it, so that dark paths are unchanged."""
        tops_km = (ionosphere.top_km(self.frequency_khz) for ionosphere in self.ionospheres)
        return max(self.quiet_ceiling_km, *tops_km)

    def ionosphere_at(self, cos_zenith: Floats, dip_deg: Floats) -> Ints:
        """Return the index in `ionospheres` of the profile at each solar zenith angle and magnetic dip."""
        step = self.steps.step_at(cos_zenith, dip_deg)
        if not self.polar_event:
            return step
        return np.where(np.abs(dip_deg) >= POLAR_EVENT_DIP_DEG, step.dtype.type(len(self.steps.ionospheres)), step)

    @property
    def key(self) -> str:
        """A cache key, which is the same for environments that give the same signals."""
        ionospheres = [tuple(map(float, ionosphere)) for ionosphere in self.ionospheres]
        above = ionospheres, self.steps[1:], self.ceiling_km
        return repr((float(self.frequency_khz), above, self.ground.digest, self.year))
