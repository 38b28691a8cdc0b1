"""The colours of layers, all of them safe for colour-blind readers."""

from functools import cache

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import to_hex, to_rgba_array

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.presentation.plot import Curve
from pace_app.systems.layer import Scale

NO_DATA = "#b4b4b4"
INK = "#16191d"
STATION_ON, STATION_OFF = "#ffffff", "#c62828"
SELECTION = "#a0148c"
MARK = "#0b3d91"  # the user's pin and route
PANE_COLOURS = {"A": "#0067a5", "B": "#b84a00"}
CURVE_COLOURS = PANE_COLOURS | {
    "reference": "#555b63",
    "ink": INK,
    "alert": "#d01c1f",
    "third": "#009e73",
    "faint": "#dcdfe3",
}
BAND_COLOURS = {"night": "#dfe2e8", "sea": "#8cc4e8", "land": "#7fa65a", "poor ground": "#c9a15f", "ice": "#cc79a7"}
GROUND_STRIP_SHARE = 0.05  # of a plot's height
FADE_OPACITY, NIGHT_OPACITY, SHADE_OPACITY = 0.68, 0.17, 0.22
# The first is for the category that needs no attention. The seven in the middle are Okabe and Ito's.
_CATEGORIES = (
    "#d5ecf8",
    "#444444",
    "#f0e442",
    "#56b4e9",
    "#d55e00",
    "#cc79a7",
    "#e69f00",
    "#009e73",
    "#0072b2",
    "#6a3d9a",
    "#f4f4f4",  # a difference of every cause needs one more, for "same"
)


@cache
def step_colours(scale: Scale) -> tuple[str, ...]:
    if scale.kind == "categories":
        return _CATEGORIES[: scale.step_count]
    name, low, high = ("RdBu", 0.04, 0.96) if scale.kind == "change" else ("viridis", 0.04, 1.0)
    colours = tuple(to_hex(rgba) for rgba in colormaps[name](np.linspace(low, high, scale.step_count)))
    return colours if scale.more_is_better else colours[::-1]


def curve_colour(curve: Curve) -> str:
    return step_colours(curve.step[0])[curve.step[1]] if curve.step else CURVE_COLOURS[curve.role]


def line_width_px(curve: Curve) -> float:
    """The width of a curve's pen. Scenery is thin, and so is a long curve, which a wide pen would draw slowly."""
    return 1 if not curve.label or len(curve.x) > 1000 else 1.2 if curve.role == "reference" else 2


def is_dark(scale: Scale) -> Bools:
    """For each step, whether text on it should be white."""
    return to_rgba_array(step_colours(scale))[:, :3] @ (0.3, 0.59, 0.11) < 0.5


def steps_of(values: Floats, scale: Scale) -> Ints:
    """Each value's step, or −1 for no data."""
    steps = np.nan_to_num(values) if scale.names else np.searchsorted(scale.edges[1:-1], values, side="right")
    return np.where(np.isnan(values), -1, np.clip(steps, 0, scale.step_count - 1)).astype(int)


def legend_ticks(scale: Scale) -> list[tuple[float, str]]:
    """Where each label goes, in steps from the left end."""
    if scale.names:
        return [(step + 0.5, name) for step, name in enumerate(scale.names)]
    return [
        (float(step), np.format_float_positional(edge, trim="-", sign=scale.kind == "change").replace("-", "−"))
        for step, edge in enumerate(map(float, scale.edges))
        if np.isfinite(edge)
    ]
