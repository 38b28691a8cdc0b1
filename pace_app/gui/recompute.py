"""Keeping each pane's result up to date with its scenario."""

from pace_app.gui.worker import Job, Worker
from pace_app.gui.workspace import PANES, Answer, Workspace
from pace_app.study.evaluation import evaluate
from pace_app.study.scenario import Scenario


class Recomputer:
    def __init__(self, workspace: Workspace, worker: Worker) -> None:
        self._workspace, self._worker = workspace, worker
        self._asked: list[Scenario | None] = [None, None]
        workspace.scenarios_changed.connect(self._follow)
        self._follow()

    def again(self) -> None:
        """After a cancel or a failure, or because a file has changed on disk."""
        self._asked = [None, None]
        self._follow()

    def _follow(self) -> None:
        for pane, scenario in enumerate(self._workspace.scenarios):
            if scenario != self._asked[pane]:
                self._asked[pane] = scenario
                self._ask(pane, scenario)

    def _ask(self, pane: int, scenario: Scenario) -> None:
        workspace = self._workspace
        if workspace.answers[pane].failure:
            workspace.set_answer(pane, Answer(workspace.answers[pane].result))
        job = Job(
            slot=PANES[pane],
            title=f"Computing {PANES[pane]}",
            work=lambda progress: evaluate(scenario, progress=progress),
            done=lambda result: workspace.set_answer(pane, Answer(result)),
            failed=lambda why: workspace.set_answer(pane, Answer(workspace.answers[pane].result, why)),
        )
        self._worker.submit(job)
