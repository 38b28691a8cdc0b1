"""The workspace's stand-in for Qt's signals."""

import sys
from collections.abc import Callable


class Event:
    """A list of listeners, to be called when something has changed."""

    def __init__(self) -> None:
        self._listeners: list[Callable[[], None]] = []

    def connect(self, listener: Callable[[], None]) -> None:
        self._listeners.append(listener)

    def emit(self) -> None:
        """Call every listener. A fault in one must not keep the news from the autosave or the maps."""
        for listener in self._listeners:
            try:
                listener()
            except Exception as error:
                sys.excepthook(type(error), error, error.__traceback__)
