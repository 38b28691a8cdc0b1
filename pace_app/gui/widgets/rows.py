"""Widgets side by side."""

from PySide6.QtGui import (
    QColor,
    QPainter,
    QPaintEvent,
)
from PySide6.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QWidget,
)

from pace_app.gui.widgets.labels import plain_label, plain_tip


def row(*widgets: QWidget | None, spacing_px: int = 4) -> QWidget:
    """Return a widget that holds the given widgets side by side. Each None adds a stretch."""
    holder = QWidget()
    layout = QHBoxLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(spacing_px)
    for widget in widgets:
        if widget is None:
            layout.addStretch()
        else:
            layout.addWidget(widget)
    return holder


class TintedBar(QFrame):
    """A row of widgets on a translucent colour, which suits both the light and the dark theme."""

    AMBER, BLUE = "#f2b705", "#2f86c4"

    def __init__(self, colour: str, *widgets: QWidget) -> None:
        """Lay the widgets out in a row, in which the first takes the spare width."""
        super().__init__()
        self._tint = QColor(colour)
        self._tint.setAlpha(55)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(8, 2, 3, 2)
        for widget in widgets:
            layout.addWidget(widget, int(widget is widgets[0]))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            for brush in (self.palette().base(), self._tint):
                painter.fillRect(self.rect(), brush)


def labelled(text: str, control: QWidget, name: str, tip: str) -> QWidget:
    """Return a control with a label before it, and give it a name and a tooltip."""
    control.setObjectName(name)
    control.setAccessibleName(name)
    control.setToolTip(plain_tip(tip))
    return row(plain_label(text), control)
