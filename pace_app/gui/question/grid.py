"""The choice of the maps' grid, which all the options share."""

from pace_app.earth.grid import GRID_STEPS_DEG, Extent
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.gui.maps.actions import visible_extent
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.inputs import Choice
from pace_app.scenario.grids import fits, longest_side_deg
from pace_app.scenario.scenario import is_regional, usual_grid
from pace_app.study.region_grid import has_own_grid

_TIP = (
    "The size of the cells, with the physics worked out at each. The first fine grid takes up to a minute, and others "
    "are then quick. The two finest cover only what is in view, so zoom in first. Default: the reports' 444 cells."
)
_REGIONAL_TIP = (
    "The size of the cells. A sea or a country has a grid of its own. Default: one that holds the network's reach."
)
_TITLES: dict[float | None, str] = {None: f"{len(REPORT_CELLS)} cells"}
_TITLES |= {step: f"{step:g}°" + ("" if fits(step, Extent()) else ", this view") for step in GRID_STEPS_DEG}
_REGIONAL_TITLES = {None: "The network"} | {step: f"{step:g}°, this view" for step in GRID_STEPS_DEG if step <= 1}


class GridChoice(Choice):
    """The grid selector. A regional grid, or one with too many cells for the globe, covers only the part in view."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(_TITLES, self._choose, _TIP)
        self._workspace = workspace
        self.setObjectName("grid_deg")
        self.setAccessibleName("Grid")
        for event in (workspace.scenarios_changed, workspace.view_changed):
            event.connect(self._show)
        self._show()

    def _grid(self, step_deg: float | None) -> tuple[float | None, tuple[float, ...] | None]:
        workspace = self._workspace
        if not is_regional(workspace.scenario):
            return step_deg, None if step_deg is None or fits(step_deg, Extent()) else visible_extent(workspace)
        if step_deg is None:
            return usual_grid(list(filter(is_regional, workspace.study.scenarios)))
        return step_deg, visible_extent(workspace)

    def _choose(self, chosen_deg: float | None) -> None:
        step_deg, extent = self._grid(chosen_deg)
        if step_deg and extent and not fits(step_deg, Extent(*extent)):
            side_deg = longest_side_deg(step_deg)
            self._workspace.tell(
                f"A {step_deg:g}° grid covers about {side_deg}° by {side_deg}° at most. Zoom in first."
            )
        else:
            self._workspace.edit_all(lambda _: {"grid_deg": step_deg, "extent": extent})
        self._show()

    def _show(self) -> None:
        scenario = self._workspace.scenario
        self.offer(_REGIONAL_TITLES if is_regional(scenario) else _TITLES)
        self.set_tip(_REGIONAL_TIP if is_regional(scenario) else _TIP)
        if has_own_grid(scenario):
            self.show_value("its own", f"{scenario.grid_deg:g}°, the region")
        elif is_regional(scenario):
            self.show_value("its own", f"{scenario.grid_deg:g}°")
        else:
            self.show_value(scenario.grid_deg)
