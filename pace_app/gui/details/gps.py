"""The tabs for GPS panes. Modules that load scipy's optimisers are slow to import, so the worker imports them."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QGridLayout

from pace_app.base.work import Progress, part
from pace_app.gui.background.side_work import SideWork
from pace_app.gui.background.worker import Worker
from pace_app.gui.details.sheet_tab import PlotsTab
from pace_app.gui.details.subject import CELL, PIN, SUBJECT_TITLES, Subject
from pace_app.gui.details.tab import Tab
from pace_app.gui.state.workspace import PANES, Workspace
from pace_app.gui.widgets.inputs import Choice, NumberBox
from pace_app.gui.widgets.labels import ElidedLabel, plain_tip
from pace_app.gui.widgets.table_view import TableView
from pace_app.models.gps.bundled import cities
from pace_app.models.gps.orbits import EPOCH_COUNT
from pace_app.presentation.gps.user_plots import day_sheet, place_sheet, spot_named
from pace_app.presentation.plot import PlotSheet
from pace_app.study.marks import places_marked
from pace_app.systems.gps.phrases import TABLE_TITLES, clock_text
from pace_app.systems.gps.solution import gps_model
from pace_app.systems.naming import title_of
from pace_app.systems.registry import can_ask
from pace_app.systems.result import Result
from pace_app.systems.system import Topic
from pace_app.tables.text_table import TextTable

Export = Callable[[PlotSheet], None]

_TIMES = {epoch: clock_text(epoch) for epoch in range(EPOCH_COUNT)}


class DayTab(PlotsTab):
    """The tab that plots LPV200's availability through the day."""

    def ask(self, results: list[Result]) -> None:
        self.want(results, lambda: day_sheet(results))


class TracksTab(PlotsTab):
    """The tab that draws the satellites' ground tracks, coloured by MMU."""

    def ask(self, results: list[Result]) -> None:
        def make() -> PlotSheet:
            from pace_app.presentation.gps.monitor_plots import tracks_sheet

            return tracks_sheet(results)

        self.want(results, make)


class PlaceTab(PlotsTab):
    """The tab that shows the VPL and the sky at one cell, pin or city."""

    def __init__(self, workspace: Workspace, worker: Worker, export: Export, subject: Subject) -> None:
        super().__init__(workspace, worker, export)
        self._subject = subject
        places = SUBJECT_TITLES | {city.name: city.name for city in cities()}
        self._place = self.add_choice("", "inspected place", places, "A cell, the pin, or one of the paper's cities")
        self._epoch = self.add_choice("Sky at", "sky time", {None: "the worst time"} | _TIMES, "Hours from t = 0")
        subject.chosen.connect(self._follow_subject)
        self._follow_subject()

    def _follow_subject(self) -> None:
        self._place.show_value(PIN if self._subject.pin else CELL)
        self.refresh_soon()

    def ask(self, results: list[Result]) -> None:
        cell, pin, chosen = self.workspace.selected_cell, self.workspace.view.pin, self._place.value
        if chosen == PIN and pin:
            spot = places_marked([pin])
        elif chosen == CELL and cell is not None:
            spot = self.workspace.places.single(cell)
        elif chosen not in SUBJECT_TITLES:
            spot = spot_named(chosen).places
        else:
            self.say_instead("Click a cell, search for an airport or pick a city, to see its VPL and its sky.")
            return
        epoch = self._epoch.value
        self.want((results, spot, epoch), lambda: place_sheet(results, spot, epoch))


class FaultTab(PlotsTab):
    """The tab that puts a fault in one satellite of the pane being edited, and shows whether the monitor sees it."""

    def __init__(self, workspace: Workspace, worker: Worker, export: Export) -> None:
        super().__init__(workspace, worker, export)
        self._editing = workspace.editing
        self._satellite = self.add_choice("", "faulty satellite", {}, "The satellite, in the pane being edited")
        self._satellite.setMinimumContentsLength(6)
        self._epoch = self.add_choice("at", "fault time", {None: "median MMU"} | _TIMES, "Hours from t = 0")
        axes = {"H": "radial", "C": "cross-track", "L": "along-track", "Clock": "clock"}
        self._biases = [
            self._add_number(axis, NumberBox(-1000, 1000, " m"), 0 if axis == "Clock" else 5, f"The {name} fault.")
            for axis, name in axes.items()
        ]
        tip = "The plot follows the ring of users who see the satellite this high."
        self._elevation = self._add_number("Users at", NumberBox(0, 89, "°", 5), 5, tip)
        workspace.view_changed.connect(self._follow_pane)

    def _follow_pane(self) -> None:
        if self._editing != self.workspace.editing:
            self._editing = self.workspace.editing
            self.refresh_soon()

    def _add_number(self, label: str, box: NumberBox, default: float, tip: str) -> NumberBox:
        box.setValue(default)
        box.setToolTip(plain_tip(f"{tip} Default: {default:g}{box.suffix()}."))
        box.setFixedWidth(box.minimumWidth())
        box.valueChanged.connect(self.refresh_soon)
        self.add_control(label, f"fault {label}", box)
        return box

    def ask(self, results: list[Result]) -> None:
        result = results[self._editing]
        chosen = self._satellite.currentText()
        names = (
            [each.name for each in gps_model(result).service.monitor.satellites]
            if can_ask(result.scenario, Topic.MONITOR)
            else []
        )
        if not names:
            self.say_instead("No satellite is on.")
            return
        self._satellite.offer({name: name for name in names})
        self._satellite.show_value(chosen if chosen in names else names[0])
        fault = (
            self._satellite.value,
            self._epoch.value,
            tuple(b.value() for b in self._biases),
            self._elevation.value(),
        )

        def make() -> PlotSheet:
            from pace_app.presentation.gps.monitor_plots import Fault, fault_sheet

            return fault_sheet(result, Fault(*fault))

        self.want((result, fault), make)


def _paper_tables(results: list[Result], progress: Progress) -> list[dict[int, TextTable]]:
    from pace_app.presentation.gps.tables import paper_tables

    found = (
        paper_tables(gps_model(result).service, part(progress, n / 2, (n + 1) / 2))
        if can_ask(result.scenario, Topic.MONITOR)
        else {}
        for n, result in enumerate(results)
    )
    return [{number: table.text for number, table in tables.items()} for tables in found]


class PaperTablesTab(Tab):
    """The tab that shows the paper's tables for each GPS pane."""

    def __init__(self, workspace: Workspace, worker: Worker) -> None:
        super().__init__(workspace)
        self._work = SideWork(worker, "Computing the monitor's tables", self._show)
        titles = {number: f"Table {number}. {title}" for number, title in TABLE_TITLES.items()}
        self._number = Choice(titles, lambda _: self._show(), "The paper's tables, for each GPS pane")
        self._number.setObjectName("paper table")
        self._number.shrink_to(20)
        self._captions = [ElidedLabel() for _ in PANES]
        self.tables = [TableView() for _ in PANES]
        grid = QGridLayout(self.body)
        grid.setContentsMargins(6, 2, 6, 2)
        grid.setVerticalSpacing(1)
        grid.addWidget(self._number, 0, 0, 1, 2)
        for pane, table in enumerate(self.tables):
            table.setAccessibleName(f"The table for {PANES[pane]}")
            grid.addWidget(self._captions[pane], 1, pane)
            grid.addWidget(table, 2, pane)
        workspace.scenarios_changed.connect(self._work.drop)

    def refresh(self) -> None:
        if results := self.settled_results():
            self._work.want(results, partial(_paper_tables, results))
        self._show()

    def _show(self) -> None:
        found = self._work.answer if self.workspace.is_settled else None
        for pane, (caption, table) in enumerate(zip(self._captions, self.tables, strict=True)):
            state = self._work.failure or "out of date"
            if found:
                state = title_of(self.workspace.scenarios[pane]) if found[pane] else "not GPS"
                table.show_table(found[pane].get(self._number.value, TextTable(())))
            caption.show_text(f"{PANES[pane]}: {state}")
            table.setEnabled(bool(found))
