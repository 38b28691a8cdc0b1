"""Coverage from the physics."""

from collections.abc import Sequence
from dataclasses import astuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.work import Progress, silent
from pace_app.coverage.database import DECIMALS, PROPAGATED, Coverage, fill_noise
from pace_app.coverage.geometry import short_paths
from pace_app.earth import grid
from pace_app.earth.sites import Site
from pace_app.earth.sphere import Arc
from pace_app.earth.sun import sun_direction
from pace_app.vlf.environment import Environment
from pace_app.vlf.globe import propagate


def build_coverage(
    sites: tuple[Site, ...],
    environment: Environment,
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
    sun = sun_direction(np.array(months)[:, None], hours, environment.year).reshape(-1, 3)
    arrival = propagate(arcs, sun, environment, progress)

    def by_way(values: Floats) -> Floats:
        return np.moveaxis(values.reshape(2, len(sites), len(cells), len(months), len(hours)), 2, -1)

    coverage = Coverage.empty(environment.frequency_khz, sites)
    where = np.ix_(np.array(months) - 1, np.array(hours) - 1, cells)
    short_db, long_db = by_way(arrival.amplitude_db)
    deviation_cec, mode = by_way(arrival.phase_deviation_cec)[0], by_way(arrival.dominant_mode.astype(float))[0]
    for name, values in zip(PROPAGATED, (short_db, long_db - short_db, deviation_cec, mode), strict=True):
        getattr(coverage, name)[(..., *where)] = values.round(DECIMALS)
    fill_noise(coverage, months, hours, cells)
    return coverage
