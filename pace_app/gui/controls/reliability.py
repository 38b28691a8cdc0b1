"""The choice of a region, and the tools that paint weights.

The station reliability table, as probabilities or as hours off air a month.
"""

from collections.abc import Iterable

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QWidget

from pace_app.earth.sun import MONTH_NAMES
from pace_app.gui.controls.editor import Editor
from pace_app.gui.widgets import Choice, NumberBox, plain_label, plain_tip, row
from pace_app.gui.workspace import Workspace
from pace_app.models.omega.network import NETWORKS, Outages, Station
from pace_app.scenario.stations import station_settings

HOURS_IN_A_MONTH = 730.5
_COLUMNS = {
    "unscheduled_off_air": "Unscheduled",
    "scheduled_off_air": "Scheduled",
    "maintenance_off_air": "Annual maintenance",
    "maintenance_month": "in",
}
_EXPLANATION = (
    "How much of a month each station is off air. Scheduled outages and maintenance never overlap between "
    "stations, and only one station may have its maintenance in any month."
)


def _figures(stations: Iterable[Station]) -> dict[str, float]:
    return {f"stations.{s.site.id}.{name}": station_settings(s)[name] for s in stations for name in _COLUMNS}


class ReliabilityEditor(Editor):
    """A dialog that edits each station's time off air."""

    def __init__(self, workspace: Workspace, parent: QWidget) -> None:
        super().__init__(workspace, parent, "Station outages", _EXPLANATION)
        self._network = workspace.scenario.transmitters
        # Held apart from the boxes, so that a change of units rounds nothing.
        self._figures = _figures(self._network)
        self._controls: dict[str, NumberBox | Choice] = {}
        self.units = Choice({1: "probabilities", HOURS_IN_A_MONTH: "hours off air a month"}, lambda _: self._show())
        self.units.setObjectName("units")
        self.units.setToolTip(plain_tip(f"A month is taken as {HOURS_IN_A_MONTH} hours."))
        self.column.insertWidget(1, row(plain_label("Show as"), self.units, None))
        self.add_headings("", *_COLUMNS.values())
        for line, station in enumerate(self._network, 1):
            self.grid.addWidget(plain_label(station.site.name), line, 0)
            for column, name in enumerate(_COLUMNS, 1):
                self.grid.addWidget(self._control(f"stations.{station.site.id}.{name}"), line, column)
        self._show()

    def _control(self, key: str) -> QWidget:
        control: NumberBox | Choice
        if key.endswith("month"):
            months = dict(enumerate(("no month", *MONTH_NAMES)))
            control = Choice(months, lambda month: self._figures.update({key: month}))
        else:
            control = NumberBox(0, 1)
            control.setMinimumWidth(self.fontMetrics().horizontalAdvance("0.00000000") + 30)
            control.valueChanged.connect(lambda value: self._figures.update({key: value / self.units.value}))
        control.setObjectName(key)
        control.setAccessibleName(key)
        self._controls[key] = control
        return control

    def _show(self) -> None:
        scale = self.units.value
        for key, control in self._controls.items():
            if isinstance(control, Choice):
                control.show_value(self._figures[key])
                continue
            with QSignalBlocker(control):
                control.setDecimals(8 if scale == 1 else 2)
                control.setRange(0, scale)
                control.setSingleStep(0.001 if scale == 1 else 1)
                control.setSuffix("" if scale == 1 else " h")
                control.setValue(self._figures[key] * scale)

    def restore_defaults(self) -> None:
        defaults = {station.site.id: station.outages for station in NETWORKS[self.workspace.scenario.network].stations}
        self._figures = _figures(s._replace(outages=defaults.get(s.site.id, Outages())) for s in self._network)
        self._show()

    def settings(self) -> dict[str, object]:
        before = _figures(self._network)
        return {key: value for key, value in self._figures.items() if value != before[key]}
