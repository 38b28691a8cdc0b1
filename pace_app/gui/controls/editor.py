"""A dialog that edits a table of settings, and applies it as one step."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QGridLayout, QScrollArea, QVBoxLayout, QWidget

from pace_app.base.errors import InputError
from pace_app.gui.look.screen import resize_within_screen
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.labels import plain_label
from pace_app.presentation.setting_names import without_keys

_Button = QDialogButtonBox.StandardButton


class Editor(QDialog):
    """A dialog with a grid of controls, whose subclass turns them into settings."""

    def __init__(
        self, workspace: Workspace, parent: QWidget, title: str, explanation: str, scrolls: bool = False
    ) -> None:
        super().__init__(parent)
        self.workspace = workspace
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(f"{title} in {'A and B' if workspace.view.edit_both else workspace.view.editing}")
        self.finished.connect(parent.window().activateWindow)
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
        if scrolls:
            self.column.addWidget(self._scrolling_grid(), 1)
        else:
            self.column.addLayout(self.grid)
            self.column.addStretch()
        self.column.addWidget(self.problem)
        self.column.addWidget(buttons)

    def _scrolling_grid(self) -> QScrollArea:
        lines = QWidget()
        scroll = QScrollArea(widgetResizable=True)
        self.grid.setVerticalSpacing(2)
        self.grid.setAlignment(Qt.AlignmentFlag.AlignTop)
        lines.setLayout(self.grid)
        scroll.setWidget(lines)
        bar = scroll.verticalScrollBar()
        # Scroll down to a line that has just been added.
        bar.rangeChanged.connect(lambda _, end: bar.setValue(end) if self.isVisible() else None)
        resize_within_screen(self, 760, 640)
        return scroll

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

    def remove_lines(self) -> None:
        for remove in list(self._removers):
            remove()

    def settings(self) -> dict[str, object]:
        """Return the dotted keys and values that the controls stand for, or raise InputError."""
        raise NotImplementedError

    def restore_defaults(self) -> None:
        raise NotImplementedError

    def accept(self) -> None:
        """Apply the settings and close. If they are invalid, stay open with what was typed, and show why."""
        try:
            problem = "" if self.workspace.edit(self.settings()) else self.workspace.message
        except InputError as error:
            problem = without_keys(str(error))
        self.problem.setText(problem)
        self.workspace.tell("")
        if not problem:
            super().accept()
