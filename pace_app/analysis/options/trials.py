"""Trying a list of options under each variant of the assumptions."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pace_app.analysis.options.outcome import Outcome, Outcomes
from pace_app.analysis.sensitivity import repeated_variants, scenarios_by_variant
from pace_app.base.work import Progress, silent
from pace_app.scenario.scenario import Scenario
from pace_app.systems.parts.variants import Trial
from pace_app.systems.registry import system_of


class Trials(NamedTuple):
    """Some options' outcomes under each variant."""

    outcomes: Mapping[str, Sequence[Outcome]]  # by variant, and then in the options' order
    distinct: tuple[str, ...]  # the variants that do not only repeat another
    trial: Trial  # what was tried, and its wording
    explanation: str

    def title(self, variant: str) -> str:
        """Return a variant's name in words that cannot be mistaken out of context."""
        return self.trial.variants[0][variant].row_title.strip() or variant


def try_variants(scenarios: Sequence[Scenario], known: Outcomes, progress: Progress = silent) -> Trials | None:
    """Evaluate some scenarios of one system under each of its variants, or return None if it has none.

    Each is tried on its own grid, since a verdict on coarser cells could differ from that on the map.
    """
    variants = system_of(scenarios[0]).variants if scenarios else None
    if not variants:
        return None
    trial = variants.trial(scenarios)
    tried = scenarios_by_variant(scenarios, trial)
    found = iter(known.of([scenario for each in tried.values() for scenario in each], progress))
    outcomes = {name: [next(found) for _ in scenarios] for name in tried}
    repeats = repeated_variants(tried)
    return Trials(outcomes, tuple(name for name in tried if name not in repeats), trial, variants.explanation)
