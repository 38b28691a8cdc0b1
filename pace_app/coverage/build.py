"""Coverage from the physics."""

from collections.abc import Sequence
from dataclasses import astuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.work import Progress, silent
from pace_app.coverage.database import Coverage, Site
from pace_app.coverage.geometry import short_paths
from pace_app.earth import grid
from pace_app.earth.sphere import Arc
from pace_app.earth.sun import sun_direction
from pace_app.vlf.globe import propagate
from pace_app.vlf.noise import atmospheric_noise

_DECIMALS = 2  # far finer than the physics, and it keeps the files small


def build_coverage(
    sites: tuple[Site, ...],
    frequency_khz: float,
    months: Sequence[int],
    hours: Sequence[int],
    cells: Sequence[int] = range(grid.CELL_COUNT),
    progress: Progress = silent,
) -> Coverage:
    """Each of these months directly. The two derived columns are left for `complete`."""
    short = short_paths(sites)
    # Short and long, by station and cell, laid out as one list of paths.
    both_ways = (np.stack(pair)[:, :, cells] for pair in zip(astuple(short), astuple(short.long_way()), strict=True))
    arcs = Arc(*(array.reshape(-1, *array.shape[3:]) for array in both_ways))
    sun = sun_direction(np.array(months)[:, None], hours).reshape(-1, 3)
    arrival = propagate(arcs, sun, frequency_khz, progress)

    def by_way(values: Floats) -> Floats:
        return np.moveaxis(values.reshape(2, len(sites), len(cells), len(months), len(hours)), 2, -1)

    coverage = Coverage.empty(frequency_khz, sites)
    where = np.ix_(np.array(months) - 1, np.array(hours) - 1, cells)
    short_db, long_db = by_way(arrival.amplitude_db)
    lat_deg, lon_deg = np.take(grid.LAT_DEG, cells), np.take(grid.LON_DEG, cells)
    noise = np.array([atmospheric_noise(lat_deg, lon_deg, month, hours, frequency_khz) for month in months])
    for target, values in (
        (coverage.signal_db, short_db),
        (coverage.long_path_db, long_db - short_db),
        (coverage.phase_deviation_cec, by_way(arrival.phase_deviation_cec)[0]),
        (coverage.dominant_mode, by_way(arrival.dominant_mode.astype(float))[0]),
        (coverage.noise_db, noise[:, 0]),
        (coverage.noise_sigma_db, noise[:, 1]),
    ):
        target[(..., *where)] = values.round(_DECIMALS)
    return coverage
