"""Holders that keep widgets whole and apart in too little room: a row that wraps, and a page that scrolls."""

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtWidgets import QBoxLayout, QHBoxLayout, QScrollArea, QSizePolicy, QVBoxLayout, QWidget, QWidgetItem


def _least_width_px(widget: QWidget) -> int:
    return QWidgetItem(widget).minimumSize().width()  # which is 0 for a hidden widget


class WrappingRow(QWidget):
    """Widgets side by side, which run on to further lines where they would otherwise overlap."""

    def __init__(self, *widgets: QWidget, stretching: QWidget | None = None, spacing_px: int = 4) -> None:
        """Lay the widgets out. `stretching` is the one that takes the spare width of its line."""
        super().__init__()
        self._widgets, self._stretching, self._spacing_px = list(widgets), stretching, spacing_px
        self._lines: list[list[QWidget]] = []
        self._layouts: list[QBoxLayout] = []
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(2)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self._show_lines([self._widgets.copy()])

    def insert_before(self, widget: QWidget, follower: QWidget) -> None:
        self._widgets.insert(self._widgets.index(follower), widget)
        self._show_lines([self._widgets.copy()])

    def minimumSizeHint(self) -> QSize:
        return QSize(max(map(_least_width_px, self._widgets)), self._column.minimumSize().height())

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest):
            self._show_lines(self._lines_that_fit())
        return super().event(event)

    def _lines_that_fit(self) -> list[list[QWidget]]:
        lines: list[list[QWidget]] = [[]]
        used_px = 0
        for widget in self._widgets:
            if not widget.isHidden():
                width_px = _least_width_px(widget)
                if used_px and used_px + width_px > self.width():
                    lines.append([])
                    used_px = 0
                used_px += width_px + self._spacing_px
            lines[-1].append(widget)
        return lines

    def _show_lines(self, lines: list[list[QWidget]]) -> None:
        if lines == self._lines:
            return
        self._lines = lines
        for layout in self._layouts:
            while layout.count():
                layout.takeAt(0)
        while len(self._layouts) < len(lines):
            self._layouts.append(QHBoxLayout())
            self._layouts[-1].setSpacing(self._spacing_px)
            self._column.addLayout(self._layouts[-1])
        for layout, line in zip(self._layouts, lines, strict=False):
            for widget in line:
                layout.addWidget(widget, int(widget is self._stretching))
            if self._stretching not in line:
                layout.addStretch(1)


class _Body(QWidget):
    def heightForWidth(self, width: int) -> int:
        """Return the least height. Qt would give the preferred one, and so scroll a page that could have fitted."""
        layout = self.layout()
        return layout.minimumHeightForWidth(width) if layout else -1


class ScrollingPage(QScrollArea):
    """A page whose `body` fills it, and scrolls if it cannot be made so small."""

    def __init__(self) -> None:
        super().__init__()
        self.body: QWidget = _Body()
        self.setWidgetResizable(True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setWidget(self.body)

    def minimumSizeHint(self) -> QSize:
        return QSize(1, 1) * 2 * self.fontMetrics().height()

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint()
