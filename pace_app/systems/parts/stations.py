"""A system's stations on the ground. A system that has none lacks this part."""

from collections.abc import Collection
from typing import Protocol, Self

from pace_app.earth.sites import Site
from pace_app.scenario.scenario import Scenario
from pace_app.systems.parts.wording import Phrase
from pace_app.tables.text_table import TextTable


class GroundStation(Protocol):
    """A transmitter or a monitor station, as the maps and the ranking see it."""

    @property
    def site(self) -> Site: ...

    @property
    def on(self) -> bool: ...

    @property
    def label(self) -> str: ...

    def map_label(self, is_roomy: bool = True) -> str: ...

    def _replace(self, *, site: Site) -> Self: ...


class Stations(Protocol):
    """Lists a scenario's stations, words them, and gives the settings that change them."""

    def of(self, scenario: Scenario) -> tuple[GroundStation, ...]:
        """Return every station, on or off."""
        ...

    def phrases(self, scenario: Scenario) -> dict[str, Phrase]:
        """Return each station's settings, under headings that start with its id."""
        ...

    def unusual(self, scenario: Scenario) -> list[str]:
        """List how the stations differ from the bundled ones, as in "Hawaii off"."""
        ...

    def implied(self, first: Scenario, second: Scenario) -> set[str]:
        """Return the ids of stations that come or go with some other setting, so that they need no mention."""
        ...

    def tables(self, scenario: Scenario, other: Scenario) -> dict[str, TextTable]:
        """Return a report's tables, under nouns such as "stations". Rows that the other scenario lacks are stressed."""
        ...

    def switched(self, scenario: Scenario, station_id: str, on: bool) -> dict[str, object]:
        """Return the settings that switch a station on or off."""
        ...

    def closed(self, scenario: Scenario, station_ids: Collection[str]) -> dict[str, object]:
        """Return the settings that switch several stations off."""
        ...

    def placed(self, scenario: Scenario, station_id: str, lat_deg: float, lon_deg: float) -> dict[str, object]:
        """Return the settings that move a station."""
        ...

    def added(self, scenario: Scenario, site: Site) -> dict[str, object]:
        """Return the settings that add a station at a site whose id and name are both free."""
        ...

    def fewest_on(self, scenario: Scenario) -> int:
        """Return how many stations a search for closures must leave on."""
        ...

    def evaluation_passes(self, scenario: Scenario) -> float:
        """Estimate the work of evaluating a scenario with other stations off, in the passes of docs/performance.md.

        It limits how many closures a search may try. It follows from the settings alone, and not from the machine.
        """
        ...
