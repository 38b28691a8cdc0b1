"""The monthly P_A vectors: Morris, Enhancement of the Omega System Availability Algorithm, §2.3.2."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Bools, Floats
from pace_app.earth import grid, sphere
from pace_app.earth.sites import Site, site_positions_deg
from pace_app.models.omega.gdop import Measure, gdop, set_sizes
from pace_app.models.omega.reliability import MonthOutages, expected_over_outages

Places = tuple[tuple[int, float, float], ...]  # a cell, and the latitude and longitude that stand for it


class FixRule(NamedTuple):
    """What a set of usable signals must be to give a fix."""

    sites: tuple[Site, ...]
    min_signals: int
    gdop_limit: tuple[Measure, float] | None = None
    monitors: Places = ()
    needs_position: bool = False  # three distinct bearings, even without a limit


def observers(monitors: Places) -> Floats:
    """The point from which each cell takes its bearings: its monitor site, or else its centre."""
    points = sphere.unit_vector(grid.LAT_DEG, grid.LON_DEG)
    for cell, lat_deg, lon_deg in monitors:
        points[cell] = sphere.unit_vector(lat_deg, lon_deg)
    return points


@lru_cache(maxsize=4)
def cell_gdop(sites: tuple[Site, ...], monitors: Places, measure: Measure) -> Floats:
    """By cell and set."""
    stations = sphere.unit_vector(*site_positions_deg(sites))
    return gdop(sphere.bearing_rad(observers(monitors)[:, None], stations), measure)


def gives_fix(rule: FixRule) -> Bools:
    """By cell and set. When geometry does not matter all cells are alike, and there is one row."""
    enough = set_sizes(len(rule.sites))[None] >= rule.min_signals
    if rule.gdop_limit is None and not rule.needs_position:
        return enough
    measure, limit = rule.gdop_limit or ("V", np.finfo(float).max)
    return enough & (cell_gdop(rule.sites, rule.monitors, measure) <= limit)


@lru_cache(maxsize=24)  # a year for each pane
def fix_probabilities(rule: FixRule, outages: MonthOutages) -> Floats:
    """P_A for each coverage set, with rows as in `gives_fix`."""
    return np.minimum(expected_over_outages(gives_fix(rule).astype(float), outages), 1)
