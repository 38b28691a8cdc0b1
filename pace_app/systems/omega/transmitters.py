"""What Omega adds to any system's transmitters: its receivers' table, and what a search for power may assume."""

from pace_app.scenario.scenario import Scenario
from pace_app.systems.parts.transmitters import Transmitters
from pace_app.tables.text_table import TextTable

_POWER_TRIALS = {"deterministic": 600, "random-noise": 200, "random": 60}


def _receivers_table(scenario: Scenario) -> TextTable:
    rows = tuple(
        (r.name or str(n), f"{r.share:g}", f"{r.working_probability:g}", f"{r.threshold_db(scenario.criteria):g} dB")
        for n, r in enumerate(scenario.receivers, 1)
    )
    return TextTable(("Receiver class", "Share", "Availability", "SNR above"), rows, "<>>>")


class OmegaTransmitters(Transmitters):
    """The stations of a VLF network."""

    def tables(self, scenario: Scenario, other: Scenario) -> dict[str, TextTable]:
        tables = super().tables(scenario, other)
        if scenario.receivers:
            tables["receivers"] = _receivers_table(scenario)
        return tables

    def more_power_never_hurts(self, scenario: Scenario) -> bool:
        return scenario.accuracy is None  # one more signal can make a fix less accurate, but never less available

    def power_trials(self, scenario: Scenario) -> int:
        return _POWER_TRIALS["random" if scenario.accuracy else scenario.signal_model]
