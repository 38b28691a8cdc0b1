"""The map tools: a button for each, and a strip that says how to use the selected one."""

from functools import partial

from PySide6.QtWidgets import QCheckBox, QWidget

from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.gui.maps.actions import keep_only_waters
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.icons import IconButton
from pace_app.gui.widgets.inputs import NumberBox
from pace_app.gui.widgets.labels import ElidedLabel, plain_label, plain_tip
from pace_app.gui.widgets.rows import TintedBar, row
from pace_app.scenario.weights import HIGHEST_WEIGHT

TOOLS = {
    "inspect": ("Pan", "Drag to pan, and click a cell to see why."),
    "brush": ("Brush", "Drag on a map to paint the cells that count. The right button pans."),
    "rectangle": ("Rectangle", "Drag a box over the cells that count. It carries on past the map's edge."),
    "pin": ("Pin", "Click a place to see its own figures."),
    "route": ("Route", "Click each waypoint in turn."),
    "station": ("Station", "Click to add a station, or drag one to move it."),
}


def tool_buttons(workspace: Workspace) -> QWidget:
    """Return a row with a button for each map tool, in which the selected tool's button is checked."""

    def show() -> None:
        for tool, each in buttons.items():
            each.setChecked(tool == workspace.brush.tool)

    buttons = {
        tool: IconButton(tool, *words, partial(workspace.toggle_tool, tool), checkable=True)
        for tool, words in TOOLS.items()
    }
    workspace.brush_changed.connect(show)
    show()
    return row(*buttons.values(), spacing_px=0)


class ToolStrip(TintedBar):
    """The strip that shows how to use the selected map tool, with the options for painting. It is hidden for Pan."""

    def __init__(self, workspace: Workspace) -> None:
        hint, weight, by_area = ElidedLabel(), NumberBox(0, HIGHEST_WEIGHT, decimals=2), QCheckBox("By area")
        fill = button("Fill", "Give every cell this weight", lambda: self._fill(workspace.brush.weight))
        clear = button("Clear", "Set every weight to 0", lambda: self._fill(0))
        waters = button("Leave out the land", "Count only each cell's sea", lambda: keep_only_waters(workspace))
        painting = row(plain_label("Weight"), weight, fill, clear, waters, by_area)
        done = button("Done", "Put the tool down (Esc)", lambda: workspace.toggle_tool("inspect"))
        super().__init__(self.BLUE, hint, painting, done)
        self._workspace, self._hint, self._painting, self._by_area = workspace, hint, painting, by_area
        weight.setObjectName("brush weight")
        weight.setAccessibleName("Weight to paint")
        weight.setValue(workspace.brush.weight)
        weight.setToolTip(
            plain_tip(f"The weight to paint, up to {HIGHEST_WEIGHT}. With 0 it erases. Default: {weight.value():g}.")
        )
        weight.valueChanged.connect(lambda value: workspace.set_brush(workspace.brush._replace(weight=value)))
        by_area.setObjectName("area_weighted")
        by_area.setToolTip(
            plain_tip("Multiply each weight by its cell's area, which varies about twofold. Default: off.")
        )
        by_area.clicked.connect(lambda is_on: workspace.edit({"area_weighted": is_on}))
        for event in (workspace.brush_changed, workspace.scenarios_changed, workspace.view_changed):
            event.connect(self._show)
        self._show()

    def _fill(self, weight: float) -> None:
        self._workspace.edit({"weights": [weight] * len(REPORT_CELLS)})

    def _show(self) -> None:
        tool = self._workspace.brush.tool
        self._hint.show_text("{}: {}".format(*TOOLS[tool]))
        self._by_area.setChecked(self._workspace.scenario.area_weighted)
        self._painting.setVisible(tool in ("brush", "rectangle"))
        self.setVisible(tool != "inspect")
