"""A Loran scenario's own settings in plain words."""

from collections.abc import Sequence

from pace_app.base.words import first_few
from pace_app.scenario.loran.table import Loran
from pace_app.scenario.scenario import Scenario, network_of, own_table
from pace_app.systems.parts.transmitters import Transmitters, power_ranges_kw
from pace_app.systems.parts.wording import Phrase

CORRECTION_PHRASES = {
    "repeatable": "repeatable accuracy",
    "differential": "differential corrections",
    "modelled": "modelled ASF corrections",
    "none": "no ASF corrections",
}
_MOST_NAMED = 2


def service_text(scenario: Scenario) -> str:
    """Say what a user has or lacks, such as "20 m repeatable accuracy"."""
    table = own_table(scenario, Loran)
    return f"{table.limit_m:g} m {'repeatable' if table.corrections == 'repeatable' else 'absolute'} accuracy"


def _references_phrase(table: Loran) -> Phrase:
    if not (sites := table.reference_sites):
        return sites, "no references"
    return sites, f"reference{'s' if len(sites) > 1 else ''} at {first_few([s.name for s in sites], _MOST_NAMED)}"


class LoranSettings:
    """The [loran] table in words."""

    covered_by_source: Sequence[str] = ()

    def phrases(self, scenario: Scenario) -> dict[str, Phrase]:
        table, ground = own_table(scenario, Loran), scenario.ground
        texts = {
            "limit": f"95% error within {table.limit_m:g} m",
            "corrections": CORRECTION_PHRASES[table.corrections],
            "signal to noise": f"SNR > {table.snr_db:g} dB",
            "jitter": f"jitter {table.jitter_m:g} m",
            "integration": f"{table.integration_s:g} s of integration",
            "range": f"range ≤ {table.max_range_km:g} km",
            "credit": f"noise credit {table.noise_credit_db:g} dB",
            "loss": f"signal loss {table.loss_db:g} dB",
            "land": f"land ≤ {table.land_cap_s_m:g} S/m",
        }
        return {
            "network": (scenario.network, network_of(scenario).title),
            **{heading: (text, text) for heading, text in texts.items()},
            "references": _references_phrase(table),
            "ground": (ground, f"ground from {ground.name}" if ground else "ground from climate"),
        }

    def leading(self, scenario: Scenario) -> list[str]:
        return ["system", "network", "weights", "months", "hours", "limit", "corrections"]

    def name_prefix(self, scenario: Scenario) -> str:
        # A list of stations says well enough which network it is, and a list of options has little room.
        return "" if Transmitters().unusual(scenario) else network_of(scenario).title.partition(" (")[0]

    def sweep_ranges(self, scenario: Scenario) -> dict[str, tuple[float, float]]:
        return {
            "loran.limit_m": (10, 50),
            **power_ranges_kw(scenario),
            "loran.loss_db": (0, 20),
            "loran.noise_credit_db": (0, 15),
            "loran.jitter_m": (2, 7),
            "loran.integration_s": (1, 21),
            "loran.snr_db": (-15, 5),
            "loran.max_range_km": (800, 1500),
        }
