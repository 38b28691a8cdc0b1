"""The values of a signal's curves at the time or range under the mouse."""

import math
from collections.abc import Sequence

import numpy as np

from pace_app.base.numbers import number_text
from pace_app.presentation.plot import Plot

HOUR_LABEL, RANGE_LABEL = "Hour, UT", "Range, km"


def _place_text(x_label: str, x: float) -> str:
    if x_label == RANGE_LABEL:
        return f"{x:,.0f} km"
    minute = round(60 * x) if x_label == HOUR_LABEL else round(1440 * x) % 1440  # the other axes count days
    return f"{minute // 60:02}:{minute % 60:02} UT"


def readout(plots: Sequence[Plot], x: float) -> str:
    """Format each curve's value at the computed point nearest to x. The text is empty if x is beyond the curves."""
    place, parts = "", []
    for plot in plots:
        values = []
        for curve in plot.curves:
            if not (curve.label and curve.style != "range" and curve.x.min() <= x <= curve.x.max()):
                continue
            nearest = np.abs(curve.x - x).argmin()
            place = place or _place_text(plot.x_label, curve.x[nearest])
            if math.isfinite(value := curve.y[nearest]):
                name = curve.label.partition(":")[0].partition(",")[0].removesuffix(" in 100 Hz")
                values.append(
                    f"{name} " + (f"{number_text(value, 0)}°" if "°" in plot.y_label else f"{number_text(value, 1)} dB")
                )
        parts.append(", ".join(values))
    return " · ".join(filter(None, (place, *parts)))
