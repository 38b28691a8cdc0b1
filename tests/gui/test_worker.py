import threading
import time

import pytest

from pace_app import evaluate
from pace_app.gui.background import recompute


@pytest.fixture
def held(monkeypatch):
    """Holds every computation, reporting progress, until it is released or cancelled."""
    started, release = threading.Event(), threading.Event()

    def slow(scenario, progress):
        started.set()
        while not release.is_set():
            progress(0.5)
            time.sleep(0.002)
        return evaluate(scenario)

    monkeypatch.setattr(recompute, "evaluate", slow)
    return started, release


def test_only_the_newest_request_is_ever_shown(analyst, monkeypatch):
    started, release, shown = threading.Event(), threading.Event(), []

    def deaf_to_cancelling(scenario, progress):
        started.set()
        release.wait()
        return evaluate(scenario)

    monkeypatch.setattr(recompute, "evaluate", deaf_to_cancelling)
    analyst.workspace.answers_changed.connect(lambda: shown.append(analyst.workspace.answers[1].result.scenario))
    for power in "123":
        analyst.type("stations.A.power_kw", power)
        assert started.wait(10)
    release.set()
    analyst.sees_the_true_answers()
    assert shown == [analyst.workspace.scenario]


def test_slow_work_marks_the_old_map_shows_progress_and_can_be_cancelled(analyst, held):
    other, pane = analyst.window.maps.panes
    old = pane.panel
    analyst.click("stations.A.on")
    analyst.qtbot.waitUntil(lambda: pane.status.cancel.isVisible() and "Out of date" in pane.status.text())
    assert other.status.isHidden()
    analyst.click(pane.status.cancel)
    assert pane.panel is old and "Cancelled" in pane.status.text() and pane.status.cancel.isHidden()
    held[1].set()
    analyst.menu("Recompute")
    analyst.sees_the_true_answers()


def test_a_failure_is_shown_in_place_and_the_window_carries_on(analyst, write, monkeypatch, take_error_log):
    pane = analyst.window.maps.panes[1]
    analyst.click("link")
    analyst.workspace.edit({"weights": write("w.csv", "cell,weight\n1,11")})
    analyst.wait()
    assert "w.csv, line 2" in pane.status.text() and pane.status.isVisible()
    with monkeypatch.context() as patch:
        patch.setattr(recompute, "evaluate", lambda *_, **__: 1 / 0)
        analyst.menu("Undo")
        analyst.wait()
    assert "errors.log" in pane.status.text() and "ZeroDivisionError" in take_error_log()
    analyst.click("stations.A.on")
    analyst.sees_the_true_answers()


def test_quitting_in_the_middle_of_a_computation(analyst, held):
    analyst.menu("Recompute")
    assert held[0].wait(10)
    analyst.menu("Quit")
    assert analyst.window.isHidden()
    assert "pace-worker" not in [thread.name for thread in threading.enumerate()]
