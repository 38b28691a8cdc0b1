"""The Route tab: the route's waypoints and speed, its profile, and when to leave."""

import html
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QLabel, QLineEdit, QSizePolicy, QVBoxLayout

from pace_app.analysis.route import Journey, travel
from pace_app.base.words import sentences
from pace_app.earth.route import FASTEST_KT, Route
from pace_app.figures.colours import CURVE_COLOURS
from pace_app.gui.background.worker import Worker
from pace_app.gui.controls.tool_button import tool_button
from pace_app.gui.details.all_systems import AllSystemsSwitch
from pace_app.gui.details.pointwise import FIRST_PLACE_WAIT, PointwiseWork
from pace_app.gui.details.tab import Tab
from pace_app.gui.files.exporting import Exporter
from pace_app.gui.files.tables import TableFiles
from pace_app.gui.look.theme import plot_colour
from pace_app.gui.maps.actions import take_typed_route
from pace_app.gui.maps.landmarks import ON_ROUTE_KM
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.fitting import WrappingRow
from pace_app.gui.widgets.inputs import Choice, NumberBox
from pace_app.gui.widgets.labels import plain_label, plain_tip
from pace_app.gui.widgets.plot_view import PlotView
from pace_app.gui.widgets.rows import row
from pace_app.presentation.places.points import unlike_lines
from pace_app.presentation.places.route import departures_text, finding_lines, journey_times, route_title
from pace_app.presentation.places.route_plots import causes_plot, departures_plot, profile_plot, route_sheet
from pace_app.presentation.setting_names import without_keys
from pace_app.scenario.scenario import Scenario
from pace_app.study.marks import MarkedRoute
from pace_app.systems.registry import can_ask, system_of
from pace_app.systems.system import Topic
from pace_app.systems.times import time_text

_ADVICE = "Type a route, click its waypoints on a map, or drop a track's file on the window."
_ASK_FOR_A_SPEED = "Give a speed to find the best time to leave."
_MOST_TYPED_WAYPOINTS = 50
_AXIS_AND_KEY_LINES, _LONGEST_AXIS_LABEL = 4, 10
_WHOSE_OF_TWO = {1: "B's stations", 0: "A's stations"}
_as_html = partial(html.escape, quote=False)
_Time = tuple[int | None, int]


class Travelled(NamedTuple):
    """The journeys along a route under A and under B, or under each system."""

    journeys: list[Journey]  # over all the selected times
    shown: list[Journey]  # for the chosen departure, or else the same as `journeys`
    when: str  # the name of the chosen departure, or ""


def _travel(scenarios: Sequence[Scenario], route: Route, speed_kt: float | None, time: _Time | None) -> Travelled:
    journeys = [travel(scenario, route, speed_kt) for scenario in scenarios]
    if not (time and time[0] and speed_kt and all(can_ask(scenario, Topic.TIMES) for scenario in scenarios)):
        return Travelled(journeys, journeys, "")
    month, hour = time
    shown = [travel(each.with_settings({"months": month, "hours": hour}), route, speed_kt) for each in scenarios]
    return Travelled(journeys, shown, f"Leaving {time_text(time[0], hour)}")


class RouteTab(Tab):
    """The tab that takes a route, and shows A and B along it."""

    lines_wanted = 22.5
    has_own_finding = True

    def __init__(self, workspace: Workspace, worker: Worker, exporter: Exporter, tables: TableFiles) -> None:
        super().__init__(workspace)
        self._work = PointwiseWork(worker, "Following the route", self._show)
        self._waypoints = QLineEdit()
        self._waypoints.setObjectName("waypoints")
        self._waypoints.setMinimumWidth(self.fontMetrics().horizontalAdvance("London to New York City") + 10)
        self._waypoints.setAccessibleName("Waypoints")
        self._waypoints.setToolTip(plain_tip("Cities, airports' codes or coordinates, with “to” or ; between them"))
        self._waypoints.editingFinished.connect(self._take_text)
        self._speed = NumberBox(0, FASTEST_KT, " kt", step=10, decimals=1)
        self._speed.setObjectName("speed")
        self._speed.setSpecialValueText("none")
        self._speed.setToolTip(
            plain_tip("Over the ground, in knots. An airliner makes about 480, and a ship 15 to 20.")
        )
        self._speed.valueChanged.connect(lambda kt: workspace.change_route(speed_kt=kt or None))
        self._departure = Choice({None: "Every departure"}, lambda _: self.refresh(), "Whose profile is drawn")
        self._departure.setObjectName("departure")
        self._departure.shrink_to(14)
        self.all_systems = AllSystemsSwitch(workspace, self.refresh)
        self._causes_of = Choice(
            _WHOSE_OF_TWO, lambda _: self._show(), "Whose usable stretches are drawn under the profile"
        )
        self._export = button("Export…", "The plots as PNG, SVG or PDF, or the points as CSV or GeoJSON", self._save)
        self._exporter = exporter
        self.finding = QLabel(textFormat=Qt.TextFormat.RichText, wordWrap=True)
        self.profile = PlotView("none", has_x_axis=False)  # the plot of causes below has the same one
        self.causes, self.departures = PlotView("below"), PlotView("below")
        self._lay_out(tables.use_track)
        for view in (self.profile, self.causes):
            view.pointed.connect(self._point_at)
        workspace.cursor_changed.connect(self._show_cursor)
        workspace.scenarios_changed.connect(self._work.drop)
        workspace.history_changed.connect(self.refresh_soon)

    def _lay_out(self, open_track: Callable[[], None]) -> None:
        workspace, plots, along = self.workspace, QHBoxLayout(), QVBoxLayout()
        controls = WrappingRow(
            self._waypoints,
            row(plain_label("Speed"), self._speed),
            tool_button(workspace, "route", "Draw", "Then click each waypoint on a map. Esc ends the route."),
            button("Open…", "A track as GPX, KML, KMZ, RTZ, GeoJSON or a table", open_track),
            button("Clear", "Remove the route", lambda: workspace.change_route(waypoints=())),
            self.all_systems,
            row(self._departure, self._causes_of, self._export),
            stretching=self._waypoints,
        )
        along.addWidget(self.profile, 1)
        along.addWidget(self.causes, 2)
        plots.addLayout(along, 2)
        plots.addWidget(self.departures, 1)
        for layout in (along, plots):
            layout.setSpacing(0)
        for view in (self.profile, self.causes, self.departures):
            view.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
            view.setMinimumSize(60, 40)
        line_px = self.fontMetrics().height()
        self.profile.setMinimumHeight(4 * line_px)
        self.departures.setMinimumWidth(17 * line_px)
        column = QVBoxLayout(self.body)
        column.setContentsMargins(4, 3, 4, 2)
        column.setSpacing(2)
        column.addWidget(controls)
        column.addWidget(self.finding)
        column.addLayout(plots, 1)

    @property
    def _route(self) -> MarkedRoute:
        return self.workspace.view.route or MarkedRoute()

    @property
    def _found(self) -> Travelled | None:
        return self._work.answer if self._route.path else None

    def _take_text(self) -> None:
        if self._waypoints.isModified():
            take_typed_route(self.workspace, self._waypoints.text())
            self._waypoints.setModified(bool(self.workspace.message))  # keep invalid text, to be corrected

    def _show_controls(self) -> None:
        route = self._route
        is_typed = len(route.waypoints) <= _MOST_TYPED_WAYPOINTS
        if not self._waypoints.isModified():
            self._waypoints.setText(" to ".join(mark.text for mark in route.waypoints) if is_typed else "")
            self._waypoints.setCursorPosition(0)
        self._waypoints.setPlaceholderText("London to New York" if is_typed else f"{len(route.waypoints):,} waypoints")
        self._speed.show_value(route.speed_kt or 0)
        chosen, titles = self._departure.value, dict[_Time | None, str]({None: "Every departure"})
        if route.speed_kt and all(can_ask(each, Topic.TIMES) for each in self.workspace.scenarios):
            scenario = self.workspace.scenario
            titles |= {time: time_text(*time) for time in product(scenario.months, scenario.hours)}
        self._departure.offer(titles)
        self._departure.show_value(chosen if chosen in titles else None)
        self._departure.setEnabled(len(titles) > 1)

    def refresh(self) -> None:
        self._show_controls()
        route, time = self._route, self._departure.value
        if route.path:
            scenarios = self.all_systems.scenarios(route.path.points)
            find = partial(_travel, scenarios, route.path, route.speed_kt, time)
            self._work.want_at((scenarios, route, time), scenarios, route.path.points, find)
        self._show()

    def _show(self) -> None:
        found = self._found
        self._export.setEnabled(found is not None)
        for view in (self.profile, self.causes):
            view.setVisible(found is not None)
        self.departures.setVisible(bool(found and found.journeys[0].speed_kt))
        if not found:
            waiting = without_keys(self._work.failure) or FIRST_PLACE_WAIT
            self.finding.setText(_as_html(waiting if self._route.path else _ADVICE))
            return
        journeys = found.journeys
        times = " and ".join(dict.fromkeys(journey_times(journey) for journey in journeys))
        unlike = unlike_lines([journey.result for journey in journeys])
        speed = "" if journeys[0].speed_kt else _ASK_FOR_A_SPEED
        heading = sentences(f"{route_title(journeys[0])}, {times}.", speed, *unlike)
        *lines, of_b = map(_as_html, [heading, *finding_lines(journeys)])
        if len(journeys) > 2:  # the profile has no key, and these are not the maps' A and B
            *lines[1:], of_b = map(self._with_its_colour, [*lines[1:], of_b])
        if advice := _as_html(departures_text(journeys[-1])):
            of_b = of_b.replace(advice, f"<b>{advice}</b>")
        self.finding.setText("<br>".join([*lines, of_b]))
        profile = profile_plot(found.shown, found.when)
        axis = profile.y_label if len(profile.y_label) <= _LONGEST_AXIS_LABEL else "Index"
        self.profile.show_plot(replace(profile, y_label=axis), left_in_digits=12)
        whose = self._causes_of.value
        titles = {n: f"{system_of(each.result.scenario).title}'s causes" for n, each in enumerate(journeys)}
        self._causes_of.offer(titles if len(journeys) > 2 else _WHOSE_OF_TWO)
        self._causes_of.show_value(min(whose, len(journeys) - 1))
        causes = causes_plot(found.shown[self._causes_of.value])
        self.causes.show_plot(causes, left_in_digits=12)
        lines_for_names = 0.8 * len(causes.rows)
        self.causes.setMinimumHeight(round((lines_for_names + _AXIS_AND_KEY_LINES) * self.fontMetrics().height()))
        if journeys[0].speed_kt:
            self.departures.show_plot(departures_plot(journeys))

    def _with_its_colour(self, line: str) -> str:
        """Return a journey's line, which starts with its letter, after a stroke in the colour of its curve."""
        return f'<b style="color: {plot_colour(CURVE_COLOURS[line[0]], self)}">━━</b> {line}'

    def _point_at(self, km: float) -> None:
        if route := self._route.path:
            place = route.places_at(np.clip([np.nan_to_num(km)], 0, route.length_km))
            self.workspace.point_at(None if np.isnan(km) else (place.lat_deg[0], place.lon_deg[0]))

    def _show_cursor(self) -> None:
        route, place = self._route.path, self.workspace.cursor
        if route and self.isVisible():
            point = route.nearest_point(*place, ON_ROUTE_KM) if place else None
            for view in (self.profile, self.causes):
                view.show_cursor(None if point is None else float(route.km[point]))

    def _save(self) -> None:
        if found := self._found:
            self._exporter.save_route(found.journeys, route_sheet(found.journeys, found.when, found.shown))
