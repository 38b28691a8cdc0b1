"""What lies over a map's colours: land, coasts, borders, a graticule and a scale, each as there is room for it."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.earth import sphere
from pace_app.figures import colours
from pace_app.figures.frame import Frame
from pace_app.figures.projection import FlatMap, joined

# In pixels to a degree.
_ROOM_FOR_A_GRATICULE, _ROOM_FOR_DETAIL = 2.2, 4
_GRATICULE_STEPS_DEG, _LEAST_GRATICULE_SPACING_PX = (1, 2, 5, 10, 30), 95
_SCALES_KM, _LONGEST_SCALE_PX = (5, 10, 20, 50, 100, 200, 500, 1000, 2000), 110


class Stroke(NamedTuple):
    """Some lines of the base map, and their pen."""

    shape: Floats
    colour: str
    opacity: float
    width_px: float


def has_room_for_detail(frame: Frame) -> bool:
    return frame.px_per_deg >= _ROOM_FOR_DETAIL


def land_shape(frame: Frame) -> Floats:
    return frame.flat.feature("land_50m" if has_room_for_detail(frame) else "land_110m")


def graticule_step_deg(frame: Frame) -> int | None:
    if frame.px_per_deg < _ROOM_FOR_A_GRATICULE:
        return None
    roomy = (step for step in _GRATICULE_STEPS_DEG if step * frame.px_per_deg >= _LEAST_GRATICULE_SPACING_PX)
    return next(roomy, _GRATICULE_STEPS_DEG[-1])


@lru_cache(maxsize=8)
def _graticule(flat: FlatMap, step_deg: int) -> Floats:
    lons_deg, lats_deg = np.linspace(-180, 180, 181), np.linspace(flat.south_deg, flat.north_deg, 46)
    parallels = [np.column_stack([lons_deg, np.full(181, lat)]) for lat in range(step_deg - 90, 90, step_deg)]
    meridians = [np.column_stack([np.full(46, flat.relative(lon)), lats_deg]) for lon in range(0, 360, step_deg)]
    return flat.project(joined(parallels + meridians))


def strokes(frame: Frame) -> list[Stroke]:
    """List the base map's lines in the order to draw them: graticule, borders, coasts and outline."""
    flat, lines = frame.flat, []
    if step_deg := graticule_step_deg(frame):
        lines.append(Stroke(_graticule(flat, step_deg), colours.INK, colours.GRATICULE_OPACITY, 0.6))
    if has_room_for_detail(frame):
        lines.append(Stroke(flat.feature("borders_50m"), colours.BORDER, 0.6, 0.6))
    coast = flat.feature("coast_50m" if has_room_for_detail(frame) else "coast_110m")
    return [*lines, Stroke(coast, colours.COAST, 0.85, 0.7), Stroke(flat.outline, colours.BORDER, 1, 0.8)]


def scale_bar(frame: Frame) -> tuple[float, str] | None:
    """Return a scale bar's length in pixels and its text, for a round distance at the middle of the map.

    It is None if the map is too small for detail, its middle is off the globe, or no round distance fits.
    """
    x_px, y_px = frame.width_px / 2, frame.height_px / 2
    west, east = (frame.place_at(x_px + side_px, y_px) for side_px in (-5, 5))
    if not (west and east and has_room_for_detail(frame)):
        return None
    km_per_px = float(sphere.Arc.between(sphere.unit_vector(*west), sphere.unit_vector(*east)).length_km) / 10
    fitting = [km for km in _SCALES_KM if km <= _LONGEST_SCALE_PX * km_per_px]
    if not fitting:
        return None
    return fitting[-1] / km_per_px, f"{fitting[-1]:,} km at {abs(west[0]):.0f}°{'N' if west[0] >= 0 else 'S'}"
