"""Candidate flares in a recording: changes that come suddenly and go slowly. No model and no X-ray record is used."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pace_app.base.arrays import Bools, Floats
from pace_app.recordings.minutes import Minutes

LEAST_CHANGE_DB, LEAST_ADVANCE_DEG, ONSET_S = 0.7, 8, 360
_NOISE_FACTOR = 6  # a change must be so many times the scatter of the points round it
_SCATTER_POINTS = 31
_MOST_GAP_STEPS = 3.5
_LONGEST_RISE_S, LONGEST_FLARE_S = 2700, 10_800
# Shares of a flare's whole change: where it starts, how far it must fall back to have peaked, and where it ends.
_START_SHARE, _PAST_PEAK_SHARE, _END_SHARE = 0.1, 0.75, 0.15


class Candidate(NamedTuple):
    """When a possible flare starts, peaks and has died away, in seconds from 1970."""

    start_s: float
    peak_s: float
    end_s: float


class Search(NamedTuple):
    """The candidates in a recording, and the points at which one could have been seen."""

    candidates: list[Candidate]
    is_searched: Bools
    is_rough: Bools  # searched, but so scattered that only a flare of twice the least size would show


def scatter(values: Floats) -> Floats:
    """Return the standard deviation of the points round each one, apart from any trend. There must be three or more.

    It is from the median size of the second differences, whose variance is six times the points' own.
    """
    sizes = np.pad(np.abs(np.diff(values, 2)), _SCATTER_POINTS // 2 + 1, mode="symmetric")
    return np.asarray(np.median(sliding_window_view(sizes, _SCATTER_POINTS), axis=1) / (0.6745 * np.sqrt(6)))


def _runs(minutes: Minutes, is_sound: Bools, follows: Bools | bool = True) -> list[np.ndarray]:
    """Return the positions of the sound points, in runs. A long gap starts a run, as does a point not in `follows`."""
    sound = np.flatnonzero(is_sound)
    breaks = np.cumsum(~np.broadcast_to(follows, is_sound.shape))[sound]
    is_apart = (np.diff(minutes.time_s[sound]) > _MOST_GAP_STEPS * minutes.step_s) | (np.diff(breaks) > 0)
    return np.split(sound, np.flatnonzero(is_apart) + 1) if sound.size else []


def phase_runs(minutes: Minutes, is_sound: Bools) -> list[np.ndarray]:
    """Return the runs of sound points through which the phase can be followed."""
    is_whole = ~minutes.is_phase_broken
    return _runs(minutes, is_sound & is_whole & ~np.isnan(minutes.phase_deg), is_whole)


def _without_spikes(values: Floats) -> Floats:
    return np.asarray(np.median(sliding_window_view(np.pad(values, 1, mode="edge"), 3), axis=1))


def _followed(time_s: Floats, rising: Floats, onset: int, lag: int) -> tuple[int, int, int, bool]:
    """Follow a rise that shows between two points `lag` apart. Return its start, peak and end, and if it is flare-like.

    A step, as when a transmitter changes its power, does not go, or goes as suddenly as it came.
    """
    rise = rising[onset : np.searchsorted(time_s, time_s[onset] + _LONGEST_RISE_S)] - rising[onset]
    past = np.flatnonzero(rise[lag:] < _PAST_PEAK_SHARE * np.maximum.accumulate(rise)[lag:])
    peak = onset + int(rise[: lag + past[0] if past.size else None].argmax())
    first_part = rise[: min(2 * lag, peak - onset) + 1]
    start = onset + int(np.flatnonzero(first_part[: first_part.argmax()] <= _START_SHARE * first_part.max())[-1])
    while start > max(onset - lag, 0) and rising[start] - rising[start - 1] > _START_SHARE * first_part.max() / lag:
        start -= 1
    last = int(np.searchsorted(time_s, time_s[start] + LONGEST_FLARE_S))
    share = (rising[peak:last] - rising[start]) / (rising[peak] - rising[start])
    gone = np.flatnonzero(share < _END_SHARE)
    end = peak + int(gone[0] if gone.size else share.argmin())  # the day's own rise may keep it from going
    decay = share[: end - peak + 1]
    never_goes = last < len(time_s) and share.min() > _PAST_PEAK_SHARE
    goes_suddenly = lag > 2 and (decay[:-2] - decay[2:]).max(initial=0) > 0.7
    return start, peak, end, not (never_goes or goes_suddenly)


def _in_run(time_s: Floats, values: Floats, least: Floats, is_lit: Bools, lag: int, may_fall: bool) -> list[Candidate]:
    """Return the candidates in an unbroken run of levels or of unwrapped phases. `least` is by point."""
    values = _without_spikes(values)
    change = values[lag:] - values[:-lag]
    earlier = np.pad(np.abs(change), (2 * lag, 0))
    is_sudden = np.abs(change) > 2 * np.maximum(earlier[: -2 * lag], earlier[lag:-lag])
    is_onset = is_sudden & (np.abs(change) >= least[:-lag]) & is_lit[:-lag] & is_lit[lag:] & (may_fall | (change > 0))
    is_onset[:lag] = False  # nothing shows that it was steady before
    found: list[Candidate] = []
    last_sign, busy_until, fading_until = 0.0, -1, -1
    for onset in np.flatnonzero(is_onset).tolist():
        sign = np.sign(change[onset])
        if onset <= busy_until or (onset <= fading_until and sign != last_sign):
            continue
        start, peak, end, is_flare = _followed(time_s, sign * values, onset, lag)
        last_sign, busy_until, fading_until = sign, peak if is_flare else onset + lag, end
        if is_flare:
            dusk = peak + int(np.append(is_lit[peak + 1 : end + 1], False).argmin())
            found.append(Candidate(*time_s[[start, peak, dusk]].tolist()))
    return found


def _merged(by_phase: list[Candidate], by_level: list[Candidate]) -> list[Candidate]:
    """Join the two lists. Where both show a flare the phase times it, since the level can turn before the peak."""
    merged = list(by_phase)
    for each in by_level:
        same = [at for at, other in enumerate(by_phase) if other.start_s - ONSET_S <= each.start_s <= other.end_s]
        if same:
            merged[same[-1]] = merged[same[-1]]._replace(end_s=max(merged[same[-1]].end_s, each.end_s))
        else:
            merged.append(each)
    merged.sort()
    next_starts_s = [*(each.start_s for each in merged[1:]), np.inf]
    return [
        each._replace(end_s=max(min(each.end_s, next_s), each.peak_s))
        for each, next_s in zip(merged, next_starts_s, strict=False)
    ]


def find_candidates(minutes: Minutes, is_sound: Bools, is_lit: Bools) -> Search:
    """Search the sound points of a recording for flares, wherever `is_lit` says that the sun is high enough."""
    is_searched, is_rough = np.zeros((2, len(is_sound)), dtype=bool)
    if minutes.step_s > ONSET_S:
        return Search([], is_searched, is_rough)
    lag = round(ONSET_S / minutes.step_s)
    by_level, by_phase = [], []
    for run in (run for run in _runs(minutes, is_sound) if len(run) > max(2 * lag, 2)):
        level_db = minutes.level_db[run]
        least_db = np.maximum(_NOISE_FACTOR * scatter(level_db), LEAST_CHANGE_DB)
        by_level += _in_run(minutes.time_s[run], level_db, least_db, is_lit[run], lag, may_fall=True)
        is_searched[run], is_rough[run] = is_lit[run], is_lit[run] & (least_db > 2 * LEAST_CHANGE_DB)
    for run in (run for run in phase_runs(minutes, is_sound) if len(run) > max(2 * lag, 2)):
        phase_deg = np.unwrap(minutes.phase_deg[run], period=360)
        least_deg = np.maximum(_NOISE_FACTOR * scatter(phase_deg), LEAST_ADVANCE_DEG)
        by_phase += _in_run(minutes.time_s[run], phase_deg, least_deg, is_lit[run], lag, may_fall=False)
    return Search(_merged(by_phase, by_level), is_searched, is_rough)
