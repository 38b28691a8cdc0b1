"""The window's state, with no Qt in it. Widgets change it through its methods and follow its events."""

import dataclasses
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

import numpy as np

from pace_app.analysis.comparison import Comparison
from pace_app.analysis.options.outcome import Outcomes
from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError
from pace_app.earth.grid import Grid
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.gui.state.computed import Computed
from pace_app.gui.state.costed import Costed
from pace_app.gui.state.events import Event
from pace_app.gui.state.values import Answer, Brush, Offer, Preview, Summary, Work
from pace_app.presentation.setting_names import without_keys
from pace_app.scenario.scenario import Scenario, grid_of, on_report_cells
from pace_app.scenario.weights import cell_weights
from pace_app.study.editing import Changes, edited
from pace_app.study.marks import Mark, MarkedRoute
from pace_app.study.question import question_of
from pace_app.study.requirement import Requirement
from pace_app.study.study import Pair, Study
from pace_app.study.view import View
from pace_app.systems.registry import system_of
from pace_app.systems.result import Result, is_layer_ready, places_of
from pace_app.systems.system import System

PANES = "AB"
_UNDO_DEPTH, _MOST_WARNINGS = 1000, 4

Place = tuple[float, float]  # latitude and longitude, in degrees


def _scenarios_by_key(study: Study) -> dict[int, Scenario]:
    return {option.key: option.scenario for option in study.options}


class Workspace:
    """Everything that the window shows: the study, each option's result, and the history for Undo.

    A pane is 0 for A and 1 for B, and shows one of the study's options.
    """

    def __init__(self, study: Study) -> None:
        self.study = study
        self._computed, self.costed = Computed(), Costed(study)
        self._also_selected: frozenset[int] = frozenset()  # options off show that edits go to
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
        self.answers_changed = Event()  # those of A and B
        self.summaries_changed, self.results_forgotten, self.options_wanted = Event(), Event(), Event()
        self.brief_changed = Event()  # the list of options, their costs, or the requirement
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
        return self._computed.answers.get(key, Answer())

    def summary_of(self, key: int) -> Summary | None:
        """Return an option's outcome or why it has none, or None if it has yet to be computed as it now is."""
        return self._computed.summary_of(self.study.option(key))

    @property
    def outcomes(self) -> Outcomes:
        """The outcomes that are known, which a background job may use and add to."""
        return self._computed.outcomes

    @property
    def editing(self) -> int:
        """The pane that the controls show."""
        return self.view.edited_pane

    @property
    def edited_key(self) -> int:
        """The key of the option that the controls show."""
        return self.study.shown[self.editing]

    @property
    def selected_keys(self) -> list[int]:
        """The keys of the options that edits go to, in the list's order."""
        shown = self.study.shown
        chosen = (self._also_selected - set(shown)) | {key for pane, key in enumerate(shown) if self.is_edited(pane)}
        return [option.key for option in self.study.options if option.key in chosen]

    @property
    def target_text(self) -> str:
        """Where edits go: "A", "B", "A and B", or a count such as "5 options"."""
        count = len(self.selected_keys)
        if count > 1 + self.view.edit_both:
            return f"{count} options"
        return "A and B" if self.view.edit_both else self.view.editing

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

    def edit(self, settings: Mapping[str, object], gesture: object = None, **also: Any) -> bool:
        """Set dotted keys in the selected options, and return whether the edit was valid."""
        return self.edit_options(lambda: dict.fromkeys(self.selected_keys, settings), gesture, **also)

    def edit_selected(self, settings_for: Callable[[Scenario], Changes]) -> bool:
        """Change each selected option by the settings that `settings_for` gives for its scenario."""
        study = self.study
        return self.edit_options(lambda: {key: settings_for(study.option(key).scenario) for key in self.selected_keys})

    def edit_all(self, settings_for: Callable[[Scenario], Changes]) -> bool:
        """Change every option by the settings that `settings_for` gives for its scenario."""
        options = self.study.options
        return self.edit_options(lambda: {option.key: settings_for(option.scenario) for option in options})

    def edit_system(self, system: System, settings_for: Callable[[Scenario], Changes]) -> bool:
        """Edit only those of the selected options that are of `system`, and return whether the edit was valid."""
        return self.edit_selected(lambda scenario: settings_for(scenario) if system_of(scenario) is system else {})

    def edit_each(self, settings_for: Callable[[int], Changes], gesture: object = None, **also: Any) -> bool:
        """Change each pane by the settings that `settings_for` gives for it, and return whether the edit was valid.

        An invalid edit changes nothing, and the banner says why. `also` sets other fields of the `Work`, which are
        undone with the edit.
        """
        shown = self.study.shown
        return self.edit_options(lambda: {key: settings_for(pane) for pane, key in enumerate(shown)}, gesture, **also)

    def edit_options(self, changes: Callable[[], Mapping[int, Changes]], gesture: object = None, **also: Any) -> bool:
        """Change options by their keys, wherever they are shown, and return whether that was possible."""
        return self.change_study(lambda study: edited(study, changes()), gesture, **also)

    def change_study(self, change: Callable[[Study], Study], gesture: object = None, **also: Any) -> bool:
        """Take the study that `change` makes of this one, as a step to undo, and return whether that was possible."""
        try:
            study = change(self.study)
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

    def require(self, requirement: Requirement) -> None:
        self._step(self.work._replace(requirement=requirement))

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

    def load(self, study: Study) -> None:
        """Replace the study and its view, as a step to undo."""
        self.make_offer(None)
        self._also_selected = frozenset()
        self.costed.confirm(study.options)
        self._step(Work.of(study))
        self.set_view(study.view)
        if study.is_a_decision:
            self.options_wanted.emit()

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
        self.study, self._gesture = (
            Study(work.options, work.shown, before.view, work.requirement, work.cost_unit),
            gesture,
        )
        self._computed.follow(self.study)
        self.costed.follow(self.study)
        self._also_selected &= {option.key for option in work.options}
        self.tell("")
        if (work.shown, _scenarios_by_key(self.study)) != (before.shown, _scenarios_by_key(before)):
            self.scenarios_changed.emit()
        if work.shown != before.shown:
            self.answers_changed.emit()
        if self.study != before:
            self.brief_changed.emit()
        self.change_view(pin=work.pin, route=work.route, linked=work.linked, daylight=work.daylight)
        self.history_changed.emit()

    def set_view(self, view: View) -> None:
        if view != self.view:
            self.study = dataclasses.replace(self.study, view=view)
            self.view_changed.emit()

    def change_view(self, **settings: object) -> None:
        self.set_view(self.view.changed(**settings))

    def choose_target(self, name: str, also: Collection[int] = ()) -> None:
        """Send edits to a pane, by its letter, or to "Both"; and `also` to the options with these keys."""
        self._also_selected = frozenset(also) - set(self.study.shown)
        view = self.view.changed(editing=self.view.editing if name == "Both" else name, edit_both=name == "Both")
        self.study = dataclasses.replace(self.study, view=view)
        self.view_changed.emit()  # even if nothing changed, to check again a button that the click unchecked

    def set_answer(self, key: int, answer: Answer) -> None:
        """Keep an answer under its option's key."""
        self._computed.set_answer(self.study.option(key), answer)
        if key in self.study.shown:
            self.answers_changed.emit()
        self.summaries_changed.emit()

    def set_summary(self, key: int, summary: Summary) -> None:
        self._computed.set_summary(key, summary)
        self.summaries_changed.emit()

    def drop_result(self, key: int) -> None:
        """Free the memory of an option that is not on show. Its summary stays."""
        del self._computed.answers[key]

    def forget_results(self) -> None:
        """Forget all that was computed, apart from the maps on show, so that it is computed afresh."""
        self._computed.forget_all_but(self.study.shown)
        self.results_forgotten.emit()
        self.summaries_changed.emit()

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

    def withdraw_offer(self, offer: Offer | None) -> None:
        """Take an offer down, unless another has since taken its place."""
        if offer and self.offer is offer:
            self.make_offer(None)
