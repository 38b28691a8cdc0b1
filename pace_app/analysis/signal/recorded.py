"""A screened recording beside the model: its gain, its mean error, and how far its clock seems to be out."""

import math
from typing import NamedTuple

import numpy as np

from pace_app.analysis.signal.link import Link
from pace_app.analysis.signal.screened import Screened
from pace_app.analysis.signal.solve import SolvedSignal, signal_through_time, with_night_range
from pace_app.base.arrays import Floats, Ints
from pace_app.base.errors import InputError
from pace_app.base.words import joined_by_and
from pace_app.base.work import Progress, part, silent
from pace_app.tables.times import DAY_S

CLOCK_REACH_MIN = 150
_SHIFTS_MIN = np.arange(-CLOCK_REACH_MIN, CLOCK_REACH_MIN + 1)
_FEWEST_POINTS, _MOST_POINTS_FOR_THE_CLOCK = 5, 6000
_LEAST_CLOCK_SIGN_DB = 0.1  # a clock offset is reported only if shifting it by an hour adds this much error


class Compared(NamedTuple):
    """A recording's minutes, and the model at each. Figures are NaN where the recording cannot give them.

    The model's level is the mean of five nights.
    """

    screened: Screened
    model: SolvedSignal
    gain_db: Floats  # what is added to each point to bring it to the model: one figure for each day
    clock_offset_min: float  # positive when the recording's clock seems fast
    error_with_clock_db: float  # the mean error if that is put right

    @property
    def recorded_db(self) -> Floats:
        """The recording, with the gain taken out."""
        return self.screened.minutes.level_db + self.gain_db

    @property
    def residual_db(self) -> Floats:
        """The recording less the model, with the gain taken out; NaN at the points that are left out."""
        return np.where(self.screened.is_used, self.recorded_db - self.model.expected_db, np.nan)

    @property
    def offset_db(self) -> float:
        """The median of the model less the recording."""
        differences_db = (self.model.expected_db - self.screened.minutes.level_db)[self.screened.is_used]
        return float(np.median(differences_db)) if differences_db.size else math.nan

    @property
    def mean_error_db(self) -> float:
        residual_db = self.residual_db[self.screened.is_used]
        return float(np.abs(residual_db).mean()) if residual_db.size else math.nan

    @property
    def correlation(self) -> float:
        pair = np.array([self.recorded_db, self.model.expected_db])[:, self.screened.is_used]
        return float(np.corrcoef(pair)[0, 1]) if pair.size and (pair.std(axis=1) > 1e-6).all() else math.nan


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


def _minutes_in_reach_s(time_s: Floats) -> Ints:
    """Return every whole minute that the search for a clock's offset needs for these times, in seconds."""
    return 60 * np.unique(np.add.outer(np.unique(time_s // 60), [*_SHIFTS_MIN, CLOCK_REACH_MIN + 1])).astype(np.int64)


def _clock(time_s: Floats, level_db: Floats, model_s: Ints, model_db: Floats) -> tuple[float, float]:
    """Find the clock shift in minutes that gives the least mean error, and return it with that error in dB.

    Both are NaN if no shift stands out.
    """
    differences_db = np.interp(time_s - 60 * _SHIFTS_MIN[:, None], model_s, model_db) - level_db
    errors_db = np.abs(differences_db - _gains_db(differences_db, _days(time_s))).mean(axis=1)
    best = int(np.argmin(errors_db + 1e-9 * np.abs(_SHIFTS_MIN)))
    either_side_db = errors_db[np.clip([best - 60, best + 60], 0, len(errors_db) - 1)]
    if either_side_db.min() - errors_db[best] < _LEAST_CLOCK_SIGN_DB:
        return math.nan, math.nan
    return float(_SHIFTS_MIN[best]), float(errors_db[best])


def compare_recording(screened: Screened, link: Link, progress: Progress = silent) -> Compared:
    """Compare the points that screening has kept with a link's model."""
    minutes, used = screened.minutes, np.flatnonzero(screened.is_used)
    has_level = not np.isnan(minutes.level_db).all()
    if has_level and len(used) < _FEWEST_POINTS:
        causes = [cause for cause, points in screened.left_out.items() if points.any()]
        lack = f"has under {_FEWEST_POINTS} minutes to compare, because of: {joined_by_and(causes) or 'its shortness'}"
        raise InputError(f"{screened.recording.path}: {lack}")
    some = used[:: len(used) // _MOST_POINTS_FOR_THE_CLOCK + 1]
    own_s = screened.time_utc.astype(np.int64)
    solved_s = np.union1d(own_s, _minutes_in_reach_s(minutes.time_s[some]))
    nominal = signal_through_time(link, solved_s.astype("datetime64[s]"), part(progress, 0, 0.3))
    solved = with_night_range(nominal, part(progress, 0.3, 1))
    model = solved.at(np.searchsorted(solved_s, own_s))
    gain_db = _gains_db(np.where(screened.is_used, model.expected_db - minutes.level_db, np.nan), _days(minutes.time_s))
    if not has_level:
        return Compared(screened, model, gain_db, math.nan, math.nan)
    clock = _clock(minutes.time_s[some], minutes.level_db[some], solved_s, solved.expected_db)
    return Compared(screened, model, gain_db, *clock)
