"""Keeping each pane's result up to date with its scenario."""

from pace_app.base.work import Progress
from pace_app.gui.worker import Job, Worker
from pace_app.gui.workspace import PANES, Answer, Workspace
from pace_app.scenario.scenario import Scenario
from pace_app.systems.evaluation import evaluate
from pace_app.systems.layer_names import is_slow_layer
from pace_app.systems.result import Result


class Recomputer:
    """Asks the worker for a pane's result whenever its scenario, or a slow layer, changes."""

    def __init__(self, workspace: Workspace, worker: Worker) -> None:
        self._workspace, self._worker = workspace, worker
        self._asked: list[tuple[Scenario, str] | None] = [None, None]
        workspace.scenarios_changed.connect(self._follow)
        workspace.view_changed.connect(self._follow)
        self._follow()

    def again(self) -> None:
        """Compute both panes afresh: after a cancel or a failure, or because a file has changed on disk."""
        self._asked = [None, None]
        self._follow()

    def _follow(self) -> None:
        workspace = self._workspace
        for pane, (scenario, layer) in enumerate(zip(workspace.scenarios, workspace.view.shown_layers, strict=True)):
            wanted = (scenario, layer if is_slow_layer(layer) else "availability")
            asked = self._asked[pane]
            if wanted != asked:
                self._asked[pane] = wanted
                self._ask(pane, *wanted, workspace.current_result(pane) if asked and asked[0] == scenario else None)

    def _ask(self, pane: int, scenario: Scenario, slow_layer: str, known: Result | None) -> None:
        workspace = self._workspace
        if workspace.answers[pane].failure:
            workspace.set_answer(pane, Answer(workspace.answers[pane].result))

        def work(progress: Progress) -> Result:
            result = known or evaluate(scenario, progress=progress)
            result.layer(slow_layer, progress=progress)
            return result

        job = Job(
            slot=PANES[pane],
            title=f"Computing {PANES[pane]}",
            work=work,
            done=lambda result: workspace.set_answer(pane, Answer(result)),
            failed=lambda why: workspace.set_answer(pane, Answer(workspace.answers[pane].result, why)),
        )
        self._worker.submit(job)
