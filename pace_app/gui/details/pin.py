"""The Place tab: the pinned place's values in A and B, computed at the place itself, and their causes."""

from functools import partial

from PySide6.QtWidgets import QGridLayout, QHBoxLayout

from pace_app.analysis.places import at_places
from pace_app.earth.places import Places
from pace_app.gui.background.worker import Worker
from pace_app.gui.details.pointwise import FIRST_PLACE_WAIT, PointwiseWork
from pace_app.gui.details.tab import Tab
from pace_app.gui.maps.actions import add_station
from pace_app.gui.state.events import Event
from pace_app.gui.state.workspace import PANES, Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.labels import emphasise, plain_label
from pace_app.gui.widgets.table_view import TableView
from pace_app.presentation.places.named import causes_table, place_finding
from pace_app.presentation.setting_names import without_keys
from pace_app.study.marks import places_marked
from pace_app.study.study import Pair
from pace_app.systems.naming import title_of
from pace_app.systems.result import solution_of
from pace_app.tables.text_table import TextTable

_ADVICE = "Type a city, an airport's code or coordinates in the search box, or right-click a map."


def _at_pin(scenarios: Pair, places: Places) -> tuple[str, list[TextTable], list[str]]:
    """Return the finding at the pin, a table of causes for each of A and B, and a remark for each."""
    a, b = (at_places(scenario, places) for scenario in scenarios)
    return (
        place_finding(a, b),
        [causes_table(a), causes_table(b)],
        [solution_of(each).remark(0).text for each in (a, b)],
    )


class PinTab(Tab):
    """The tab that shows the results at the pinned place."""

    has_own_finding = True

    def __init__(self, workspace: Workspace, worker: Worker) -> None:
        super().__init__(workspace)
        self._work = PointwiseWork(worker, "Computing at the pin", self._show)
        self.station_added = Event()
        self.finding = plain_label(wrap=True)
        emphasise(self.finding)
        self._captions = [plain_label(wrap=True) for _ in PANES]
        self.tables = [TableView() for _ in PANES]
        self._remove = button("Remove the pin", "Take the pin off the maps", lambda: workspace.drop_pin(None))
        self._add = button("Add a station here", "In the option being edited", self._add_station)
        grid = QGridLayout(self.body)
        grid.setContentsMargins(6, 3, 6, 2)
        grid.setVerticalSpacing(1)
        heading = QHBoxLayout()
        for widget in (self.finding, self._add, self._remove):
            heading.addWidget(widget, int(widget is self.finding))
        grid.addLayout(heading, 0, 0, 1, 2)
        grid.setRowStretch(2, 1)
        for pane, table in enumerate(self.tables):
            table.setAccessibleName(f"Causes at the pin in {PANES[pane]}")
            grid.addWidget(self._captions[pane], 1, pane)
            grid.addWidget(table, 2, pane)
            grid.setColumnStretch(pane, 1)
        workspace.scenarios_changed.connect(self._work.drop)
        workspace.history_changed.connect(self.refresh_soon)

    def _add_station(self) -> None:
        if pin := self.workspace.view.pin:
            add_station(self.workspace, (pin.lat, pin.lon), pin.name)
            self.station_added.emit()

    def refresh(self) -> None:
        if pin := self.workspace.view.pin:
            scenarios, places = self.workspace.scenarios, places_marked([pin])
            self._work.want_at((scenarios, pin), scenarios, places, partial(_at_pin, scenarios, places))
        self._show()

    def _show(self) -> None:
        pin = self.workspace.view.pin
        text, tables, remarks = (pin and self._work.answer) or ("", [TextTable(())] * 2, [""] * 2)
        for each in (self._add, self._remove):
            each.setEnabled(pin is not None)
        self._add.setVisible(self.workspace.system.stations is not None)
        self.finding.setText(text or (without_keys(self._work.failure) or FIRST_PLACE_WAIT if pin else _ADVICE))
        for pane, (caption, table) in enumerate(zip(self._captions, self.tables, strict=True)):
            title = f"{PANES[pane]}: {title_of(self.workspace.scenarios[pane])}"
            caption.setText(". ".join(filter(None, (title, remarks[pane]))) if text else "")
            table.show_table(tables[pane])
