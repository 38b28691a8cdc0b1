"""The flares that are marked on a recording: its candidates, until the user adds, moves or removes one."""

import numpy as np

from pace_app.analysis.flares.recorded import marked
from pace_app.analysis.signal.screened import Screened
from pace_app.base.arrays import stretches
from pace_app.recordings.candidates import LONGEST_FLARE_S, ONSET_S, Candidate
from pace_app.tables.times import DAY_S

Marks = tuple[Candidate, ...]


def _placed(others: Marks, flare: Candidate) -> tuple[Marks, int]:
    marks = tuple(sorted({*others, flare}))
    return marks, marks.index(flare)


def without(marks: Marks, number: int) -> Marks:
    return marks[:number] + marks[number + 1 :]


def with_added(marks: Marks, screened: Screened, peak_s: float | None) -> tuple[Marks, int]:
    """Return the marks with a new flare, and its number. With no peak, it goes amid the longest sunlit stretch."""
    time_s = screened.minutes.time_s
    if peak_s is None:
        is_free = screened.is_sound & screened.is_lit
        for each in marks:
            is_free &= (time_s < each.start_s) | (time_s > each.end_s)
        run = max(stretches(is_free), key=lambda each: each.stop - each.start, default=slice(0, len(time_s)))
        peak_s = float(time_s[(run.start + run.stop) // 2])
    peak_s = 60 * round(float(np.clip(peak_s, time_s[0], time_s[-1])) / 60)
    return _placed(marks, marked(peak_s - np.clip(screened.minutes.step_s, ONSET_S, 3600), peak_s, "Flare"))


def with_moved(marks: Marks, number: int, is_peak: bool, time_s: float) -> tuple[Marks, int]:
    """Return the marks with a flare's start or peak moved, and its number. The other moves too if it has to."""
    start_s, peak_s = (60 * (each // 60) for each in marks[number][:2])
    rise_s, time_s = peak_s - start_s, 60 * round(time_s / 60)
    start_s, peak_s = (start_s, time_s) if is_peak else (time_s, peak_s)
    if not 0 < peak_s - start_s < LONGEST_FLARE_S:
        start_s, peak_s = (time_s - rise_s, time_s) if is_peak else (time_s, time_s + rise_s)
    return _placed(without(marks, number), marked(start_s, peak_s, "Flare"))


def nearest_time_s(minute_of_day: float, near_s: float, screened: Screened) -> float:
    """Return the moment with a time of day that is nearest to another, of those within the recording if any is."""
    choices_s = near_s // DAY_S * DAY_S + 60 * minute_of_day + DAY_S * np.arange(-1, 2)
    first_s, last_s = screened.minutes.time_s[[0, -1]]
    is_outside = (choices_s < first_s - 60) | (choices_s > last_s + 60)
    return float(choices_s[np.lexsort((np.abs(choices_s - near_s), is_outside))[0]])
