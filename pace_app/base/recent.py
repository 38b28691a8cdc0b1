"""Costly values kept in memory for as long as they are likely to be wanted."""

import threading
from collections import deque
from collections.abc import Callable, Hashable
from functools import wraps
from typing import Generic, TypeVar
from weakref import WeakValueDictionary

Argument = TypeVar("Argument")
Value = TypeVar("Value")


class Recent(Generic[Value]):
    """The last few values that were asked for, and any older one that something else still holds."""

    def __init__(self, kept: int) -> None:
        self._last: deque[Value] = deque(maxlen=kept)
        self._alive: WeakValueDictionary[Hashable, Value] = WeakValueDictionary()
        self._lock = threading.RLock()

    def __contains__(self, key: Hashable) -> bool:
        return key in self._alive

    def get(self, key: Hashable, make: Callable[[], Value]) -> Value:
        with self._lock:
            value = self._alive.get(key)
            if value is None:
                value = self._alive[key] = make()
            if value in self._last:
                self._last.remove(value)
            self._last.append(value)
            return value


def remembered(function: Callable[[Argument], Value]) -> Callable[[Argument], Value]:
    """A function that keeps its answers for the last few objects, which must be frozen but need not be hashable."""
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
