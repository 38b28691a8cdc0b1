"""Choosing the part of the map to show: fitting a view to a region, and panning it round the globe."""

from collections.abc import Sequence

import numpy as np

from pace_app.base.angles import wrapped_deg
from pace_app.base.arrays import Bools, Floats
from pace_app.earth.places import Places
from pace_app.figures.frame import Frame
from pace_app.figures.projection import FlatMap, flat_map
from pace_app.study.view import View
from pace_app.systems.result import Result, places_of

_FILLED = 0.9  # of a pane, by the region that it is fitted to
_WIDEST_TO_RECENTRE_DEG = 300  # a region that goes further round is shown on the whole map, wherever that is cut
_CURVED_STEP_DEG = 5  # between the centres of a curved map, each of which has all its shapes projected again
_POINTS_ALONG_A_CELL, _MANY_CELLS = 4, 500


def _marked_deg(places: Places, cells: Bools) -> tuple[Floats, Floats]:
    """Return latitudes and longitudes that reach as far as the marked cells do. Of many, the centres are enough."""
    if cells.sum() > _MANY_CELLS:
        return places.lat_deg[cells], places.lon_deg[cells]
    across = np.linspace(0.001, 0.999, _POINTS_ALONG_A_CELL)  # within the edges, one of which may be the map's own
    lat_deg, lon_deg = np.broadcast_arrays(*places.bounds.lattice_deg(across, cells))
    return lat_deg.ravel(), lon_deg.ravel()


def _uncut(view: View, lon_deg: Floats) -> View:
    """Return the view, centred on some longitudes if its map's edge would cut through them, or close by."""
    around_deg = np.sort(lon_deg % 360)
    gaps_deg = np.diff(around_deg, append=around_deg[0] + 360)
    span_deg = 360 - gaps_deg.max()
    west_deg = around_deg[(gaps_deg.argmax() + 1) % len(around_deg)]
    middle_deg = west_deg + span_deg / 2
    room_deg = min(span_deg, 90 + span_deg / 4)  # from its middle to the edge, which leaves some of the map round it
    if span_deg > _WIDEST_TO_RECENTRE_DEG or abs(flat_map(view).relative(middle_deg)) + room_deg <= 180:
        return view
    return view.changed(centre_lon=wrapped_deg(round(middle_deg / 10) * 10))


def fitted_to(view: View, places: Places, cells: Bools, aspect: float | None = None) -> View:
    """Return the view zoomed to the places that `cells` marks, and recentred if the map's edge would cut them.

    `aspect` is the pane's width over its height, if that is not the map's own.
    """
    if not cells.any():
        return view.moved(1, 0, 0)
    lat_deg, lon_deg = _marked_deg(places, cells)
    if not flat_map(view).is_polar:
        view = _uncut(view, lon_deg)
    flat = flat_map(view)
    points = flat.points(lat_deg, lon_deg) / flat.half_size
    if np.isnan(points).all():
        return view.moved(1, 0, 0)
    low, high = np.nanmin(points, axis=0), np.nanmax(points, axis=0)
    zoom = 2 * _FILLED * (flat.reach(aspect) / flat.half_size / np.maximum(high - low, 1e-9)).min()
    return view.moved(zoom, *(low + high) / 2)


def showing_all(view: View, places: Places, cells: Bools, aspect: float | None = None) -> View:
    """Return the view fitted to the marked places. A polar map that cannot hold them all gives way to a world map."""
    if np.isnan(flat_map(view).points(places.lat_deg[cells], places.lon_deg[cells])).any():
        view = view.changed(projection=View().projection)
    return fitted_to(view, places, cells, aspect)


def whole_region(view: View, results: Sequence[Result], keeps_projection: bool = False) -> View:
    """Return the view of a page that shows every cell which has weight in one of the results."""
    places, view = places_of(results[-1]), view.changed(aspect=None)
    if any(places_of(result) != places for result in results):
        return view.moved(1, 0, 0)
    counted = np.any([result.weights > 0 for result in results], axis=0)
    return (fitted_to if keeps_projection else showing_all)(view, places, counted)


def is_in_view(view: View, lat_deg: float, lon_deg: float) -> bool:
    """Return whether a page of this view shows a point."""
    return Frame.on_paper(view, 10, 10).shows(lat_deg, lon_deg)


def region_scale(view: View, places: Places, cells: Bools, width_px: int, height_px: int) -> float:
    """Return the pixels to a degree at which a pane of this size shows all the marked places."""
    width_px, height_px = max(width_px, 1), max(height_px, 1)
    return Frame.of(fitted_to(view, places, cells, width_px / height_px), width_px, height_px).px_per_deg


def _half_width_at(flat: FlatMap, y: float) -> float:
    """Return the x of a world map's eastern edge, at some height on it."""
    x, heights = flat.project(np.column_stack([np.full(91, 180.0), np.linspace(-90, 90, 91)])).T
    return float(np.interp(y, heights, x))


def panned(view: View, frame: Frame, middle: Floats) -> tuple[View, Floats]:
    """Move a view's middle to a point on its frame's map. At a world map's edge, the globe is turned to go on past it.

    Return the view, and that point on the view's own map.
    """
    flat, half_pane = frame.flat, frame.units_per_px * np.array([frame.width_px, frame.height_px]) / 2
    slack = np.maximum(flat.half_size - half_pane, 0)
    x, y = middle[0], np.clip(middle[1], -slack[1], slack[1])
    if flat.is_polar:
        x = np.clip(x, -slack[0], slack[0])
    elif abs(x) + half_pane[0] > (edge := _half_width_at(flat, y)):
        step_deg = 1 if flat.is_rectangular else _CURVED_STEP_DEG
        turn_deg = round(180 * x / edge / step_deg) * step_deg
        view = view.changed(centre_lon=wrapped_deg(view.centre_lon + turn_deg))
        x -= turn_deg * edge / 180
    return view.moved(view.zoom, x / flat.half_size[0], y / flat.half_size[1]), np.array([x, y])
