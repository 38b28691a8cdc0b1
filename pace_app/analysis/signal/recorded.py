"""A recording beside the model: its gain, its mean error, and how far its clock seems to be out."""

import math
from typing import NamedTuple

import numpy as np

from pace_app.analysis.signal.link import Link
from pace_app.analysis.signal.recorded_path import check_has_samples
from pace_app.analysis.signal.screening import Cause, Minutes, by_minute, left_out
from pace_app.analysis.signal.solve import SolvedSignal, signal_through_time
from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.base.errors import InputError
from pace_app.base.words import joined_by_and
from pace_app.base.work import Progress, part, silent
from pace_app.recordings.recording import Channel, Recording
from pace_app.scenario.scenario import YEAR_RANGE
from pace_app.tables.times import DAY_S

MOST_DAYS = 40
CLOCK_REACH_MIN = 150
_FEWEST_POINTS = 5
_LEAST_CLOCK_SIGN_DB = 0.1  # a clock offset is reported only if shifting it by an hour adds this much error


class Compared(NamedTuple):
    """A recording's minutes, and the model at each. Figures are NaN where the recording cannot give them."""

    recording: Recording
    channel: Channel
    minutes: Minutes
    model: SolvedSignal
    left_out: dict[Cause, Bools]
    gain_db: Floats  # what is added to each point to bring it to the model: one figure for each day
    clock_offset_min: float  # positive when the recording's clock seems fast
    error_with_clock_db: float  # the mean error if that is put right

    @property
    def is_used(self) -> Bools:
        return ~np.logical_or.reduce(list(self.left_out.values()))

    @property
    def residual_db(self) -> Floats:
        """The recording less the model, with the gain taken out; NaN at the points that are left out."""
        return np.where(self.is_used, self.minutes.level_db + self.gain_db - self.model.amplitude_db, np.nan)

    @property
    def offset_db(self) -> float:
        """The median of the model less the recording."""
        differences_db = (self.model.amplitude_db - self.minutes.level_db)[self.is_used]
        return float(np.median(differences_db)) if differences_db.size else math.nan

    @property
    def mean_error_db(self) -> float:
        return float(np.abs(self.residual_db[self.is_used]).mean()) if self.is_used.any() else math.nan

    @property
    def correlation(self) -> float:
        pair = np.array([self.minutes.level_db + self.gain_db, self.model.amplitude_db])[:, self.is_used]
        return float(np.corrcoef(pair)[0, 1]) if pair.size and (pair.std(axis=1) > 1e-6).all() else math.nan

    @property
    def left_out_min(self) -> dict[Cause, float]:
        """The minutes left out for each cause.

        Gaps include time with no rows, unless a whole day or more is missing.
        """
        step_s, time_s = self.minutes.step_s, self.minutes.time_s
        steps = np.rint(np.diff(time_s) / step_s)[np.diff(time_s) < DAY_S]
        counts = {cause: int(points.sum()) for cause, points in self.left_out.items()}
        counts["gap"] += int(np.maximum(steps - 1, 0).sum())
        return {cause: count * step_s / 60 for cause, count in counts.items()}


def _days(time_s: Floats) -> Ints:
    """Number each point by its UT day, each of which gets its own gain.

    A recording of about a day counts as one day, even if it crosses midnight.
    """
    if np.ptp(time_s) > 1.25 * DAY_S:
        return np.unique(time_s // DAY_S, return_inverse=True)[1]
    return np.zeros(len(time_s), dtype=int)


def _gains_db(differences_db: Floats, day: Ints) -> Floats:
    """Return for each point the median of its day's differences, ignoring NaN. Points are on the last axis."""
    gains_db = np.zeros(differences_db.shape)
    is_known = ~np.isnan(differences_db).reshape(-1, len(day))[0]
    for number in np.unique(day[is_known]):
        gains_db[..., day == number] = np.median(
            differences_db[..., is_known & (day == number)], axis=-1, keepdims=True
        )
    return gains_db


def _clock(link: Link, time_s: Floats, level_db: Floats, progress: Progress) -> tuple[float, float]:
    """Find the clock shift in minutes that gives the least mean error, and return it with that error in dB.

    Both are NaN if no shift stands out.
    """
    shifts_min = np.arange(-CLOCK_REACH_MIN, CLOCK_REACH_MIN + 1)
    some = slice(None, None, len(time_s) // 6000 + 1)
    time_s, level_db = time_s[some], level_db[some]
    shifted_s = time_s - 60 * shifts_min[:, None]
    grid_s = 60 * np.unique(np.append(below := np.unique(shifted_s // 60), below + 1))
    grid_db = signal_through_time(link, grid_s.astype("datetime64[s]"), progress).amplitude_db
    differences_db = np.interp(shifted_s, grid_s, grid_db) - level_db
    errors_db = np.abs(differences_db - _gains_db(differences_db, _days(time_s))).mean(axis=1)
    best = int(np.argmin(errors_db + 1e-9 * np.abs(shifts_min)))
    either_side_db = errors_db[np.clip([best - 60, best + 60], 0, len(errors_db) - 1)]
    if either_side_db.min() - errors_db[best] < _LEAST_CLOCK_SIGN_DB:
        return math.nan, math.nan
    return float(shifts_min[best]), float(errors_db[best])


def _dated(recording: Recording, channel: Channel, day_utc: np.datetime64 | None, option: str) -> Channel:
    """Return a channel with `day_utc` added to its times if the file has no date, and check it against the limits."""
    path, time_s = recording.path, channel.time_s
    if not recording.has_date:
        if day_utc is None:
            raise InputError(f"{option}: expected one, because {path.name} has times of day but no date")
        time_s = time_s + day_utc.astype("datetime64[s]").astype(np.int64)
    check_has_samples(recording, channel)
    known_s = time_s[np.isfinite(time_s)]
    first_s, last_s = (np.datetime64(str(year), "s").astype(np.int64) for year in YEAR_RANGE)
    if known_s.min() < first_s or known_s.max() > last_s:
        raise InputError(f"{path}: expected times from {YEAR_RANGE[0]} to {YEAR_RANGE[1]}")
    if (count := len(np.unique(known_s // DAY_S))) > MOST_DAYS:
        raise InputError(f"{path}: covers {count:,} days, past the limit of {MOST_DAYS}")
    return channel._replace(time_s=time_s)


def compare_recording(
    recording: Recording,
    channel: Channel,
    link: Link,
    day_utc: np.datetime64 | None = None,
    progress: Progress = silent,
    date_option: str = "--date",
) -> Compared:
    """Compare one of a recording's channels with a link's model. `day_utc` is used only if the file has no date."""
    recording = recording.as_read_for(channel)
    channel = _dated(recording, channel, day_utc, date_option)
    minutes = by_minute(channel)
    model = signal_through_time(link, np.rint(minutes.time_s).astype("datetime64[s]"), part(progress, 0, 0.5))
    unused = left_out(minutes, model.amplitude_db)
    is_used = ~np.logical_or.reduce(list(unused.values()))
    gain_db = _gains_db(np.where(is_used, model.amplitude_db - minutes.level_db, np.nan), _days(minutes.time_s))
    if np.isnan(minutes.level_db).all():  # it has the phase alone
        return Compared(recording, channel, minutes, model, unused, gain_db, math.nan, math.nan)
    if is_used.sum() < _FEWEST_POINTS:
        causes = joined_by_and([cause for cause, points in unused.items() if points.any()] or ["its shortness"])
        raise InputError(f"{recording.path}: has under {_FEWEST_POINTS} minutes to compare, because of: {causes}")
    clock = _clock(link, minutes.time_s[is_used], minutes.level_db[is_used], part(progress, 0.5, 1))
    return Compared(recording, channel, minutes, model, unused, gain_db, *clock)
