"""Which of today's transmitters are best heard at a place."""

import math
from typing import NamedTuple

import numpy as np

from pace_app.analysis.signal.link import Link, find_transmitter
from pace_app.analysis.signal.solve import SolvedSignal, signal_through_time
from pace_app.analysis.signal.sunlight import sun_heights_deg
from pace_app.base.arrays import Floats
from pace_app.base.work import Progress, on_all_cores, silent
from pace_app.earth import sphere
from pace_app.earth.sites import Site
from pace_app.models.omega.network import TRANSMITTERS
from pace_app.scenario.scenario import Scenario

_STEP = np.timedelta64(1200, "s")


def _median(values: Floats) -> float:
    return float(np.median(values)) if values.size else math.nan


class Heard(NamedTuple):
    """One transmitter at a place, over a day. SNRs are in 100 Hz."""

    link: Link
    bearing_deg: float  # from the receiver, clockwise from true north
    amplitude_db: float  # the median
    snr_db: float  # the median
    lowest_snr_db: float
    sunlit_snr_db: float  # the median while the whole path is lit, which is when flares show best; NaN if it never is
    sunlit_hours: float

    @classmethod
    def of(cls, signal: SolvedSignal) -> "Heard":
        link, snr_db = signal.link, signal.amplitude_db - signal.noise_db
        is_lit = (sun_heights_deg(link, signal.time_utc) > 0).all(axis=0)
        ends = (sphere.unit_vector(*site.place_deg) for site in (link.receiver, link.transmitter.site))
        return cls(
            link=link,
            bearing_deg=float(np.degrees(sphere.bearing_rad(*ends)) % 360),
            amplitude_db=_median(signal.amplitude_db),
            snr_db=_median(snr_db),
            lowest_snr_db=float(snr_db.min()),
            sunlit_snr_db=_median(snr_db[is_lit]),
            sunlit_hours=24 * float(is_lit.mean()),
        )


def best_heard(receiver: Site, day_utc: np.datetime64, scenario: Scenario, progress: Progress = silent) -> list[Heard]:
    """Compute each listed transmitter's signal at a receiver over a day, and list them by median SNR, best first."""
    time_utc = np.arange(day_utc, day_utc + np.timedelta64(1, "D"), _STEP).astype("datetime64[s]")
    links = [Link(find_transmitter(call, scenario), receiver, scenario) for call in TRANSMITTERS]
    heard = on_all_cores(lambda link: Heard.of(signal_through_time(link, time_utc)), links, progress)
    return sorted(heard, key=lambda each: -each.snr_db)
