"""A slide of 16:9: the finding as its headline, the maps, and where, when and why beside them."""

from collections.abc import Sequence

import numpy as np

from pace_app.base.words import sentences
from pace_app.figures import colours
from pace_app.figures.frame import PX_PER_IN, Frame
from pace_app.figures.legend import LEGEND_HEIGHT_IN, draw_legend
from pace_app.figures.map_drawing import draw_map
from pace_app.figures.maps import area_caveat, source_line
from pace_app.figures.page import MUTED, Page, line_height_in, text_width_in, wrapped
from pace_app.presentation.panel import Panel, share_scale
from pace_app.presentation.slides.slide import Slide
from pace_app.study.view import View

WIDTH_IN, HEIGHT_IN = 40 / 3, 7.5
_MARGIN_IN, _GAP_IN, _SIDE_IN, _BADGE_IN = 0.45, 0.18, 3.1, 0.3
_HEADLINE_PT, _MOST_HEADLINE_LINES = (22, 19, 16, 15, 14, 13, 11), 2
_SURENESS_PT, _SIDE_PT, _SMALL_PT = 13, 11.5, 8.5
_SHORT_LINE = 0.25  # of the width; a headline that would end in less is broken earlier
_MOST_LINES = 4  # of any one paragraph, so that the maps always have room


def _draw_headline(page: Page, slide: Slide) -> float:
    width_in = page.width_in - 2 * _MARGIN_IN
    for size_pt in _HEADLINE_PT:
        if len(lines := wrapped(slide.headline, width_in, size_pt, bold=True)) <= _MOST_HEADLINE_LINES:
            break
    if len(lines) == 2 and text_width_in(lines[1], size_pt, bold=True) < _SHORT_LINE * width_in:
        lines = wrapped(slide.headline, (1 - _SHORT_LINE) * width_in, size_pt, bold=True)
    system_pt = min(_SIDE_PT, _SIDE_PT * width_in / text_width_in(slide.system, _SIDE_PT, bold=True))
    page.text(_MARGIN_IN, 0.2, slide.system, system_pt, bold=True, color=MUTED)
    y_in = page.lines(_MARGIN_IN, 0.44, shortened(lines, 2 * _MOST_LINES), size_pt, bold=True) + 0.03
    lines = wrapped(slide.sureness, width_in, _SURENESS_PT)
    return page.lines(_MARGIN_IN, y_in, shortened(lines), _SURENESS_PT) + _GAP_IN


def shortened(lines: list[str], most: int = _MOST_LINES) -> list[str]:
    """Return no more than `most` of a paragraph's lines, ending in an ellipsis if any are left out."""
    return lines if len(lines) <= most else [*lines[: most - 1], lines[most - 1][:-2] + " …"]


def _side_rows(text: str, size_pt: float) -> tuple[list[str], str]:
    """Wrap one of a section's lines, and return its rows and the figure that stands at the right of the first."""
    words, _, figure = text.partition("\t")
    taken_in = text_width_in(figure, size_pt) + _GAP_IN if figure else 0
    return wrapped(words, _SIDE_IN - taken_in, size_pt), figure


def _draw_side(page: Page, top_in: float, foot_in: float, slide: Slide) -> None:
    """Draw the sections beside the maps, in the largest type that fits."""
    x_in, y_in = page.width_in - _MARGIN_IN - _SIDE_IN, top_in
    for size_pt in (_SIDE_PT, 10.75, 10, 8.5, 7):
        blocks = [
            (wrapped(heading, _SIDE_IN, size_pt, bold=True), [_side_rows(text, size_pt) for text in texts])
            for heading, texts in slide.sections
        ]
        count = sum(len(heading) + sum(len(rows) + 0.1 for rows, _ in texts) + 0.75 for heading, texts in blocks)
        if count * line_height_in(size_pt) <= foot_in - top_in:
            break
    for heading, texts in blocks:
        y_in = page.lines(x_in, y_in, heading, size_pt, bold=True)
        for rows, figure in texts:
            if figure:
                page.text(x_in + _SIDE_IN, y_in, figure, size_pt, ha="right")
            y_in = page.lines(x_in, y_in, rows, size_pt) + 0.1 * line_height_in(size_pt)
        y_in += 0.75 * line_height_in(size_pt)


def _frames(count: int, view: View, width_in: float, height_in: float) -> tuple[Frame, bool]:
    """Return the frame of each map, and whether two are larger when one stands above the other."""
    if count == 1:
        return Frame.on_paper(view, width_in, height_in), False
    beside = Frame.on_paper(view, (width_in - _GAP_IN) / 2, height_in - _BADGE_IN)
    stacked = Frame.on_paper(view, width_in, height_in / 2 - _BADGE_IN)
    return (stacked, True) if stacked.width_px > beside.width_px else (beside, False)


def draw_maps(page: Page, box_in: tuple[float, float, float, float], panels: Sequence[Panel], view: View) -> None:
    """Draw one or two maps and their legends, as large as they can be in a box of left, top, width and height."""
    left_in, top_in, width_in, height_in = box_in
    frame, is_stacked = _frames(len(panels), view, width_in, height_in - LEGEND_HEIGHT_IN)
    map_in = np.array([frame.width_px, frame.height_px]) / PX_PER_IN
    badge_in = _BADGE_IN if len(panels) > 1 else 0.0
    stride_in = np.array([0, map_in[1] + badge_in] if is_stacked else [map_in[0] + _GAP_IN, 0])
    whole_in = map_in + (0, badge_in) + stride_in * (len(panels) - 1)
    corner_in = left_in + (width_in - whole_in[0]) / 2, top_in + (height_in - LEGEND_HEIGHT_IN - whole_in[1]) / 2
    for number, panel in enumerate(panels):
        x_in, y_in = corner_in + number * stride_in
        if badge_in:
            title = wrapped(f"{panel.badge}: {panel.name}", map_in[0], 12, bold=True)
            page.text(x_in, y_in + 0.04, shortened(title, 1)[0], 12, True, color=colours.PANE_COLOURS[panel.badge])
        draw_map(page, x_in, y_in + badge_in, frame, panel, view)
    groups = [panels] if share_scale(panels) else [[panel] for panel in panels]
    for number, group in enumerate(groups):
        each_in = width_in / len(groups)
        draw_legend(page, left_in + number * each_in + 0.15, corner_in[1] + whole_in[1] + 0.1, each_in - 0.3, group)


def footnotes(slide: Slide) -> list[str]:
    """List the paragraphs at a slide's foot: its conditions, the remarks on its maps, and their source."""
    panels, view = slide.panels, slide.view
    notes = dict.fromkeys(note for panel in panels for note in panel.remarks)
    frame = Frame.on_paper(view, WIDTH_IN - 2 * _MARGIN_IN, HEIGHT_IN)
    caveat = "" if slide.is_of_a_place else area_caveat(panels, frame)
    source = source_line(panels, view) if panels else ""
    return list(filter(None, (sentences(caveat, slide.conditions), " ".join(notes), source)))


def draw_slide(page: Page, slide: Slide, bottom_in: float) -> None:
    """Draw a slide on a page of any size, from its top down to `bottom_in`."""
    top_in, width_in = _draw_headline(page, slide), page.width_in - 2 * _MARGIN_IN
    footer = [line for text in footnotes(slide) for line in shortened(wrapped(text, width_in, _SMALL_PT))]
    foot_in = bottom_in - len(footer) * line_height_in(_SMALL_PT)
    page.lines(_MARGIN_IN, foot_in, footer, _SMALL_PT, color=MUTED)
    _draw_side(page, top_in, foot_in, slide)
    maps_in = width_in
    if slide.sections:
        maps_in -= _SIDE_IN + 0.3
    draw_maps(page, (_MARGIN_IN, top_in, maps_in, foot_in - top_in - 0.08), slide.panels, slide.view)


def slide_page(slide: Slide) -> Page:
    page = Page(WIDTH_IN, HEIGHT_IN)
    draw_slide(page, slide, HEIGHT_IN - 0.25)
    return page
