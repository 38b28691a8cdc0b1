"""The dialog that edits the stations' outages, as probabilities or as hours off air a month."""

from collections.abc import Iterable
from pathlib import Path
from statistics import fmean
from typing import Any

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QWidget

from pace_app.base.errors import InputError
from pace_app.base.words import sentences
from pace_app.earth.sun import DAYS_IN_MONTHS, MONTH_NAMES, MONTHS
from pace_app.gui.controls.editor import Editor
from pace_app.gui.files.dialogs import FileDialogs
from pace_app.gui.files.file_notices import notices_text
from pace_app.gui.files.tables import TABLE_PATTERNS
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.inputs import Choice, NumberBox
from pace_app.gui.widgets.labels import plain_label, plain_tip
from pace_app.gui.widgets.rows import row
from pace_app.models.network.outages import Outages, in_month, monthly
from pace_app.models.network.stations import Station
from pace_app.scenario.scenario import network_of
from pace_app.scenario.transmitters.outage_table import outages_in
from pace_app.scenario.transmitters.station_table import outage_settings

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
_MONTH_TIP = "Pick a month to give it figures of its own, as for a past year's real outages."
_MEAN_NOTE = "A mean stands for figures that differ by month. Typing over it makes them all alike."
_TABLE_TIP = "With the columns station, month, and any of unscheduled, scheduled and maintenance; add _hours for hours."


def _figures(stations: Iterable[Station]) -> dict[str, Any]:
    return {f"stations.{s.site.id}.{name}": outage_settings(s.outages)[name] for s in stations for name in _COLUMNS}


class ReliabilityEditor(Editor):
    """A dialog that edits each station's time off air."""

    def __init__(self, workspace: Workspace, parent: QWidget) -> None:
        super().__init__(workspace, parent, "Station outages", _EXPLANATION)
        self._network = workspace.scenario.transmitters
        # Held apart from the boxes, so that a change of units rounds nothing.
        self._figures = _figures(self._network)
        self._controls: dict[str, NumberBox | Choice] = {}
        self.units = Choice({False: "probabilities", True: "hours off air a month"}, lambda _: self._show())
        self.units.setObjectName("units")
        self.units.setToolTip(plain_tip(f"Where no one month is meant, a month is {HOURS_IN_A_MONTH} hours."))
        self.month = Choice(dict(enumerate(("every month", *MONTH_NAMES))), lambda _: self._show(), _MONTH_TIP)
        self.month.setObjectName("outage month")
        read = button(
            "Read a table…",
            _TABLE_TIP,
            lambda: self.read_table(FileDialogs(self).to_open("Read outages", f"Tables ({TABLE_PATTERNS})")),
        )
        self.column.insertWidget(1, row(plain_label("Show"), self.month, plain_label("as"), self.units, None, read))
        self.note = plain_label(wrap=True)
        self.column.insertWidget(3, self.note)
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
            control = Choice(months, lambda month: self._move_maintenance(key, month))
        else:
            control = NumberBox(0, 1)
            control.setMinimumWidth(self.fontMetrics().horizontalAdvance("mean 0.00000000") + 30)
            control.valueChanged.connect(lambda value: self._take(key, value))
        control.setObjectName(key)
        control.setAccessibleName(key)
        self._controls[key] = control
        return control

    def _move_maintenance(self, key: str, month: int) -> None:
        self._figures[key] = month
        self._show()  # the same share of another month is another number of hours

    def _scale(self, key: str) -> float:
        """Return the factor from a key's probability to the number shown: the month's hours, or 1 for probabilities."""
        is_annual = key.endswith("maintenance_off_air")
        month = self._figures[key.replace("_off_air", "_month")] if is_annual else self.month.value
        return (24 * DAYS_IN_MONTHS[month - 1] if month else HOURS_IN_A_MONTH) if self.units.value else 1

    def _take(self, key: str, shown: float) -> None:
        """Store a typed number as a probability, for the chosen month or else for every month."""
        figure, chosen = shown / self._scale(key), self.month.value
        if chosen and not key.endswith("maintenance_off_air"):
            self._figures[key] = monthly(figure if m == chosen else in_month(self._figures[key], m) for m in MONTHS)
        else:
            self._figures[key] = figure

    def _show(self) -> None:
        month, in_hours = self.month.value, self.units.value
        for key, control in self._controls.items():
            figure = self._figures[key]
            if isinstance(control, Choice):
                control.show_value(figure)
                continue
            is_mean = isinstance(figure, tuple) and not month
            with QSignalBlocker(control):
                control.setDecimals(2 if in_hours else 8)
                control.setRange(0, self._scale(key))
                control.setSingleStep(1 if in_hours else 0.001)
                control.setPrefix("mean " if is_mean else "")
                control.setSuffix(" h" if in_hours else "")
                control.setValue((fmean(figure) if is_mean else in_month(figure, month)) * self._scale(key))
        varies = not month and any(isinstance(figure, tuple) for figure in self._figures.values())
        self.note.setText(_MEAN_NOTE if varies else "")

    def read_table(self, path: Path | None) -> None:
        """Fill the boxes from a table of outages by station and month."""
        if not path:
            return
        try:
            figures, notices = outages_in(path, self._network)
        except InputError as error:
            self.problem.setText(str(error))
            return
        self._figures |= figures
        self.problem.setText("")
        self._show()
        before_px = self.note.height()
        said = notices_text(path, notices) if notices else ""
        self.note.setText(sentences(f"{path.name} has been read, and OK applies it.", said, self.note.text()))
        more_px = max(self.note.heightForWidth(self.note.width()) - before_px, 0)  # so that no station is pushed out
        self.resize(self.width(), min(self.height() + more_px, self.screen().availableSize().height()))

    def restore_defaults(self) -> None:
        defaults = {station.site.id: station.outages for station in network_of(self.workspace.scenario).stations}
        self._figures = _figures(s._replace(outages=defaults.get(s.site.id, Outages())) for s in self._network)
        self._show()

    def settings(self) -> dict[str, object]:
        before = _figures(self._network)
        return {key: value for key, value in self._figures.items() if value != before[key]}
