"""A decision's maps: the view that they share, and how many small ones go on a page."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from pace_app.analysis.comparison import Comparison
from pace_app.analysis.options.decision import Decision
from pace_app.figures.frame import PX_PER_IN, Frame
from pace_app.figures.framing import showing_all, whole_region
from pace_app.figures.maps import area_caveat, source_line
from pace_app.presentation.panel import Panel
from pace_app.study.view import View

MAP_GAP_IN = 0.18
_MOST_ACROSS, _MOST_DOWN = 5, 3
_LEAST_MAP_SQ_IN = 2.9


class Framing(NamedTuple):
    """The view that a decision's maps start from."""

    view: View
    keeps_zoom: bool = False  # or else each map shows its whole region

    def _plain(self) -> View:
        """Return the view's map alone, without its layers, its pin or its route."""
        kept = ("projection", "centre_lon", *(("zoom", "x", "y", "aspect") if self.keeps_zoom else ()))
        return View(**{key: getattr(self.view, key) for key in kept})

    def of_options(self, decision: Decision) -> View:
        """Return the view of the options that are ranked, which all have the reference's region."""
        outcome = decision.reference.outcome
        if self.keeps_zoom:
            return self._plain()
        return showing_all(self._plain(), outcome.places, outcome.index_weights > 0)

    def of_change(self, comparison: Comparison) -> View:
        return self._replace(view=self._plain()).of_pair(comparison)

    def of_pair(self, comparison: Comparison) -> View:
        """Return the view of A and B, with the layers and marks that they were shown with."""
        return self.view if self.keeps_zoom else whole_region(self.view, [comparison.a, comparison.b])


class Tiling(NamedTuple):
    """How small maps are set out on each page."""

    across: int
    down: int
    column_in: float
    caption_in: float
    frame: Frame

    @property
    def map_in(self) -> tuple[float, float]:
        return self.frame.width_px / PX_PER_IN, self.frame.height_px / PX_PER_IN

    @property
    def row_in(self) -> float:
        return self.caption_in + self.map_in[1] + MAP_GAP_IN

    def pages(self, panels: Sequence[Panel]) -> list[Sequence[Panel]]:
        count = self.across * self.down
        return [panels[start : start + count] for start in range(0, len(panels), count)]

    def corner_in(self, number: int) -> tuple[float, float]:
        """Return the left and top of a page's caption with this number, from the corner of the first."""
        row, column = divmod(number, self.across)
        return column * (self.column_in + MAP_GAP_IN), row * self.row_in

    def height_in(self, count: int) -> float:
        return math.ceil(count / self.across) * self.row_in


def tiling(count: int, view: View, width_in: float, height_in: float, caption_in: Callable[[float], float]) -> Tiling:
    """Set out some maps on the fewest pages that leave them legible, and then as large as they can be.

    `caption_in` gives the height of the tallest caption in a column of some width.
    """
    tilings = []
    for across in range(1, _MOST_ACROSS + 1):
        column_in = (width_in + MAP_GAP_IN) / across - MAP_GAP_IN
        tallest_in = caption_in(column_in)
        for down in range(1, _MOST_DOWN + 1):
            if (map_in := height_in / down - tallest_in - MAP_GAP_IN) > 0:
                tilings.append(Tiling(across, down, column_in, tallest_in, Frame.on_paper(view, column_in, map_in)))

    def badness(each: Tiling) -> tuple[float, int, float]:
        area_sq_in = math.prod(each.map_in)
        return max(_LEAST_MAP_SQ_IN - area_sq_in, 0), math.ceil(count / (each.across * each.down)), -area_sq_in

    return min(tilings, key=badness)


def maps_footnote(panels: Sequence[Panel], view: View) -> str:
    """Give the maps' source, after a warning if they show only a part of the region."""
    return f"{area_caveat(panels[:1], Frame.on_paper(view, 10, 10))} {source_line(panels, view)}".strip()
