"""Compiling the kernels that the worker's jobs turn out to need, while the worker gets on with its other jobs."""

from functools import partial

from PySide6.QtCore import QObject, QTimer

from pace_app.base.work import NotCompiledError
from pace_app.gui.background.worker import Job, Worker
from pace_app.systems.ahead.child import Child, Errand
from pace_app.systems.ahead.kernel_sets import set_holding
from pace_app.systems.parts.kernels import KernelSet

_POLL_MS = 50


class Compiler(QObject):
    """The provider of kernels for jobs that a worker has set aside. It resumes each job when its kernels are ready.

    A child process compiles them to disk. If that cannot be done, a second thread compiles them into memory.
    """

    def __init__(self, worker: Worker, parent: QObject) -> None:
        super().__init__(parent)
        self._worker = worker
        self._waiting: dict[KernelSet, list[Job]] = {}
        self._children: dict[KernelSet, Child] = {}  # all that were ever started, so that none is tried twice
        self._compiled_here: set[KernelSet] = set()
        self._second_worker: Worker | None = None
        self._poll = QTimer(self, interval=_POLL_MS)
        self._poll.timeout.connect(self._notice_endings)
        worker.set_aside_for_kernels(self._provide)

    @property
    def is_busy(self) -> bool:
        return bool(self._waiting)

    def stop(self) -> None:
        self._poll.stop()
        for child in self._children.values():
            child.stop()

    def _provide(self, job: Job, lack: NotCompiledError) -> None:
        kernels = set_holding(lack.kernel)
        if kernels is None or kernels in self._compiled_here - self._waiting.keys():
            job.may_compile = True  # only the job itself can compile what it needs
            self._worker.resume(job)
            return
        if kernels not in self._waiting:
            self._waiting[kernels] = []
            if lack.can_be_kept and kernels not in self._children:
                self._children[kernels] = Child(Errand((kernels.title,)))
                self._poll.start()
            else:
                self._compile_here(kernels)
        self._waiting[kernels].append(job)
        job.is_waiting_for(kernels)

    def _compile_here(self, kernels: KernelSet) -> None:
        self._compiled_here.add(kernels)
        self._second_worker = self._second_worker or Worker(self)
        ended = partial(self._resume, kernels)
        job = Job(kernels, "Compiling", lambda _: kernels.exercise(), lambda _: ended(), lambda _: ended())
        self._second_worker.submit(job)

    def _notice_endings(self) -> None:
        for kernels in self._waiting.keys() - self._compiled_here:
            if not self._children[kernels].is_running:
                self._resume(kernels)
        if not self._waiting:
            self._poll.stop()

    def _resume(self, kernels: KernelSet) -> None:
        for job in self._waiting.pop(kernels):
            self._worker.resume(job)
