"""Signs that a log was misread, or is not of a fixed receiver, though every figure can be worked out."""

import math
from functools import lru_cache

import numpy as np

from pace_app.analysis.logs.errors import LogErrors
from pace_app.base.numbers import duration_text

_FAR_M = 100
_FEWEST_FIXES = 10
_SHORTEST_FREEZE = 5  # epochs
_SLOWEST_S = 6 * 3600


def _of_place(errors: LogErrors) -> list[str]:
    lat_deg, lon_deg = errors.reference_deg
    notices = []
    if errors.moved_m:
        notices.append(f"The receiver seems to have moved, by about {errors.moved_m:,.0f} m. It should be fixed.")
    elif errors.radius_m(0) > _FAR_M:
        cause = "Check the surveyed position's signs" if errors.is_surveyed else "Wild fixes have dragged the mean"
        notices.append(f"No fix is within {_FAR_M} m of the reference. {cause}.")
    elif errors.radius_m(0.5) > _FAR_M:
        notices.append(
            f"Half of the fixes are over {errors.radius_m(0.5):,.0f} m out, which is absurd for a fixed receiver. "
            "Check how the positions were read."
        )
    if abs(lat_deg) < math.pi / 2 and abs(lon_deg) < math.pi and not errors.is_surveyed:
        notices.append("The receiver is at sea near 0°N 0°E. Its positions may be in radians or some other unit.")
    return notices


@lru_cache(maxsize=2)  # it does not change with the bound
def _repeats(errors: LogErrors) -> tuple[float, float, int]:
    """Return the smallest move between fixes in metres, the share of fixes that repeat, and the frozen epochs' count.

    Epochs count as frozen only in a log whose position otherwise keeps changing.
    """
    steps_m = np.hypot(*np.diff(errors.east_north_m[errors.log.has_fix], axis=0).T)
    moves = np.flatnonzero(steps_m)
    runs = np.diff(moves, prepend=-1, append=len(steps_m)) - 1
    frozen = int(runs[runs >= _SHORTEST_FREEZE].sum()) if np.mean(runs > 0) < 0.1 else 0
    return float(steps_m[moves].min(initial=np.inf)), 1 - len(moves) / len(steps_m), frozen


def _of_repeats(errors: LogErrors, bound_m: float) -> list[str]:
    """Return a notice if the positions never change, change only in steps larger than the bound, or freeze."""
    if len(errors.sorted_m) < _FEWEST_FIXES:
        return []
    least_m, repeated_share, frozen = _repeats(errors)
    if repeated_share == 1:
        return ["Every fix is the same. The receiver may be holding its position, or part of it was not read."]
    if repeated_share > 0.2 and least_m > bound_m:
        return [f"The positions move in steps of {least_m:.3g} m or more, so they are too coarse for this bound."]
    if frozen and not errors.log.marks_no_fix:
        return [f"For {frozen:,} epochs the position is frozen. These count as fixes, but may be stale ones."]
    return []


def _of_times(errors: LogErrors) -> list[str]:
    log, notices = errors.log, []
    if 2 * len(log.epoch) < log.epoch_count and not errors.skips_gaps:
        longest = duration_text(log.gap_epochs.max() * log.interval_s)
        notices.append(f"Most epochs are missing, and count as failed; the longest gap is {longest}.")
    if log.interval_s > _SLOWEST_S:
        notices.append(f"Epochs are {duration_text(log.interval_s)} apart. Check how the times were read.")
    if 2 * log.repeat_count > len(log.epoch):
        notices.append(f"{log.repeat_count:,} records fall in an epoch that already has one, and were left out.")
    if log.backward_count:
        notices.append(f"Steps back in time: {log.backward_count:,}. The records were put in order.")
    return notices


def absurdities(errors: LogErrors, bound_m: float) -> list[str]:
    """Return a sentence for each sign that a log was misread or its receiver moved.

    `bound_m` is the smallest bound on the error that is asked about.
    """
    return [*_of_place(errors), *_of_repeats(errors, bound_m), *_of_times(errors)]
