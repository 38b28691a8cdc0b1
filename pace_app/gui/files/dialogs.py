"""Asking for a file's name, or what to do with unsaved work."""

import re
from pathlib import Path
from typing import Literal

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox, QWidget


class FileDialogs:
    """The window's dialogs for files. Each starts in the folder where the last one ended."""

    def __init__(self, parent: QWidget) -> None:
        self._parent = parent
        self._folder = Path.cwd()

    def opener(self) -> QWidget:
        """Return the active window, or else the main one, as a dialog's parent, so that the focus goes back to it."""
        active = QApplication.activeWindow()
        return active if active and active.isVisible() else self._parent

    def to_open(self, title: str, kinds: str) -> Path | None:
        """Ask for a file to open, and return it, or None if cancelled. `kinds` is a Qt name filter."""
        dialog = QFileDialog(self.opener(), title, str(self._folder), f"{kinds};;All files (*)")
        dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
        return self._answer(dialog)

    def to_save(self, title: str, name: str, kind: str, suffix: str, *other_suffixes: str) -> Path | None:
        """Ask where to save, suggesting a file name made from `name`, and return the path, or None if cancelled."""
        patterns = " ".join(f"*{each}" for each in (suffix, *other_suffixes))
        dialog = QFileDialog(self.opener(), title, str(self._folder), f"{kind} ({patterns})")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(suffix)
        dialog.selectFile((re.sub(r"\W+", "-", name).strip("-").lower()[:60] or "pace") + suffix)
        return self._answer(dialog)

    def about_unsaved_work(self) -> Literal["save", "discard", "cancel"]:
        """Ask whether to save the study's changes, and return the answer."""
        buttons = QMessageBox.StandardButton
        choices = buttons.Save | buttons.Discard | buttons.Cancel
        answer = QMessageBox.question(self._parent, "PACE", "Save the changes to this study?", choices, buttons.Save)
        return "save" if answer == buttons.Save else "discard" if answer == buttons.Discard else "cancel"

    def warn(self, text: str) -> None:
        """Show a warning in a message box with no parent, for use after the main window has closed."""
        box = QMessageBox(QMessageBox.Icon.Warning, "PACE", text)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.exec()

    def _answer(self, dialog: QFileDialog) -> Path | None:
        path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
        dialog.deleteLater()
        if opener := dialog.parentWidget():
            opener.activateWindow()
        if path:
            self._folder = path.parent
        return path
