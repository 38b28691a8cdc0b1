"""A log's interval, and each record's epochs at it, through jitter and changes of rate."""

from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats, Ints

_STEADY_STEPS = 10  # so many equal steps in a row are a rate, since epochs lost by chance are hardly ever so even
_SLOWER = 1.4  # two intervals are different rates if their ratio is over this


class Rate(NamedTuple):
    """A log's interval, and any others at which it runs for a time."""

    interval_s: float
    others_s: tuple[float, ...] = ()
    own_s: Floats | None = None  # for each step, the interval that the receiver was then set to


def _usual_interval_s(steps_s: Floats) -> float:
    """Return the log's interval: the mean of the steps near the commonest one, which allows for jitter."""
    bins = np.rint(10 * np.log(steps_s))
    values, counts = np.unique(bins, return_counts=True)
    commonest_s = float(np.median(steps_s[bins == values[counts.argmax()]]))
    mean_s = float(steps_s[np.abs(steps_s / commonest_s - 1) < 0.3].mean())
    round_s = float(f"{mean_s:.2g}")
    return round_s if abs(round_s / mean_s - 1) < 0.002 else float(f"{mean_s:.4g}")


def epoch_numbers(steps_s: Floats, rate: Rate) -> Ints:
    """Return each record's epoch, from the steps between records, or −1 for a record that is left out.

    A record whose epoch is taken may have the next, unless the receiver was set to a faster rate.
    """
    steps = steps_s / rate.interval_s
    whole = np.rint(steps)
    snapped = np.where((whole >= 1) & (np.abs(steps - whole) < 0.3), whole, steps)  # so that no drift builds up
    epochs = np.append(0, np.rint(np.cumsum(snapped))).astype(np.int64)
    if (np.diff(epochs) == 0).any():
        last = -1
        is_fast = np.zeros(len(epochs), dtype=bool)
        if rate.own_s is not None:
            is_fast[1:] = _SLOWER * rate.own_s < rate.interval_s
        for record, own in enumerate(epochs.tolist()):
            epochs[record] = -1 if last + is_fast[record] > own else (last := max(own, last + 1))
    return epochs


def _steady_intervals_s(steps_s: Floats) -> Floats:
    """Return, for each step, the mean of its run if that is a long run of equal steps, or else NaN."""
    run = np.append(0, np.cumsum(np.abs(np.log(steps_s[1:] / steps_s[:-1])) > np.log(1.25)))
    lengths = np.bincount(run)
    return np.where(lengths >= _STEADY_STEPS, np.bincount(run, steps_s) / lengths, np.nan)[run]


def rate_of(steps_s: Floats) -> Rate:
    """Return the rate of records that are these steps apart. Of several, the main one is that which lasts longest."""
    usual_s, steady_s = _usual_interval_s(steps_s), _steady_intervals_s(steps_s)
    if not (np.abs(np.log(steady_s / usual_s)) > np.log(_SLOWER)).any():
        return Rate(usual_s)
    steady = np.flatnonzero(~np.isnan(steady_s))
    _, kind = np.unique(np.rint(np.log(steady_s[steady] / usual_s) / np.log(_SLOWER)), return_inverse=True)
    by_time = np.argsort(-np.bincount(kind, steps_s[steady]))
    interval_s, *others_s = (_usual_interval_s(steps_s[steady[kind == each]]) for each in by_time.tolist())
    # Between two steady runs, the faster is assumed, so that no gap is hidden.
    around_s = np.concatenate([[usual_s], steady_s[steady], [usual_s]])
    following = np.searchsorted(steady, np.arange(len(steps_s)))
    own_s = np.where(np.isnan(steady_s), np.minimum(around_s[following], around_s[following + 1]), steady_s)
    if abs(np.log(usual_s / interval_s)) > np.log(_SLOWER) and usual_s not in others_s:
        others_s.append(usual_s)
    return Rate(interval_s, tuple(sorted(others_s)), own_s)


def epochs_held(epochs: Ints, own_s: Floats, interval_s: float) -> Ints:
    """Return how many epochs each record stands for: more than one where the receiver was set to a slower rate.

    `own_s` is the receiver's interval at each record but the last.
    """
    apart, own = np.diff(epochs), own_s / interval_s
    held = np.where(own < _SLOWER, 1, np.where(apart <= 1.3 * own + 0.5, apart, np.rint(own)))
    return np.append(held, 1).astype(np.int64)
