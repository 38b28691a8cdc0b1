"""Keeping windows within the screen, title bar included."""

from PySide6.QtCore import QMargins, QRect, QSize
from PySide6.QtWidgets import QWidget

# A frame's size is not known until the window has been shown, and few are larger than this.
_FRAME = QMargins(8, 40, 8, 8)


def room_for(window: QWidget) -> QRect:
    """Return the part of a window's screen that its contents may fill, leaving room for its frame."""
    return window.screen().availableGeometry().marginsRemoved(_FRAME)


def resize_within_screen(window: QWidget, width_px: int, height_px: int) -> None:
    window.resize(QSize(width_px, height_px).boundedTo(room_for(window).size()))


def place_within_screen(window: QWidget, wanted: QRect) -> None:
    """Give a window the geometry that is nearest to the wanted one and lies wholly on its screen."""
    room = room_for(window)
    size = wanted.size().boundedTo(room.size())
    x = min(max(wanted.x(), room.left()), room.right() + 1 - size.width())
    y = min(max(wanted.y(), room.top()), room.bottom() + 1 - size.height())
    window.setGeometry(x, y, size.width(), size.height())
