"""A small map of each option, under one legend."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QEvent, QSize, Qt, QTimer
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from pace_app.figures import colours
from pace_app.figures.framing import showing_all
from pace_app.gui.maps import fills
from pace_app.gui.maps.inks import ink, is_on_dark
from pace_app.gui.maps.legend import Legend
from pace_app.gui.maps.viewport import Viewport
from pace_app.gui.widgets.labels import plain_tip
from pace_app.presentation.panel import Panel
from pace_app.study.view import View

_WIDTH_IN_DIGITS, _ASPECT = 24, 1.9


def _picture(panel: Panel, view: View, size: QSize, ratio: float) -> QPixmap:
    viewport = Viewport.of(view, size.width(), size.height())
    picture = QPixmap(size * ratio)
    picture.setDevicePixelRatio(ratio)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.fillPath(viewport.path(viewport.flat.outline), QColor(ink(colours.PAPER)))
        fills.draw_layer(painter, viewport, panel.places, panel.layer)
        fills.draw_contour(painter, viewport, panel)
        fills.draw_outside(painter, viewport, panel.places, panel.faded)
        if panel.leaves_out_land:
            fills.draw_land_left_out(painter, viewport)
        fills.draw_basemap(painter, viewport)
    return picture


class SmallMaps(QWidget):
    """The options' maps of the whole region. They are drawn one at a time, so that the window stays responsive."""

    def __init__(self, chosen: Callable[[int], None]) -> None:
        """Call `chosen` with a map's place among the panels when it is clicked."""
        super().__init__()
        self.maps, self.legend = QListWidget(), Legend()
        self._panels: Sequence[Panel] = ()
        self._view = View()
        self._icons: dict[object, QIcon] = {}  # by all that a picture depends on
        width_px = _WIDTH_IN_DIGITS * self.fontMetrics().horizontalAdvance("0")
        self._size = QSize(width_px, round(width_px / _ASPECT))
        self.maps.setAccessibleName("A small map of each option")
        self.maps.setViewMode(QListWidget.ViewMode.IconMode)
        self.maps.setMovement(QListWidget.Movement.Static)
        self.maps.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.maps.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.maps.setSelectionMode(QListWidget.SelectionMode.NoSelection)  # which would tint a map
        self.maps.setIconSize(self._size)
        self.maps.setGridSize(self._size + QSize(8, 2 * self.fontMetrics().height() + 10))
        for event in (self.maps.itemClicked, self.maps.itemActivated):
            event.connect(lambda item: chosen(self.maps.row(item)))
        self._drawing = QTimer(self, interval=0)
        self._drawing.timeout.connect(self._draw_next)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.maps, 1)
        column.addWidget(self.legend)

    @property
    def is_behind(self) -> bool:
        return self._drawing.isActive()

    def _picture_key(self, panel: Panel) -> object:
        return panel.layer, panel.contour and panel.contour.label, self._view, is_on_dark(), self.devicePixelRatioF()

    def show_panels(self, panels: Sequence[Panel], view: View) -> None:
        """Show some panels of one grid, in the projection of a view."""
        self._panels = panels
        if panels:
            whole = View(projection=view.projection)
            self._view = showing_all(whole, panels[0].places, ~panels[0].faded, _ASPECT)
        self.legend.show_panels(panels)
        self._icons = {key: self._icons[key] for key in map(self._picture_key, panels) if key in self._icons}
        while self.maps.count() > len(panels):
            self.maps.takeItem(self.maps.count() - 1)
        for number, panel in enumerate(panels):
            if number == self.maps.count():
                self.maps.addItem(QListWidgetItem())
            self._label(self.maps.item(number), panel)
        self._drawing.start()

    def _label(self, item: QListWidgetItem, panel: Panel) -> None:
        title = f"{panel.badge}. {panel.name}"
        shown = self.fontMetrics().elidedText(title, Qt.TextElideMode.ElideMiddle, self._size.width())
        item.setText(f"{shown}\n{panel.headline} {panel.verdict[:1]}".rstrip())
        item.setToolTip(plain_tip(f"{title}\n{panel.full_verdict}\nClick to show it on map B.".replace("\n\n", "\n")))
        item.setSizeHint(self.maps.gridSize())
        item.setIcon(self._icons.get(self._picture_key(panel), QIcon()))

    def _draw_next(self) -> None:
        missing = (number for number, panel in enumerate(self._panels) if self._picture_key(panel) not in self._icons)
        number = next(missing, None)
        if number is None or not self.isVisible():
            self._drawing.stop()
            return
        key = self._picture_key(self._panels[number])
        self._icons[key] = QIcon(_picture(self._panels[number], self._view, self._size, self.devicePixelRatioF()))
        for place, panel in enumerate(self._panels):
            if self._picture_key(panel) == key:
                self.maps.item(place).setIcon(self._icons[key])

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self.show_panels(self._panels, self._view)
