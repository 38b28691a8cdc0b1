"""The colour scale under the maps."""

from collections.abc import Sequence
from math import ceil

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from pace_app.figures import colours
from pace_app.gui.maps.inks import ink, marking_brushes, step_inks
from pace_app.gui.widgets.labels import plain_tip
from pace_app.presentation.panel import Panel, contour_label, markings, share_scale

_BAR_PX, _WIDEST_SCALE_PX = 10, 700


class Legend(QWidget):
    """The colour scales under the maps: one if the panels share a scale, and otherwise one for each panel."""

    def __init__(self) -> None:
        super().__init__()
        self.groups: list[Sequence[Panel]] = []
        font = self.font()
        font.setPointSizeF(0.88 * font.pointSizeF())
        self.setFont(font)
        self.setFixedHeight(2 * self.fontMetrics().height() + _BAR_PX + 3)

    def show_panels(self, panels: Sequence[Panel]) -> None:
        self.groups = [panels] if share_scale(panels) else [[panel] for panel in panels]
        tips = (f"{each[0].layer.caption}: {', '.join(text for _, text in _ticks(each))}" for each in self.groups)
        self.setToolTip(plain_tip("\n".join([*tips, "Land is dotted."])))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            for number, panels in enumerate(self.groups):
                width = self.width() / len(self.groups)
                margin_px = self.fontMetrics().horizontalAdvance("+0,000") / 2 + 2  # for the labels at the ends
                self._paint_group(painter, number * width + margin_px, width - 2 * margin_px, panels)

    def _paint_group(self, painter: QPainter, left: float, width: float, panels: Sequence[Panel]) -> None:
        layer, metrics, used = panels[0].layer, QFontMetricsF(self.font()), markings(panels)
        if contour := contour_label(panels):
            used.append(contour)
        line, swatch_px = metrics.height(), metrics.horizontalAdvance("not counted") + 24
        scale_px = min(width - swatch_px * len(used), _WIDEST_SCALE_PX)
        left += (width - scale_px - swatch_px * len(used)) / 2
        steps = _shown_steps(panels)
        step_px = scale_px / max(len(steps), 1)
        caption = layer.caption if len(self.groups) == 1 else f"{panels[0].badge}: {layer.caption}"
        painter.setPen(self.palette().windowText().color())
        painter.drawText(QRectF(left, 0, width, line), metrics.elidedText(caption, Qt.TextElideMode.ElideRight, width))
        for number, step in enumerate(steps):
            box = QRectF(left + number * step_px, line + 1, step_px + 0.5, _BAR_PX)
            painter.fillRect(box, QColor(step_inks(layer.scale)[step]))
        labels = [(left + place * step_px, text) for place, text in _ticks(panels)]
        if layer.scale.names:
            labels = [(x, metrics.elidedText(text, Qt.TextElideMode.ElideRight, step_px)) for x, text in labels]
        elif (stride := ceil((max(metrics.horizontalAdvance(text) for _, text in labels) + 4) / max(step_px, 1))) > 1:
            half = len(labels) // 2 if layer.scale.kind == "change" else 0  # thinned from each end alike
            labels = labels[:half:stride] + labels[: half - 1 if half else None : -stride]
        for number, marking in enumerate(used):
            box = QRectF(left + scale_px + (number + 0.3) * swatch_px + 18, line + 1, 0.4 * swatch_px, _BAR_PX)
            painter.fillRect(box, QColor(ink(colours.PAPER)))
            if marking == contour:
                painter.fillRect(box.adjusted(0, _BAR_PX / 2 - 1, 0, 1 - _BAR_PX / 2), QColor(ink(colours.CONTOUR)))
            else:
                for brush in marking_brushes(marking, painter):
                    painter.fillRect(box, brush)
            labels.append((box.center().x(), marking))
        for middle, text in labels:
            painter.drawText(QRectF(middle - 100, line + _BAR_PX + 2, 200, line), Qt.AlignmentFlag.AlignHCenter, text)
        painter.setPen(self.palette().mid().color())
        painter.drawRect(QRectF(left, line + 1, scale_px, _BAR_PX))


def _shown_steps(panels: Sequence[Panel]) -> list[int]:
    """List the steps that the legend shows: all of a numeric scale, or the categories that occur on the maps."""
    if not panels[0].layer.scale.names:
        return list(range(panels[0].layer.scale.step_count))
    values = np.concatenate([panel.layer.values for panel in panels])
    return np.unique(values[~np.isnan(values)]).astype(int).tolist()


def _ticks(panels: Sequence[Panel]) -> list[tuple[float, str]]:
    """List the legend's labels, each as its position in steps from the left and its text."""
    scale = panels[0].layer.scale
    if scale.names:
        return [(number + 0.5, scale.names[step]) for number, step in enumerate(_shown_steps(panels))]
    return colours.legend_ticks(scale)
