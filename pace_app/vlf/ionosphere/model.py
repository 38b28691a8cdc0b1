"""The types that define a model of the ionosphere, which gives a profile for each solar zenith angle."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.vlf.ionosphere.profile import WaitProfile


class DayAndNight(NamedTuple):
    """A model's profiles under an overhead sun and in full night. A scenario may replace them."""

    day: WaitProfile  # under an overhead sun
    night: WaitProfile


class Steps(NamedTuple):
    """The ionosphere from an overhead sun to full night, as a few profiles that many paths can share."""

    ionospheres: tuple[WaitProfile, ...]
    zenith_deg: tuple[float, ...]  # each of these solar zenith angles begins the next step
    polar_dip_deg: tuple[float, ...] = ()  # past each of these magnetic dips, the darkest step is one nearer to day
    coarse_steps: int = 0  # how many steps, from the first, use a coarser lattice of magnetic fields, for speed

    def step_at(self, cos_zenith: Floats, dip_deg: Floats) -> Ints:
        """Return the index in `ionospheres` at each solar zenith angle and magnetic dip. The dip may broadcast."""
        step = np.zeros(cos_zenith.shape, dtype=np.min_scalar_type(len(self.ionospheres)))  # with room for one more
        for threshold in np.cos(np.radians(self.zenith_deg)):
            step += cos_zenith <= threshold
        darkest = len(self.zenith_deg) - np.searchsorted(self.polar_dip_deg, np.abs(dip_deg), side="right")
        return np.minimum(step, darkest.astype(step.dtype))


class IonosphereModel(NamedTuple):
    """A published model of the quiet ionosphere."""

    title: str  # as it reads before the word "ionosphere"
    source: str  # a sentence for reports
    usual: Callable[[float], DayAndNight]  # at a frequency in kHz
    steps: Callable[[DayAndNight], Steps]  # few, for maps
    fine_steps: Callable[[DayAndNight], Steps] | None = None  # for one path's curve, if the model is continuous
