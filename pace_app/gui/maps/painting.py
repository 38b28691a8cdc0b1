"""Painting weights: which cells a stroke covers, and the edit that it makes."""

import numpy as np

from pace_app.base.arrays import Bools
from pace_app.earth import grid
from pace_app.gui.workspace import Workspace

Place = tuple[float, float]  # latitude and longitude, in degrees


def cells_in_rectangle(corner: Place, opposite: Place) -> Bools:
    """Those that it touches. Longitudes are not wrapped, so 170 to 200 is a short way across 180°."""
    (south, north), (west, east) = (sorted(pair) for pair in zip(corner, opposite, strict=True))
    reached = ((grid.WEST_DEG - west) % 360 <= east - west) | (
        (west - grid.WEST_DEG) % 360 < grid.EAST_DEG - grid.WEST_DEG
    )
    return reached & (north > grid.SOUTH_DEG) & (south <= grid.NORTH_DEG)


class Stroke:
    """One press, drag and release, which is undone as one step."""

    def __init__(self, workspace: Workspace, start: Place) -> None:
        self._workspace, self._start, self._last = workspace, start, start
        self._before = [workspace.weights(pane) for pane in (0, 1)]
        self._cells = np.zeros(grid.CELL_COUNT, dtype=bool)
        self.extend(start)

    def extend(self, place: Place) -> None:
        workspace = self._workspace
        place = place[0], self._last[1] + (place[1] - self._last[1] + 180) % 360 - 180
        if workspace.brush.tool == "rectangle":
            cells = cells_in_rectangle(self._start, place)
        else:
            # A quick drag skips cells between one event and the next.
            steps = int(np.abs(np.subtract(place, self._last)).max() / 2) + 2
            cells = self._cells.copy()
            cells[[grid.cell_at(*between) for between in np.linspace(self._last, place, steps)]] = True
        self._last = place
        if (cells != self._cells).any():
            self._cells = cells
            painted = [np.where(cells, workspace.brush.weight, before).tolist() for before in self._before]
            workspace.edit_each(lambda pane: {"weights": painted[pane]} if workspace.is_edited(pane) else {}, self)
