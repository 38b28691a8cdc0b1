"""Keeping the results of the options on show up to date with their scenarios."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from pace_app.base.errors import InputError
from pace_app.base.work import Progress
from pace_app.gui.background.worker import Job, Urgency, Worker
from pace_app.gui.state.values import Answer, Preview
from pace_app.gui.state.workspace import PANES, Workspace
from pace_app.scenario.scenario import Scenario, differ_only_in_name, grid_of, is_regional, on_report_cells
from pace_app.systems.evaluation import evaluate
from pace_app.systems.layer_names import is_slow_layer
from pace_app.systems.parts.kernels import KernelSet
from pace_app.systems.registry import system_of
from pace_app.systems.result import Result, is_layer_ready, places_of


class _Request(NamedTuple):
    """What the worker has been asked to make for an option."""

    scenario: Scenario
    layer: str  # the layer on show if it is slow to make or the grid is fine, or else "availability"


def _solve(scenario: Scenario, layer: str, known: Result | None, progress: Progress) -> Result:
    result = known or evaluate(scenario, progress=progress)
    result.layer(layer, progress=progress)
    return result


def _result_slot(key: int) -> Hashable:
    return "result", key


def _preview_slot(key: int) -> Hashable:
    return "preview", key


class Recomputer:
    """The link between the workspace and the worker, which keeps the results on show up to date.

    It asks for an option's result when the option is on show and its scenario, or a slow layer, has changed.
    """

    def __init__(self, workspace: Workspace, worker: Worker) -> None:
        self._workspace, self._worker = workspace, worker
        self._asked: dict[int, _Request] = {}  # by option's key
        workspace.scenarios_changed.connect(self._follow)
        workspace.view_changed.connect(self._follow)
        self._follow()

    def again(self) -> None:
        """Compute the options afresh: after a cancel or a failure, or because a file has changed on disk."""
        self._asked.clear()
        self._follow(is_afresh=True)
        self._workspace.forget_results()

    def _slots(self, panes: Sequence[int]) -> list[Hashable]:
        keys = [self._workspace.study.shown[pane] for pane in panes]
        return [slot for key in keys for slot in (_preview_slot(key), _result_slot(key))]

    def fraction(self, panes: Sequence[int]) -> float:
        """Return how far the work for some panes has got, from 0 to 1."""
        return self._worker.fraction(self._slots(panes))

    def cancel(self, panes: Sequence[int]) -> None:
        self._worker.cancel(self._slots(panes))

    def _follow(self, is_afresh: bool = False) -> None:
        workspace = self._workspace
        for gone in self._asked.keys() - set(workspace.study.shown):
            del self._asked[gone]
            self._worker.withdraw(_preview_slot(gone))
            self._worker.withdraw(_result_slot(gone))
        for pane, key in enumerate(workspace.study.shown):
            scenario, layer = workspace.scenarios[pane], workspace.view.shown_layers[pane]
            wanted = _Request(scenario, layer if is_slow_layer(layer) or scenario.grid_deg else "availability")
            asked = self._asked.get(key)
            if asked and asked.scenario != scenario and self._take_new_name(key, asked.scenario, scenario):
                asked = self._asked[key] = asked._replace(scenario=scenario)
            if wanted != asked:
                self._asked[key] = wanted
                is_reusable = asked.scenario == scenario if asked else not is_afresh
                known = workspace.current_result(pane) if is_reusable else None
                if asked or not (known and is_layer_ready(known, wanted.layer)):
                    self._ask(pane, key, wanted, known)

    def _take_new_name(self, key: int, asked: Scenario, scenario: Scenario) -> bool:
        """Keep an option's result if only its name has changed, and return whether that was so."""
        result = self._workspace.answer_of(key).result
        if not result or result.scenario != asked or not differ_only_in_name(asked, scenario):
            return False
        if self._worker.is_busy_with(_result_slot(key)):
            return False
        self._workspace.set_answer(key, Answer(replace(result, scenario=scenario)))
        return True

    def _needs_preview(self, key: int, scenario: Scenario) -> bool:
        """Return whether to show the reports' cells while a fine grid is computed.

        They are not shown after an edit that is quick to compute, when they would only flicker.
        """
        shown = self._workspace.answer_of(key).result
        if not scenario.grid_deg or is_regional(scenario):
            return False
        if not shown or places_of(shown) != grid_of(scenario):
            return True
        preparation = system_of(scenario).preparation
        try:
            return bool(preparation and not preparation.is_done(scenario))
        except InputError:  # the job itself will say what is wrong
            return False

    def _ask(self, pane: int, key: int, request: _Request, known: Result | None) -> None:
        """Submit the job for an option's result and layer, after a preview if needed. `known` is a result to reuse."""
        workspace, (scenario, layer) = self._workspace, request
        title = f"Computing {PANES[pane]}"

        def done(result: Result) -> None:
            self._worker.withdraw(_preview_slot(key))
            workspace.set_answer(key, Answer(result))

        def set_failure(why: str) -> None:
            workspace.set_answer(key, workspace.answer_of(key)._replace(failure=why))

        def is_waiting_for(kernels: KernelSet) -> None:
            if not known:
                self._ask_for_stand_in(key, title, request, Preview(scenario, (), ""), kernels)

        if workspace.answer_of(key).failure:
            set_failure("")
        self._worker.withdraw(_preview_slot(key))
        if not known and self._needs_preview(key, scenario):
            self._ask_for_preview(key, title, _Request(on_report_cells(scenario), layer), Preview.on_cells(scenario))
        job = Job(
            slot=_result_slot(key),
            title=f"{title} at {scenario.grid_deg:g}°" if scenario.grid_deg else title,
            work=partial(_solve, scenario, layer, known),
            done=done,
            failed=set_failure,
            shows_own_progress=True,
            urgency=Urgency.FINE_GRID if scenario.grid_deg else Urgency.NOW,
            is_waiting_for=is_waiting_for,
        )
        self._worker.submit(job)

    def _ask_for_preview(self, key: int, title: str, request: _Request, preview: Preview) -> None:
        """Submit the job for a provisional result, which `request` describes."""

        def done(result: Result) -> None:
            failure = self._workspace.answer_of(key).failure
            self._workspace.set_answer(key, Answer(result, failure, preview))

        job = Job(
            slot=_preview_slot(key),
            title=title,
            work=partial(_solve, request.scenario, request.layer, None),
            done=done,
            failed=lambda _: None,  # the real result fails too, and says why
            shows_own_progress=True,
            is_waiting_for=partial(self._ask_for_stand_in, key, title, request, preview),
        )
        self._worker.submit(job)

    def _ask_for_stand_in(self, key: int, title: str, request: _Request, preview: Preview, kernels: KernelSet) -> None:
        """Ask for a request's result from the simpler model that needs none of some kernels, if the system has one."""
        if not kernels.stand_in:
            return
        simpler = request.scenario.with_settings(kernels.stand_in.settings)
        if simpler != request.scenario:  # or else it is the layer that needs them
            sources = (*preview.sources, kernels.stand_in.source)
            why = Preview(preview.scenario, sources, preview.awaited or kernels.title)
            self._ask_for_preview(key, title, request._replace(scenario=simpler), why)
