"""The monthly P_A vectors: Morris, Enhancement of the Omega System Availability Algorithm, §2.3.2."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Bools, Floats
from pace_app.coverage.database import Site, site_positions_deg
from pace_app.earth import grid, sphere
from pace_app.omega.gdop import Measure, gdop, set_sizes
from pace_app.omega.reliability import MonthOutages, expected_over_outages


class FixRule(NamedTuple):
    """What a set of usable signals must be to give a fix."""

    sites: tuple[Site, ...]
    min_signals: int
    gdop_limit: tuple[Measure, float] | None = None


@lru_cache(maxsize=4)
def cell_gdop(sites: tuple[Site, ...], measure: Measure) -> Floats:
    """By cell and set."""
    cells = sphere.unit_vector(grid.LAT_DEG, grid.LON_DEG)[:, None]
    return gdop(sphere.bearing_rad(cells, sphere.unit_vector(*site_positions_deg(sites))), measure)


def gives_fix(rule: FixRule) -> Bools:
    """By cell and set. Without a geometry limit all cells are alike, and there is one row."""
    enough = set_sizes(len(rule.sites))[None] >= rule.min_signals
    if rule.gdop_limit is None:
        return enough
    measure, limit = rule.gdop_limit
    return enough & (cell_gdop(rule.sites, measure) <= limit)


@lru_cache(maxsize=24)  # a year for each pane
def fix_probabilities(rule: FixRule, outages: MonthOutages) -> Floats:
    """P_A for each coverage set, with rows as in `gives_fix`."""
    return np.minimum(expected_over_outages(gives_fix(rule).astype(float), outages), 1)
