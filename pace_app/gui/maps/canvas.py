"""One map on screen. Its viewport lives in the workspace, so every canvas shows the same one."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QResizeEvent, QWheelEvent

from pace_app.base.arrays import Floats
from pace_app.figures.projection import flat_map, showing_cell
from pace_app.gui.maps.items import CellsItem, CursorItem, LandmarksItem
from pace_app.gui.maps.painting import Place, Stroke
from pace_app.gui.widgets import ARROWS
from pace_app.gui.workspace import PANES, Workspace
from pace_app.presentation.panel import Panel
from pace_app.scenario import network_edits
from pace_app.scenario.scenario import GroundStation
from pace_app.systems.registry import ground_stations, system_of

_CLICK_PX, _GRAB_PX = 4, 9
_ZOOM_KEYS = {Qt.Key.Key_Plus: 1.5, Qt.Key.Key_Equal: 1.5, Qt.Key.Key_Minus: 1 / 1.5}


class MapCanvas(pg.GraphicsView):
    """A map that can be panned, zoomed, clicked and painted.

    `pane` is whose weights it shows and paints. None stands for whichever pane is being edited.
    """

    def __init__(self, workspace: Workspace, pane: int | None) -> None:
        self._box: pg.ViewBox | None = None  # the base class resizes before it returns
        super().__init__(background=None)
        self._workspace, self._pane = workspace, pane
        self._flat = flat_map(workspace.view)
        self._panel: Panel | None = None
        self._stroke: Stroke | None = None
        self._held: GroundStation | None = None  # a station that is being dragged
        self._pressed_at: QPointF | None = None
        self._dragged_to: QPointF | None = None
        self._cells = CellsItem(self._flat, workspace.places)
        self._landmarks = LandmarksItem(self._flat, workspace.places)
        self._cursor = CursorItem(self._flat, workspace.places)
        self._box = pg.ViewBox(enableMouse=False, enableMenu=False)
        self._box.disableAutoRange()
        for item in (self._cells, self._landmarks, self._cursor):
            self._box.addItem(item, ignoreBounds=True)
        self.setCentralItem(self._box)
        self.setMinimumSize(160, 80)
        self.setAccessibleName("Map")
        self.setAcceptDrops(False)  # the window takes them
        self.viewport().setAcceptDrops(False)
        self.setStyleSheet("background: transparent")
        workspace.view_changed.connect(self._follow_view)
        workspace.cursor_changed.connect(lambda: self._cursor.show_cursor(workspace.cursor))
        workspace.brush_changed.connect(self._show_cells)
        workspace.scenarios_changed.connect(self._follow_painting)
        workspace.scenarios_changed.connect(self._show_landmarks)

    def show_panel(self, panel: Panel) -> None:
        self._panel = panel
        self._show_cells()
        self._show_landmarks()

    def set_stale(self, is_stale: bool) -> None:
        self._cells.setOpacity(0.4 if is_stale else 1)

    @property
    def _is_painting(self) -> bool:
        return self._workspace.brush.tool in ("brush", "rectangle")

    def _follow_painting(self) -> None:
        if self._is_painting:
            self._show_cells()

    def _show_cells(self) -> None:
        self.setCursor(
            Qt.CursorShape.ArrowCursor if self._workspace.brush.tool == "inspect" else Qt.CursorShape.CrossCursor
        )
        if not (panel := self._panel):
            return
        if self._is_painting:  # the weights are shown as they are painted, ahead of the result
            weights = self._workspace.weights(self._workspace.editing if self._pane is None else self._pane)
            self._cells.show_cells(panel.layer, weights == 0, panel.sun, weights)
        else:
            numbers = panel.layer.values if panel.layer.is_numbered else None
            self._cells.show_cells(panel.layer, panel.faded, panel.sun, numbers)

    def _stations(self) -> tuple[GroundStation, ...]:
        """The stations to draw: the scenario's and not its result's, so that a moved one stays where it was put."""
        return ground_stations(self._workspace.scenarios[1 if self._pane is None else self._pane])

    def _show_landmarks(self) -> None:
        held = self._held
        stations = tuple(held if held and held.site.id == each.site.id else each for each in self._stations())
        self._landmarks.show_landmarks(stations, self._workspace.view.cell)

    def _follow_view(self) -> None:
        if (flat := flat_map(self._workspace.view)) is not self._flat:
            self._flat = flat
            for item in (self._cells, self._landmarks, self._cursor):
                item.set_map(flat, self._workspace.places)
            self._show_cells()
        self._show_landmarks()
        self._fit()

    def _units_per_pixel(self) -> float:
        size = np.maximum([self.width() - 2, self.height() - 2], 1)
        return float((2 * self._flat.half_size / size).max() / self._workspace.view.zoom)

    def _middle(self) -> Floats:
        return self._flat.extent(self._workspace.view).mean(axis=0)

    def _fit(self) -> None:
        if self._box is not None:
            size = np.array([self.width(), self.height()]) * self._units_per_pixel()
            self._box.setRange(QRectF(*(self._middle() - size / 2), *size), padding=0)

    def _map_point(self, pixel: QPointF) -> Floats:
        offset = np.array([pixel.x() - self.width() / 2, self.height() / 2 - pixel.y()])
        return self._middle() + offset * self._units_per_pixel()

    def pixel_of(self, lat_deg: float, lon_deg: float) -> QPointF:
        x, y = (
            self._flat.points(np.array([lat_deg]), np.array([lon_deg]))[0] - self._middle()
        ) / self._units_per_pixel()
        return QPointF(self.width() / 2 + x, self.height() / 2 - y)

    def _cell_at(self, pixel: QPointF) -> int | None:
        place = self._flat.place_at(*self._map_point(pixel))
        return self._workspace.places.cell_at(*place) if place else None

    def _place_to_paint(self, pixel: QPointF) -> Place | None:
        x, y = self._map_point(pixel)
        return self._flat.place_at(x, y, past_edges=self._stroke is not None)

    def _zoom(self, factor: float, anchor: Floats) -> None:
        view = self._workspace.view
        zoom = view.moved(view.zoom * factor, 0, 0).zoom
        middle = anchor + (self._middle() - anchor) * view.zoom / zoom
        self._workspace.set_view(view.moved(zoom, *middle / self._flat.half_size))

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

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._zoom(1.25 ** (event.angleDelta().y() / 120), self._map_point(event.position()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        workspace = self._workspace
        pixel = event.position()
        is_left = event.button() == Qt.MouseButton.LeftButton
        if not is_left or workspace.brush.tool == "inspect":
            self._pressed_at = pixel
            self._held = self._station_at(pixel) if is_left else None
        elif (place := self._place_to_paint(pixel)) and self._is_painting:
            self._stroke = self._start_stroke(place)
        elif place:
            workspace.toggle_tool("station")
            self._put_station(network_edits.new_station_id(workspace.scenarios), place)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        pixel = event.position()
        if self._stroke and (place := self._place_to_paint(pixel)):
            self._stroke.extend(place)
        elif self._pressed_at is not None:
            last = self._pressed_at if self._dragged_to is None else self._dragged_to
            if self._dragged_to is not None or (pixel - last).manhattanLength() > _CLICK_PX:
                self._dragged_to = pixel
                self._drag(last, pixel)
        self._workspace.point_at(self._cell_at(pixel))

    def _drag(self, start: QPointF, end: QPointF) -> None:
        if not self._held:
            view = self._workspace.view
            middle = self._middle() + self._map_point(start) - self._map_point(end)
            self._workspace.set_view(view.moved(view.zoom, *middle / self._flat.half_size))
        elif place := self._place_to_paint(end):
            self._held = self._held._replace(site=self._held.site._replace(lat_deg=place[0], lon_deg=place[1]))
            self._show_landmarks()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        held, self._held = self._held, None
        if self._pressed_at is not None and self._dragged_to is None and event.button() == Qt.MouseButton.LeftButton:
            self._workspace.change_view(cell=self._cell_at(event.position()))
            self._workspace.cell_clicked.emit()
        elif held:
            self._put_station(held.site.id, (held.site.lat_deg, held.site.lon_deg))
        self._stroke = self._pressed_at = self._dragged_to = None
        self._show_landmarks()

    def leaveEvent(self, event: object) -> None:
        self._workspace.point_at(None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Arrows move the selected cell, Space paints it, and + and − zoom in on it."""
        workspace = self._workspace
        key = Qt.Key(event.key())
        cells = workspace.places
        cell = cells.cell_at(0, self._flat.centre_lon) or 0 if workspace.view.cell is None else workspace.view.cell
        if key in ARROWS:
            workspace.set_view(showing_cell(workspace.view, cells, cells.neighbour(cell, *ARROWS[key])))
            workspace.cell_clicked.emit()
            workspace.point_at(workspace.view.cell)
        elif key in _ZOOM_KEYS:
            self._zoom(_ZOOM_KEYS[key], np.nan_to_num(self._flat.centres(cells)[cell]))
        elif key == Qt.Key.Key_Space and self._is_painting:
            self._start_stroke((cells.lat_deg[cell], cells.lon_deg[cell]))
        else:
            event.ignore()
