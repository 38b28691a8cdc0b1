"""The window's state, with no Qt in it. Widgets change it through its methods and follow its events."""

import dataclasses
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from pace_app.analysis.comparison import Comparison
from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError
from pace_app.base.words import joined_by_and
from pace_app.earth.grid import Grid
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.gui.state.events import Event
from pace_app.presentation.setting_names import without_keys
from pace_app.scenario.scenario import Scenario, grid_of, on_report_cells
from pace_app.scenario.weights import cell_weights
from pace_app.study.editing import Changes, edited
from pace_app.study.marks import Mark, MarkedRoute
from pace_app.study.options import Option
from pace_app.study.question import question_of
from pace_app.study.study import Pair, Study
from pace_app.study.view import View
from pace_app.systems.registry import system_of
from pace_app.systems.result import Result, is_layer_ready, places_of
from pace_app.systems.system import System
from pace_app.systems.times import Daylight

PANES = "AB"
_UNDO_DEPTH, _MOST_WARNINGS = 1000, 4

Place = tuple[float, float]  # latitude and longitude, in degrees


class Work(NamedTuple):
    """The part of a study that Undo and Redo restore."""

    options: tuple[Option, ...]
    shown: tuple[int, int]
    pin: Mark | None
    route: MarkedRoute | None
    linked: bool
    daylight: Daylight | None

    @classmethod
    def of(cls, study: Study) -> "Work":
        view = study.view
        return cls(study.options, study.shown, view.pin, view.route, view.linked, view.daylight)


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


class Workspace:
    """Everything that the window shows: the study, each option's result, and the history for Undo.

    A pane is 0 for A and 1 for B, and shows one of the study's options.
    """

    def __init__(self, study: Study) -> None:
        self.study = study
        self._answers: dict[int, Answer] = {}  # by option's key
        self.brush = Brush()
        self.aspect: float | None = None  # width over height of the maps on show
        self.cursor: Place | None = None
        self.is_panning = False
        self.draft_weights: dict[int, Floats] = {}  # by pane: painted, but not yet in its scenario
        self.draft_changed = Event()
        self.message = self.news = ""
        self.warnings: list[str] = []
        self.offer: Offer | None = None
        self.scenarios_changed = Event()
        self.view_changed = Event()
        self.answers_changed = Event()
        self.brush_changed, self.cursor_changed, self.message_changed = Event(), Event(), Event()
        self.offer_changed, self.news_changed, self.cell_clicked = Event(), Event(), Event()
        self.history_changed, self.pin_dropped, self.route_drawn = Event(), Event(), Event()
        self._undo: list[Work] = []
        self._redo: list[Work] = []
        self._gesture: object = None

    @property
    def scenarios(self) -> Pair:
        """The scenarios of A and B."""
        return self.study.pair

    @property
    def view(self) -> View:
        return self.study.view

    @property
    def answers(self) -> tuple[Answer, Answer]:
        """The answers of A and B."""
        a, b = self.study.shown
        return self.answer_of(a), self.answer_of(b)

    def answer_of(self, key: int) -> Answer:
        """Return an option's last answer, whether or not it is on show."""
        return self._answers.get(key, Answer())

    @property
    def editing(self) -> int:
        """The pane that the controls show."""
        return self.view.edited_pane

    @property
    def scenario(self) -> Scenario:
        """The scenario that the controls show."""
        return self.scenarios[self.editing]

    @property
    def system(self) -> System:
        """The system of the pane being edited, which decides the controls, menus and tabs on show."""
        return system_of(self.scenario)

    @property
    def work(self) -> Work:
        return Work.of(self.study)

    @property
    def places(self) -> Grid:
        """The cells of B's map, among which the selected cell is numbered."""
        result = self.answers[1].result
        return grid_of(result.scenario) if result else REPORT_CELLS

    @property
    def selected_cell(self) -> int | None:
        return self.view.selected_in(self.places)

    @property
    def is_linked(self) -> bool:
        """Whether the options share their question: they were asked to, and no setting of the question differs."""
        return self.study.question is not None

    def link(self, is_linked: bool) -> None:
        """Link the options, giving them all the question of the one being edited, or unlink them so it may differ."""
        question = question_of(self.scenario) if is_linked else {}
        self.edit_options(lambda: {option.key: question for option in self.study.options}, linked=is_linked)

    def is_edited(self, pane: int) -> bool:
        """Return whether edits go to this pane, alone or with the other."""
        return self.view.edit_both or pane == self.editing

    def current_result(self, pane: int) -> Result | None:
        """Return the pane's result, or None if it has none or it is out of date."""
        result = self.answers[pane].result
        return result if result and result.scenario == self.scenarios[pane] else None

    def preview(self, pane: int) -> Preview | None:
        """Return why the pane's result is provisional, if it is an up-to-date stand-in for one that takes longer."""
        answer, scenario = self.answers[pane], self.scenarios[pane]
        if answer.preview and answer.preview.scenario == scenario:
            return answer.preview
        if scenario.grid_deg and answer.result and answer.result.scenario == on_report_cells(scenario):
            return Preview.on_cells(scenario)
        return None

    def shared_preview(self, panes: Sequence[int]) -> Preview | None:
        """Return why some panes' results are provisional, if each of them is so, and in the same way."""
        first, *others = map(self.preview, panes)
        return first if first and all(other and other.reason == first.reason for other in others) else None

    @property
    def why_provisional(self) -> str:
        """One sentence on why the figures of both panes are provisional. It is empty unless both are, in one way."""
        preview = self.shared_preview((0, 1))
        return f"These figures are {preview.reason}." if preview else ""

    def drawable_result(self, pane: int) -> Result | None:
        """Return the pane's last result, or None if the worker has yet to compute the layer that the pane shows."""
        result = self.answers[pane].result
        return result if result and is_layer_ready(result, self.view.shown_layers[pane]) else None

    @property
    def comparison(self) -> Comparison | None:
        """The comparison of the results on screen, which may be out of date. None unless both are on the same grid."""
        a, b = (answer.result for answer in self.answers)
        return Comparison(a, b) if a and b and places_of(a) == places_of(b) else None

    @property
    def is_settled(self) -> bool:
        """Whether both panes have results that are up to date."""
        return all(self.current_result(pane) for pane in (0, 1))

    def weights(self, pane: int) -> Floats:
        """Return a pane's weights on the reports' cells, with any being painted, without waiting for its result."""
        if pane in self.draft_weights:
            return self.draft_weights[pane]
        try:
            return cell_weights(self.scenarios[pane].weights)
        except InputError:  # the pane shows the error
            return np.zeros(len(REPORT_CELLS))

    def edit(self, settings: Mapping[str, object], gesture: object = None) -> bool:
        """Set dotted keys in the pane or panes being edited, and return whether the edit was valid."""
        return self.edit_each(lambda pane: settings if self.is_edited(pane) else {}, gesture)

    def edit_system(self, system: System, settings_for: Callable[[Scenario], Mapping[str, object]]) -> bool:
        """Edit only the edited panes that show `system`, and return whether the edit was valid.

        `settings_for` gives the settings to change in a pane's scenario.
        """
        scenarios = self.scenarios
        return self.edit_each(
            lambda n: settings_for(scenarios[n]) if self.is_edited(n) and system_of(scenarios[n]) is system else {}
        )

    def edit_each(self, settings_for: Callable[[int], Changes], gesture: object = None, **also: Any) -> bool:
        """Change each pane by the settings that `settings_for` gives for it, and return whether the edit was valid.

        An invalid edit changes nothing, and the banner says why. `also` sets other fields of the `Work`, which are
        undone with the edit.
        """
        shown = self.study.shown
        return self.edit_options(lambda: {key: settings_for(pane) for pane, key in enumerate(shown)}, gesture, **also)

    def edit_options(self, changes: Callable[[], Mapping[int, Changes]], gesture: object = None, **also: Any) -> bool:
        """Change options by their keys, wherever they are shown, and return whether that was possible."""
        try:
            study = edited(self.study, changes())
        except InputError as error:
            self.tell(without_keys(str(error), self.scenario))
            self.scenarios_changed.emit()  # so that the control shows the unchanged value again
            return False
        self._step(Work.of(study)._replace(**also), gesture)
        return True

    def abandon(self, gesture: object) -> None:
        """Undo the changes of a gesture that is still under way, leaving nothing to redo."""
        if gesture is self._gesture:
            self._show(self._undo.pop(), None)

    def replace(self, scenarios: Pair, gesture: object = None) -> None:
        """Give the options in the panes new scenarios, as a step to undo.

        Successive changes that name the same gesture, such as a brush stroke, are undone as one.
        """
        by_key = dict(zip(self.study.shown, scenarios, strict=True))
        self._step(Work.of(self.study.with_scenarios(by_key)), gesture)

    def _step(self, work: Work, gesture: object = None) -> None:
        """Make `work` current, as a new step to undo unless it continues the last gesture."""
        if work == self.work:
            return
        if gesture is None or gesture is not self._gesture:
            self._undo = [*self._undo[-_UNDO_DEPTH:], self.work]
        self._redo.clear()
        self._show(work, gesture)

    def drop_pin(self, pin: Mark | None) -> None:
        self._step(self.work._replace(pin=pin))
        if pin:
            self.pin_dropped.emit()

    def change_route(self, **settings: object) -> bool:
        """Change the route's waypoints or speed, and return whether the route was valid.

        An invalid route changes nothing, and the banner says why.
        """
        try:
            route = MarkedRoute(**dict(self.view.route or MarkedRoute()) | settings)
        except InputError as error:
            self.tell(str(error))
            return False
        self._step(self.work._replace(route=None if route == MarkedRoute() else route))
        self.route_drawn.emit()
        return True

    def put(self, key: int, scenario: Scenario) -> None:
        """Give an option a new scenario, as a step to undo."""
        self._step(Work.of(self.study.with_scenarios({key: scenario})))

    def copy_into(self, pane: int) -> None:
        """Make the option in a pane the same as the one in the other pane."""
        self.put(self.study.shown[pane], self.scenarios[1 - pane])

    def load(self, study: Study) -> None:
        """Replace the study and its view, as a step to undo."""
        self.make_offer(None)
        self._step(Work.of(study))
        self.set_view(study.view)

    def show_option(self, pane: int, key: int) -> None:
        """Put an option in a pane, with any result that it has, as a step to undo."""
        self._step(Work.of(self.study.showing(pane, key)))

    def swap(self) -> None:
        self.show_option(0, self.study.shown[1])

    @property
    def can_undo(self) -> bool:
        return bool(self._undo)

    @property
    def can_redo(self) -> bool:
        return bool(self._redo)

    def undo(self) -> None:
        if self._undo:
            self._redo.append(self.work)
            self._show(self._undo.pop(), None)

    def redo(self) -> None:
        if self._redo:
            self._undo.append(self.work)
            self._show(self._redo.pop(), None)

    def _show(self, work: Work, gesture: object) -> None:
        before = self.study
        self.study, self._gesture = Study(work.options, work.shown, before.view), gesture
        self._answers = {key: self._answers[key] for key, _, _ in work.options if key in self._answers}
        self.tell("")
        if self.study != before:
            self.scenarios_changed.emit()
        if work.shown != before.shown:
            self.answers_changed.emit()
        self.change_view(pin=work.pin, route=work.route, linked=work.linked, daylight=work.daylight)
        self.history_changed.emit()

    def set_view(self, view: View) -> None:
        if view != self.view:
            self.study = dataclasses.replace(self.study, view=view)
            self.view_changed.emit()

    def change_view(self, **settings: object) -> None:
        self.set_view(self.view.changed(**settings))

    def choose_target(self, name: str) -> None:
        """Send edits to a pane, by its letter, or to "Both"."""
        view = self.view.changed(editing=self.view.editing if name == "Both" else name, edit_both=name == "Both")
        self.study = dataclasses.replace(self.study, view=view)
        self.view_changed.emit()  # even if nothing changed, to check again a button that the click unchecked

    def set_answer(self, key: int, answer: Answer) -> None:
        """Keep an answer under its option's key."""
        self._answers[key] = answer
        self.answers_changed.emit()

    def set_brush(self, brush: Brush) -> None:
        self.brush = brush
        self.brush_changed.emit()

    def show_draft(self, weights: dict[int, Floats]) -> None:
        """Show weights that are being painted, by pane, without changing the scenarios."""
        self.draft_weights = weights
        self.draft_changed.emit()

    def toggle_tool(self, tool: str) -> None:
        """Select a map tool, or go back to "inspect" if that tool is already selected."""
        self.set_brush(self.brush._replace(tool="inspect" if self.brush.tool == tool else tool))

    def point_at(self, place: Place | None) -> None:
        """Record the place under the pointer, which the maps and the status bar follow."""
        if place != self.cursor:
            self.cursor = place
            self.cursor_changed.emit()

    def tell(self, message: str) -> None:
        """Show a problem above the maps, until the next edit."""
        if message != self.message:
            self.message = message
            self.message_changed.emit()

    def warn(self, warning: str) -> None:
        """Show a problem above the maps, until it is dismissed."""
        if warning not in self.warnings:
            self.warnings = [*self.warnings, warning][-_MOST_WARNINGS:]
            self.message_changed.emit()

    def dismiss(self) -> None:
        self.message, self.warnings = "", []
        self.message_changed.emit()

    def announce(self, news: str) -> None:
        """Show a passing message in the status bar, such as that a file was saved."""
        self.news = news
        self.news_changed.emit()

    def make_offer(self, offer: Offer | None) -> None:
        self.offer = offer
        self.offer_changed.emit()
