"""The choice of the region that counts."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt

from pace_app.gui.maps import actions
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.inputs import Choice
from pace_app.scenario.regions import PRESETS, WHOLE_OCEANS, preset_title
from pace_app.scenario.scenario import is_regional

_TIP = "The places that count in the index. Choose one, find a sea or a country, or make your own. Default: Globe."


def _listed_regions() -> list[str]:
    """List the presets, with each whole ocean just before its northern half."""
    names = list(PRESETS)
    for ocean, (northern, _) in WHOLE_OCEANS.items():
        names.insert(names.index(northern), ocean)
    return names


class WhereChoice(Choice):
    """The drop-down list of preset regions, with commands near its top for finding or making another."""

    def __init__(self, workspace: Workspace, open_file: Callable[[], None], search: Callable[[], None]) -> None:
        self._commands: dict[str, Callable[[], None]] = {
            "A sea or a country…": search,
            "Use this view": partial(actions.use_this_view, workspace),
            "Leave out the land": partial(actions.keep_only_waters, workspace),
            "Paint my own": lambda: workspace.set_brush(workspace.brush._replace(tool="brush")),
            "Open a file…": open_file,
        }
        presets = {name: preset_title(name) for name in _listed_regions()}
        self._titles = {"globe": "Globe"} | {title: title for title in self._commands} | presets
        super().__init__(self._titles, self._choose, _TIP)
        self._workspace = workspace
        self.setObjectName("weights")
        self.setAccessibleName("Where")
        for event in (workspace.scenarios_changed, workspace.view_changed):
            event.connect(self._show)
        self._show()

    def _choose(self, name: str) -> None:
        if name in self._commands:
            self._commands[name]()
        elif self._workspace.edit({"weights": name}):
            actions.zoom_to_region(self._workspace)
        self._show()

    def _show(self) -> None:
        weights = self._workspace.scenario.weights
        # A sea or a country is listed only while it is the region.
        titles = self._titles | {weights: preset_title(weights)} if isinstance(weights, str) else self._titles
        self.offer(titles | {"globe": "The grid's area"} if is_regional(self._workspace.scenario) else titles)
        for number in range(1, len(self._commands) + 1):
            self.setItemData(number, self.palette().link(), Qt.ItemDataRole.ForegroundRole)
        self.show_value(weights, weights.name if isinstance(weights, Path) else "My own region")
