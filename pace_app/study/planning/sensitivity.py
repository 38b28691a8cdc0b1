"""The tests that Morris recommends in Enhancement of the Omega System Availability Algorithm, §4.3."""

from collections.abc import Sequence

from pace_app.base.work import Progress, part, silent
from pace_app.study.evaluation import evaluate
from pace_app.study.layer import probability_text
from pace_app.study.scenario import Scenario, require_omega
from pace_app.study.text_table import TextTable

_FIXED = {"signal_db": 2.5, "noise_db": 5}  # round figures near the middle of the bundled coverage's
VARIANTS: dict[str, tuple[str, dict[str, float]]] = {
    "Random": ("random", {}),
    "Signal ×½": ("random", {"signal_scale": 0.5}),
    "Signal ×2": ("random", {"signal_scale": 2}),
    "Noise ×½": ("random", {"noise_scale": 0.5}),
    "Noise ×2": ("random", {"noise_scale": 2}),
    "Both fixed": ("random", _FIXED),
    "Random noise": ("random-noise", {}),
    "Deterministic": ("deterministic", {}),
}
EXPLANATION = (
    "The index under the random model; with each spread scaled; with the spreads fixed at "
    f"{_FIXED['signal_db']} dB (signal) and {_FIXED['noise_db']} dB (noise); and under the two simpler models."
)


def sensitivity(scenarios: Sequence[Scenario], progress: Progress = silent) -> list[dict[str, float]]:
    """For each scenario, the index of each variant."""
    for scenario in scenarios:
        require_omega(scenario, "the sensitivity to spreads")
    found: list[dict[str, float]] = [{} for _ in scenarios]
    cases = [(row, s, title) for row, s in zip(found, scenarios, strict=True) for title in VARIANTS]
    for done, (row, scenario, title) in enumerate(cases):
        stage = part(progress, done / len(cases), (done + 1) / len(cases))
        stage(0)
        variant = scenario.with_settings(dict(zip(("signal_model", "spreads"), VARIANTS[title], strict=True)))
        row[title] = evaluate(variant, progress=stage).index
    return found


def sensitivity_table(labels: Sequence[str], found: Sequence[dict[str, float]]) -> TextTable:
    rows = tuple((label, *map(probability_text, row.values())) for label, row in zip(labels, found, strict=True))
    return TextTable(("Scenario", *VARIANTS), rows, "<" + ">" * len(VARIANTS))
