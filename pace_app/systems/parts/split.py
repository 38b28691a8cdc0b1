"""An index that splits into coverage and reliability. A system whose index never does lacks this part.

The split is that of Morris, Enhancement of the Omega System Availability Algorithm, §2.3.
"""

from typing import Protocol

from pace_app.base.arrays import Floats
from pace_app.base.work import Progress
from pace_app.scenario.scenario import Scenario
from pace_app.systems.parts.solution import Solution


class Split(Protocol):
    """Finds the chance of each set of usable signals once, so that it serves every choice of stations to close."""

    def holds(self, scenario: Scenario) -> bool:
        """Return whether any `min_signals` usable signals give a fix, wherever they come from.

        Switching a station off must also leave the others' signals as they were. This does no slow work.
        """
        ...

    def usable_sets(self, solution: Solution, progress: Progress) -> Floats:
        """Return the chance that the average user has a working receiver and exactly each set of usable signals.

        A set is indexed by its bit mask, in which bit i is the scenario's station i, whether that is on or off. The
        average is that of the index when its statistic is the mean.
        """
        ...
