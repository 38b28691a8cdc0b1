"""Ends a run that hangs, and shows every thread's stack and where the record is.

A hang may hold the GIL, and then no Python runs in that process. So faulthandler, which needs none, writes the stacks
down a pipe and exits, and a second process passes them on.
"""

import faulthandler
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.gui.monkey import reporter


class Watchdog:
    """Must be patted every `patience_s` until it is stopped."""

    def __init__(self, record_path):
        """Start watching. The report will go to the standard error as it is now, so pytest must not be capturing it."""
        self.patience_s = 180
        command = [sys.executable, "-I", "-S", reporter.__file__, record_path]
        self._reporter = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, text=True)
        self.pat()

    def pat(self):
        faulthandler.dump_traceback_later(self.patience_s, exit=True, file=self._reporter.stdin)

    @pytest.hookimpl(trylast=True)
    def pytest_exception_interact(self):
        """Go on watching when a test fails. pytest calls faulthandler off then, but the window has still to close."""
        self.pat()

    def stop(self):
        faulthandler.cancel_dump_traceback_later()
        self._reporter.communicate(reporter.ALL_IS_WELL)


@pytest.fixture
def record_path(tmp_path):
    return Path(os.environ.get("PACE_MONKEY_RECORD") or tmp_path / "steps.jsonl")


@pytest.fixture
def watchdog(capfd, record_path, pytestconfig):
    with capfd.disabled():
        watching = Watchdog(record_path)
    pytestconfig.pluginmanager.register(watching)
    yield watching
    pytestconfig.pluginmanager.unregister(watching)
    watching.stop()
