"""The colour scale under the maps."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from pace_app.figures import colours
from pace_app.gui.maps.shapes import MARKING_BRUSHES
from pace_app.presentation.panel import Panel, markings, share_scale

_BAR_PX = 11
_WIDEST_SCALE_PX = 760


class Legend(QWidget):
    """The colour scales under the maps: one for panels that share it, and otherwise one for each."""

    def __init__(self) -> None:
        super().__init__()
        self.groups: list[Sequence[Panel]] = []
        self.setFixedHeight(2 * self.fontMetrics().height() + _BAR_PX + 3)

    def show_panels(self, panels: Sequence[Panel]) -> None:
        self.groups = [panels] if share_scale(panels) else [[panel] for panel in panels]
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            for number, panels in enumerate(self.groups):
                width = self.width() / len(self.groups)
                self._paint_group(painter, number * width + 20, width - 40, panels)

    def _paint_group(self, painter: QPainter, left: float, width: float, panels: Sequence[Panel]) -> None:
        layer = panels[0].layer
        line = self.fontMetrics().height()
        used = markings(panels)
        swatch_px = self.fontMetrics().horizontalAdvance("zero weight") + 6
        scale_px = min(width - swatch_px * len(used), _WIDEST_SCALE_PX)
        left += (width - scale_px - swatch_px * len(used)) / 2
        step_px = scale_px / layer.scale.step_count
        painter.setFont(self.font())
        painter.setPen(self.palette().windowText().color())
        caption = layer.caption if len(self.groups) == 1 else f"{panels[0].badge}: {layer.caption}"
        painter.drawText(QRectF(left, 0, width, line), Qt.AlignmentFlag.AlignLeft, caption)
        for step, colour in enumerate(colours.step_colours(layer.scale)):
            painter.fillRect(QRectF(left + step * step_px, line + 1, step_px + 0.5, _BAR_PX), QColor(colour))
        painter.drawRect(QRectF(left, line + 1, scale_px, _BAR_PX))
        labels = [(left + place * step_px, text) for place, text in colours.legend_ticks(layer.scale)]
        widest = max(self.fontMetrics().horizontalAdvance(text) for _, text in labels)
        for number, marking in enumerate(used):
            box = QRectF(left + scale_px + (number + 0.3) * swatch_px + 18, line + 1, 0.4 * swatch_px, _BAR_PX)
            for brush in (QColor("#d8e4c8"), *MARKING_BRUSHES[marking]):
                painter.fillRect(box, brush)
            labels.append((box.center().x(), marking))
        font = self.font()
        font.setPointSizeF(font.pointSizeF() * min(0.92, max(step_px - 3, 1) / widest))
        painter.setFont(font)
        for middle, text in labels:
            painter.drawText(QRectF(middle - 100, line + _BAR_PX + 2, 200, line), Qt.AlignmentFlag.AlignHCenter, text)
