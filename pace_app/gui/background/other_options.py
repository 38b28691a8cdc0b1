"""Computing the options that are not on show, one at a time, after those that are."""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from functools import partial

from pace_app.base.errors import InputError
from pace_app.base.work import Progress
from pace_app.gui.background.worker import Job, Urgency, Worker
from pace_app.gui.state.values import Answer, Summary
from pace_app.gui.state.workspace import Workspace
from pace_app.scenario.scenario import Scenario
from pace_app.study.options import Option
from pace_app.systems.evaluation import evaluate
from pace_app.systems.registry import system_of
from pace_app.systems.result import Result

# A whole result makes its option quick to show, but it holds its coverage: tens of MB on the reports' cells, and
# hundreds on a fine grid. So on a fine grid only those that share the coverage of A or B are kept.
_MOST_OTHER_COVERAGES = 3
_MOST_KEPT_BYTES = 300e6
_SHARE_BESIDE_TWO_COVERAGES = 0.2  # of those bytes, when A and B each hold a coverage of their own


def _slow_work(scenario: Scenario) -> Hashable:
    """Return a value that is equal for scenarios whose results hold the same coverage."""
    with suppress(InputError):  # evaluating it will say what is wrong
        if preparation := system_of(scenario).preparation:
            return scenario.system, preparation.key(scenario)
    return None


def _is_prepared(scenario: Scenario) -> bool:
    with suppress(InputError):
        preparation = system_of(scenario).preparation
        return not preparation or preparation.is_done(scenario)
    return True


def _evaluate_one(options: Sequence[Option], progress: Progress) -> tuple[Option, Result | str]:
    """Evaluate the first option whose coverage is at hand, or else the first, and return its result or its error."""
    option = next((each for each in options if _is_prepared(each.scenario)), options[0])
    try:
        return option, evaluate(option.scenario, progress=progress)
    except InputError as error:
        return option, str(error)


class OtherOptions:
    """Keeps a summary of every option up to date, and the whole results of as many as memory allows."""

    def __init__(self, workspace: Workspace, worker: Worker) -> None:
        self._workspace, self._worker = workspace, worker
        self._asked: list[Option] = []
        self._coverages: dict[int, tuple[Scenario, Hashable]] = {}  # `_slow_work` of each option, by key
        workspace.scenarios_changed.connect(self._follow)
        workspace.results_forgotten.connect(self._start_again)
        self._follow()

    def _start_again(self) -> None:
        self._asked = []
        self._follow()

    def _follow(self) -> None:
        workspace = self._workspace
        self._keep_within_memory()
        others = [option for option in workspace.study.options if option.key not in workspace.study.shown]
        missing = [option for option in others if not workspace.summary_of(option.key)]
        if missing == self._asked:
            return
        self._asked = missing
        if not missing:
            self._worker.withdraw(self)
            return
        title = f"Computing the other options: {len(missing)} to go"
        job = Job(self, title, partial(_evaluate_one, missing), self._done, self._failed, urgency=Urgency.OTHER_OPTIONS)
        self._worker.submit(job)

    def _done(self, found: tuple[Option, Result | str]) -> None:
        option, result = found
        if isinstance(result, Result):
            self._workspace.set_answer(option.key, Answer(result))
        else:
            self._workspace.set_summary(option.key, Summary(option.scenario, failure=result))
        self._start_again()

    def _failed(self, why: str) -> None:
        asked, self._asked = self._asked, []
        for option in asked:
            self._workspace.set_summary(option.key, Summary(option.scenario, failure=why))

    def _coverage_of(self, key: int) -> Hashable:
        scenario = self._workspace.study.option(key).scenario
        if key not in self._coverages or self._coverages[key][0] is not scenario:
            self._coverages[key] = scenario, _slow_work(scenario)
        return self._coverages[key][1]

    def _keep_within_memory(self) -> None:
        workspace = self._workspace
        others = [option.key for option in workspace.study.options if option.key not in workspace.study.shown]
        results = {key: result for key in others if (result := workspace.answer_of(key).result)}
        if not results:
            return
        coverages = set(map(self._coverage_of, workspace.study.shown))
        most_coverages, kept_bytes = len(coverages) + _MOST_OTHER_COVERAGES, 0
        most_bytes = _MOST_KEPT_BYTES * (_SHARE_BESIDE_TWO_COVERAGES if len(coverages) > 1 else 1)
        for key, result in results.items():
            coverage = self._coverage_of(key)
            if len(coverages) < most_coverages and not result.scenario.grid_deg:
                coverages.add(coverage)
            if coverage in coverages and kept_bytes + result.cell_times.nbytes <= most_bytes:
                kept_bytes += result.cell_times.nbytes
            else:
                workspace.drop_result(key)
