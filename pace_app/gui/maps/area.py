"""The panes, their controls and their legend, arranged as the view says."""

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QBoxLayout, QGridLayout, QVBoxLayout, QWidget

from pace_app.figures.projection import flat_map
from pace_app.gui.background.recompute import Recomputer
from pace_app.gui.maps.framer import Framer
from pace_app.gui.maps.legend import Legend
from pace_app.gui.maps.pane import Pane
from pace_app.gui.maps.toolbar import MapToolbar
from pace_app.gui.state.workspace import PANES, Workspace
from pace_app.presentation.panel import Panel, apart, difference_panel, result_panel
from pace_app.study.view import Layout
from pace_app.systems.registry import same_system

_LEAST_LEGEND_IN_DIGITS = 62


class MapArea(QWidget):
    """The part of the window that holds the maps."""

    def __init__(self, workspace: Workspace, recomputer: Recomputer) -> None:
        super().__init__()
        self._workspace = workspace
        self._drawn: object = None
        self.room_px = 0  # the height that the maps may have, some of which they may have left to the drawer
        self.framer = Framer(workspace, self._canvas_size)
        self.panes = [Pane(workspace, recomputer, pane) for pane in (0, 1)]
        self.swipe, self.difference = Pane(workspace, recomputer, 0, 1), Pane(workspace, recomputer, None)
        self._every_pane = (*self.panes, self.swipe, self.difference)
        self.panels: list[Panel] = []  # those whose values the status bar shows under the cursor
        self.toolbar, self.legend = MapToolbar(workspace), Legend()
        self._row, self._foot = QBoxLayout(QBoxLayout.Direction.LeftToRight), QGridLayout()
        for pane in self._every_pane:
            self._row.addWidget(pane, 1)
            pane.canvas.installEventFilter(self)
        self._foot.addWidget(self.toolbar, 0, 0)
        self._foot.addWidget(self.legend, 0, 1)
        self._foot.setColumnStretch(1, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addLayout(self._row, 1)
        column.addLayout(self._foot)
        workspace.answers_changed.connect(self._show)
        workspace.view_changed.connect(self._show)
        workspace.brief_changed.connect(self._show)
        self._show()

    @property
    def shown(self) -> list[Pane]:
        """The panes that the current layout shows."""
        return {"difference": [self.difference], "swipe": [self.swipe]}.get(self._workspace.view.layout, self.panes)

    def cancel_drag(self) -> bool:
        """Cancel any drag that is under way on a map, and return whether there was one."""
        return any(pane.canvas.cancel_drag() for pane in self.shown)

    def useful_height(self) -> int:
        """Return the height in pixels beyond which the maps would gain only blank margin."""
        view, canvas = self._workspace.view, self.shown[-1].canvas
        half_width, half_height = flat_map(view).half_size
        rows = 2 if view.layout == "stacked" else 1
        return self.height() + rows * (round(canvas.width() * view.zoom * half_height / half_width) - canvas.height())

    def _canvas_size(self, layout: Layout) -> tuple[int, int]:
        """Return the width and height that each map could have, side by side or stacked."""
        pane = self.shown[-1]
        rows_now = 2 if self._workspace.view.layout == "stacked" else 1
        panes_px = self.room_px - self.height() + rows_now * pane.height()
        trimmings_px = pane.height() - pane.canvas.height()
        if layout == "stacked":
            return self.width(), panes_px // 2 - trimmings_px
        return self.width() // 2, panes_px - trimmings_px

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Tell the framer of the visible canvas's aspect ratio whenever it is resized or shown."""
        if event.type() in (QEvent.Type.Resize, QEvent.Type.Show) and watched is (canvas := self.shown[-1].canvas):
            self.framer.take_aspect(max(canvas.width(), 1) / max(canvas.height(), 1))
        return False

    def resizeEvent(self, event: object) -> None:
        self._place_legend()

    def _place_legend(self) -> None:
        """Put the legend beside the controls, or below them if it would be cramped there."""
        least_px = len(self.legend.groups) * _LEAST_LEGEND_IN_DIGITS * self.fontMetrics().horizontalAdvance("0")
        place = (0, 1, 1, 1) if self.width() - self.toolbar.sizeHint().width() >= least_px else (1, 0, 1, 2)
        if self._foot.getItemPosition(self._foot.indexOf(self.legend)) != place:
            self._foot.removeWidget(self.legend)
            self._foot.addWidget(self.legend, *place)

    def _show(self) -> None:
        workspace, view = self._workspace, self._workspace.view
        requirement = workspace.study.requirement
        results = [workspace.drawable_result(pane) for pane in (0, 1)]
        if self._drawn == (drawing := (results, view.layout, view.layers, requirement)):
            return
        self._drawn = drawing
        directions = QBoxLayout.Direction
        self._row.setDirection(directions.TopToBottom if view.layout == "stacked" else directions.LeftToRight)
        for pane in sorted(self._every_pane, key=self.shown.__contains__):  # hide first, or the window grows
            pane.setVisible(pane in self.shown)
        panels = {
            n: result_panel(result, view.shown_layers[n], PANES[n], workspace.answers[1 - n].result, requirement)
            for n, result in enumerate(results)
            if result
        }
        panels = dict(enumerate(apart(*panels.values()))) if len(panels) == 2 else panels
        self.panels = list(panels.values())
        for number, answer in enumerate(workspace.answers):
            if not answer.result:  # what is still drawn there is another option's map
                for pane in (self.panes[number], self.swipe, self.difference):
                    pane.clear()
        if view.layout in ("side-by-side", "stacked"):
            for number, panel in panels.items():
                self.panes[number].show_panels(panel)
        elif view.layout == "swipe" and len(panels) == 2:
            self.swipe.show_panels(*panels.values())
        elif len(panels) == 2 and (both := workspace.comparison) and same_system(both.a.scenario, both.b.scenario):
            self.panels.append(difference_panel(both, view.layer_a, requirement))
            self.difference.show_panels(self.panels[-1])
        elif not same_system(*workspace.scenarios):
            self.difference.clear()
        self.legend.show_panels([panel for pane in self.shown for panel in pane.panels])
        self._place_legend()
