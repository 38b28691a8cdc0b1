"""A map under its heading, with its status along its edge and its source below."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QVBoxLayout, QWidget

from pace_app.figures.colours import PANE_COLOURS
from pace_app.gui.background.recompute import Recomputer
from pace_app.gui.maps.canvas import MapCanvas
from pace_app.gui.maps.grid_offer import GridOffer
from pace_app.gui.maps.heading import Heading
from pace_app.gui.maps.pane_status import DIFFERENT_GRIDS, PaneStatus
from pace_app.gui.state.workspace import PANES, Workspace
from pace_app.gui.widgets.labels import ElidedLabel, mute
from pace_app.gui.widgets.rows import row
from pace_app.presentation import describe
from pace_app.presentation.panel import Panel
from pace_app.presentation.setting_names import without_keys


class Pane(QWidget):
    """One map with its heading, status and footnote.

    `panes` are 0 for A and 1 for B, both for a swipe, or None for their difference.
    """

    def __init__(self, workspace: Workspace, recomputer: Recomputer, *panes: int | None) -> None:
        super().__init__()
        self._workspace, self._panes = workspace, panes
        self.panels: Sequence[Panel] = ()
        self.canvas = MapCanvas(workspace, panes)
        self.headings = [Heading(workspace, pane) for pane in panes]
        self.footnote = ElidedLabel()
        mute(self.footnote, 0.85)
        drawn = [pane for pane in panes if pane is not None] or [0, 1]
        self.status = PaneStatus(workspace, recomputer, drawn, self._set_stale)
        if panes == (None,):
            self.status.why_undrawn = self._why_no_difference
        headings, overlay, column = QHBoxLayout(), QGridLayout(), QVBoxLayout(self)
        for heading in self.headings:
            headings.addWidget(heading, 1)
        headings.setSpacing(24)
        overlay.addWidget(self.canvas, 0, 0)
        if panes != (0,):  # one offer is enough, and B is always on show
            overlay.addWidget(GridOffer(workspace), 0, 0, Qt.AlignmentFlag.AlignTop | Qt.AlignmentFlag.AlignRight)
        overlay.addWidget(self.status, 0, 0, Qt.AlignmentFlag.AlignTop)
        column.setContentsMargins(2, 2, 2, 2)
        column.setSpacing(0)
        column.addLayout(headings)
        column.addLayout(overlay, 1)
        column.addWidget(holder := row(self.footnote))
        holder.setContentsMargins(4, 0, 4, 0)
        workspace.view_changed.connect(self._follow_target)
        self._frame_colour = ""
        self._follow_target()

    @property
    def panel(self) -> Panel | None:
        return self.panels[-1] if self.panels else None

    def _why_no_difference(self) -> str:
        if unlike := describe.unlike_text(*self._workspace.scenarios):
            return f"{unlike} No difference is taken."
        return "" if self._workspace.comparison else DIFFERENT_GRIDS

    def show_panels(self, *panels: Panel) -> None:
        self.panels = panels
        for heading, panel in zip(self.headings, panels, strict=True):
            heading.show_panel(panel)
        notes = dict.fromkeys(text for panel in panels for text in (f"{panel.source}.", *panel.notes))
        self.footnote.show_text(without_keys(" ".join(notes)))
        self.canvas.show_panels(panels)

    def clear(self) -> None:
        self.panels = ()
        for heading in self.headings:
            heading.clear()
        self.footnote.show_text("")
        self.canvas.show_panels([None] * len(self.headings))

    def _set_stale(self, is_stale: bool) -> None:
        self.canvas.set_stale(is_stale)
        for heading in self.headings:
            heading.set_stale(is_stale)

    def _follow_target(self) -> None:
        (pane, *others) = self._panes
        colour = (
            PANE_COLOURS[PANES[pane]] if pane is not None and not others and self._workspace.is_edited(pane) else ""
        )
        if colour != self._frame_colour:
            self._frame_colour = colour
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setBrush(self.palette().base())
            painter.setPen(QPen(QColor(self._frame_colour), 2) if self._frame_colour else QPen(self.palette().mid(), 1))
            painter.drawRect(self.rect().adjusted(1, 1, -1, -1))
