"""What a model of the ionosphere must say: which profile holds under each height of the sun."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.vlf.ionosphere.profile import WaitProfile


class DayAndNight(NamedTuple):
    """The two ends of a model's range, which a scenario may replace."""

    day: WaitProfile  # under an overhead sun
    night: WaitProfile


class Steps(NamedTuple):
    """The ionosphere from an overhead sun to full night, as a few states that many paths can share."""

    ionospheres: tuple[WaitProfile, ...]
    zenith_deg: tuple[float, ...]  # each of these solar zenith angles begins the next step
    polar_dip_deg: tuple[float, ...] = ()  # from each of these magnetic dips, night stops one more step short
    coarse_steps: int = 0  # so many of the first may take the magnetic field more roughly, for speed

    def step_at(self, cos_zenith: Floats, dip_deg: Floats) -> Ints:
        """The place in `ionospheres` that holds under this sun and dip. The dip may broadcast."""
        step = np.zeros(cos_zenith.shape, dtype=np.uint8)
        for threshold in np.cos(np.radians(self.zenith_deg)):
            step += cos_zenith <= threshold
        darkest = len(self.zenith_deg) - np.searchsorted(self.polar_dip_deg, np.abs(dip_deg), side="right")
        return np.minimum(step, darkest.astype(np.uint8))


class IonosphereModel(NamedTuple):
    """One published account of the quiet ionosphere."""

    title: str  # as it reads before the word "ionosphere"
    source: str  # a sentence for reports
    usual: Callable[[float], DayAndNight]  # at a frequency in kHz
    steps: Callable[[DayAndNight], Steps]
