"""The box that finds a place, or a route between places."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QLineEdit

from pace_app.base.errors import InputError
from pace_app.base.words import folded
from pace_app.earth.gazetteer import find_place
from pace_app.figures.projection import showing_place
from pace_app.gui.maps.actions import zoom_to_region
from pace_app.gui.maps.routes import take_typed_route
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.labels import plain_tip
from pace_app.scenario.place_list import PlaceList
from pace_app.scenario.regions import PRESETS
from pace_app.study.marks import marks_of, route_pieces

_TIP = (
    "A city, an airport's code, or coordinates such as 64.1, -21.9. Press Enter to drop a pin there. "
    "Two places make a route, as in London to New York. (Ctrl+F)"
)


class SearchBox(QLineEdit):
    """The search box. A typed place gets the pin, several places make a route, and a region's name selects it."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(placeholderText="Find a place or route", clearButtonEnabled=True)
        self._workspace = workspace
        self.setObjectName("search")
        self.setAccessibleName("Find a place or a route")
        self.setToolTip(plain_tip(_TIP))
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("Find a place") + 20)
        self.returnPressed.connect(self._find)

    def sizeHint(self) -> QSize:
        return QSize(self.fontMetrics().horizontalAdvance("London to New York City") + 30, super().sizeHint().height())

    def _find(self) -> None:
        workspace = self._workspace
        workspace.tell("")
        if len(route_pieces(self.text())) > 1:
            take_typed_route(workspace, self.text())
            return
        if not self.text().strip():
            return
        try:
            places, notices = PlaceList.of([find_place(self.text())])
        except InputError as error:
            if (region := folded(self.text()).replace("_", "-")) not in PRESETS:
                workspace.tell(str(error))
            elif workspace.edit({"weights": region}):
                zoom_to_region(workspace)
            return
        workspace.drop_pin(marks_of(places)[0])
        workspace.set_view(showing_place(workspace.view, places))
        workspace.announce(" ".join(notices))
