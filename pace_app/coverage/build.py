"""Computing coverage by solving the propagation along every path."""

from collections.abc import Sequence
from dataclasses import astuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.work import Progress, silent
from pace_app.coverage.database import DECIMALS, PROPAGATED, Coverage, fill_noise
from pace_app.coverage.geometry import short_paths
from pace_app.earth.places import Places
from pace_app.earth.sites import Site
from pace_app.earth.sphere import Arc
from pace_app.earth.sun import sun_direction
from pace_app.vlf.environment import Environment
from pace_app.vlf.globe import propagate


def build_coverage(
    transmitters: tuple[Site, ...],
    places: Places,
    environment: Environment,
    months: Sequence[int],
    hours: Sequence[int],
    progress: Progress = silent,
) -> Coverage:
    """Return the coverage at these months and hours, by solving the short and the long path to every place.

    `signal_sigma_db` and `terminator_deg` are left as NaN, for `complete` to fill.
    """
    short = short_paths(transmitters, places)
    # Short and long, by transmitter and place, laid out as one list of paths.
    both_ways = map(np.stack, zip(astuple(short), astuple(short.long_way()), strict=True))
    arcs = Arc(*(array.reshape(-1, *array.shape[3:]) for array in both_ways))
    sun = sun_direction(np.array(months)[:, None], hours, environment.year).reshape(-1, 3)
    arrival = propagate(arcs, sun, environment, progress)

    def by_way(values: Floats) -> Floats:
        return np.moveaxis(values.reshape(2, len(transmitters), len(places), len(months), len(hours)), 2, -1)

    short_db, long_db = by_way(arrival.amplitude_db)
    deviation_cec = by_way(arrival.phase_deviation_cec)[0]
    mode = by_way(arrival.dominant_mode.astype(float))[0]
    coverage = Coverage.empty((environment.frequency_khz,) * len(transmitters), transmitters, places)
    month_rows, hour_rows = np.ix_(np.array(months) - 1, np.array(hours) - 1)
    for name, values in zip(PROPAGATED, (short_db, long_db - short_db, deviation_cec, mode), strict=True):
        getattr(coverage, name)[:, month_rows, hour_rows] = values.round(DECIMALS)
    fill_noise(coverage, months, hours)
    return coverage
