"""Plots of the flares in a recording: the whole of it, and one flare's level, phase, h′ and β through time."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pace_app.analysis.flares.fitted import Fitted
from pace_app.analysis.flares.recorded import Course, changes_round, follow
from pace_app.analysis.signal.screened import Screened
from pace_app.base.arrays import Floats, stretches
from pace_app.presentation.flares.plots import BETA_LABEL, H_PRIME_LABEL
from pace_app.presentation.plot import Band, Curve, Moment, Plot, value_range
from pace_app.presentation.signal.recorded import broken_at_gaps
from pace_app.tables.times import DAY_S

_MARGIN_S = 900
_TICK_STEPS_MIN = (5, 10, 15, 30, 60, 120, 180, 360, 720)


class TimeAxis(NamedTuple):
    """An axis of hours from a recording's first midnight."""

    midnight_s: float

    @classmethod
    def of(cls, screened: Screened) -> "TimeAxis":
        return cls(float(screened.minutes.time_s[0] // DAY_S * DAY_S))

    def x(self, time_s: Floats | float) -> Floats:
        return (np.asarray(time_s) - self.midnight_s) / 3600

    def time_s(self, x: float) -> float:
        return self.midnight_s + 3600 * x

    def blank(self, first_s: float, last_s: float, most_ticks: int) -> Plot:
        """Return an empty plot of a stretch of time, whose ticks are times of day or else dates."""
        least_min = (last_s - first_s) / 60 / most_ticks
        step_s = 60 * next((each for each in _TICK_STEPS_MIN if each >= least_min), 1440 * math.ceil(least_min / 1440))
        form = "%d %b" if step_s >= DAY_S else "%H:%M" if last_s - first_s < 1.25 * DAY_S else "%d %b %H:%M"
        ticks = tuple(
            (float(self.x(each)), f"{np.datetime64(each, 's').item():{form}}")
            for each in range(math.ceil(first_s / step_s) * step_s, int(last_s) + 1, step_s)
        )
        x_range = float(self.x(first_s)), float(self.x(last_s))
        label = f"Hours from {np.datetime64(int(self.midnight_s), 's').item():%Y-%m-%d} 00:00 UT"
        return Plot("", "", "", (), x_range=x_range, legend="none", x_ticks=ticks, csv_x_label=label)


def overview_plot(fitted: Fitted) -> Plot:
    """Return a recording's level with its flares numbered, and shade wherever the sun is too low to seek them."""
    screened = fitted.screened
    assert screened
    minutes, axis = screened.minutes, TimeAxis.of(screened)
    x, level_db = axis.x(minutes.time_s), minutes.level_db
    sound_db = np.where(screened.is_sound, level_db, np.nan)
    peaks = axis.x(np.array([each.peak_s for each in fitted.marks]))
    known = np.flatnonzero(~np.isnan(level_db))
    peak_db = np.interp(peaks, x[known], level_db[known]) if known.size else 0 * peaks
    numbers = tuple(str(number) for number in range(1, len(peaks) + 1))
    curves = (
        Curve("Recording", *broken_at_gaps(minutes, x, sound_db), "ink"),
        Curve("Noisy, saturated or off air", x, np.where(screened.is_sound, np.nan, level_db), "alert", style="dots"),
        Curve("A flare's peak", peaks, peak_db, "third", style="points", texts=numbers),
    )
    return replace(
        axis.blank(minutes.time_s[0] - minutes.step_s, minutes.time_s[-1] + minutes.step_s, most_ticks=13),
        y_label="Level, dB",
        curves=tuple(each for each in curves if np.isfinite(each.y).any()),
        bands=tuple(Band("sun too low", *x[run][[0, -1]].tolist()) for run in stretches(~screened.is_lit)),
        legend="below",
    )


def _course_curves(course: Course, x: Floats, names: tuple[str, str, str]) -> tuple[Curve, ...]:
    """Return a quantity's line and range wherever one ionosphere fits, and a dot for each wherever several do.

    `names` are the fields of a solution that hold the quantity and the two ends of its range.
    """
    best, low, high = alone = np.full((3, len(x)), np.nan)
    several_x, several_y = [], []
    for at, solutions in enumerate(course.solutions):
        if len(solutions) == 1:
            alone[:, at] = [getattr(solutions[0], name) for name in names]
        else:
            several_x += [x[at]] * len(solutions)
            several_y += [getattr(each, names[0]) for each in solutions]
    curves = (
        *(value_range("Its range", x[run], low[run], high[run], "A") for run in stretches(~np.isnan(best))),
        Curve("The one that fits", x, best),
        Curve("One of several", np.array(several_x), np.array(several_y), "B", style="dots"),
    )
    return tuple(each for each in curves if np.isfinite(each.y).any())


def flare_time_plots(fitted: Fitted, number: int) -> tuple[Plot, ...]:
    """Return one flare's change in level through time, then its phase and its h′ and β as far as they are known."""
    screened, flare = fitted.screened, fitted.marks[number]
    assert screened
    axis, changes = TimeAxis.of(screened), changes_round(screened, flare, _MARGIN_S)
    moments = (
        Moment(float(axis.x(flare.start_s)), "start"),
        Moment(float(axis.x(flare.peak_s)), "peak", is_text_after=True),
    )
    blank = replace(axis.blank(flare.start_s - _MARGIN_S, flare.end_s + _MARGIN_S, most_ticks=4), moments=moments)
    x = axis.x(screened.minutes.time_s[changes.points])
    if np.isnan(changes.delta_db).all():  # the start is unsound, but the user must see where to move it
        recorded = Curve("Recording", x, screened.minutes.level_db[changes.points], "ink")
        return (replace(blank, y_label="Level, dB", curves=(recorded,)),)
    plots = [
        replace(blank, y_label=label, curves=(Curve("Recording", x, values, "ink"),))
        for label, values in (("ΔA, dB", changes.delta_db), ("Δφ, °", changes.delta_deg))
        if not np.isnan(values).all()
    ]
    fit = fitted.fits[number]
    if not (fit.solutions and fit.flare.is_significant):
        return tuple(plots)
    course = follow(screened, flare, fit)
    if any(course.solutions):
        for label, names in (
            (H_PRIME_LABEL, ("h_prime_km", "h_prime_low_km", "h_prime_high_km")),
            (BETA_LABEL, ("beta_per_km", "beta_low_per_km", "beta_high_per_km")),
        ):
            plots.append(replace(blank, y_label=label, curves=_course_curves(course, axis.x(course.time_s), names)))
    return tuple(plots)
