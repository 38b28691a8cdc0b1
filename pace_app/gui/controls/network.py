"""The dialog that edits the transmitters' names and places, and the parts that the GPS monitors' dialog shares."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QLineEdit, QWidget

from pace_app.base.angles import wrapped_deg
from pace_app.base.errors import InputError
from pace_app.earth.gazetteer import Found, find_place
from pace_app.earth.sites import Site
from pace_app.gui.controls.editor import Editor
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.inputs import NumberBox
from pace_app.gui.widgets.labels import plain_tip
from pace_app.gui.widgets.rows import row
from pace_app.models.loran.network import HIGHEST_GRI, LOWEST_GRI, USUAL_GRI
from pace_app.models.network.stations import Listed, Station
from pace_app.scenario.scenario import network_of, rules_of
from pace_app.scenario.transmitters import edits
from pace_app.scenario.transmitters.rules import TransmitterRules
from pace_app.scenario.values import LONGEST_NAME
from pace_app.systems.registry import new_station_id

_EXPLANATION = (
    "A network has {fewest} to {most} stations. North and east are positive. "
    "A new or moved station's signals can take several seconds to compute. The station tool moves them on the map."
)
_STEP_KHZ = 0.1
_FIGURE_NAMES = {"power_kw": "power", "gri": "rate (GRI)"}


class SiteRow:
    """The controls for one station's name and place."""

    def __init__(self, site: Site, find: Callable[[str], Found] = find_place) -> None:
        self.site, self.name, self._find = site, QLineEdit(site.name), find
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
        """Fill the row from a newly typed place, and return a notice on how it was chosen, or "".

        Raise InputError if the place cannot be found.
        """
        if not (self.place.isModified() and self.place.text().strip()):
            return ""
        found = self._find(self.place.text())
        self.place.setModified(False)
        self.lat.setValue(found.lat_deg)
        self.lon.setValue(wrapped_deg(found.lon_deg))
        if self.name.text().strip() in ("", self.site.id):
            self.name.setText(found.name)
        return found.notice

    def edited(self) -> Site:
        """Return the site that the row now describes. Untouched coordinates keep their full precision."""
        self.look_up()
        place = self.lat.value(), self.lon.value()
        return Site(
            self.site.id,
            self.name.text().strip() or self.site.id,
            *(self.site.place_deg if place == self._shown else place),
        )


class TransmitterRow(SiteRow):
    """The controls for a transmitter's name, place, and frequency or rate. A listed station's name fills them in."""

    def __init__(self, station: Station, rules: TransmitterRules) -> None:
        super().__init__(station.site, rules.find_site)
        self._rules = rules
        self.place.setPlaceholderText(f"City, airport or {'station' if rules.has_rates else 'call sign'}")
        self.place.setMinimumWidth(self.place.fontMetrics().horizontalAdvance("City, airport or call sign") + 16)
        lowest_khz, highest_khz = rules.band_khz
        self.frequency = NumberBox(lowest_khz - _STEP_KHZ, highest_khz, " kHz", _STEP_KHZ)
        self.frequency.setSpecialValueText("the network's")
        self.frequency.setToolTip(plain_tip("Its own frequency. Step below the lowest for the network's."))
        self.frequency.show_value(station.frequency_khz or 0)
        self.gri = NumberBox(LOWEST_GRI - 1, HIGHEST_GRI, decimals=0)
        self.gri.setSpecialValueText("assumed")
        self.gri.setToolTip(plain_tip(f"Its group repetition interval, in tens of µs. Unless given, {USUAL_GRI}."))
        self.gri.show_value(station.gri or 0)
        self.power = NumberBox(0, 10_000, " kW", decimals=3)
        self.power.setSpecialValueText("unknown")
        self.power.setToolTip(plain_tip(rules.power_meaning))
        self.power.show_value(station.power_kw)
        self._power_shown_kw = self.power.value()
        if rules.has_own_frequencies:
            self.widgets.append(self.frequency)
        if rules.has_rates:
            self.widgets += [self.power, self.gri]
        self.listed: Listed | None = None

    def look_up(self) -> str:
        if self.place.isModified() and (listed := self._rules.listed(self.place.text())):
            self.listed = listed
            self.name.setText(listed.station.site.name)
            self.frequency.setValue(listed.station.frequency_khz or 0)
            self.gri.setValue(listed.station.gri or 0)
            self.power.setValue(listed.station.power_kw)
        return super().look_up()

    @property
    def frequency_khz(self) -> float | None:
        return self.frequency.value() if self.frequency.value() >= self._rules.band_khz[0] else None

    def figures(self) -> dict[str, object]:
        """Return the row's frequency or rate, and any new power. Refuse a listed station's that is still unknown."""
        figures: dict[str, object] = {}
        if self._rules.has_own_frequencies:
            figures["frequency_khz"] = self.frequency_khz
        if self._rules.has_rates:
            figures["gri"] = round(self.gri.value()) if self.gri.value() >= LOWEST_GRI else None
        if self.listed or self.power.value() != self._power_shown_kw:
            figures["power_kw"] = self.power.value()
        for key in self.listed.unknown if self.listed else ():
            if not figures[key]:
                raise InputError(f"No {_FIGURE_NAMES[key]} is known for {self.name.text()}. Give your own.")
        return figures


class SiteEditor(Editor):
    """A dialog whose rows are stations, each of which may be placed by name."""

    def add_new(self) -> None:
        """Add a line, ready for its place to be typed."""
        raise NotImplementedError

    def watch_place(self, site_row: SiteRow) -> None:
        """Look up a row's place whenever the user finishes typing it."""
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
        rules = rules_of(workspace.scenario)
        explanation = _EXPLANATION.format(fewest=rules.fewest_stations, most=rules.most_stations)
        super().__init__(workspace, parent, "Stations", explanation)
        self._rules = rules
        self.rows: list[TransmitterRow] = []
        self._before = {station.site.id: station for station in workspace.scenario.transmitters}
        headings = ["Name", "Place", "Latitude", "Longitude"]
        if rules.has_own_frequencies:
            headings.append("Frequency")
        if rules.has_rates:
            headings += ["Peak power", "Rate (GRI)"]
        self.add_headings(*headings)
        self.column.insertWidget(2, row(button("Add a station", "Then type its place", self.add_new), None))
        for station in self._before.values():
            self._add(station)

    def add_new(self) -> None:
        key = new_station_id(self.workspace.scenarios, (each.site.id for each in self.rows))
        self._add(Station.at(Site(key, key, 0, 0), self._rules.usual_power_kw))
        self.rows[-1].place.setFocus()

    def _add(self, station: Station) -> None:
        self.rows.append(added := TransmitterRow(station, self._rules))
        self.watch_place(added)
        self.add_line(added.widgets, partial(self.rows.remove, added))

    def restore_defaults(self) -> None:
        self.remove_lines()
        for station in network_of(self.workspace.scenario).stations:
            self._add(station)

    def settings(self) -> dict[str, object]:
        settings, kept = dict[str, object](), set[str]()
        for each in self.rows:
            site = each.edited()
            is_new_call = each.listed and site.id not in self._before and each.listed.station.site.id not in kept
            key = each.listed.station.site.id if each.listed and is_new_call else site.id
            kept.add(key)
            before, figures = self._before.get(key), each.figures()
            if not before or site != before.site or any(getattr(before, name) != figures[name] for name in figures):
                changes = {"name": site.name, "removed": None} | figures
                settings |= {f"stations.{key}.{name}": value for name, value in changes.items()}
                settings |= edits.placed(key, *site.place_deg)
        for key in self._before.keys() - kept:
            settings |= edits.removed(self.workspace.scenario, key)
        return settings
