"""The one background thread. A newer job in the same slot cancels the older, whose answer is dropped."""

import threading
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from enum import IntEnum, auto
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal

from pace_app.base.errors import InputError
from pace_app.base.heap import return_freed_memory
from pace_app.base.troubles import log_unexpected
from pace_app.base.work import CancelledError, NotCompiledError, Progress, compiling_allowed
from pace_app.systems.parts.kernels import KernelSet

CANCELLED = "Cancelled."


class Urgency(IntEnum):
    """Which job goes first. One that is in the way of a more urgent one is stopped, and started again after it."""

    NOW = auto()
    FINE_GRID = auto()
    TAB = auto()
    OTHER_OPTIONS = auto()
    IDLE = auto()


@dataclass(eq=False)
class Job:
    """A piece of work for the background thread.

    `work` runs in the background, on a snapshot. `done`, `failed` and `is_waiting_for` run on the main thread.
    """

    slot: Hashable
    title: str
    work: Callable[[Progress], Any]
    done: Callable[[Any], None]
    failed: Callable[[str], None]
    finish_at_exit: bool = False  # a file that the user asked for
    urgency: Urgency = Urgency.NOW
    shows_own_progress: bool = False  # so the status bar need not
    is_waiting_for: Callable[[KernelSet], None] = lambda _: None  # it has been set aside until these are compiled
    may_compile: bool = False  # even in a worker that sets jobs aside for their kernels
    fraction: float = 0
    failure: str = ""


class Worker(QObject):
    """The background thread, and its queue of jobs."""

    activity_changed = Signal()
    _finished = Signal(object, object)
    _lacked = Signal(object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._wanted: dict[Hashable, Job] = {}
        self._queue: list[Job] = []
        self._aside: list[Job] = []  # these wait for kernels
        self._provide: Callable[[Job, NotCompiledError], None] | None = None
        self._changed = threading.Condition()
        self._stopping = False
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)
        self._lacked.connect(self._ask_for_kernel, Qt.ConnectionType.QueuedConnection)
        self._thread = threading.Thread(target=self._run, name="pace-worker", daemon=True)
        self._thread.start()

    @property
    def current(self) -> Job | None:
        """The job that the user is waiting for."""
        return min(self._wanted.values(), key=lambda job: job.urgency, default=None)

    def submit(self, job: Job) -> None:
        with self._changed:
            self._wanted.pop(job.slot, None)
            self._wanted[job.slot] = job
            self._enqueue(job)
        self.activity_changed.emit()

    def _enqueue(self, job: Job) -> None:
        self._queue = sorted(filter(self._is_wanted, [*self._queue, job]), key=lambda job: job.urgency)
        self._changed.notify()

    def set_aside_for_kernels(self, provide: Callable[[Job, NotCompiledError], None]) -> None:
        """From now on, set aside a job that would have to compile, and call `provide`, which must `resume` it."""
        self._provide = provide

    def resume(self, job: Job) -> None:
        """Start a job that was set aside again, if it is still wanted."""
        with self._changed:
            if job in self._aside:
                self._aside.remove(job)
                self._enqueue(job)

    def withdraw(self, slot: Hashable) -> None:
        if self._wanted.pop(slot, None):
            self.activity_changed.emit()

    def is_busy_with(self, slot: Hashable) -> bool:
        return slot in self._wanted

    def fraction(self, slots: Iterable[Hashable]) -> float:
        """How far the foremost of some jobs has got."""
        return max((job.fraction for slot in slots if (job := self._wanted.get(slot))), default=0)

    def cancel(self, slots: Iterable[Hashable]) -> None:
        for job in filter(None, map(self._wanted.get, list(slots))):
            self.withdraw(job.slot)
            job.failed(CANCELLED)

    def cancel_all(self) -> None:
        self.cancel(self._wanted)

    def stop(self) -> list[str]:
        """Abandon what is only for the screen, finish the rest, and wait for the thread. Returns what failed."""
        with self._changed:
            self._wanted = {slot: job for slot, job in self._wanted.items() if job.finish_at_exit}
            self._stopping = True
            self._queue += self._aside
            self._aside = []
            self._changed.notify()
        self._thread.join()
        finished, self._wanted = self._wanted.values(), {}
        return [job.failure for job in finished if job.failure]

    def _is_wanted(self, job: Job) -> bool:
        return self._wanted.get(job.slot) is job

    def _requeue_if_in_the_way(self, job: Job) -> bool:
        with self._changed:
            if is_in_the_way := any(other.urgency < job.urgency for other in self._queue):
                self._queue = sorted([job, *self._queue], key=lambda each: each.urgency)
            return is_in_the_way

    def _run(self) -> None:
        while True:
            with self._changed:
                self._changed.wait_for(lambda: self._queue or self._stopping)
                if not self._queue:
                    return
                job = self._queue.pop(0)
            self._perform(job)
            is_side_work = job.urgency > Urgency.NOW
            del job  # it may hold a large result
            if is_side_work and not self._queue:  # not after each click, which would pay to fetch the pages again
                return_freed_memory()

    def _perform(self, job: Job) -> None:
        def progress(fraction: float) -> None:
            if not self._is_wanted(job):
                raise CancelledError
            job.fraction = fraction
            if self._requeue_if_in_the_way(job):
                raise CancelledError

        try:
            progress(0)
            with compiling_allowed(job.may_compile or self._stopping or not self._provide):
                outcome: Callable[[], None] = partial(job.done, job.work(progress))
        except CancelledError:
            return
        except NotCompiledError as lack:
            self._set_aside(job, lack.with_traceback(None))  # its frames may hold a large coverage
            return
        except Exception as error:  # a fault of ours must not take the window or the study with it
            job.failure = str(error) if isinstance(error, InputError) else log_unexpected(error)
            outcome = partial(job.failed, job.failure)
        self._finished.emit(job, outcome)

    def _set_aside(self, job: Job, lack: NotCompiledError) -> None:
        job.fraction = 0
        with self._changed:
            if self._stopping:  # nothing would resume it
                self._enqueue(job)
                return
            self._aside = list(filter(self._is_wanted, [*self._aside, job]))
        self._lacked.emit(job, lack)

    def _ask_for_kernel(self, job: Job, lack: NotCompiledError) -> None:
        if self._provide and self._is_wanted(job):
            self._provide(job, lack)

    def _deliver(self, job: Job, outcome: Callable[[], None]) -> None:
        if self._is_wanted(job):
            self.withdraw(job.slot)
            outcome()
