"""The plot of cost against the index, with only those of its numbers that can be read at some size."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pace_app.analysis.options.decision import Decision, Standing
from pace_app.presentation.options.cost_plot import cost_plot, plotted
from pace_app.presentation.plot import Plot
from pace_app.presentation.slides.decision import CROWDED, leading_options, number_of

_CHARACTER_IN, _LINE_IN, _MARKER_IN = 0.085, 0.15, 0.06
_MOST_ALWAYS_NUMBERED, _MOST_IN_A_LABEL = 12, 4


class NumberedPlot(NamedTuple):
    """A decision's plot, and the options whose numbers are on it, the leading ones first."""

    plot: Plot
    numbered: list[Standing]
    remark: str  # if any point has no number


def numbered_plot(decision: Decision, width_in: float, height_in: float) -> NumberedPlot:
    """Return the plot for axes of about this size. Among many options, a number that would be hidden is left out.

    The answer's own option always has its number.
    """
    plot, shown = cost_plot(decision), plotted(decision)
    leading = {str(number_of(decision, each)): each for each in leading_options(decision) if each in shown}
    if len(leading) <= _MOST_ALWAYS_NUMBERED:
        return NumberedPlot(plot, list(leading.values()), "")
    assert plot.x_range and plot.y_range
    *curves, labels = plot.curves
    spans = np.ptp([plot.x_range, plot.y_range], axis=1)
    points_in = np.column_stack([labels.x, labels.y]) * (width_in, height_in) / spans
    order = list(leading)
    groups = [sorted(text.split(", "), key=order.index)[:_MOST_IN_A_LABEL] for text in labels.texts]
    texts = [", ".join(sorted(group, key=int)) for group in groups]
    lengths_in = np.array([_CHARACTER_IN * len(text) + 2 * _MARKER_IN for text in texts])
    kept: list[int] = []
    for label in sorted(range(len(groups)), key=lambda label: order.index(groups[label][0])):
        across_in, up_in = (points_in - points_in[label]).T
        is_level = np.abs(up_in) < _LINE_IN
        covers_a_point = (is_level & (across_in > 0) & (across_in < lengths_in[label])).any()
        is_under_a_label = (is_level & (across_in <= 0) & (-across_in < lengths_in))[kept].any()
        if leading[groups[label][0]] is decision.subject or not (covers_a_point or is_under_a_label):
            kept.append(label)
    labels = replace(labels, x=labels.x[kept], y=labels.y[kept], texts=tuple(texts[label] for label in kept))
    numbered = [each for number, each in leading.items() if any(number in groups[label] for label in kept)]
    remark = CROWDED if len(numbered) < len(leading) else ""
    return NumberedPlot(replace(plot, curves=(*curves, labels)), numbered, remark)
