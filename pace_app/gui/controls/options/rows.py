"""The list of options, each with its index, its cost and its verdict."""

import math
from typing import NamedTuple

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QSize, Qt
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QHeaderView, QSizePolicy, QTableWidget, QTableWidgetItem

from pace_app.analysis.options.verdict import verdict_of
from pace_app.figures.colours import PANE_COLOURS
from pace_app.gui.state import option_list
from pace_app.gui.state.workspace import PANES, Workspace
from pace_app.gui.widgets.labels import plain_tip
from pace_app.gui.widgets.shapes import translucent
from pace_app.presentation import describe
from pace_app.presentation.options.cautions import why_unlike
from pace_app.presentation.options.costs import cost_figure, cost_text
from pace_app.presentation.options.requirement import percent_beside, verdict_mark, verdict_text
from pace_app.presentation.setting_names import without_keys
from pace_app.study.options import Option

_HEADINGS = ("", "", "Option", "Index", "Cost")
_NAME, _INDEX, _COST = 2, 3, 4  # after a column for each pane
_MOST_ROWS_IN_SIGHT, _SHARE_OF_HEIGHT = 10, 0.28
_ADVICE = "Click to edit it, and Ctrl+click to edit several. Its A or B puts it on that map."
_UNLIKE = "≠"


class _Row(NamedTuple):
    """The texts of one option's row."""

    name: str
    figure: str  # its index and its verdict
    cost: str
    tip: str


def _row(workspace: Workspace, option: Option) -> _Row:
    study, summary = workspace.study, workspace.summary_of(option.key)
    title, remarks = study.titles[option.key], []
    index = "…"
    if summary and summary.outcome and not math.isnan(summary.outcome.index):
        index = percent_beside(summary.outcome.index, study.requirement.index)
        remarks.append(f"{describe.plain_index_name(option.scenario)}: {index}.")
        if verdict := verdict_of(summary.outcome, study.requirement):
            index += f" {verdict_mark(verdict)}"
            remarks.append(verdict_text(verdict, study.requirement))
    elif summary:
        index = "none"
        remarks.append(without_keys(summary.failure) or "No cell with data has any weight.")
    cost = cost_figure(option.cost)
    if option.cost is not None:
        remarks.append(f"Cost: {cost_text(option.cost, study.cost_unit)}.")
    if workspace.costed.is_outdated(option):
        cost += " ?"
        remarks.append("Its stations have changed since that was given. Type it again if it still holds.")
    if option is study.options[0]:
        remarks.append("The reference, from which the Options tab counts changes.")
    elif unlike := why_unlike(study.options[0].scenario, option.scenario):
        index = f"{_UNLIKE} {index}"
        remarks.append(f"Not ranked with the first option: {unlike}.")
    return _Row(title, index, cost, "\n".join([title, *remarks, _ADVICE]))


class OptionRows(QTableWidget):
    """A row for each option. The selected rows are those that edits go to."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(0, len(_HEADINGS))
        self._workspace = workspace
        self._keys: list[int] = []
        self._made: dict[int, tuple[tuple[object, ...], _Row]] = {}  # by key, with all that the row was made from
        self._shown_rows: list[_Row] = []
        self._is_following = False
        self.setObjectName("options")
        self.setAccessibleName("Options. The keys A and B put one on a map.")
        self._set_look()
        self.itemSelectionChanged.connect(self._take_selection)
        for event in (workspace.brief_changed, workspace.summaries_changed):
            event.connect(self._show)
        workspace.view_changed.connect(self._show_selection)
        self._show()

    def _set_look(self) -> None:
        line_px = self.fontMetrics().height() + 4
        self.setEditTriggers(self.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(self.SelectionBehavior.SelectRows)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)  # names of closures often start alike
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setHorizontalHeaderLabels(_HEADINGS)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(line_px)
        header = self.horizontalHeader()
        header.setMinimumSectionSize(1)
        header.setFixedHeight(line_px)
        header.setSectionsClickable(False)
        header.setHighlightSections(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        header.setSectionResizeMode(_NAME, QHeaderView.ResizeMode.Stretch)
        for pane in range(len(PANES)):
            self.setColumnWidth(pane, line_px - 2)

    def sizeHint(self) -> QSize:
        """Ask for the height of every row, as far as that leaves most of the sidebar to the other controls."""
        line_px, sidebar = self.verticalHeader().defaultSectionSize(), self.window()
        rows = min(len(self._keys), _MOST_ROWS_IN_SIGHT, max(int(_SHARE_OF_HEIGHT * sidebar.height() / line_px) - 1, 2))
        return QSize(0, line_px * (rows + (not self.horizontalHeader().isHidden())) + 2 * self.frameWidth())

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def _row_of(self, option: Option) -> _Row:
        """Return an option's row, which is made again only if something in it may have changed."""
        study = self._workspace.study
        summary = self._workspace.summary_of(option.key)
        own = option, summary, study.titles[option.key], self._workspace.costed.is_outdated(option)
        source = *own, study.options[0], study.requirement, study.cost_unit
        if option.key not in self._made or self._made[option.key][0] != source:
            self._made[option.key] = source, _row(self._workspace, option)
        return self._made[option.key][1]

    def _fill(self, number: int, row: _Row) -> None:
        tips = [f"Show {row.name} on map {pane}" for pane in PANES]
        for column, text in enumerate(("", "", row.name, row.figure, row.cost)):
            item = QTableWidgetItem(text)
            item.setToolTip(plain_tip(tips[column] if column < _NAME else row.tip))
            if column > _NAME:
                item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            self.setItem(number, column, item)

    def _show(self) -> None:
        study = self._workspace.study
        rows = [self._row_of(option) for option in study.options]
        self._keys = [option.key for option in study.options]
        self._made = {key: self._made[key] for key in self._keys}
        self.horizontalHeader().setVisible(study.is_a_decision)
        if rows != self._shown_rows:
            self._is_following = True
            self.setRowCount(len(rows))
            for number, row in enumerate(rows):
                if self._shown_rows[number : number + 1] != [row]:
                    self._fill(number, row)
            self._is_following, self._shown_rows = False, rows
            self._fit_column(_INDEX, [row.figure for row in rows])
            self._fit_column(_COST, [row.cost for row in rows])
        self.updateGeometry()
        self._show_selection()
        self.viewport().update()

    def _fit_column(self, column: int, texts: list[str]) -> None:
        metrics = self.fontMetrics()
        widest_px = max(map(metrics.horizontalAdvance, {*texts, _HEADINGS[column]}))
        self.setColumnHidden(column, not any(texts))
        self.setColumnWidth(column, min(widest_px, 12 * metrics.horizontalAdvance("0")) + 10)

    def _selected_keys(self) -> list[int]:
        return [self._keys[row] for row in sorted(index.row() for index in self.selectionModel().selectedRows())]

    def _show_selection(self) -> None:
        wanted, model = self._workspace.selected_keys, self.model()
        if wanted == self._selected_keys() or not set(wanted) <= set(self._keys):  # the rows are about to follow
            return
        selection = QItemSelection()
        for row in map(self._keys.index, wanted):
            selection.select(model.index(row, 0), model.index(row, self.columnCount() - 1))
        self._is_following = True
        current = model.index(self._keys.index(self._workspace.edited_key), _NAME)
        self.selectionModel().setCurrentIndex(current, QItemSelectionModel.SelectionFlag.NoUpdate)
        self.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self._is_following = False

    def _take_selection(self) -> None:
        if self._is_following:
            return
        if keys := self._selected_keys():
            option_list.select(self._workspace, keys)
        self._show_selection()

    def _put_in_pane(self, pane: int, row: int) -> None:
        self._workspace.show_option(pane, self._keys[row])

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """Put a row in a pane if its letter is clicked, and otherwise select it."""
        index = self.indexAt(event.position().toPoint())
        if index.isValid() and index.column() < _NAME and event.button() == Qt.MouseButton.LeftButton:
            self._put_in_pane(index.column(), index.row())
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        """Ignore a drag, which would select rows by a slip of the hand and send the next edit to them all."""

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self.columnAt(event.position().toPoint().x()) >= _NAME:
            super().mouseReleaseEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        letter = event.text().upper()
        if letter in tuple(PANES) and self.currentRow() >= 0:
            self._put_in_pane(PANES.index(letter), self.currentRow())
        elif event.key() == Qt.Key.Key_Delete:
            option_list.delete(self._workspace)
        else:
            super().keyPressEvent(event)

    def keyboardSearch(self, search: str) -> None:
        """Do nothing, since a stray letter would otherwise change the option on show."""

    def paintEvent(self, event: QPaintEvent) -> None:
        """Paint the rows, and over each the letters of the panes. That of a pane which shows it is filled."""
        super().paintEvent(event)
        shown, idle_ink = self._workspace.study.shown, translucent(self.palette().buttonText().color().name(), 0.7)
        with QPainter(self.viewport()) as painter:
            for row, key in enumerate(self._keys):
                for pane, letter in enumerate(PANES):
                    box = self.visualRect(self.model().index(row, pane)).adjusted(1, 2, -1, -2)
                    if box.intersects(event.rect()):
                        is_on_show = shown[pane] == key
                        painter.fillRect(box, QColor(PANE_COLOURS[letter]) if is_on_show else self.palette().button())
                        painter.setPen(QColor("white") if is_on_show else idle_ink)
                        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, letter)
