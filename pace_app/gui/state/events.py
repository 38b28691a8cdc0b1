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
        """Call every listener. An error in one is reported and the rest still run, so the autosave and maps keep up."""
        for listener in self._listeners:
            try:
                listener()
            except Exception as error:
                sys.excepthook(type(error), error, error.__traceback__)
