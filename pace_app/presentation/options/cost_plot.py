"""The plot of each option's index against its cost."""

from collections.abc import Sequence

import numpy as np

from pace_app.analysis.options.decision import Decision, Standing
from pace_app.base.arrays import Floats
from pace_app.base.words import capitalised
from pace_app.presentation.options.cautions import named
from pace_app.presentation.options.costs import cost_heading
from pace_app.presentation.options.requirement import level_text
from pace_app.presentation.plot import Curve, Plot, Role, Style, level
from pace_app.systems.registry import measure_of

_COST_SCALES = ((1e12, "trillions"), (1e9, "billions"), (1e6, "millions"))
_MARGIN = 0.08  # of each axis's range, which leaves room for the labels


def _has_cost_axis(decision: Decision) -> bool:
    return any(each.option.cost is not None for each in decision.comparable)


def plotted(decision: Decision) -> list[Standing]:
    """List the options on the plot: those that are ranked, and if there are costs, only those that have one."""
    return [each for each in decision.comparable if each.option.cost is not None or not _has_cost_axis(decision)]


def _number(decision: Decision, standing: Standing) -> int:
    return decision.standings.index(standing) + 1


def _cost_scale(decision: Decision) -> tuple[float, str]:
    """Return what the costs are divided by on the plot, so that its axis needs no powers of ten, and a word for it."""
    highest = max(each.option.cost or 0 for each in decision.comparable) if decision.comparable else 0
    return next(((size, word) for size, word in _COST_SCALES if highest >= size), (1, ""))


def _cost_label(decision: Decision) -> str:
    if not _has_cost_axis(decision):
        return "Option's number (no costs given)"
    return ", in ".join(filter(None, (cost_heading(decision.brief.cost_unit), _cost_scale(decision)[1])))


def _points(decision: Decision, standings: Sequence[Standing]) -> tuple[Floats, Floats]:
    x = [each.option.cost if _has_cost_axis(decision) else _number(decision, each) for each in standings]
    return np.array(x, dtype=float) / _cost_scale(decision)[0], 100 * np.array(
        [each.outcome.index for each in standings]
    )


def _ranges(decision: Decision, standings: Sequence[Standing]) -> list[Curve]:
    """Return an upright line for each option's range over the assumptions, as one curve with breaks."""
    spreads = [each.spread for each in standings if each.spread]
    if not spreads:
        return []
    x = np.repeat(_points(decision, standings)[0], 3)
    y = 100 * np.array([(*spread.index, np.nan) for spread in spreads]).ravel()
    return [Curve("range over the assumptions", x, y, "reference")]


def _frontier(decision: Decision, standings: Sequence[Standing]) -> list[Curve]:
    unbeaten = sorted((each for each in standings if each.is_beaten is False), key=lambda each: each.option.cost or 0)
    return [Curve("options that nothing beats", *_points(decision, unbeaten), "A")] if len(unbeaten) > 1 else []


def _markers(decision: Decision, standings: Sequence[Standing]) -> list[Curve]:
    """Return the options as marks that say their verdict, by shape as well as colour."""
    best = [each for each in standings if each is decision.best]
    rest = [each for each in standings if each is not decision.best]
    short = [each for each in rest if each.verdict and not each.verdict.meets]
    # The plot is of the index, which does not show why these fall short.
    in_area = [each for each in short if each.verdict and (each.verdict.index_margin or 0) >= 0]
    groups: list[tuple[str, list[Standing], Role, Style]] = [
        ("the best", best, "third", "triangles"),
        (
            "meets it" if decision.requirement.is_set else "option",
            [each for each in rest if each not in short],
            "ink",
            "points",
        ),
        ("falls short", [each for each in short if each not in in_area], "alert", "crosses"),
        ("covers too little of the region", in_area, "alert", "triangles down"),
    ]
    return [Curve(label, *_points(decision, group), role, style=style) for label, group, role, style in groups if group]


def _numbers(decision: Decision, standings: Sequence[Standing], span: Floats) -> Curve:
    """Return the options' numbers as labels. Options that are too close to tell apart share one."""
    labels: list[tuple[Floats, list[str]]] = []
    for point, standing in zip(np.column_stack(_points(decision, standings)), standings, strict=True):
        near = next((texts for at, texts in labels if (np.abs(at - point) < (0.015, 0.03) * span).all()), None)
        if near is None:
            labels.append((point, near := []))
        near.append(str(_number(decision, standing)))
    x, y = np.array([at for at, _ in labels]).T
    texts = tuple(", ".join(numbers) for _, numbers in labels)
    aside = span[0] * (0.012 + 0.006 * np.array([len(text) for text in texts]))  # of the upright line of its range
    return Curve("", x + aside, y, style="texts", texts=texts)


def _padded(values: Floats) -> tuple[float, float]:
    low, high = float(np.nanmin(values)), float(np.nanmax(values))
    margin = _MARGIN * (high - low) or 0.5
    return low - margin, high + margin


def cost_plot(decision: Decision) -> Plot:
    """Plot the index against the cost, or against the option's number if there are no costs.

    Each option is labelled with its number in the table.
    """
    standings, required = plotted(decision), decision.requirement.index
    x_label = _cost_label(decision)
    y_label = f"{capitalised(measure_of(decision.reference.option.scenario).plain_name)} (%)"
    if not standings:
        return Plot("", x_label, y_label, ())
    curves = [*_ranges(decision, standings), *_frontier(decision, standings), *_markers(decision, standings)]
    x_range = _padded(np.concatenate([curve.x for curve in curves]))
    if required is not None:
        curves.insert(0, level(f"required, {level_text(required)}", np.array(x_range), 100 * required, "B"))
    y_range = _padded(np.concatenate([curve.y for curve in curves]))
    curves.append(_numbers(decision, standings, np.ptp([x_range, y_range], axis=1)))
    ticks = (
        ()
        if _has_cost_axis(decision)
        else tuple((float(n), str(n)) for n in _number_ticks(_number(decision, standings[-1])))
    )
    return Plot("", x_label, y_label, tuple(curves), x_range=x_range, y_range=y_range, legend="below", x_ticks=ticks)


def _number_ticks(count: int) -> range:
    return range(1, count + 1) if count <= 15 else range(5, count + 1, 5)


def unplotted_text(decision: Decision) -> str:
    """Name the options that are not on the plot, or say nothing if all are."""
    shown = plotted(decision)
    missing = [each for each in decision.standings if each not in shown]
    return f"Not plotted, for lack of a cost or a rank: {named(missing)}." if missing else ""
