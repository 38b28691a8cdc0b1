"""Showing unexpected errors and warnings, from whichever thread, without stopping the window."""

import logging
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal

from pace_app.base.troubles import LOGGER, log_unexpected
from pace_app.gui.state.workspace import Workspace


class Troubles(QObject):
    """The relay that brings warnings and unexpected errors from any thread to the banner."""

    _arose = Signal(str)

    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace, self._last_error = workspace, ""
        # Queued, because a warning may arise in the middle of painting.
        self._arose.connect(self._show, Qt.ConnectionType.QueuedConnection)
        self._handler = _Forwarder(self)
        LOGGER.addHandler(self._handler)

    def say(self, text: str) -> None:
        """Show a warning in the banner. Any thread may call this."""
        self._arose.emit(text)

    def _show(self, text: str) -> None:
        self._workspace.warn(text)

    def report(self, kind: type[BaseException], error: BaseException, traceback: TracebackType | None) -> None:
        """Log and show an unexpected error, in place of sys.excepthook.

        A repeat of the last error is skipped while a warning is on show, since a fault in painting recurs every frame.
        """
        if repr(error) != self._last_error or not self._workspace.warnings:
            self._last_error = repr(error)
            self.say(f"Your study is still open, and can be saved. {log_unexpected(error)}")

    def stop(self) -> None:
        LOGGER.removeHandler(self._handler)


class _Forwarder(logging.Handler):
    """A logging handler that hands each warning to the window."""

    def __init__(self, troubles: Troubles) -> None:
        super().__init__()
        self._troubles = troubles

    def emit(self, record: logging.LogRecord) -> None:
        self._troubles.say(record.getMessage())
