"""What a search of a recording for flares found, and where it could not look."""

import numpy as np

from pace_app.analysis.signal.screened import LOWEST_SUN_DEG, Screened
from pace_app.base.arrays import Bools
from pace_app.base.numbers import span_text
from pace_app.base.words import first_few, sentences
from pace_app.recordings.candidates import ONSET_S
from pace_app.tables.times import DAY_S


def _found_text(screened: Screened, searched: str) -> str:
    candidates = screened.search.candidates
    if not candidates:
        return f"No candidate flare in the {searched} that could be searched."
    form = "%H:%M" if np.ptp(screened.minutes.time_s // DAY_S) == 0 else "%d %b %H:%M"
    peaks = first_few([f"{np.datetime64(round(each.peak_s), 's').item():{form}}" for each in candidates])
    count = "1 candidate flare" if len(candidates) == 1 else f"{len(candidates)} candidate flares"
    return (
        f"{count} in the {searched} that could be searched, peaking at {peaks} UT; not checked against X-ray records."
    )


def search_text(screened: Screened) -> str:
    """Say how many candidate flares a recording has, and for how long one could not have been seen."""
    minutes, search = screened.minutes, screened.search

    def span(points: Bools) -> str:
        return span_text(points.sum() * minutes.step_s / 3600)

    low_sun = f"the sun is under {LOWEST_SUN_DEG}° high on part of the path"
    if np.isnan(minutes.level_db).all():
        return "Flares cannot be sought, because this file has the phase alone."
    if minutes.step_s > ONSET_S:
        apart = f"{minutes.step_s / 60:.0f} min apart"
        return f"Flares cannot be sought in points that are {apart}; that takes one every {ONSET_S // 60} min or less."
    if not screened.is_lit.any():
        return f"Flares cannot be sought, because throughout the recording {low_sun}."
    if not search.is_searched.any():
        return "Flares cannot be sought, because the sunlit part of the recording is too short or too broken."
    causes = {f"when {low_sun}": ~screened.is_lit, "that is noisy or broken": screened.is_lit & ~search.is_searched}
    unseen = [f"{span(points)} {cause}" for cause, points in causes.items() if points.any()]
    return sentences(
        _found_text(screened, span(search.is_searched)),
        f"For {span(search.is_rough)} of that, noise would hide a small flare." if search.is_rough.any() else "",
        f"Not searched: {', and '.join(unseen)}." if unseen else "",
    )
