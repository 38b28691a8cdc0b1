"""The fine grid that suits a region, and which regions cannot do without one."""

import math

from pace_app.base.errors import InputError
from pace_app.base.recent import remembered
from pace_app.earth.grid import GRID_STEPS_DEG, Extent
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.weights import Weights, grid_weighting, region_extent
from pace_app.systems.registry import system_of

_MOST_QUICK_CELLS = 12_000  # a little more than the globe has at 2.5°
_REPORT_CELLS = {"grid_deg": None, "extent": None}


def _finest_quick_step_deg(extent: Extent) -> float:
    return min(step for step in GRID_STEPS_DEG if math.prod(extent.shape(step)) <= _MOST_QUICK_CELLS)


def own_grid(weights: Weights) -> dict[str, object]:
    """Return the settings of the finest grid that holds all of a region and is still quick to compute.

    It has an extent only if that allows a finer step. Painted weights get none, since the next stroke may be anywhere.
    """
    extent = Extent() if isinstance(weights, tuple) else region_extent(weights)
    step_deg = _finest_quick_step_deg(extent)
    return {"grid_deg": step_deg, "extent": tuple(extent) if step_deg < _finest_quick_step_deg(Extent()) else None}


@remembered
def finer_grid(scenario: Scenario) -> dict[str, object] | None:
    """Return the own grid of a scenario's region, or None if it has a fine grid already or can have none."""
    if scenario.grid_deg:
        return None
    try:
        settings = own_grid(scenario.weights)
        if preparation := system_of(scenario).preparation:
            preparation.key(scenario.with_settings(settings))
    except InputError:  # its region's file is bad, or its coverage is a file's
        return None
    return settings


@remembered  # the window asks at every frame of a drag
def has_own_grid(scenario: Scenario) -> bool:
    """Return whether a scenario's grid is cut to its region, and so would not suit another."""
    try:
        return bool(scenario.extent) and scenario.extent == own_grid(scenario.weights)["extent"]
    except InputError:
        return False


def is_lost_in_its_cells(weights: Weights) -> bool:
    """Return whether a region is a sea or a country that is much smaller than the reports' cells."""
    return isinstance(weights, str) and bool(grid_weighting(weights, REPORT_CELLS).notice)


def with_grid_following(before: Scenario, after: Scenario) -> Scenario:
    """Return a scenario whose region has just been changed, on a grid that suits the new one.

    A grid that was cut to the old region is given up. A region that is lost in the reports' cells gets its own grid.
    """
    if has_own_grid(before):
        after = after.with_settings(_REPORT_CELLS)
    if is_lost_in_its_cells(after.weights) and (settings := finer_grid(after)):
        return after.with_settings(settings)
    return after
