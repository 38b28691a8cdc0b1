"""The window keeps results by option, and one function evaluates many scenarios."""

import pytest

from pace_app import Scenario, evaluate
from pace_app.base.work import CancelledError
from pace_app.gui.background import recompute
from pace_app.gui.background.worker import Worker
from pace_app.gui.state.workspace import Workspace
from pace_app.study.study import Study
from pace_app.systems import evaluation

THREE = [Scenario(name=f"{n} signals", months=2, hours=6, min_signals=n) for n in (3, 4, 5)]


@pytest.fixture
def evaluated(monkeypatch):
    """The scenarios that have been evaluated, in order."""
    scenarios = []

    def recording(scenario, progress):
        scenarios.append(scenario)
        return evaluate(scenario, progress=progress)

    for module in (recompute, evaluation):
        monkeypatch.setattr(module, "evaluate", recording)
    return scenarios


def test_a_result_stays_with_its_option_through_the_panes(qtbot, evaluated):
    workspace, worker = Workspace(Study.of(THREE)), Worker(None)
    recomputer = recompute.Recomputer(workspace, worker)

    def indices():
        qtbot.waitUntil(lambda: workspace.is_settled, timeout=60_000)
        return [answer.result.index for answer in workspace.answers]

    first, second, third = (evaluate(each).index for each in THREE)
    try:
        assert indices() == [first, second]
        workspace.show_option(1, 2)
        assert indices() == [first, third]
        workspace.swap()
        assert workspace.is_settled and indices() == [third, first]
        workspace.undo()
        workspace.undo()
        assert workspace.is_settled and indices() == [first, second] and evaluated == THREE

        workspace.edit({"hours": 18})
        workspace.show_option(1, 2)
        assert workspace.current_result(1) is None  # its result is for the old question
        assert indices()[1] == evaluate(THREE[2].with_settings({"hours": 18})).index != third

        workspace.load(Study.of(THREE[:2]))
        assert indices() == [first, second] and workspace.answer_of(2).result is None
        assert recomputer.fraction([0, 1]) == 0
    finally:
        worker.stop()


def test_many_are_answered_in_order_each_once_and_grouped_by_their_coverage(evaluated):
    low, high = THREE[:2], [each.with_settings({"frequency_khz": 13.6}) for each in THREE[:2]]
    given = [low[0], high[0], low[1], low[0], high[1]]
    fractions = []
    assert evaluation.indices_of(given, fractions.append) == [evaluate(each).index for each in given]
    assert evaluated == [*low, *high] and fractions == sorted(fractions) and fractions[-1] >= 0.75
    assert evaluation.indices_of([]) == []


def test_many_quick_evaluations_can_be_cancelled(evaluated):
    def progress(fraction):
        if fraction > 0.5:
            raise CancelledError

    with pytest.raises(CancelledError):
        evaluation.indices_of(THREE, progress)
    assert evaluated == THREE[:2]
