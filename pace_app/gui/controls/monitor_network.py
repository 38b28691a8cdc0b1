"""The dialog that edits the GPS monitor stations' names and places."""

from functools import partial

from PySide6.QtWidgets import QWidget

from pace_app.base.errors import InputError, quoted
from pace_app.earth.sites import Site
from pace_app.gui.controls.network import SiteEditor, SiteRow
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.inputs import Choice, NumberBox
from pace_app.gui.widgets.rows import row
from pace_app.models.gps.bundled import AGENCIES, MonitorStation, monitor_stations
from pace_app.scenario.gps.table import place_settings
from pace_app.systems.registry import new_station_id

_EXPLANATION = (
    "North and east are positive, and heights are above WGS 84. The agency picks a station's mask. "
    "A bundled station that is removed is switched off. Stations can also be dragged on the map."
)


class _MonitorRow(SiteRow):
    """The controls for one monitor station's name, place, height and agency."""

    def __init__(self, station: MonitorStation, is_bundled: bool) -> None:
        super().__init__(station.site)
        self.station = station
        self.height = NumberBox(-500, 10_000, " m", 10)
        self.agency = Choice({agency: agency for agency in AGENCIES}, lambda _: None)
        self.name.setReadOnly(is_bundled)
        self.name.setFrame(not is_bundled)
        self.height.show_value(station.height_m)
        self.agency.show_value(station.agency)
        self.widgets = [*self.widgets, self.height, self.agency]

    def look_up(self) -> str:
        name, notice = self.name.text(), super().look_up()
        if self.name.isReadOnly():  # a bundled station keeps its name
            self.name.setText(name)
        return notice

    def edited_station(self) -> MonitorStation:
        site = self.edited()
        return MonitorStation(site._replace(id=site.name), self.height.value(), self.agency.value, self.station.on)


class MonitorEditor(SiteEditor):
    """A dialog that adds, moves and removes monitor stations."""

    def __init__(self, workspace: Workspace, parent: QWidget) -> None:
        super().__init__(workspace, parent, "Monitor stations", _EXPLANATION)
        self.rows: list[_MonitorRow] = []
        self._bundled = {station.label: station for station in monitor_stations()}
        self.add_headings("Name", "Place", "Latitude", "Longitude", "Height", "Agency")
        self.column.insertWidget(2, row(button("Add a station", "Then type its place", self.add_new), None))
        for station in workspace.scenario.gps.network:
            self._add(station)

    def add_new(self) -> None:
        name = new_station_id(self.workspace.scenarios, (each.name.text() for each in self.rows))
        self._add(MonitorStation(Site(name, name, 0, 0)))
        self.rows[-1].place.setFocus()

    def _add(self, station: MonitorStation) -> None:
        self.rows.append(added := _MonitorRow(station, station.label in self._bundled))
        self.watch_place(added)
        self.add_line(added.widgets, partial(self.rows.remove, added))

    def restore_defaults(self) -> None:
        self.remove_lines()
        for station in self._bundled.values():
            self._add(station)

    def settings(self) -> dict[str, object]:
        stations: dict[str, MonitorStation] = {}
        for station in (each.edited_station() for each in self.rows):
            if stations.setdefault(station.label, station) is not station:
                raise InputError(f"Two stations are named {quoted(station.label)}.")
        changed = (name for name, s in stations.items() if s._replace(on=True) != self._bundled.get(name))
        return {
            "gps.stations": {name: place_settings(stations[name]) for name in changed},
            "gps.stations_off": [n for n in self._bundled | stations if n not in stations or not stations[n].on],
        }
