"""Which signals one option loses against another at a place, and why."""

import numpy as np

from pace_app.models.omega.diagnosis import CAUSES, Diagnosis

_LEAST_HOURS = 0.05
_LISTED = 2
_TIME_AXES = (1, 2, 3)  # month, hour and the one place


def signals_lost(before: Diagnosis, after: Diagnosis) -> str:
    """The signals that B loses most at one place, each with its mean hours lost of those selected, and why."""
    a, b = before.model, after.model
    if (a.months, a.hours, a.coverage.transmitters) != (b.months, b.hours, b.coverage.transmitters):
        return "the times or the stations differ"
    heard_before, heard_after = before.chance_heard(), after.chance_heard()
    less_on_air = np.maximum(before.chance_on_air() - after.chance_on_air(), 0)
    to_outages = (heard_before * less_on_air).sum(axis=_TIME_AXES)
    to_criteria = (np.maximum(heard_before - heard_after, 0) * after.chance_on_air()).sum(axis=_TIME_AXES)
    # A signal that is less likely but fails nothing new at its median has only a thinner margin.
    newly_failing = before.passing(ignoring="snr_db") & ~after.passing(ignoring="snr_db")
    to_other_criteria = (heard_before * newly_failing * after.chance_on_air()).sum(axis=_TIME_AXES)
    other_causes = after.main_cause(newly_failing, ignoring="snr_db")[:, 0]
    hours = to_outages + to_criteria
    texts = []
    for station in np.argsort(-hours, kind="stable")[: np.sum(hours >= _LEAST_HOURS)]:
        causes = list(CAUSES.values())[other_causes[station]], CAUSES["snr_db"], "off air"
        parts = to_other_criteria[station], to_criteria[station] - to_other_criteria[station], to_outages[station]
        lost = f"{hours[station]:.1f} of {heard_after[station].size} h"
        texts.append(f"{b.stations[station].site.name} {lost}: {causes[np.argmax(parts)]}")
    return "; ".join(texts[:_LISTED] + ["…"] * (len(texts) > _LISTED)) or "next to none"
