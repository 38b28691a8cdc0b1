"""Reference stations, which send corrections and no signal to range on. A system that has none lacks this part."""

from typing import Protocol

from pace_app.earth.sites import Site
from pace_app.models.network.stations import Reference
from pace_app.scenario.scenario import Scenario


class References(Protocol):
    """Lists a scenario's references, and gives the settings that change them."""

    def of(self, scenario: Scenario) -> tuple[Reference, ...]: ...

    def placed(self, scenario: Scenario, reference_id: str, site: Site) -> dict[str, object]:
        """Return the settings that move a reference to a site, whose name it takes."""
        ...

    def added(self, scenario: Scenario, site: Site) -> dict[str, object]:
        """Return the settings that add a reference, and that make the scenario use its corrections."""
        ...

    def removed(self, scenario: Scenario, reference_id: str) -> dict[str, object]:
        """Return the settings that remove a reference. Without the last one, no corrections can be used."""
        ...
