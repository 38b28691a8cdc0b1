"""Small caches in memory for values that are costly to compute."""

import threading
from collections import deque
from collections.abc import Callable, Hashable
from functools import wraps
from typing import Generic, TypeVar
from weakref import WeakValueDictionary

Argument = TypeVar("Argument")
Value = TypeVar("Value")


class Recent(Generic[Value]):
    """A cache of the last `kept` values that were asked for, and of any older one that is still referenced."""

    def __init__(self, kept: int) -> None:
        self._last: deque[Value] = deque(maxlen=kept)
        self._alive: WeakValueDictionary[Hashable, Value] = WeakValueDictionary()
        self._lock = threading.RLock()

    def __contains__(self, key: Hashable) -> bool:
        return key in self._alive

    def find(self, key: Hashable) -> Value | None:
        """Return the value cached under a key, or None."""
        value = self._alive.get(key)
        return None if value is None else self.keep(key, value)

    def keep(self, key: Hashable, value: Value) -> Value:
        """Cache a value that was made without holding up other threads, and return what the key now has."""
        return self.get(key, lambda: value)

    def get(self, key: Hashable, make: Callable[[], Value]) -> Value:
        """Return the value cached under a key, calling `make` for it if there is none."""
        with self._lock:
            value = self._alive.get(key)
            if value is None:
                value = self._alive[key] = make()
            if value in self._last:
                self._last.remove(value)
            self._last.append(value)
            return value


def remembered(function: Callable[[Argument], Value]) -> Callable[[Argument], Value]:
    """Cache a one-argument function's last 8 results by the argument's identity.

    The argument must be immutable, but need not be hashable.
    """
    kept: deque[tuple[Argument, Value]] = deque(maxlen=8)

    @wraps(function)
    def remembering(argument: Argument) -> Value:
        for held, value in list(kept):
            if held is argument:
                return value
        value = function(argument)
        kept.append((argument, value))
        return value

    return remembering
