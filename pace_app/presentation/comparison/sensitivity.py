"""How sure a change is, as sentences and a table."""

from collections.abc import Mapping, Sequence

from pace_app.analysis.sensitivity import AS_GIVEN, FIXED_DB, LEAST_CHANGE, OTHER_IONOSPHERE, Sensitivity
from pace_app.base.numbers import probability_text, small_change_text
from pace_app.tables.text_table import TextTable

# Out of context, "Signal ×2" would be taken for twice the power.
_LONG_TITLES = {
    "Random": "Random signal and noise",
    **{f"{of} ×{factor}": f"    {of.lower()} spread ×{factor}" for of in ("Signal", "Noise") for factor in "½2"},
    "Both fixed": "    both spreads fixed",
    "Random noise": "Random noise only",
}
SENSITIVITY_EXPLANATION = (
    "The index as given; with the empirical and LWPC ionospheres exchanged; under the random model, with each "
    f"day-to-day spread halved and doubled, and with the spreads fixed at {FIXED_DB['signal']} dB (signal) and "
    f"{FIXED_DB['noise']} dB (noise); and under the two simpler models."
)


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
    """Whether B is better or worse whatever is assumed, and which assumption matters most."""
    if not (changes := found.changes):
        return found.remark
    low, high = map(small_change_text, found.change_range)
    sentences = [f"{_verdict(changes)}."]
    if assumption := found.matters_most:
        swing = small_change_text(found.swings[assumption]).lstrip("+")
        sentences.append(
            f"The change runs from {low} to {high}, and is {small_change_text(changes[AS_GIVEN])} as given."
        )
        sentences.append(f"What matters most is {assumption}, which moves it by {swing}.")
    return " ".join(filter(None, (*sentences, found.remark)))


def sensitivity_table(found: Sensitivity, labels: Sequence[str]) -> TextTable:
    """The indices as a table. Two scenarios go side by side with their change, and any other number get a row each."""
    if changes := found.changes:
        a, b = found.indices
        titles = sorted(changes, key=lambda title: title not in (AS_GIVEN, OTHER_IONOSPHERE))
        rows = tuple(
            (_LONG_TITLES.get(t, t), probability_text(a[t]), probability_text(b[t]), small_change_text(changes[t]))
            for t in titles
        )
        return TextTable(("Variant", *labels, "B − A"), rows, "<>>>", stressed=frozenset({0}))
    rows_of_one = (
        (label, *map(probability_text, row.values())) for label, row in zip(labels, found.indices, strict=True)
    )
    return TextTable(("Scenario", *found.indices[0]), tuple(rows_of_one), "<" + ">" * len(found.indices[0]))
