"""A recording made ready for use: dated, cut down to minutes, and screened for faults and flares.

Only the path's two ends are used, to place the sun. Nothing here depends on the ionosphere or on a solved signal.
"""

from typing import NamedTuple

import numpy as np

from pace_app.analysis.signal.link import Link
from pace_app.analysis.signal.recorded_path import check_has_samples
from pace_app.analysis.signal.sunlight import lowest_sun_deg
from pace_app.base.arrays import Bools, Times
from pace_app.base.errors import InputError
from pace_app.recordings.candidates import Search, find_candidates
from pace_app.recordings.minutes import Minutes, by_minute
from pace_app.recordings.recording import Channel, Recording
from pace_app.recordings.screening import Cause, faults
from pace_app.scenario.scenario import YEAR_RANGE
from pace_app.tables.times import DAY_S

MOST_DAYS = 40
LOWEST_SUN_DEG = 5  # flares are sought only while the sun is this high all along the path, since twilight mimics them


class Screened(NamedTuple):
    """One channel of a recording by the minute, with the points that are left out of a comparison, and why."""

    recording: Recording
    channel: Channel
    minutes: Minutes
    left_out: dict[Cause, Bools]  # no point has two causes
    is_lit: Bools  # the sun is high enough to seek flares
    search: Search

    @property
    def time_utc(self) -> Times:
        return np.rint(self.minutes.time_s).astype("datetime64[s]")

    @property
    def is_used(self) -> Bools:
        return ~np.logical_or.reduce(list(self.left_out.values()))

    @property
    def is_sound(self) -> Bools:
        """Which points have no fault, though they may be in a flare."""
        return self.is_used | self.left_out["flare"]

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


def _dated(recording: Recording, channel: Channel, day_utc: np.datetime64 | None) -> Channel:
    """Return a channel with `day_utc` added to its times if the file has no date, and check it against the limits."""
    path, time_s = recording.path, channel.time_s
    if not recording.has_date:
        if day_utc is None:
            raise InputError(f"--date: expected one, because {path.name} has times of day but no date")
        time_s = time_s + day_utc.astype("datetime64[s]").astype(np.int64)
    check_has_samples(recording, channel)
    known_s = time_s[np.isfinite(time_s)]
    first_s, last_s = (np.datetime64(str(year), "s").astype(np.int64) for year in YEAR_RANGE)
    if known_s.min() < first_s or known_s.max() > last_s:
        raise InputError(f"{path}: expected times from {YEAR_RANGE[0]} to {YEAR_RANGE[1]}")
    if (count := len(np.unique(known_s // DAY_S))) > MOST_DAYS:
        raise InputError(f"{path}: covers {count:,} days, past the limit of {MOST_DAYS}")
    return channel._replace(time_s=time_s)


def screen_recording(
    recording: Recording, channel: Channel, link: Link, day_utc: np.datetime64 | None = None
) -> Screened:
    """Screen one of a recording's channels. `day_utc` is used only if the file has no date."""
    recording = recording.as_read_for(channel)
    channel = _dated(recording, channel, day_utc)
    minutes = by_minute(channel)
    left_out = faults(minutes)
    is_sound = ~np.logical_or.reduce(list(left_out.values()))
    is_lit = lowest_sun_deg(link, np.rint(minutes.time_s).astype("datetime64[s]")) >= LOWEST_SUN_DEG
    search = find_candidates(minutes, is_sound, is_lit)
    is_flare = np.zeros(len(is_sound), dtype=bool)
    for start_s, _, end_s in search.candidates:
        is_flare |= (minutes.time_s > start_s) & (minutes.time_s <= end_s)
    return Screened(recording, channel, minutes, left_out | {"flare": is_flare & is_sound}, is_lit, search)
