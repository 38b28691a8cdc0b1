"""Giving a drawn map coordinates in degrees, so that users can plot their own longitudes and latitudes on it."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.transforms import Affine2D, TransformedPath

from pace_app.figures.frame import Frame


def _pixels_to_degrees(frame: Frame) -> Affine2D:
    """Return the transform to degrees east and north. On a map that crosses 180°, the longitudes run on past it."""
    deg_per_unit = np.array([180, 90]) / frame.flat.half_size
    west_deg, north_deg = frame.map_point(0, 0) * deg_per_unit + (frame.flat.centre_lon, 0)
    if west_deg < -181:  # the whole globe may start a fraction of a pixel short of −180°
        west_deg += 360
    return Affine2D().scale(*deg_per_unit * frame.units_per_px * (1, -1)).translate(west_deg, north_deg)


def put_in_degrees(axes: Axes, frame: Frame) -> None:
    """Change the coordinates of a plate carrée map from its frame's pixels to degrees. Nothing on it moves."""
    to_degrees = _pixels_to_degrees(frame)
    to_display = to_degrees + axes.transData
    for artist in (*axes.patches, *axes.lines, *axes.texts):
        artist.set_transform(to_display)
        if isinstance(clip := artist.get_clip_path(), TransformedPath):
            artist.set_clip_path(clip.get_transformed_path_and_affine()[0], to_display)
    for points in axes.collections:
        points.set_offsets(to_degrees.transform(points.get_offsets()))
    (west_deg, north_deg), (east_deg, south_deg) = to_degrees.transform([(0, 0), (frame.width_px, frame.height_px)])
    axes.set(xlim=(west_deg, east_deg), ylim=(south_deg, north_deg), aspect="equal")
