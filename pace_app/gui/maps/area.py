"""The panes and their legend, arranged as the view says."""

from PySide6.QtWidgets import QBoxLayout, QVBoxLayout, QWidget

from pace_app.gui.maps.legend import Legend
from pace_app.gui.maps.pane import Pane
from pace_app.gui.workspace import PANES, Workspace
from pace_app.study.panel import result_panel


class MapArea(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._drawn: object = None
        self.panes = [Pane(workspace, pane) for pane in (0, 1)]
        self.legend = Legend()
        self._row = QBoxLayout(QBoxLayout.Direction.LeftToRight)
        for pane in self.panes:
            self._row.addWidget(pane, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        column.addLayout(self._row, 1)
        column.addWidget(self.legend)
        workspace.answers_changed.connect(self._show)
        workspace.view_changed.connect(self._show)
        self._show()

    def _show(self) -> None:
        view, results = self._workspace.view, [answer.result for answer in self._workspace.answers]
        if self._drawn == (drawing := (results, view.layout, view.layers)):
            return
        self._drawn = drawing
        is_stacked = view.layout == "stacked"
        self._row.setDirection(QBoxLayout.Direction.TopToBottom if is_stacked else QBoxLayout.Direction.LeftToRight)
        for number, (pane, result) in enumerate(zip(self.panes, results, strict=True)):
            if result:
                pane.show_panel(
                    result_panel(result, view.layers[number], PANES[number], results[0] if number else None)
                )
        self.legend.show_panels([pane.panel for pane in self.panes if pane.panel])
