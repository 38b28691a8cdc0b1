"""Keeping the whole region in view, until the analyst chooses a view or a layout of their own."""

from collections.abc import Callable

from pace_app.figures.framing import region_scale
from pace_app.gui.maps.actions import region_cells, region_view, zoom_to_region
from pace_app.gui.state.workspace import Workspace
from pace_app.scenario.scenario import is_regional
from pace_app.study.view import Layout, View

_WORTH_STACKING = 1.15  # times the scale side by side, which leaves more room for the drawer

CanvasSize = Callable[[Layout], tuple[int, int]]


class Framer:
    """Fits the maps to each new region, and to each new size of their panes."""

    def __init__(self, workspace: Workspace, canvas_size: CanvasSize) -> None:
        """Follow the workspace. `canvas_size` gives the width and height in pixels that a map has in a layout."""
        self._workspace, self._canvas_size = workspace, canvas_size
        self._regions = self._regions_now()
        self._areas = self._areas_now()
        self._is_first_fit_due = workspace.view == View()  # no study has said how to look at it
        self._own_layout: Layout | None = View().layout  # the last that was not the analyst's choice
        workspace.scenarios_changed.connect(self._follow_region)
        workspace.view_changed.connect(self._follow_layout)
        self._follow_layout()

    def _regions_now(self) -> list[object]:
        return [scenario.weights for scenario in self._workspace.scenarios]

    def _areas_now(self) -> list[object]:
        """Return the extents of any regional grids, which are all that there is to see of their networks."""
        return [scenario.extent if is_regional(scenario) else None for scenario in self._workspace.scenarios]

    def _follow_layout(self) -> None:
        if self._workspace.view.layout != self._own_layout:
            self._own_layout = None

    def _follow_region(self) -> None:
        """Show a new region or network. Weights that are painted, or undone, are where the analyst is looking."""
        before, self._regions = self._regions, self._regions_now()
        areas_before, self._areas = self._areas, self._areas_now()
        is_painted = any(isinstance(each, tuple) for each in before + self._regions)
        if areas_before != self._areas or (before != self._regions and not is_painted):
            self._fit()

    def _fit(self) -> None:
        workspace = self._workspace
        if self._own_layout:
            view, (places, cells) = region_view(workspace), region_cells(workspace)
            layouts: tuple[Layout, Layout] = "side-by-side", "stacked"
            beside, stacked = (region_scale(view, places, cells, *self._canvas_size(each)) for each in layouts)
            self._own_layout = "stacked" if stacked > _WORTH_STACKING * beside else "side-by-side"
            workspace.change_view(layout=self._own_layout)
        zoom_to_region(workspace)

    def fit_first(self) -> None:
        """Fit the maps to the region of a study that came with no view. Call it once the window has its size."""
        if self._is_first_fit_due and self._workspace.view == View():
            self._fit()
        self._is_first_fit_due = False

    def take_aspect(self, aspect: float) -> None:
        """Record the maps' new width over their height. If they were fitted to the region, fit them again."""
        workspace = self._workspace
        if aspect == workspace.aspect:
            return
        was_fitted = workspace.view == region_view(workspace)
        workspace.aspect = aspect
        if was_fitted:
            zoom_to_region(workspace)
