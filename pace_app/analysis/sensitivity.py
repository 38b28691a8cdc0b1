"""How far an index, or the change from A to B, depends on the model's assumptions.

The variants of the spreads are those that Morris recommends in Enhancement of the Omega System Availability
Algorithm, §4.3.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from pace_app.base.work import Progress, part, silent
from pace_app.scenario.physics import HIGHEST_SPREAD
from pace_app.scenario.scenario import Scenario
from pace_app.systems.evaluation import evaluate
from pace_app.systems.registry import require
from pace_app.systems.system import Topic

AS_GIVEN, OTHER_IONOSPHERE = "As given", "Other ionosphere"
FIXED_DB = {"signal": 2.5, "noise": 5}  # round figures near the middle of the bundled coverage's
LEAST_CHANGE = 5e-7  # it prints as zero
# Each assumption, and the variants that differ from one another in that alone.
_ASSUMPTIONS = {
    "the signal model": ("Random", "Random noise", "Deterministic"),
    "the ionosphere": (AS_GIVEN, OTHER_IONOSPHERE),
    "the spread of the signals": ("Random", "Signal ×½", "Signal ×2"),
    "the spread of the noise": ("Random", "Noise ×½", "Noise ×2"),
    "how the spreads vary from place to place": ("Random", "Both fixed"),
}


def _other_model(scenario: Scenario) -> str:
    return "lwpc" if scenario.ionosphere.model == "empirical" else "empirical"


def _variants(scenario: Scenario, with_other_ionosphere: bool) -> dict[str, Scenario]:
    def random(**spreads: float) -> Scenario:
        return scenario.with_settings({"signal_model": "random", **{f"spreads.{k}": v for k, v in spreads.items()}})

    def scaled(key: str, factor: float) -> Scenario:
        return random(**{key: min(factor * getattr(scenario.spreads, key), HIGHEST_SPREAD)})

    variants = {
        "Random": random(),
        "Signal ×½": scaled("signal_scale", 0.5),
        "Signal ×2": scaled("signal_scale", 2),
        "Noise ×½": scaled("noise_scale", 0.5),
        "Noise ×2": scaled("noise_scale", 2),
        "Both fixed": random(signal_db=FIXED_DB["signal"], noise_db=FIXED_DB["noise"], signal_scale=1, noise_scale=1),
        "Random noise": scenario.with_settings({"signal_model": "random-noise"}),
        "Deterministic": scenario.with_settings({"signal_model": "deterministic"}),
        AS_GIVEN: scenario,
    }
    if with_other_ionosphere:
        variants[OTHER_IONOSPHERE] = scenario.with_settings({"ionosphere.model": _other_model(scenario)})
    return variants


def _why_one_ionosphere(scenarios: Sequence[Scenario]) -> str:
    """Why the other ionosphere cannot be tried, or nothing if it can."""
    models = {scenario.ionosphere.model for scenario in scenarios if not scenario.coverage}
    if not models:
        return "The other ionosphere is not tried, because the coverage comes from a file."
    return "The other ionosphere is not tried, because the scenarios already differ in that." if len(models) > 1 else ""


class Sensitivity(NamedTuple):
    """Some scenarios' indices under each variant of the assumptions."""

    indices: list[dict[str, float]]  # by scenario and variant
    remark: str  # on variants that were left out, or that hide what the scenarios compare

    @property
    def changes(self) -> dict[str, float]:
        """The change from A to B under each variant. Empty unless there are two scenarios, and both have an index."""
        if len(self.indices) != 2:
            return {}
        a, b = self.indices
        return {title: b[title] - a[title] for title in a if not math.isnan(b[title] - a[title])}

    @property
    def change_range(self) -> tuple[float, float]:
        return min(self.changes.values(), default=math.nan), max(self.changes.values(), default=math.nan)

    @property
    def swings(self) -> dict[str, float]:
        """How far each assumption moves the change, the largest first."""
        changes = self.changes
        swings = {}
        for assumption, titles in _ASSUMPTIONS.items():
            tried = [changes[title] for title in titles if title in changes]
            if len(tried) > 1:
                swings[assumption] = max(tried) - min(tried)
        return dict(sorted(swings.items(), key=lambda pair: -pair[1]))

    @property
    def matters_most(self) -> str:
        """The assumption that moves the change most, or nothing if none moves it."""
        return next((name for name, swing in self.swings.items() if swing >= LEAST_CHANGE), "")


def sensitivity(scenarios: Sequence[Scenario], progress: Progress = silent) -> Sensitivity:
    for scenario in scenarios:
        require(scenario, Topic.SIGNALS, "the sensitivity to assumptions")
    remark = _why_one_ionosphere(scenarios)
    variants = [_variants(scenario, with_other_ionosphere=not remark) for scenario in scenarios]
    # Variant by variant, because the scenarios can then share the spreads and the coverage that each needs.
    cases = [(number, title) for title in variants[0] for number in range(len(scenarios))]
    indices: list[dict[str, float]] = [{} for _ in scenarios]
    for done, (number, title) in enumerate(cases):
        stage = part(progress, done / len(cases), (done + 1) / len(cases))
        stage(0)
        variant = variants[number][title]
        alike = [index for other, index in indices[number].items() if variants[number][other] == variant]
        indices[number][title] = alike[0] if alike else evaluate(variant, progress=stage).index
    if len(scenarios) == 2 and scenarios[0].signal_model != scenarios[1].signal_model:
        remark = f"A and B differ in their signal model, and most variants give them the same one. {remark}".strip()
    return Sensitivity(indices, remark)
