"""The buttons' icons and the tools' cursors, drawn in the colour of the text."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QRectF, QSize, Qt
from PySide6.QtGui import QCursor, QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QToolButton

from pace_app.gui.widgets.labels import plain_tip
from pace_app.gui.widgets.unfinished_typing import finish_typing_when_pressed

# SVG paths, in a view box of 24 by 24.
_PATHS = {
    "inspect": "M12 3V21M3 12H21M9 6L12 3L15 6M9 18L12 21L15 18M6 9L3 12L6 15M18 9L21 12L18 15",
    "brush": "M20 3L10 12L12 14L21 4ZM9 13C5 13 6 18 3 20C8 21 12 19 11 15",
    "rectangle": "M4 9V5H8M11 5H13M16 5H20V9M20 11V13M20 15V19H16M13 19H11M8 19H4V15M4 13V11",
    "pin": "M12 22C8 16 6 13 6 9A6 6 0 0 1 18 9C18 13 16 16 12 22ZM10 9A2 2 0 1 0 14 9A2 2 0 1 0 10 9",
    "route": "M3 19A2 2 0 1 0 7 19A2 2 0 1 0 3 19M17 5A2 2 0 1 0 21 5A2 2 0 1 0 17 5M6 17Q8 7 17 5",
    "station": "M12 9L7 21H17ZM8 4Q5 7.5 8 11M16 4Q19 7.5 16 11M12 7V8",
    "linked": "M10 7H7A5 5 0 0 0 7 17H10M14 7H17A5 5 0 0 1 17 17H14M8 12H16",
    "unlinked": "M9 7H7A5 5 0 0 0 7 17H9M15 7H17A5 5 0 0 1 17 17H15M13.5 3L10.5 21",
    "sidebar": "M3 5H21V19H3ZM9 5V19",
    "region": "M4 9V4H9M15 4H20V9M20 15V20H15M9 20H4V15M9 9H15V15H9Z",
    "globe": "M3 12A9 9 0 1 0 21 12A9 9 0 1 0 3 12H21M12 3Q5 12 12 21Q19 12 12 3",
    "more": "M12 5V19M5 12H19",
    "less": "M5 12H19",
    "up": "M6 15L12 9L18 15",
    "down": "M6 9L12 15L18 9",
    "copy": "M9 9H20V20H9ZM15 9V4H4V15H9",
    "bin": "M4 7H20M9 7V4H15V7M6 7L7 20H17L18 7M10 11V16M14 11V16",
    "cross": "M12 3V9M12 15V21M3 12H9M15 12H21",
}
_SHARP_PX = 72  # enough for any scale of screen


def _draw(painter: QPainter, name: str, box: QRectF, colour: str, width: float) -> None:
    pen = f'fill="none" stroke="{colour}" stroke-width="{width}" stroke-linecap="round" stroke-linejoin="round"'
    drawing = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><path d="{_PATHS[name]}" {pen}/></svg>'
    QSvgRenderer(drawing.encode()).render(painter, box)


def _pixmap(name: str, colour: str) -> QPixmap:
    pixmap = QPixmap(_SHARP_PX, _SHARP_PX)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        _draw(painter, name, QRectF(pixmap.rect()), colour, 1.8)
    return pixmap


def tool_cursor(tool: str, ratio: float) -> QCursor:
    """Return a cross-shaped cursor with the tool's icon beside it. `ratio` is the device pixel ratio."""
    pixmap = QPixmap(round(32 * ratio), round(32 * ratio))
    pixmap.setDevicePixelRatio(ratio)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        for colour, width in (("white", 5), ("black", 2)):
            _draw(painter, "cross", QRectF(0, 0, 16, 16), colour, width)
            _draw(painter, tool, QRectF(13, 13, 19, 19), colour, width)
    return QCursor(pixmap, 8, 8)


class IconButton(QToolButton):
    """A button that shows an icon. Its text is its name for a screen reader, and the start of its tooltip."""

    def __init__(self, icon: str, text: str, tip: str, clicked: Callable[[], object], checkable: bool = False) -> None:
        super().__init__()
        self._icon = icon
        self.setText(text)
        self.setToolTip(plain_tip(f"{text}. {tip}".strip()))
        self.setCheckable(checkable)
        self.setAutoRaise(True)
        self.setIconSize(QSize(1, 1) * round(1.2 * self.fontMetrics().height()))
        finish_typing_when_pressed(self)
        self.clicked.connect(lambda: clicked())
        self.show_icon(icon)

    def show_icon(self, name: str) -> None:
        self._icon, icon = name, QIcon(_pixmap(name, self.palette().buttonText().color().name()))
        icon.addPixmap(_pixmap(name, self.palette().link().color().name()), state=QIcon.State.On)
        self.setIcon(icon)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self.show_icon(self._icon)
