"""From values at each cell and time to a map and an index. NaN marks what has no data."""

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.scenario.scenario import Statistic

_MONTHS, _HOURS = 0, 1
# The mixed statistics of Morris, Enhancement of the Omega System Availability Algorithm, §2.2: the axis that is
# summed up first, how it is, and how the other then is.
_MIXED: dict[Statistic, tuple[int, Statistic, Statistic]] = {
    "worst-hour-each-month": (_HOURS, "min", "mean"),
    "best-hour-each-month": (_HOURS, "max", "mean"),
    "worst-month-each-hour": (_MONTHS, "min", "mean"),
    "best-month-each-hour": (_MONTHS, "max", "mean"),
    "worst-month": (_HOURS, "mean", "min"),
    "best-month": (_HOURS, "mean", "max"),
    "worst-hour": (_MONTHS, "mean", "min"),
    "best-hour": (_MONTHS, "mean", "max"),
}


def ratio(above: Floats | Ints, below: Floats | Ints) -> Floats:
    """Divide one array by another, giving NaN where the divisor is not above zero."""
    return np.divide(above, below, out=np.full(np.shape(above), np.nan), where=below > 0)


def reduce(values: Floats, statistic: Statistic, axis: int | tuple[int, ...] = (0, 1)) -> Floats:
    """Compute a statistic over some axes, ignoring NaN.

    The default axes are month and hour, which a mixed statistic needs.
    """
    if statistic in _MIXED:
        first_axis, first, second = _MIXED[statistic]
        return reduce(reduce(values, first, first_axis), second, 0)
    if statistic != "mean":
        return (np.fmin if statistic == "min" else np.fmax).reduce(values, axis=axis)
    if not np.isnan(total := values.sum(axis=axis)).any():  # the usual case, in a third of the time
        return np.asarray(total / (values.size // max(total.size, 1)))
    known = ~np.isnan(values)
    return ratio(np.where(known, values, 0).sum(axis=axis), known.sum(axis=axis))


def within_a_month(statistic: Statistic) -> Statistic:
    """Return the plain statistic (mean, min or max) that a statistic applies to the hours of a single month."""
    if statistic not in _MIXED:
        return statistic
    first_axis, first, second = _MIXED[statistic]
    return first if first_axis == _HOURS else second


def _shares(values: Floats, statistic: Statistic, axis: int | tuple[int, ...]) -> Floats:
    counts = (
        ~np.isnan(values) if statistic == "mean" else values == np.expand_dims(reduce(values, statistic, axis), axis)
    )
    return counts / np.maximum(counts.sum(axis=axis, keepdims=True), 1)


def time_shares(time_index: Floats, statistic: Statistic) -> Floats:
    """Return each time's weight in a statistic of `time_index`, by month and hour. Times that tie share equally."""
    if statistic not in _MIXED:
        return _shares(time_index, statistic, (0, 1))
    axis, first, second = _MIXED[statistic]
    return _shares(time_index, first, axis) * np.expand_dims(_shares(reduce(time_index, first, axis), second, 0), axis)


def weighted_mean(values: Floats, weights: Floats) -> Floats:
    """Compute the weighted mean over the last axis, which is the places, ignoring those with no data."""
    if not np.isnan(total := np.einsum("...p,p->...", values, weights)).any():
        return ratio(total, np.asarray(np.einsum("p,p->", np.ones(len(weights)), weights)))
    known = ~np.isnan(values)
    return ratio(np.where(known, values * weights, 0).sum(axis=-1), (known * weights).sum(axis=-1))


def median(values: Floats) -> Floats:
    """Compute each place's median over all the axes but the last, ignoring NaN.

    Of two middle values it takes the higher, so that infinity is never averaged.
    """
    ordered = np.sort(values.reshape(-1, values.shape[-1]), axis=0)  # NaN goes last
    return ordered[np.sum(~np.isnan(ordered), axis=0) // 2, np.arange(values.shape[-1])]
