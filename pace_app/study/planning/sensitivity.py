"""How far an index, or the change from A to B, depends on the model's assumptions.

The variants of the spreads are those that Morris recommends in Enhancement of the Omega System Availability
Algorithm, §4.3.
"""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pace_app.base.numbers import probability_text
from pace_app.base.work import Progress, part, silent
from pace_app.scenario.physics import HIGHEST_SPREAD
from pace_app.scenario.scenario import Scenario
from pace_app.study.headlines import small_change_text
from pace_app.systems.evaluation import evaluate
from pace_app.systems.registry import require
from pace_app.systems.system import Topic
from pace_app.tables.text_table import TextTable

AS_GIVEN, OTHER_IONOSPHERE = "As given", "Other ionosphere"
_FIXED_DB = {"signal": 2.5, "noise": 5}  # round figures near the middle of the bundled coverage's
_NO_CHANGE = 5e-7  # it prints as zero
# Each assumption, and the variants that differ from one another in that alone.
_ASSUMPTIONS = {
    "the signal model": ("Random", "Random noise", "Deterministic"),
    "the ionosphere": (AS_GIVEN, OTHER_IONOSPHERE),
    "the spread of the signals": ("Random", "Signal ×½", "Signal ×2"),
    "the spread of the noise": ("Random", "Noise ×½", "Noise ×2"),
    "how the spreads vary from place to place": ("Random", "Both fixed"),
}
# Out of context, "Signal ×2" would be taken for twice the power.
_LONG_TITLES = {
    "Random": "Random signal and noise",
    **{f"{of} ×{factor}": f"    {of.lower()} spread ×{factor}" for of in ("Signal", "Noise") for factor in "½2"},
    "Both fixed": "    both spreads fixed",
    "Random noise": "Random noise only",
}
EXPLANATION = (
    "The index as given; with the empirical and LWPC ionospheres exchanged; under the random model, with each "
    f"day-to-day spread halved and doubled, and with the spreads fixed at {_FIXED_DB['signal']} dB (signal) and "
    f"{_FIXED_DB['noise']} dB (noise); and under the two simpler models."
)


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
        "Both fixed": random(signal_db=_FIXED_DB["signal"], noise_db=_FIXED_DB["noise"], signal_scale=1, noise_scale=1),
        "Random noise": scenario.with_settings({"signal_model": "random-noise"}),
        "Deterministic": scenario.with_settings({"signal_model": "deterministic"}),
        AS_GIVEN: scenario,
    }
    if with_other_ionosphere:
        variants[OTHER_IONOSPHERE] = scenario.with_settings({"ionosphere.model": _other_model(scenario)})
    return variants


def _why_one_ionosphere(scenarios: Sequence[Scenario]) -> str:
    """Nothing, if the other ionosphere can be tried."""
    models = {scenario.ionosphere.model for scenario in scenarios if not scenario.coverage}
    if not models:
        return "The other ionosphere is not tried, because the coverage comes from a file."
    return "The other ionosphere is not tried, because the scenarios already differ in that." if len(models) > 1 else ""


class Sensitivity(NamedTuple):
    indices: list[dict[str, float]]  # by scenario and variant
    remark: str  # on variants that were left out, or that hide what the scenarios compare

    @property
    def changes(self) -> dict[str, float]:
        """From A to B under each variant. Empty unless there are two scenarios, and both have an index."""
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
        tried = {name: [changes[t] for t in titles if t in changes] for name, titles in _ASSUMPTIONS.items()}
        swings = {name: max(values) - min(values) for name, values in tried.items() if len(values) > 1}
        return dict(sorted(swings.items(), key=lambda pair: -pair[1]))

    @property
    def matters_most(self) -> str:
        """Nothing, if no assumption moves the change."""
        return next((name for name, swing in self.swings.items() if swing >= _NO_CHANGE), "")

    @property
    def summary(self) -> str:
        """Whether B is better or worse whatever is assumed, and which assumption matters most."""
        if not (changes := self.changes):
            return self.remark
        low, high = map(small_change_text, self.change_range)
        sentences = [f"{_verdict(changes)}."]
        if assumption := self.matters_most:
            swing = small_change_text(self.swings[assumption]).lstrip("+")
            sentences.append(
                f"The change runs from {low} to {high}, and is {small_change_text(changes[AS_GIVEN])} as given."
            )
            sentences.append(f"What matters most is {assumption}, which moves it by {swing}.")
        return " ".join(filter(None, (*sentences, self.remark)))

    def table(self, labels: Sequence[str]) -> TextTable:
        """Two scenarios go side by side with their change. Any other number get a row each."""
        if changes := self.changes:
            a, b = self.indices
            titles = sorted(changes, key=lambda title: title not in (AS_GIVEN, OTHER_IONOSPHERE))
            rows = tuple(
                (_LONG_TITLES.get(t, t), probability_text(a[t]), probability_text(b[t]), small_change_text(changes[t]))
                for t in titles
            )
            return TextTable(("Variant", *labels, "B − A"), rows, "<>>>", stressed=frozenset({0}))
        rows_of_one = (
            (label, *map(probability_text, row.values())) for label, row in zip(labels, self.indices, strict=True)
        )
        return TextTable(("Scenario", *self.indices[0]), tuple(rows_of_one), "<" + ">" * len(self.indices[0]))


def _verdict(changes: Mapping[str, float]) -> str:
    better = sum(change >= _NO_CHANGE for change in changes.values())
    worse = sum(change <= -_NO_CHANGE for change in changes.values())
    count, word = len(changes), "better" if better else "worse"
    if better and worse:
        counts = f"under {better} of {count} variants, and worse under {worse}"
        return f"It depends on the assumptions: B is better than A {counts}"
    if not better + worse:
        return f"B is no different from A under any of the {count} variants"
    if better + worse == count:
        return f"B is {word} than A under all {count} variants"
    return f"B is {word} than A under {better + worse} of {count} variants, and no different under the rest"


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
