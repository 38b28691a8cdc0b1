"""Starting and ending a second PACE process, whose only effect is to fill the caches on disk.

A thread would not do, because numba's compiling cannot be stopped, holds a global lock, and keeps its memory.
"""

import os
import pickle
import subprocess
import sys
import threading
from contextlib import suppress
from typing import NamedTuple

from pace_app.scenario.scenario import Scenario

_LOWEST_PRIORITY = 19


class Errand(NamedTuple):
    """What a child is asked to do."""

    kernel_titles: tuple[str, ...]  # the sets of kernels to compile
    scenarios: tuple[Scenario, ...] = ()  # then, those to prepare for every place


def _start(is_idle_work: bool) -> "subprocess.Popen[bytes]":
    """Start a child, which reads its errand from standard input, and ends as soon as that is closed."""
    command, environment = [sys.executable], dict(os.environ)
    if not getattr(sys, "frozen", False):  # the bundle's executable is PACE itself
        command += ["-P", "-m", "pace_app"]
        environment["PYTHONPATH"] = os.pathsep.join(sys.path)  # so that it is this copy of PACE
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.CREATE_NO_WINDOW | (subprocess.IDLE_PRIORITY_CLASS if is_idle_work else 0)
    process = subprocess.Popen(
        [*command, "--run-errand"],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env=environment,
        creationflags=flags,
    )
    if is_idle_work and sys.platform != "win32":
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, process.pid, _LOWEST_PRIORITY)
            if sys.platform == "linux":  # any other thread that wakes then takes the core from it at once
                os.sched_setscheduler(process.pid, os.SCHED_IDLE, os.sched_param(0))
    return process


class Child:
    """A process that runs one errand, and cannot outlive this one. Only `wait` ever blocks."""

    def __init__(self, errand: Errand, is_idle_work: bool = False) -> None:
        """Start the process. Idle work gets only the processor's time that nothing else wants."""
        self.process: subprocess.Popen[bytes] | None = None
        with suppress(OSError):  # the caller then does the work itself, when it is needed
            self.process = _start(is_idle_work)
        self._minder = threading.Thread(target=self._mind, args=(errand,), name="pace-child", daemon=True)
        self._minder.start()

    def _mind(self, errand: Errand) -> None:
        if not (self.process and self.process.stdin):
            return
        with suppress(OSError), self.process.stdin as pipe:  # it may be stopped before it has read the errand
            pickle.dump(errand, pipe)
            pipe.flush()
            self.process.wait()
        self.process.wait()

    @property
    def is_running(self) -> bool:
        return self._minder.is_alive()

    def wait(self) -> bool:
        """Wait for the process to end, and return whether it did all of its errand."""
        self._minder.join()
        return self.process is not None and self.process.returncode == 0

    def stop(self) -> None:
        """End the process. What it has finished stays in the caches, whose files are written whole or not at all."""
        if self.process:
            self.process.kill()
