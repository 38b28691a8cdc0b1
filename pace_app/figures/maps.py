"""Panels drawn as maps that stand alone: title, index, conditions, stations, legend and source."""

from collections.abc import Sequence
from typing import NamedTuple

from pace_app.figures import colours
from pace_app.figures.frame import PX_PER_IN, Frame
from pace_app.figures.legend import LEGEND_HEIGHT_IN, draw_legend
from pace_app.figures.map_drawing import draw_map
from pace_app.figures.page import MUTED, Page, line_height_in, wrapped
from pace_app.figures.projection import PROJECTION_TITLES
from pace_app.presentation.panel import Panel, share_scale
from pace_app.study.view import View

MARGIN_IN = 0.35
_TITLE_PT, _FINDING_PT, _TEXT_PT, _SMALL_PT = 14, 13, 10, 8.5
_ALL_BUT_THE_EDGES = 0.98  # of a region's cells


class _Line(NamedTuple):
    """One line of a map's heading."""

    text: str
    size_pt: float
    bold: bool
    colour: str


def _heading(panel: Panel, width_in: float) -> list[_Line]:
    colour = colours.PANE_COLOURS.get(panel.badge, colours.INK)
    paragraphs = (
        _Line(f"{panel.badge}: {panel.name}" if panel.badge else panel.name, _TITLE_PT, True, colour),
        _Line(" · ".join(filter(None, (f"{panel.measure} {panel.headline}", panel.detail))), 11, True, colours.INK),
        _Line(panel.full_verdict, _TEXT_PT, False, colours.VERDICT_COLOURS[bool(panel.meets)]),
        _Line(panel.conditions, _TEXT_PT, False, MUTED),
        _Line(panel.contrast, _TEXT_PT, False, colours.INK),
        *(_Line(note, _SMALL_PT, False, MUTED) for note in panel.notes),
    )
    return [p._replace(text=line) for p in paragraphs for line in wrapped(p.text, width_in, p.size_pt, p.bold)]


def source_line(panels: Sequence[Panel], view: View) -> str:
    sources = "; ".join(dict.fromkeys(panel.source for panel in panels))
    return f"{sources}. {PROJECTION_TITLES[view.projection]} projection. Map: Natural Earth, GeoNames. Drawn by PACE."


def area_caveat(panels: Sequence[Panel], frame: Frame) -> str:
    """Return a warning if the figures cover more than the map shows, or else an empty string."""
    for panel in panels:
        centres_px = frame.pixels(frame.flat.centres(panel.places))[~panel.faded]
        if frame.holds(centres_px).mean() < _ALL_BUT_THE_EDGES:
            return "The figures cover the whole region, of which the map shows only a part."
    return ""


class MapSheet:
    """One or two panels side by side, measured so that the page can be sized to them."""

    def __init__(
        self,
        panels: Sequence[Panel],
        view: View,
        width_in: float,
        tallest_map_in: float = 5.2,
        has_headings: bool = True,
    ) -> None:
        self._panels, self._view, self._width_in = panels, view, width_in
        self._column_in = (width_in - MARGIN_IN) / len(panels) - MARGIN_IN
        self._headings = [_heading(panel, self._column_in) if has_headings else [] for panel in panels]
        self._heading_in = max(sum(line_height_in(line.size_pt) for line in lines) for lines in self._headings) + 0.08
        self._frame = Frame.on_paper(view, self._column_in, tallest_map_in)
        self._map_in = self._frame.height_px / PX_PER_IN
        footer = f"{area_caveat(panels, self._frame)} {source_line(panels, view)}"
        self._footer = wrapped(footer, width_in - 2 * MARGIN_IN, _SMALL_PT)
        footer_in = len(self._footer) * line_height_in(_SMALL_PT)
        self.height_in = self._heading_in + self._map_in + LEGEND_HEIGHT_IN + footer_in + 0.15

    def draw(self, page: Page, top_in: float) -> None:
        legend_in = top_in + self._heading_in + self._map_in + 0.12
        is_shared = share_scale(self._panels)
        for column, (panel, heading) in enumerate(zip(self._panels, self._headings, strict=True)):
            x_in = MARGIN_IN + column * (self._column_in + MARGIN_IN)
            y_in = top_in
            for line in heading:
                page.text(x_in, y_in, line.text, line.size_pt, line.bold, color=line.colour)
                y_in += line_height_in(line.size_pt)
            spare_in = self._column_in - self._frame.width_px / PX_PER_IN
            draw_map(page, x_in + spare_in / 2, top_in + self._heading_in, self._frame, panel, self._view)
            if not is_shared:
                draw_legend(page, x_in, legend_in, self._column_in, [panel])
        if is_shared:
            draw_legend(page, MARGIN_IN, legend_in, self._width_in - 2 * MARGIN_IN, self._panels)
        page.lines(MARGIN_IN, legend_in + LEGEND_HEIGHT_IN, self._footer, _SMALL_PT, color=MUTED)


def map_page(panels: Sequence[Panel], view: View, finding: str = "") -> Page:
    """Return a page of one or two maps, under any finding. For two it is as wide as a slide."""
    width_in = 40 / 3 if len(panels) == 2 else 10
    sheet, lines = MapSheet(panels, view, width_in), wrapped(finding, width_in - 2 * MARGIN_IN, _FINDING_PT)
    finding_in = len(lines) * line_height_in(_FINDING_PT)
    if lines:
        finding_in += 0.12
    page = Page(width_in, finding_in + sheet.height_in + 1.5 * MARGIN_IN)
    page.lines(MARGIN_IN, 0.8 * MARGIN_IN, lines, _FINDING_PT)
    sheet.draw(page, 0.8 * MARGIN_IN + finding_in)
    return page
