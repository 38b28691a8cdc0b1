"""Text that has been typed into a box, but not yet entered.

Qt enters it when the box loses the focus. A tool button or a menu's shortcut does not take the focus, so it would act
on the old value, and the typing would be lost.
"""

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractButton, QAbstractSpinBox, QLineEdit, QMenuBar, QWidget


def finish_typing(window: QWidget) -> None:
    """Enter whatever has been typed into the box that has a window's focus."""
    box = window.focusWidget()
    if isinstance(box, QAbstractSpinBox):
        box.interpretText()
    elif isinstance(box, QLineEdit) and box.isModified():
        box.editingFinished.emit()


def finish_typing_when_pressed(button: QAbstractButton) -> None:
    button.pressed.connect(lambda: finish_typing(button.window()))


class _ShortcutWatcher(QObject):
    def __init__(self, bar: QMenuBar) -> None:
        super().__init__(bar)
        self._window = bar.window()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Shortcut:
            finish_typing(self._window)
        return False


def finish_typing_before_shortcuts(bar: QMenuBar) -> None:
    """Have each shortcut in a menu bar enter any typing before it acts."""
    watcher = _ShortcutWatcher(bar)
    for action in bar.findChildren(QAction):
        if not action.shortcut().isEmpty():
            action.installEventFilter(watcher)
