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
"""A callback that is given the fraction done, from 0 to 1. It may raise, to abandon the work."""


class CancelledError(Exception):
    """Raised by a progress callback whose work is no longer wanted."""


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
    pool = ThreadPoolExecutor(core_count(), thread_name_prefix=_THREAD_NAME)
    try:
        for done, answer in enumerate(pool.map(work, items), 1):
            progress(done / len(items))
            yield answer
    finally:
        pool.shutdown(cancel_futures=True)


def on_all_cores(work: Callable[[Item], Answer], items: Sequence[Item], progress: Progress = silent) -> list[Answer]:
    """Return `work(item)` for each item in order, computed on a thread for each core. `work` should release the GIL."""
    return list(each_on_all_cores(work, items, progress))
