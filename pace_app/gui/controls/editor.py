"""A dialog that edits a table of settings, and applies it as one step."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QPoint, QRect, Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QGridLayout, QVBoxLayout, QWidget

from pace_app.base.errors import InputError
from pace_app.gui.look.screen import place_within_screen
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.fitting import ScrollingPage
from pace_app.gui.widgets.labels import plain_label
from pace_app.presentation.setting_names import without_keys

_Button = QDialogButtonBox.StandardButton


class Editor(QDialog):
    """A dialog with a grid of controls, whose subclass turns them into settings."""

    def __init__(self, workspace: Workspace, parent: QWidget, title: str, explanation: str) -> None:
        super().__init__(parent)
        self.workspace = workspace
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(f"{title} in {workspace.target_text}")
        self._opener = parent.window()
        self.finished.connect(self._opener.activateWindow)
        self.grid = QGridLayout()
        self._removers: list[Callable[[], None]] = []
        self.problem = plain_label(wrap=True)
        self.problem.setStyleSheet("color: #d32f2f")
        buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel | _Button.RestoreDefaults)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        buttons.button(_Button.RestoreDefaults).clicked.connect(self.restore_defaults)
        self.column = QVBoxLayout(self)
        self.column.addWidget(plain_label(explanation, wrap=True))
        self._page = ScrollingPage()
        self._page.body.setLayout(self.grid)
        self.grid.setContentsMargins(0, 0, 0, 0)
        self.grid.setVerticalSpacing(2)
        self.grid.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._page.verticalScrollBar().rangeChanged.connect(self._show_last_line)
        self._has_new_line = False
        self.column.addWidget(self._page, 1)
        self.column.addWidget(self.problem)
        self.column.addWidget(buttons)

    def _fit_lines(self, centre: QPoint) -> None:
        """Make the dialog large enough for all its lines, as far as the screen allows. The rest scroll."""
        margins, lines = self.column.contentsMargins(), self.grid.sizeHint()
        bar_px = self._page.verticalScrollBar().sizeHint().width()
        width_px = max(lines.width() + bar_px + margins.left() + margins.right(), self.width())
        height_px = self.column.heightForWidth(width_px) - self._page.sizeHint().height() + lines.height()
        wanted = QRect(0, 0, width_px, height_px)
        wanted.moveCenter(centre)
        place_within_screen(self, wanted)

    def _show_last_line(self, _: int, end: int) -> None:
        if self._has_new_line:
            self._page.verticalScrollBar().setValue(end)

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous():
            self._fit_lines(self._opener.geometry().center())
        super().showEvent(event)

    def add_headings(self, *headings: str) -> None:
        for column, heading in enumerate(headings):
            self.grid.addWidget(plain_label(heading), 0, column)

    def add_line(self, widgets: Sequence[QWidget], forget: Callable[[], None]) -> None:
        """Add a line of controls, with a button that removes it and calls `forget`."""

        def remove() -> None:
            self._removers.remove(remove)
            forget()
            for widget in widgets:
                widget.deleteLater()

        widgets = [*widgets, button("Remove", "Remove this line", remove)]
        line = self.grid.rowCount()
        self._removers.append(remove)
        for column, widget in enumerate(widgets):
            self.grid.addWidget(widget, line, column)
        if self.isVisible():
            self._has_new_line = True
            # Once the line is on show, and so has a size.
            QTimer.singleShot(0, self, lambda: self._fit_lines(self.geometry().center()))

    def remove_lines(self) -> None:
        for remove in list(self._removers):
            remove()

    def settings(self) -> dict[str, object]:
        """Return the dotted keys and values that the controls stand for, or raise InputError."""
        raise NotImplementedError

    def restore_defaults(self) -> None:
        raise NotImplementedError

    def apply(self) -> bool:
        """Make the edit, and return whether it was valid."""
        return self.workspace.edit(self.settings())

    def accept(self) -> None:
        """Apply the settings and close. If they are invalid, stay open with what was typed, and show why."""
        try:
            problem = "" if self.apply() else self.workspace.message
        except InputError as error:
            problem = without_keys(str(error))
        self.problem.setText(problem)
        self.workspace.tell("")
        if not problem:
            super().accept()
