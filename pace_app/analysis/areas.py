"""The change in the index from A to B, shared out among the parts of the region."""

import math
from typing import NamedTuple

import numpy as np

from pace_app.analysis.comparison import Comparison, measure_the_same_thing
from pace_app.analysis.region_parts import region_parts
from pace_app.base.arrays import Floats
from pace_app.earth.grid import Grid
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.scenario.weights import grid_weighting
from pace_app.systems.registry import statistic_of
from pace_app.systems.result import places_of, solution_of

_ROUNDING = 1e-9
_CARRIES_AN_AREA = 2 / 3  # one cell's share of the area's change


class Area(NamedTuple):
    """One part of the region, and how much of the index's change is its own."""

    name: str
    phrase: str  # its name within a sentence
    change: float  # the areas' changes add up to the index's
    gain: float  # the part of `change` that comes from the cells which gain; the rest is the others' loss
    weight_share: float
    middle_deg: tuple[float, float]  # a point in it, near where its change is concentrated
    is_one_cell: bool = False  # one of the reports' cells gives most of its change, so a finer grid may disagree

    @property
    def loss(self) -> float:
        return self.change - self.gain


def _weight_shares(comparison: Comparison) -> Floats | None:
    """Return each cell's share of the weight, or None unless a grid's values average to two like indices."""
    a, b = comparison.a, comparison.b
    if not (isinstance(places_of(b), Grid) and measure_the_same_thing(a.scenario, b.scenario)):
        return None
    if statistic_of(b.scenario) != "mean" or math.isnan(comparison.index_change):
        return None
    weights = solution_of(b).case.index_weights * ~np.isnan(comparison.cell_change)
    if not weights.any():
        return None
    shares = weights / weights.sum()
    # They do not if a coverage file lacks some times in some cells.
    is_average = all(abs(shares @ np.nan_to_num(each.values) - each.index) < _ROUNDING for each in (a, b))
    return shares if is_average else None


def largest_cell_share(comparison: Comparison) -> float:
    """Return the share of a loss, or of a gain, that comes from one of the reports' cells.

    It is 0 on any other grid, and if the cells do not average to the indices.
    """
    if places_of(comparison.b) != REPORT_CELLS or (shares := _weight_shares(comparison)) is None:
        return 0
    with_the_trend = (np.sign(comparison.index_change) * shares * np.nan_to_num(comparison.cell_change)).clip(0)
    return float(with_the_trend.max() / with_the_trend.sum()) if with_the_trend.any() else 0


def change_on_land(comparison: Comparison) -> float | None:
    """Return the mean change over the region's land, or None if it has none or its cells do not average to it."""
    places = places_of(comparison.b)
    if not isinstance(places, Grid) or (shares := _weight_shares(comparison)) is None:
        return None
    on_land = shares * (grid_weighting("land", places).nominal > 0)
    return float(on_land @ np.nan_to_num(comparison.cell_change) / on_land.sum()) if on_land.any() else None


def areas_of(comparison: Comparison) -> list[Area] | None:
    """List the parts of the region with their changes, the largest in size first.

    It is None if A and B do not measure the same thing, or if their cells do not average to their indices.
    """
    if (shares := _weight_shares(comparison)) is None:
        return None
    places = places_of(comparison.b)
    parts = region_parts(places, comparison.b.scenario.weights, shares)
    by_cell = shares * np.nan_to_num(comparison.cell_change)
    changes, gains, weight_shares = (parts.totals(each).tolist() for each in (by_cell, by_cell.clip(0), shares))
    areas = []
    for part, (name, phrase) in enumerate(parts.names):
        middle_deg = parts.middle_deg(part, by_cell)
        is_one_cell = places == REPORT_CELLS and parts.largest_cell_share(part, by_cell) > _CARRIES_AN_AREA
        areas.append(Area(name, phrase, changes[part], gains[part], weight_shares[part], middle_deg, is_one_cell))
    return sorted(areas, key=lambda area: -abs(area.change))
