"""How far an index, or the change from A to B, depends on the assumptions. Each system chooses its own variants."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from pace_app.analysis.comparison import Comparison, measure_the_same_thing
from pace_app.analysis.places import at_places
from pace_app.base.errors import InputError
from pace_app.base.words import joined_by_and
from pace_app.base.work import Progress, silent, stages
from pace_app.earth.grid import Grid
from pace_app.earth.places import Places
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.scenario.scenario import Scenario, differ_only_in_name, is_regional, on_report_cells
from pace_app.scenario.weights import HIGHEST_WEIGHT
from pace_app.systems.evaluation import indices_of
from pace_app.systems.layer import NO_CHANGE
from pace_app.systems.parts.variants import AS_GIVEN, Trial
from pace_app.systems.registry import can_ask, require_variants, same_system, system_of
from pace_app.systems.result import Result, places_of
from pace_app.systems.system import Topic

LEAST_CHANGE = 5e-7  # it prints as zero
_HALF = 0.5  # a model that shows no more than this share of a change hides most of it
_QUESTION = "the sensitivity to assumptions"


class Sensitivity(NamedTuple):
    """Some scenarios' indices under each variant of the assumptions."""

    scenarios: Sequence[Scenario]
    indices: list[dict[str, float]]  # by scenario and variant
    trial: Trial  # what was tried, and its wording
    explanation: str
    repeats: Mapping[str, str]  # each variant that is the same as another, and that other's name

    @property
    def changes(self) -> dict[str, float]:
        """The change from A to B under each variant. Empty unless there are two scenarios, and both have an index."""
        if len(self.indices) != 2:
            return {}
        a, b = self.indices
        return {title: b[title] - a[title] for title in a if not math.isnan(b[title] - a[title])}

    @property
    def distinct_changes(self) -> dict[str, float]:
        """The `changes`, without the variants that only repeat another."""
        return {title: change for title, change in self.changes.items() if title not in self.repeats}

    @property
    def hidden_change(self) -> float | None:
        """The change under a fuller model, if the scenarios' own model hides most of it or gets its sign wrong."""
        if not (self.trial.understatement and self.changes):
            return None
        fuller, given = self.changes[self.trial.understatement.variant], self.changes[AS_GIVEN]
        return fuller if abs(fuller) >= NO_CHANGE and given / fuller <= _HALF else None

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

    def is_coarser_than(self, scenario: Scenario) -> bool:
        """Return whether the variants were tried on the reports' cells in place of this scenario's fine grid."""
        return bool(scenario.grid_deg) and not self.scenarios[-1].grid_deg


def repeated_variants(tried: Mapping[str, list[Scenario]]) -> dict[str, str]:
    """Return each variant whose scenarios are those of another, with that other's name. AS_GIVEN is never a repeat."""
    names = sorted(tried, key=lambda name: name != AS_GIVEN)
    firsts = {name: next(first for first in names if tried[first] == tried[name]) for name in names}
    return {name: first for name, first in firsts.items() if first != name}


def scenarios_by_variant(
    scenarios: Sequence[Scenario], trial: Trial, only: Sequence[str] = ()
) -> dict[str, list[Scenario]]:
    """Return the scenarios as they are under each of a trial's variants, or `only` under those with these names."""
    return {
        name: [each.with_settings(own[name].settings) for each, own in zip(scenarios, trial.variants, strict=True)]
        for name in only or trial.variants[0]
    }


def _indices(scenarios: Sequence[Scenario], places: Places | None, progress: Progress) -> list[float]:
    if places is None:
        return indices_of(scenarios, progress)
    each = zip(scenarios, stages(progress, len(scenarios)), strict=True)
    return [at_places(scenario, places, progress=stage).index for scenario, stage in each]


def sensitivity(
    scenarios: Sequence[Scenario], progress: Progress = silent, places: Places | None = None, only: Sequence[str] = ()
) -> Sensitivity:
    """Evaluate some scenarios of one system under each of its variants, or `only` under those with these names.

    With `places`, each index is the mean at those, and not over the scenario's region.
    """
    variants, *others = (require_variants(scenario, _QUESTION) for scenario in scenarios)
    if any(other is not variants for other in others):
        titles = joined_by_and(list(dict.fromkeys(system_of(scenario).title for scenario in scenarios)))
        raise InputError(f"system: {_QUESTION} is for one system at a time, and these scenarios are of {titles}")
    trial = variants.trial(scenarios)
    tried = scenarios_by_variant(scenarios, trial, only)
    # Variant by variant, because the scenarios can then share the spreads that each variant needs.
    found = _indices([scenario for each in tried.values() for scenario in each], places, progress)
    count = len(scenarios)
    indices = [dict(zip(tried, found[number::count], strict=True)) for number in range(count)]
    return Sensitivity(scenarios, indices, trial, variants.explanation, repeated_variants(tried))


def share_variants(a: Scenario, b: Scenario) -> bool:
    """Return whether two scenarios can be tried under the same other assumptions."""
    return same_system(a, b) and can_ask(a, Topic.VARIANTS)


def _on_report_cells(result: Result) -> Scenario:
    """Return a result's scenario on the reports' cells, each weighted by the fine cells within it, if they will do."""
    if not result.scenario.grid_deg or is_regional(result.scenario):
        return result.scenario
    weights = np.bincount(REPORT_CELLS.cells_at(result.lat, result.lon), result.weights, len(REPORT_CELLS))
    return on_report_cells(result.scenario).with_settings({"weights": weights.clip(0, HIGHEST_WEIGHT).tolist()})


def sensitivity_of(comparison: Comparison, progress: Progress = silent, only: Sequence[str] = ()) -> Sensitivity:
    """Evaluate A and B under each variant. Any global grid gives way to the reports' cells, for speed."""
    places = places_of(comparison.b)
    scenarios = [_on_report_cells(comparison.a), _on_report_cells(comparison.b)]
    return sensitivity(scenarios, progress, None if isinstance(places, Grid) else places, only)


def is_worth_trying(comparison: Comparison) -> bool:
    """Return whether a comparison has a change for which other assumptions could give a fair range."""
    a, b = comparison.a.scenario, comparison.b.scenario
    variants = system_of(a).variants
    if not variants or not measure_the_same_thing(a, b) or variants.model_mismatch(a, b):
        return False
    return not math.isnan(comparison.index_change) and not differ_only_in_name(a, b)


def how_sure(comparison: Comparison, progress: Progress = silent) -> Sensitivity | None:
    """Compute a comparison's sensitivity to the assumptions, or return None if they could give no fair range."""
    return sensitivity_of(comparison, progress) if is_worth_trying(comparison) else None


def what_is_hidden(comparison: Comparison, progress: Progress = silent) -> Sensitivity | None:
    """Try only the variant that shows what a comparison's model can hide, or return None if there is no such variant.

    Every finding needs this much, even one that gives no range.
    """
    scenarios = comparison.a.scenario, comparison.b.scenario
    variants = system_of(scenarios[0]).variants
    if not (variants and is_worth_trying(comparison) and (understatement := variants.trial(scenarios).understatement)):
        return None
    return sensitivity_of(comparison, progress, only=(AS_GIVEN, understatement.variant))
