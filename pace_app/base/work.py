"""Long work: progress, cancellation and the use of every core."""

import os
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

_THREAD_NAME = "pace-core"

Item = TypeVar("Item")
Answer = TypeVar("Answer")

Progress = Callable[[float], None]
"""Told the fraction done. It may raise, to abandon the work."""


class CancelledError(Exception):
    """Raised by a progress callback whose work is no longer wanted."""


def silent(fraction: float) -> None:
    """The progress callback of a caller who is not watching."""


def part(progress: Progress, start: float, end: float) -> Progress:
    """Progress of one stage, which spans start to end of the whole."""
    return lambda fraction: progress(start + (end - start) * fraction)


def stages(progress: Progress, count: int) -> list[Progress]:
    """The progress of each of so many equal stages."""
    return [part(progress, done / count, (done + 1) / count) for done in range(count)]


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def each_on_all_cores(work: Callable[[Item], Answer], items: Sequence[Item], progress: Progress) -> Iterator[Answer]:
    """Map work that releases the GIL over items, in order. No thread outlives the last answer or a failure."""
    if len(items) == 1 or threading.current_thread().name.startswith(_THREAD_NAME):  # the cores are already shared out
        for done, item in enumerate(items, 1):
            yield work(item)
            progress(done / len(items))
        return
    pool = ThreadPoolExecutor(core_count(), thread_name_prefix=_THREAD_NAME)
    try:
        for done, answer in enumerate(pool.map(work, items), 1):
            progress(done / len(items))
            yield answer
    finally:
        pool.shutdown(cancel_futures=True)


def on_all_cores(work: Callable[[Item], Answer], items: Sequence[Item], progress: Progress = silent) -> list[Answer]:
    return list(each_on_all_cores(work, items, progress))
