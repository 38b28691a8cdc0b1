"""Tables on screen."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QApplication, QTableWidget, QTableWidgetItem

from pace_app.gui.widgets.labels import plain_tip
from pace_app.tables.text_table import TextTable
from pace_app.tables.write import csv_text

_WIDEST_PADDING_PX = 20


class TableView(QTableWidget):
    """A text table on screen. Ctrl+C copies the whole of it."""

    def __init__(self) -> None:
        super().__init__()
        self.table = TextTable(())
        self.setEditTriggers(self.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(self.SelectionBehavior.SelectRows)
        self.setSelectionMode(self.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setAlternatingRowColors(True)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 4)
        self.horizontalHeader().setStretchLastSection(True)
        self.horizontalHeader().setHighlightSections(False)

    def show_table(self, table: TextTable) -> None:
        if table == self.table:
            return
        self.table = table
        self.clear()
        self.setColumnCount(len(table.header))
        self.setRowCount(len(table.rows))
        for column, heading in enumerate(table.header):
            self.setHorizontalHeaderItem(column, self._item(heading, -1, column))
            for row, texts in enumerate(table.rows):
                self.setItem(row, column, self._item(texts[column], row, column))
        self._fit_columns()

    def _fit_columns(self) -> None:
        widths = [
            max(self.sizeHintForColumn(column), self.horizontalHeader().sectionSizeHint(column))
            for column in range(self.columnCount())
        ]
        padding = min(max((self.viewport().width() - sum(widths)) // max(len(widths), 1), 0), _WIDEST_PADDING_PX)
        for column, width in enumerate(widths):
            self.setColumnWidth(column, width + padding)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_columns()

    def _item(self, text: str, row: int, column: int) -> QTableWidgetItem:
        is_right = self.table.is_right_aligned(column)
        item = QTableWidgetItem(f"   {text}" if column and not is_right else text)  # a gap after the column before
        side = Qt.AlignmentFlag.AlignRight if is_right else Qt.AlignmentFlag.AlignLeft
        item.setTextAlignment(side | Qt.AlignmentFlag.AlignVCenter)
        item.setToolTip("" if is_right else plain_tip(text))
        if (row, column) in self.table.failed:
            item.setBackground(QColor("#fbd9d3"))
            item.setForeground(QColor("#7a1408"))
        if row in self.table.stressed:
            font = self.font()
            font.setBold(True)
            item.setFont(font)
        return item

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            rows = [[text.replace("−", "-") for text in row] for row in self.table.rows]
            QApplication.clipboard().setText(csv_text(self.table.header, rows, delimiter="\t"))
        else:
            super().keyPressEvent(event)
