"""The values that the workspace holds beside the study."""

from collections.abc import Callable
from typing import NamedTuple

from pace_app.analysis.options.outcome import Outcome
from pace_app.base.words import joined_by_and
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.scenario.scenario import Scenario
from pace_app.study.marks import Mark, MarkedRoute
from pace_app.study.options import Option
from pace_app.study.requirement import Requirement
from pace_app.study.study import Study
from pace_app.systems.result import Result
from pace_app.systems.times import Daylight


class Work(NamedTuple):
    """The part of a study that Undo and Redo restore."""

    options: tuple[Option, ...]
    shown: tuple[int, int]
    requirement: Requirement
    cost_unit: str
    pin: Mark | None
    route: MarkedRoute | None
    linked: bool
    daylight: Daylight | None

    @classmethod
    def of(cls, study: Study) -> "Work":
        view = study.view
        return cls(
            study.options,
            study.shown,
            study.requirement,
            study.cost_unit,
            view.pin,
            view.route,
            view.linked,
            view.daylight,
        )


class Preview(NamedTuple):
    """Why a result is only provisional. It stands in for that of a scenario which takes longer."""

    scenario: Scenario  # the one that it stands in for
    sources: tuple[str, ...]  # each completes "These figures are …"
    awaited: str  # such as "the finer map"

    @classmethod
    def on_cells(cls, scenario: Scenario) -> "Preview":
        """Return the preview of a fine grid by the reports' cells."""
        return cls(scenario, (f"from the {len(REPORT_CELLS)} cells",), "the finer map")

    @property
    def source(self) -> str:
        return joined_by_and(self.sources)

    @property
    def reason(self) -> str:
        return f"{self.source}, until {self.awaited} is ready"


class Answer(NamedTuple):
    """An option's last result, and the error message if the attempt at a newer one failed or was cancelled."""

    result: Result | None = None
    failure: str = ""
    preview: Preview | None = None  # if the result is provisional


class Summary(NamedTuple):
    """What the list knows of an option, whether or not its whole result is kept."""

    scenario: Scenario
    outcome: Outcome | None = None
    failure: str = ""


class Brush(NamedTuple):
    """The selected map tool, and the weight that the brush and the rectangle paint."""

    tool: str = "inspect"  # or "brush", "rectangle", "station", "pin" or "route"
    weight: float = 1


class Offer(NamedTuple):
    """A message above the maps, with an optional button, that stays until it is accepted or dismissed."""

    text: str
    action: str = ""
    accept: Callable[[], None] = lambda: None
    decline: Callable[[], None] = lambda: None
