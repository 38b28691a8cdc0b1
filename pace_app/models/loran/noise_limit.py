"""The most noise in which each set of stations still gives a fix within the limit.

More noise never helps, so there is one such level for each set, which serves every month and hour. As the noise rises
the stations drop out, the weakest first. A search finds the last stretch between two drop-outs that starts within the
limit, and then where in that stretch the error reaches it.
"""

import math

import numpy as np

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.base.kernels import helper, kernel
from pace_app.models.loran.fix import LEAST_VARIANCE_M2, information, radius_95_m2, radius_table
from pace_app.models.loran.signals import Receiver, Signals

# The rows of a place's figures. Noise is a power here, and the drop-out is that at which a station becomes unusable.
_DROP_OUT, _FLOOR, _TRACKING, _NORTH, _EAST, _WEIGHT = range(6)
_TOLERANCE, _MOST_STEPS = 1e-8, 60  # of the error's square, as a share of the limit's


@helper
def _excess(figures: Floats, count: int, noise: float, limit_m2: float, table: Floats) -> float:
    """Return by what share the squared error with the strongest `count` stations is over the limit's."""
    for station in range(count):
        variance_m2 = figures[_FLOOR, station] + figures[_TRACKING, station] * noise
        figures[_WEIGHT, station] = 1 / max(variance_m2, LEAST_VARIANCE_M2)
    nn, ne, ee, total = information(figures[_WEIGHT], figures[_NORTH], figures[_EAST], count)
    return radius_95_m2(nn, ne, ee, total, table) / limit_m2 - 1


@helper
def _most_noise(figures: Floats, count: int, fewest: int, limit_m2: float, table: Floats) -> float:
    """Return the limiting noise power of `count` stations, which are the strongest first, or 0 if none is so low."""
    too_few, enough, low, low_excess = fewest - 1, count + 1, 0.0, 0.0
    while enough - too_few > 1:
        tried = (too_few + enough) // 2
        noise = figures[_DROP_OUT, tried] if tried < count else 0.0
        excess = _excess(figures, tried, noise, limit_m2, table)
        if excess <= 0:
            enough, low, low_excess = tried, noise, excess
        else:
            too_few = tried
    if enough > count:
        return 0.0
    high = figures[_DROP_OUT, enough - 1]
    high_excess = _excess(figures, enough, high, limit_m2, table)
    if high_excess <= 0:
        return high
    # The squared error is nearly linear in the noise, which suits false position, in Anderson and Björck's form.
    kept, kept_excess, noise, excess = high, high_excess, low, low_excess
    for _ in range(_MOST_STEPS):
        if abs(excess) < _TOLERANCE:
            break
        last, last_excess = noise, excess
        is_finite = abs(kept_excess - excess) < math.inf
        noise = noise + (kept - noise) * (excess / (excess - kept_excess) if is_finite else 0.5)
        excess = _excess(figures, enough, noise, limit_m2, table)
        if (excess > 0) != (last_excess > 0):
            kept, kept_excess = last, last_excess
        else:
            shrink = 1 - excess / last_excess
            kept_excess *= shrink if shrink > 0 else 0.5
    return noise


@kernel
def _find_limits(
    figures: Floats, order: Ints, is_on_air: Bools, fewest: int, limit_m2: float, table: Floats, out: Floats
) -> None:
    stations = order.shape[1]
    chosen = np.empty((_WEIGHT + 1, stations))
    for place in range(len(order)):
        for state in range(len(is_on_air)):
            count = 0
            for rank in range(stations):
                station = order[place, rank]
                if is_on_air[state, station]:
                    for row in range(_WEIGHT):
                        chosen[row, count] = figures[place, station, row]
                    count += 1
            noise = _most_noise(chosen, count, fewest, limit_m2, table)
            out[place, state] = 10 * math.log10(noise) if noise > 0 else -math.inf


def noise_limits_db(signals: Signals, is_on_air: Bools, receiver: Receiver) -> Floats:
    """Compute the limiting noise by place and state, or −∞ where none is low enough.

    `is_on_air` is by state and station.
    """
    drop_out = 10 ** ((signals.signal_db - receiver.threshold_db) / 10)
    rows = drop_out, signals.floor_m2, signals.tracking_m2, np.cos(signals.azimuth_rad), np.sin(signals.azimuth_rad)
    figures = np.ascontiguousarray(np.stack(np.broadcast_arrays(*rows), axis=-1))
    out = np.empty((len(figures), len(is_on_air)))
    order, states = np.ascontiguousarray(signals.strongest_first), np.ascontiguousarray(is_on_air)
    _find_limits(figures, order, states, receiver.fewest_signals, float(receiver.limit_m) ** 2, radius_table(), out)
    return out
