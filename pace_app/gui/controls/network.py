"""The table of stations' names and places."""

from functools import partial

from PySide6.QtWidgets import QLineEdit, QWidget

from pace_app.base.errors import InputError
from pace_app.earth.gazetteer import find_place
from pace_app.earth.sites import Site
from pace_app.gui.controls.editor import Editor
from pace_app.gui.widgets import NumberBox, button, plain_tip, row
from pace_app.gui.workspace import Workspace
from pace_app.models.omega.network import FEWEST_STATIONS, MOST_STATIONS, NETWORKS
from pace_app.scenario import network_edits
from pace_app.scenario.values import LONGEST_NAME

_EXPLANATION = (
    f"A network has {FEWEST_STATIONS} to {MOST_STATIONS} stations. North and east are positive. "
    "The signals of a new or moved station take several seconds to compute. The station tool moves them on the map."
)


class SiteRow:
    """The controls for one station's name and place."""

    def __init__(self, site: Site) -> None:
        self.site, self.name = site, QLineEdit(site.name)
        self.name.setMaxLength(LONGEST_NAME)
        self.lat, self.lon = NumberBox(-90, 90, "°N"), NumberBox(-180, 180, "°E")
        for box, value, tip in ((self.lat, site.lat_deg, "Latitude"), (self.lon, site.lon_deg, "Longitude")):
            box.show_value(value)
            box.setToolTip(plain_tip(tip))
            box.setMinimumWidth(box.fontMetrics().horizontalAdvance("-000.000000°E") + 20)
        self._shown = self.lat.value(), self.lon.value()
        self.place = QLineEdit(placeholderText="City or airport")
        self.place.setToolTip(plain_tip("A city, an airport's code or coordinates, which fills in the next two boxes"))
        self.widgets: list[QWidget] = [self.name, self.place, self.lat, self.lon]

    def look_up(self) -> str:
        """Take the place that has been typed, if any. Returns a notice on how it was chosen, or raises InputError."""
        if not (self.place.isModified() and self.place.text().strip()):
            return ""
        found = find_place(self.place.text())
        self.place.setModified(False)
        self.lat.setValue(found.lat_deg)
        self.lon.setValue((found.lon_deg + 180) % 360 - 180)
        if self.name.text().strip() in ("", self.site.id):
            self.name.setText(found.name)
        return found.notice

    def edited(self) -> Site:
        self.look_up()
        place = self.lat.value(), self.lon.value()
        return Site(
            self.site.id,
            self.name.text().strip() or self.site.id,
            *(self.site.place_deg if place == self._shown else place),
        )


class SiteEditor(Editor):
    """A dialog whose rows are stations, each of which may be placed by name."""

    def add_new(self) -> None:
        """Add a line, ready for its place to be typed."""
        raise NotImplementedError

    def watch_place(self, site_row: SiteRow) -> None:
        site_row.place.editingFinished.connect(partial(self._look_up, site_row))

    def _look_up(self, site_row: SiteRow) -> None:
        try:
            self.problem.clear()
            self.workspace.announce(site_row.look_up())
        except InputError as error:
            self.problem.setText(str(error))


class NetworkEditor(SiteEditor):
    """A dialog that adds, renames, moves and removes transmitters."""

    def __init__(self, workspace: Workspace, parent: QWidget) -> None:
        super().__init__(workspace, parent, "Stations", _EXPLANATION)
        self.rows: list[SiteRow] = []
        self._before = {station.site.id: station.site for station in workspace.scenario.transmitters}
        self.add_headings("Name", "Place", "Latitude", "Longitude")
        self.column.insertWidget(2, row(button("Add a station", "Then type its place", self.add_new), None))
        for site in self._before.values():
            self._add(site)

    def add_new(self) -> None:
        key = network_edits.new_station_id(self.workspace.scenarios, (each.site.id for each in self.rows))
        self._add(Site(key, key, 0, 0))
        self.rows[-1].place.setFocus()

    def _add(self, site: Site) -> None:
        self.rows.append(added := SiteRow(site))
        self.watch_place(added)
        self.add_line(added.widgets, partial(self.rows.remove, added))

    def restore_defaults(self) -> None:
        self.remove_lines()
        for station in NETWORKS[self.workspace.scenario.network].stations:
            self._add(station.site)

    def settings(self) -> dict[str, object]:
        sites = {each.site.id: each.edited() for each in self.rows}
        settings = dict[str, object]()
        for key in self._before.keys() - sites.keys():
            settings |= network_edits.removed(self.workspace.scenario, key)
        for key, site in sites.items():
            if site != self._before.get(key):
                settings |= {f"stations.{key}.name": site.name, f"stations.{key}.removed": None}
                settings |= network_edits.placed(key, *site.place_deg)
        return settings
