"""Keeping each pane's result up to date with its scenario."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import partial

from pace_app.base.errors import InputError
from pace_app.base.work import Progress
from pace_app.gui.background.worker import Job, Urgency, Worker
from pace_app.gui.state.workspace import PANES, Answer, Workspace
from pace_app.scenario.scenario import Scenario, grid_of, on_report_cells
from pace_app.systems.evaluation import evaluate
from pace_app.systems.layer_names import is_slow_layer
from pace_app.systems.registry import system_of
from pace_app.systems.result import Result, places_of


def _solve(scenario: Scenario, layer: str, known: Result | None, progress: Progress) -> Result:
    result = known or evaluate(scenario, progress=progress)
    result.layer(layer, progress=progress)
    return result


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

    def _slots(self, panes: Sequence[int]) -> list[Hashable]:
        return [slot for pane in panes for slot in (("preview", pane), PANES[pane])]

    def fraction(self, panes: Sequence[int]) -> float:
        """How far the work for some panes has got."""
        return self._worker.fraction(self._slots(panes))

    def cancel(self, panes: Sequence[int]) -> None:
        self._worker.cancel(self._slots(panes))

    def _follow(self) -> None:
        workspace = self._workspace
        for pane, (scenario, layer) in enumerate(zip(workspace.scenarios, workspace.view.shown_layers, strict=True)):
            wanted = (scenario, layer if is_slow_layer(layer) or scenario.grid_deg else "availability")
            asked = self._asked[pane]
            if asked and asked[0] != scenario and self._take_new_name(pane, asked[0], scenario):
                asked = self._asked[pane] = scenario, asked[1]
            if wanted != asked:
                self._asked[pane] = wanted
                self._ask(pane, *wanted, workspace.current_result(pane) if asked and asked[0] == scenario else None)

    def _take_new_name(self, pane: int, asked: Scenario, scenario: Scenario) -> bool:
        """Keep a pane's result if only its name has changed. Returns whether that was so."""
        result = self._workspace.answers[pane].result
        if not result or result.scenario != asked or asked.model_copy(update={"name": scenario.name}) != scenario:
            return False
        if self._worker.is_busy_with(PANES[pane]):
            return False
        self._workspace.set_answer(pane, Answer(replace(result, scenario=scenario)))
        return True

    def _needs_preview(self, pane: int, scenario: Scenario) -> bool:
        """Whether to show the reports' cells before a fine grid. After a small edit they would only flicker."""
        shown = self._workspace.answers[pane].result
        if not scenario.grid_deg:
            return False
        if not shown or places_of(shown) != grid_of(scenario):
            return True
        preparation = system_of(scenario).preparation
        try:
            return bool(preparation and not preparation.is_done(scenario))
        except InputError:  # the job itself will say what is wrong
            return False

    def _ask_preview(self, pane: int, coarse: Scenario, layer: str) -> None:
        job = Job(
            slot=("preview", pane),
            title=f"Computing {PANES[pane]}",
            work=partial(_solve, coarse, layer, None),
            done=lambda result: self._workspace.set_answer(pane, Answer(result)),
            shows_own_progress=True,
            failed=lambda _: None,  # the fine grid fails too, and says why
        )
        self._worker.submit(job)

    def _ask(self, pane: int, scenario: Scenario, slow_layer: str, known: Result | None) -> None:
        workspace = self._workspace
        if workspace.answers[pane].failure:
            workspace.set_answer(pane, Answer(workspace.answers[pane].result))
        self._worker.withdraw(("preview", pane))
        if not known and self._needs_preview(pane, scenario):
            self._ask_preview(pane, on_report_cells(scenario), slow_layer)

        job = Job(
            slot=PANES[pane],
            title=f"Computing {PANES[pane]}" + (f" at {scenario.grid_deg:g}°" if scenario.grid_deg else ""),
            work=partial(_solve, scenario, slow_layer, known),
            done=lambda result: workspace.set_answer(pane, Answer(result)),
            failed=lambda why: workspace.set_answer(pane, Answer(workspace.answers[pane].result, why)),
            shows_own_progress=True,
            urgency=Urgency.FINE_GRID if scenario.grid_deg else Urgency.NOW,
        )
        self._worker.submit(job)
