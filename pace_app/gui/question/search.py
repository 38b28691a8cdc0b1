"""The box that finds a place, a region, or a route between places."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QLineEdit

from pace_app.base.errors import InputError
from pace_app.earth.gazetteer import find_place
from pace_app.figures.projection import showing_place
from pace_app.gui.maps.actions import take_typed_route, zoom_to_region
from pace_app.gui.question.suggestion_list import SuggestionList
from pace_app.gui.question.suggestions import Suggestion, region_entered, split_last_waypoint, suggestions_for
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.labels import plain_tip
from pace_app.scenario.place_list import PlaceList
from pace_app.scenario.region_names import region_hint, region_named
from pace_app.study.marks import marks_of, route_pieces

_TIP = (
    "A city, an airport's code, or coordinates such as 64.1, -21.9. Press Enter to drop a pin there. "
    "Two places make a route, as in London to New York. A sea, an ocean or a country becomes the region. (Ctrl+F)"
)
_PROMPT, _REGION_PROMPT = "Find a place or route", "Type a sea or a country"


class SearchBox(QLineEdit):
    """The search box. A typed place gets the pin, several places make a route, and a region's name selects it."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(placeholderText=_PROMPT, clearButtonEnabled=True)
        self._workspace = workspace
        self.setObjectName("search")
        self.setAccessibleName("Find a place or a route")
        self.setToolTip(plain_tip(_TIP))
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("Find a place") + 20)
        self.suggestions = SuggestionList(self, self._choose)
        self.textEdited.connect(self._suggest)

    def sizeHint(self) -> QSize:
        return QSize(self.fontMetrics().horizontalAdvance("London to New York City") + 30, super().sizeHint().height())

    def ask_for_region(self) -> None:
        """Empty the box and give it the focus, with a prompt for a region's name until the focus leaves."""
        self.clear()
        self.setPlaceholderText(_REGION_PROMPT)
        self.setFocus(Qt.FocusReason.OtherFocusReason)
        self._workspace.announce("Type the name of a sea or a country in the search box, such as North Sea or France.")

    def focusOutEvent(self, event: QFocusEvent) -> None:
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self.setPlaceholderText(_PROMPT)
        super().focusOutEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Take Enter here, so that it acts once: on the highlighted suggestion, or else on the text."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif suggestion := self.suggestions.highlighted_suggestion:
            self._choose(suggestion)
        else:
            self._enter(self._region_typed())

    def _suggest(self, text: str) -> None:
        self.suggestions.offer(suggestions_for(text))

    def _region_typed(self) -> str | None:
        """Return the region that the text names. Once a region is asked for, Singapore is the country."""
        is_asked_for = self.placeholderText() == _REGION_PROMPT
        return region_named(self.text()) if is_asked_for else region_entered(self.text())

    def _choose(self, suggestion: Suggestion) -> None:
        earlier, _ = split_last_waypoint(self.text())
        self.setText(earlier + suggestion.title)
        self._enter(suggestion.region)

    def _enter(self, region: str | None) -> None:
        """Choose a region if one is given, or else take the text as a route or a place."""
        workspace = self._workspace
        self.suggestions.offer(())
        self.setPlaceholderText(_PROMPT)
        workspace.tell("")
        if region:
            workspace.announce("")
            if workspace.edit({"weights": region}):
                zoom_to_region(workspace)
        elif len(route_pieces(self.text())) > 1:
            take_typed_route(workspace, self.text())
        elif self.text().strip():
            self._drop_pin()

    def _drop_pin(self) -> None:
        workspace = self._workspace
        try:
            places, notices = PlaceList.of([find_place(self.text())])
        except InputError as error:
            hint = region_hint(self.text())
            workspace.tell(f"{error}\nAs a region, {hint}" if hint else str(error))
            return
        workspace.drop_pin(marks_of(places)[0])
        workspace.set_view(showing_place(workspace.view, places))
        workspace.announce(" ".join(notices))
