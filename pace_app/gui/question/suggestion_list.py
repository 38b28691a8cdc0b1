"""The list that drops from the search box as one types."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QEvent, QModelIndex, QObject, QRect, Qt
from PySide6.QtGui import QKeyEvent, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QCompleter, QLineEdit, QStyledItemDelegate, QTreeView

from pace_app.gui.question.suggestions import MOST_SUGGESTIONS, Suggestion

_WIDEST_COLUMN_DIGITS = 42


class SuggestionList(QCompleter):
    """A list under a box, with each suggestion's title and its kind. It shows what it is given, and filters nothing."""

    def __init__(self, box: QLineEdit, chosen: Callable[[Suggestion], None]) -> None:
        """Attach the list to a box. `chosen` is called when a row is clicked."""
        super().__init__(box)
        self._box, self._rows, self._view = box, QStandardItemModel(self), QTreeView()
        self.shown: Sequence[Suggestion] = ()
        self._view.setHeaderHidden(True)
        self._view.setRootIsDecorated(False)
        self._view.setAllColumnsShowFocus(True)
        self._view.setAccessibleName("Suggestions")
        self.setModel(self._rows)
        self.setPopup(self._view)
        self._view.setItemDelegate(QStyledItemDelegate(self._view))  # the completer's own frames each column apart
        self.setMaxVisibleItems(MOST_SUGGESTIONS)
        self.setWidget(box)
        self.activated[QModelIndex].connect(lambda index: chosen(self.shown[index.row()]))  # type: ignore[index]

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Keep Esc for closing the list, where it would otherwise go to the window's shortcut."""
        is_escape = isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape
        if is_escape and event.type() == QEvent.Type.ShortcutOverride and self._view.isVisible():
            event.accept()
            return True
        return super().eventFilter(watched, event)

    @property
    def highlighted_suggestion(self) -> Suggestion | None:
        """The row that the arrow keys have reached, if the list is open and there is one."""
        row = self._view.currentIndex().row()
        return self.shown[row] if self._view.isVisible() and row >= 0 else None

    def offer(self, suggestions: Sequence[Suggestion]) -> None:
        """Show some suggestions with none highlighted, or close the list if there are none."""
        self.shown = suggestions
        if not suggestions:
            self._view.hide()
            return
        self._rows.setRowCount(0)
        for suggestion in suggestions:
            kind = QStandardItem(suggestion.kind)
            kind.setForeground(self._box.palette().placeholderText())
            self._rows.appendRow([QStandardItem(suggestion.title), kind])
        digit_px = self._box.fontMetrics().horizontalAdvance("0")
        title_px, kind_px = (
            min(self._view.sizeHintForColumn(column) + 2 * digit_px, _WIDEST_COLUMN_DIGITS * digit_px)
            for column in (0, 1)
        )
        width_px = max(title_px + kind_px, self._box.width())
        self._view.setColumnWidth(0, width_px - kind_px)
        self._view.setColumnWidth(1, kind_px - 2 * self._view.frameWidth())
        # The box is at the right of the window, so the list grows to the left.
        self.complete(QRect(self._box.width() - width_px, 0, width_px, self._box.height()))
        self._view.setCurrentIndex(QModelIndex())
