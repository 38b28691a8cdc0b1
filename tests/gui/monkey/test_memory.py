"""Nothing piles up as the maps are computed again and again. `soak` sets the variable for a long run."""

import gc
import os
import threading
import tracemalloc
from collections import Counter
from typing import NamedTuple

import pytest
from PySide6.QtCore import QAbstractAnimation, QCoreApplication, QEvent, QObject, QPauseAnimation, QPropertyAnimation
from PySide6.QtWidgets import QProgressBar

from pace_app.gui.background.worker import Job
from pace_app.systems.result import Result

RECOMPUTATION_COUNT = int(os.environ.get("PACE_MONKEY_RECOMPUTATIONS", "25"))
_MOST_BYTES_A_STEP = 20_000  # the history for Undo is the one thing that may grow, by a scenario; a result is 1 MB
_MOST_BYTES_AT_FIRST = 20e6


class Census(NamedTuple):
    """What is alive."""

    result_count: int
    qt_objects: Counter  # by class and parent's class
    held_bytes: int


def is_passing(qt_object):
    """Whether this is an animation that Qt drops by the clock: a progress bar's, or one that is running to an end."""
    if qt_object.inherits("QStyleAnimation") and isinstance(qt_object.parent(), QProgressBar):
        return True
    is_running = isinstance(qt_object, QAbstractAnimation) and qt_object.state() == QAbstractAnimation.State.Running
    return is_running and qt_object.totalDuration() >= 0  # it is −1 for one that never ends


def census(window):
    """Count what is alive, once all that is waiting to be deleted has gone."""
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
    qt_objects = Counter(
        (each.metaObject().className(), type(each.parent()).__name__)
        for each in window.findChildren(QObject)
        if not is_passing(each)
    )
    result_count = sum(type(each) is Result for each in gc.get_objects())
    return Census(result_count, qt_objects, tracemalloc.get_traced_memory()[0])


def assert_level(before, after, step_count):
    assert after.qt_objects.total() <= before.qt_objects.total(), f"Qt objects: {after.qt_objects - before.qt_objects}"
    assert after.result_count <= before.result_count, "results"
    assert after.held_bytes - before.held_bytes < step_count * _MOST_BYTES_A_STEP, "bytes"


def recompute(analyst, watchdog, powers_kw):
    """Compute B at each power in turn, and return the census after the last."""
    for power_kw in powers_kw:
        watchdog.pat()
        analyst.workspace.edit({"stations.B.power_kw": power_kw})
        while not analyst.workspace.is_settled:
            analyst.qtbot.wait(1)
    analyst.wait()
    return census(analyst.window)


def powers_kw(count, first_kw):
    return [first_kw + step / 100 for step in range(count)]


def while_progress_shows(analyst, look):
    """Hold up the worker until the status bar and B's pane show its progress, and return what `look` then gives."""
    window, release = analyst.window, threading.Event()
    window.worker.submit(Job("held", "Held up", lambda _: release.wait(), lambda _: None, pytest.fail))
    try:
        analyst.workspace.edit({"stations.B.power_kw": analyst.workspace.scenario.transmitters[1].power_kw + 1})
        bars = [each.findChild(QProgressBar) for each in (window.status, window.maps.panes[1].status)]
        analyst.qtbot.waitUntil(lambda: all(bar.isVisible() for bar in bars), timeout=120_000)
        window.repaint()
        return look()
    finally:
        release.set()
        analyst.wait()


@pytest.fixture
def warmed(analyst):
    """A window that has shown its progress once, since Qt makes the parts of a notice when it is first shown."""
    while_progress_shows(analyst, lambda: None)
    yield analyst
    tracemalloc.stop()


def test_memory_is_level_over_many_recomputations(warmed, watchdog):
    recompute(warmed, watchdog, powers_kw(3, first_kw=1))
    tracemalloc.start()
    before = recompute(warmed, watchdog, powers_kw(4, first_kw=1.2))  # whatever is kept of the last few is now traced
    after = recompute(warmed, watchdog, powers_kw(RECOMPUTATION_COUNT, first_kw=1.5))
    assert_level(before, after, RECOMPUTATION_COUNT)
    assert after.held_bytes < max(_MOST_BYTES_AT_FIRST, RECOMPUTATION_COUNT * _MOST_BYTES_A_STEP)


def test_a_progress_bars_animation_is_no_leak(warmed):
    def look():
        assert any(each.inherits("QProgressStyleAnimation") for each in warmed.window.findChildren(QObject))
        return census(warmed.window)

    before = census(warmed.window)
    assert while_progress_shows(warmed, look).qt_objects == before.qt_objects


@pytest.mark.parametrize("duration_ms", [0, 600_000])  # ended and waiting to be deleted, or still running
def test_an_animation_is_a_leak_only_if_it_outlives_its_run(analyst, duration_ms):
    def animate(policy):
        animation = QPropertyAnimation(analyst.window, b"windowOpacity", analyst.window)
        animation.setEndValue(1.0)
        animation.setDuration(duration_ms)
        animation.start(policy)
        return animation

    before = census(analyst.window).qt_objects
    animate(QAbstractAnimation.DeletionPolicy.DeleteWhenStopped)
    assert not census(analyst.window).qt_objects - before
    animate(QAbstractAnimation.DeletionPolicy.KeepWhenStopped).stop()
    assert (census(analyst.window).qt_objects - before).total() == 1


def test_an_animation_that_never_ends_is_a_leak(analyst):
    before = census(analyst.window).qt_objects
    endless = QPauseAnimation(100, analyst.window)
    endless.setLoopCount(-1)
    endless.start()
    assert (census(analyst.window).qt_objects - before).total() == 1


def test_each_kind_of_leak_is_found(warmed, watchdog):
    workspace, bar, kept = warmed.workspace, warmed.window.findChild(QProgressBar), []
    leaks = {
        "Qt objects": lambda: QObject(bar),
        "bytes": lambda: kept.append(bytes(5 * _MOST_BYTES_A_STEP)),
        "results": lambda: kept.append(workspace.answers[1].result),
    }
    leaking = []
    workspace.answers_changed.connect(lambda: [leak() for leak in leaking])
    tracemalloc.start()
    before = recompute(warmed, watchdog, powers_kw(4, first_kw=1))
    for number, (kind, leak) in enumerate(leaks.items()):
        leaking[:] = [leak]
        after = recompute(warmed, watchdog, powers_kw(3, first_kw=2 + number))
        with pytest.raises(AssertionError, match=f"^{kind}"):
            assert_level(before, after, 3)
        before = after
