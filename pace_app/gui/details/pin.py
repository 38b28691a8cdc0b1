"""The Place tab: the pinned place's values in A and B, computed at the place itself, and their causes."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QGridLayout, QHBoxLayout

from pace_app.analysis.places import at_places
from pace_app.base.words import sentences
from pace_app.earth.places import Places
from pace_app.gui.background.worker import Worker
from pace_app.gui.details.all_systems import AllSystemsSwitch
from pace_app.gui.details.pointwise import FIRST_PLACE_WAIT, PointwiseWork
from pace_app.gui.details.tab import Tab
from pace_app.gui.maps.actions import add_station
from pace_app.gui.state.events import Event
from pace_app.gui.state.workspace import PANES, Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.labels import emphasise, plain_label
from pace_app.gui.widgets.table_view import TableView
from pace_app.presentation.places.named import causes_table, place_finding, systems_table
from pace_app.presentation.places.points import unlike_lines
from pace_app.presentation.setting_names import without_keys
from pace_app.scenario.scenario import Scenario
from pace_app.study.marks import places_marked
from pace_app.systems.naming import title_of
from pace_app.systems.result import solution_of
from pace_app.tables.text_table import TextTable

_ADVICE = "Type a city, an airport's code or coordinates in the search box, or right-click a map."


def _at_pin(scenarios: Sequence[Scenario], places: Places) -> tuple[str, list[TextTable], list[str]]:
    """Return the finding at the pin, and its tables with their captions: A's and B's, or one of all the systems."""
    results = [at_places(scenario, places) for scenario in scenarios]
    if len(results) > len(PANES):
        return sentences(f"At {places.text(0)}.", *unlike_lines(results)), [systems_table(results)], [""]
    captions = [
        ". ".join(filter(None, (f"{pane}: {title_of(each.scenario)}", solution_of(each).remark(0).text)))
        for pane, each in zip(PANES, results, strict=True)
    ]
    return place_finding(*results), list(map(causes_table, results)), captions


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
        self.all_systems = AllSystemsSwitch(workspace, self.refresh)
        self._grid = grid = QGridLayout(self.body)
        grid.setContentsMargins(6, 3, 6, 2)
        grid.setVerticalSpacing(1)
        heading = QHBoxLayout()
        for widget in (self.finding, self.all_systems, self._add, self._remove):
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
            places = places_marked([pin])
            scenarios = self.all_systems.scenarios(places)
            self._work.want_at((scenarios, pin), scenarios, places, partial(_at_pin, scenarios, places))
        self._show()

    def _show(self) -> None:
        pin = self.workspace.view.pin
        text, tables, captions = (pin and self._work.answer) or ("", [TextTable(())] * 2, [""] * 2)
        for each in (self.all_systems, self._add, self._remove):
            each.setEnabled(pin is not None)
        self._add.setVisible(self.workspace.system.stations is not None)
        self.finding.setText(text or (without_keys(self._work.failure) or FIRST_PLACE_WAIT if pin else _ADVICE))
        for pane, (caption, table) in enumerate(zip(self._captions, self.tables, strict=True)):
            is_used = pane < len(tables)
            caption.setText(captions[pane] if is_used else "")
            table.show_table(tables[pane] if is_used else TextTable(()))
            table.setVisible(is_used)
            self._grid.setColumnStretch(pane, int(is_used))
