"""Boxes for a number, a name and a choice."""

from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtCore import QEvent, QLocale, QSignalBlocker, Qt, QTimer
from PySide6.QtGui import (
    QFocusEvent,
    QKeyEvent,
    QKeySequence,
    QValidator,
    QWheelEvent,
)
from PySide6.QtWidgets import (
    QComboBox,
    QDoubleSpinBox,
    QLineEdit,
)

from pace_app.gui.widgets.labels import plain_tip

# Each arrow key's step, as (up, right).
ARROWS = {Qt.Key.Key_Left: (0, -1), Qt.Key.Key_Right: (0, 1), Qt.Key.Key_Up: (1, 0), Qt.Key.Key_Down: (-1, 0)}


def _offers_undo_or_redo(event: QEvent) -> bool:
    """Return whether Qt is asking a box if it wants the keys of Undo or Redo for itself."""
    if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.ShortcutOverride:
        return False
    return event.matches(QKeySequence.StandardKey.Undo) or event.matches(QKeySequence.StandardKey.Redo)


class NameBox(QLineEdit):
    """A box for a name. Undo and Redo act on its text during typing, and on the study once it is entered."""

    def event(self, event: QEvent) -> bool:
        if _offers_undo_or_redo(event) and not self.isModified():
            return False
        return super().event(event)


class NumberBox(QDoubleSpinBox):
    """A box for a number. It shows only the digits that it needs, and takes a decimal point or comma."""

    def __init__(self, lowest: float, highest: float, unit: str = "", step: float = 1, decimals: int = 6) -> None:
        super().__init__()
        self.setLocale(QLocale.c())
        self.setDecimals(decimals)
        self.setRange(lowest, highest)
        self.setSingleStep(step)
        self.setSuffix(unit)
        self.setKeyboardTracking(False)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance(f"000.00{unit}") + 12)

    def textFromValue(self, value: float) -> str:
        return f"{value:z.{self.decimals()}f}".rstrip("0").rstrip(".") if self.decimals() else f"{value:z.0f}"

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        return super().validate(text.replace(",", "."), position)

    def event(self, event: QEvent) -> bool:
        """Pass the Undo and Redo shortcuts to the window, so that they act on the study and not on the box's text."""
        if _offers_undo_or_redo(event):
            return False
        return super().event(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        """Select the number, so that typing replaces it. A timer does so, or the click would clear the selection."""
        super().focusInEvent(event)
        QTimer.singleShot(0, self, self.selectAll)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()

    def show_value(self, value: float) -> None:
        """Set the value without emitting a signal, and widen the range if the value is outside it."""
        if value != self.value():
            with QSignalBlocker(self):
                self.setRange(min(self.minimum(), value), max(self.maximum(), value))  # a file may exceed the range
                self.setValue(value)


class Choice(QComboBox):
    """A drop-down list of values, each shown by a title. `chosen` is called only when the user picks one."""

    def __init__(self, titles: Mapping[Any, str], chosen: Callable[[Any], object], tip: str = "") -> None:
        super().__init__()
        self._values: list[Any] = []
        self.offer(titles)
        self._tip = tip
        self.currentTextChanged.connect(self._show_tip)
        self._show_tip()
        self.setMaxVisibleItems(30)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.activated.connect(lambda index: chosen(self._values[index]))

    def set_tip(self, tip: str) -> None:
        self._tip = tip
        self._show_tip()

    def _show_tip(self) -> None:
        """Set the tooltip, starting with the current choice, since a narrow box may cut that off."""
        self.setToolTip(plain_tip(f"{self.currentText() or self.placeholderText()}\n{self._tip}".strip()))

    def shrink_to(self, least_digits: int) -> None:
        """Let the box be narrower than its longest choice. Its list still shows each in full."""
        self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToContents)
        self.setMinimumWidth(least_digits * self.fontMetrics().horizontalAdvance("0") + 28)

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
        super().showPopup()

    @property
    def value(self) -> Any:
        return self._values[self.currentIndex()]

    def offer(self, titles: Mapping[Any, str]) -> None:
        """Replace the list's values and titles, unless they are unchanged."""
        if list(titles.items()) != [(value, self.itemText(i)) for i, value in enumerate(self._values)]:
            self._values = list(titles)
            self.clear()
            self.addItems(list(titles.values()))

    def show_value(self, value: object, otherwise: str = "") -> None:
        """Select a value without calling `chosen`. The text `otherwise` is shown if the value is not in the list."""
        self.setPlaceholderText(otherwise or str(value)[:40])
        self.setCurrentIndex(self._values.index(value) if value in self._values else -1)
        self._show_tip()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()
