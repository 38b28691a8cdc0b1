"""What Omega adds to any system's transmitters: its receivers' table, and what the searches may assume."""

from pace_app.earth.sun import HOURS
from pace_app.models.omega.network import OMEGA
from pace_app.scenario.scenario import Scenario
from pace_app.systems.parts.transmitters import Transmitters
from pace_app.tables.text_table import TextTable

_POWER_TRIALS = {"deterministic": 600, "random-noise": 200, "random": 60}
# The passes that eight stations take, on the 444 cells at every month and hour.
_AVAILABILITY_PASSES = {"deterministic": 0.5, "random-noise": 2, "random": 5}
_ACCURACY_PASSES = {"deterministic": 16, "random-noise": 80, "random": 40}
_GEOMETRY_PASSES = 5  # on a fine grid, whose blocks have too many fix tables to keep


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

    def model_passes(self, scenario: Scenario) -> float:
        by_model = _ACCURACY_PASSES if scenario.accuracy else _AVAILABILITY_PASSES
        thresholds_db = {each.threshold_db(scenario.criteria) for each in scenario.receivers}
        passes = by_model[scenario.signal_model] * max(len(thresholds_db), 1)
        # Work that goes through every set of the stations doubles with each one.
        more_sets = 2.0 ** max(len(scenario.transmitters) - len(OMEGA), 0)
        if scenario.accuracy or scenario.signal_model == "random":
            passes *= more_sets
        if scenario.gdop and scenario.grid_deg:
            passes += _GEOMETRY_PASSES * more_sets * len(HOURS) / len(scenario.hours)  # fewer hours save none of it
        return passes

    def more_power_never_hurts(self, scenario: Scenario) -> bool:
        return scenario.accuracy is None  # one more signal can make a fix less accurate, but never less available

    def power_trials(self, scenario: Scenario) -> int:
        return _POWER_TRIALS["random" if scenario.accuracy else scenario.signal_model]
