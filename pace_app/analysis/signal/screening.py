"""A recording cut down to a level for each minute, and the minutes that say nothing of the path."""

from typing import Literal, NamedTuple

import numpy as np

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.recordings.recording import Channel

Cause = Literal["gap", "saturated", "transmitter off", "noise"]

_MINUTE_S = 60
_OFF_DROP_DB = 8  # a transmitter that goes off drops at least so far, within two points
_FEWEST_FOR_SCATTER = 10  # samples in a minute
_NOISY_SCATTER_DB, _NOISY_FACTOR = 2, 3
_FLAT_DB, _LEAST_FLAT_SHARE = 0.005, 0.01


class Minutes(NamedTuple):
    """A channel's samples, gathered by the minute. Only minutes that hold a sample are here."""

    time_s: Floats  # the mean of the samples'
    level_db: Floats  # their median; NaN if all are gaps
    scatter_db: Floats  # their interquartile range; NaN if they are few
    phase_deg: Floats
    saturated_share: Floats
    top_share: Floats  # of the samples that are at the recording's very highest level
    step_s: float  # the time that each point stands for


def _quantiles(values: Floats, group: Ints, count: int, shares: tuple[float, ...]) -> Floats:
    """Compute the quantiles of each of `count` groups of values, ignoring NaN. The array is by share and group."""
    ordered = np.append(values[np.lexsort((values, group))], np.nan)  # NaN goes last in each group
    starts, known = np.searchsorted(group, np.arange(count)), np.bincount(group, ~np.isnan(values), count)
    at = starts + np.multiply.outer(shares, np.maximum(known - 1, 0))
    return (ordered[np.floor(at).astype(int)] + ordered[np.ceil(at).astype(int)]) / 2


def by_minute(channel: Channel) -> Minutes:
    """Gather a channel's samples by the minute. At least one sample must have a time."""
    order = np.flatnonzero(np.isfinite(channel.time_s))
    order = order[np.argsort(channel.time_s[order], kind="stable")]
    time_s, level_db = channel.time_s[order], channel.level_db[order]
    _, group, counts = np.unique(time_s // _MINUTE_S, return_inverse=True, return_counts=True)

    def mean(values: Floats | Bools) -> Floats:
        return np.bincount(group, values) / counts

    low_db, median_db, high_db = _quantiles(level_db, group, len(counts), (0.25, 0.5, 0.75))
    phase_rad = np.full(len(order), np.nan) if channel.phase_deg is None else np.radians(channel.phase_deg[order])
    has_phase = np.isfinite(phase_rad)
    sine, cosine = (mean(part(np.where(has_phase, phase_rad, 0)) * has_phase) for part in (np.sin, np.cos))
    middle_s = time_s[0] + mean(time_s - time_s[0])
    return Minutes(
        time_s=middle_s,
        level_db=median_db,
        scatter_db=np.where(counts >= _FEWEST_FOR_SCATTER, high_db - low_db, np.nan),
        phase_deg=np.where(mean(has_phase) > 0, np.degrees(np.arctan2(sine, cosine)), np.nan),
        saturated_share=np.zeros(len(counts)) if channel.is_saturated is None else mean(channel.is_saturated[order]),
        top_share=mean(level_db >= np.fmax.reduce(level_db) - _FLAT_DB),
        step_s=max(round(float(np.median(np.diff(middle_s)))), _MINUTE_S) if len(counts) > 1 else _MINUTE_S,
    )


def _is_saturated(minutes: Minutes, model_db: Floats) -> Bools:
    """Return which minutes are saturated: the file says so, or the level lies flat at its highest value.

    A level that is flat because it was computed, and that agrees with a flat model, is not clipped.
    """
    is_flat = minutes.top_share >= 0.5
    is_long = is_flat.sum() >= max(3, _LEAST_FLAT_SHARE * len(is_flat))
    is_rest_rough = is_long and np.mean(np.abs(np.diff(minutes.level_db[~is_flat], append=np.nan)) > 0) > 0.9
    is_clipped = is_long and (is_rest_rough or np.ptp(np.quantile(model_db[is_flat], [0.1, 0.9])) > 1)
    return (minutes.saturated_share >= 0.5) | (is_flat & is_clipped)


def _is_off(level_db: Floats, model_db: Floats) -> Bools:
    """Return which points have the transmitter off air.

    They lie far below the model, between a sudden drop and a sudden rise, or an end of the recording.

    A null at sunrise is as deep, but comes and goes slowly. A flare comes quickly, but goes slowly.
    """
    count, is_off = len(level_db), np.zeros(len(level_db), dtype=bool)
    residual_db = level_db - model_db
    padded = np.pad(level_db, 2, mode="edge")
    starts = np.flatnonzero(np.maximum(padded[:-4], padded[1:-3]) - level_db >= _OFF_DROP_DB)
    ends = np.flatnonzero(np.maximum(padded[3:-1], padded[4:]) - level_db >= _OFF_DROP_DB) + 1
    for start in (*starts.tolist(), 0):
        if is_off[start]:
            continue
        end = int(ends[after]) if (after := np.searchsorted(ends, start, side="right")) < len(ends) else count
        while end < count and end + 1 in ends[after : after + 3]:  # the last two points of a stretch both see the rise
            end += 1
        beside = [*range(max(start - 2, 0), start), *range(end, min(end + 2, count))]
        if not beside:
            continue
        sides_db = [
            level_db[side].max()
            for side in (slice(max(start - 2, 0), start), slice(end, end + 2))
            if level_db[side].size
        ]
        is_low = np.quantile(level_db[start:end], 0.9) <= min(sides_db) - _OFF_DROP_DB / 2
        rest_db = np.median(np.delete(residual_db, slice(start, end)))
        is_off[start:end] |= is_low and np.median(residual_db[start:end]) <= rest_db - _OFF_DROP_DB
    return is_off


def _is_noise(scatter_db: Floats) -> Bools:
    """Return which minutes have samples that scatter far more than in the recording's quiet part."""
    known_db = scatter_db[~np.isnan(scatter_db)]
    if not known_db.size:
        return np.zeros(len(scatter_db), dtype=bool)
    return scatter_db > max(_NOISY_SCATTER_DB, _NOISY_FACTOR * float(np.quantile(known_db, 0.25)))


def left_out(minutes: Minutes, model_db: Floats) -> dict[Cause, Bools]:
    """Return a mask for each cause of the points that cannot be compared with a model. No point has two causes."""
    is_gap = np.isnan(minutes.level_db)
    is_off = np.zeros(len(is_gap), dtype=bool)
    if not is_gap.all():
        is_off[~is_gap] = _is_off(minutes.level_db[~is_gap], model_db[~is_gap])
    is_saturated = _is_saturated(minutes, model_db) & ~is_gap & ~is_off
    is_noise = _is_noise(minutes.scatter_db) & ~is_gap & ~is_off & ~is_saturated
    return {"gap": is_gap, "saturated": is_saturated, "transmitter off": is_off, "noise": is_noise}
