"""One map on screen. Its viewport lives in the workspace, so every canvas shows the same one."""

import sys
from collections.abc import Sequence
from functools import partial

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QCursor, QFocusEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen, QWheelEvent
from PySide6.QtWidgets import QWidget

from pace_app.base.arrays import Floats
from pace_app.figures.projection import showing_cell
from pace_app.gui.maps import actions, gestures
from pace_app.gui.maps.context_menu import map_menu
from pace_app.gui.maps.drawing import MapDrawing
from pace_app.gui.maps.landmarks import draw_divider
from pace_app.gui.maps.viewport import Viewport
from pace_app.gui.state.workspace import PANES, Place, Workspace
from pace_app.gui.widgets.icons import tool_cursor
from pace_app.gui.widgets.inputs import ARROWS
from pace_app.presentation.panel import Panel
from pace_app.scenario.scenario import station_reach_km
from pace_app.study.marks import Mark
from pace_app.systems.parts.stations import GroundStation
from pace_app.systems.registry import mapped_stations

_CLICK_PX, _GRAB_PX = 4, 10
_ZOOM_KEYS = {Qt.Key.Key_Plus: 1.5, Qt.Key.Key_Equal: 1.5, Qt.Key.Key_Minus: 1 / 1.5}
_PAINTING_TOOLS = ("brush", "rectangle")


class MapCanvas(QWidget):
    """A map that can be panned, zoomed, clicked and painted.

    `panes` are those that it draws: one, or both for a swipe. None stands for their difference.
    """

    def __init__(self, workspace: Workspace, panes: Sequence[int | None]) -> None:
        super().__init__()
        self._workspace, self._panes = workspace, panes
        self.drawings = [MapDrawing(workspace.view) for _ in panes]
        self._gesture: gestures.Gesture | None = None
        self._pressed_at: QPointF | None = None  # until the press has become a drag
        self._has_keyboard = False
        self.setMinimumSize(120, 50)
        self.setAccessibleName("Map")
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        workspace.cursor_changed.connect(self.update)
        workspace.view_changed.connect(self._show_marks)
        workspace.scenarios_changed.connect(self._show_marks)
        for event in (workspace.brush_changed, workspace.scenarios_changed, workspace.draft_changed):
            event.connect(self._show_painting)
        workspace.brush_changed.connect(self._show_tool)
        self._show_marks()
        self._show_tool()

    @property
    def shown(self) -> Viewport:
        """The viewport: the part of the map that this canvas shows."""
        return Viewport.of(self._workspace.view, self.width(), self.height())

    def pixel_of(self, lat_deg: float, lon_deg: float) -> QPointF:
        return self.shown.pixel_of(lat_deg, lon_deg)

    def _place_at(self, pixel: QPointF) -> Place | None:
        return self.shown.place_at(pixel.x(), pixel.y())

    def show_panels(self, panels: Sequence[Panel | None]) -> None:
        for drawing, panel in zip(self.drawings, panels, strict=True):
            drawing.show_panel(panel)
        self.update()

    def set_stale(self, is_stale: bool) -> None:
        for drawing in self.drawings:
            drawing.is_stale = is_stale
        self.update()

    def _show_tool(self) -> None:
        tool = self._workspace.brush.tool
        self.setCursor(
            QCursor(Qt.CursorShape.OpenHandCursor) if tool == "inspect" else tool_cursor(tool, self.devicePixelRatioF())
        )

    def _show_painting(self) -> None:
        workspace = self._workspace
        for drawing, pane in zip(self.drawings, self._panes, strict=True):
            is_shown = workspace.brush.tool in _PAINTING_TOOLS and workspace.scenario.weights != "globe"
            drawing.show_painting(workspace.weights(workspace.editing if pane is None else pane) if is_shown else None)
        self.update()

    def _show_marks(self, held: GroundStation | None = None) -> None:
        """Update the stations, selection, pin and route. `held` is a station that is being dragged.

        The stations are the scenario's and not its result's, so that a moved one stays where it was put.
        """
        for drawing, pane in zip(self.drawings, self._panes, strict=True):
            scenario = self._workspace.scenarios[1 if pane is None else pane]
            moved = tuple(
                held if held and (type(held), held.site.id) == (type(each), each.site.id) else each
                for each in mapped_stations(scenario)
            )
            drawing.show_marks(moved, station_reach_km(scenario), self._workspace.view)
        self.update()

    @property
    def _divider_px(self) -> float:
        return self._workspace.view.divider * self.width() if len(self._panes) == 2 else self.width()

    def _paint(self, painter: QPainter) -> None:
        shown, divider_px = self.shown, self._divider_px
        for drawing, (left_px, right_px) in zip(
            self.drawings, ((0, divider_px), (divider_px, self.width())), strict=False
        ):
            painter.setClipRect(QRectF(left_px, 0, right_px - left_px, self.height()))
            drawing.paint(painter, shown, self._workspace.cursor, self._workspace.is_panning)
        painter.setClipping(False)
        if len(self._panes) == 2:
            draw_divider(painter, divider_px, self.height())
        if self._has_keyboard:
            painter.setPen(QPen(self.palette().highlight(), 3, Qt.PenStyle.DotLine))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(self.rect().adjusted(1, 1, -2, -2))

    def paintEvent(self, event: QPaintEvent) -> None:
        """Paint the map, and report any exception, since one that escaped from here could crash PySide."""
        with QPainter(self) as painter:
            try:
                self._paint(painter)
            except Exception as error:
                sys.excepthook(type(error), error, error.__traceback__)

    def _zoom(self, factor: float, anchor: Floats) -> None:
        view, shown = self._workspace.view, self.shown
        zoom = view.moved(view.zoom * factor, 0, 0).zoom
        middle = anchor + (shown.middle - anchor) * view.zoom / zoom
        self._workspace.set_view(view.moved(zoom, *middle / shown.flat.half_size))

    def _may_edit(self, is_of_the_question: bool = False) -> bool:
        """Return whether a tool may edit through this map, and tell the user why if not.

        It may if the map's pane is being edited, or if the edit is to the question and A and B are linked.
        """
        workspace = self._workspace
        if any(pane is None or workspace.is_edited(pane) for pane in self._panes) or (
            is_of_the_question and workspace.is_linked
        ):
            return True
        edited, this = workspace.view.editing, PANES[1 - workspace.editing]
        workspace.tell(f"You are editing {edited}. Use {edited}'s map, or click {this}'s heading to edit {this}.")
        return False

    def _station_at(self, pixel: QPointF) -> GroundStation | None:
        stations = mapped_stations(self._workspace.scenario)
        return next(
            (s for s in stations if (self.pixel_of(*s.site.place_deg) - pixel).manhattanLength() <= _GRAB_PX), None
        )

    def _is_on_divider(self, pixel: QPointF) -> bool:
        return len(self._panes) == 2 and abs(pixel.x() - self._divider_px) <= _GRAB_PX + 4

    def _explain(self, place: Place | None) -> None:
        """Select the cell at a place, and ask for the tab that explains it."""
        workspace, grid = self._workspace, self.drawings[-1].grid
        workspace.set_view(workspace.view.selecting(grid, grid.cell_at(*place) if place else None))
        workspace.cell_clicked.emit()

    def _click(self, pixel: QPointF) -> None:
        workspace, place = self._workspace, self._place_at(pixel)
        if workspace.brush.tool == "inspect":
            self._explain(place)
        elif place and workspace.brush.tool == "pin":
            workspace.drop_pin(Mark.at(*place))
        elif place and workspace.brush.tool == "route":
            actions.extend_route(workspace, place)
        elif place and workspace.brush.tool == "station" and not self._station_at(pixel) and self._may_edit():
            workspace.toggle_tool("station")
            actions.add_station(workspace, place)

    def _offer_menu(self, pixel: QPointF) -> None:
        place = self._place_at(pixel)
        menu = map_menu(self, self._workspace, place, self._station_at(pixel), partial(self._explain, place))
        menu.popup(self.mapToGlobal(pixel.toPoint()))

    def _drag_from(self, pixel: QPointF, is_left: bool) -> gestures.Gesture:
        workspace = self._workspace
        if is_left and self._is_on_divider(pixel):
            return gestures.Swipe(workspace, pixel)
        if is_left and workspace.brush.tool == "station" and (station := self._station_at(pixel)) and self._may_edit():
            return gestures.MoveStation(workspace, station, self._show_marks)
        self.setCursor(Qt.CursorShape.ClosedHandCursor)
        return gestures.Pan(workspace, pixel, self.shown)

    def cancel_drag(self) -> bool:
        """Cancel the drag that is under way, and return whether there was one."""
        gesture, self._gesture, self._pressed_at = self._gesture, None, None
        if gesture:
            gesture.cancel()
            self._show_tool()
        return gesture is not None

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._zoom(
            1.25 ** (event.angleDelta().y() / 120), self.shown.map_point(event.position().x(), event.position().y())
        )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._gesture:  # a second button ends the first one's drag
            self._gesture.finish()
            self._gesture = None
        pixel = event.position()
        is_painting = event.button() == Qt.MouseButton.LeftButton and self._workspace.brush.tool in _PAINTING_TOOLS
        if not is_painting or self._is_on_divider(pixel):
            self._pressed_at = pixel
        elif (place := self._place_at(pixel)) and self._may_edit(is_of_the_question=True):
            self._gesture = gestures.Paint(self._workspace, place)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        pixel = event.position()
        if self._pressed_at is not None and (pixel - self._pressed_at).manhattanLength() > _CLICK_PX:
            is_left = not event.buttons() & (Qt.MouseButton.RightButton | Qt.MouseButton.MiddleButton)
            self._gesture, self._pressed_at = self._drag_from(self._pressed_at, is_left), None
        if self._gesture:
            self._gesture.move(self.shown, pixel)
        elif self._is_on_divider(pixel):
            self.setCursor(Qt.CursorShape.SplitHCursor)
        elif self.cursor().shape() == Qt.CursorShape.SplitHCursor:
            self._show_tool()
        self._workspace.point_at(self._place_at(pixel))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        gesture, pressed_at, self._gesture, self._pressed_at = self._gesture, self._pressed_at, None, None
        if gesture:
            gesture.finish()
            self._show_tool()
        elif pressed_at is not None and event.button() == Qt.MouseButton.LeftButton:
            self._click(event.position())
        elif pressed_at is not None and event.button() == Qt.MouseButton.RightButton:
            self._offer_menu(event.position())

    def leaveEvent(self, event: object) -> None:
        self._workspace.point_at(None)

    def focusInEvent(self, event: QFocusEvent) -> None:
        self._has_keyboard = event.reason() in (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason)
        self.update()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._has_keyboard = False
        self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Move the selected cell with the arrows, use the tool on it with Space, and zoom about it with + and −."""
        workspace, grid, flat = self._workspace, self.drawings[-1].grid, self.shown.flat
        key = Qt.Key(event.key())
        if (cell := workspace.view.selected_in(grid)) is None:
            cell = grid.cell_at(*self._place_at(self.shown.rectangle.center()) or (0, 0)) or 0
        place = grid.lat_deg[cell], grid.lon_deg[cell]
        if key in ARROWS:
            cell = grid.neighbour(cell, *ARROWS[key])
            workspace.set_view(showing_cell(workspace.view, grid, cell))
            workspace.cell_clicked.emit()
            workspace.point_at((grid.lat_deg[cell], grid.lon_deg[cell]))
        elif key in _ZOOM_KEYS:
            self._zoom(_ZOOM_KEYS[key], np.nan_to_num(flat.centres(grid[[cell]])[0]))
        elif key == Qt.Key.Key_Space and workspace.brush.tool not in _PAINTING_TOOLS:
            self._click(self.pixel_of(*place))
        elif key == Qt.Key.Key_Space and self._may_edit(is_of_the_question=True):
            gestures.Paint(workspace, place)
        else:
            event.ignore()
