"""LPV200 over the globe, from a monitor and a user's settings."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.work import Progress, part, silent
from pace_app.earth.places import Places
from pace_app.models.gps.approach import FEWEST_SATELLITES, Aircraft, Approaches, approaches
from pace_app.models.gps.monitor import Monitor, monitoring
from pace_app.models.gps.orbits import EPOCHS_S, orbits


class Service(NamedTuple):
    """A monitor, and the settings of the aircraft that rely on it."""

    monitor: Monitor
    aircraft: Aircraft

    @property
    def position_m(self) -> Floats:
        """The satellites' earth-fixed positions, by epoch and satellite."""
        return orbits(self.monitor.satellites, EPOCHS_S).position_m

    def at(self, places: Places, progress: Progress = silent) -> Approaches:
        mmu_m = monitoring(self.monitor).mmu_m
        return approaches(places, self.position_m, mmu_m, self.aircraft, part(progress, 0.5, 1))


@dataclass(frozen=True, eq=False)
class GpsModel:
    """A service, with the approaches that it gives at some places."""

    service: Service
    approaches: Approaches

    @property
    def shortage(self) -> str:
        """A phrase saying why no place ever has a position, or "" if some place does."""
        monitor = self.service.monitor
        satellites = len(self.service.monitor.satellites)
        if monitor.shortage:
            return monitor.shortage
        if satellites < FEWEST_SATELLITES:
            return f"too few satellites ({satellites} on, {FEWEST_SATELLITES} needed)"
        if np.isinf(self.approaches.bounding_sigma_m).all():
            return f"too few monitored satellites in view ({FEWEST_SATELLITES} needed)"
        return ""
