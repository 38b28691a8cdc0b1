"""A flare in a recording: its change from start to peak, and the ionosphere at each minute of it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pace_app.analysis.flares.fit import Fit, Flare
from pace_app.analysis.flares.regions import ERROR_DB, ERROR_DEG, FlareSolution, misfit, solutions_in
from pace_app.analysis.signal.link import Link
from pace_app.analysis.signal.screened import Screened
from pace_app.analysis.signal.sunlight import lowest_sun_deg
from pace_app.base.arrays import Floats, Ints
from pace_app.base.errors import InputError
from pace_app.recordings.candidates import LONGEST_FLARE_S, Candidate, phase_runs, scatter
from pace_app.recordings.screening import Cause

_POINTS_BEFORE = 2  # that are averaged with the start, for the level and the phase before a flare
_DECAY_RISES, _SHORTEST_DECAY_S = 6, 1800  # how long a flare that a user has marked is followed for
_NOT_QUIET = "It starts before an earlier flare has gone, so the ionosphere was not quiet."
_STATES: dict[Cause, str] = {
    "gap": "has a gap",
    "saturated": "is saturated",
    "transmitter off": "has no signal",
    "noise": "is only noise",
}


def marked(start_s: float, peak_s: float, option: str) -> Candidate:
    """Return a flare that a user has marked, or raise an InputError that names `option`."""
    rise_s = 60 * (peak_s // 60 - start_s // 60)
    if not 0 < rise_s < LONGEST_FLARE_S:
        raise InputError(f"{option}: expected a peak from a minute to {LONGEST_FLARE_S // 3600} hours after the start")
    decay_s = min(max(_DECAY_RISES * rise_s, _SHORTEST_DECAY_S), LONGEST_FLARE_S - rise_s)
    return Candidate(start_s, peak_s, peak_s + decay_s)


def _point_at(screened: Screened, time_s: float) -> int | None:
    """Return the point in a time's own minute, or the nearest within a step, or None."""
    apart_s = 60 * np.abs(screened.minutes.time_s // 60 - time_s // 60)
    return int(apart_s.argmin()) if apart_s.min() < screened.minutes.step_s else None


def _fault_at(screened: Screened, point: int | None) -> str:
    if point is None:
        return "has no data"
    return next((state for cause, state in _STATES.items() if screened.left_out[cause][point]), "")


class Changes(NamedTuple):
    """A recording's level and phase round a flare, less their values at its start. NaN where they cannot be used."""

    points: Ints  # of the recording's minutes
    delta_db: Floats
    delta_deg: Floats


def changes_round(screened: Screened, flare: Candidate, margin_s: float = 0) -> Changes:
    """Return the changes from a flare's start, until its end and for a margin on either side."""
    minutes, start = screened.minutes, _point_at(screened, flare.start_s)
    delta_db, delta_deg = np.full((2, len(minutes.time_s)), np.nan)
    if start is not None and screened.is_sound[start]:
        before = np.arange(max(start - _POINTS_BEFORE, 0), start + 1)
        is_near = minutes.time_s[start] - minutes.time_s[before] < 60 * (_POINTS_BEFORE + 0.5)
        before = before[screened.is_sound[before] & is_near]
        delta_db = np.where(screened.is_sound, minutes.level_db - minutes.level_db[before].mean(), np.nan)
        for run in (run for run in phase_runs(minutes, screened.is_sound) if start in run):
            phase_deg = np.unwrap(minutes.phase_deg[run], period=360)
            delta_deg[run] = phase_deg - phase_deg[np.isin(run, before)].mean()
    margin_s += minutes.step_s / 2
    points = np.flatnonzero((minutes.time_s >= flare.start_s - margin_s) & (minutes.time_s <= flare.end_s + margin_s))
    return Changes(points, delta_db[points], delta_deg[points])


def _scatter_doubt(values: Floats, assumed: float, what: str, unit: str) -> str:
    known = values[~np.isnan(values)]
    if len(known) < 5 or (spread := float(np.median(scatter(known)))) <= assumed:
        return ""
    return (
        f"The {what} scatters by {spread:.1f}{unit} here, over the {assumed:g}{unit} assumed, so ranges are too narrow."
    )


def _measured(screened: Screened, link: Link, flare: Candidate) -> Flare:
    ends = {"start": _point_at(screened, flare.start_s), "peak": _point_at(screened, flare.peak_s)}
    start_utc, peak_utc = (np.datetime64(int(each // 60 * 60), "s") for each in flare[:2])
    for end, point in ends.items():
        if fault := _fault_at(screened, point):
            doubt = f"The recording {fault} at the {end}, so the change cannot be measured."
            return Flare(link, peak_utc, math.nan, math.nan, start_utc=start_utc, doubts=(doubt,))
    changes = changes_round(screened, flare, screened.minutes.step_s)
    peak = int(np.searchsorted(changes.points, ends["peak"] or 0))
    delta_db, delta_deg = round(float(changes.delta_db[peak]), 2), round(float(changes.delta_deg[peak]), 1)
    has_lost_phase = math.isnan(delta_deg) and screened.channel.phase_deg is not None
    doubts = (
        "The phase slips or is lost between the start and the peak, so it is not used." if has_lost_phase else "",
        _scatter_doubt(changes.delta_db, ERROR_DB, "level", " dB"),
        _scatter_doubt(changes.delta_deg, ERROR_DEG, "phase", "°"),
    )
    return Flare(link, peak_utc, delta_db, delta_deg, start_utc=start_utc, doubts=tuple(filter(None, doubts)))


def recorded_flares(screened: Screened, link: Link, flares: Sequence[Candidate]) -> list[Flare]:
    """Measure each flare's change in a recording, from its start to its peak."""
    measured = [_measured(screened, link, each) for each in flares]
    real = [mark for mark, each in zip(flares, measured, strict=True) if each.is_significant]
    return [
        each._replace(doubts=(*each.doubts, _NOT_QUIET))
        if any(other.start_s < mark.start_s <= other.end_s for other in real)
        else each
        for mark, each in zip(flares, measured, strict=True)
    ]


class Course(NamedTuple):
    """The ionosphere through a flare."""

    time_s: Floats
    solutions: list[tuple[FlareSolution, ...]]  # at each time, those that fit


def follow(screened: Screened, flare: Candidate, fit: Fit) -> Course:
    """Fit each minute of a flare that has a phase and a sunlit path, from the same quiet ionosphere as its peak."""
    if not (fit.response and fit.quiet):
        return Course(np.empty(0), [])
    points, delta_db, delta_deg = changes_round(screened, flare)
    can_fit = ~np.isnan(delta_deg) & (lowest_sun_deg(fit.flare.link, screened.time_utc[points]) > 0)
    modelled = fit.changes()
    solutions = [
        tuple(each for each in solutions_in(misfit(modelled, db, deg), fit.quiet) if each.fits)
        for db, deg in zip(delta_db[can_fit].tolist(), delta_deg[can_fit].tolist(), strict=True)
    ]
    return Course(screened.minutes.time_s[points[can_fit]], solutions)
