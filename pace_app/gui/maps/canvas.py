"""One map on screen. Its viewport lives in the workspace, so every canvas shows the same one."""

import sys

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from pace_app.base.arrays import Floats
from pace_app.figures.projection import showing_cell
from pace_app.gui.maps.drawing import MapDrawing
from pace_app.gui.maps.painting import Stroke
from pace_app.gui.maps.viewport import Viewport
from pace_app.gui.widgets import ARROWS
from pace_app.gui.workspace import PANES, Place, Workspace
from pace_app.presentation.panel import Panel
from pace_app.presentation.study.marks import Mark
from pace_app.scenario import network_edits
from pace_app.scenario.scenario import GroundStation
from pace_app.systems.registry import ground_stations, system_of

_CLICK_PX, _GRAB_PX = 4, 9
_ZOOM_KEYS = {Qt.Key.Key_Plus: 1.5, Qt.Key.Key_Equal: 1.5, Qt.Key.Key_Minus: 1 / 1.5}


class MapCanvas(QWidget):
    """A map that can be panned, zoomed, clicked and painted.

    `pane` is whose weights it shows and paints. None stands for whichever pane is being edited.
    """

    def __init__(self, workspace: Workspace, pane: int | None) -> None:
        super().__init__()
        self._workspace, self._pane = workspace, pane
        self.drawing = MapDrawing(workspace.view)
        self._stroke: Stroke | None = None
        self._held: GroundStation | None = None  # a station that is being dragged
        self._pressed_at: QPointF | None = None
        self._dragged_to: QPointF | None = None
        self.setMinimumSize(160, 80)
        self.setAccessibleName("Map")
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        workspace.cursor_changed.connect(self.update)
        workspace.view_changed.connect(self._show_marks)
        workspace.scenarios_changed.connect(self._show_marks)
        for event in (workspace.brush_changed, workspace.scenarios_changed):
            event.connect(self._show_painting)
        self._show_marks()

    @property
    def shown(self) -> Viewport:
        return Viewport.of(self._workspace.view, self.width(), self.height())

    def pixel_of(self, lat_deg: float, lon_deg: float) -> QPointF:
        return self.shown.pixel_of(lat_deg, lon_deg)

    def show_panel(self, panel: Panel) -> None:
        self.drawing.show_panel(panel)
        self.update()

    def set_stale(self, is_stale: bool) -> None:
        self.drawing.is_stale = is_stale
        self.update()

    @property
    def _is_painting(self) -> bool:
        return self._workspace.brush.tool in ("brush", "rectangle")

    def _show_painting(self) -> None:
        workspace = self._workspace
        self.setCursor(Qt.CursorShape.ArrowCursor if workspace.brush.tool == "inspect" else Qt.CursorShape.CrossCursor)
        pane = workspace.editing if self._pane is None else self._pane
        self.drawing.show_painting(workspace.weights(pane) if self._is_painting else None)
        self.update()

    def _stations(self) -> tuple[GroundStation, ...]:
        """The stations to draw: the scenario's and not its result's, so that a moved one stays where it was put."""
        return ground_stations(self._workspace.scenarios[1 if self._pane is None else self._pane])

    def _show_marks(self) -> None:
        held = self._held
        stations = tuple(held if held and held.site.id == each.site.id else each for each in self._stations())
        self.drawing.show_marks(stations, self._workspace.view)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        """Paint the map, and report any fault. One that escaped from here could crash PySide."""
        with QPainter(self) as painter:
            try:
                self.drawing.paint(painter, self.shown, self._workspace.cursor)
            except Exception as error:
                sys.excepthook(type(error), error, error.__traceback__)

    def _move_to(self, zoom: float, middle: Floats) -> None:
        self._workspace.set_view(self._workspace.view.moved(zoom, *middle / self.shown.flat.half_size))

    def _zoom(self, factor: float, anchor: Floats) -> None:
        view = self._workspace.view
        zoom = view.moved(view.zoom * factor, 0, 0).zoom
        self._move_to(zoom, anchor + (self.shown.middle - anchor) * view.zoom / zoom)

    def _take_edits(self) -> None:
        if self._pane is not None and not self._workspace.is_edited(self._pane):
            self._workspace.choose_target(PANES[self._pane])

    def _start_stroke(self, place: Place) -> Stroke:
        self._take_edits()
        return Stroke(self._workspace, place)

    def _station_at(self, pixel: QPointF) -> GroundStation | None:
        near = (s for s in self._stations() if (self.pixel_of(*s.site.place_deg) - pixel).manhattanLength() <= _GRAB_PX)
        return None if self._pane is None else next(near, None)

    def _put_station(self, key: str, place: Place) -> None:
        self._take_edits()
        workspace = self._workspace
        (lat_deg, lon_deg) = (round(float(angle), 1) for angle in place)
        system = system_of(workspace.scenarios[workspace.editing if self._pane is None else self._pane])
        workspace.edit_system(system, lambda scenario: system.placed(scenario, key, lat_deg, lon_deg))

    def _click(self, place: Place | None) -> None:
        workspace = self._workspace
        if workspace.brush.tool == "inspect":
            grid = self.drawing.grid
            workspace.set_view(workspace.view.selecting(grid, grid.cell_at(*place) if place else None))
            workspace.cell_clicked.emit()
        elif place and workspace.brush.tool == "pin":
            workspace.drop_pin(Mark.at(*place))
        elif place and workspace.brush.tool == "route":
            waypoints = workspace.view.route.waypoints if workspace.view.route else ()
            workspace.change_route(waypoints=(*waypoints, Mark.at(*place)))
        elif place and workspace.brush.tool == "station":
            workspace.toggle_tool("station")
            self._put_station(network_edits.new_station_id(workspace.scenarios), place)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._zoom(1.25 ** (event.angleDelta().y() / 120), self.shown.map_point(event.position()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        pixel = event.position()
        is_left = event.button() == Qt.MouseButton.LeftButton
        if not (is_left and self._is_painting):
            self._pressed_at = pixel
            self._held = self._station_at(pixel) if is_left and self._workspace.brush.tool == "inspect" else None
        elif place := self.shown.place_at(pixel):
            self._stroke = self._start_stroke(place)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        pixel = event.position()
        if self._stroke and (place := self.shown.place_at(pixel, past_edges=True)):
            self._stroke.extend(place)
        elif self._pressed_at is not None:
            last = self._pressed_at if self._dragged_to is None else self._dragged_to
            if self._dragged_to is not None or (pixel - last).manhattanLength() > _CLICK_PX:
                self._dragged_to = pixel
                self._drag(last, pixel)
        self._workspace.point_at(self.shown.place_at(pixel))

    def _drag(self, start: QPointF, end: QPointF) -> None:
        shown = self.shown
        if not self._held:
            self._move_to(self._workspace.view.zoom, shown.middle + shown.map_point(start) - shown.map_point(end))
        elif place := shown.place_at(end):
            self._held = self._held._replace(site=self._held.site._replace(lat_deg=place[0], lon_deg=place[1]))
            self._show_marks()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        held, self._held = self._held, None
        if self._pressed_at is not None and self._dragged_to is None and event.button() == Qt.MouseButton.LeftButton:
            self._click(self.shown.place_at(event.position()))
        elif held:
            self._put_station(held.site.id, (held.site.lat_deg, held.site.lon_deg))
        self._stroke = self._pressed_at = self._dragged_to = None
        self._show_marks()

    def leaveEvent(self, event: object) -> None:
        self._workspace.point_at(None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Arrows move the selected cell, Space paints it, and + and − zoom in on it."""
        workspace, grid, flat = self._workspace, self.drawing.grid, self.shown.flat
        key = Qt.Key(event.key())
        if (cell := workspace.view.selected_in(grid)) is None:
            cell = grid.cell_at(0, flat.centre_lon) or 0
        if key in ARROWS:
            cell = grid.neighbour(cell, *ARROWS[key])
            workspace.set_view(showing_cell(workspace.view, grid, cell))
            workspace.cell_clicked.emit()
            workspace.point_at((grid.lat_deg[cell], grid.lon_deg[cell]))
        elif key in _ZOOM_KEYS:
            self._zoom(_ZOOM_KEYS[key], np.nan_to_num(flat.centres(grid[[cell]])[0]))
        elif key == Qt.Key.Key_Space and self._is_painting:
            self._start_stroke((grid.lat_deg[cell], grid.lon_deg[cell]))
        else:
            event.ignore()
