"""Stations on and off, and their power."""

from PySide6.QtWidgets import QCheckBox, QGridLayout, QSizePolicy, QWidget

from pace_app.gui.controls.network import NetworkEditor
from pace_app.gui.controls.section import Section
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.inputs import Choice, NumberBox
from pace_app.gui.widgets.labels import mute, no_mnemonic, plain_label, plain_tip
from pace_app.gui.widgets.rows import row
from pace_app.models.omega.network import (
    MOST_STATIONS,
    NETWORKS,
    TRANSMITTERS,
    Station,
    has_assumed_power,
    usual_power_kw,
)
from pace_app.scenario.network_edits import switched_to
from pace_app.scenario.scenario import Scenario


def _description(station: Station) -> str:
    region = f", {TRANSMITTERS[station.site.id].region}" if station.site.id in TRANSMITTERS else ""
    return station.site.name + (f"{region}, at {station.frequency_khz:g} kHz" if station.frequency_khz else "")


class StationSection(Section):
    """The choice of a network, and a switch and a power for each transmitter."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Stations")
        titles = {name: network.title for name, network in NETWORKS.items()}
        self._network = Choice(titles, self._choose_network, "Start again from a bundled network. Default: Omega.")
        self._network.setObjectName("network")
        self._network.shrink_to(7)
        self.form.addRow(row(self._network, *self.station_buttons(lambda: NetworkEditor(workspace, self))))
        table = QWidget()
        grid = QGridLayout(table)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(1)
        grid.setColumnStretch(0, 3)
        grid.setColumnStretch(1, 2)
        self._rows = [self._add_row(grid, number) for number in range(MOST_STATIONS)]
        self.form.addRow(table)
        self._footnote = plain_label("* Assumed: none is published")
        mute(self._footnote)
        self.form.addRow(self._footnote)
        self.follow(self._show)

    def _add_row(self, grid: QGridLayout, number: int) -> tuple[QCheckBox, NumberBox]:
        switch = QCheckBox()
        power = NumberBox(0.001, 10_000, " kW", decimals=3)
        switch.clicked.connect(lambda on: self._edit(number, "on", on))
        power.valueChanged.connect(lambda kw: self._edit(number, "power_kw", kw))
        for column, control in enumerate((switch, power)):
            control.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            grid.addWidget(control, number, column)
        return switch, power

    def _choose_network(self, name: str) -> None:
        workspace = self.workspace
        workspace.edit_each(
            lambda pane: (
                switched_to(name) if workspace.is_edited(pane) and workspace.scenarios[pane].network != name else {}
            )
        )

    def _edit(self, number: int, key: str, value: object) -> None:
        self.workspace.edit({f"stations.{self.workspace.scenario.transmitters[number].site.id}.{key}": value})

    def _show(self, scenario: Scenario) -> None:
        network = scenario.transmitters
        self._network.show_value(scenario.network)
        self._footnote.setVisible(any(map(has_assumed_power, network)))
        for number, controls in enumerate(self._rows):
            for control in controls:
                control.setVisible(number < len(network))
        for station, (switch, power) in zip(network, self._rows, strict=False):
            switch.setObjectName(f"stations.{station.site.id}.on")
            switch.setText(
                no_mnemonic(station.site.name + (f" {station.frequency_khz:g}" if station.frequency_khz else ""))
            )
            switch.setToolTip(
                plain_tip(f"{_description(station)}. One that is off gives no signal anywhere. Default: on.")
            )
            switch.setChecked(station.on)
            power.setObjectName(f"stations.{station.site.id}.power_kw")
            power.setAccessibleName(f"Power of {station.site.name}")
            usual = f"Default: {usual_power_kw(station):g} kW" + ", which is assumed" * has_assumed_power(station)
            power.setToolTip(plain_tip(f"Radiated power. Half the power is 3 dB less. {usual}."))
            power.show_value(station.power_kw)
            power.setSuffix(" kW*" if has_assumed_power(station) else " kW")
            power.setEnabled(station.on)
