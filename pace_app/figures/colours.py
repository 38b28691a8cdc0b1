"""The colours of layers, all of them safe for colour-blind readers."""

from functools import cache

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import LinearSegmentedColormap, to_hex, to_rgba_array
from numpy.typing import NDArray

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.presentation.plot import Curve
from pace_app.systems.layer import Layer, Scale

NO_DATA, NO_DATA_HATCH = "#b4b4b4", "#666666"
PAPER = "#fefefe"  # under a map, and round its labels
INK = "#16191d"
STATION_ON, STATION_OFF = "#ffffff", "#c62828"
SELECTION = "#a0148c"
MARK = "#0b3d91"  # the user's pin and route
CONTOUR = "#00785a"  # of the value that a requirement asks of each place
VERDICT_COLOURS = {True: "#00694e", False: "#b3261e"}  # by whether the requirement is met; a mark says so too
COAST, BORDER, OUTSIDE, MAP_TEXT = "#3d454d", "#7b838b", "#cfd3d8", "#30363d"
PANE_COLOURS = {"A": "#0067a5", "B": "#b84a00"}
CURVE_COLOURS = PANE_COLOURS | {
    "reference": "#555b63",
    "ink": INK,
    "alert": "#d01c1f",
    "C": "#009e73",
    "third": "#009e73",
    "faint": "#dcdfe3",
}
BAND_COLOURS = {
    "night": "#dfe2e8",
    "sun too low": "#dfe2e8",
    "sea": "#8cc4e8",
    "land": "#7fa65a",
    "poor ground": "#c9a15f",
    "ice": "#cc79a7",
}
GROUND_STRIP_SHARE = 0.05  # of a plot's height
SHADE_OPACITY, GRATICULE_OPACITY = 0.22, 0.13
# Land is dotted and night is hatched, because a tint would turn the data's colours into ones that no legend has.
LAND, NIGHT, NIGHT_OPACITY, PATTERN_SPACING_PX = "#80868c", "#1f2a52", 0.45, 6
MAP_ON_DARK = {
    PAPER: "#14161a",
    INK: "#f1f3f5",
    MAP_TEXT: "#d0d5db",
    COAST: "#c3cad2",
    BORDER: "#9aa2ab",
    OUTSIDE: "#43464c",
    LAND: "#8b9198",
    NIGHT: "#b9c6f5",
    NO_DATA: "#5c5c5c",
    NO_DATA_HATCH: "#a0a0a0",
    STATION_OFF: "#ff8a80",
    SELECTION: "#ff8be9",
    MARK: "#7fc1ff",
    CONTOUR: "#5fe0b7",
    VERDICT_COLOURS[True]: "#5fe0b7",
    VERDICT_COLOURS[False]: "#ff8a80",
    PANE_COLOURS["B"]: "#ff9a52",
}

# Each runs from good to bad and darkens all the way, so that it can be read without telling hues apart.
_PALETTES = (
    ("#edf6f9", "#fbf5cf", "#fbdf98", "#fab669", "#ee7c48", "#cc3d39", "#94163f", "#4d0b38"),
    ("#f6f7ec", "#cfeacd", "#96d5c3", "#57b7c8", "#2d8dbe", "#235ea6", "#23348a", "#111649"),
    ("#f7f3ee", "#e4e2ac", "#bcc97d", "#8aab58", "#5a8b46", "#326a3d", "#194832", "#09231d"),
    ("#f8f6fb", "#dfd7ee", "#c2b3dd", "#a48cca", "#8864b5", "#6a3f9b", "#4b2079", "#290b45"),
)
_CHANGE_PALETTES = ("RdBu", "PRGn")
# On a dark screen it is the dark that is quiet, so these lighten all the way from good to bad.
_PALETTES_ON_DARK = (
    ("#1d252e", "#37305c", "#63357a", "#963f7c", "#c84f68", "#ee7a4d", "#fdb344", "#fcf18c"),
    ("#25231f", "#1d3a52", "#1c5580", "#2373a8", "#3594c4", "#5bb5d4", "#94d5de", "#d9f3ef"),
    ("#26212a", "#1f3f34", "#275b3b", "#3a783f", "#5b9444", "#86af50", "#b7c96d", "#e9e5a6"),
    ("#212326", "#3a2f55", "#533f80", "#6f55a5", "#8d72c2", "#ac93d8", "#cbb8e9", "#ebe1f8"),
)
# For a change, each side lightens away from the middle.
_CHANGE_PALETTES_ON_DARK = (
    ("#ff9078", "#e24a3b", "#8e2e2a", "#26282c", "#235584", "#328bd4", "#86cdff"),
    ("#e2a6f7", "#a865cc", "#653d82", "#282629", "#275e36", "#469e55", "#93de8a"),
)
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
_CATEGORIES_ON_DARK = ("#22384a", "#c4c4c4", *_CATEGORIES[2:-1], "#262626")


def _ramp(anchors: tuple[str, ...], count: int) -> Floats:
    return np.asarray(LinearSegmentedColormap.from_list("", anchors, 1401)(np.linspace(0, 1, count)))


@cache
def step_colours(scale: Scale, on_dark: bool = False) -> tuple[str, ...]:
    """Return the colour of each of a scale's steps, for paper or for a dark screen."""
    if scale.kind == "categories":
        return (_CATEGORIES_ON_DARK if on_dark else _CATEGORIES)[: scale.step_count]
    if scale.kind == "change" and on_dark:
        ramp = _ramp(_CHANGE_PALETTES_ON_DARK[scale.palette > 0], scale.step_count)
    elif scale.kind == "change":
        ramp = colormaps[_CHANGE_PALETTES[scale.palette > 0]](np.linspace(0.04, 0.96, scale.step_count))
    else:
        ramp = _ramp((_PALETTES_ON_DARK if on_dark else _PALETTES)[scale.palette][::-1], scale.step_count)
    colours = tuple(map(to_hex, ramp))
    return colours if scale.more_is_better else colours[::-1]


def curve_colour(curve: Curve) -> str:
    return step_colours(curve.step[0])[curve.step[1]] if curve.step else CURVE_COLOURS[curve.role]


def line_width_px(curve: Curve) -> float:
    """Return the width of a curve's pen.

    Unlabelled curves are thin, and so are long ones, which a wide pen would draw slowly.
    """
    return 1 if not curve.label or len(curve.x) > 1000 else 1.2 if curve.role == "reference" else 2


def is_dark(scale: Scale, on_dark: bool = False) -> Bools:
    """Return for each step of a scale whether its colour is so dark that text on it should be white."""
    return to_rgba_array(step_colours(scale, on_dark))[:, :3] @ (0.3, 0.59, 0.11) < 0.5


def steps_of(values: Floats, scale: Scale) -> Ints:
    """Return the step of the scale that each value falls in, or −1 for no data."""
    steps = np.nan_to_num(values) if scale.names else np.searchsorted(scale.edges[1:-1], values, side="right")
    return np.where(np.isnan(values), -1, np.clip(steps, 0, scale.step_count - 1)).astype(int)


def _edge_text(edge: float, is_signed: bool) -> str:
    size = f"{abs(edge):,.0f}" if abs(edge) >= 1000 else np.format_float_positional(abs(edge), trim="-")
    if edge < 0:
        return f"−{size}"
    return f"+{size}" if is_signed else size


def legend_ticks(scale: Scale) -> list[tuple[float, str]]:
    """List the labels of a scale's legend, each after its position in steps from the left end."""
    if scale.names:
        return [(step + 0.5, name) for step, name in enumerate(scale.names)]
    return [
        (float(step), _edge_text(edge, is_signed=scale.kind == "change"))
        for step, edge in enumerate(map(float, scale.edges))
        if np.isfinite(edge)
    ]


def picture_colours(layer: Layer) -> NDArray[np.uint8]:
    """Return the RGBA picture, from 0 to 255, of a layer whose values are by y and x."""
    rgba = to_rgba_array([*step_colours(layer.scale), NO_DATA])
    return np.rint(255 * rgba).astype(np.uint8)[steps_of(layer.values, layer.scale)]
