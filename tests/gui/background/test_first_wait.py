"""Provisional maps while kernels are compiled, the idle work, and coverage that stays at hand."""

import threading
from types import SimpleNamespace

import numpy as np
import pytest

from pace_app import evaluate
from pace_app.base.work import NotCompiledError, may_compile
from pace_app.gui.background import compiler, idle
from pace_app.gui.files.export_dialog import Order
from pace_app.models.omega import fading
from pace_app.systems.ahead.kernel_sets import kernel_sets, set_holding
from pace_app.systems.omega import coverage_source
from tests.gui.monkey.conftest import quick_physics  # noqa: F401


@pytest.fixture
def children(idle_work, monkeypatch):
    """The child processes that the window has asked for. None is real, and each runs until the test ends it."""
    started = []

    def start(errand, is_idle_work=False):
        child = SimpleNamespace(errand=errand, is_idle_work=is_idle_work, is_running=True)
        child.stop = lambda: setattr(child, "is_running", False)
        started.append(child)
        return child

    for module in (compiler, idle):
        monkeypatch.setattr(module, "Child", start)
    monkeypatch.setattr(compiler, "set_holding", set_holding)
    return started


@pytest.fixture
def in_february(analyst):
    analyst.workspace.edit_each(lambda _: {"months": 2, "signal_model": "deterministic"})
    analyst.wait()
    return analyst


@pytest.fixture
def kernel(in_february, children, monkeypatch):
    """The random model's kernel, as if it had never been compiled. Compiling it in this process waits for `release`."""
    state = SimpleNamespace(is_compiled=False, can_be_kept=True, release=threading.Event())
    integrate = fading._integrate
    next(each for each in kernel_sets() if each.title == "the random model").exercise()

    def uncompiled(*arguments):
        if not state.is_compiled and not may_compile():
            raise NotCompiledError(f"{fading.__name__}._integrate", state.can_be_kept)
        state.is_compiled = state.is_compiled or state.release.wait(60)
        return integrate(*arguments)

    monkeypatch.setattr(fading, "_integrate", uncompiled)
    yield state
    state.release.set()


def sees_provisional_maps(analyst):
    workspace = analyst.workspace
    analyst.qtbot.waitUntil(lambda: bool(workspace.why_provisional), timeout=analyst.patience_ms)
    assert "deterministic model" in workspace.why_provisional and not workspace.is_settled
    for number, (pane, scenario) in enumerate(zip(analyst.window.maps.panes, workspace.scenarios, strict=False)):
        simpler = evaluate(scenario.with_settings({"signal_model": "deterministic"}))
        assert np.array_equal(pane.panel.layer.values, simpler.values) and workspace.current_result(number) is None
        assert pane.status.isVisible() and pane.status.text().startswith("Provisional: from the deterministic model")


@pytest.mark.parametrize("compiled_by", ["a child", "a thread, after the child fails", "a thread, with no cache"])
def test_maps_are_provisional_and_follow_edits_until_the_kernels_are_ready(in_february, kernel, children, compiled_by):
    analyst = in_february
    kernel.can_be_kept = "no cache" not in compiled_by
    analyst.workspace.edit_each(lambda _: {"signal_model": "random"})
    sees_provisional_maps(analyst)
    assert [child.errand.kernel_titles for child in children] == ([("the random model",)] if kernel.can_be_kept else [])
    if "fails" in compiled_by:
        children[0].stop()
    analyst.click("stations.A.on")
    sees_provisional_maps(analyst)
    if compiled_by == "a child":
        kernel.is_compiled = True
        children[0].stop()
    else:
        kernel.release.set()
    analyst.sees_the_true_answers()
    assert not analyst.workspace.why_provisional and len(children) <= 1


def test_an_export_is_of_the_real_model_even_if_the_window_closes_first(in_february, kernel, children, monkeypatch):
    analyst, exported = in_february, []
    monkeypatch.setattr("pace_app.figures.export.Export.write", lambda export, *_: exported.extend(export.results))
    analyst.workspace.edit_each(lambda _: {"signal_model": "random"})
    sees_provisional_maps(analyst)
    analyst.window.dialogs.to_save = lambda *_: analyst.window.memory.last.with_name("never written.png")
    analyst.window.exporter.save(Order())
    analyst.qtbot.waitUntil(lambda: any(job.finish_at_exit for job in analyst.window.worker._aside))
    kernel.release.set()
    assert not analyst.window.shut_down() and not children[0].is_running
    assert [result.scenario for result in exported] == list(analyst.workspace.scenarios)


def test_a_cancelled_map_stays_marked_and_compiled_kernels_need_no_provisional_one(in_february, kernel, children):
    analyst, workspace, previews = in_february, in_february.workspace, []
    workspace.edit_each(lambda _: {"signal_model": "random"})
    sees_provisional_maps(analyst)
    analyst.window.worker.cancel_all()
    assert "provisional: from the deterministic" in analyst.window.maps.panes[0].status.text()
    kernel.is_compiled = True
    children[0].stop()
    workspace.edit_each(lambda _: {"signal_model": "deterministic"})
    analyst.wait()
    for event in (workspace.scenarios_changed, workspace.answers_changed):
        event.connect(lambda: previews.extend(map(workspace.preview, (0, 1))))
    workspace.edit_each(lambda _: {"signal_model": "random"})
    analyst.sees_the_true_answers()
    assert previews and not any(previews)


def test_idle_work_is_done_once_skips_passing_edits_and_gives_way(in_february, kernel, children, monkeypatch):
    analyst, workspace, now = in_february, in_february.workspace, SimpleNamespace(s=0)
    monkeypatch.setattr(idle, "time", SimpleNamespace(monotonic=lambda: now.s))

    def errands_after(seconds):
        analyst.wait()
        now.s += seconds
        analyst.window.idle_work._follow()
        return [child.errand for child in children if child.is_idle_work]

    (first,) = errands_after(1)
    assert len(first.kernel_titles) == len(kernel_sets()) and first.scenarios == workspace.scenarios[:1]
    children[0].stop()
    analyst.click("stations.A.on")  # which needs no other radials
    assert errands_after(1) == errands_after(600) == [first]
    for settings in ({"ionosphere.model": "lwpc"}, {"frequency_khz": 13.6}):
        workspace.edit(settings)
        assert errands_after(1) == errands_after(40) == [first]
    assert errands_after(40)[1:] == [((), workspace.scenarios)]
    workspace.edit({"signal_model": "random"})
    analyst.qtbot.waitUntil(lambda: analyst.window.compiler.is_busy)
    analyst.window.idle_work._follow()
    assert [child.is_running for child in children] == [False, False, True]
    kernel.is_compiled = True
    children[2].stop()
    assert len(errands_after(1)) == 3
    analyst.window.shut_down()
    assert not children[-1].is_running


def test_edits_and_play_keep_a_fine_grid_while_other_assumptions_are_tried(
    quick_physics,  # noqa: F811
    how_sure,
    in_february,
    monkeypatch,
):
    analyst, workspace, loads, cell_counts = in_february, in_february.workspace, [], set()
    workspace.edit_each(lambda _: {"grid_deg": 5, "extent": [0, 30, -180, -120], "hours": 1})
    analyst.wait()
    assert analyst.window.finding.sensitivity
    sampled_coverage = coverage_source.sampled_coverage
    monkeypatch.setattr(coverage_source, "sampled_coverage", lambda *a: loads.append(a) or sampled_coverage(*a))
    workspace.answers_changed.connect(lambda: cell_counts.update(len(a.result.values) for a in workspace.answers))
    analyst.click("stations.A.on")
    analyst.wait()
    analyst.window.travel.toggle_play()
    analyst.qtbot.waitUntil(lambda: workspace.scenario.hours == (2,) and workspace.is_settled, timeout=60_000)
    analyst.window.travel.stop()
    assert cell_counts == {6 * 12} and not loads
