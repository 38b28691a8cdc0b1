"""Which signals one option loses or gains against another at a place, and why."""

from collections.abc import Mapping

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.numbers import share_text
from pace_app.models.omega.diagnosis import CAUSES, Diagnosis

_LISTED = 2
_LEAST_PART = 0.15  # a cause is listed if its effect is over this share of the largest
_LEAST_SHARE = 1e-7

# What each cause is called as a loss, and what its end is called as a gain.
_WORDS = {
    "off": ("switched off", "switched on"),
    "removed": ("removed", "a new station"),
    "absent": ("no data in the file", "data in the file"),
    "near": ("too near", "no longer too near"),
    "near_field": ("near field", "out of the near field"),
    "dominant_mode": ("modal, with a higher mode strongest", "no longer modal"),
    "phase_deviation_cec": ("modal, with its phase astray", "no longer modal"),
    "long_path_db": ("long path", "no longer long path"),
    "terminator_deg": ("terminator", "clear of the terminator"),
    "snr_db": ("weak signal", "no longer a weak signal"),
    "outage": ("outage", "less outage"),
}


def _chances_lost(better: Diagnosis, worse: Diagnosis) -> dict[tuple[str, str], Floats]:
    """Compute how much less likely each signal is at one place in the worse option, by month and hour.

    The keys are the station's name and the cause.
    """
    heard, on_air = better.chance_heard()[..., 0], better.chance_on_air()[..., 0]
    still_heard, still_on_air = worse.chance_heard()[..., 0], worse.chance_on_air()[..., 0]
    rows = {station.site.id: row for row, station in enumerate(worse.model.stations)}
    lost = {}
    for number, station in enumerate(better.model.stations):
        name, row = station.site.name, rows.get(station.site.id)
        if row is None:
            lost[name, "removed"] = heard[number]
            continue
        unexplained = np.maximum(heard[number] - still_heard[row], 0)
        for cause in (each for each in CAUSES if each != "snr_db"):
            lost[name, cause] = unexplained * worse.failed[cause][row, ..., 0]
            unexplained = unexplained - lost[name, cause]
        lost[name, "snr_db"] = unexplained  # a signal that fails nothing else has a thinner margin
        lost[name, "outage"] = still_heard[row] * np.maximum(on_air[number] - still_on_air[row], 0)
    return lost


def _main_causes(lost: Mapping[tuple[str, str], Floats], mattered: Floats, side: int) -> str:
    """Name the stations and causes that count for most, with each time weighted by `mattered`.

    `side` is 0 to word them as losses, and 1 as gains.
    """
    parts = {key: float(np.sum(chance * mattered)) for key, chance in lost.items() if chance.mean() > _LEAST_SHARE}
    ranked = [
        key for key in sorted(parts, key=lambda key: -parts[key]) if parts[key] > _LEAST_PART * max(parts.values())
    ]
    texts = []
    for name, cause in ranked[:_LISTED]:
        how_often = "" if cause in ("off", "removed") else f" ({share_text(lost[name, cause].mean())} of the time)"
        texts.append(f"{name}: {_WORDS[cause][side]}{how_often}")
    if len(ranked) > _LISTED:
        texts.append("…")
    return "; ".join(texts)


def signals_lost(before: Diagnosis, after: Diagnosis, mattered: Floats) -> str:
    """Name the signals whose loss does most harm at one place, with the causes.

    `mattered` is the fall in availability there, by month and hour.
    """
    return _main_causes(_chances_lost(before, after), mattered, 0)


def signals_gained(before: Diagnosis, after: Diagnosis, mattered: Floats) -> str:
    """Name the signals whose gain does most good at one place, with the causes.

    `mattered` is the rise in availability there, by month and hour.
    """
    return _main_causes(_chances_lost(after, before), mattered, 1)
