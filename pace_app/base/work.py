"""Long work: progress, cancellation, the use of every core, and work that must not wait for the compiler."""

import os
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

_THREAD_NAME = "pace-core"
_may_compile = ContextVar("may_compile", default=True)

Item = TypeVar("Item")
Answer = TypeVar("Answer")

Progress = Callable[[float], None]
"""A callback that is given the fraction done, from 0 to 1. It may raise, to abandon the work."""


class CancelledError(Exception):
    """Raised by a progress callback whose work is no longer wanted."""


class NotCompiledError(Exception):
    """Raised in place of compiling a kernel, where that is not allowed."""

    def __init__(self, kernel: str, can_be_kept: bool) -> None:
        super().__init__(kernel)
        self.kernel = kernel  # its full dotted name
        self.can_be_kept = can_be_kept  # on disk, so that another process could compile it


@contextmanager
def compiling_allowed(is_allowed: bool) -> Iterator[None]:
    """Allow or forbid compiling, in this thread and in those that it shares its work with.

    Compiling takes seconds and cannot be cancelled. A kernel that is in memory or on disk can always be used.
    """
    token = _may_compile.set(is_allowed)
    try:
        yield
    finally:
        _may_compile.reset(token)


def may_compile() -> bool:
    return _may_compile.get()


def silent(fraction: float) -> None:
    """Ignore a report of progress. This is the default progress callback."""


def part(progress: Progress, start: float, end: float) -> Progress:
    """Return a progress callback for one stage of a job, which maps its 0 to 1 onto `start` to `end` of the whole."""
    return lambda fraction: progress(start + (end - start) * fraction)


def stages(progress: Progress, count: int) -> list[Progress]:
    """Split a progress callback into one for each of `count` equal stages."""
    return [part(progress, done / count, (done + 1) / count) for done in range(count)]


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def each_on_all_cores(work: Callable[[Item], Answer], items: Sequence[Item], progress: Progress) -> Iterator[Answer]:
    """Yield `work(item)` for each item in order, computed on a thread for each core. `work` should release the GIL.

    No thread outlives the last answer or a failure.
    """
    # A call from one of the pool's own threads starts no second pool, since every core is already in use.
    if len(items) == 1 or threading.current_thread().name.startswith(_THREAD_NAME):
        for done, item in enumerate(items, 1):
            yield work(item)
            progress(done / len(items))
        return
    pool = ThreadPoolExecutor(core_count(), _THREAD_NAME, initializer=_may_compile.set, initargs=(may_compile(),))
    try:
        for done, answer in enumerate(pool.map(work, items), 1):
            progress(done / len(items))
            yield answer
    finally:
        pool.shutdown(cancel_futures=True)


def on_all_cores(work: Callable[[Item], Answer], items: Sequence[Item], progress: Progress = silent) -> list[Answer]:
    """Return `work(item)` for each item in order, computed on a thread for each core. `work` should release the GIL."""
    return list(each_on_all_cores(work, items, progress))
