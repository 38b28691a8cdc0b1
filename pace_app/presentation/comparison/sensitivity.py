"""How sure a change is, as sentences and a table."""

from collections.abc import Mapping, Sequence

from pace_app.analysis.sensitivity import LEAST_CHANGE, Sensitivity
from pace_app.base.numbers import probability_text
from pace_app.presentation.comparison.unit import change_unit
from pace_app.systems.parts.variants import AS_GIVEN
from pace_app.systems.registry import measure_of
from pace_app.tables.text_table import TextTable


def _verdict(changes: Mapping[str, float]) -> str:
    better = sum(change >= LEAST_CHANGE for change in changes.values())
    worse = sum(change <= -LEAST_CHANGE for change in changes.values())
    count = len(changes)
    word = "better" if better else "worse"
    if better and worse:
        counts = f"under {better} of {count} variants, and worse under {worse}"
        return f"It depends on the assumptions: B is better than A {counts}"
    if not better + worse:
        return f"B is no different from A under any of the {count} variants"
    if better + worse == count:
        return f"B is {word} than A under all {count} variants"
    return f"B is {word} than A under {better + worse} of {count} variants, and no different under the rest"


def sensitivity_summary(found: Sensitivity) -> str:
    """Say whether B is better or worse whatever is assumed, and which assumption matters most."""
    if not (changes := found.changes):
        return " ".join(found.trial.remarks)
    unit = change_unit(*found.scenarios)
    lowest, highest = found.change_range
    low, high = unit.signed(lowest), unit.signed_with_span(highest)
    sentences = [f"{_verdict(found.distinct_changes)}."]
    if assumption := found.matters_most:
        swing = unit.amount(found.swings[assumption])
        what = f"time with {measure_of(found.scenarios[1]).service}" if unit.span else "the index"
        sentences.append(
            f"The change in {what} runs from {low} to {high}, and is {unit.signed(changes[AS_GIVEN])} as given."
        )
        sentences.append(f"What matters most is {assumption}, which moves it by {swing}.")
    return " ".join([*sentences, *found.trial.remarks])


def sensitivity_table(found: Sensitivity, labels: Sequence[str]) -> TextTable:
    """Return a table of the index under each variant.

    Two scenarios go side by side with their change, and any other number get a row each.
    """
    if changes := found.changes:
        a, b = found.indices
        variants, unit = found.trial.variants[0], change_unit(*found.scenarios)
        rows = []
        for name in sorted(changes, key=lambda name: not variants[name].is_leading):
            figures = probability_text(a[name]), probability_text(b[name]), unit.signed(changes[name])
            title = variants[name].row_title or name
            if repeated := found.repeats.get(name):
                title += " (as given)" if repeated == AS_GIVEN else " (as above)"
            rows.append((title, *figures))
        return TextTable(("Variant", *labels, "B − A"), tuple(rows), "<>>>", stressed=frozenset({0}))
    rows_of_one = (
        (label, *map(probability_text, row.values())) for label, row in zip(labels, found.indices, strict=True)
    )
    return TextTable(("Scenario", *found.indices[0]), tuple(rows_of_one), "<" + ">" * len(found.indices[0]))
