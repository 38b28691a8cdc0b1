"""How far an index, or the change from A to B, depends on the assumptions. Each system chooses its own variants."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pace_app.analysis.comparison import Comparison, measure_the_same_thing
from pace_app.base.errors import InputError
from pace_app.base.words import joined_by_and
from pace_app.base.work import Progress, silent
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.scenario.scenario import Scenario, on_report_cells
from pace_app.scenario.weights import HIGHEST_WEIGHT
from pace_app.systems.evaluation import indices_of
from pace_app.systems.parts.variants import Trial
from pace_app.systems.registry import can_ask, require_variants, same_system, system_of
from pace_app.systems.result import Result
from pace_app.systems.system import Topic

LEAST_CHANGE = 5e-7  # it prints as zero
_QUESTION = "the sensitivity to assumptions"


class Sensitivity(NamedTuple):
    """Some scenarios' indices under each variant of the assumptions."""

    indices: list[dict[str, float]]  # by scenario and variant
    trial: Trial  # what was tried, and its wording
    explanation: str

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
        for assumption, titles in self.trial.assumptions.items():
            tried = [changes[title] for title in titles if title in changes]
            if len(tried) > 1:
                swings[assumption] = max(tried) - min(tried)
        return dict(sorted(swings.items(), key=lambda pair: -pair[1]))

    @property
    def matters_most(self) -> str:
        """The assumption that moves the change most, or nothing if none moves it."""
        return next((name for name, swing in self.swings.items() if swing >= LEAST_CHANGE), "")


def sensitivity(scenarios: Sequence[Scenario], progress: Progress = silent) -> Sensitivity:
    """Evaluate some scenarios of one system under each of its variants."""
    variants, *others = (require_variants(scenario, _QUESTION) for scenario in scenarios)
    if any(other is not variants for other in others):
        titles = joined_by_and(list(dict.fromkeys(system_of(scenario).title for scenario in scenarios)))
        raise InputError(f"system: {_QUESTION} is for one system at a time, and these scenarios are of {titles}")
    trial = variants.trial(scenarios)
    # Variant by variant, because the scenarios can then share the spreads that each variant needs.
    cases = [(number, name) for name in trial.variants[0] for number in range(len(scenarios))]
    tried = [scenarios[number].with_settings(trial.variants[number][name].settings) for number, name in cases]
    indices: list[dict[str, float]] = [{} for _ in scenarios]
    for (number, name), index in zip(cases, indices_of(tried, progress), strict=True):
        indices[number][name] = index
    return Sensitivity(indices, trial, variants.explanation)


def share_variants(a: Scenario, b: Scenario) -> bool:
    """Return whether two scenarios can be tried under the same other assumptions."""
    return same_system(a, b) and can_ask(a, Topic.VARIANTS)


def _on_report_cells(result: Result) -> Scenario:
    """Return a result's scenario on the reports' cells, each weighted by the fine cells within it."""
    if not result.scenario.grid_deg:
        return result.scenario
    weights = np.bincount(REPORT_CELLS.cells_at(result.lat, result.lon), result.weights, len(REPORT_CELLS))
    return on_report_cells(result.scenario).with_settings({"weights": weights.clip(0, HIGHEST_WEIGHT).tolist()})


def sensitivity_of(comparison: Comparison, progress: Progress = silent) -> Sensitivity:
    """Evaluate A and B under each variant of the assumptions. It always uses the reports' cells, which are quick."""
    return sensitivity([_on_report_cells(comparison.a), _on_report_cells(comparison.b)], progress)


def is_worth_trying(comparison: Comparison) -> bool:
    """Return whether a comparison has a change for which other assumptions could give a fair range."""
    a, b = comparison.a.scenario, comparison.b.scenario
    variants = system_of(a).variants
    if not variants or not measure_the_same_thing(a, b) or variants.model_mismatch(a, b):
        return False
    return not math.isnan(comparison.index_change) and a.model_copy(update={"name": b.name}) != b


def how_sure(comparison: Comparison, progress: Progress = silent) -> Sensitivity | None:
    """Compute a comparison's sensitivity to the assumptions, or return None if they could give no fair range."""
    return sensitivity_of(comparison, progress) if is_worth_trying(comparison) else None
