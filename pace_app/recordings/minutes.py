"""A recording cut down to a level and a phase for each minute."""

from typing import NamedTuple

import numpy as np

from pace_app.base.angles import wrapped_deg
from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.recordings.recording import Channel

_MINUTE_S = 60
_FEWEST_FOR_SCATTER = 10  # samples in a minute
_FLAT_DB = 0.005
_LEAST_COHERENCE = 0.7  # the length of the mean of a minute's phases, as unit vectors
_SLIP_BIN_S, _LEAST_SLIP_DEG, _SLIP_FACTOR = 5, 40, 6


class Minutes(NamedTuple):
    """A channel's samples, gathered by the minute. Only minutes that hold a sample are here."""

    time_s: Floats  # the mean of the samples'
    level_db: Floats  # their median; NaN if all are gaps
    scatter_db: Floats  # their interquartile range; NaN if they are few
    phase_deg: Floats  # their mean direction, from −180 to 180; NaN if there is none
    is_phase_broken: Bools  # the phase slips or scatters, so that it cannot be followed from the point before
    saturated_share: Floats
    top_share: Floats  # of the samples that are at the recording's very highest level
    step_s: float  # the time that each point stands for


def _quantiles(values: Floats, group: Ints, count: int, shares: tuple[float, ...]) -> Floats:
    """Compute the quantiles of each of `count` groups of values, ignoring NaN. The array is by share and group."""
    ordered = np.append(values[np.lexsort((values, group))], np.nan)  # NaN goes last in each group
    starts, known = np.searchsorted(group, np.arange(count)), np.bincount(group, ~np.isnan(values), count)
    at = starts + np.multiply.outer(shares, np.maximum(known - 1, 0))
    return (ordered[np.floor(at).astype(int)] + ordered[np.ceil(at).astype(int)]) / 2


def _slips_s(time_s: Floats, phase_rad: Floats) -> Floats:
    """Return the times at which the phase leaps, as an MSK receiver's does by 90° or 180° when it loses its lock.

    A leap is far larger than the steps on either side of it. Even a great flare takes some tens of seconds over 40°.
    """
    _, first, group = np.unique(time_s // _SLIP_BIN_S, return_index=True, return_inverse=True)
    mean_deg = np.degrees(np.arctan2(np.bincount(group, np.sin(phase_rad)), np.bincount(group, np.cos(phase_rad))))
    step_deg = np.abs(wrapped_deg(np.diff(mean_deg)))
    padded = np.pad(step_deg, 2)
    beside_deg = np.maximum(padded[:-4], padded[4:])  # two away, since a slip may be shared between two steps
    return time_s[first[1:][(step_deg > _LEAST_SLIP_DEG) & (step_deg > _SLIP_FACTOR * beside_deg)]]


def by_minute(channel: Channel) -> Minutes:
    """Gather a channel's samples by the minute. At least one sample must have a time."""
    order = np.flatnonzero(np.isfinite(channel.time_s))
    order = order[np.argsort(channel.time_s[order], kind="stable")]
    time_s, level_db = channel.time_s[order], channel.level_db[order]
    minute, group, counts = np.unique(time_s // _MINUTE_S, return_inverse=True, return_counts=True)

    def mean(values: Floats | Bools) -> Floats:
        return np.bincount(group, values) / counts

    low_db, median_db, high_db = _quantiles(level_db, group, len(counts), (0.25, 0.5, 0.75))
    phase_rad = np.full(len(order), np.nan) if channel.phase_deg is None else np.radians(channel.phase_deg[order])
    has_phase = np.isfinite(phase_rad)
    sine, cosine = (mean(part(np.where(has_phase, phase_rad, 0)) * has_phase) for part in (np.sin, np.cos))
    middle_s = time_s[0] + mean(time_s - time_s[0])
    is_incoherent = np.hypot(sine, cosine) < _LEAST_COHERENCE * mean(has_phase)
    slipped_minutes = _slips_s(time_s[has_phase], phase_rad[has_phase]) // _MINUTE_S
    return Minutes(
        time_s=middle_s,
        level_db=median_db,
        scatter_db=np.where(counts >= _FEWEST_FOR_SCATTER, high_db - low_db, np.nan),
        phase_deg=np.where(mean(has_phase) > 0, np.degrees(np.arctan2(sine, cosine)), np.nan),
        is_phase_broken=is_incoherent | np.isin(minute, slipped_minutes),
        saturated_share=np.zeros(len(counts)) if channel.is_saturated is None else mean(channel.is_saturated[order]),
        top_share=mean(level_db >= np.fmax.reduce(level_db) - _FLAT_DB),
        step_s=max(round(float(np.median(np.diff(middle_s)))), _MINUTE_S) if len(counts) > 1 else _MINUTE_S,
    )
