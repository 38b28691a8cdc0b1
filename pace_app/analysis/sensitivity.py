"""How far an index, or the change from A to B, depends on the model's assumptions.

The variants of the spreads are those that Morris recommends in Enhancement of the Omega System Availability
Algorithm, §4.3.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pace_app.analysis.comparison import Comparison, measure_the_same_thing
from pace_app.base.work import Progress, part, silent
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.scenario.physics import HIGHEST_SPREAD
from pace_app.scenario.scenario import Scenario, on_report_cells
from pace_app.scenario.weights import HIGHEST_WEIGHT
from pace_app.systems.evaluation import evaluate
from pace_app.systems.registry import can_ask, require
from pace_app.systems.result import Result
from pace_app.systems.system import Topic

AS_GIVEN, OTHER_IONOSPHERE, RANDOM = "As given", "Other ionosphere", "Random"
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
        RANDOM: random(),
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
    if any(scenario.ionosphere.uniform for scenario in scenarios):
        return "The other ionosphere is not tried, because h′ and β are given outright."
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


def _on_report_cells(result: Result) -> Scenario:
    """A result's scenario on the reports' cells, each weighted by the fine cells within it."""
    if not result.scenario.grid_deg:
        return result.scenario
    weights = np.bincount(REPORT_CELLS.cells_at(result.lat, result.lon), result.weights, len(REPORT_CELLS))
    return on_report_cells(result.scenario).with_settings({"weights": weights.clip(0, HIGHEST_WEIGHT).tolist()})


def sensitivity_of(comparison: Comparison, progress: Progress = silent) -> Sensitivity:
    """A comparison's sensitivity. It is always of the reports' cells, which are quick."""
    return sensitivity([_on_report_cells(comparison.a), _on_report_cells(comparison.b)], progress)


def is_worth_trying(comparison: Comparison) -> bool:
    """Whether a comparison has a change that other assumptions could give a range for.

    Most variants give A and B one signal model, so two that differ in that have none.
    """
    a, b = comparison.a.scenario, comparison.b.scenario
    if not (can_ask(a, Topic.SIGNALS) and measure_the_same_thing(a, b)) or a.signal_model != b.signal_model:
        return False
    return not math.isnan(comparison.index_change) and a.model_copy(update={"name": b.name}) != b


def how_sure(comparison: Comparison, progress: Progress = silent) -> Sensitivity | None:
    """The sensitivity behind a finding, if it has one."""
    return sensitivity_of(comparison, progress) if is_worth_trying(comparison) else None
