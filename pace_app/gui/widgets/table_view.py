"""Tables on screen."""

from typing import NamedTuple

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QApplication, QTableWidget, QTableWidgetItem, QWidget

from pace_app.gui.widgets.labels import plain_tip
from pace_app.gui.widgets.sorting import row_order
from pace_app.tables.text_table import TextTable, reordered
from pace_app.tables.write import csv_text

_WIDEST_PADDING_PX = 20


class _Sort(NamedTuple):
    """The heading that the user sorted by, and which way."""

    header: tuple[str, ...]
    column: int
    is_falling: bool

    def column_in(self, header: tuple[str, ...]) -> int | None:
        """Return the column to sort a later table by, whose headings may have moved or been reworded."""
        heading = self.header[self.column]
        if header.count(heading) == 1:
            return header.index(heading)
        is_alike = len(header) == len(self.header) and header[0] == self.header[0]
        return self.column if is_alike else None


class TableView(QTableWidget):
    """A text table on screen. Clicks on a heading sort it up, down, and back as it was. Ctrl+C copies all of it."""

    def __init__(self) -> None:
        super().__init__()
        self.table = TextTable(())  # in the order shown
        self._given = self.table
        self._order: list[int] = []
        self._sort: _Sort | None = None
        self.setEditTriggers(self.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(self.SelectionBehavior.SelectRows)
        self.setSelectionMode(self.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setShowGrid(False)
        self.setCornerWidget(QWidget())  # or the dark theme would fill the corner with the colour of outlines
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setAlternatingRowColors(True)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 4)
        self.horizontalHeader().setStretchLastSection(True)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().sectionClicked.connect(self._sort_by)

    def show_table(self, table: TextTable) -> None:
        if table != self._given:
            self._given = table
            self._fill()

    def given_row(self, shown_row: int) -> int:
        """Return the number that a row on screen has in the table that was given to `show_table`."""
        return self._order[shown_row]

    def _sort_by(self, column: int) -> None:
        header = self._given.header
        if not self._sort or self._sort.column_in(header) != column:
            self._sort = _Sort(header, column, is_falling=False)
        elif not self._sort.is_falling:
            self._sort = _Sort(header, column, is_falling=True)
        else:
            self._sort = None
        selected = [self.given_row(index.row()) for index in self.selectionModel().selectedRows()]
        with QSignalBlocker(self):  # the same thing stays selected
            self._fill()
            for row in selected:
                self.setCurrentCell(self._order.index(row), column)
        self.scrollToTop()

    def _arrange(self) -> None:
        """Put the given table's rows in the chosen order, and mark the heading that they are sorted by."""
        self._order = list(range(len(self._given.rows)))
        column = self._sort.column_in(self._given.header) if self._sort else None
        if self._sort and column is not None:
            self._order = row_order(self._given, column, self._sort.is_falling)
            way = Qt.SortOrder.DescendingOrder if self._sort.is_falling else Qt.SortOrder.AscendingOrder
            self.horizontalHeader().setSortIndicator(column, way)
        self.horizontalHeader().setSortIndicatorShown(column is not None)
        self.table = reordered(self._given, self._order)

    def _fill(self) -> None:
        self.clear()
        self._arrange()
        table = self.table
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
