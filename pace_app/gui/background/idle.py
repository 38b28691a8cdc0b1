"""What the window gets done while nobody is waiting: compiling every kernel, and preparing for places anywhere."""

import time
from collections.abc import Hashable
from contextlib import suppress

from PySide6.QtCore import QObject, QTimer

from pace_app.base.errors import InputError
from pace_app.gui.background.compiler import Compiler
from pace_app.gui.background.worker import Worker
from pace_app.gui.state.workspace import Workspace
from pace_app.scenario.scenario import Scenario, on_report_cells
from pace_app.systems.ahead.child import Child, Errand
from pace_app.systems.ahead.kernel_sets import kernel_sets
from pace_app.systems.registry import system_of

_POLL_MS = 1000
_LASTING_S = 60  # an edit that is on show for less than this is not worth a share of the cache


class IdleWork(QObject):
    """The controller of a child process of the lowest priority, which fills the caches for the scenarios on show."""

    def __init__(self, workspace: Workspace, worker: Worker, compiler: Compiler, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace, self._worker, self._compiler = workspace, worker, compiler
        self.child: Child | None = None
        self._errand_keys: set[Hashable] = set()
        self._done_keys: set[Hashable] | None = None  # None until a child has run to its end
        self._due_s: dict[Hashable, float] | None = None  # by the key of each scenario on show
        self._poll = QTimer(self, interval=_POLL_MS)
        self._poll.timeout.connect(self._follow)

    def start(self) -> None:
        self._poll.start()

    def stop(self) -> None:
        self._poll.stop()
        self._stop_child()

    def _stop_child(self) -> None:
        if self.child:
            self.child.stop()
            self.child = None

    def _on_show(self) -> dict[Hashable, Scenario]:
        """Return the scenarios on show that have any slow work, by a key that is equal if they share it."""
        by_key: dict[Hashable, Scenario] = {}
        for scenario in self._workspace.scenarios:
            if preparation := system_of(scenario).preparation:
                with suppress(InputError):  # its pane says what is wrong
                    by_key.setdefault((scenario.system, preparation.key(on_report_cells(scenario))), scenario)
        return by_key

    def _lasting(self) -> dict[Hashable, Scenario]:
        """Return those of `_on_show` that the window opened with, or whose slow work has been the same for a while."""
        on_show, now_s = self._on_show(), time.monotonic()
        if self._due_s is None:
            self._due_s = dict.fromkeys(on_show, now_s)
        self._due_s = {key: self._due_s.get(key, now_s + _LASTING_S) for key in on_show}
        return {key: scenario for key, scenario in on_show.items() if self._due_s[key] <= now_s}

    def _follow(self) -> None:
        if self._compiler.is_busy:  # both might be compiling the same kernels, so this starts again afterwards
            self._stop_child()
            return
        if self.child and not self.child.is_running:  # if it failed, it would fail again
            self.child = None
            self._done_keys = self._errand_keys | (self._done_keys or set())
        if self._worker.current:
            return
        lasting = self._lasting()
        if self.child or (self._done_keys is not None and lasting.keys() <= self._done_keys):
            return
        titles = tuple(each.title for each in kernel_sets()) if self._done_keys is None else ()
        self._errand_keys = set(lasting)
        self.child = Child(Errand(titles, tuple(lasting.values())), is_idle_work=True)
