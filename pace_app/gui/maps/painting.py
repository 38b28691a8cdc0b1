"""Painting weights: which cells a stroke covers, and the edit that it makes."""

import math
import time

import numpy as np

from pace_app.base.angles import wrapped_deg
from pace_app.base.arrays import Bools
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.gui.state.workspace import Place, Workspace

_BETWEEN_EDITS_S = 0.3


def cells_in_rectangle(corner: Place, opposite: Place) -> Bools:
    """Return a mask of the reports' cells that a rectangle touches.

    Longitudes are not wrapped, so 170 to 200 is the short way across 180°.
    """
    (south, north), (west, east) = (sorted(pair) for pair in zip(corner, opposite, strict=True))
    cells = REPORT_CELLS.bounds
    starts_inside = (cells.west_deg - west) % 360 <= east - west
    holds_western_side = (west - cells.west_deg) % 360 < cells.east_deg - cells.west_deg
    return (starts_inside | holds_western_side) & (north > cells.south_deg) & (south <= cells.north_deg)


class Stroke:
    """One stroke of the brush or the rectangle, from press to release, which is undone as one step.

    The maps show each cell as it is reached. The scenarios are edited only a few times a second, as that is slower.
    """

    def __init__(self, workspace: Workspace, start: Place) -> None:
        self._workspace, self._start, self._last = workspace, start, start
        self._applied_s = -math.inf
        # Start from zero weights if the region is the globe, or every unpainted cell would still count.
        self._before = [workspace.weights(pane) * (workspace.scenarios[pane].weights != "globe") for pane in (0, 1)]
        self._cells = np.zeros(len(REPORT_CELLS), dtype=bool)
        self.extend(start)

    def extend(self, place: Place) -> None:
        """Continue the stroke to a place, and show the cells that it now covers."""
        workspace = self._workspace
        place = place[0], self._last[1] + wrapped_deg(place[1] - self._last[1])
        if workspace.brush.tool == "rectangle":
            cells = cells_in_rectangle(self._start, place)
        else:
            # A quick drag skips cells between one event and the next.
            steps = int(np.abs(np.subtract(place, self._last)).max() / 2) + 2
            cells = self._cells.copy()
            cells[REPORT_CELLS.cells_at(*np.linspace(self._last, place, steps).T)] = True
        self._last = place
        if (cells != self._cells).any():
            self._cells = cells
            edited = [pane for pane in (0, 1) if workspace.is_linked or workspace.is_edited(pane)]
            workspace.show_draft({pane: np.where(cells, workspace.brush.weight, self._before[pane]) for pane in edited})
            if time.monotonic() - self._applied_s > _BETWEEN_EDITS_S:
                self.apply()

    def apply(self) -> None:
        """Put what has been painted so far in the scenarios."""
        if draft := self._workspace.draft_weights:
            self._workspace.edit_each(lambda pane: {"weights": draft[pane].tolist()} if pane in draft else {}, self)
            self._workspace.show_draft({})
            self._applied_s = time.monotonic()
