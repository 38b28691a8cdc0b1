"""The keys `grid_deg` and `extent`, and the cells that they make."""

import math
from functools import lru_cache
from typing import Annotated, Any

import numpy as np
from pydantic import BeforeValidator

from pace_app.earth import sphere
from pace_app.earth.grid import GRID_STEPS_DEG, Extent, Grid, extent_round, fine_grid
from pace_app.earth.places import Bounds
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.scenario.settings import SettingError, plain_number

MOST_CELLS = 100_000  # the globe at 1° has 64,800


def _grid_step(given: object) -> float:
    if type(given := plain_number(given)) not in (int, float) or given not in GRID_STEPS_DEG:
        steps = ", ".join(f"{step:g}" for step in GRID_STEPS_DEG)
        raise ValueError(f"expected one of {steps}, or no grid_deg for the reports' cells")
    return float(given)


def _extent(given: Any) -> tuple[float, ...]:
    edges = [plain_number(edge) for edge in given] if isinstance(given, list | tuple | np.ndarray) else []
    if len(edges) != 4 or any(type(edge) not in (int, float) for edge in edges):
        raise ValueError("expected four numbers: south, north, west and east")
    south, north, west, east = edges
    if not (-90 <= south <= 90 and -90 <= north <= 90):
        raise ValueError("expected latitudes from -90 to 90 first, as in [south, north, west, east]")
    if not (-180 <= west <= 360 and -180 <= east <= 360):
        raise ValueError("expected longitudes from -180 to 360")
    if north - south < 1e-6 or abs(east - west) < 1e-6:
        raise ValueError("is empty; expected north above south, and east apart from west")
    return tuple(map(float, edges))


GridStep = Annotated[float, BeforeValidator(_grid_step)]
ExtentEdges = Annotated[tuple[float, float, float, float], BeforeValidator(_extent)]


def _cell_count(step_deg: float, extent: Extent) -> int:
    return math.prod(extent.shape(step_deg))


def fits(step_deg: float, extent: Extent) -> bool:
    """Return whether a grid of this step over this extent is within the limit on cells."""
    return _cell_count(step_deg, extent) <= MOST_CELLS


def longest_side_deg(step_deg: float) -> int:
    """Return the side of the largest square extent whose grid is within the limit on cells."""
    return math.floor(math.sqrt(MOST_CELLS) * step_deg) - 1


def check_grid(step_deg: float | None, edges: tuple[float, ...] | None) -> None:
    """Refuse an extent without a grid, and a grid past the limit, naming what would fit."""
    if step_deg is None:
        if edges:
            raise SettingError("extent", "expected grid_deg too, since the reports' cells always cover the globe")
        return
    extent = Extent(*edges or ())
    if (count := _cell_count(step_deg, extent)) > MOST_CELLS:
        fitting_deg = min(step for step in GRID_STEPS_DEG if fits(step, extent))
        side_deg = longest_side_deg(step_deg)
        raise SettingError(
            "grid_deg",
            f"{step_deg:g}° would make {count:,} cells, past the limit of {MOST_CELLS:,}; expected grid_deg = "
            f"{fitting_deg:g}, or an extent of up to about {side_deg}° by {side_deg}°",
        )


def grid_for(step_deg: float | None, edges: tuple[float, ...] | None) -> Grid:
    """Return the grid of this step within these edges, or the reports' cells if there is no step."""
    return REPORT_CELLS if step_deg is None else fine_grid(step_deg, Extent(*edges or ()))


@lru_cache(maxsize=64)
def grid_round(
    sites_deg: tuple[tuple[float, float], ...], reach_km: float, finest_deg: float
) -> tuple[float, tuple[float, ...] | None]:
    """Return the step and the edges of a grid that holds all that is within reach of some sites.

    The step is the finest that is within the limit on cells. With no site, it is a coarse grid of the globe.
    """
    if not sites_deg:
        return max(GRID_STEPS_DEG), None
    (lat_deg, lon_deg), reach_rad = np.array(sites_deg).T, reach_km / sphere.RADIUS_KM
    sine = np.sin(reach_rad) / np.cos(np.radians(lat_deg))
    half_width_deg = np.where(sine < 1, np.degrees(np.arcsin(sine.clip(max=1))), 180)  # all round, past a pole
    south_deg, north_deg = np.clip([lat_deg - np.degrees(reach_rad), lat_deg + np.degrees(reach_rad)], -90, 90)
    boxes = Bounds(south_deg, north_deg, lon_deg - half_width_deg, lon_deg + half_width_deg)
    # Round edges, so that a small change to a network leaves its grid as it is.
    south, north, west, east = extent_round(boxes).snapped(max(GRID_STEPS_DEG))
    extent = Extent(south, north) if east - west == 360 else Extent(south, north, west, east - 360 * (east > 180))
    step_deg = min(step for step in GRID_STEPS_DEG if step >= finest_deg and fits(step, extent))
    return float(step_deg), tuple(map(float, extent))
