"""A result's map, with its heading, legend and source, fitted into the room of some axes."""

from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.text import Text

from pace_app.base.errors import InputError, quoted
from pace_app.base.words import sentences
from pace_app.earth.grid import Grid
from pace_app.figures import fonts
from pace_app.figures.colours import INK
from pace_app.figures.frame import PX_PER_IN, Frame
from pace_app.figures.framing import whole_region
from pace_app.figures.legend import LEGEND_HEIGHT_IN, draw_legend
from pace_app.figures.map_drawing import draw_map_in
from pace_app.figures.maps import area_caveat, source_line
from pace_app.figures.notebook import points
from pace_app.figures.notebook.degrees import put_in_degrees
from pace_app.figures.notebook.margin import Margin
from pace_app.figures.page import MUTED, font, line_height_in, wrapped
from pace_app.presentation.panel import Panel, result_panel
from pace_app.study.view import View
from pace_app.systems.layer_names import checked_layer
from pace_app.systems.result import Result

_TITLE_PT, _INDEX_PT, _TEXT_PT, _SMALL_PT = 14, 11, 10, 8.5
_FULL_SIZE_WIDTH_IN, _SMALLEST_SCALE = 7, 0.62  # the words shrink in narrower axes, but stay legible
_GAP_IN, _EDGE_IN = 0.08, 0.25
_NEW_WIDTH_IN, _TALLEST_NEW_MAP_IN = 9, 4.5
_LEAST_MAP_SHARE = 0.3  # of the axes' height
_ROOM_FOR_NAMES = 0.8  # of the zoom that only just holds some places


class _Words(NamedTuple):
    """A map's words, wrapped to a width. Their sizes are those before `scale` is applied."""

    scale: float
    width_in: float
    title: list[str]
    figures: list[str]
    conditions: list[str]
    footer: list[str]

    @classmethod
    def of(cls, panel: Panel, view: View, room_in: float) -> "_Words":
        scale = min(max(room_in / _FULL_SIZE_WIDTH_IN, _SMALLEST_SCALE), 1)
        width_in = room_in / scale
        figures = " · ".join(filter(None, (f"{panel.measure} {panel.headline}", panel.detail)))
        caveat = area_caveat([panel], Frame.on_paper(view, room_in, room_in))
        return cls(
            scale,
            width_in,
            wrapped(panel.name, width_in, _TITLE_PT, bold=True),
            wrapped(figures, width_in, _INDEX_PT, bold=True),
            wrapped(panel.conditions, width_in, _TEXT_PT),
            wrapped(sentences(*panel.notes, caveat, source_line([panel], view)), width_in, _SMALL_PT),
        )

    @property
    def heading_in(self) -> float:
        """The height of what lies between the title and the map."""
        return len(self.figures) * line_height_in(_INDEX_PT) + len(self.conditions) * line_height_in(_TEXT_PT) + _GAP_IN

    @property
    def foot_in(self) -> float:
        return _GAP_IN + LEGEND_HEIGHT_IN + len(self.footer) * line_height_in(_SMALL_PT)

    @property
    def room_taken_in(self) -> tuple[float, float]:
        """The true heights of all that is above the map, and of all that is below it."""
        title_in = len(self.title) * line_height_in(_TITLE_PT) + _GAP_IN
        return self.scale * (title_in + self.heading_in), self.scale * self.foot_in


def _new_axes(panel: Panel, view: View) -> Axes:
    """Return axes on a new pyplot figure, which is as tall as the map and its words need."""
    from matplotlib import pyplot  # it chooses a backend, which the callers who bring their own axes may not want

    map_in = Frame.on_paper(view, _NEW_WIDTH_IN, _TALLEST_NEW_MAP_IN).height_px / PX_PER_IN
    width_in = _NEW_WIDTH_IN + 2 * _EDGE_IN
    height_in = map_in + sum(_Words.of(panel, view, _NEW_WIDTH_IN).room_taken_in) + 2 * _EDGE_IN
    side, end = _EDGE_IN / width_in, _EDGE_IN / height_in
    figure = pyplot.figure(figsize=(width_in, height_in), facecolor="white", layout="none")
    return figure.add_axes((side, end, 1 - 2 * side, 1 - 2 * end))


def _make_room(axes: Axes, panel: Panel, view: View) -> tuple[_Words, Frame]:
    """Shrink some axes to leave room for the words, as a colour bar does. Return them, and the map's frame."""
    box = axes.get_position(original=True)
    width_in = box.width * axes.figure.bbox.width / axes.figure.dpi
    height_in = box.height * axes.figure.bbox.height / axes.figure.dpi
    words = _Words.of(panel, view, width_in)
    above_in, below_in = words.room_taken_in
    map_in = max(height_in - above_in - below_in, _LEAST_MAP_SHARE * height_in)
    foot = box.y0 + box.height * (height_in - map_in) / height_in * below_in / (above_in + below_in)
    is_in_layout = axes.get_in_layout()
    axes.set_position((box.x0, foot, box.width, box.height * map_in / height_in))
    axes.set_in_layout(is_in_layout)  # which setting a position turns off
    return words, Frame.on_paper(view, words.width_in, map_in / words.scale)


def _scale_marks(axes: Axes, scale: float) -> None:
    """Bring a map's labels, markers and pens to the scale of its words. Its frame is larger to match."""
    for text in axes.texts:
        text.set_fontsize(float(text.get_fontsize()) * scale)
    for line in axes.lines:
        line.set(markersize=line.get_markersize() * scale, linewidth=line.get_linewidth() * scale)


def _draw_words(axes: Axes, words: _Words, panel: Panel) -> None:
    middle_in = words.width_in / 2
    above = Margin(axes, words.width_in, words.heading_in, words.scale, is_above=True)
    y_in = above.lines(middle_in, 0, words.figures, _INDEX_PT, bold=True, ha="center")
    above.lines(middle_in, y_in, words.conditions, _TEXT_PT, color=MUTED, ha="center")
    title_font = font(_TITLE_PT * words.scale, bold=True)
    axes.set_title("\n".join(words.title), fontproperties=title_font, color=INK, parse_math=False)
    below = Margin(axes, words.width_in, words.foot_in, words.scale, is_above=False)
    draw_legend(below, 0.1, _GAP_IN, words.width_in - 0.2, [panel])
    below.scale_ticks()
    below.lines(middle_in, _GAP_IN + LEGEND_HEIGHT_IN, words.footer, _SMALL_PT, color=MUTED, ha="center")


def _find_fonts(axes: Axes) -> None:
    """Give each text the fonts that its script needs. PACE's own pages do that as they are drawn."""
    for text in axes.findobj(Text):
        needed = fonts.fonts_for(text.get_text(), bold=text.get_fontweight() == "bold")
        if needed.families != fonts.USUAL_FAMILIES:
            text.set_fontfamily(needed.families)


def plot_result(result: Result, layer: str, axes: Axes | None) -> Axes:
    """Draw a layer of a result over its whole region, in place of all that some axes hold, or on a new figure."""
    if not isinstance(layer, str):
        raise InputError(f"layer: expected a layer's name, found {quoted(layer)}; give axes as ax=")
    if axes is not None and not (isinstance(axes, Axes) and axes.name == "rectilinear"):
        raise InputError(f"ax: expected one matplotlib Axes, with no projection of its own, found {quoted(axes)}")
    panel, view = result_panel(result, checked_layer(layer, [result.scenario])), whole_region(View(), [result])
    are_points = not isinstance(panel.places, Grid)
    if are_points:
        panel = points.worded_for_points(panel, result)
        view = view.moved(view.zoom * _ROOM_FOR_NAMES, view.x, view.y)

    axes = _new_axes(panel, view) if axes is None else axes
    axes.clear()
    axes.set(xticks=[], yticks=[], facecolor="white")
    words, frame = _make_room(axes, panel, view)
    base_map = points.without_cells(panel) if are_points else panel
    draw_map_in(axes, frame, base_map, view)
    _scale_marks(axes, words.scale)
    if are_points:
        points.draw_points(axes, frame, panel, words.scale)
    put_in_degrees(axes, frame)
    points.tie_names_to_points(axes, frame, base_map.callouts, words.scale)
    _draw_words(axes, words, panel)
    _find_fonts(axes)
    return axes
