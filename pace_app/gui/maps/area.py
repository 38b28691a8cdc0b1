"""The panes and their legend, arranged as the view says."""

from PySide6.QtWidgets import QBoxLayout, QVBoxLayout, QWidget

from pace_app.earth.grid import Extent
from pace_app.gui.maps.legend import Legend
from pace_app.gui.maps.pane import Pane
from pace_app.gui.workspace import PANES, Workspace
from pace_app.presentation.panel import Panel, difference_panel, result_panel


class MapArea(QWidget):
    """The part of the window that holds the maps and their legend."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._drawn: object = None
        self.panes = [Pane(workspace, pane) for pane in (0, 1)]
        self.difference = Pane(workspace, None)
        self.panels: list[Panel] = []  # everything that has a value under the cursor
        self.legend = Legend()
        self._row = QBoxLayout(QBoxLayout.Direction.LeftToRight)
        for pane in (*self.panes, self.difference):
            self._row.addWidget(pane, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addLayout(self._row, 1)
        column.addWidget(self.legend)
        workspace.answers_changed.connect(self._show)
        workspace.view_changed.connect(self._show)
        self._show()

    def visible_extent(self) -> Extent:
        pane = self.difference if self._workspace.view.layout == "difference" else self.panes[1]
        return pane.canvas.shown.extent()

    def _show(self) -> None:
        view = self._workspace.view
        results = [self._workspace.drawable_result(pane) for pane in (0, 1)]
        if self._drawn == (drawing := (results, view.layout, view.layers)):
            return
        self._drawn = drawing
        is_difference = view.layout == "difference"
        directions = QBoxLayout.Direction
        self._row.setDirection(directions.TopToBottom if view.layout == "stacked" else directions.LeftToRight)
        panels = {
            self.panes[n]: result_panel(result, view.shown_layers[n], PANES[n], self._workspace.answers[1 - n].result)
            for n, result in enumerate(results)
            if result
        }
        if is_difference and all(results) and (comparison := self._workspace.comparison):
            panels[self.difference] = difference_panel(comparison, view.layer_a)
        shown = [self.difference] if is_difference else self.panes
        for pane in sorted((*self.panes, self.difference), key=shown.__contains__):  # hide first, or the window grows
            pane.setVisible(pane in shown)
            if pane in shown and pane in panels:
                pane.show_panel(panels[pane])
        self.panels = list(panels.values())
        self.legend.show_panels([pane.panel for pane in shown if pane.panel])
