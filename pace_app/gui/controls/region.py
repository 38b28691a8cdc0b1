"""The cell weights: presets and the painting tools."""

from pathlib import Path

from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.gui.controls.section import Section
from pace_app.gui.controls.tool_button import tool_button
from pace_app.gui.widgets import Choice, NumberBox, button, plain_tip, row
from pace_app.gui.workspace import Workspace
from pace_app.scenario.regions import PRESETS, preset_title
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.weights import HIGHEST_WEIGHT

_TOOLS = {
    "brush": "Drag on a map to paint the weight. The right button pans, and Esc puts the tool down.",
    "rectangle": "Drag on a map to paint a rectangle. Drag past the map's edge to carry on across it.",
}


class RegionSection(Section):
    topic = None

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Region and weights")
        self._preset = Choice(
            {name: preset_title(name) for name in PRESETS},
            lambda name: workspace.edit({"weights": name}),
            "The cells that count in the index, each with weight 1. Default: Globe.",
        )
        self.add("Region", self._preset, "weights")
        tools = [tool_button(workspace, tool, tool.title(), tip) for tool, tip in _TOOLS.items()]
        weight = NumberBox(0, HIGHEST_WEIGHT, decimals=2)
        weight.setObjectName("brush weight")
        weight.setAccessibleName("Weight to paint")
        weight.setValue(workspace.brush.weight)
        weight.setToolTip(plain_tip(f"The weight to paint, from 0 to {HIGHEST_WEIGHT}. Default: {weight.value():g}."))
        weight.valueChanged.connect(lambda value: workspace.set_brush(workspace.brush._replace(weight=value)))
        fill = button("Fill", "Give every cell this weight", lambda: self._fill(workspace.brush.weight))
        clear = button("Clear", "Set every weight to 0", lambda: self._fill(0))
        self.form.addRow(row(*tools, weight, fill, clear))
        self.add_switch("Multiply by cell area", "area_weighted", "Cells differ in size by a factor of about two.")
        self.follow(self._show)

    def _fill(self, weight: float) -> None:
        self.workspace.edit({"weights": [weight] * len(REPORT_CELLS)})

    def _show(self, scenario: Scenario) -> None:
        weights = scenario.weights
        self._preset.show_value(weights, weights.name if isinstance(weights, Path) else "Painted")
