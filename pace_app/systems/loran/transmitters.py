"""What Loran adds to any system's transmitters: what the searches may assume, and the references' table."""

from pace_app.scenario.loran.table import Loran
from pace_app.scenario.scenario import Scenario, grid_of, own_table
from pace_app.systems.parts.transmitters import Transmitters
from pace_app.tables.text_table import TextTable

_FIXED_PASSES, _PASSES_FOR_A_THOUSAND_CELLS = 2, 1  # with the stations of a bundled network in range
_POWER_TRIALS = 150


class LoranTransmitters(Transmitters):
    """The stations of a Loran network."""

    def tables(self, scenario: Scenario, other: Scenario) -> dict[str, TextTable]:
        tables = super().tables(scenario, other)
        if sites := own_table(scenario, Loran).reference_sites:
            rows = tuple((site.name, *map("{:.3f}".format, site.place_deg)) for site in sites)
            tables["references"] = TextTable(("Differential reference", "°N", "°E"), rows, "<>>")
        return tables

    def evaluation_passes(self, scenario: Scenario) -> float:
        return _FIXED_PASSES + _PASSES_FOR_A_THOUSAND_CELLS * len(grid_of(scenario)) / 1000

    def more_power_never_hurts(self, scenario: Scenario) -> bool:
        return True  # a weighted fix never loses by a better range

    def power_trials(self, scenario: Scenario) -> int:
        return _POWER_TRIALS
