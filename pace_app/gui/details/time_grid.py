"""The month × hour chart as a widget."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QToolTip, QWidget

from pace_app.base.numbers import number_text
from pace_app.figures import colours
from pace_app.gui.widgets.inputs import ARROWS
from pace_app.presentation.time_chart import COLUMN_LABELS, ROW_LABELS, TimeChart, selection_edges

_LEAST_LEGIBLE_PX = 8
_GAP_PX = 4  # between the months and hours, and the rows and columns that sum them up


class TimeGrid(QWidget):
    """A month × hour chart. A click on a square calls `visit` with its month and hour."""

    def __init__(self, visit: Callable[[int, int], None]) -> None:
        super().__init__()
        self._visit = visit
        self.chart: TimeChart | None = None
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Month by hour chart")
        self.setMinimumSize(300, 130)

    def show_chart(self, chart: TimeChart) -> None:
        self.chart = chart
        self.update()

    def square(self, row: int, column: int) -> QRectF:
        """Return the rectangle of one square. Row −1 and column −1 hold the labels."""
        width = (self.width() - _GAP_PX - 2) / (len(COLUMN_LABELS) + 1)
        height = (self.height() - _GAP_PX - 1) / (len(ROW_LABELS) + 1)
        x = (column + 1) * width + (_GAP_PX if column >= 24 else 0)
        y = (row + 1) * height + (_GAP_PX if row >= 12 else 0)
        return QRectF(x, y, width, height)

    def _square_at(self, point: QPointF) -> tuple[int, int] | None:
        squares = np.ndindex(len(ROW_LABELS), len(COLUMN_LABELS))
        return next(((row, column) for row, column in squares if self.square(row, column).contains(point)), None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if (square := self._square_at(event.position())) and square[0] < 12 and square[1] < 24:
            self._visit(square[0] + 1, square[1] + 1)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.chart and (step := ARROWS.get(Qt.Key(event.key()))):
            month, hour = np.argwhere(self.chart.selected)[0].tolist()
            self._visit((month - step[0]) % 12 + 1, (hour + step[1]) % 24 + 1)
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and self.chart and (square := self._square_at(QPointF(event.pos()))):
            value = number_text(self.chart.layer.values[square], 6).replace("nan", "no data")
            QToolTip.showText(event.globalPos(), f"{ROW_LABELS[square[0]]}, hour {COLUMN_LABELS[square[1]]}: {value}")
            return True
        return super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        if not (chart := self.chart):
            return
        scale = chart.layer.scale
        centred = Qt.AlignmentFlag.AlignCenter
        font = self.font()
        steps = colours.steps_of(chart.layer.values, scale)
        fills = colours.step_colours(scale)
        is_dark = colours.is_dark(scale)
        font.setPixelSize(max(min(int(self.square(0, 0).height()) - 2, int(self.square(0, 0).width() / 3.6), 13), 6))
        with QPainter(self) as painter:
            painter.setFont(font)
            for row, label in enumerate(ROW_LABELS):
                painter.drawText(self.square(row, -1), centred, label)
            for column, label in enumerate(COLUMN_LABELS):
                painter.drawText(self.square(-1, column), centred, label)
            for row, column in np.argwhere(steps >= 0).tolist():
                painter.fillRect(self.square(row, column), QColor(fills[steps[row, column]]))
                painter.setPen(QColor("white" if is_dark[steps[row, column]] else colours.INK))
                if font.pixelSize() >= _LEAST_LEGIBLE_PX:
                    painter.drawText(self.square(row, column), centred, chart.text(row, column))
            edges = [] if chart.selected.all() else selection_edges(chart.selected)
            lines = [QLineF(*(self.square(y - 1, x - 1).bottomRight() for x, y in edge)) for edge in edges]
            for pen in (QPen(QColor("white"), 4), QPen(QColor(colours.INK), 2)):
                painter.setPen(pen)
                painter.drawLines(lines)
