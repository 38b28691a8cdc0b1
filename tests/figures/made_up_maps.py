"""Maps of a made-up layer on every kind of grid, and checks of their pixels, for paper and for the screen."""

import numpy as np
from matplotlib.colors import to_rgba_array

from pace_app.earth.countries import countries
from pace_app.earth.grid import Extent, fine_grid
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.figures import colours
from pace_app.presentation.panel import Panel
from pace_app.systems.layer import NINES, Layer

GRIDS = {
    "the 444": REPORT_CELLS,
    "5°": fine_grid(5, Extent()),
    "2.5°": fine_grid(2.5, Extent()),
    "1°": fine_grid(1, Extent()),
    "0.5° across 180°": fine_grid(0.5, Extent(-60, 60, 130, -150)),
    "0.25°": fine_grid(0.25, Extent(-30, 30, -10, 50)),
}


def _is_clear_of_coasts(lat_deg, lon_deg):
    around_deg = np.linspace(-4, 4, 9)
    lats, lons = np.meshgrid(lat_deg + around_deg, lon_deg + around_deg / np.cos(np.radians(lat_deg)))
    return np.ptp(1 * (countries().number_at(lats, lons) > 0)) == 0


# Clear of the steps' edges and the region's, and of the coasts' lines.
PROBES_DEG = [
    (lat, lon)
    for lat in (-79, -45, -23, -15, 15, 22, 45)
    for lon in (-172.5, -142.5, -97.5, -52.5, 7.5, 22.5, 37.5, 82.5, 97.5, 142.5, 172.5)
    if _is_clear_of_coasts(lat, lon)
]


def step_at(lat_deg):
    return ((np.asarray(lat_deg) + 90) // 30).astype(int) + 1


def is_outside(lon_deg):
    return (np.asarray(lon_deg) > 60) & (np.asarray(lon_deg) < 120)


def made_up_panel(grid, sun=None):
    """Return a panel with a step of the scale for each 30° of latitude, and nothing counted from 60°E to 120°E."""
    layer = Layer("", "", np.array(NINES.edges)[step_at(grid.lat_deg)], NINES, 4)
    return Panel("", "", "", "", "", "", "", (), (), "", grid, layer, is_outside(grid.lon_deg), (), sun)


def as_bytes(names):
    return np.rint(255 * to_rgba_array(list(names))[:, :3]).astype(int)


def commonest_colour(image, x_px, y_px, reach_px=3):
    patch = image[int(y_px) - reach_px : int(y_px) + reach_px + 1, int(x_px) - reach_px : int(x_px) + reach_px + 1]
    found, counts = np.unique(patch.reshape(-1, 3), axis=0, return_counts=True)
    return found[counts.argmax()].tolist()


def wrong_colours(image, frame, grid, steps, outside=colours.OUTSIDE):
    """List the probes that lack their legend's colour. Some on land and some at sea must be in view."""
    wrong, kinds = [], set()
    for (lat, lon), pixel in zip(PROBES_DEG, frame.pixels_of(*np.transpose(PROBES_DEG)), strict=True):
        if frame.holds(pixel):
            is_counted = grid.cell_at(lat, lon) is not None and not is_outside(lon)
            expected = as_bytes([steps[step_at(lat)] if is_counted else outside])[0].tolist()
            if is_counted:
                kinds.add(bool(countries().number_at(np.array([lat]), np.array([lon]))[0]))
            if commonest_colour(image, *pixel) != expected:
                wrong.append((lat, lon))
    assert kinds == {True, False} or (kinds and grid.extent != Extent())
    return wrong


def seam_darkness(image, frame):
    """Return how much darker a polar map is along 180° than along the meridians beside it, from 0 to 255."""
    lat_deg = np.linspace(5, 55, 200) * (1 if frame.flat.north_deg > 0 else -1)

    def lightness(lon_deg):
        x_px, y_px = frame.pixels_of(lat_deg, np.full(len(lat_deg), lon_deg)).T
        return min(np.median(image[y_px.astype(int), (x_px + side).astype(int)].mean(axis=1)) for side in (-1, 0, 1))

    return min(lightness(175), lightness(-175)) - lightness(180)
