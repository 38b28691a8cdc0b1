"""The small map on which the transmitter and the receiver are picked and dragged."""

import numpy as np
from PySide6.QtCore import QPointF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen, QPolygonF, QWheelEvent
from PySide6.QtWidgets import QWidget

from pace_app.analysis.signal.link import Link
from pace_app.base.arrays import Floats
from pace_app.earth import sphere
from pace_app.earth.sites import Site
from pace_app.figures import colours
from pace_app.gui.maps import fills
from pace_app.gui.maps.inks import ink
from pace_app.gui.maps.picture import KeptPicture
from pace_app.gui.maps.viewport import Viewport
from pace_app.gui.widgets.labels import plain_tip
from pace_app.gui.widgets.shapes import screen_pen
from pace_app.models.omega.network import TRANSMITTERS
from pace_app.study.view import View

_TIP = "Click a triangle for its transmitter. Click or drag anywhere else for the receiver. The wheel zooms."
_TRIANGLE = (QPointF(0, -1.1), QPointF(1, 0.75), QPointF(-1, 0.75))
_REACH_PX, _MOST_ZOOM = 7, 12


class PathMap(QWidget):
    """The world with today's transmitters, and one path across it."""

    transmitter_picked = Signal(str)  # its call sign
    moved = Signal(bool, float, float)  # whether it is the receiver, and to what latitude and longitude
    dropped = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("path map")
        self.setAccessibleName("Map of the path")
        self.setToolTip(plain_tip(_TIP))
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.setMinimumHeight(90)
        self._view, self._basemap = View(), KeptPicture(fills.draw_basemap)
        self._link: Link | None = None
        self._sun: Floats | None = None
        self._drags_receiver: bool | None = None

    @property
    def is_dragging(self) -> bool:
        return self._drags_receiver is not None

    @property
    def shown(self) -> Viewport:
        return Viewport.of(self._view, self.width(), self.height())

    def sizeHint(self) -> QSize:
        return QSize(340, 200)

    def show_link(self, link: Link | None, sun: Floats | None = None) -> None:
        self._link, self._sun = link, sun
        self.update()

    def _mark(self, painter: QPainter, site: Site, size_px: float, colour: str, is_named: bool) -> None:
        at = self.shown.pixel_of(*site.place_deg)
        painter.setPen(QPen(QColor(ink(colours.PAPER)), 1))
        painter.setBrush(QColor(ink(colour)))
        painter.drawPolygon(QPolygonF([at + corner * size_px for corner in _TRIANGLE]))
        if is_named and site.id:
            painter.setPen(QColor(ink(colour)))
            painter.drawText(
                at + QPointF(-painter.fontMetrics().horizontalAdvance(site.name) / 2, -size_px - 2), site.name
            )

    def paintEvent(self, event: QPaintEvent) -> None:
        shown = self.shown
        with QPainter(self) as painter:
            painter.fillPath(shown.path(shown.flat.outline), QColor(ink(colours.PAPER)))
            self._basemap.paint(painter, shown)
            if self._sun is not None:
                fills.draw_night(painter, shown, self._sun)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            font = self.font()
            font.setPointSizeF(0.85 * font.pointSizeF())
            painter.setFont(font)
            for listed in TRANSMITTERS.values():
                self._mark(painter, listed.station.site, 4, colours.MAP_TEXT, self._view.zoom >= 4)
            if link := self._link:
                points = link.arc[np.zeros(80, dtype=int)].point(np.linspace(0, float(link.arc.angle_rad[0]), 80))
                painter.strokePath(
                    shown.path(shown.flat.lines(*sphere.lat_lon_deg(points))), screen_pen(ink(colours.MARK), 1.5)
                )
                self._mark(painter, link.transmitter.site, 6.5, colours.PANE_COLOURS["B"], is_named=True)
                painter.setPen(QPen(QColor(ink(colours.PAPER)), 1.5))
                painter.setBrush(QColor(ink(colours.MARK)))
                painter.drawEllipse(shown.pixel_of(*link.receiver.place_deg), 5, 5)

    def _distance_px(self, site: Site, pixel: QPointF) -> float:
        offset = self.shown.pixel_of(*site.place_deg) - pixel
        return float(np.hypot(offset.x(), offset.y()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        pixel, link = event.position(), self._link
        nearest = min(
            (each.station.site for each in TRANSMITTERS.values()), key=lambda site: self._distance_px(site, pixel)
        )
        if link and self._distance_px(link.receiver, pixel) < min(_REACH_PX, self._distance_px(nearest, pixel)):
            self._drags_receiver = True
        elif link and self._distance_px(link.transmitter.site, pixel) <= min(
            _REACH_PX, self._distance_px(nearest, pixel)
        ):
            self._drags_receiver = False
        elif self._distance_px(nearest, pixel) < _REACH_PX:
            self.transmitter_picked.emit(nearest.id)
        else:
            self._drags_receiver = True
            self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._drags_receiver is not None and (
            place := self.shown.place_at(event.position().x(), event.position().y())
        ):
            self.moved.emit(self._drags_receiver, *place)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self.is_dragging:
            self._drags_receiver = None
            self.dropped.emit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Zoom about the point under the mouse."""
        shown, zoom = self.shown, float(np.clip(self._view.zoom * 1.4 ** (event.angleDelta().y() / 120), 1, _MOST_ZOOM))
        under = shown.map_point(event.position().x(), event.position().y())
        middle = under + (np.array(shown.middle) - under) * self._view.zoom / zoom
        self._view = self._view.moved(zoom, *middle / shown.flat.half_size)
        self.update()
