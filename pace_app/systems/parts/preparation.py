"""Slow work that a system does before it can solve, and then keeps. A system that has none lacks this part."""

from collections.abc import Hashable, Sequence
from typing import Protocol

from pace_app.base.work import Progress
from pace_app.earth.places import Places
from pace_app.earth.sites import Site
from pace_app.scenario.scenario import Scenario


class Preparation(Protocol):
    """Computes a system's signals ahead of need, and says which scenarios share them."""

    def key(self, scenario: Scenario) -> Hashable:
        """Return a value that is equal for scenarios that need the same slow work on their grids."""
        ...

    def is_done(self, scenario: Scenario) -> bool:
        """Return whether the slow work for a scenario's grid is at hand. If not, the window shows a preview first."""
        ...

    def for_places(self, scenario: Scenario, places: Places, progress: Progress) -> None:
        """Do the slow work for these places, and keep it in memory for the solving that follows."""
        ...

    def for_anywhere(self, scenarios: Sequence[Scenario], progress: Progress) -> None:
        """Do the slow work for every place, and keep it on disk. Leave out a scenario that there is no room for."""
        ...

    def for_new_sites(self, scenario: Scenario, sites: Sequence[Site], progress: Progress) -> None:
        """Do the slow work for candidate stations together. Raise InputError if the scenario can take no new one."""
        ...
