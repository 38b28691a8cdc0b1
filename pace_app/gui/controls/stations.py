"""The controls that choose a network, switch its transmitters on and off, and set their power."""

from collections.abc import Callable

from PySide6.QtWidgets import QCheckBox, QGridLayout, QSizePolicy, QWidget

from pace_app.analysis.planning.reopenings import can_only_reopen
from pace_app.gui.controls.network import NetworkEditor
from pace_app.gui.controls.section import Section
from pace_app.gui.state.values import Offer
from pace_app.gui.state.workspace import PANES, Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.inputs import Choice, NumberBox
from pace_app.gui.widgets.labels import mute, no_mnemonic, plain_label, plain_tip
from pace_app.gui.widgets.rows import row
from pace_app.models.network.stations import Station
from pace_app.scenario.registry import DEFAULT_SYSTEM, transmitter_rules
from pace_app.scenario.scenario import Scenario, is_regional, network_of, rules_of
from pace_app.scenario.transmitters.edits import switched_to
from pace_app.scenario.transmitters.rules import TransmitterRules
from pace_app.study.regional import is_network_elsewhere
from pace_app.systems.registry import same_system
from pace_app.systems.system import Topic


def _description(station: Station, rules: TransmitterRules) -> str:
    parts = [station.site.name]
    if station.frequency_khz:
        if listed := rules.listed(station.site.id):
            parts.append(listed.region)
        parts.append(f"at {station.frequency_khz:g} kHz")
    if station.gri:
        parts.append(f"at GRI {station.gri}")
    return ", ".join(parts)


class StationSection(Section):
    """The choice of a network, and a switch and a power for each transmitter."""

    topic = Topic.TRANSMITTERS

    def __init__(self, workspace: Workspace, search: Callable[[], object]) -> None:
        """Build the section. `search` opens the search for stations to close or reopen."""
        super().__init__(workspace, "Stations")
        self._network = Choice({}, self._choose_network)
        self._network.setObjectName("network")
        self._network.shrink_to(7)
        self.form.addRow(row(self._network, *self.station_buttons(lambda: NetworkEditor(workspace, self))))
        self._reopen = button("Find which to reopen…", "Try every set of the stations that are off in A", search)
        self.form.addRow(self._reopen)
        table = QWidget()
        self._grid = QGridLayout(table)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(1)
        self._grid.setColumnStretch(0, 3)
        self._grid.setColumnStretch(1, 2)
        self._rows: list[tuple[QCheckBox, NumberBox]] = []
        usual = transmitter_rules(DEFAULT_SYSTEM)
        self._offer(usual, len(usual.networks[usual.default_network].stations))
        self.form.addRow(table)
        self._footnote = plain_label("* Assumed: we found no source")
        mute(self._footnote)
        self.form.addRow(self._footnote)
        self.follow(self._show)
        self._keeping: Offer | None = None
        workspace.history_changed.connect(self._withdraw_offer)

    def _offer(self, rules: TransmitterRules, count: int) -> None:
        """Offer a system's networks in the drop-down list, and make sure of rows for this many stations."""
        self._network.offer({name: network.title for name, network in rules.networks.items()})
        self._network.set_tip(
            f"Start again from a bundled network. Default: {rules.networks[rules.default_network].title}."
        )
        self._rows += [self._add_row(number) for number in range(len(self._rows), count)]

    def _add_row(self, number: int) -> tuple[QCheckBox, NumberBox]:
        switch = QCheckBox()
        power = NumberBox(0.001, 10_000, " kW", decimals=3)
        switch.clicked.connect(lambda on: self._edit(number, "on", on))
        power.valueChanged.connect(lambda kw: self._edit(number, "power_kw", kw))
        for column, control in enumerate((switch, power)):
            control.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            self._grid.addWidget(control, number, column)
        return switch, power

    def _choose_network(self, name: str) -> None:
        """Start the selected options again from a network.

        A regional network also goes to a linked counterpart that is only the old one, and the user may keep that.
        """
        workspace, old = self.workspace, self.workspace.scenario
        keys = [key for key in workspace.selected_keys if same_system(workspace.study.option(key).scenario, old)]
        other_key = workspace.study.shown[1 - workspace.editing]
        other = workspace.study.option(other_key).scenario
        is_bare = other_key not in keys and other.network == old.network and not other.stations
        follows = is_bare and is_regional(old) and workspace.is_linked and bool(rules_of(old).networks[name].stations)
        changing = [*keys, other_key] if follows else keys
        changes = {key: switched_to(name) for key in changing if workspace.study.option(key).scenario.network != name}
        if workspace.edit_options(lambda: changes) and follows and other_key in changes:
            self._offer_to_keep(other_key, other)

    def _offer_to_keep(self, key: int, before: Scenario) -> None:
        workspace = self.workspace
        if is_network_elsewhere(before, workspace.scenario.network):
            return

        def keep() -> None:
            workspace.edit_options(lambda: {key: switched_to(before.network)})

        text = f"A and B both have {network_of(workspace.scenario).title} now."
        self._keeping = Offer(text, f"Keep {network_of(before).title} in {PANES[1 - workspace.editing]}", keep)
        workspace.make_offer(self._keeping)

    def _withdraw_offer(self) -> None:
        self.workspace.withdraw_offer(self._keeping)

    def _edit(self, number: int, key: str, value: object) -> None:
        station = self.workspace.scenario.transmitters[number]
        self.workspace.edit({f"stations.{station.site.id}.{key}": value})

    def _show(self, scenario: Scenario) -> None:
        network, rules = scenario.transmitters, rules_of(scenario)
        self._offer(rules, len(network))
        self._network.show_value(scenario.network)
        self.form.setRowVisible(self._reopen, can_only_reopen(self.workspace.scenarios[0]))
        self._footnote.setVisible(any(station.has_assumed_power for station in network))
        for number, controls in enumerate(self._rows):
            for control in controls:
                control.setVisible(number < len(network))
        for station, (switch, power) in zip(network, self._rows[: len(network)], strict=True):
            switch.setObjectName(f"stations.{station.site.id}.on")
            switch.setText(
                no_mnemonic(station.site.name + (f" {station.frequency_khz:g}" if station.frequency_khz else ""))
            )
            switch.setToolTip(plain_tip(f"{_description(station, rules)}. One that is off gives no signal anywhere."))
            switch.setChecked(station.on)
            power.setObjectName(f"stations.{station.site.id}.power_kw")
            power.setAccessibleName(f"Power of {station.site.name}")
            usual = f"Default: {station.usual_power_kw:g} kW"
            if station.has_assumed_power:
                usual += ", which is assumed"
            power.setToolTip(plain_tip(f"{rules.power_meaning}. Half the power is 3 dB less. {usual}."))
            power.show_value(station.power_kw)
            power.setSuffix(" kW*" if station.has_assumed_power else " kW")
            power.setEnabled(station.on)
