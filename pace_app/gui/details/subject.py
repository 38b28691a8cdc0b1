"""What the Why tabs explain: the pin, unless a cell has been chosen since it was dropped."""

from functools import partial

from pace_app.analysis.places import at_places
from pace_app.earth.places import Places
from pace_app.gui.background.worker import Worker
from pace_app.gui.details.pointwise import FIRST_PLACE_WAIT, PointwiseWork
from pace_app.gui.state.events import Event
from pace_app.gui.state.workspace import Workspace
from pace_app.presentation.setting_names import without_keys
from pace_app.study.marks import Mark, places_marked
from pace_app.study.study import Pair
from pace_app.systems.result import Result

CELL, PIN = "cell", "pin"
SUBJECT_TITLES = {CELL: "The selected cell", PIN: "The pinned place"}


def _at_pin(scenarios: Pair, places: Places) -> list[Result]:
    return [at_places(scenario, places) for scenario in scenarios]


class Subject:
    """The place to explain, and the results of A and B there. The pin's are computed at the pin itself."""

    def __init__(self, workspace: Workspace, worker: Worker) -> None:
        self._workspace = workspace
        self.chosen = Event()  # a cell or the pin has been chosen, or has gone
        self.computed = Event()  # the results at the pin have arrived, or failed
        self._work = PointwiseWork(worker, "Computing at the pin", self.computed.emit)
        self._asked: tuple[Pair, Mark] | None = None
        self._latest = PIN
        self._seen = workspace.view
        workspace.view_changed.connect(self._follow_view)
        workspace.cell_clicked.connect(partial(self.choose, CELL))
        workspace.pin_dropped.connect(partial(self.choose, PIN))
        workspace.scenarios_changed.connect(self._work.drop)

    def choose(self, kind: str) -> None:
        """Explain the `CELL` or the `PIN` from now on, whenever there are both."""
        self._latest = kind
        self.chosen.emit()

    def _follow_view(self) -> None:
        before, view = self._seen, self._workspace.view
        self._seen = view
        if view.pin != before.pin:
            self.choose(PIN)
        elif (view.cell, view.point) != (before.cell, before.point):
            self.choose(CELL)

    @property
    def pin(self) -> Mark | None:
        """The pin, if that is what is explained."""
        if self._latest == CELL and self._workspace.selected_cell is not None:
            return None
        return self._workspace.view.pin

    @property
    def number(self) -> int | None:
        """The place's number among those of `results`, or None if there is nothing to explain."""
        return 0 if self.pin else self._workspace.selected_cell

    def ask(self) -> None:
        """Have the worker compute the results at the pin, if they are needed and not yet known."""
        if pin := self.pin:
            scenarios, places = self._workspace.scenarios, places_marked([pin])
            self._asked = scenarios, pin
            self._work.want_at(self._asked, scenarios, places, partial(_at_pin, scenarios, places))

    def results(self) -> list[Result]:
        """Return the results of A and B that hold the place, or an empty list if none are up to date."""
        workspace = self._workspace
        if self.pin:
            is_current = self._asked == (workspace.scenarios, self.pin)
            return self._work.answer if is_current and self._work.answer else []
        comparison = workspace.comparison
        if comparison and workspace.is_settled and self.number is not None:
            return [comparison.a, comparison.b]
        return []

    def why_unanswered(self) -> str:
        """Return the message to show while the pin has no results, or an empty string if a cell is explained."""
        if not self.pin:
            return ""
        return without_keys(self._work.failure) or FIRST_PLACE_WAIT
