"""A strip of toggles, numbered from 1, that can be dragged across."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from pace_app.gui.widgets.inputs import ARROWS

_COLUMNS = 12
HOW_TO_USE = (
    "Click or drag to switch on and off. When all are on, the first click or drag picks only those; hold Ctrl to "
    "switch them off instead. Keys: arrows move, Space switches, Enter picks one alone, A picks all."
)


class ToggleStrip(QWidget):
    """A row of numbered toggles, such as the months.

    `changed` is called with the selection, which is never empty, and with the drag that made it, or None for a key.
    """

    def __init__(self, labels: Sequence[str], changed: Callable[[tuple[int, ...], object], object]) -> None:
        super().__init__()
        self._labels, self._changed = labels, changed
        self._all = frozenset(range(1, len(labels) + 1))
        self._selected, self._focus = self._all, 1
        self._drag: tuple[int, frozenset[int]] | None = None  # where it began, and the selection that it acts on
        self._row_height = self.fontMetrics().height() + 6
        self.setFixedHeight(self._row_height * len(labels) // _COLUMNS)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)

    def show_selection(self, selected: Sequence[int]) -> None:
        if frozenset(selected) != self._selected:
            self._selected = frozenset(selected)
            self.update()

    def box(self, number: int) -> QRectF:
        """Return the rectangle of a toggle, numbered from 1."""
        row, column = divmod(number - 1, _COLUMNS)
        width = self.width() / _COLUMNS
        return QRectF(column * width, row * self._row_height, width - 1, self._row_height - 1)

    def _number_at(self, point: QPointF) -> int:
        column = min(max(int(point.x() * _COLUMNS / self.width()), 0), _COLUMNS - 1)
        row = min(max(int(point.y() / self._row_height), 0), len(self._labels) // _COLUMNS - 1)
        return row * _COLUMNS + column + 1

    def _select(self, selected: frozenset[int]) -> None:
        if selected:
            self._changed(tuple(sorted(selected)), self._drag)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            starts_afresh = self._selected == self._all and not event.modifiers() & Qt.KeyboardModifier.ControlModifier
            self._drag = self._number_at(event.position()), frozenset() if starts_afresh else self._selected
            self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._drag:
            first, before = self._drag
            self._focus = self._number_at(event.position())
            swept = frozenset(range(min(first, self._focus), max(first, self._focus) + 1))
            self._select(before - swept if first in before else before | swept)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._drag = None
        self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in ARROWS:
            up, right = ARROWS[key]
            self._focus = (self._focus - 1 + right - up * _COLUMNS) % len(self._labels) + 1
            self.update()
        elif key == Qt.Key.Key_Space:
            self._select(self._selected ^ {self._focus})
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._select(frozenset([self._focus]))
        elif key == Qt.Key.Key_A:
            self._select(self._all)
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        palette, font = self.palette(), self.font()
        widest = max(self.fontMetrics().horizontalAdvance(label) for label in self._labels)
        font.setPointSizeF(font.pointSizeF() * min(0.9, (self.box(1).width() - 2) / widest))
        with QPainter(self) as painter:
            painter.setFont(font)
            for number, label in enumerate(self._labels, 1):
                is_on = number in self._selected
                painter.fillRect(self.box(number), palette.highlight() if is_on else palette.base())
                if not is_on:
                    painter.setPen(palette.mid().color())
                    painter.drawRect(self.box(number).adjusted(0, 0, -1, -1))
                painter.setPen(
                    QPen((palette.highlightedText() if is_on else palette.text()).color(), 1, Qt.PenStyle.DotLine)
                )
                painter.drawText(self.box(number), Qt.AlignmentFlag.AlignCenter, label)
                if self.hasFocus() and number == self._focus:
                    painter.drawRect(self.box(number).adjusted(1, 1, -2, -2))
