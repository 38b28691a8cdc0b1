"""Runs that hang, for test_watchdog.py to start. pytest collects this file only when it is named."""

import ctypes
import threading

import pytest

from tests.gui.monkey.record import Record


def work_that_never_ends(started):
    started.set()
    threading.Event().wait()


def hang_with_the_gil():
    ctypes.PyDLL(None).sleep(600)


@pytest.fixture
def under_way(watchdog, record_path, tmp_path):
    """A run with one step recorded, and a second thread."""
    started = threading.Event()
    threading.Thread(target=work_that_never_ends, args=[started], daemon=True).start()
    started.wait()
    Record(record_path, tmp_path).add({"do": "hang"})
    watchdog.patience_s = 1


@pytest.fixture
def window_that_cannot_close(under_way):
    yield
    hang_with_the_gil()


def test_a_step_hangs(under_way, watchdog):
    watchdog.pat()
    hang_with_the_gil()


def test_closing_hangs_after_a_failure(window_that_cannot_close):
    raise TimeoutError("as when a wait for the worker gives up")
