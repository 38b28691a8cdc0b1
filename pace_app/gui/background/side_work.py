"""Background computations other than the maps' results, each repeated only when its input changes."""

from collections.abc import Callable
from typing import Any

from pace_app.base.work import Progress
from pace_app.gui.background.worker import Job, Urgency, Worker


class SideWork:
    """One background computation for a tab or dialog. `changed` is called when its answer or failure arrives."""

    def __init__(self, worker: Worker, title: str, changed: Callable[[], None], is_idle_work: bool = False) -> None:
        self._worker, self._title, self._changed = worker, title, changed
        self._urgency = Urgency.IDLE if is_idle_work else Urgency.TAB
        self._key: object = None
        self.answer: Any = None  # None until the work has finished
        self.failure = ""

    def want(self, key: object, work: Callable[[Progress], object]) -> None:
        """Start `work`, unless the last request had an equal `key` and has not failed. The key identifies the input."""
        if key != self._key or self.failure:
            self._key, self.answer, self.failure = key, None, ""
            self._worker.submit(
                Job(
                    self,
                    self._title,
                    work,
                    self._done,
                    self._failed,
                    urgency=self._urgency,
                    shows_own_progress=self._urgency == Urgency.IDLE,
                )
            )

    def drop(self) -> None:
        """Abandon unfinished work, which must not hold up the maps."""
        if self.answer is None:
            self._key = None
            self._worker.withdraw(self)

    def _done(self, answer: object) -> None:
        self.answer = answer
        self._changed()

    def _failed(self, why: str) -> None:
        self.failure = why
        self._changed()
