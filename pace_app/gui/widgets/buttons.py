"""Buttons."""

from collections.abc import Callable

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QMenu,
    QPushButton,
    QSizePolicy,
    QToolButton,
    QWidget,
    QWidgetAction,
)

from pace_app.gui.widgets.labels import plain_tip
from pace_app.gui.widgets.unfinished_typing import finish_typing_when_pressed


class _Toggle(QToolButton):
    """A button that is underlined while it is on. Fusion only darkens it, which cannot be seen in the dark theme."""

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.isChecked() and not self.styleSheet():  # a style sheet gives it a look of its own
            with QPainter(self) as painter:
                painter.fillRect(3, self.height() - 4, self.width() - 6, 2, self.palette().link())


def button(text: str, tip: str, clicked: Callable[[], object], checkable: bool = False) -> QToolButton:
    made = _Toggle() if checkable else QToolButton()
    made.setText(text)
    made.setToolTip(plain_tip(tip))
    made.setCheckable(checkable)
    made.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
    finish_typing_when_pressed(made)
    made.clicked.connect(lambda: clicked())
    return made


class PopupButton(QPushButton):
    """A button that opens a panel of controls, which stays until the user clicks elsewhere."""

    def __init__(self, text: str, tip: str, content: QWidget) -> None:
        super().__init__(text)
        self.setToolTip(plain_tip(tip))
        self.panel = QMenu(self)
        holder = QWidgetAction(self.panel)
        holder.setDefaultWidget(content)
        self.panel.addAction(holder)
        self.setMenu(self.panel)
