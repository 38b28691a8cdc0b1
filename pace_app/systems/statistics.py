"""From values at each cell and time to a map and an index. NaN marks what has no data."""

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.scenario.scenario import Statistic


def ratio(above: Floats | Ints, below: Floats | Ints) -> Floats:
    """One array divided by another, with NaN where there is nothing to divide by."""
    return np.divide(above, below, out=np.full(np.shape(above), np.nan), where=below > 0)


def reduce(values: Floats, statistic: Statistic, axis: int | tuple[int, ...] = (0, 1)) -> Floats:
    """The statistic of whichever values exist. The default axes are month and hour."""
    if statistic != "mean":
        return (np.fmin if statistic == "min" else np.fmax).reduce(values, axis=axis)
    if not np.isnan(total := values.sum(axis=axis)).any():  # the usual case, in a third of the time
        return np.asarray(total / (values.size // max(total.size, 1)))
    known = ~np.isnan(values)
    return ratio(np.where(known, values, 0).sum(axis=axis), known.sum(axis=axis))


def weighted_mean(values: Floats, weights: Floats) -> Floats:
    """The weighted mean over the places that have data, on the last axis."""
    if not np.isnan(total := np.einsum("...p,p->...", values, weights)).any():
        return ratio(total, np.asarray(np.einsum("p,p->", np.ones(len(weights)), weights)))
    known = ~np.isnan(values)
    return ratio(np.where(known, values * weights, 0).sum(axis=-1), (known * weights).sum(axis=-1))


def median(values: Floats) -> Floats:
    """The median over month and hour. Of two middle values it takes the higher, so infinity is never averaged."""
    ordered = np.sort(values.reshape(-1, values.shape[-1]), axis=0)  # NaN goes last
    return ordered[np.sum(~np.isnan(ordered), axis=0) // 2, np.arange(values.shape[-1])]
