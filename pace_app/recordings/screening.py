"""The minutes of a recording that say nothing of the path.

No rule here sees the model, so that no change to a model can improve its fit by leaving more out.
"""

from typing import Literal

import numpy as np

from pace_app.base.arrays import Bools, Floats, stretches
from pace_app.recordings.minutes import Minutes

Cause = Literal["gap", "saturated", "transmitter off", "noise", "flare"]

_OFF_DROP_DB = 8  # a transmitter that goes off drops at least so far, within two points
_NULL_POINTS, _NULL_SLOPE_DB = 6, 3  # beside a null the level is still climbing, by so much in so many points
_USUAL_POINTS = 120  # beside a stretch at an end of the recording, which give the level that it is held against
_NOISY_SCATTER_DB, _NOISY_FACTOR = 2, 3
_FEWEST_FLAT_POINTS, _LEAST_FLAT_SHARE = 3, 0.01
_LEAST_ROUGHNESS_DB = 0.005  # a computed curve is smoother than this for a quarter of the time or more


def _is_saturated(minutes: Minutes) -> Bools:
    """Return which minutes are saturated: the file says so, or the level lies flat at its highest value.

    A computed curve may lie flat at its highest for a night. It is told by how smooth the rest of it is.
    """
    is_flat = minutes.top_share >= 0.5
    is_long = is_flat.sum() >= max(_FEWEST_FLAT_POINTS, _LEAST_FLAT_SHARE * len(is_flat))
    rest_db = minutes.level_db[~is_flat & ~np.isnan(minutes.level_db)]
    is_rest_rough = (
        len(rest_db) > 2
        and np.mean(np.diff(rest_db) != 0) > 0.9  # or else the levels are merely rounded
        and np.quantile(np.abs(np.diff(rest_db, 2)), 0.25) > _LEAST_ROUGHNESS_DB
    )
    is_flat_again_and_again = sum(run.stop - run.start >= _FEWEST_FLAT_POINTS for run in stretches(is_flat)) > 2
    return (minutes.saturated_share >= 0.5) | (is_flat & is_long & (is_rest_rough or is_flat_again_and_again))


def _is_off_air(stretch_db: Floats, sides_db: list[Floats]) -> bool:
    """Return whether a stretch that begins or ends suddenly lies flat and far below what is beside it.

    Each side runs away from the stretch. There is only one if the stretch is at an end of the recording.
    """
    edge_db = min(side[:2].max() for side in sides_db)
    usual_db = edge_db if len(sides_db) == 2 else np.median(sides_db[0][:_USUAL_POINTS])
    is_null = all(side[: 2 + _NULL_POINTS][-1] - side[:2].max() > _NULL_SLOPE_DB for side in sides_db)
    is_low = np.quantile(stretch_db, 0.9) <= edge_db - _OFF_DROP_DB / 2
    return bool(is_low and np.median(stretch_db) <= usual_db - _OFF_DROP_DB and not is_null)


def _is_off(level_db: Floats) -> Bools:
    """Return which points have the transmitter off air.

    They lie between a sudden drop and a sudden rise, or an end of the recording. A null at sunrise is as deep, but has
    sloping sides. A flare comes quickly, but goes slowly.
    """
    count, is_off = len(level_db), np.zeros(len(level_db), dtype=bool)
    padded = np.pad(level_db, 2, mode="edge")
    starts = np.flatnonzero(np.maximum(padded[:-4], padded[1:-3]) - level_db >= _OFF_DROP_DB)
    ends = np.flatnonzero(np.maximum(padded[3:-1], padded[4:]) - level_db >= _OFF_DROP_DB) + 1
    for start in (*starts.tolist(), 0):
        if is_off[start]:
            continue
        end = int(ends[after]) if (after := np.searchsorted(ends, start, side="right")) < len(ends) else count
        while end < count and end + 1 in ends[after : after + 3]:  # the last two points of a stretch both see the rise
            end += 1
        if sides_db := [side for side in (level_db[:start][::-1], level_db[end:]) if side.size]:
            is_off[start:end] |= _is_off_air(level_db[start:end], sides_db)
    return is_off


def _is_noise(scatter_db: Floats) -> Bools:
    """Return which minutes have samples that scatter far more than in the recording's quiet part."""
    known_db = scatter_db[~np.isnan(scatter_db)]
    if not known_db.size:
        return np.zeros(len(scatter_db), dtype=bool)
    return scatter_db > max(_NOISY_SCATTER_DB, _NOISY_FACTOR * float(np.quantile(known_db, 0.25)))


def faults(minutes: Minutes) -> dict[Cause, Bools]:
    """Return a mask for each fault of the receiver or the transmitter that spoils a level. No point has two."""
    is_gap = np.isnan(minutes.level_db)
    is_off = np.zeros(len(is_gap), dtype=bool)
    if not is_gap.all():
        is_off[~is_gap] = _is_off(minutes.level_db[~is_gap])
    is_saturated = _is_saturated(minutes) & ~is_gap & ~is_off
    is_noise = _is_noise(minutes.scatter_db) & ~is_gap & ~is_off & ~is_saturated
    return {"gap": is_gap, "saturated": is_saturated, "transmitter off": is_off, "noise": is_noise}
